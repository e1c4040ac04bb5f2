import { attempt, badInput, RangevolError } from "../../core/errors";
import { checkDividend, type Dividend } from "../../core/options/dividends";
import { isEmptyCell, rowError, usedRows } from "../cells/body";
import { showCell, textOf, valueOf, type Grid } from "../cells/cells";
import { readDate, readNumber } from "../cells/scalars";

const COLUMNS = "the years to each ex-date, then its amount";

/** Text that is no number and no date, so that a mistyped first dividend is never passed over. */
const isLabel = (cell: unknown): boolean => /^\D+$/.test(textOf(cell));

function readRow(row: readonly unknown[]): Dividend {
  const [when, howMuch] = row.map(valueOf);
  if (typeof when === "string" && /^\d+[-/]\w+[-/]\d/.test(when) && readDate("years", when))
    throw badInput(`years is the date "${when}". Enter years, as (ex-date - today) / 365.`);
  const [years, amount] = [readNumber("years", when), readNumber("amount", howMuch)];
  if (years === undefined || amount === undefined)
    throw badInput(
      `${years === undefined ? "years" : "amount"} is blank. Give ${COLUMNS}, or clear the row.`,
    );
  checkDividend({ years, amount });
  return { years, amount };
}

const NOT_YEARS = /^(?:amount|cash)\b|\b(?:dte|(?:day|week|month)s?)\b(?!.*years)/i;
const NOT_CASH = /^(?:years?|time)\b|yield|%/i;

/** Reads two columns, with or without a header. Blank rows are passed over. */
export function readDividends(grid: Grid): Dividend[] {
  const { first, end } = usedRows(grid);
  const dividends: Dividend[] = [];
  for (let index = first; index < end; index++) {
    const row = grid[index];
    if (row.every(isEmptyCell)) continue;
    if (row.length !== 2)
      throw badInput(
        `dividends has ${row.length === 1 ? "one column" : `${row.length} columns`}. Give two: ${COLUMNS}.`,
      );
    if (index === first && row.every(isLabel)) {
      if (!NOT_YEARS.test(textOf(row[0])) && !NOT_CASH.test(textOf(row[1]))) continue;
      throw rowError(index, "dividends", `the header is ${row.map(showCell).join(", ")}. Give ${COLUMNS}.`);
    }
    const read = attempt(() => readRow(row));
    if (read instanceof RangevolError) throw rowError(index, "dividends", read.message);
    dividends.push(read);
  }
  return dividends;
}
