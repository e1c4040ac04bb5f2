import { Button } from "@fluentui/react-components";
import { Component, useState, type ReactElement, type ReactNode } from "react";
import { diagnosticOf, type Diagnostic } from "../../core/diagnostic";
import { TABLE_KINDS, type TableKind } from "../../core/errors";
import { BacktestTab } from "../backtest/backtest-tab";
import { ChainTab } from "../chain/chain-tab";
import { OpenTabContext, useServices } from "../data/services";
import { HelpTab } from "../help/help-tab";
import { PricerTab } from "../pricer/pricer-tab";
import { Notice } from "../ui/notice";
import { VolatilityTab } from "../volatility/volatility-tab";
import { Notices } from "./notices";
import { TAB_NAMES, TabBar, type TabName } from "./tab-bar";

/** A fault in drawing one tab leaves the others, and the data, as they were. */
class CrashGuard extends Component<{ children: ReactNode }, { error?: Diagnostic }> {
  override state: { error?: Diagnostic } = {};

  static getDerivedStateFromError(error: unknown): { error: Diagnostic } {
    return { error: diagnosticOf(error) };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <div className="section stack">
        <Notice tone="error">{error.message}</Notice>
        <Button onClick={() => this.setState({ error: undefined })}>Show this tab again</Button>
      </div>
    );
  }
}

const TABS: Record<TabName, ReactElement> = {
  Volatility: <VolatilityTab />,
  Chain: <ChainTab />,
  Pricer: <PricerTab />,
  Backtest: <BacktestTab />,
  Help: <HelpTab />,
};

/** These tabs have no Run button at which to pick up edits to the cells, so they do it when opened. */
const LIVE_DATA: Partial<Record<TabName, readonly TableKind[]>> = {
  Volatility: ["prices"],
  Chain: TABLE_KINDS,
  Pricer: ["prices"],
};

export function App(): ReactElement {
  const { data, sampleRunner } = useServices();
  const [current, setCurrent] = useState<TabName>(TAB_NAMES[0]);
  // A tab that has been opened stays alive out of sight, with its results and any run in progress.
  const [opened, setOpened] = useState<ReadonlySet<TabName>>(new Set([current]));

  function open(name: TabName): void {
    sampleRunner.dismiss();
    setCurrent(name);
    setOpened(new Set([...opened, name]));
    for (const kind of LIVE_DATA[name] ?? []) data[kind].catchUp();
  }

  return (
    <OpenTabContext.Provider value={open}>
      <header className="tabs">
        <h1>rangevol</h1>
        <TabBar current={current} onOpen={open} />
      </header>
      <main>
        <Notices />
        {TAB_NAMES.filter((name) => opened.has(name)).map((name) => (
          <div key={name} className="panel" role="tabpanel" aria-label={name} hidden={name !== current}>
            <CrashGuard>{TABS[name]}</CrashGuard>
          </div>
        ))}
      </main>
    </OpenTabContext.Provider>
  );
}
