import { badInput } from "../../core/errors";
import type { Job } from "../state/runner";
import type { Choice, Source } from "../state/source";
import { addressOf, areaOf, rangeOf, withoutSheet, type Area } from "./area";
import { request } from "./request";
import type { Contents } from "./workbook";

const VISIBLE = "Visible";
const isOneCell = (address: string) => !address.includes(":");
const isGone = (what: string) => `This workbook has no ${what} any more. Choose the data again.`;

export function listContents(): Promise<Contents> {
  return request(async (context) => {
    const worksheets = context.workbook.worksheets.load("items/name, items/visibility");
    const tables = context.workbook.tables.load("items/name");
    await context.sync();
    const homes = tables.items.map((table) => table.worksheet.load("name"));
    await context.sync();
    const sheets = worksheets.items
      .filter((sheet) => sheet.visibility === VISIBLE)
      .map((sheet) => sheet.name);
    const placed = tables.items.map(({ name }, index) => ({ name, sheet: homes[index].name }));
    return { sheets, tables: placed.filter(({ sheet }) => sheets.includes(sheet)) };
  });
}

export function selectionChoice(): Promise<Choice> {
  const selectOneBlock = "Select one block of cells, or a single cell inside it, then try again.";
  return request<Choice>(
    async (context) => {
      const selection = context.workbook.getSelectedRange().load("address");
      const sheet = selection.worksheet.load("name");
      const tables = selection.getTables(false).load("items/name");
      await context.sync();
      const picked = withoutSheet(selection.address);
      const [table] = tables.items;
      if (table && isOneCell(picked)) return { kind: "table", table: table.name };
      return { kind: "selection", sheet: sheet.name, picked };
    },
    {},
    { InvalidSelection: selectOneBlock, InvalidOperation: selectOneBlock, ItemNotFound: selectOneBlock },
  );
}

export function sourceAt(choice: Exclude<Choice, { kind: "table" }>, area: Area): Source {
  const address = addressOf(area);
  const reference = `'${choice.sheet.replaceAll("'", "''")}'!${addressOf(area, "$")}`;
  return { ...choice, address, reference, label: `${choice.sheet}!${address}` };
}

function locateTable(name: string, job?: Job): Promise<Source> {
  return request<Source>(
    async (context) => {
      const table = context.workbook.tables.getItem(name).load("name, showHeaders, showTotals");
      const sheet = table.worksheet.load("name");
      const range = table.getRange().load("address");
      await context.sync();
      // A row of totals would pass for one more bar or quote.
      const area = areaOf(range.address);
      if (table.showTotals) area.rows--;
      const part = !table.showHeaders ? "#Data" : table.showTotals ? "[#Headers],[#Data]" : "#All";
      return {
        kind: "table",
        table: table.name,
        sheet: sheet.name,
        address: addressOf(area),
        reference: `${table.name}[${part}]`,
        label: `Table ${table.name}`,
      };
    },
    job,
    { ItemNotFound: isGone(`table "${name}"`) },
  );
}

/** Where a choice's cells are now. */
export function locate(choice: Choice, job?: Job): Promise<Source> {
  if (choice.kind === "table") return locateTable(choice.table, job);
  const picked = choice.kind === "selection" ? choice.picked : undefined;
  return request(
    async (context) => {
      const chosen = context.workbook.worksheets.getItem(choice.sheet).getRange(picked);
      const bounds = picked && isOneCell(picked) ? chosen.getSurroundingRegion() : chosen;
      const used = bounds.getUsedRangeOrNullObject(true).load("address");
      await context.sync();
      if (!used.isNullObject) return sourceAt(choice, areaOf(used.address));
      const place = picked ? `${choice.sheet}!${picked}` : `The sheet "${choice.sheet}"`;
      throw badInput(`${place} is empty. Choose the cells that hold the data.`);
    },
    job,
    { ItemNotFound: isGone(`sheet "${choice.sheet}"`), InvalidArgument: isGone(`range ${picked}`) },
  );
}

export function selectCell(source: Source, row: number, column?: number): Promise<void> {
  const { top, left, columns } = areaOf(source.address);
  const target = {
    top: top + row - 1,
    left: left + (column ?? 1) - 1,
    rows: 1,
    columns: column ? 1 : columns,
  };
  return request(
    async (context) => {
      const sheet = context.workbook.worksheets.getItem(source.sheet).load("visibility");
      await context.sync();
      if (sheet.visibility !== VISIBLE) {
        throw badInput(`The sheet "${source.sheet}" is hidden. Unhide it to see ${addressOf(target)}.`);
      }
      sheet.activate();
      rangeOf(sheet, target).select();
      await context.sync();
    },
    {},
    { ItemNotFound: isGone(`sheet "${source.sheet}"`) },
  );
}
