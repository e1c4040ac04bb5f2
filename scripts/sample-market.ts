import { isWeekend, serialOf, showDate, yearsBetween } from "../src/core/calendar";
import { seededRandom, type Random } from "../src/core/math/random";
import { europeanPrice } from "../src/core/options/european";
import { OPTION_TYPES, type Terms } from "../src/core/options/option";
import { TRADING_DAYS } from "../src/core/volatility/estimate";
import { fatTailFactor, simulateBars } from "./simulated-bars";

const SEED = 1;
const FIRST_BAR = serialOf(2023, 1, 2);
const FIRST_QUOTE = serialOf(2024, 10, 1);
const LAST_BAR = serialOf(2024, 12, 31);
/** Each expiry, and the day from which it is quoted. */
const LISTINGS = [
  [serialOf(2024, 10, 18), FIRST_QUOTE],
  [serialOf(2024, 11, 15), FIRST_QUOTE],
  [serialOf(2024, 12, 20), serialOf(2024, 10, 21)],
  [serialOf(2025, 1, 17), serialOf(2024, 11, 18)],
  [serialOf(2025, 1, 31), serialOf(2024, 12, 23)],
  [serialOf(2025, 2, 21), serialOf(2024, 12, 23)],
  [serialOf(2025, 3, 21), serialOf(2024, 12, 23)],
  [serialOf(2025, 6, 20), serialOf(2024, 12, 23)],
];
const STRIKE_STEP = 2.5;
/** Strikes are listed this many total volatilities either side of the spot, and then stay. */
const STRIKE_REACH = 1.6;

export const RATE = 0.04;
export const DIVIDEND_YIELD = 0.02;
/** The quotes that are truly off their smile: date, type, expiry, strikes from the money, and the volatility added. */
export const OFF_SMILE = [
  [serialOf(2024, 10, 15), "put", serialOf(2024, 11, 15), -2, 0.04],
  [serialOf(2024, 11, 12), "call", serialOf(2024, 12, 20), 2, -0.04],
  [LAST_BAR, "put", serialOf(2025, 1, 31), -2, 0.045],
  [LAST_BAR, "call", serialOf(2025, 2, 21), 3, -0.03],
  [LAST_BAR, "put", serialOf(2025, 3, 21), -4, 0.025],
] as const;

const USUAL_VOL = 0.25;
/** The log of the volatility keeps this share of its distance from the usual each day, and takes a shock. */
const PERSISTENCE = 0.97;
const VOL_SHOCK = 0.07;
const OVERNIGHT_SHARE = 0.2;
/** The smile is Gatheral and Jacquier's SSVI, which is free of arbitrage with this correlation and curvature. */
const CORRELATION = -0.55;
const CURVATURE = 0.8;

interface Day {
  readonly date: number;
  readonly vol: number;
  /** Open, high, low and close, in cents' precision. */
  readonly prices: readonly number[];
}

const toCents = (price: number): number => Math.round(price * 100) / 100;
const showPrices = (prices: readonly number[]): string[] => prices.map((price) => price.toFixed(2));

function simulateDays(random: Random): Day[] {
  const calendar = Array.from({ length: LAST_BAR - FIRST_BAR + 1 }, (_, i) => FIRST_BAR + i);
  const dates = calendar.filter((date) => !isWeekend(date));
  let excess = 0;
  const vols = dates.map(() => {
    excess = PERSISTENCE * excess + VOL_SHOCK * random.normal();
    return USUAL_VOL * Math.exp(excess);
  });
  const { open, high, low, close } = simulateBars(dates.length, random, (bar) => {
    const daily = vols[bar] / Math.sqrt(TRADING_DAYS);
    return {
      totalVol: daily * Math.sqrt(1 - OVERNIGHT_SHARE),
      gap: daily * Math.sqrt(OVERNIGHT_SHARE) * fatTailFactor(random, 5) * random.normal(),
    };
  });
  return dates.map((date, i) => ({
    date,
    vol: vols[i],
    prices: [open[i], high[i], low[i], close[i]].map(toCents),
  }));
}

/** The market knows the day's true volatility and that it reverts, so its level has no edge built in. */
function atTheMoney(vol: number, years: number): number {
  const reversion = (1 - PERSISTENCE) * years * TRADING_DAYS;
  return USUAL_VOL * (vol / USUAL_VOL) ** (-Math.expm1(-reversion) / reversion);
}

function onSmile({ spot, strike, years }: Terms, atm: number): number {
  const logStrike = Math.log(strike / spot) - (RATE - DIVIDEND_YIELD) * years;
  const x = (CURVATURE * logStrike) / (atm * Math.sqrt(years));
  return atm * Math.sqrt((1 + CORRELATION * x + Math.sqrt(1 + 2 * CORRELATION * x + x * x)) / 2);
}

function bidAndAsk(terms: Terms, vol: number): number[] {
  const mid = europeanPrice(terms, vol);
  const halfSpread = 0.02 + 0.01 * mid;
  return [Math.max(0, mid - halfSpread), mid + halfSpread];
}

function quoteRows(days: readonly Day[]): string[][] {
  const listed = new Map<number, number[]>();
  return days.flatMap(({ date, vol, prices: [, , , spot] }) =>
    LISTINGS.filter(([expiry, from]) => date >= from && date < expiry).flatMap(([expiry]) => {
      const years = yearsBetween(date, expiry);
      const atm = atTheMoney(vol, years);
      const reach = Math.exp(STRIKE_REACH * atm * Math.sqrt(years));
      const [centre, ...ends] = [spot, spot / reach, spot * reach].map((price) =>
        Math.round(price / STRIKE_STEP),
      );
      ends.push(...(listed.get(expiry) ?? []));
      const [first, last] = [Math.min(...ends), Math.max(...ends)];
      listed.set(expiry, [first, last]);
      return OPTION_TYPES.flatMap((type) =>
        Array.from({ length: last - first + 1 }, (_, i) => {
          const strike = (first + i) * STRIKE_STEP;
          const terms = { type, spot, strike, years, rate: RATE, dividendYield: DIVIDEND_YIELD };
          const place = [date, type, expiry, first + i - centre];
          const off = OFF_SMILE.find((quote) => place.every((part, k) => part === quote[k]))?.[4] ?? 0;
          const quote = bidAndAsk(terms, onSmile(terms, atm) + off);
          return [showDate(date), type, showDate(expiry), ...showPrices([strike, ...quote, spot])];
        }),
      );
    }),
  );
}

const csv = (title: string, header: string, rows: string[][]): string =>
  [title, header, ...rows.map((row) => row.join(",")), ""].join("\n");

/** The text of the two sample files. */
export function sampleFiles(): { prices: string; quotes: string } {
  const days = simulateDays(seededRandom(SEED));
  return {
    prices: csv(
      "Simulated daily prices (not market data)",
      "Date,Open,High,Low,Close",
      days.map(({ date, prices }) => [showDate(date), ...showPrices(prices)]),
    ),
    quotes: csv(
      "Simulated option quotes (not market data)",
      "Date,Type,Expiry,Strike,Bid,Ask,Spot",
      quoteRows(days.filter(({ date }) => date >= FIRST_QUOTE)),
    ),
  };
}
