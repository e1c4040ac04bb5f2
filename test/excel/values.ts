export interface ErrorValue {
  error: string;
  message?: string;
}

/** Null is an empty cell. */
export type Value = number | string | boolean | ErrorValue | null;
export type Result = Value | Value[][];

export const BUSY: ErrorValue = { error: "#BUSY!" };

export function isError(value: unknown): value is ErrorValue {
  return typeof value === "object" && value !== null && "error" in value;
}

export function asMatrix<T>(value: T | T[][]): T[][] {
  return Array.isArray(value) ? value : [[value]];
}

export function serial(year: number, month: number, day: number, date1904: boolean): number {
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return (Date.UTC(year, month - 1, day) - epoch) / 86_400_000;
}

const NUMBER = /^\s*[+-]?(\d[\d,]*\.?\d*|\.\d+)(e[+-]?\d+)?%?\s*$/i;

export function toNumber(value: Value): number | ErrorValue {
  if (isError(value)) return value;
  if (typeof value !== "string") return Number(value);
  if (!NUMBER.test(value)) return { error: "#VALUE!" };
  return Number(value.replace(/[,%]/g, "")) / (value.includes("%") ? 100 : 1);
}

export function toText(value: Exclude<Value, ErrorValue>): string {
  return typeof value === "boolean" ? String(value).toUpperCase() : String(value ?? "");
}

export function isFormula(entry: string): boolean {
  return /^[=+-]./s.test(entry) && !NUMBER.test(entry);
}

/** What Excel in the United States makes of typed text that is no formula. */
export function parseEntry(entry: string, date1904: boolean): Value {
  if (entry === "") return null;
  if (entry.startsWith("'")) return entry.slice(1);
  if (NUMBER.test(entry)) return toNumber(entry);
  if (/^(true|false)$/i.test(entry)) return entry.length === 4;
  if (/^#(N\/A|VALUE!|DIV\/0!|NUM!|REF!|NAME\?|NULL!)$/.test(entry)) return { error: entry };
  const date =
    /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)$/.exec(entry) ??
    /^(?<month>\d\d?)[/-](?<day>\d\d?)[/-](?<year>\d{4})$/.exec(entry);
  if (!date?.groups) return entry;
  const { year, month, day } = date.groups;
  return +month <= 12 && +day <= 31 ? serial(+year, +month, +day, date1904) : entry;
}
