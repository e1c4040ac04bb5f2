const TOLERANCE = 1e-11;
const MAX_STEPS = 200;

/** An argument, and the function's value there. */
export interface Point {
  x: number;
  y: number;
}

/**
 * Where a rising function crosses 0, between a point below and a point above. It takes secant steps, and
 * bisects when one would leave the bracket or they stop shrinking, so a flat stretch cannot stall it.
 */
export function risingRoot(f: (x: number) => number, below: Point, above: Point): number {
  let [low, high] = [below.x, above.x];
  let [earlier, latest] = [below, above];
  let [earlierStep, latestStep] = [Infinity, Infinity];
  for (let count = 0; count < MAX_STEPS && latest.y !== 0 && high - low > TOLERANCE * high; count++) {
    let step = (latest.y * (earlier.x - latest.x)) / (latest.y - earlier.y);
    const inside = latest.x + step >= low && latest.x + step <= high;
    if (inside && Math.abs(step) < TOLERANCE * latest.x && Math.abs(latestStep) < 1e-3 * latest.x) break;
    if (!inside || !(Math.abs(step) < 0.5 * Math.abs(earlierStep))) step = 0.5 * (low + high) - latest.x;
    [earlierStep, latestStep] = [latestStep, step];
    [earlier, latest] = [latest, { x: latest.x + step, y: f(latest.x + step) }];
    if (latest.y < 0) low = latest.x;
    else high = latest.x;
  }
  return latest.x;
}
