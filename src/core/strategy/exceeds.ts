/** Far over the rounding of a few operations, and far under a tick. */
const ROUNDING = 1e-12;

/**
 * Whether an amount is over a limit of 0 or more, by more than rounding. Prices are decimals, so ties are common:
 * 110 is exactly 10% from 100, though in binary 110 / 100 − 1 is over 0.1.
 */
export function exceeds(amount: number, limit: number): boolean {
  return amount > limit * (1 + ROUNDING);
}
