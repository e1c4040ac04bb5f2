import { SECONDS_PER_DAY, serialOf, UNIX_EPOCH } from "../../core/calendar";

/** Turns a number into a serial, or NaN if it is no date of this kind. */
export type DateKind = (value: number) => number;

const LAST_SERIAL = serialOf(2199, 12, 31) + 1;

/** The share of a day, or NaN if no clock shows this. */
export function timeOfDay(hours: number, minutes: number, seconds: number): number {
  const valid = hours >= 0 && hours < 24 && minutes < 60 && seconds < 61;
  return valid ? (hours * 3600 + minutes * 60 + seconds) / SECONDS_PER_DAY : NaN;
}

/** From digits such as 93000 for 09:30:00. */
export function timeOfDigits(hhmmss: number): number {
  return timeOfDay(Math.floor(hhmmss / 1e4), Math.floor(hhmmss / 100) % 100, hhmmss % 100);
}

export const SERIAL: DateKind = (value) => (value >= 1 && value < LAST_SERIAL ? value : NaN);

const yyyymmdd: DateKind = (value) =>
  Number.isInteger(value)
    ? serialOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100)
    : NaN;
const yyyymmddhhmmss: DateKind = (value) => yyyymmdd(Math.floor(value / 1e6)) + timeOfDigits(value % 1e6);
const yyyymmddhhmm: DateKind = (value) => yyyymmddhhmmss(value * 100);

/** Unix time in units of 1 / `perSecond`, with the sizes that mark a column as such. */
function unix(perSecond: number, least: number): { kind: DateKind; marks: (value: number) => boolean } {
  const kind: DateKind = (value) => SERIAL(value / perSecond / SECONDS_PER_DAY + UNIX_EPOCH);
  return { kind, marks: (value) => Math.abs(value) >= least && kind(value) > 0 };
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

/** The kind of date that most of a column's numbers are. */
export function dateKindOf(sample: readonly number[]): DateKind | undefined {
  return KINDS.find(({ marks }) => 2 * sample.filter(marks).length > sample.length)?.kind;
}

export function isUnixTime(kind: DateKind | undefined): boolean {
  return UNIX_KINDS.some((unixKind) => unixKind.kind === kind);
}
