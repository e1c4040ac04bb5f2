import { RangevolError, type TableKind } from "./errors";
import type { Task } from "./task";

/** The gravest first. An error spoils a result, a warning casts doubt on one, and info only explains. */
export const SEVERITIES = ["error", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Whatever the user should know. It is plain data, so it can be copied between threads. */
export interface Diagnostic {
  readonly severity: Severity;
  readonly message: string;
  /** The table whose rows it counts. */
  readonly table?: TableKind;
  /** Counted from 1. */
  readonly row?: number;
  /** An index from 0. */
  readonly column?: number;
  /** The date in that row. */
  readonly date?: number;
  /** The setting at fault. */
  readonly field?: string;
}

export type Place = Omit<Diagnostic, "severity" | "message">;

export function warning(message: string, place?: Place): Diagnostic {
  return { severity: "warning", message, ...place };
}

/** A warning for each check that had something to say. */
export function warningsOf(messages: readonly (string | false | undefined)[]): Diagnostic[] {
  return messages.flatMap((message) => (message ? warning(message) : []));
}

export function messagesOf(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.map(({ message }) => message);
}

/** Anything that was thrown, as the user should see it. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof RangevolError)
    return { severity: "error", message: error.message, table: error.table, row: error.row };
  const detail = error instanceof Error ? error.message : String(error);
  return { severity: "error", message: `Something unexpected went wrong: ${detail}` };
}

/** A figure that stands or fails alone, while those beside it go on. */
export type Outcome<Value> = { value: Value; error?: undefined } | { value?: undefined; error: Diagnostic };

function failure(error: unknown, table?: TableKind): { error: Diagnostic } {
  if (!(error instanceof RangevolError)) throw error;
  return { error: { ...diagnosticOf(error), table: error.table ?? table } };
}

/** `table` is the one whose rows a refusal would count. */
export function outcomeOf<Value>(compute: () => Value, table?: TableKind): Outcome<Value> {
  try {
    return { value: compute() };
  } catch (error) {
    return failure(error, table);
  }
}

export function* outcomeOfTask<Value>(task: Task<Value>, table?: TableKind): Task<Outcome<Value>> {
  try {
    return { value: yield* task };
  } catch (error) {
    return failure(error, table);
  }
}
