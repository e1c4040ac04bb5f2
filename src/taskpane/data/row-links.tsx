import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useServices, useSlot } from "../services";
import { useStore } from "../state/store";
import { useRunner } from "../ui/use-runner";
import type { DataKind } from "./kinds";

const ROW_MENTION = /(\brows? \d+(?:,\d{3})*)/i;

interface Props {
  text: string;
  data: DataKind;
  /** The row that the text is about, from 1, which it may not mention, and the column in it, from 0. */
  row?: number;
  column?: number;
}

/** A message in which each "row N" selects that row in the workbook. For a file it is plain text. */
export function RowLinks({ text, data, row, column }: Props): ReactElement {
  const { workbook } = useServices();
  const { source } = useSlot(data);
  const [runner] = useRunner();
  const { problem } = useStore(runner);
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
          <Link key={index} as="button" inline className="text-link" onClick={() => select(part)}>
            {part}
          </Link>
        ),
      )}
      {problem && (
        <p className="loss" role="alert">
          {problem.message}
        </p>
      )}
    </>
  );
}
