import { seededRandom } from "../../src/core/math/random";
import { PRICE_HEADER, priceRows, weekday } from "../functions/data";

const BARS_PER_DAY = 390;
const STRIKES = 250;
const EXPIRIES = 4;
const HISTORY = 70;

/** Cells as the runtime hands them over, which is freshly parsed from JSON. */
export const asDelivered = (args) => JSON.parse(JSON.stringify(args));

/** Minute bars, since a million daily ones would outrun the calendar. */
export function minuteBars(count) {
  const minuteOf = (bar) => weekday(Math.floor(bar / BARS_PER_DAY)) + (570 + (bar % BARS_PER_DAY)) / 1440;
  return [PRICE_HEADER, ...priceRows(count, minuteOf)];
}

/** A column each of spot, strike, years, rate and volatility, with as few digits as a sheet would have. */
export function optionColumns(count) {
  const random = seededRandom(5);
  const between = (low, high, digits) =>
    Array.from({ length: count }, () => [Number((low + (high - low) * random.uniform()).toFixed(digits))]);
  return [
    between(90, 110, 2),
    between(85, 115, 0),
    between(0.1, 2, 4),
    between(0, 0.06, 4),
    between(0.15, 0.6, 4),
  ];
}

/** BACKTEST's arguments: 1,000 calls quoted each day about a rough fair value, so that some trade and most do not. */
export function backtestArguments(count) {
  const random = seededRandom(3);
  const bars = priceRows(HISTORY + Math.ceil(count / (STRIKES * EXPIRIES)));
  const quotes = Array.from({ length: count }, (_, index) => {
    const day = HISTORY + Math.floor(index / (STRIKES * EXPIRIES));
    const [date, , , , spot] = bars[day];
    const strike = (800 + 2 * (index % STRIKES)) / 10;
    const expiry = weekday(20 * (Math.floor(day / 20) + 1 + (Math.floor(index / STRIKES) % EXPIRIES)) + 4);
    const noise = 0.19 * spot * Math.sqrt((expiry - date) / 365);
    const value = 0.58 * noise * Math.log1p(Math.exp((spot - strike) / (0.58 * noise)));
    const bid = Math.floor(100 * value * (1 + 0.02 * random.normal()));
    return [date, "call", expiry, strike, bid / 100, (bid + 5) / 100, spot];
  });
  const header = ["Date", "Type", "Expiry", "Strike", "Bid", "Ask", "Spot"];
  return [[header, ...quotes], [PRICE_HEADER, ...bars], 0.02, null];
}
