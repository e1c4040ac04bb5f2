export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function mean(values: ArrayLike<number>): number {
  return total(values) / values.length;
}

export function sampleVariance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let scatter = 0;
  for (let i = 0; i < values.length; i++) scatter += (values[i] - centre) ** 2;
  return scatter / (values.length - 1);
}

/** As Excel's PERCENTILE.INC. */
export function quantileOfSorted(ascending: ArrayLike<number>, share: number): number {
  const position = share * (ascending.length - 1);
  const below = ascending[Math.floor(position)];
  return below + (position - Math.floor(position)) * (ascending[Math.ceil(position)] - below);
}

export function median(values: ArrayLike<number>): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5);
}
