import { Button } from "@fluentui/react-components";
import { ArrowDownload16Regular } from "@fluentui/react-icons/svg/arrow-download";
import { TableAdd16Regular } from "@fluentui/react-icons/svg/table-add";
import type { ReactElement } from "react";
import { useServices } from "../services";
import { download } from "../ui/download";
import { RunStatus } from "../ui/run-status";
import { useRunner } from "../ui/use-runner";
import type { Workbook } from "../workbook/workbook";
import { reportOf } from "./report";
import type { Run } from "./run";

export function Exports({ run }: { run: Run }): ReactElement {
  const { engine, workbook } = useServices();
  const [runner, busy] = useRunner();
  const write = (book: Workbook): Promise<void> =>
    runner.run(async (stage) => {
      const report = await reportOf(engine, run, stage("Gathering the trades"));
      return `Written to the new sheet ${await book.writeReport(report, stage("Writing the sheet"))}.`;
    });
  const save = (): Promise<void> =>
    runner.run(async (stage) =>
      download("rangevol-trades.csv", await engine.call("csv", run.id, stage("Gathering the trades"))),
    );
  return (
    <>
      <div className="actions">
        {workbook && (
          <Button
            size="small"
            icon={<TableAdd16Regular />}
            disabledFocusable={busy}
            onClick={() => write(workbook)}
          >
            Write to a new sheet
          </Button>
        )}
        <Button size="small" icon={<ArrowDownload16Regular />} disabledFocusable={busy} onClick={save}>
          Export CSV
        </Button>
      </div>
      <RunStatus runner={runner} />
    </>
  );
}
