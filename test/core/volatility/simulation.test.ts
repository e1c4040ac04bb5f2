import { simulateBars } from "../../../scripts/simulated-bars";
import { seededRandom } from "../../../src/core/math/random";
import { volatility } from "../../../src/core/volatility/estimate";
import { expectClose } from "../../support/close";

const [NOISE, GAP] = [0.008, 0.006];
const WHOLE_DAY = 0.01;
/** Over 40,000 bars, about four standard errors of the least efficient estimate. */
const TOLERANCE = 0.014;

function estimates(drift) {
  const random = seededRandom(3);
  const bars = simulateBars(40_000, random, () => ({ totalVol: NOISE, drift, gap: GAP * random.normal() }));
  return (method) => volatility(bars, { method, periodsPerYear: 1 });
}

const DRIFT_FREE = [
  ["moments", WHOLE_DAY],
  ["moments-uncentered", WHOLE_DAY],
  ["yang-zhang", WHOLE_DAY],
  ["close", WHOLE_DAY],
  ["intraday", NOISE],
  ["rogers-satchell", NOISE],
];
const DRIFT_BOUND = [
  ["garman-klass-yz", WHOLE_DAY],
  ["parkinson", NOISE],
  ["garman-klass", NOISE],
];

describe("on driftless Brownian bars", () => {
  const estimate = estimates(0);
  test.each([...DRIFT_FREE, ...DRIFT_BOUND])("%s finds %d", (method, truth) => {
    expectClose(estimate(method), truth, TOLERANCE);
  });
});

describe("under a drift as large as the noise", () => {
  const estimate = estimates(-NOISE);
  test.each(DRIFT_FREE)("%s still finds %d", (method, truth) => {
    expectClose(estimate(method), truth, TOLERANCE);
  });
  test.each(DRIFT_BOUND)("%s reads over %d", (method, truth) => {
    expect(estimate(method)).toBeGreaterThan(truth * (1 + 2 * TOLERANCE));
  });
});
