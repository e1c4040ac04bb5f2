import { getHeapStatistics } from "node:v8";
import { loadFormulas } from "../functions/bundle";

const LIVE_SAMPLES = 8;

export function collectGarbage() {
  if (!globalThis.gc) throw new Error("Run the benchmarks with node --expose-gc.");
  globalThis.gc();
}

function bytesInUse() {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

function bytesAlive() {
  // A typed array's buffer is counted until the collection after the one that frees it.
  collectGarbage();
  collectGarbage();
  return bytesInUse();
}

/** The most that `measure` reads beyond the arguments, at the end and at up to `samples` of the formula's steps. */
async function mostBytes(id, args, measure, samples) {
  let atStep;
  // A formula reads the clock after each step. This one stands still, so every run takes the same steps.
  class Sampler extends Date {
    static now = () => (atStep(), 0);
  }
  const formula = loadFormulas({ Date: Sampler })[id];
  let steps = 0;
  atStep = () => steps++;
  // An awaited result would linger in this frame, and so in the baseline.
  await (async () => void (await formula(...args)))();
  await new Promise((resume) => setTimeout(resume, 100));

  const stride = Math.max(1, Math.floor(steps / samples));
  const before = bytesAlive();
  let most = before;
  atStep = () => steps-- % stride === 0 && (most = Math.max(most, measure()));
  const result = await formula(...args);
  most = Math.max(most, measure());
  // Also keeps the result alive until it has been measured.
  if (result.length === 0) throw new Error(`${id} gave no rows.`);
  return most - before;
}

/** What the page must find room for, garbage included. It varies with the moments of collection. */
export const peakMemory = (id, args) => mostBytes(id, args, bytesInUse, Infinity);

/** What the formula holds on to, which is steady enough to compare between sizes. */
export const liveMemory = (id, args) => mostBytes(id, args, bytesAlive, LIVE_SAMPLES);
