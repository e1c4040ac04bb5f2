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

/** Covers 0 to `count` in slices. The loop lives in `work`, because engines optimise plain functions better. */
export function* inSlices(count: number, work: (from: number, to: number) => void, size = 8192): Task<void> {
  for (let from = 0; from < count; from += size) {
    if (from > 0) yield from / count;
    work(from, Math.min(count, from + size));
  }
}

/** Reports a task's progress as the part from `start` to `end` of a larger whole. */
export function* asPart<Result>(task: Task<Result>, start: number, end: number): Task<Result> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield start + step.value * (end - start);
  }
}
