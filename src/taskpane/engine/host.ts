import type { Task } from "../../core/task";
import { problemOf } from "../problem";
import type { Operations, Receive, Send } from "./protocol";

const SLICE_MS = 40;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Runs requests in short slices, so that a cancel is heard and, on the main thread, formulas get their turn. */
export function host(operations: Operations, reply: Receive): Send {
  const running = new Set<number>();

  async function drive(id: number, task: Task<unknown>): Promise<void> {
    let sliceEnd = performance.now() + SLICE_MS;
    while (running.has(id)) {
      const step = task.next();
      if (step.done) return reply({ type: "done", id, output: step.value });
      if (performance.now() < sliceEnd) continue;
      reply({ type: "progress", id, share: step.value });
      await pause();
      sliceEnd = performance.now() + SLICE_MS;
    }
  }

  async function run(id: number, operation: string, input: unknown): Promise<void> {
    running.add(id);
    try {
      await drive(id, operations[operation](input as never));
    } catch (error) {
      reply({ type: "failed", id, problem: problemOf(error) });
    } finally {
      running.delete(id);
    }
  }

  return (request) => {
    if (request.type === "cancel") running.delete(request.id);
    else void run(request.id, request.operation, request.input);
  };
}
