// Adding the new term and subtracting the old one would leave a wild stretch's rounding in every later window.
// So the values are cut into blocks one window long, and each window is the tail of one block plus the head
// of the next. It then depends on its own values alone, a NaN included, at a cost that ignores its length.
// Entry i covers the `window` values that end at i, or all of them so far if there are fewer.

export function rollingMean(values: Float64Array, window: number): Float64Array {
  const means = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += window) {
    const end = Math.min(start + window, values.length);
    let tail = 0;
    for (let i = start - 1; start > 0 && i > start - window; i--) {
      tail += values[i];
      if (i + window - 1 < end) means[i + window - 1] = tail;
    }
    let head = 0;
    for (let i = start; i < end; i++) {
      head += values[i];
      means[i] = (means[i] + head) / (start > 0 ? window : i + 1);
    }
  }
  return means;
}

/**
 * Sample variance. Head and tail are each summed by Welford's update, then pooled. Both are measured from
 * the block's first value, which lies in every window that ends in the block, so a large mean costs no digits.
 */
export function rollingVariance(values: Float64Array, window: number): Float64Array {
  const variances = new Float64Array(values.length);
  const tailMeans = new Float64Array(Math.min(window, values.length));
  for (let start = 0; start < values.length; start += window) {
    const end = Math.min(start + window, values.length);
    const origin = values[start];
    let mean = 0;
    let scatter = 0;
    for (let count = 1; start > 0 && count < window; count++) {
      const step = values[start - count] - origin - mean;
      const share = 1 / count;
      mean += step * share;
      scatter += step * step * (1 - share);
      tailMeans[count] = mean;
      if (start + window - 1 - count < end) variances[start + window - 1 - count] = scatter;
    }
    mean = scatter = 0;
    for (let i = start, count = 1; i < end; i++, count++) {
      const step = values[i] - origin - mean;
      const share = 1 / count;
      mean += step * share;
      scatter += step * step * (1 - share);
      const tailCount = start > 0 ? window - count : 0;
      const apart = mean - tailMeans[tailCount];
      const between = (apart * apart * count * tailCount) / window;
      variances[i] = (variances[i] + scatter + between) / (count + tailCount - 1);
    }
  }
  return variances;
}
