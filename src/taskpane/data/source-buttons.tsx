import { Button } from "@fluentui/react-components";
import { ChevronDown12Regular } from "@fluentui/react-icons/svg/chevron-down";
import { useEffect, useRef, useState, type ChangeEvent, type ReactElement } from "react";
import type { Stage } from "../state/runner";
import type { Source } from "../state/source";
import { cancellable, stopIfCancelled } from "../workbook/job";
import type { Contents, Workbook } from "../workbook/workbook";
import type { DataSource } from "./data-source";
import { useServices } from "./services";

interface Props {
  workbook: Workbook;
  contents: Contents;
  onChoose: (find: () => Promise<Source>) => void;
  onClose: () => void;
}

/** The workbook's sheets and tables, to choose among. It takes the focus, and Escape closes it. */
function ContentsList({ workbook, contents, onChoose, onClose }: Props): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => list.current?.querySelector("button")?.focus(), []);
  const group = (title: string, names: string[], find: (name: string) => Promise<Source>) =>
    names.length > 0 && (
      <div role="group" aria-label={title}>
        <p className="note">{title}</p>
        {names.map((name) => (
          <Button key={name} size="small" appearance="subtle" onClick={() => onChoose(() => find(name))}>
            {name}
          </Button>
        ))}
      </div>
    );
  return (
    <div ref={list} className="contents" onKeyDown={({ key }) => key === "Escape" && onClose()}>
      {group("Sheets", contents.sheets, workbook.sheetSource)}
      {group(
        "Tables",
        contents.tables.map(({ name }) => name),
        workbook.tableSource,
      )}
    </div>
  );
}

/** Excel's request cannot be called back, but its answer can be ignored. */
async function ask<Answer>(stage: Stage, question: () => Promise<Answer>): Promise<Answer> {
  const job = stage("Asking Excel");
  const answer = await cancellable(question(), job);
  stopIfCancelled(job);
  return answer;
}

function FileButton({ dataSource }: { dataSource: DataSource }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const open = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const files = Array.from(target.files ?? []);
    if (files.length > 0) void dataSource.runner.run((stage) => dataSource.takeFiles({ files }, stage));
    // So that the same file can be chosen again after it has been mended.
    target.value = "";
  };
  return (
    <>
      <Button size="small" title="CSV or .xlsx, plain, .gz or .zip" onClick={() => input.current?.click()}>
        Open file
      </Button>
      <input ref={input} type="file" multiple={dataSource.kind !== "rates"} hidden onChange={open} />
    </>
  );
}

function WorkbookButtons({
  dataSource,
  workbook,
}: {
  dataSource: DataSource;
  workbook: Workbook;
}): ReactElement {
  const [contents, setContents] = useState<Contents>();
  const opener = useRef<HTMLButtonElement>(null);
  const list = (): Promise<void> =>
    dataSource.runner.run(async (stage) => setContents(await ask(stage, workbook.contents)));
  const close = (): void => {
    setContents(undefined);
    if (contents) opener.current?.focus();
  };
  const choose = (find: () => Promise<Source>): void => {
    close();
    void dataSource.runner.run((stage) => dataSource.takeSource(ask(stage, find), stage));
  };
  return (
    <>
      <div className="actions tight">
        <Button size="small" onClick={() => choose(workbook.selectionSource)}>
          Selection
        </Button>
        <Button
          ref={opener}
          size="small"
          icon={{ children: <ChevronDown12Regular />, className: "chevron" }}
          iconPosition="after"
          aria-expanded={Boolean(contents)}
          onClick={contents ? close : list}
        >
          Sheet or table
        </Button>
        <FileButton dataSource={dataSource} />
      </div>
      {contents && <ContentsList workbook={workbook} contents={contents} onChoose={choose} onClose={close} />}
    </>
  );
}

/** The ways to choose data: outside Excel, only a file. */
export function SourceButtons({ dataSource }: { dataSource: DataSource }): ReactElement {
  const { workbook } = useServices();
  if (workbook) return <WorkbookButtons dataSource={dataSource} workbook={workbook} />;
  return (
    <div className="actions">
      <FileButton dataSource={dataSource} />
    </div>
  );
}
