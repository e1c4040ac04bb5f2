const STEP = 1 / 24;
const STEPS_EACH_WAY = 76;

/** The tanh-sinh rule on [0, 1]. Its nodes crowd toward the ends, where a strong drift packs a density. */
const RULE = Array.from({ length: 2 * STEPS_EACH_WAY + 1 }, (_, index) => {
  const t = (index - STEPS_EACH_WAY) * STEP;
  const angle = (Math.PI / 2) * Math.sinh(t);
  return {
    node: 1 / (1 + Math.exp(-2 * angle)),
    weight: (STEP * (Math.PI / 4) * Math.cosh(t)) / Math.cosh(angle) ** 2,
  };
});

/** Integrates from the first break to the last, piece by piece. */
export function integrate(integrand, ...breaks) {
  let sum = 0;
  for (let piece = 1; piece < breaks.length; piece++) {
    const start = breaks[piece - 1];
    const width = breaks[piece] - start;
    for (const { node, weight } of RULE) sum += width * weight * integrand(start + width * node);
  }
  return sum;
}
