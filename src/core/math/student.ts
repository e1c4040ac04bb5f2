/** Past this the 95% point is within 0.03% of the normal one, and the series below only grows longer. */
const MAX_FREEDOM = 5000;

/** P(|T| < √freedom · tan(angle)), by the finite series for whole degrees of freedom. */
function centralProbability(angle: number, freedom: number): number {
  const cosine = Math.cos(angle);
  const odd = freedom % 2;
  let term = odd ? cosine : 1;
  let sum = 0;
  for (let power = odd; power < freedom - 1; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The t with P(|T| < t) = confidence under Student's law. The degrees of freedom are a whole number from 1. */
export function studentCriticalValue(confidence: number, degreesOfFreedom: number): number {
  const freedom = Math.min(MAX_FREEDOM, degreesOfFreedom);
  let low = 0;
  let high = Math.PI / 2;
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, freedom) < confidence) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}
