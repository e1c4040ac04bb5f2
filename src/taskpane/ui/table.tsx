import { ArrowDown12Regular } from "@fluentui/react-icons/svg/arrow-down";
import { ArrowUp12Regular } from "@fluentui/react-icons/svg/arrow-up";
import type { ReactElement, ReactNode } from "react";

export interface TableColumn {
  label: string;
  numeric?: boolean;
}

export interface Sort {
  column: number;
  descending: boolean;
}

interface Props {
  label: string;
  columns: TableColumn[];
  rows: ReactNode[][];
  sort?: Sort;
  /** Makes each heading a button. */
  onSort?: (sort: Sort) => void;
}

/** Scrolls sideways, by keyboard too, when it is wider than the pane. */
export function Table({ label, columns, rows, sort, onSort }: Props): ReactElement {
  const align = (column: number): string => (columns[column].numeric ? "numeric" : "");
  const heading = ({ label }: TableColumn, column: number): ReactElement => {
    const order = sort?.column !== column ? undefined : sort.descending ? "descending" : "ascending";
    return (
      <th key={label} scope="col" className={align(column)} aria-sort={order}>
        {onSort ? (
          <button type="button" onClick={() => onSort({ column, descending: order === "ascending" })}>
            {label}
            {order && (order === "ascending" ? <ArrowUp12Regular /> : <ArrowDown12Regular />)}
          </button>
        ) : (
          label
        )}
      </th>
    );
  };
  return (
    <div className="scroller" role="group" aria-label={label} tabIndex={0}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>{columns.map(heading)}</tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} className={align(column)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
