// Four simulated tickers, for the manual's example of a watchlist.
import { isWeekend, serialOf, showDate } from "../src/core/calendar";
import { seededRandom } from "../src/core/math/random";
import { simulateBars } from "./simulated-bars";

const BARS = 300;
const LAST_MONTH = 21;
const OVERNIGHT_SHARE = 0.2;

/** Each one's usual annual volatility, and that of its last month. The wildest is not the one that stands out. */
const TICKERS = {
  "SIM-BANK": [0.24, 0.24],
  "SIM-CHIP": [0.6, 0.42],
  "SIM-FOOD": [0.14, 0.26],
  "SIM-OIL": [0.32, 0.34],
};

export function sampleWatchlist(): string {
  const random = seededRandom(1);
  const days = Array.from({ length: 2 * BARS }, (_, back) => serialOf(2024, 12, 31) - back)
    .filter((day) => !isWeekend(day))
    .slice(0, BARS)
    .reverse();
  const rows = Object.entries(TICKERS).flatMap(([ticker, [usual, lately]]) => {
    const { open, high, low, close } = simulateBars(BARS, random, (bar) => {
      const daily =
        (bar < BARS - LAST_MONTH ? usual * (1 + 0.2 * Math.sin(bar / 20)) : lately) / Math.sqrt(252);
      const gap = daily * Math.sqrt(OVERNIGHT_SHARE) * random.normal();
      return { totalVol: daily * Math.sqrt(1 - OVERNIGHT_SHARE), gap };
    });
    return days.map((day, bar) => [
      ticker,
      showDate(day),
      ...[open, high, low, close].map((prices) => prices[bar].toFixed(2)),
    ]);
  });
  return ["Simulated daily prices (not market data)", "Ticker,Date,Open,High,Low,Close", ...rows, ""].join(
    "\n",
  );
}
