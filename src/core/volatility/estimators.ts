import { rollingMean, rollingVariance } from "../math/rolling";
import { intradayVariance } from "./moment-equation";
import type { Moves } from "./moves";

/** The variance per bar of the window that ends at an index of the moves. */
export type VarianceAt = (end: number) => number;

export interface Estimator {
  /** Whether the window's first gap is used, which takes one more row. */
  readonly needsEarlierClose: boolean;
  /** Prepares every window of one length in a single pass. Early windows are shorter. */
  readonly over: (moves: Moves, window: number) => VarianceAt;
}

function meanOf(terms: Float64Array, window: number): VarianceAt {
  const means = rollingMean(terms, window);
  return (end) => means[end];
}

function varianceOf(terms: Float64Array, window: number): VarianceAt {
  const variances = rollingVariance(terms, window);
  return (end) => variances[end];
}

function sum(first: VarianceAt, second: VarianceAt): VarianceAt {
  return (end) => first(end) + second(end);
}

function meanSquareOf(terms: Float64Array, window: number): VarianceAt {
  for (let i = 0; i < terms.length; i++) terms[i] *= terms[i];
  return meanOf(terms, window);
}

function intraday(moves: Moves, window: number): VarianceAt {
  const k1 = rollingMean(moves.range(), window);
  const k2 = rollingMean(moves.body(), window);
  return (end) => intradayVariance(k1[end], k2[end]);
}

function parkinson(moves: Moves, window: number): VarianceAt {
  const squaredRange = meanSquareOf(moves.range(), window);
  return (end) => squaredRange(end) / (4 * Math.LN2);
}

function garmanKlass(moves: Moves, window: number): VarianceAt {
  const terms = moves.range();
  const body = moves.body();
  for (let i = 0; i < terms.length; i++) terms[i] = 0.5 * terms[i] ** 2 - (2 * Math.LN2 - 1) * body[i] ** 2;
  return meanOf(terms, window);
}

function rogersSatchell(moves: Moves, window: number): VarianceAt {
  const terms = moves.body();
  const up = moves.up();
  const down = moves.down();
  for (let i = 0; i < terms.length; i++)
    terms[i] = up[i] * (up[i] - terms[i]) + down[i] * (down[i] - terms[i]);
  return meanOf(terms, window);
}

function yangZhang(moves: Moves, window: number): VarianceAt {
  const overnight = varianceOf(moves.gap(), window);
  const openToClose = varianceOf(moves.body(), window);
  const driftFree = rogersSatchell(moves, window);
  return (end) => {
    const bars = Math.min(window, end + 1);
    const weight = 0.34 / (1.34 + (bars + 1) / (bars - 1));
    return overnight(end) + weight * openToClose(end) + (1 - weight) * driftFree(end);
  };
}

const wholeDay = (over: Estimator["over"]): Estimator => ({ needsEarlierClose: true, over });
const sessionOnly = (over: Estimator["over"]): Estimator => ({ needsEarlierClose: false, over });

export const ESTIMATORS = {
  moments: wholeDay((moves, window) => sum(intraday(moves, window), varianceOf(moves.gap(), window))),
  "moments-uncentered": wholeDay((moves, window) =>
    sum(intraday(moves, window), meanSquareOf(moves.gap(), window)),
  ),
  intraday: sessionOnly(intraday),
  "yang-zhang": wholeDay(yangZhang),
  "garman-klass-yz": wholeDay((moves, window) =>
    sum(garmanKlass(moves, window), meanSquareOf(moves.gap(), window)),
  ),
  close: wholeDay((moves, window) => varianceOf(moves.closeToClose(), window)),
  parkinson: sessionOnly(parkinson),
  "garman-klass": sessionOnly(garmanKlass),
  "rogers-satchell": sessionOnly(rogersSatchell),
} satisfies Record<string, Estimator>;

export type Method = keyof typeof ESTIMATORS;
export const METHODS = Object.keys(ESTIMATORS) as readonly Method[];
