import { millsRatio, SQRT_TWO_PI } from "../math/normal";
import type { Grid } from "./collocation";

/** What a put's exercise boundary depends on. Its strike is 1. */
export interface PutMarket {
  years: number;
  rate: number;
  dividendYield: number;
  vol: number;
}

/** A boundary's depth is the log of how far it has fallen from where it stands at expiry. */
export interface Boundary {
  /** The log of the boundary at expiry. */
  start: number;
  /** The years that the grid covers. Further from expiry the boundary is flat. */
  span: number;
  grid: Grid;
  /** The squared depth at each node, which is much nearer to a polynomial than the depth is. */
  squares: number[];
}

/** Past this growth from a negative yield, in logs, the equation is written in the opposite tails. */
const MOST_GROWTH = 3;
/** Just before expiry the polynomial can dip under 0, so a depth is kept above this share of a straight line. */
const LEAST_DEPTH = 0.02;

/**
 * The fixed-point equation of Andersen, Lake and Offengenden (2016) in its smooth-pasting form: on the boundary
 * B the put's delta is −1. With τ years left, and t running over the waits from 0 to τ, that reads
 *
 *   ∫ e^(−qt) φ(d) (r / B(τ − t) − q) / (σ√t) dt  =  e^(−qτ) Φ(d₁) + q ∫ e^(−qt) Φ(d) dt,
 *               (the gain)                             (the end)         (the carry)
 *
 * where d₁ is Black and Scholes's for the spot B(τ), and d is the same for t years and the strike B(τ − t).
 * Terms change sides so that both stay positive. This writes the log of the sides' ratio at a node into
 * the grid's `misses`, and its derivatives by each node's depth into a row of the grid's `slopes`.
 */
export function lineariseAt(node: number, market: PutMarket, boundary: Boundary, depths: number[]): void {
  const { rate, dividendYield, vol } = market;
  const { start, span, grid, squares } = boundary;
  const { sines, cosines, weights, blends, gainSlopes, carrySlopes, misses, slopes } = grid;
  const size = misses.length;
  const row = node - 1;
  const firstBlend = row * sines.length * size;
  const depth = depths[node];
  const rootYears = Math.sqrt(span) * grid.nodes[node];
  const drift = (rate - dividendYield) / vol + vol / 2;
  const greaterRate = Math.max(rate, dividendYield);
  const growth = -dividendYield * rootYears * rootYears;
  // Φ(d) − 1 serves as well as Φ(d), since the ones add up to 1, and it does not grow with e^(−qt).
  const tail = growth > MOST_GROWTH ? -1 : 1;

  // Every term is kept √2π times too large.
  let gain = 0;
  let carry = 0;
  let gainSlope = 0;
  let carrySlope = 0;
  for (let wait = 0, blend = firstBlend; wait < sines.length; wait++) {
    let square = 0;
    for (let other = 1; other <= size; other++) square += blends[blend++] * squares[other];
    const least = LEAST_DEPTH * depth * cosines[wait];
    const later = square > least * least ? Math.sqrt(square) : least;
    const rootWait = rootYears * sines[wait];
    const perNoise = 1 / (vol * rootWait);
    const d = (later - depth) * perNoise + drift * rootWait;
    const density =
      2 * rootYears * weights[wait] * Math.exp(-0.5 * d * d - dividendYield * rootWait * rootWait);
    const weight = density * perNoise * rootWait;
    const income = greaterRate * Math.expm1(later) + (greaterRate - dividendYield);
    gain += weight * income;
    carry += dividendYield * rootWait * density * tail * millsRatio(-tail * d);

    const throughD = weight * income * d * perNoise;
    const perDepth = later > least ? 1 / later : 0;
    gainSlope += throughD;
    carrySlope -= weight * dividendYield;
    gainSlopes[wait] = (weight * (income + dividendYield) - throughD) * perDepth;
    carrySlopes[wait] = weight * dividendYield * perDepth;
  }

  const d1 = (start - depth) / (vol * rootYears) + drift * rootYears;
  const endDensity = Math.exp(growth - 0.5 * d1 * d1);
  const end = endDensity * millsRatio(-tail * d1);
  const endSlope = -endDensity / (vol * rootYears);

  const carryOnLeft = carry < 0;
  const left = gain + (carryOnLeft ? -carry : 0) + (tail < 0 ? end : 0);
  const right = (carryOnLeft ? 0 : carry) + (tail < 0 ? SQRT_TWO_PI : end);
  const perGain = 1 / left;
  const perCarry = -1 / (carryOnLeft ? left : right);
  const perEnd = -1 / (tail < 0 ? left : right);
  misses[row] = Math.log(left / right);

  for (let wait = 0; wait < sines.length; wait++) {
    gainSlopes[wait] = perGain * gainSlopes[wait] + perCarry * carrySlopes[wait];
  }
  for (let column = 0; column < size; column++) {
    let sum = 0;
    for (let wait = 0, blend = firstBlend + column; wait < sines.length; wait++, blend += size) {
      sum += gainSlopes[wait] * blends[blend];
    }
    slopes[row * size + column] = sum * depths[column + 1];
  }
  slopes[row * size + row] += perGain * gainSlope + perCarry * carrySlope + perEnd * endSlope;
}
