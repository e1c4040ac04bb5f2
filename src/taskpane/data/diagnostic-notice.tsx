import type { ReactElement } from "react";
import type { Diagnostic } from "../../core/diagnostic";
import type { TableKind } from "../../core/errors";
import { useRunner } from "../state/runner";
import { useStore } from "../state/store";
import { TextLink } from "../ui/buttons";
import { Notice, type Tone } from "../ui/notice";
import { useDataSource, useServices } from "./services";

const ROW_MENTION = /(\brows? \d+(?:,\d{3})*)/i;

interface Props {
  text: string;
  data: TableKind;
  /** The row that the text is about, from 1, which it may not mention, and the column in it, from 0. */
  row?: number;
  column?: number;
}

/** A message in which each "row N" selects that row in the workbook. For a file it is plain text. */
export function RowLinks({ text, data, row, column }: Props): ReactElement {
  const { workbook } = useServices();
  const { source } = useDataSource(data);
  const [runner] = useRunner();
  const { error } = useStore(runner);
  const parts = (row && !ROW_MENTION.test(text) ? `Row ${row}: ${text}` : text).split(ROW_MENTION);
  if (!workbook || !source) return <>{parts.join("")}</>;

  const select = (mention: string): void => {
    const named = Number(mention.replace(/\D/g, ""));
    const place = named === row && column !== undefined ? column + 1 : undefined;
    void runner.run(() => workbook.selectCell(source, named, place));
  };
  return (
    <>
      {parts.map((part, index) =>
        index % 2 === 0 ? (
          part
        ) : (
          <TextLink key={index} onClick={() => select(part)}>
            {part}
          </TextLink>
        ),
      )}
      {error && (
        <p className="loss" role="alert">
          {error.message}
        </p>
      )}
    </>
  );
}

/** `tone` overrides the severity, as for a refusal that spoils only one figure among many. */
export function DiagnosticNotice({
  diagnostic,
  tone,
}: {
  diagnostic: Diagnostic;
  tone?: Tone;
}): ReactElement {
  const { severity, message, table, row, column } = diagnostic;
  return (
    <Notice tone={tone ?? severity}>
      {table ? <RowLinks text={message} data={table} row={row} column={column} /> : message}
    </Notice>
  );
}

export function Warnings({ warnings }: { warnings: readonly Diagnostic[] }): ReactElement {
  return (
    <>
      {warnings.map((warning) => (
        <DiagnosticNotice key={warning.message} diagnostic={warning} />
      ))}
    </>
  );
}
