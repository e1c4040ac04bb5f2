import { ExcelFailure } from "./faults";

export const ROWS = 1_048_576;
export const COLUMNS = 16_384;

/** Inclusive bounds, counted from 0. */
export interface Rect {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const EVERYWHERE: Rect = { top: 0, left: 0, bottom: ROWS - 1, right: COLUMNS - 1 };

export const heightOf = (rect: Rect): number => rect.bottom - rect.top + 1;
export const widthOf = (rect: Rect): number => rect.right - rect.left + 1;

export function rectAt(top: number, left: number, height = 1, width = 1): Rect {
  return { top, left, bottom: top + height - 1, right: left + width - 1 };
}

export function fits({ top, left, bottom, right }: Rect): boolean {
  const ordered = top >= 0 && left >= 0 && bottom >= top && right >= left;
  return ordered && bottom < ROWS && right < COLUMNS && [top, left, bottom, right].every(Number.isInteger);
}

export function onSheet(rect: Rect): Rect {
  if (!fits(rect)) throw new ExcelFailure("InvalidArgument", `No such range: ${JSON.stringify(rect)}`);
  return rect;
}

export function overlap(a: Rect, b: Rect): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

export function holds(rect: Rect, row: number, column: number): boolean {
  return row >= rect.top && row <= rect.bottom && column >= rect.left && column <= rect.right;
}

export function bounding(a: Rect, b: Rect): Rect {
  return {
    top: Math.min(a.top, b.top),
    left: Math.min(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
  };
}

export function mapRect<T>(rect: Rect, cell: (row: number, column: number) => T): T[][] {
  const rows: T[][] = [];
  for (let row = rect.top; row <= rect.bottom; row++) {
    const cells: T[] = [];
    for (let column = rect.left; column <= rect.right; column++) cells.push(cell(row, column));
    rows.push(cells);
  }
  return rows;
}

/** "B2", "$A$1:$E$9", "A:E" or "3:7". */
export function parseRect(address: string): Rect {
  const corners = address.split(":").map((corner) => {
    const match = /^\$?([A-Z]{1,3})?\$?(\d+)?$/.exec(corner.toUpperCase());
    if (!match || !corner) throw new ExcelFailure("InvalidArgument", `No such address: ${address}`);
    const [, letters, digits] = match;
    const rect = { ...EVERYWHERE };
    if (letters) rect.left = rect.right = [...letters].reduce((n, c) => n * 26 + c.charCodeAt(0) - 64, 0) - 1;
    if (digits) rect.top = rect.bottom = Number(digits) - 1;
    return rect;
  });
  return onSheet(corners.reduce(bounding));
}

function letters(column: number): string {
  return (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function showRect(rect: Rect): string {
  if (widthOf(rect) === COLUMNS) return `${rect.top + 1}:${rect.bottom + 1}`;
  if (heightOf(rect) === ROWS) return `${letters(rect.left)}:${letters(rect.right)}`;
  const [first, last] = [letters(rect.left) + (rect.top + 1), letters(rect.right) + (rect.bottom + 1)];
  return first === last ? first : `${first}:${last}`;
}
