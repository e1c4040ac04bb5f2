import { MAX_COLUMNS, MAX_ROWS } from "../../tables/cells/cells";

/** A rectangle of cells. `top` and `left` count from 0. */
export interface Area {
  top: number;
  left: number;
  rows: number;
  columns: number;
}

export function cellAt(top: number, left: number): Area {
  return { top, left, rows: 1, columns: 1 };
}

export function rangeOf(sheet: Excel.Worksheet, { top, left, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(top, left, rows, columns);
}

export function withoutSheet(address: string): string {
  return address.slice(address.lastIndexOf("!") + 1);
}

/** Reads "B7", "A1:E9", "A:E" or "3:7". */
export function areaOf(address: string): Area {
  const [first, last = first] = withoutSheet(address)
    .split(":")
    .map((corner) => ({
      row: Number(corner.replace(/\D/g, "")),
      column: [...corner.replace(/[^A-Z]/g, "")].reduce(
        (sum, letter) => sum * 26 + parseInt(letter, 36) - 9,
        0,
      ),
    }));
  const [top, left] = [(first.row || 1) - 1, (first.column || 1) - 1];
  return { top, left, rows: (last.row || MAX_ROWS) - top, columns: (last.column || MAX_COLUMNS) - left };
}

export function columnName(index: number): string {
  let name = "";
  for (let rest = index + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    name = String.fromCharCode(65 + ((rest - 1) % 26)) + name;
  }
  return name;
}

export function addressOf({ top, left, rows, columns }: Area, anchor: "" | "$" = ""): string {
  const corner = (row: number, column: number) => `${anchor}${columnName(column)}${anchor}${row + 1}`;
  const first = corner(top, left);
  return rows * columns === 1 ? first : `${first}:${corner(top + rows - 1, left + columns - 1)}`;
}

export function fitsSheet({ top, left, rows, columns }: Area): boolean {
  return top + rows <= MAX_ROWS && left + columns <= MAX_COLUMNS;
}

/** The area and the cells that touch it. */
export function withMargin(area: Area): Area {
  const [top, left] = [Math.max(0, area.top - 1), Math.max(0, area.left - 1)];
  const rows = Math.min(MAX_ROWS, area.top + area.rows + 1) - top;
  return { top, left, rows, columns: Math.min(MAX_COLUMNS, area.left + area.columns + 1) - left };
}

export function overlaps(a: Area, b: Area): boolean {
  const rowsMeet = a.top < b.top + b.rows && b.top < a.top + a.rows;
  return rowsMeet && a.left < b.left + b.columns && b.left < a.left + a.columns;
}
