/** A repeatable stream of random numbers, for simulation. */
export interface Random {
  /** Uniform, strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
}

/** A Weyl sequence through a 32-bit mixing function: its period of 2³² is ample for simulated prices. */
export function seededRandom(seed: number): Random {
  const mix = (value: number): number => {
    value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
    value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
    return (value ^ (value >>> 15)) >>> 0;
  };
  let state = mix(seed);
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) + 0.5) / 2 ** 32;
  };
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
