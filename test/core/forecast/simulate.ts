import { seededRandom } from "../../../src/core/math/random";

export const DAILY_VOL = 0.01;
const PRICES = ["open", "high", "low", "close"];

/**
 * Driftless bars, with the exact high and low of a Brownian bridge drawn for each of a day's steps.
 * `vol(i)` is bar i's standard deviation, `overnight` its share of variance, and `jump(i)` is added to its gap.
 */
export function simulate(count, options = {}) {
  const { seed = 1, overnight = 0.2, vol = () => DAILY_VOL, jump = () => 0 } = options;
  const steps = 4;
  const random = seededRandom(seed);
  const bars = Object.fromEntries(PRICES.map((name) => [name, new Float64Array(count)]));
  let level = 0;
  for (let i = 0; i < count; i++) {
    level += vol(i) * Math.sqrt(overnight) * random.normal() + jump(i);
    const open = level;
    const noise = vol(i) * Math.sqrt((1 - overnight) / steps);
    let [high, low] = [open, open];
    for (let step = 0; step < steps; step++) {
      const move = noise * random.normal();
      const reach = () => Math.sqrt(move ** 2 - 2 * noise ** 2 * Math.log(random.uniform()));
      high = Math.max(high, level + (move + reach()) / 2);
      low = Math.min(low, level + (move - reach()) / 2);
      level += move;
    }
    [open, high, low, level].forEach((log, k) => (bars[PRICES[k]][i] = 100 * Math.exp(log)));
  }
  return bars;
}

/** The same bars with each price column changed alike. */
export const mapPrices = (bars, change) =>
  Object.fromEntries(PRICES.map((name) => [name, change(bars[name])]));

/** Makes the bars from `first` to `last` impossible. */
export const spoil = (bars, first, last = first) =>
  mapPrices(bars, (prices) => prices.slice().fill(NaN, first, last + 1));
