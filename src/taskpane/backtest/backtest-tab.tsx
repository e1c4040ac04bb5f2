import { useEffect, useState, type ReactElement } from "react";
import { SourceCard } from "../data/source-card";
import { useServices } from "../services";
import { Welcome } from "../setup/welcome";
import type { Stage } from "../state/runner";
import { FreshResults } from "../ui/fresh-results";
import { RunBar } from "../ui/run-bar";
import { Section } from "../ui/section";
import { useRunner } from "../ui/use-runner";
import { Results } from "./results";
import { runBacktest, type Run } from "./run";
import { SettingsForm } from "./settings-form";
import { isSame, useStudy } from "./study";

export function BacktestTab(): ReactElement {
  const { engine } = useServices();
  const { errors, study, loading, prepare } = useStudy();
  const [runner] = useRunner();
  const [run, setRun] = useState<Run>();
  useEffect(() => run && (() => engine.release(run.id)), [engine, run]);

  const work = async (stage: Stage): Promise<void> =>
    setRun(await runBacktest(engine, await prepare(stage), stage));
  return (
    <div className="columns">
      <div>
        <Welcome />
        <Section title="Data">
          <SourceCard kind="quotes" />
          <SourceCard kind="prices" />
        </Section>
        <Section title="Settings">
          <SettingsForm errors={errors} />
        </Section>
        <RunBar label="Run backtest" runner={runner} waiting={loading} work={work} />
      </div>
      {run && (
        <FreshResults key={run.id} label="Backtest results" outdated={!isSame(study, run.study)}>
          <Results run={run} />
        </FreshResults>
      )}
    </div>
  );
}
