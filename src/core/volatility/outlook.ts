import { forecaster } from "../forecast/forecast";
import type { Bars } from "./bars";
import { checkPeriodsPerYear, TRADING_DAYS } from "./estimate";
import { endAsOf } from "./history";

export const DEFAULT_HORIZON = 21;

/** Annualised volatility expected over the `horizon` bars after a bar index, from bars up to it alone. */
export function forecastByBar(
  bars: Bars,
  periodsPerYear = TRADING_DAYS,
): (end: number, horizon: number) => number {
  checkPeriodsPerYear(periodsPerYear);
  const varianceAfter = forecaster(bars);
  return (end, horizon) => Math.sqrt(varianceAfter(end, horizon) * periodsPerYear);
}

/** The same by date. Keep the returned function for many dates: it shares its work among them. */
export function volatilityForecasts(
  bars: Bars,
  periodsPerYear?: number,
): (horizon?: number, asOf?: number) => number {
  const forecastAt = forecastByBar(bars, periodsPerYear);
  return (horizon = DEFAULT_HORIZON, asOf) => forecastAt(endAsOf(bars, asOf), horizon);
}
