import { show } from "../../core/errors";
import { inSlices, type Task } from "../../core/task";
import type { Body } from "../cells/body";
import { showValue, textOf, valueOf } from "../cells/cells";
import type { UnorderedQuotes } from "./order";
import { errorAt, showOrigin, type Origin, type Origins, type ReadPart } from "./origins";
import { underlyingOf } from "./symbols";

/** Spots of one day and expiry can differ, by the time of day. Past this ratio they are not one asset's. */
const WIDEST_SPOT_RATIO = 1.25;
/** For unlike roots, only spots that agree this well show one asset. */
const VOUCHING_SPOT_RATIO = 1.01;
const ADVICE = "The quotes hold several underlyings: keep one.";

/** Many more than one underlying has, and few enough to hold. */
const MOST_TICKERS = 1000;
const MOST_TIMESTAMPS = 1_000_000;

/** A ticker or root, and the first row that has it. */
interface Name extends Origin {
  readonly name: string;
}

/** Weekly options add a W to their index, as SPXW does to SPX. */
const assetOfTicker = (ticker: string): string => underlyingOf(ticker).replace(/^(.{3,})W$/, "$1");
/** Adjusted series add a digit, and afternoon-settled or quarterly ones a letter. */
const assetOfRoot = (root: string): string =>
  root.replace(/\d$/, "").replace(/^(.{3,}?)(?:W|PM?|AM|Q)$/, "$1");

function readingsOf({ name }: Name, assetOf: (name: string) => string): string[] {
  const plain = name.slice(0, 40).normalize("NFKC").toUpperCase();
  return [plain, assetOf(plain)];
}

function namesIn(part: ReadPart, rows: ReadonlyMap<string, number>): Name[] {
  const names = [...rows].map(([name, row]) => ({ name, row, part }));
  return names.filter(({ name }) => name !== "").sort((a, b) => a.row - b.row);
}

function otherAsset(other: Name, earliest: Name, advice = ""): Error {
  const problem = `it is for ${showValue(other.name)}, but ${showOrigin(earliest, other)} is for ${showValue(earliest.name)}.`;
  return errorAt(other, `${problem} ${ADVICE}${advice}`);
}

/** The error for two names that stand for different assets, if there are such. */
function twoAssets(
  [earliest, ...others]: Name[],
  assetOf: (name: string) => string,
  advice = "",
): Error | undefined {
  const known = earliest && readingsOf(earliest, assetOf);
  const other = others.find((name) => !readingsOf(name, assetOf).some((reading) => known.includes(reading)));
  return other && otherAsset(other, earliest, advice);
}

/** Notes each name in a ticker column, with the first of `rows` that has it. */
export function addTickers(
  tickers: Map<string, number>,
  { grid }: Body,
  column: number,
  rows: Int32Array,
): void {
  for (let i = 0; i < rows.length && tickers.size < MOST_TICKERS; i++) {
    const row = rows[i];
    if (row === rows[i - 1] + 1 && grid.secondsSinceAbove(row, column) === 0) continue;
    const value = valueOf(grid.cell(row, column));
    const ticker = typeof value === "number" && value !== 0 ? String(value) : textOf(value);
    if (!tickers.has(ticker)) tickers.set(ticker, row);
  }
}

function* checkSpots(
  { spot, moment: timestamps, contract, contracts }: UnorderedQuotes,
  origins: Origins,
  isInDoubt: boolean,
): Task<void> {
  if (!spot) return;
  const firstSeen = new Map<number, number>();
  const widest = isInDoubt ? VOUCHING_SPOT_RATIO : WIDEST_SPOT_RATIO;
  function compare(i: number): void {
    // Options on futures have a spot for each expiry.
    const key =
      (timestamps?.[i] ?? 0) + (isInDoubt ? 0 : 1e7 * Math.floor(contracts[contract[i]].expiry || 0));
    const other = firstSeen.get(key);
    if (other === undefined) {
      if (firstSeen.size === MOST_TIMESTAMPS) firstSeen.clear();
      firstSeen.set(key, i);
    } else if (Math.max(spot![i] / spot![other], spot![other] / spot![i]) > widest) {
      const origin = origins.of(i);
      const theirs = `${showOrigin(origins.of(other), origin)} has ${show(spot![other])}`;
      throw errorAt(origin, `its spot is ${show(spot![i])}, but ${theirs} at the same moment. ${ADVICE}`);
    }
  }
  const compareChanges = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const isAsAbove =
        i > 0 && spot[i] === spot[i - 1] && (!timestamps || timestamps[i] === timestamps[i - 1]);
      if (!isAsAbove && !Number.isNaN(spot[i])) compare(i);
    }
  };
  yield* inSlices(spot.length, compareChanges, 65_536);
}

/**
 * A ticker or root column, or a title, says that the roots are one asset's. Symbols alone must be alike, or share their
 * spots. Says whether it is left to the spots to show that.
 */
function checkNames(part: ReadPart): boolean {
  const { columns } = part.layout;
  const isNamed = "ticker" in columns;
  const doubt = isNamed
    ? twoAssets(namesIn(part, part.tickers), assetOfTicker)
    : "symbol" in columns
      ? twoAssets(
          namesIn(part, part.roots),
          assetOfRoot,
          " If they are one, name it in an Underlying column.",
        )
      : undefined;
  const isVouched =
    ["spot", "spotBid", "root"].some((role) => role in columns) || (part.title.spot && !("date" in columns));
  if (doubt && (isNamed || !isVouched)) throw doubt;
  return doubt !== undefined;
}

/** Files of different days have no spots to compare, so each that names its asset must share a name with the others. */
function checkNamesAgree(parts: readonly ReadPart[]): void {
  const known = new Set<string>();
  let earliest: Name | undefined;
  for (const part of parts) {
    const titled = new Map([[part.title.ticker ?? "", 0]]);
    const names = [part.tickers, part.roots, titled].flatMap((rows) => namesIn(part, rows));
    const readings = names.flatMap((name) => readingsOf(name, (plain) => assetOfRoot(underlyingOf(plain))));
    if (earliest && names.length > 0 && !readings.some((reading) => known.has(reading)))
      throw otherAsset(names[0], earliest);
    earliest ??= names[0];
    for (const reading of readings) known.add(reading);
  }
}

export function* checkOneUnderlying(quotes: UnorderedQuotes, origins: Origins): Task<void> {
  const isInDoubt = origins.parts.map(checkNames).includes(true);
  if (origins.parts.length > 1) checkNamesAgree(origins.parts);
  yield* checkSpots(quotes, origins, isInDoubt);
}
