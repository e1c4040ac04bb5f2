import type { ReactElement } from "react";
import type { TableKind } from "../../core/errors";
import { Welcome } from "./sample";
import { SourceCard } from "./source-card";

/** The head of a tab that answers as soon as its one table is chosen. */
export function DataLine({ kind }: { kind: TableKind }): ReactElement {
  return (
    <div className="page-wide">
      <Welcome />
      <div className="section data-line">
        <SourceCard kind={kind} compact />
      </div>
    </div>
  );
}
