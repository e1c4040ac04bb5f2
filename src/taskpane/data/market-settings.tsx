import type { ReactElement, ReactNode } from "react";
import { POSITION_SETTINGS } from "../../app/price";
import { SETTINGS, type Settings } from "../../core/market/settings";
import type { Setting } from "../../core/setting";
import type { SettingErrors, TypedSettings } from "../state/typed-settings";
import { ChoiceField, SELDOM_UNDER, TextField } from "../ui/fields";
import { Fold } from "../ui/section";
import { choicesOf } from "../ui/words";
import { useDataSource } from "./services";
import { SourceCard } from "./source-card";

const DOUBTS_UNDER: Partial<Record<keyof Settings, number>> = {
  volatility: SELDOM_UNDER.share,
  tolerance: SELDOM_UNDER.share,
  moneyness: SELDOM_UNDER.share,
  dividendYield: SELDOM_UNDER.rate,
};

interface Props {
  shown: readonly (keyof Settings)[];
  folded: readonly (keyof Settings)[];
  typed: TypedSettings;
  /** An empty rate among them is the one that the quotes imply. */
  defaults: TypedSettings;
  errors: SettingErrors;
  onChange: (name: keyof TypedSettings, text: string) => void;
  /** Unfolds the rest, as when the quotes lack a date, an expiry or a spot. */
  needsMore?: boolean;
  /** Ends the fold. */
  children: ReactNode;
}

/** The declared settings that a tab uses, with the rate or its table. */
export function MarketSettings(props: Props): ReactElement {
  const { shown, folded, typed, defaults, errors, onChange } = props;
  const rates = useDataSource("rates");
  const hasTable = rates.label !== undefined;
  const bound = (name: keyof TypedSettings) => ({
    value: typed[name],
    error: errors[name],
    onChange: (text: string) => onChange(name, text),
  });
  function field(name: keyof Settings): ReactElement {
    const { kind, label, help, choices, whenEmpty } = SETTINGS[name] as Setting<string>;
    // The help says "decimal" for the formulas and flags.
    const common = { ...bound(name), label, help: help.replace("decimal", "percentage") };
    if (choices) return <ChoiceField key={name} {...common} choices={choicesOf(choices)} />;
    const text = { placeholder: defaults[name] || whenEmpty, percent: kind === "share" };
    return <TextField key={name} {...common} {...text} doubtsUnder={DOUBTS_UNDER[name]} />;
  }
  // A folded setting that is not the default must not go unnoticed.
  const changed = folded.filter(
    (name) => ![defaults[name], defaults[name].replace("%", ""), ""].includes(typed[name].trim()),
  ).length;
  const { label, help } = POSITION_SETTINGS.rate;
  return (
    <>
      <div className="fields">
        {shown.map(field)}
        <TextField
          {...bound("rate")}
          {...(hasTable ? { value: "From the table", disabled: true } : { percent: true })}
          label={label}
          help={defaults.rate ? help : `${help}. Left empty, it is what the quotes imply.`}
          placeholder={defaults.rate || "Implied"}
          doubtsUnder={SELDOM_UNDER.rate}
        />
      </div>
      <Fold
        title={changed > 0 ? `More settings: ${changed} changed` : "More settings"}
        insist={props.needsMore || folded.some((name) => errors[name]) || rates.error !== undefined}
      >
        <div className="fields">{folded.map(field)}</div>
        <SourceCard kind="rates" />
        {props.children}
      </Fold>
    </>
  );
}
