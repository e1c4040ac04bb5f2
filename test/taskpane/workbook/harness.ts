import { setTimeout as pause } from "node:timers/promises";
import { RangevolError } from "../../../src/core/errors";
import { connectWorkbook } from "../../../src/taskpane/workbook/connect";
import type { Workbook } from "../../../src/taskpane/workbook/workbook";
import { openExcel, type JsdomExcel, type JsdomOptions } from "../../excel/jsdom-excel";

let current: JsdomExcel | undefined;

function close(): void {
  const excel = current;
  current = undefined;
  excel?.close();
  expect(excel?.book.nullsWritten ?? 0).toBe(0);
}

afterEach(async () => {
  // jsdom's storage events are on Node's timers, and must fire before jest takes the window apart.
  await pause(5);
  close();
});

/** Runs the pane's workbook module on the real office.js over the stand-in, until the test ends. */
export async function connect(options?: JsdomOptions): Promise<JsdomExcel & { workbook: Workbook }> {
  close();
  current = await openExcel(options);
  const { window } = current;
  const { Office, Excel, OfficeExtension } = window;
  Object.assign(globalThis, { window, Office, Excel, OfficeExtension });
  return { ...current, workbook: (await connectWorkbook())! };
}

export async function expectFailure(work: Promise<unknown>, message: RegExp): Promise<void> {
  await expect(work).rejects.toThrow(message);
  await expect(work).rejects.toBeInstanceOf(RangevolError);
}

export async function until(condition: () => unknown): Promise<void> {
  while (!condition()) await pause(10);
}

/** Runs `action` just before Excel takes the nth request from now. */
export function atRequest({ book }: Pick<JsdomExcel, "book">, nth: number, action: () => unknown): void {
  let requests = 0;
  book.beforeRequest = () => ++requests === nth && action();
}

export const PRICES = [
  ["Date", "Open", "High", "Low", "Close"],
  [45292, 100, 102, 99, 101],
  [45293, 101, 104, 100, 103],
  [45294, 102, 103, 98, 99],
];
