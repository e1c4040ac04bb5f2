import type { Book } from "../book";
import type { Dispatcher } from "../dispatcher";
import { ExcelFailure } from "../faults";
import type { ResultRow } from "../function-results";
import type { Remote } from "../protocol";
import { parseRect, rectAt } from "../rect";
import { serial } from "../values";
import { rangeApi, type RangeApi } from "./range";
import { tableApi } from "./table";
import { sheetApi } from "./worksheet";

/** The runtime's feature that sends results every 200 ms, not every 500. */
const SHORT_INTERVAL = 2;

function sheetsApi(book: Book): Remote {
  return {
    type: "WorksheetCollection",
    items: () => book.sheets.map((sheet) => sheetApi(book, sheet)),
    open: {
      GetItem: (key: string) => sheetApi(book, book.sheet(key)),
      GetItemOrNullObject: (key: string) => (book.findSheet(key) ? sheetApi(book, book.sheet(key)) : null),
      Add: (name: string) => {
        book.admitWrite(book);
        return sheetApi(book, book.addSheet(name));
      },
    },
  };
}

function tablesApi(book: Book): Remote {
  return {
    type: "TableCollection",
    items: () => book.tables.map(({ sheet, table }) => tableApi(book, sheet, table)),
    open: {
      GetItem: (name: string) => {
        const found = book.findTable(name);
        if (!found) throw new ExcelFailure("ItemNotFound", `There is no table ${name}.`);
        return tableApi(book, found.sheet, found.table);
      },
    },
  };
}

function functionsApi(book: Book): Remote {
  const result = (value: number): Remote => ({ type: "FunctionResult", get: { Value: () => value } });
  return {
    type: "Functions",
    open: {
      Date: (year: number, month: number, day: number) => result(serial(year, month, day, book.date1904)),
      CountA: ([{ sheet, rect }]: RangeApi[]) => {
        const used = sheet.used(rect);
        const cells = used ? sheet.valuesIn(used).flat() : [];
        return result(cells.filter((value) => value !== null).length);
      },
    },
  };
}

function customFunctionsApi(dispatcher: Dispatcher): Remote {
  return {
    type: "CustomFunctions",
    call: {
      _SetOsfControlContainerReadyForCustomFunctions: () => dispatcher.markReady(),
      _GetEnabledFeatures: () => [SHORT_INTERVAL],
      SetInvocationArrayResults: (rows: ResultRow[]) => dispatcher.receive(rows),
    },
  };
}

export function workbookApi(book: Book, dispatcher: Dispatcher): Remote {
  return {
    type: "Workbook",
    open: {
      "Microsoft.ExcelServices.CustomFunctions": () => customFunctionsApi(dispatcher),
      "Microsoft.InternalService.AddinInternalService": () => ({
        type: "AddinInternalService",
        call: { NotifyActionHandlerReady: () => undefined },
      }),
      Application: () => ({ type: "Application", get: { CalculationMode: () => "Automatic" } }),
      Protection: () => ({ type: "WorkbookProtection", get: { Protected: () => book.protected } }),
      Worksheets: () => sheetsApi(book),
      Tables: () => tablesApi(book),
      Functions: () => functionsApi(book),
      GetSelectedRange: () => {
        const { sheet, address } = book.selection;
        if (address.includes(",")) throw new ExcelFailure("InvalidSelection", "The selection is invalid.");
        return rangeApi(book, sheet, parseRect(address));
      },
      GetActiveCell: () => {
        const { top, left } = parseRect(book.selection.address.split(",")[0]);
        return rangeApi(book, book.selection.sheet, rectAt(top, left));
      },
    },
  };
}
