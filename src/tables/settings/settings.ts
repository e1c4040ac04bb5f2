import { attempt, badInput, RangevolError } from "../../core/errors";
import { SETTINGS, type Settings } from "../../core/market/settings";
import { checkSetting, type Declaration, type Setting, type Values } from "../../core/setting";
import { isEmptyCell, rowError, usedRows } from "../cells/body";
import { showCell, showValue, textOf, valueOf, type Grid, type Value } from "../cells/cells";
import { timeOfDigits } from "../cells/date-numbers";
import { parseTime } from "../cells/date-text";
import { parseNumber } from "../cells/number-text";
import { normalWord, readDate, readNumber, readWord } from "../cells/scalars";

const NAMES = Object.keys(SETTINGS) as (keyof Settings)[];

/** A share of a day, from 13:00, 1 PM, the number that a sheet holds for those, 13 or 1300. */
function readTime(name: string, value: Value): number | undefined {
  if (isEmptyCell(value)) return undefined;
  const text = textOf(value).replace(/^(\d\d?) *([ap]m)$/i, "$1:00 $2");
  const number = typeof value === "number" ? value : parseNumber(text, ".");
  // 16.15 could be a quarter past, or nine minutes past, so only whole hours will do.
  const ofDigits = Number.isInteger(number) ? timeOfDigits(number * (number < 24 ? 10_000 : 100)) : NaN;
  const time = [parseTime(text), number, ofDigits].find((share) => share >= 0 && share < 1);
  if (time === undefined || (time === 0 && number !== 0))
    throw badInput(`${name} is ${showValue(value)}. Enter a time of day after midnight, such as 13:00.`);
  return time;
}

const READERS: Partial<Record<Setting["kind"], typeof readNumber>> = { date: readDate, time: readTime };

/** A sheet's cell as a setting's value, or undefined for its default. Excel may send an empty cell as 0. */
export function readSettingCell(name: string, setting: Setting, value: Value): string | number | undefined {
  const { kind, choices, aliases, zero } = setting as Setting<string>;
  if (choices) return isEmptyCell(value) ? undefined : readWord(name, value, choices, aliases);
  if (setting.default === undefined && ["off", "none"].includes(normalWord(textOf(value)))) return undefined;
  const number = (READERS[kind] ?? readNumber)(name, value);
  return number === 0 && zero !== "value" ? undefined : number;
}

const isZero = (value: Value): boolean =>
  value === 0 ||
  (typeof value === "string" && [parseNumber(value, "."), parseNumber(value, ",")].includes(0));

/** The same for a flag, a field or a program's option, and within its bounds. There a 0 was meant. */
export function readTypedSetting(name: string, setting: Setting, value: Value): string | number | undefined {
  if (!setting.zero && isZero(value))
    throw badInput(`${name} is 0. This setting cannot be 0: enter another value, or leave it out.`);
  const read = readSettingCell(name, setting, value);
  if (read !== undefined) checkSetting(name, setting, read);
  return read;
}

/** The declared settings that were typed. The use case fills in the rest. Messages give a name as `spelled`. */
export function readTypedSettings<Declared extends Declaration>(
  declared: Declared,
  typed: (name: keyof Declared & string) => Value,
  spelled = (name: string): string => name,
): Partial<Values<Declared>> {
  const read = Object.entries(declared).map(([name, setting]) => [
    name,
    readTypedSetting(spelled(name), setting, typed(name)),
  ]);
  return Object.fromEntries(read.filter(([, value]) => value !== undefined));
}

function addSetting(settings: Record<string, unknown>, [nameCell, valueCell]: readonly unknown[]): void {
  const name = readWord("the name", valueOf(nameCell), NAMES);
  const value = readSettingCell(name, SETTINGS[name], valueOf(valueCell));
  if (value === undefined) return;
  if (name in settings && settings[name] !== value) throw badInput(`${name} is given twice. Remove one.`);
  settings[name] = value;
}

/** Reads two columns, of names and of values. The core checks their bounds. */
export function readSettings(grid: Grid): Partial<Settings> {
  const { first, end } = usedRows(grid);
  const settings: Record<string, unknown> = {};
  for (let index = first; index < end; index++) {
    const row = grid[index];
    if (row.every(isEmptyCell)) continue;
    if (row.length !== 2) {
      throw badInput(
        `settings has ${row.length === 1 ? `one column, with ${showCell(row[0])}` : `${row.length} columns`}. Give two: names, then values.`,
      );
    }
    if (index === first && /^(?:settings?|names?|parameters?|keys?)$/i.test(textOf(row[0]))) continue;
    const failure = attempt(() => addSetting(settings, row));
    if (failure instanceof RangevolError) throw rowError(index, "settings", failure.message);
  }
  return settings;
}
