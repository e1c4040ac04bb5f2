import { seededRandom } from "../../../src/core/math/random";
import { highLowPdf, noTouch } from "../../../src/core/range/barriers";
import { expectedHalfRange, expectedRange } from "../../../src/core/range/expectations";
import { halfRangePdf, highClosePdf } from "../../../src/core/range/half-range";
import { rangeCdf } from "../../../src/core/range/range-law";
import { rangeQuantile } from "../../../src/core/range/range-quantile";
import { integrate } from "./integrate";

const PATHS = 20_000;
const STEPS = 16;
const STANDARD_ERRORS = 4;

/**
 * Each step's high and low are drawn from the Brownian bridge's exact laws. They are drawn independently,
 * which matters only if one step sets both of the path's extremes.
 */
function simulatePaths({ drift, vol, time }, seed) {
  const { normal, uniform } = seededRandom(seed);
  const { log, max, min, sqrt } = Math;
  const variance = (vol * vol * time) / STEPS;
  return Array.from({ length: PATHS }, () => {
    let [high, low, close] = [0, 0, 0];
    for (let step = 0; step < STEPS; step++) {
      const move = (drift * time) / STEPS + sqrt(variance) * normal();
      const reach = () => sqrt(move * move - 2 * variance * log(uniform()));
      high = max(high, close + (move + reach()) / 2);
      low = min(low, close + (move - reach()) / 2);
      close += move;
    }
    return { high, low, close };
  });
}

describe.each([
  { drift: 0, vol: 0.2, time: 1 },
  { drift: 0.3, vol: 0.25, time: 0.5 },
  { drift: -0.6, vol: 0.3, time: 2 },
])("simulated paths of %j", (motion) => {
  const paths = simulatePaths(motion, 11);
  const noise = motion.vol * Math.sqrt(motion.time);
  const up = noise + Math.max(motion.drift * motion.time, 0);
  const down = -1.2 * noise + Math.min(motion.drift * motion.time, 0);

  function expectMean(observe, expected) {
    const values = paths.map((path) => Number(observe(path)));
    const mean = values.reduce((sum, value) => sum + value) / PATHS;
    const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (PATHS - 1);
    expect(Math.abs(mean - expected)).toBeLessThan(STANDARD_ERRORS * Math.sqrt(variance / PATHS));
  }

  test("have the expected range and half-range", () => {
    expectMean(({ high, low }) => high - low, expectedRange(motion));
    expectMean(({ high, close }) => high - close, expectedHalfRange(motion));
  });

  test("follow the range's distribution and quantiles", () => {
    expectMean(({ high, low }) => high - low <= up - down, rangeCdf(up - down, motion));
    for (const probability of [0.01, 0.25, 0.5, 0.9, 0.99]) {
      const quantile = rangeQuantile(probability, motion);
      expectMean(({ high, low }) => high - low <= quantile, probability);
    }
  });

  test("stay between two levels as often as no-touch says", () => {
    for (const top of [up / 5, up, 2 * up]) {
      expectMean(({ high, low }) => high < top && low > down, noTouch(top, down, motion));
    }
  });

  test("follow the half-range's density", () => {
    const mass = integrate((x) => halfRangePdf(x, motion), 0, noise);
    expectMean(({ high, close }) => high - close < noise, mass);
  });

  test.each([
    ["low", highLowPdf],
    ["close", highClosePdf],
  ])("follow the joint density of the high and the %s", (other, pdf) => {
    const mass = integrate((high) => integrate((level) => pdf(high, level, motion), down, down / 3), 0, up);
    expectMean((path) => path.high < up && path[other] > down && path[other] < down / 3, mass);
  });
});
