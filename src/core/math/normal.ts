export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

/** Where the fit below starts, and so the least x for `millsRatioDrop`. */
export const MILLS_FIT_START = -0.75;

// From there to infinity the mean overshoot is P(x) / Q(x), and Mills' ratio 1 / (x + P(x) / Q(x)), to 2e-17.
// The coefficients, highest power first, are a reweighted least-squares fit by test/core/math/normal-fit.py.
const P = [
  0, 1.0, 38.42432048484807, 727.2105528409946, 8876.680727054205, 77280.27241763876, 502629.7792599301,
  2490941.1324706934, 9420310.432682421, 26743182.22961679, 54646345.280079775, 73167799.80786334,
  49659830.7148861,
];
const Q = [
  1.0, 38.42432048484802, 729.2105528410242, 8953.529368016796, 78728.69352420609, 520152.59472460614,
  2641180.417304692, 10373923.611263854, 31291514.77095707, 70828038.52846237, 114659267.0909067,
  120047886.85677883, 62239367.89166125,
];

/** Beyond this both are 1 / x to the last digit, and the polynomials would in the end overflow. */
const FAR_TAIL = 1e9;

export function normalPdf(x: number): number {
  return Math.exp(-0.5 * x * x) / SQRT_TWO_PI;
}

/** Keeps its relative accuracy in the lower tail, so take an upper tail as `normalCdf(-x)`. */
export function normalCdf(x: number): number {
  if (x === 0) return 0.5;
  const tail = normalPdf(x) * fittedMillsRatio(Math.abs(x));
  return x < 0 ? tail : 1 - tail;
}

/** The upper tail over the density, (1 − Φ(x)) / φ(x). It lets a large exponential be folded into a small tail. */
export function millsRatio(x: number): number {
  // Below 0 the fit's terms alternate and lose a digit, which the reflection does not.
  if (x >= 0) return fittedMillsRatio(x);
  return SQRT_TWO_PI * Math.exp(0.5 * x * x) - fittedMillsRatio(-x);
}

/** E[Z − x | Z > x], which is 1 / millsRatio(x) − x. Multiplying by it replaces subtracting a tail from a density. */
export function meanOvershoot(x: number): number {
  return x >= MILLS_FIT_START ? fittedOvershoot(x) : 1 / millsRatio(x) - x;
}

function fittedMillsRatio(x: number): number {
  return 1 / (x + fittedOvershoot(x));
}

function fittedOvershoot(x: number): number {
  if (x > FAR_TAIL) return 1 / x;
  let p = 0;
  let q = 1;
  for (let i = 1; i < Q.length; i++) {
    p = p * x + P[i];
    q = q * x + Q[i];
  }
  return p / q;
}

/**
 * millsRatio(x) − millsRatio(x + step), to full relative accuracy however small the step.
 * Horner's rule carries each polynomial's slope between the two points, so nothing close is subtracted.
 */
export function millsRatioDrop(x: number, step: number): number {
  const end = x + step;
  if (end > FAR_TAIL) return step / end / x;
  let p = 0;
  let q = 1;
  let pSlope = 0;
  let qSlope = 0;
  for (let i = 1; i < Q.length; i++) {
    pSlope = pSlope * end + p;
    qSlope = qSlope * end + q;
    p = p * x + P[i];
    q = q * x + Q[i];
  }
  const pEnd = p + step * pSlope;
  const qEnd = q + step * qSlope;
  return (step * (q * (qEnd + pSlope) - p * qSlope)) / ((x * q + p) * (end * qEnd + pEnd));
}
