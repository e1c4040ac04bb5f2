import { isWeekend, partsOf, serialOf } from "../../core/calendar";
import { median } from "../../core/math/statistics";

// What a column of serials looks like as a whole. Cells that are no date are passed over.

/** A weekend with a holiday on each side. */
const LONG_WEEKEND = 5;
/** So many dates are seldom in order by chance. */
export const ORDER_IS_NO_ACCIDENT = 6;
const CENTURY = 36_524;
const MONTH_AND_A_HALF = 45;

/** The steps from each date to the next that differs from it. */
function forEachStep(dates: Float64Array, visit: (from: number, to: number) => void): void {
  let previous = NaN;
  for (const date of dates) {
    if (!Number.isFinite(date)) continue;
    if (date !== previous && !Number.isNaN(previous)) visit(previous, date);
    previous = date;
  }
}

/** Whether the dates only rise, or only fall. */
export function isInOrder(dates: Float64Array): boolean {
  let [rises, falls] = [false, false];
  forEachStep(dates, (from, to) => (to > from ? (rises = true) : (falls = true)));
  return !(rises && falls);
}

/** Whether the days, once sorted, come at an even pace: daily, weekly or monthly. */
export function isRegular(dates: Float64Array): boolean {
  const steps: number[] = [];
  const days = Float64Array.from(new Set(dates.map(Math.floor))).sort();
  forEachStep(days, (from, to) => steps.push(to - from));
  const usual = median(steps);
  return steps.every(
    (step) => step <= Math.max(LONG_WEEKEND, 1.5 * usual) && (usual <= LONG_WEEKEND || step >= usual / 1.5),
  );
}

/** How much like a calendar the dates run: 1 for an even pace, and 1 for an order that is no accident. */
export function calendarMerit(dates: Float64Array): number {
  const regular = isRegular(dates);
  const isTelling = regular || new Set(dates.filter(Number.isFinite)).size >= ORDER_IS_NO_ACCIDENT;
  return Number(regular) + Number(isTelling && isInOrder(dates));
}

/** Whether every date could have its day and month exchanged, and they would then be closer or off the weekends. */
export function fitsBetterSwapped(dates: Float64Array): boolean {
  const days = [...new Set(dates.filter(Number.isFinite).map(Math.floor))];
  const swapped = days.map(partsOf).map(({ year, month, day }) => serialOf(year, day, month));
  if (swapped.some(Number.isNaN)) return false;
  const span = (serials: number[]): number => Math.max(...serials) - Math.min(...serials);
  return span(swapped) < span(days) || swapped.filter(isWeekend).length < days.filter(isWeekend).length;
}

/** Whether it is mostly the year alone that changes, as when 24/01/15 is read with the year last. */
export function stepsByYear(dates: Float64Array): boolean {
  let lead = 0;
  forEachStep(dates.subarray(0, 400), (from, to) => {
    const [a, b] = [partsOf(from), partsOf(to)];
    lead += a.year !== b.year && a.month === b.month && a.day === b.day ? 1 : -1;
  });
  return lead > 0;
}

function centuryEarlier(serial: number): number {
  const { year, month, day } = partsOf(serial);
  return serialOf(year - 100, month, day) + (serial - Math.floor(serial));
}

/** Two-digit years put the start of a long history a century late. That shows as one leap, at a New Year. */
export function mendCentury(dates: Float64Array): void {
  const leaps: number[][] = [];
  // This runs on every column of dates, and `forEachStep` would box each one.
  for (let i = 0, last = -1; i < dates.length; i++) {
    if (!Number.isFinite(dates[i])) continue;
    if (last >= 0 && Math.abs(dates[i] - dates[last]) > CENTURY - MONTH_AND_A_HALF)
      leaps.push([dates[last], dates[i], i]);
    last = i;
  }
  if (leaps.length !== 1) return;
  const [[from, to, index]] = leaps;
  if (Math.abs(to - from) > CENTURY || Math.abs(partsOf(to).year - partsOf(from).year) !== 99) return;
  const late = from > to ? dates.subarray(0, index) : dates.subarray(index);
  late.forEach((date, i) => Number.isFinite(date) && (late[i] = centuryEarlier(date)));
}
