import { Button } from "@fluentui/react-components";
import { ArrowClockwise16Regular } from "@fluentui/react-icons/svg/arrow-clockwise";
import { ChevronUp16Regular } from "@fluentui/react-icons/svg/chevron-up";
import { Dismiss16Regular } from "@fluentui/react-icons/svg/dismiss";
import { useEffect, useId, useRef, useState, type ReactElement } from "react";
import { flushSync } from "react-dom";
import type { TableKind } from "../../core/errors";
import { useStore } from "../state/store";
import { IconButton } from "../ui/buttons";
import { ChoiceField } from "../ui/fields";
import { KeepingDates } from "../ui/keeping-dates";
import { Notice } from "../ui/notice";
import { ColumnPicker } from "./column-picker";
import { DATA_TITLES } from "./data-source";
import { DiagnosticList } from "./diagnostic-list";
import { DiagnosticNotice } from "./diagnostic-notice";
import { RunStatus } from "./run-status";
import { useDataSource, useServices } from "./services";
import { SourceButtons } from "./source-buttons";

const WANTED: Record<TableKind, string> = {
  quotes: "Rows of date, expiry, strike, bid and ask, in one file or many.",
  prices: "Rows of date, open, high, low and close. A ticker column, or several files, gives a watchlist.",
  rates: "Dates and rates, in place of the single rate.",
};

interface Props {
  kind: TableKind;
  /** Once the data is read, the card shrinks to a line that unfolds, and leaves its findings to the tab. */
  compact?: boolean;
}

/** Chooses one kind of data, and shows what was understood of it. */
export function SourceCard({ kind, compact }: Props): ReactElement {
  const dataSource = useServices().data[kind];
  const { label, source, sheets, held, dataset, summary, error, droppedCorrections } = useDataSource(kind);
  const titleId = useId();
  const title = useRef<HTMLHeadingElement>(null);
  const remove = (): void => {
    dataSource.clear();
    title.current?.focus();
  };
  const run = useStore(dataSource.runner);
  // It stays unfolded while the user works on the same data, and folds again when other data is chosen.
  const [unfoldedFor, setUnfoldedFor] = useState<string>();
  const canFold = compact && summary && !run.error && !droppedCorrections;
  const isFolded = canFold && unfoldedFor !== label;
  const opener = useRef<HTMLButtonElement>(null);
  // The button that chose the data has gone, and the keyboard must not be sent back to the top with it.
  useEffect(() => {
    if (isFolded && document.hasFocus() && document.activeElement === document.body) opener.current?.focus();
  }, [isFolded]);
  const readAgain = source && (
    <IconButton label="Read again" icon={<ArrowClockwise16Regular />} onClick={dataSource.reload} />
  );
  if (isFolded) {
    const unfold = (): void => {
      flushSync(() => setUnfoldedFor(label));
      title.current?.focus();
    };
    return (
      <div className="stack tight" role="group" aria-label={DATA_TITLES[kind]}>
        <div className="source-line">
          <span className="source-name" title={label}>
            {label}
          </span>
          <span className="note">
            {sheets && sheets.all.length > 1 ? `Sheet ${sheets.chosen}` : summary.facts[0]}
          </span>
          {readAgain}
          <Button ref={opener} size="small" appearance="subtle" onClick={unfold}>
            Change
          </Button>
        </div>
        <RunStatus runner={dataSource.runner} />
      </div>
    );
  }
  return (
    <div className="card stack tight" role="group" aria-labelledby={titleId}>
      <div className="card-head">
        <h3 id={titleId} ref={title} tabIndex={-1}>
          {DATA_TITLES[kind]}
        </h3>
        {readAgain}
        {label && <IconButton label="Remove" icon={<Dismiss16Regular />} onClick={remove} />}
        {canFold && (
          <IconButton label="Fold" icon={<ChevronUp16Regular />} onClick={() => setUnfoldedFor(undefined)} />
        )}
      </div>
      <div aria-live="polite">
        {label && <p className="source-name">{label}</p>}
        <p className="note">
          {!label && WANTED[kind]}
          {label && !held && "Not read yet."}
          {summary && <KeepingDates text={summary.facts.join(", ")} />}
          {summary?.tickers &&
            !compact &&
            (dataset?.ticker ? `, of which ${dataset.ticker} is open` : ". Open one on the Volatility tab.")}
        </p>
      </div>
      <SourceButtons dataSource={dataSource} />
      {sheets && sheets.all.length > 1 && (
        <ChoiceField
          label="Sheet of the file"
          value={sheets.chosen}
          choices={sheets.all.map((name) => ({ value: name, label: name }))}
          onChange={(sheet) =>
            void dataSource.runner.run((stage) =>
              dataSource.takeFiles({ files: [sheets.file], sheet }, stage),
            )
          }
        />
      )}
      <RunStatus runner={dataSource.runner} />
      {error && <DiagnosticNotice diagnostic={error} />}
      {droppedCorrections && (
        <Notice tone="warning">The columns have moved, so your corrections were undone.</Notice>
      )}
      {summary?.warnings.map((message) => (
        <DiagnosticNotice key={message} diagnostic={{ severity: "warning", message, table: kind }} />
      ))}
      <ColumnPicker dataSource={dataSource} />
      {kind === "prices" && !compact && dataset && (!summary?.tickers || dataset.ticker) && (
        <DiagnosticList prices={dataset} />
      )}
    </div>
  );
}
