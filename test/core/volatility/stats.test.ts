import { fatTailFactor, simulateBars } from "../../../scripts/simulated-bars";
import { seededRandom } from "../../../src/core/math/random";
import { volatilityStats } from "../../../src/core/volatility/stats";
import { expectClose } from "../../support/close";
import { barsOf, dated } from "../inputs";
import { barsWithRanges, randomBars, volatilityOfRange } from "./random-bars";

const barsFromLogs = (rows) =>
  barsOf(
    rows.map((logs) => logs.map(Math.exp)).map(([open, high, low, close]) => ({ open, high, low, close })),
  );

test("the parts of a small window, worked by hand", () => {
  // Gaps of 3% and 1%, ranges of 2% and 4%, and bodies of +1% and −1%.
  const bars = barsFromLogs([
    [0, 0, 0, 0],
    [0.03, 0.045, 0.025, 0.04],
    [0.05, 0.06, 0.02, 0.04],
  ]);
  const [intraday, overnight] = [100 * (Math.PI / 8) * 0.03 ** 2, 100 * 0.0002];
  const stats = volatilityStats(bars, { periodsPerYear: 100 });
  const expected = {
    volatility: Math.sqrt(intraday + overnight),
    intraday: Math.sqrt(intraday),
    overnight: Math.sqrt(overnight),
    overnightShare: overnight / (intraday + overnight),
    logDrift: 2,
    priceDrift: 2 + (intraday + overnight) / 2,
    k1: 0.03,
    k2: 0,
    first: 1,
    last: 2,
  };
  for (const [name, value] of Object.entries(expected)) expect(stats[name]).toBeCloseTo(value, 12);
});

test("the interval of three evenly spread ranges, worked by hand", () => {
  // The mean range has a relative standard error of 0.5 / √3, and its square twice that. t is 4.3027.
  const reach = 4.30265272974946 / Math.sqrt(3);
  const { lower, upper } = volatilityStats(barsWithRanges([0.5, 0.01, 0.02, 0.03]));
  expectClose(lower, volatilityOfRange(0.02) * Math.exp(-reach / 2), 1e-10);
  expectClose(upper, volatilityOfRange(0.02) * Math.sqrt(1 + reach), 1e-10);
});

test("the window ends at asOf", () => {
  expect(volatilityStats(dated(randomBars(30), 100), { window: 5, asOf: 120 })).toMatchObject({
    first: 16,
    last: 20,
  });
});

test("flat prices give zeros", () => {
  const stats = volatilityStats(barsWithRanges([0, 0, 0]));
  expect(stats).toMatchObject({ volatility: 0, lower: 0, upper: 0, overnightShare: 0, priceDrift: 0 });
});

test("the interval widens with the confidence, and stays finite on two bars", () => {
  const [narrow, wide] = [0.5, 1 - 1e-12].map((confidence) => volatilityStats(randomBars(3), { confidence }));
  const points = [wide.lower, narrow.lower, narrow.volatility, narrow.upper, wide.upper, Infinity];
  points.slice(1).forEach((point, i) => expect(point).toBeGreaterThan(points[i]));
});

test("when one jump makes the whole variance, the upper limit allows for more, within reason", () => {
  const rows = Array.from({ length: 64 }, (_, i) => Array(4).fill(i < 30 ? 0 : 0.2));
  const { volatility, upper } = volatilityStats(barsFromLogs(rows));
  // After one event, the 95% limit of a Poisson rate is 5.57.
  expect(upper / volatility).toBeGreaterThan(Math.sqrt(5.57));
  expect(upper / volatility).toBeLessThan(3);
});

test.each([0, 1, 95, NaN])("a confidence of %d is refused", (confidence) => {
  expect(() => volatilityStats(randomBars(9), { confidence })).toThrow(`confidence is ${confidence}`);
});

test.each([
  ["normal bars", 0.2, 0, undefined],
  ["bars with no gaps", 0, 0, undefined],
  ["a strong drift", 0.2, 0.01, undefined],
  ["gaps from Student's t with 4 degrees", 0.2, 0, 4],
  ["half the variance in gaps from Student's t with 5 degrees", 0.5, 0, 5],
])(
  "at 63 bars the 95%% interval covers 92%% to 97%% of the time, with %s",
  (_, overnight, drift, freedom) => {
    const [trials, truth] = [3000, 0.01];
    const random = seededRandom(9);
    const law = () => ({
      drift,
      totalVol: truth * Math.sqrt(1 - overnight),
      gap: truth * Math.sqrt(overnight) * random.normal() * (freedom ? fatTailFactor(random, freedom) : 1),
    });
    let covered = 0;
    for (let trial = 0; trial < trials; trial++) {
      const { lower, upper } = volatilityStats(simulateBars(64, random, law, { steps: 2 }), {
        periodsPerYear: 1,
      });
      if (lower <= truth && truth <= upper) covered++;
    }
    expect(covered / trials).toBeGreaterThan(0.92);
    expect(covered / trials).toBeLessThan(0.97);
  },
);
