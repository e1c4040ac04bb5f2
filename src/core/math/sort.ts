import type { Task } from "../task";

type Compare = (a: number, b: number) => number;

export function indicesUpTo(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

function isSorted(indices: Int32Array, compare: Compare): boolean {
  for (let i = 1; i < indices.length; i++) if (compare(indices[i - 1], indices[i]) > 0) return false;
  return true;
}

function mergeRuns(source: Int32Array, target: Int32Array, run: number, compare: Compare): void {
  for (let start = 0; start < source.length; start += 2 * run) {
    const middle = Math.min(start + run, source.length);
    const end = Math.min(middle + run, source.length);
    for (let left = start, right = middle, next = start; next < end; next++) {
      const takeLeft = right === end || (left < middle && compare(source[left], source[right]) <= 0);
      target[next] = source[takeLeft ? left++ : right++];
    }
  }
}

/** A stable merge sort that can pause, as the built-in sort cannot. It may reuse `indices` as working space. */
export function* sortIndices(indices: Int32Array, compare: Compare): Task<Int32Array> {
  if (isSorted(indices, compare)) return indices;
  let source = indices;
  let target: Int32Array = new Int32Array(indices.length);
  for (let run = 1; run < indices.length; run *= 2) {
    mergeRuns(source, target, run, compare);
    [source, target] = [target, source];
    yield 1;
  }
  return source;
}

export function* sorted<Item>(items: readonly Item[], compare: (a: Item, b: Item) => number): Task<Item[]> {
  const order = yield* sortIndices(indicesUpTo(items.length), (a, b) => compare(items[a], items[b]));
  return Array.from(order, (index) => items[index]);
}
