import { POSITION_SETTINGS } from "../../app/price";
import { SETTINGS, type Settings } from "../../core/market/settings";
import { withDefaults, type Declaration, type Setting, type Values } from "../../core/setting";
import { readTypedSetting } from "../../tables/settings/settings";
import { Form, ifTyped, inPercent } from "../ui/form";
import type { Preferences } from "./preferences";

export type TypedSettings = Preferences["settings"];
export type SettingErrors = Form<keyof TypedSettings>["errors"];

export interface ReadTerms {
  /** Absent while any field has an error. */
  terms?: { settings: Settings; rate: number };
  errors: SettingErrors;
}

/**
 * Reads a field as the command reads that flag, but that a share is a percentage, and calls it by its label.
 * An empty one takes the default.
 */
export function readField(setting: Setting, text: string): string | number | undefined {
  const read = (typed: string) => readTypedSetting(setting.label, setting, typed);
  return (
    ifTyped(text, () => (setting.kind === "share" ? inPercent(text, read) : read(text))) ?? setting.default
  );
}

export function readSetting<Name extends keyof Settings>(name: Name, text: string): Settings[Name] {
  return readField(SETTINGS[name], text) as Settings[Name];
}

/** A form's declared fields, with their defaults. `values` is absent while any field has an error. */
export function readFields<Declared extends Declaration>(
  declared: Declared,
  typed: Record<keyof Declared, string>,
): { values?: Values<Declared>; errors: Form<keyof Declared & string>["errors"] } {
  const form = new Form<keyof Declared & string>();
  const read = Object.entries(declared).map(([name, setting]) => [
    name,
    form.read(name, () => readField(setting, typed[name])),
  ]);
  return {
    values: form.valid ? withDefaults(declared, Object.fromEntries(read)) : undefined,
    errors: form.errors,
  };
}

/** With a rate table, the typed rate plays no part. */
export function readTerms(typed: TypedSettings, hasRateTable: boolean): ReadTerms {
  const declared = { ...SETTINGS, rate: POSITION_SETTINGS.rate };
  const { values, errors } = readFields(declared, hasRateTable ? { ...typed, rate: "" } : typed);
  if (!values) return { errors };
  const { rate, ...settings } = values;
  return { terms: { settings, rate }, errors };
}
