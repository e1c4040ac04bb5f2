import { checkExcel } from "./check";
import { insertBlock } from "./insert";
import { cancellable, promptly } from "./job";
import { listContents, locate, selectCell, selectionChoice } from "./locate";
import { readSource } from "./read";
import { writeReport } from "./report";
import { addSample } from "./sample";
import { loadState, saveState } from "./state";
import type { Workbook } from "./workbook";

const HOSTED_WAIT_MS = 60_000;
const BROWSER_WAIT_MS = 1500;

const workbook: Workbook = {
  contents: () => promptly(listContents()),
  selectionSource: () => promptly(selectionChoice().then((choice) => locate(choice))),
  sheetSource: (sheet) => promptly(locate({ kind: "sheet", sheet })),
  tableSource: (table) => promptly(locate({ kind: "table", table })),
  read: (source, job = {}) => cancellable(readSource(source, job), job),
  selectCell: (source, row, column) => promptly(selectCell(source, row, column)),
  writeReport: (report, job = {}) => cancellable(writeReport(report, job), job),
  insert: (block) => promptly(insertBlock(block)),
  addSample: (sample, job = {}) => cancellable(addSample(sample, job), job),
  checkExcel: (job = {}) => cancellable(checkExcel(job), job),
  loadState,
  saveState: (state) => promptly(saveState(state)),
};

/** Office marks the page's address or gives it a native bridge. A slow Excel must not pass for a browser. */
function seemsHosted(): boolean {
  return /[?&]_host_Info=/i.test(window.location.search) || "GetHostInfo" in (window.external ?? {});
}

/** The open workbook; or undefined outside Excel, where office.js may be missing or never become ready. */
export function connectWorkbook(): Promise<Workbook | undefined> {
  return new Promise((resolve) => {
    if (typeof Office === "undefined") return resolve(undefined);
    const timer = setTimeout(() => resolve(undefined), seemsHosted() ? HOSTED_WAIT_MS : BROWSER_WAIT_MS);
    void Office.onReady(({ host }) => {
      clearTimeout(timer);
      resolve(host === Office.HostType.Excel ? workbook : undefined);
    });
  });
}
