import { RangevolError } from "../core/errors";
import type { Task } from "../core/task";
import type { DataKind } from "./data/kinds";

/** A failure as the pane shows it. Plain data, because an error loses its fields between threads. */
export interface Problem {
  message: string;
  /** The data at fault, and the row in it, counted from 1. */
  data?: DataKind;
  row?: number;
}

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** `data` is blamed unless the error already names its own. */
export function problemOf(error: unknown, data?: DataKind): Problem {
  if (error instanceof ProblemError) return { data, ...error.problem };
  if (error instanceof RangevolError) return { message: error.message, data, row: error.row };
  const detail = error instanceof Error ? error.message : String(error);
  return { message: `Something unexpected went wrong: ${detail}` };
}

export type Outcome<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: Problem };

/** For a result that may fail alone while those beside it stand. */
export function attempt<Value>(compute: () => Value, data?: DataKind): Outcome<Value> {
  try {
    return { value: compute() };
  } catch (error) {
    return { problem: problemOf(error, data) };
  }
}

/** The same for long work. */
export function* attemptTask<Value>(task: Task<Value>, data?: DataKind): Task<Outcome<Value>> {
  try {
    return { value: yield* task };
  } catch (error) {
    return { problem: problemOf(error, data) };
  }
}

/** Has a task's failure say which data its rows are in. */
export function* blaming<Value>(data: DataKind, task: Task<Value>): Task<Value> {
  const { value, problem } = yield* attemptTask(task, data);
  if (problem) throw new ProblemError(problem);
  return value;
}
