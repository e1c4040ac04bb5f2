import { diagnosticOf, type Diagnostic } from "../../core/diagnostic";
import { badInput } from "../../core/errors";
import { finishAsync, type Task } from "../../core/task";

/** Work by name. Each takes one plain value and gives one, since both are copied between threads. */
export type Operations = Record<string, (input: never) => Task<unknown>>;

export type Request =
  { type: "run"; id: number; operation: string; input: unknown } | { type: "cancel"; id: number };

export type Reply =
  | { type: "progress"; id: number; share: number }
  | { type: "done"; id: number; output: unknown }
  | { type: "failed"; id: number; error: Diagnostic };

export type Send = (request: Request) => void;
export type Receive = (reply: Reply) => void;

/** A worker's first message, which shows that its script has loaded and run. */
export const READY = "ready";

export const superseded = (): Error => badInput("Other data was chosen meanwhile. Try again.");

/** Runs requests in short slices, so that a cancel is heard and, on the main thread, formulas get their turn. */
export function host(operations: Operations, reply: Receive): Send {
  const running = new Map<number, AbortController>();

  async function run(id: number, operation: string, input: unknown): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (share: number): void => reply({ type: "progress", id, share });
    running.set(id, controller);
    try {
      reply({
        type: "done",
        id,
        output: await finishAsync(operations[operation](input as never), { signal, onProgress }),
      });
    } catch (error) {
      if (!signal.aborted) reply({ type: "failed", id, error: diagnosticOf(error) });
    } finally {
      running.delete(id);
    }
  }

  return (request) => {
    if (request.type === "cancel") running.get(request.id)?.abort();
    else void run(request.id, request.operation, request.input);
  };
}
