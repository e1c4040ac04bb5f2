import { gaussLegendre } from "../math/gauss-legendre";
import { meanOvershoot, millsRatio, normalPdf } from "../math/normal";
import type { Corridor } from "./corridor";
import { IMAGES_FROM, NEGLIGIBLE_EXPONENT, timesExp } from "./series";

/** The image k widths away is smaller than the first by exp(−2k(k − 1)·width²) or more. */
const FURTHEST_IMAGE = Math.ceil(Math.sqrt(-NEGLIGIBLE_EXPONENT / 2) / IMAGES_FROM);

/** A barrier this close, on the scale over which an image changes, makes each image cancel its reflection. */
const CLOSE_BARRIER = 0.03;

const RULE = gaussLegendre(4);

/** How many times an image is differentiated with respect to its position. */
type Order = 0 | 1 | 2;

/**
 * The integral over the corridor of exp(cx − c²/2) · φ(x − 2m): the image of the start in a mirror at
 * m = fars × far + nears × near. Given in that form, the mirror's distance from each barrier suffers no cancellation.
 */
type Image = (fars: number, nears: number) => number;

/**
 * Each integral is a difference of two normal tails. Both are taken on their small side and relative to the
 * free motion's density at the barrier, so nothing overflows and all images share the same rounded exponents.
 */
function images({ near, far, c }: Corridor, order: Order): Image {
  const atNear = normalPdf(-near - c);
  const atFar = normalPdf(far - c);
  // The density has no term for the start itself, so at each barrier even its leading image has decayed.
  const leadingDecay = order === 2 ? -2 * (near + far) : 0;
  const tail = (offset: number, decay: number, otherBarrier: number): number =>
    decay - leadingDecay * otherBarrier < NEGLIGIBLE_EXPONENT
      ? 0
      : Math.exp(decay) * smallTail(offset, c, order);
  return (fars, nears) => {
    const mirror = fars * far + nears * near;
    const pastNear = fars * far + (nears + 1) * near;
    const pastFar = (fars - 1) * far + nears * near;
    const nearOffset = -mirror - pastNear;
    const farOffset = -mirror - pastFar;
    const peakIsInside = nearOffset < c && c <= farOffset;
    return (
      (peakIsInside ? timesExp(c ** order, 2 * c * mirror) : 0) +
      atNear * tail(nearOffset, -2 * mirror * pastNear, far) -
      atFar * tail(farOffset, -2 * mirror * pastFar, near)
    );
  };
}

/** An image's integral beyond a point `offset` above its centre, over its value there; minus the other tail if smaller. */
function smallTail(offset: number, c: number, order: Order): number {
  const side = offset < c ? -1 : 1;
  const z = Math.abs(offset - c);
  const mills = millsRatio(z);
  if (order === 0) return side * mills;
  const overshoot = side * meanOvershoot(z);
  return side * mills * (order === 1 ? offset + overshoot : offset * offset + (offset + c) * overshoot);
}

function sumImages(term: (k: number) => number): number {
  let sum = term(0);
  for (let k = 1; k <= FURTHEST_IMAGE; k++) sum += term(k) + term(-k);
  return sum;
}

/** The chance of staying inside: each image less its reflection in the near barrier. It holds about 1e-13. */
export function stayByImages(corridor: Corridor): number {
  const { near, far, c } = corridor;
  if (near * (1 + Math.min(Math.max(c, 0), far)) > CLOSE_BARRIER) {
    const image = images(corridor, 0);
    return sumImages((k) => image(k, k) - image(k, k - 1));
  }
  // The pair nearly coincide, so integrate the image's slope from one to the other. The rule adds no error of note.
  const slope = images(corridor, 1);
  let meanSlope = 0;
  for (const { point, weight } of RULE) meanSlope += weight * sumImages((k) => slope(k, k - point));
  return 2 * near * meanSlope;
}

/** The joint density of the two extremes, as the paper has it. Its pairs differ in weight and do not cancel. */
export function densityByImages(corridor: Corridor): number {
  const bend = images(corridor, 2);
  return sumImages((k) =>
    k === 0 ? 0 : 4 * k * (k * bend(k, k) - (k === 1 ? 0 : (k - 1) * bend(k, k - 1))),
  );
}
