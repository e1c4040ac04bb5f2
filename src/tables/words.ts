import { badInput } from "../core/errors";
import { OPTION_TYPES, type OptionType } from "../core/options/option";
import { showValue, type Value } from "./cells";

export function normalWord(text: string): string {
  return text.toLowerCase().replace(/[\s_\-‐-―]+/g, "");
}

/** One of `choices`, whatever its case, spaces, hyphens and underscores. Aliases are keyed by their normal form. */
export function readWord<Word extends string>(
  name: string,
  value: Value,
  choices: readonly Word[],
  aliases: Readonly<Record<string, Word>> = {},
): Word {
  if (choices.includes(value as Word)) return value as Word;
  const word = typeof value === "string" ? normalWord(value) : undefined;
  const match =
    choices.find((choice) => normalWord(choice) === word) ??
    Object.entries(aliases).find(([alias]) => alias === word)?.[1];
  if (match !== undefined) return match;
  throw badInput(`${name} is ${showValue(value)}. Use one of: ${choices.join(", ")}.`);
}

export function readOptionType(name: string, value: Value): OptionType {
  if (value === "C") return "call";
  if (value === "P") return "put";
  return readWord(name, value, OPTION_TYPES, { c: "call", p: "put", calls: "call", puts: "put" });
}
