import { highLowPdf, noTouch } from "../../../src/core/range/barriers";
import { expectedHalfRange, expectedRange } from "../../../src/core/range/expectations";
import { halfRangePdf, highClosePdf } from "../../../src/core/range/half-range";
import { rangeCdf, rangePdf } from "../../../src/core/range/range-law";
import { rangeQuantile } from "../../../src/core/range/range-quantile";

/** The core function behind each formula. All take their levels first and the motion last. */
export const FORMULAS = {
  EXPECTED_RANGE: expectedRange,
  EXPECTED_HALFRANGE: expectedHalfRange,
  RANGE_PDF: rangePdf,
  RANGE_CDF: rangeCdf,
  RANGE_INV: rangeQuantile,
  HALFRANGE_PDF: halfRangePdf,
  HIGH_CLOSE_PDF: highClosePdf,
  HIGH_LOW_PDF: highLowPdf,
  NO_TOUCH: noTouch,
};

export const levelCount = (name) => FORMULAS[name].length - 1;

/** Calls a function with its formula's flat list of arguments. */
export function evaluate(name, args) {
  const [drift, vol, time] = args.slice(levelCount(name));
  return FORMULAS[name](...args.slice(0, levelCount(name)), { drift, vol, time: time ?? 1 });
}

/** With this motion, levels are in units of noise and `c` is the drift-to-noise ratio. */
export const unitMotion = (c) => ({ drift: c, vol: 1, time: 1 });
