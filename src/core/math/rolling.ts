// Adding the new term and subtracting the old one would leave a wild stretch's rounding in every later window.
// So the values are cut into blocks one window long, and each window is the tail of one block plus the head
// of the next. It then depends on its own values alone, a NaN included, at a cost that ignores its length.
//
// Both functions overwrite `values` and return it, since a fresh array costs as much as the sums do. They go from
// the last block to the first, so that the earlier block is still intact when its tails are needed.
// Entry i then covers the `window` values that end at i, or all of them so far if there are fewer.

const lastBlockStart = (count: number, window: number): number => Math.floor((count - 1) / window) * window;

export function rollMeans(values: Float64Array, window: number): Float64Array {
  for (let start = lastBlockStart(values.length, window); start >= 0; start -= window) {
    const size = Math.min(window, values.length - start);
    let head = 0;
    for (let i = 0; i < size; i++) {
      head += values[start + i];
      values[start + i] = start > 0 ? head : head / (i + 1);
    }
    let tail = 0;
    for (let i = window - 1; start > 0 && i >= 0; i--) {
      if (i < size) values[start + i] = (values[start + i] + tail) / window;
      tail += values[start - window + i];
    }
  }
  return values;
}

/**
 * Sample variances. The scatter of a head or tail grows by Welford's update, and the two are then pooled. Both are
 * measured from the block's first value, which lies in every window that ends there, so a large mean costs no digits.
 */
export function rollVariances(values: Float64Array, window: number): Float64Array {
  // Division is what these loops wait on.
  const perValue = 1 / window;
  const perFreedom = 1 / (window - 1);
  const headMeans = new Float64Array(window < values.length ? window : 0);
  for (let start = lastBlockStart(values.length, window); start >= 0; start -= window) {
    const size = Math.min(window, values.length - start);
    const origin = values[start];
    let sum = 0;
    let mean = 0;
    let scatter = 0;
    for (let i = 0; i < size; i++) {
      const value = values[start + i] - origin;
      const step = value - mean;
      sum += value;
      mean = sum / (i + 1);
      scatter += step * (value - mean);
      values[start + i] = start > 0 ? scatter : scatter / i;
      if (start > 0) headMeans[i] = mean;
    }
    sum = mean = scatter = 0;
    for (let i = window - 1, count = 0; start > 0 && i >= 0; i--, count++) {
      if (i < size) {
        const apart = headMeans[i] - mean;
        const between = apart * apart * (i + 1) * count * perValue;
        values[start + i] = (values[start + i] + scatter + between) * perFreedom;
      }
      const value = values[start - window + i] - origin;
      const step = value - mean;
      sum += value;
      mean = sum / (count + 1);
      scatter += step * (value - mean);
    }
  }
  return values;
}
