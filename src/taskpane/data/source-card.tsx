import { Button } from "@fluentui/react-components";
import { ArrowClockwise16Regular } from "@fluentui/react-icons/svg/arrow-clockwise";
import { Dismiss16Regular } from "@fluentui/react-icons/svg/dismiss";
import { useId, useRef, type ReactElement } from "react";
import { useServices, useSlot } from "../services";
import { KeepingDates } from "../ui/keeping-dates";
import { Notice } from "../ui/notice";
import { RunStatus } from "../ui/run-status";
import { ColumnPicker } from "./column-picker";
import { FindingList } from "./finding-list";
import { DATA_TITLES, type DataKind } from "./kinds";
import { ProblemNotice } from "./problem-notice";
import { SourceButtons } from "./source-buttons";

const WANTED: Record<DataKind, string> = {
  quotes: "Rows of date, expiry, strike, bid and ask.",
  prices: "Rows of date, open, high, low and close.",
  rates: "Dates and rates, in place of the single rate.",
};

function Tool({ label, icon, onClick }: { label: string; icon: ReactElement; onClick: () => void }) {
  return (
    <Button size="small" appearance="subtle" icon={icon} aria-label={label} title={label} onClick={onClick} />
  );
}

/** Chooses one kind of data, and shows what was understood of it. */
export function SourceCard({ kind }: { kind: DataKind }): ReactElement {
  const slot = useServices().data[kind];
  const { label, source, held, dataset, understanding, problem, droppedCorrections } = useSlot(kind);
  const titleId = useId();
  const title = useRef<HTMLHeadingElement>(null);
  const remove = (): void => {
    slot.clear();
    title.current?.focus();
  };
  return (
    <div className="card stack tight" role="group" aria-labelledby={titleId}>
      <div className="card-head">
        <h3 id={titleId} ref={title} tabIndex={-1}>
          {DATA_TITLES[kind]}
        </h3>
        {source && <Tool label="Read again" icon={<ArrowClockwise16Regular />} onClick={slot.reload} />}
        {label && <Tool label="Remove" icon={<Dismiss16Regular />} onClick={remove} />}
      </div>
      <div aria-live="polite">
        {label && <p className="source-name">{label}</p>}
        <p className="note">
          {!label && WANTED[kind]}
          {label && !held && "Not read yet."}
          {understanding && <KeepingDates text={understanding.facts.join(", ")} />}
        </p>
      </div>
      <SourceButtons slot={slot} />
      <RunStatus runner={slot.runner} />
      {problem && <ProblemNotice problem={problem} />}
      {droppedCorrections && (
        <Notice tone="warning">The columns have moved, so your corrections were undone.</Notice>
      )}
      {understanding?.warnings.map((message) => (
        <ProblemNotice key={message} tone="warning" problem={{ message, data: kind }} />
      ))}
      <ColumnPicker slot={slot} />
      {kind === "prices" && dataset && <FindingList prices={dataset} />}
    </div>
  );
}
