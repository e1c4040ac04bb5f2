export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

/** Mills' ratio takes no exponential from here up, and `millsRatioDrop` holds from here up. */
export const MILLS_FIT_START = -0.75;

// From there to infinity, Mills' ratio is 1 / (x + P(x) / Q(x)) to within rounding. The coefficients, highest
// power first, are a reweighted least-squares fit of the relative error, by test/core/math/normal-fit.py.
const P = [
  0, 1.0000000000026652, 36.65252471882913, 653.0742103379387, 7407.399922737559, 59059.96414382137,
  345700.2465343396, 1507211.6631311413, 4855315.2106619375, 11154208.992081322, 16747700.961850185,
  12875870.881690647,
];
const Q = [
  1.0, 36.652524719797206, 655.0742101990888, 7480.704983068954, 60360.11202325189, 360295.1498125909,
  1621454.6786833408, 5503819.700231868, 13841151.376777051, 24681730.514486913, 28339630.18657363,
  16137511.006271884,
];

/** Beyond this the ratio is 1 / x to the last digit, and the polynomials would in the end overflow. */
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
  if (x >= MILLS_FIT_START) return fittedMillsRatio(x);
  return SQRT_TWO_PI * Math.exp(0.5 * x * x) - fittedMillsRatio(-x);
}

function fittedMillsRatio(x: number): number {
  if (x > FAR_TAIL) return 1 / x;
  let p = 0;
  let q = 1;
  for (let i = 1; i < Q.length; i++) {
    p = p * x + P[i];
    q = q * x + Q[i];
  }
  return q / (x * q + p);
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
