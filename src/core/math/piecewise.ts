const TERMS = 6;

/** Coefficients of the Chebyshev series that matches a function on [-1, 1] at its nodes. */
function chebyshevFit(smooth: (x: number) => number): number[] {
  const angles = Array.from({ length: TERMS }, (_, node) => (Math.PI * (node + 0.5)) / TERMS);
  const values = angles.map((angle) => smooth(Math.cos(angle)));
  // Summing differences from one value keeps the cosines' rounding out of the coefficients.
  const [base] = values;
  return angles.map((_, degree) => {
    const sum = angles.reduce((total, angle, i) => total + (values[i] - base) * Math.cos(degree * angle), 0);
    return degree === 0 ? base + sum / TERMS : (2 * sum) / TERMS;
  });
}

/** Fits a function from 0 to 1 by a quintic on each of some equal pieces. Gives their coefficients, piece by piece. */
export function fitPieces(smooth: (x: number) => number, pieces: number): Float64Array {
  const coefficients = new Float64Array(pieces * TERMS);
  for (let piece = 0; piece < pieces; piece++) {
    const [c0, c1, c2, c3, c4, c5] = chebyshevFit((x) => smooth((piece + (x + 1) / 2) / pieces));
    const powers = [c0 - c2 + c4, c1 - 3 * c3 + 5 * c5, 2 * c2 - 8 * c4, 4 * c3 - 20 * c5, 8 * c4, 16 * c5];
    coefficients.set(powers, piece * TERMS);
  }
  return coefficients;
}

/** The value of a fit at x, from 0 up to but not including 1. */
export function valueOfPieces(fit: Float64Array, x: number): number {
  const place = x * (fit.length / TERMS);
  const piece = place | 0;
  const t = 2 * (place - piece) - 1;
  const at = piece * TERMS;
  return (
    fit[at] + t * (fit[at + 1] + t * (fit[at + 2] + t * (fit[at + 3] + t * (fit[at + 4] + t * fit[at + 5]))))
  );
}
