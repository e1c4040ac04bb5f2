/** The extremes of a Chebyshev polynomial of that degree, moved to [0, 1]. Both ends are among them. */
export function chebyshevPoints(degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, index) => (1 - Math.cos((Math.PI * index) / degree)) / 2);
}

/** Clenshaw-Curtis on [0, 1], for an even degree. Every other point of one rule makes the rule of half its degree. */
function clenshawCurtis(degree: number): { points: number[]; weights: number[] } {
  const points = chebyshevPoints(degree);
  const weights = points.map((_, index) => {
    let sum = 1;
    for (let k = 2; k <= degree; k += 2) {
      sum -= ((k === degree ? 1 : 2) * Math.cos((Math.PI * k * index) / degree)) / (k * k - 1);
    }
    return ((index % degree === 0 ? 0.5 : 1) * sum) / degree;
  });
  return { points, weights };
}

const FINE = clenshawCurtis(16);
const COARSE = clenshawCurtis(8);
const MAX_HALVINGS = 24;

/**
 * Integrates by halving each panel until two rules agree on it to `tolerance`, and takes the finer one.
 * The rules include a panel's ends, so a thin layer at an end cannot slip between their points.
 */
export function integrate(
  f: (x: number) => number,
  from: number,
  to: number,
  tolerance: number,
  halvings = 0,
): number {
  let fine = 0;
  let coarse = 0;
  const width = to - from;
  for (let index = 0; index < FINE.points.length; index++) {
    const value = width * f(from + width * FINE.points[index]);
    fine += FINE.weights[index] * value;
    if (index % 2 === 0) coarse += COARSE.weights[index >> 1] * value;
  }
  if (!(Math.abs(fine - coarse) > tolerance) || halvings === MAX_HALVINGS) return fine;
  const middle = from + width / 2;
  return (
    integrate(f, from, middle, tolerance, halvings + 1) + integrate(f, middle, to, tolerance, halvings + 1)
  );
}
