import type { Task } from "../../core/task";
import type { Problem } from "../problem";

/** Work by name. Each takes one plain value and gives one, since both are copied between threads. */
export type Operations = Record<string, (input: never) => Task<unknown>>;

export type Request =
  { type: "run"; id: number; operation: string; input: unknown } | { type: "cancel"; id: number };

export type Reply =
  | { type: "progress"; id: number; share: number }
  | { type: "done"; id: number; output: unknown }
  | { type: "failed"; id: number; problem: Problem };

/** Buffers in `transfer` are handed over instead of copied. */
export type Send = (request: Request, transfer?: ArrayBuffer[]) => void;
export type Receive = (reply: Reply) => void;

/** A worker's first message, which shows that its script has loaded and run. */
export const READY = "ready";
