import { noAnswer } from "../errors";
import { checkWhole } from "../guards";
import type { Bars } from "../volatility/bars";
import { latestFault, movesOf } from "../volatility/moves";

export const MIN_FORECAST_BARS = 63;
export const MAX_HORIZON = 252;

/** The mean variance per bar over the `horizon` bars after bar `end`, from bars 0 to `end` alone. */
export function forecaster(bars: Bars): (end: number, horizon: number) => number {
  const returns = movesOf(bars).closeToClose();
  const average = (end: number, decay: number): number => {
    let sum = 0;
    let count = 0;
    for (let i = Math.max(1, end - 500); i <= end; i++) {
      if (Number.isNaN(returns[i])) continue;
      sum = decay * sum + returns[i] ** 2;
      count = decay * count + 1;
    }
    return sum / count;
  };
  return (end, horizon) => {
    checkWhole("horizon", horizon, 1, MAX_HORIZON);
    if (end + 1 < MIN_FORECAST_BARS) {
      throw noAnswer(
        `A forecast needs ${MIN_FORECAST_BARS} bars, and there are ${end + 1}. Add earlier rows.`,
      );
    }
    const fault = latestFault(bars, end + 1 - MIN_FORECAST_BARS, end);
    if (fault) throw fault;
    const recent = 21 / (21 + horizon);
    return recent * average(end, 0.92) + (1 - recent) * average(end, 0.995);
  };
}
