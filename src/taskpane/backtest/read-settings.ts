import { badInput } from "../../core/errors";
import { checkRate } from "../../core/guards";
import { settle, type Settings } from "../../core/strategy/settings";
import { readSetting as readValue, SETTINGS } from "../../tables/settings";
import type { Preferences } from "../state/preferences";
import { Form } from "../ui/form";
import { ifTyped, typedNumber } from "../ui/typed";

export type TypedSettings = Preferences["settings"];
export type SettingErrors = Form<keyof TypedSettings>["errors"];

export interface Terms {
  settings: Settings;
  rate: number;
}

/** Reads a field just as a formula reads that setting. An empty one takes the default. */
export function readSetting<Name extends keyof Settings>(name: Name, text: string): Settings[Name] {
  const value = ifTyped(text, () =>
    readValue(
      SETTINGS.find((setting) => setting.name === name)!,
      text,
    ),
  );
  // On a sheet a 0 may be an empty cell, and takes the default. Here it was typed, and must not be passed over.
  if (value === undefined && /\d/.test(text) && name !== "stopMove")
    throw badInput(`${name} cannot be 0. Enter another value, or leave the field empty.`);
  return settle({ [name]: value })[name];
}

/** With a rate table, the typed rate plays no part. */
export function readTerms(
  typed: TypedSettings,
  hasRateTable: boolean,
): { terms?: Terms; errors: SettingErrors } {
  const form = new Form<keyof TypedSettings>();
  const given = SETTINGS.map(({ name }) => [name, form.read(name, () => readSetting(name, typed[name]))]);
  const rate = hasRateTable
    ? 0
    : form.read("rate", () => ifTyped(typed.rate, (text) => typedNumber("rate", text, checkRate)) ?? 0);
  const { errors } = form;
  return form.valid ? { terms: { settings: settle(Object.fromEntries(given)), rate }, errors } : { errors };
}
