import { isWeekend, serialOf, showDate, yearsBetween } from "../src/core/calendar";
import { seededRandom, type Random } from "../src/core/math/random";
import { europeanPrice } from "../src/core/options/european";
import { OPTION_TYPES, type OptionTerms } from "../src/core/options/option";
import { TRADING_DAYS } from "../src/core/volatility/estimate";
import { fatTailFactor, simulateBars } from "./simulated-bars";

const SEED = 1;
const FIRST_BAR = serialOf(2023, 1, 2);
const FIRST_QUOTE = serialOf(2024, 10, 1);
const LAST_BAR = serialOf(2024, 12, 31);
const EXPIRIES = [
  serialOf(2024, 10, 18),
  serialOf(2024, 11, 15),
  serialOf(2024, 12, 20),
  serialOf(2025, 1, 17),
  serialOf(2025, 2, 21),
];
/** An expiry is quoted from this many days before it. */
const LISTED_DAYS = 63;
const STRIKE_STEP = 2.5;
const STRIKES_EACH_SIDE = 4;

const USUAL_VOL = 0.25;
/** The log of the volatility keeps this share of its distance from the usual each day, and takes a shock. */
const PERSISTENCE = 0.97;
const VOL_SHOCK = 0.07;
const OVERNIGHT_SHARE = 0.2;
const SKEW = -0.6;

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
      noise: daily * Math.sqrt(1 - OVERNIGHT_SHARE),
      gap: daily * Math.sqrt(OVERNIGHT_SHARE) * fatTailFactor(random, 5) * random.normal(),
    };
  });
  return dates.map((date, i) => ({
    date,
    vol: vols[i],
    prices: [open[i], high[i], low[i], close[i]].map(toCents),
  }));
}

/** The market knows the day's true volatility and that it reverts, so the sample has no edge built in. */
function bidAndAsk(terms: OptionTerms, vol: number): number[] {
  const reversion = (1 - PERSISTENCE) * terms.years * TRADING_DAYS;
  const kept = -Math.expm1(-reversion) / reversion;
  const implied = USUAL_VOL * (vol / USUAL_VOL) ** kept * (terms.strike / terms.spot) ** SKEW;
  const mid = europeanPrice(terms, implied);
  const halfSpread = 0.02 + 0.01 * mid;
  return [Math.max(0, mid - halfSpread), mid + halfSpread];
}

function quoteRows(days: readonly Day[]): string[][] {
  const centres = new Map<number, number>();
  return days.flatMap(({ date, vol, prices: [, , , spot] }) =>
    EXPIRIES.filter((expiry) => expiry > date && expiry - date <= LISTED_DAYS).flatMap((expiry) => {
      const centre = centres.get(expiry) ?? Math.round(spot / STRIKE_STEP);
      centres.set(expiry, centre);
      const years = yearsBetween(date, expiry);
      return OPTION_TYPES.flatMap((type) =>
        Array.from({ length: 2 * STRIKES_EACH_SIDE + 1 }, (_, i) => {
          const strike = (centre + i - STRIKES_EACH_SIDE) * STRIKE_STEP;
          const quote = bidAndAsk({ type, spot, strike, years, rate: 0, dividendYield: 0 }, vol);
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
