import { Tab, TabList } from "@fluentui/react-components";
import { QuestionCircle20Regular } from "@fluentui/react-icons/svg/question-circle";
import { useState, type ReactElement } from "react";
import { BacktestTab } from "../backtest/backtest-tab";
import { PricerTab } from "../pricer/pricer-tab";
import { useServices } from "../services";
import { HelpTab } from "../setup/help-tab";
import { useStore } from "../state/store";
import { SweepTab } from "../sweep/sweep-tab";
import { Notice } from "../ui/notice";
import { VolatilityTab } from "../volatility/volatility-tab";
import { CrashGuard } from "./crash-guard";

const TABS = {
  Backtest: <BacktestTab />,
  Sweep: <SweepTab />,
  Volatility: <VolatilityTab />,
  Pricer: <PricerTab />,
  Help: <HelpTab />,
};
type TabName = keyof typeof TABS;
const NAMES = Object.keys(TABS) as TabName[];

export function App(): ReactElement {
  const { saving, data, sampleRunner } = useServices();
  const { notice } = useStore(saving);
  const [current, setCurrent] = useState<TabName>("Backtest");
  // A tab that has been opened stays alive out of sight, with its results and any run in progress.
  const [opened, setOpened] = useState<ReadonlySet<TabName>>(new Set([current]));

  function open(name: TabName): void {
    sampleRunner.dismiss();
    setCurrent(name);
    setOpened(new Set([...opened, name]));
    // These two have no Run button at which to pick up edits to the cells.
    if (name === "Volatility" || name === "Pricer") data.prices.catchUp();
  }

  return (
    <>
      <header className="tabs">
        <h1 className="unseen">rangevol</h1>
        <TabList size="small" selectedValue={current} onTabSelect={(_, { value }) => open(value as TabName)}>
          {NAMES.map((name) =>
            name === "Help" ? (
              <Tab
                key={name}
                value={name}
                className="last-tab"
                aria-label={name}
                title={name}
                icon={<QuestionCircle20Regular />}
              />
            ) : (
              <Tab key={name} value={name}>
                {name}
              </Tab>
            ),
          )}
        </TabList>
      </header>
      <main>
        {notice && (
          <div className="section">
            <Notice tone="warning">{notice}</Notice>
          </div>
        )}
        {NAMES.filter((name) => opened.has(name)).map((name) => (
          <div key={name} className="panel" role="tabpanel" aria-label={name} hidden={name !== current}>
            <CrashGuard>{TABS[name]}</CrashGuard>
          </div>
        ))}
      </main>
    </>
  );
}
