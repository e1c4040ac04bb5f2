import { Button } from "@fluentui/react-components";
import { Play16Filled } from "@fluentui/react-icons/svg/play";
import type { ReactElement } from "react";
import type { Runner, Stage } from "../state/runner";
import { RunStatus } from "./run-status";
import { useBusy } from "./use-runner";

interface Props {
  label: string;
  runner: Runner;
  /** Holds the button back. */
  waiting: boolean;
  work: (stage: Stage) => Promise<void>;
}

/** A tab's main button with its progress. It stays in view while the form above it scrolls. */
export function RunBar({ label, runner, waiting, work }: Props): ReactElement {
  const busy = useBusy(runner);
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
