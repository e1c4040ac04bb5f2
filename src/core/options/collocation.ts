import { gaussLegendre } from "../math/gauss-legendre";
import { chebyshevPoints } from "./quadrature";

/**
 * Where the boundary's equation is enforced, and how its integrals are taken. Times are square roots of
 * shares of the whole span, so one grid serves every option.
 */
export interface Grid {
  /** Chebyshev points. The first is expiry, where the boundary is known. */
  nodes: number[];
  /** The integral at a node of time τ runs over waits τ sin²θ, which smooths the root at each end. */
  sines: number[];
  cosines: number[];
  /** The weights for integrating over sin θ. */
  weights: number[];
  /** By node, then wait, then node again: the weights that interpolate the boundary after that wait. */
  blends: Float64Array;
  // Room for one step of Newton's method, kept here since making typed arrays would cost as much as the step.
  misses: Float64Array;
  slopes: Float64Array;
  gainSlopes: Float64Array;
  carrySlopes: Float64Array;
}

export function makeGrid(degree: number, waits: number): Grid {
  const nodes = chebyshevPoints(degree);
  const rule = gaussLegendre(waits);
  const angles = rule.map(({ point }) => (Math.PI / 2) * point);
  const units = nodes.slice(1).map((one) => nodes.map((node) => (node === one ? 1 : 0)));
  const blends = nodes
    .slice(1)
    .flatMap((node) =>
      angles.flatMap((angle) => units.map((unit) => interpolate(nodes, unit, node * Math.cos(angle)))),
    );
  return {
    nodes,
    sines: angles.map(Math.sin),
    cosines: angles.map(Math.cos),
    weights: angles.map((angle, index) => (Math.PI / 2) * Math.cos(angle) * rule[index].weight),
    blends: Float64Array.from(blends),
    misses: new Float64Array(degree),
    slopes: new Float64Array(degree * degree),
    gainSlopes: new Float64Array(waits),
    carrySlopes: new Float64Array(waits),
  };
}

/** The polynomial through `values` at the Chebyshev `nodes`, by the barycentric formula. */
export function interpolate(nodes: number[], values: number[], x: number): number {
  const last = nodes.length - 1;
  let sum = 0;
  let total = 0;
  for (let index = 0, sign = 1; index <= last; index++, sign = -sign) {
    if (x === nodes[index]) return values[index];
    const weight = (index === 0 || index === last ? 0.5 * sign : sign) / (x - nodes[index]);
    sum += weight * values[index];
    total += weight;
  }
  return sum / total;
}
