import type { Book } from "../book";
import { ExcelFailure, Violation } from "../faults";
import type { Remote } from "../protocol";
import { heightOf, overlap, parseRect, showRect } from "../rect";
import type { Sheet, Table } from "../sheet";
import { rangeApi, type RangeApi } from "./range";
import { sheetApi } from "./worksheet";

export function tableApi(book: Book, sheet: Sheet, table: Table): Remote {
  return {
    type: "Table",
    id: table.name,
    get: { Name: () => table.name, ShowHeaders: () => true, ShowTotals: () => table.showTotals },
    set: {
      Style: (style: string) => {
        book.admitWrite(sheet);
        table.style = style;
      },
    },
    open: {
      Worksheet: () => sheetApi(book, sheet),
      GetRange: () => rangeApi(book, sheet, parseRect(table.address)),
    },
  };
}

export function addTable(book: Book, sheet: Sheet, { rect }: RangeApi, hasHeaders: boolean): Remote {
  book.admitWrite(sheet);
  if (!hasHeaders || heightOf(rect) < 2) throw new Violation("Excel would move cells to make this table.");
  if (sheet.tables.some((table) => overlap(parseRect(table.address), rect))) {
    throw new ExcelFailure("InvalidOperation", "A table can't overlap another table.");
  }
  let number = 1;
  while (book.findTable(`Table${number}`)) number++;
  return tableApi(book, sheet, sheet.addTable(`Table${number}`, showRect(rect)));
}
