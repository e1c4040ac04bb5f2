import { checkRate } from "../../core/guards";
import { settle, type Settings } from "../../core/strategy/settings";
import { readSettings, SETTINGS } from "../../tables/settings";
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
  return settle(ifTyped(text, () => readSettings([[name, text]])) ?? {})[name];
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
