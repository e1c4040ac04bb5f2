import { isWeekend } from "../../core/calendar";
import { badInput, show } from "../../core/errors";
import { lastIndexUnder } from "../../core/math/search";
import { rowError } from "../cells/body";
import { showCell, type Cells } from "../cells/cells";
import { showColumn } from "../cells/labels";
import type { Layout } from "../cells/layout";
import { UNREADABLE } from "../cells/number-columns";
import { isHundredfold } from "./jumps";
import { OHLC, priceColumns } from "./labels";
import { pick, type PriceRows, type RowFaults } from "./rows";

/** How far rounding, or a futures settlement, may put an open or close outside the high and low. */
export const SLACK = 0.005;
/** So that a price outside by exactly the slack counts as within it. */
const ROUNDING = 1e-12;
const isWithinSlack = (lower: number, upper: number, bound: number): boolean =>
  upper - lower <= (SLACK + ROUNDING) * bound;

export interface Fault {
  readonly column?: number;
  /** A clause, such as "the open is 0". */
  readonly problem: string;
}

export interface BarChecks {
  /** The bars whose range was widened to hold their open or close. */
  readonly widened: readonly number[];
  /** What is wrong with the impossible bar at an index. */
  readonly faultOf: (index: number) => Fault;
}

function describe(values: number[], row: readonly unknown[], { columns }: Layout): Fault {
  for (const [k, role] of OHLC.entries()) {
    const value = values[k];
    if ((value > 0 && value < UNREADABLE) || !(role in columns)) continue;
    const column = columns[role];
    const state =
      value === UNREADABLE
        ? `${showCell(row[column])}, which is no number`
        : Number.isNaN(value)
          ? "missing"
          : show(value);
    return {
      column,
      problem: `the ${role} is ${state}${value < 0 ? ", and a negative price has no logarithm" : ""}`,
    };
  }
  const [open, high, low, close] = values;
  if (high < low)
    return { column: columns.high, problem: `the high, ${show(high)}, is under the low, ${show(low)}` };
  if (isHundredfold(open, close)) {
    const problem = `the open, ${show(open)}, and the close, ${show(close)}, are in different units, such as pence and pounds`;
    return { column: columns.close, problem };
  }
  const role = isWithinSlack(high, open, high) && isWithinSlack(open, low, low) ? "close" : "open";
  const price = show(role === "open" ? open : close);
  return {
    column: columns[role],
    problem: `the ${role}, ${price}, is outside the low and high, ${show(low)} to ${show(high)}`,
  };
}

/** Widens the bars that are nearly right, and blanks the impossible ones with NaN, in place. */
export function checkBars(
  { rows, prices }: PriceRows,
  grid: Cells,
  layout: Layout,
  rowFaults: RowFaults,
): BarChecks {
  const [open, high, low, close] = prices;
  const widened: number[] = [];
  // Messages are made on demand, since a wrong column can spoil a million bars.
  const impossible: number[] = [];
  const theirPrices: number[] = [];
  const hasRowFaults = rowFaults.size > 0;
  for (let i = 0; i < open.length; i++) {
    const top = Math.max(open[i], close[i]);
    const bottom = Math.min(open[i], close[i]);
    const isSound =
      low[i] > 0 &&
      low[i] <= high[i] &&
      high[i] < UNREADABLE &&
      !isHundredfold(top, bottom) &&
      !(hasRowFaults && rowFaults.has(rows[i]));
    if (isSound && top <= high[i] && bottom >= low[i]) continue;
    if (isSound && isWithinSlack(high[i], top, high[i]) && isWithinSlack(bottom, low[i], low[i])) {
      high[i] = Math.max(high[i], top);
      low[i] = Math.min(low[i], bottom);
      widened.push(i);
    } else {
      impossible.push(i);
      theirPrices.push(open[i], high[i], low[i], close[i]);
      open[i] = high[i] = low[i] = close[i] = NaN;
    }
  }
  const faultOf = (index: number): Fault => {
    const at = OHLC.length * (lastIndexUnder(impossible, index) + 1);
    return (
      rowFaults.get(rows[index]) ??
      describe(theirPrices.slice(at, at + OHLC.length), grid.row(rows[index]), layout)
    );
  };
  return { widened, faultOf };
}

const LABEL_SAMPLE = 200;
/** Fewer rows than this may just be bad ones. */
const LEAST_CONTRADICTIONS = 4;

/**
 * Whether most rows contradict the columns' roles. Refuses the table if other columns plainly hold the highs and
 * lows, since the rows that fit by chance, or that widening would mend, are misread too.
 */
export function areRolesContradicted({ prices }: PriceRows, layout: Layout): boolean {
  const [open, high, low, close] = prices;
  const sample: number[] = [];
  let contradictions = 0;
  for (let i = 0, stride = Math.ceil(open.length / LABEL_SAMPLE); i < open.length; i += stride) {
    if (!(Math.min(open[i], high[i], low[i], close[i]) > 0)) continue;
    sample.push(i);
    if (high[i] < Math.max(open[i], close[i]) || low[i] > Math.min(open[i], close[i])) contradictions++;
  }
  if (contradictions < LEAST_CONTRADICTIONS || 2 * contradictions <= sample.length) return false;

  const [highest, lowest] = [Math.max, Math.min].map((extreme) =>
    priceColumns(layout).find(
      (_, k) =>
        sample.filter((i) => prices[k][i] === extreme(open[i], high[i], low[i], close[i])).length >=
        0.9 * sample.length,
    ),
  );
  if (highest === undefined || lowest === undefined) return true;
  const [top, bottom] = [highest, lowest].map((column) => showColumn(layout.labels, column));
  const evidence = `most rows, which have their highest price in ${top} and their lowest in ${bottom}.`;
  if (layout.headerRow)
    throw rowError(layout.headerRow - 1, "prices", `the header contradicts ${evidence} Correct the header.`);
  throw badInput(`The order open, high, low, close contradicts ${evidence} Put the columns in that order.`);
}

function hasFillers(close: Float64Array, isFiller: (index: number) => boolean): boolean {
  for (let i = 1; i < close.length; i++) if (close[i] === close[i - 1] && isFiller(i)) return true;
  return false;
}

/** Leaves out the rows with which some vendors fill the weekend: flat at the last close, or the last bar again. */
export function withoutFillers(bars: PriceRows): { bars: PriceRows; fillers: number[] } {
  const { rows, dates, prices } = bars;
  const [open, high, low, close] = prices;
  const isFlat = (i: number): boolean => high[i] === low[i] && open[i] === high[i] && close[i] === high[i];
  const isRepeat = (i: number): boolean => [open, high, low].every((column) => column[i] === column[i - 1]);
  const isIdle = (i: number): boolean => (i === 0 || close[i] === close[i - 1]) && (isFlat(i) || isRepeat(i));
  const isFiller = (i: number): boolean => isIdle(i) && isWeekend(dates![i]);
  if (!dates || !hasFillers(close, isFiller)) return { bars, fillers: [] };
  // Where the weekdays do not move either, a still weekend shows nothing.
  let lead = 0;
  for (let i = 1; i < rows.length; i++) if (!isFiller(i)) lead += high[i] > low[i] && !isIdle(i) ? 1 : -1;
  if (lead <= 0) return { bars, fillers: [] };
  const places = rows.map((_, i) => i);
  return {
    bars: pick(
      bars,
      places.filter((i) => !isFiller(i)),
    ),
    fillers: Array.from(places.filter(isFiller), (i) => rows[i]).sort((a, b) => a - b),
  };
}
