import { badInput, RangevolError, type TableKind } from "./errors";

/**
 * Long work that can pause. A task yields the share of its current stage that is done, from 0 to 1,
 * and whoever runs it decides whether to give up the thread, show progress or stop.
 */
export type Task<Result> = Generator<number, Result, void>;

/** Runs a task to its end without pausing. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

export interface Progress {
  /** Stops the work, which then rejects with the signal's reason. An `AbortSignal` will do. */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown };
  /** Hears the share of the current stage that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

const SLICE_MILLISECONDS = 40;

/** What the task that has just paused is waiting for. It is handed over here, so that a task yields only numbers. */
let awaited: Promise<unknown> | undefined;

/** Pauses until a promise settles. Only `finishAsync` can run a task that does this. */
export function* waitFor<Result>(promise: Promise<Result>): Task<Result> {
  let settled: (() => Result) | undefined;
  awaited = promise.then(
    (value) => (settled = () => value),
    (error) =>
      (settled = () => {
        throw error;
      }),
  );
  yield 0;
  awaited = undefined;
  if (!settled) throw badInput("A File or Blob can only be read asynchronously. Use the call's Async form.");
  return settled();
}

/** Runs a task in short slices, so that other work gets its turn and an abort is heard. */
export async function finishAsync<Result>(
  task: Task<Result>,
  { signal, onProgress }: Progress,
): Promise<Result> {
  let sliceEnd = Date.now() + SLICE_MILLISECONDS;
  while (!signal?.aborted) {
    const step = task.next();
    if (step.done) return step.value;
    const waiting = awaited;
    awaited = undefined;
    if (waiting) await waiting;
    if (Date.now() < sliceEnd) continue;
    onProgress?.(step.value);
    await new Promise((resume) => setTimeout(resume));
    sliceEnd = Date.now() + SLICE_MILLISECONDS;
  }
  throw signal.reason ?? new Error("The work was aborted.");
}

/** Covers 0 to `count` in slices. The loop lives in `work`, because engines optimise plain functions better. */
export function* inSlices(count: number, work: (from: number, to: number) => void, size = 8192): Task<void> {
  for (let from = 0; from < count; from += size) {
    if (from > 0) yield from / count;
    work(from, Math.min(count, from + size));
  }
}

/** Has `report` say how far a task is, from what the task itself says. */
export function* withShare<Result>(task: Task<Result>, report: (own: number) => number): Task<Result> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield report(step.value);
  }
}

/** Reports a task's progress as the part from `start` to `end` of a larger whole. */
export function asPart<Result>(task: Task<Result>, start: number, end: number): Task<Result> {
  return withShare(task, (own) => start + own * (end - start));
}

/** Has a task's refusal say which table it is about, unless it says so already, and begin with `name` if given. */
export function* withContext<Result>(
  { table, name }: { readonly table?: TableKind; readonly name?: string },
  task: Task<Result>,
): Task<Result> {
  try {
    return yield* task;
  } catch (error) {
    if (!(error instanceof RangevolError)) throw error;
    const message = name && !error.message.includes(name) ? `${name}: ${error.message}` : error.message;
    throw new RangevolError(error.kind, message, error.row, error.table ?? table);
  }
}
