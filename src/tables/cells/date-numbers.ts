import { isWeekend, SECONDS_PER_DAY, serialOf, UNIX_EPOCH } from "../../core/calendar";

/** Turns a number into a serial, or NaN if it is no date of this kind. */
export type DateKind = (value: number) => number;

/** 1927. Unlabelled numbers under it are more likely a count or a price. */
export const FIRST_LIKELY_SERIAL = 10_000;
export const LAST_LIKELY_SERIAL = serialOf(2100, 1, 1);
const LAST_SERIAL = serialOf(9999, 12, 31) + 1;
/** Two-digit years under this are in the 2000s. */
const CENTURY_PIVOT = 50;

export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < CENTURY_PIVOT ? 2000 : 1900);
}

/** The share of a day, or NaN if no clock shows this. */
export function timeOfDay(hours: number, minutes: number, seconds: number): number {
  const valid = hours >= 0 && hours < 24 && minutes < 60 && seconds < 61;
  return valid ? (hours * 3600 + minutes * 60 + seconds) / SECONDS_PER_DAY : NaN;
}

/** From digits such as 93000 for 09:30:00. */
export function timeOfDigits(hhmmss: number): number {
  return timeOfDay(Math.floor(hhmmss / 1e4), Math.floor(hhmmss / 100) % 100, hhmmss % 100);
}

const isSerial = (value: number): boolean => value >= 1 && value < LAST_SERIAL;
export const SERIAL: DateKind = (value) => (isSerial(value) ? value : NaN);

/** Whether a run of numbers can stand as it is, as nearly every run from a sheet can. */
export function areSerials(values: Float64Array, from: number, to: number): boolean {
  for (let i = from; i < to; i++) if (!isSerial(values[i])) return false;
  return true;
}

const yyyymmdd: DateKind = (value) =>
  Number.isInteger(value)
    ? serialOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100)
    : NaN;
const yyyymmddhhmmss: DateKind = (value) => yyyymmdd(Math.floor(value / 1e6)) + timeOfDigits(value % 1e6);
const yyyymmddhhmm: DateKind = (value) => yyyymmddhhmmss(value * 100);

/** Unix time in units of 1 / `perSecond`, with the sizes that mark a column as such. */
function unix(perSecond: number, least: number): { kind: DateKind; marks: (value: number) => boolean } {
  const kind: DateKind = (value) => SERIAL(value / perSecond / SECONDS_PER_DAY + UNIX_EPOCH);
  return { kind, marks: (value) => Math.abs(value) >= least && kind(value) < LAST_LIKELY_SERIAL };
}

// Under 1e8 seconds lie eight-digit dates such as 31012024, which must not pass for 1970.
const UNIX_KINDS = [unix(1, 1e8), unix(1e3, 1e11), unix(1e6, 1e14), unix(1e9, 1e17)];
const KINDS = [
  ...[SERIAL, yyyymmdd, yyyymmddhhmm, yyyymmddhhmmss].map((kind) => ({
    kind,
    marks: (value: number) => kind(value) > 0,
  })),
  ...UNIX_KINDS,
];

/** A seventh digit counts centuries from 1900. */
const yymmdd: DateKind = (value) =>
  yyyymmdd(value < 1e6 ? 1e4 * fullYear(Math.floor(value / 1e4)) + (value % 1e4) : value + 1900e4);

/** Taiwan counts its years from 1912. */
export const TAIWAN_EPOCH = 1911;
const taiwanese: DateKind = (value) => yyyymmdd(value + 1e4 * TAIWAN_EPOCH);

/** Day and month in either order, then a year of two digits or four. */
function endsInYear(value: number): boolean {
  const year = value < 1e6 ? fullYear(value % 100) : value % 1e4;
  const dayAndMonth = Math.floor(value / (value < 1e6 ? 100 : 1e4));
  const [a, b] = [Math.floor(dayAndMonth / 100), dayAndMonth % 100];
  return serialOf(year, a, b) < LAST_LIKELY_SERIAL || serialOf(year, b, a) < LAST_LIKELY_SERIAL;
}

/** The kind of date that most of a column's numbers are. Undefined if there is none, or no telling. */
export function dateKindOf(sample: readonly number[], isTaiwanese = false): DateKind | undefined {
  // Packed digits would pass for serials of a far century, and ones such as 310124 would then sort by their day.
  if (
    sample.some((value) => value > LAST_LIKELY_SERIAL) &&
    sample.every((value) => value < LAST_SERIAL && Number.isInteger(value))
  ) {
    if (sample.every(endsInYear)) return undefined;
    // 1130315 is of 2013 or of 2024, and failing a sign of Taiwan, the days of the week may tell which.
    const misfits = (kind: DateKind): number =>
      sample.filter((value) => !kind(value) || isWeekend(kind(value))).length;
    const isLikelier = sample.some((value) => value >= 1e6) && misfits(taiwanese) < misfits(yymmdd);
    if (isLikelier || (isTaiwanese && sample.every((value) => value > 5e5 && taiwanese(value))))
      return taiwanese;
    if (sample.every(yymmdd)) return yymmdd;
  }
  return KINDS.find(({ marks }) => 2 * sample.filter(marks).length > sample.length)?.kind;
}

export function isUnixTime(kind: DateKind | undefined): boolean {
  return UNIX_KINDS.some((unixKind) => unixKind.kind === kind);
}
