import { MAX_HORIZON } from "../forecast/forecast";

/** The bars to forecast for an option with so many years to run. */
export function horizonOfLife(years: number, periodsPerYear: number): number {
  return Math.max(1, Math.min(MAX_HORIZON, Math.round(years * periodsPerYear)));
}
