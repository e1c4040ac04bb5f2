import { badInput } from "../../core/errors";
import type { Task } from "../../core/task";
import { isOneCell } from "./arguments";
import { type Cell, isFailure, toCellError } from "./cells";

type Result = Cell | Cell[][];

/** How long a formula works before it lets the pane, and Office's check for hung add-ins, have the thread. */
const SLICE_MILLISECONDS = 100;

/** Timers are slowed to one a second in a hidden page, which ours is while the pane is closed. Messages are not. */
function pause(): Promise<void> {
  return new Promise((resume) => {
    if (typeof MessageChannel === "undefined") return void setTimeout(resume);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(null);
  });
}

/** A formula that failed as a whole. The runtime would drop the message of anything but its own error class. */
function failed(error: unknown): CustomFunctions.Error {
  if (isFailure(error)) return toCellError(error);
  return toCellError(
    badInput(`rangevol failed unexpectedly (${String(error)}). Please report this formula.`),
  );
}

/** Gives the result, or undefined if there is more to do. */
function workForOneSlice(task: Task<Result>): Result | undefined {
  const deadline = Date.now() + SLICE_MILLISECONDS;
  try {
    let step = task.next();
    while (!step.done && Date.now() < deadline) step = task.next();
    return step.done ? step.value : undefined;
  } catch (error) {
    return failed(error);
  }
}

/**
 * A lone error with a message is thrown, which is the documented way to show one. An error passed through
 * from an argument has none, and is returned, since throwing would turn #REF! and #NAME? into #VALUE!.
 */
function delivered(result: Result): Result {
  const lone = Array.isArray(result) && isOneCell(result) ? result[0][0] : result;
  if (typeof lone === "object" && "message" in lone && lone.message) throw lone;
  return result;
}

async function finishInSlices(task: Task<Result>): Promise<Result> {
  for (;;) {
    await pause();
    const result = workForOneSlice(task);
    if (result !== undefined) return delivered(result);
  }
}

/**
 * Runs a formula's work. Work that ends within one slice is returned at once, and the rest as a promise.
 * Excel takes either, but the metadata generator cannot read a union, so both are typed as the promise.
 */
export function run<Declared extends Result>(task: Task<Declared>): Promise<Declared> {
  const result = workForOneSlice(task);
  return (result === undefined ? finishInSlices(task) : delivered(result)) as Promise<Declared>;
}
