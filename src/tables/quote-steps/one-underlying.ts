import { show } from "../../core/errors";
import { rowError, type Body } from "../body";
import { showValue, textOf } from "../cells";
import type { UnorderedQuotes } from "./quote-order";

/** Spots of one day and expiry can differ, by the time of day. Past this ratio they are not one asset's. */
const WIDEST_SPOT_RATIO = 1.25;
const ADVICE = "The quotes hold several underlyings: keep one.";

/** A name's leading letters, without the marks of an index or the digit of an adjusted series. */
const stemOf = (name: string): string =>
  /\p{L}+/u.exec(name.slice(0, 40).normalize("NFKC").toUpperCase())?.[0] ?? name;

/** Weekly, afternoon-settled and quarterly series add a letter to their index, as SPXW does to SPX. */
function isSeriesOf(stem: string, base: string): boolean {
  return (
    stem.startsWith(base) &&
    (stem === base || (base.length >= 3 && /^(?:W|P|PM|AM|Q)$/.test(stem.slice(base.length))))
  );
}

/** `names` holds the first grid row of each. */
function checkRelated(names: ReadonlyMap<string, number>): void {
  const named = [...names].filter(([name]) => name !== "").sort(([, a], [, b]) => a - b);
  const base = named
    .map(([name]) => stemOf(name))
    .reduce((a, b) => (b.length < a.length ? b : a), stemOf(named[0]?.[0] ?? ""));
  const fits = ([name]: [string, number]): boolean => isSeriesOf(stemOf(name), base);
  const stranger = named.find((entry) => !fits(entry));
  if (!stranger) return;
  const [earlier, later] = [stranger, named.find(fits)!].sort(([, a], [, b]) => a - b);
  throw rowError(
    later[1],
    "quotes",
    `it is for ${showValue(later[0])}, but row ${earlier[1] + 1} is for ${showValue(earlier[0])}. ${ADVICE} If they are one, name it in an Underlying column.`,
  );
}

function tickersIn({ grid }: Body, column: number, rows: Int32Array): Map<string, number> {
  const tickers = new Map<string, number>();
  let previous: unknown;
  for (const row of rows) {
    if (grid[row][column] === previous) continue;
    const ticker = textOf((previous = grid[row][column]));
    if (!tickers.has(ticker)) tickers.set(ticker, row);
  }
  return tickers;
}

function checkSpots({ spot, moment, contract, contracts }: UnorderedQuotes, rows: Int32Array): void {
  if (!spot) return;
  // Options on futures have a spot for each expiry.
  const firstSeen = new Map<number, number>();
  for (let i = 0; i < spot.length; i++) {
    if (Number.isNaN(spot[i]) || (spot[i] === spot[i - 1] && moment?.[i] === moment?.[i - 1])) continue;
    const key = (moment?.[i] ?? 0) + 1e5 * Math.floor(contracts[contract[i]].expiry);
    const other = firstSeen.get(key);
    if (other === undefined) firstSeen.set(key, i);
    else if (Math.max(spot[i] / spot[other], spot[other] / spot[i]) > WIDEST_SPOT_RATIO) {
      throw rowError(
        rows[i],
        "quotes",
        `its spot is ${show(spot[i])}, but row ${rows[other] + 1} has ${show(spot[other])} at the same moment. ${ADVICE}`,
      );
    }
  }
}

/** A ticker column vouches for every root. Without one, the roots must be series of one another. */
export function checkOneUnderlying(
  body: Body,
  tickerColumn: number | undefined,
  roots: ReadonlyMap<string, number>,
  quotes: UnorderedQuotes,
  rows: Int32Array,
): void {
  checkRelated(tickerColumn === undefined ? roots : tickersIn(body, tickerColumn, rows));
  checkSpots(quotes, rows);
}
