import type { ReactElement } from "react";
import { USED_BY_CHAINS } from "../../app/chain";
import { MarketSettings } from "../data/market-settings";
import { usePreferences } from "../data/services";
import { DEFAULT_PREFERENCES } from "../state/preferences";
import type { SettingErrors } from "../state/typed-settings";
import { TextLink } from "../ui/buttons";
import { Notice } from "../ui/notice";
import { typedFields } from "./form";

export function ChainSettings(props: { errors: SettingErrors; needsMore: boolean }): ReactElement {
  const [settings, changeShared] = usePreferences("settings");
  const [chain, changeOwn] = usePreferences("chain");
  return (
    <MarketSettings
      {...props}
      shown={["exercise"]}
      folded={USED_BY_CHAINS.filter((name) => name !== "exercise")}
      typed={typedFields({ settings, chain })}
      defaults={typedFields(DEFAULT_PREFERENCES)}
      onChange={(name, text) => (name in chain ? changeOwn : changeShared)({ [name]: text })}
    >
      <p className="note">All but Rate and Method are shared with the backtest.</p>
    </MarketSettings>
  );
}

const OF_ONE_CHAIN = ["date", "spot", "expiry"] as const;

/** These describe one file's quotes, and would pass unseen to the next. */
export function TypedFacts(): ReactElement | null {
  const [settings, change] = usePreferences("settings");
  const typed = OF_ONE_CHAIN.filter((name) => settings[name].trim() !== "");
  if (typed.length === 0) return null;
  return (
    <Notice tone="info">
      Typed in the settings: {typed.map((name) => `${name} ${settings[name].trim()}`).join(", ")}.{" "}
      <TextLink onClick={() => change({ date: "", spot: "", expiry: "" })}>Clear</TextLink>
    </Notice>
  );
}
