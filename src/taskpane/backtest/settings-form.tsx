import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { SETTINGS, type Settings } from "../../core/market/settings";
import { MarketSettings } from "../data/market-settings";
import { usePreferences } from "../data/services";
import { DEFAULT_PREFERENCES } from "../state/preferences";
import type { SettingErrors } from "../state/typed-settings";

const OFTEN: (keyof Settings)[] = ["method", "window", "tolerance", "types", "market", "fill", "stopMove"];
/** In pairs that share a row. Any other setting follows them. */
// prettier-ignore
const PAIRED: (keyof Settings)[] = [
  "hedge", "hedgeCost", "multiplier", "commission", "maxDays", "moneyness", "clock", "exercise",
  "volatility", "periodsPerYear", "dividendYield", "spot", "expiry", "expiryTime",
];
const RARELY = [...new Set([...PAIRED, ...(Object.keys(SETTINGS) as (keyof Settings)[])])].filter(
  (name) => !OFTEN.includes(name),
);
const DEFAULTS = DEFAULT_PREFERENCES.settings;

export function SettingsForm({ errors }: { errors: SettingErrors }): ReactElement {
  const [typed, change] = usePreferences("settings");
  return (
    <MarketSettings
      shown={OFTEN}
      folded={RARELY}
      typed={typed}
      defaults={DEFAULTS}
      errors={errors}
      onChange={(name, text) => change({ [name]: text })}
    >
      <div className="actions">
        <Button size="small" onClick={() => change(DEFAULTS)}>
          Restore the paper's settings
        </Button>
      </div>
    </MarketSettings>
  );
}
