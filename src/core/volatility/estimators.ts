import { rollMeans, rollVariances } from "../math/rolling";
import { intradayVariance } from "./moment-equation";
import type { Moves } from "./moves";

/** The windows of one length over a run of moves. Those that end near its start are shorter. */
export interface Windows {
  readonly length: number;
  /** No window that ends before this index is wanted, so its entry may hold anything. */
  readonly firstEnd: number;
}

export interface Estimator {
  readonly label: string;
  /** For Excel's autocomplete and the manual. */
  readonly help: string;
  /** Whether the window's first gap is used, which takes one more row. */
  readonly needsEarlierClose?: boolean;
  /** What it reads, if not all four prices. */
  readonly reads?: "closes" | "range";
  /** The variance per bar of the window that ends at each index of the moves. */
  readonly over: (moves: Moves, windows: Windows) => Float64Array;
}

// No two steps share an array of moves, so every step works in place.

function sum(first: Float64Array, second: Float64Array): Float64Array {
  for (let i = 0; i < first.length; i++) first[i] += second[i];
  return first;
}

function meanSquares(terms: Float64Array, { length }: Windows, factor = 1): Float64Array {
  for (let i = 0; i < terms.length; i++) terms[i] *= factor * terms[i];
  return rollMeans(terms, length);
}

/** A function of its own, so that V8 has room to inline the solver in its loop. */
function solveEach(k1: Float64Array, k2: Float64Array, firstEnd: number): Float64Array {
  for (let end = firstEnd; end < k1.length; end++) k1[end] = intradayVariance(k1[end], k2[end]);
  return k1;
}

function intraday(moves: Moves, { length, firstEnd }: Windows): Float64Array {
  return solveEach(rollMeans(moves.range(), length), rollMeans(moves.body(), length), firstEnd);
}

function garmanKlass(moves: Moves, { length }: Windows): Float64Array {
  const terms = moves.range();
  const body = moves.body();
  for (let i = 0; i < terms.length; i++) terms[i] = 0.5 * terms[i] ** 2 - (2 * Math.LN2 - 1) * body[i] ** 2;
  return rollMeans(terms, length);
}

function rogersSatchell(moves: Moves, { length }: Windows, body = moves.body()): Float64Array {
  const up = moves.up();
  const down = moves.down();
  for (let i = 0; i < up.length; i++) up[i] = up[i] * (up[i] - body[i]) + down[i] * (down[i] - body[i]);
  return rollMeans(up, length);
}

function yangZhang(moves: Moves, windows: Windows): Float64Array {
  const body = moves.body();
  const driftFree = rogersSatchell(moves, windows, body);
  const openToClose = rollVariances(body, windows.length);
  const variances = rollVariances(moves.gap(), windows.length);
  for (let end = windows.firstEnd; end < variances.length; end++) {
    const bars = Math.min(windows.length, end + 1);
    const weight = 0.34 / (1.34 + (bars + 1) / (bars - 1));
    variances[end] += weight * openToClose[end] + (1 - weight) * driftFree[end];
  }
  return variances;
}

/** Every front end takes its list of methods from here. */
export const ESTIMATORS = {
  moments: {
    label: "Moments",
    help: "Method of moments on the range, plus the variance of the overnight gaps.",
    needsEarlierClose: true,
    over: (moves, windows) => sum(intraday(moves, windows), rollVariances(moves.gap(), windows.length)),
  },
  "moments-uncentered": {
    label: "Moments, uncentered",
    help: "Method of moments on the range, plus the mean squared overnight gap.",
    needsEarlierClose: true,
    over: (moves, windows) => sum(intraday(moves, windows), meanSquares(moves.gap(), windows)),
  },
  intraday: {
    label: "Intraday",
    help: "Method of moments on the range alone. Leaves out the overnight move.",
    over: intraday,
  },
  "yang-zhang": {
    label: "Yang-Zhang",
    help: "Yang and Zhang's blend of overnight, open-to-close and Rogers-Satchell variances.",
    needsEarlierClose: true,
    over: yangZhang,
  },
  "garman-klass-yz": {
    label: "Garman-Klass YZ",
    help: "Garman-Klass, plus the mean squared overnight gap.",
    needsEarlierClose: true,
    over: (moves, windows) => sum(garmanKlass(moves, windows), meanSquares(moves.gap(), windows)),
  },
  close: {
    label: "Close",
    help: "Sample deviation of close-to-close returns.",
    reads: "closes",
    needsEarlierClose: true,
    over: (moves, windows) => rollVariances(moves.closeToClose(), windows.length),
  },
  parkinson: {
    label: "Parkinson",
    help: "From the high and low, assuming no drift. Leaves out the overnight move.",
    reads: "range",
    over: (moves, windows) => meanSquares(moves.range(), windows, 1 / (4 * Math.LN2)),
  },
  "garman-klass": {
    label: "Garman-Klass",
    help: "From all four prices, assuming no drift. Leaves out the overnight move.",
    over: garmanKlass,
  },
  "rogers-satchell": {
    label: "Rogers-Satchell",
    help: "From all four prices, at any drift. Leaves out the overnight move.",
    over: rogersSatchell,
  },
} satisfies Record<string, Estimator>;

export type Method = keyof typeof ESTIMATORS;
export const METHODS = Object.keys(ESTIMATORS) as readonly Method[];
