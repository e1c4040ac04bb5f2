import { pause, stopIfCancelled } from "./job";
import { CELL_EDIT, explained, isRefusal, type Advice } from "./refusal";
import type { Job } from "./workbook";

const RETRY_MS = 250;

/**
 * Runs a batch in Excel. While a cell is being edited Excel refuses a sync whole, so a job that waits runs the
 * batch again: it may change the workbook only in its last sync. (Excel's own `delayForCellEdit` would wait
 * unseen, and could not be cancelled.)
 */
export async function request<Result>(
  batch: (context: Excel.RequestContext) => Promise<Result>,
  job: Job = {},
  advice: Advice = {},
): Promise<Result> {
  let waiting = false;
  try {
    for (;;) {
      stopIfCancelled(job);
      try {
        return await Excel.run(batch);
      } catch (error) {
        const failure = explained(error, advice);
        if (!job.onWait || !isRefusal(failure, CELL_EDIT)) throw failure;
      }
      if (!waiting) job.onWait(true);
      waiting = true;
      await pause(RETRY_MS);
    }
  } finally {
    if (waiting) job.onWait?.(false);
  }
}

/** Makes changes to one sheet, known by its name or id, in a single sync. */
export function change(key: string, job: Job, make: (sheet: Excel.Worksheet) => void): Promise<void> {
  return request((context) => {
    make(context.workbook.worksheets.getItem(key));
    return context.sync();
  }, job);
}
