import { readGrid } from "../app/files";
import type { Task } from "../core/task";
import type { Grid } from "../tables/cells/cells";
import type { QuoteTable } from "../tables/quotes/quotes";
import { asyncCall, plainCall } from "./calls";
import { fileOf, settingsOf, tableOf, type FileInput, type TableInput } from "./inputs";

/** A file as rows of cells: text from a CSV, and from a workbook what Excel would give. */
export function readFile(file: FileInput): Task<Grid> {
  return readGrid(fileOf("bytes", file));
}

export const readFileAsync = asyncCall((file: FileInput, options: object = {}) => {
  settingsOf({}, options);
  return readFile(file);
});

function loading(quotes: TableInput, options: object = {}): Task<QuoteTable> {
  settingsOf({}, options);
  return tableOf("quotes", quotes);
}

/** Any number of files as one table of quotes, for a program that reads once and asks often. */
export const loadQuotes = plainCall(loading);
export const loadQuotesAsync = asyncCall(loading);
