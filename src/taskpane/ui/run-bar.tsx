import { Button } from "@fluentui/react-components";
import { Play16Filled } from "@fluentui/react-icons/svg/play";
import { useEffect, type ReactElement } from "react";
import { useServices } from "../services";
import type { Runner, Stage } from "../state/runner";
import { RunStatus } from "./run-status";
import { useBusy } from "./use-runner";

interface Props {
  label: string;
  runner: Runner;
  /** Data is being read, which holds the button back. */
  waiting: boolean;
  work: (stage: Stage) => Promise<void>;
}

/** A tab's main button with its progress. It stays in view while the form above it scrolls. */
export function RunBar({ label, runner, waiting, work }: Props): ReactElement {
  const { preferences } = useServices();
  const busy = useBusy(runner);
  // A complaint goes as soon as the user sets about its cause.
  useEffect(() => preferences.subscribe(runner.dismiss), [preferences, runner]);
  useEffect(() => {
    if (waiting) runner.dismiss();
  }, [waiting, runner]);
  return (
    <div className="run-bar stack tight">
      <Button
        appearance="primary"
        icon={<Play16Filled />}
        disabledFocusable={busy || waiting}
        onClick={() => runner.run(work)}
      >
        {label}
      </Button>
      <RunStatus runner={runner} />
    </div>
  );
}
