import { USED_SETTINGS } from "../../app/chain";
import { POSITION_SETTINGS } from "../../app/price";
import type { Settings } from "../../core/market/settings";
import type { Preferences } from "../state/preferences";
import { readFields, type SettingErrors } from "../state/typed-settings";

export interface ChainTerms {
  readonly settings: Partial<Settings>;
  /** Absent for the rate that the quotes imply. */
  readonly rate: number | undefined;
}

/** The tab has its own rate and method, whose defaults differ, and shares the rest with the backtest. */
export const typedFields = ({
  settings,
  chain,
}: Pick<Preferences, "settings" | "chain">): Preferences["settings"] => ({
  ...settings,
  ...chain,
});

/** With a rate table, the typed rate plays no part. */
export function readChainTerms(
  typed: Preferences["settings"],
  hasRateTable: boolean,
): { terms?: ChainTerms; errors: SettingErrors } {
  const declared = { ...USED_SETTINGS, rate: { ...POSITION_SETTINGS.rate, default: undefined } };
  const { values, errors } = readFields(declared, hasRateTable ? { ...typed, rate: "" } : typed);
  if (!values) return { errors };
  const { rate, ...settings } = values;
  return { terms: { settings, rate }, errors };
}
