import fc from "fast-check";
import { attempt, RangevolError } from "../../../src/core/errors";
import { OPTION_TYPES, type OptionTerms } from "../../../src/core/options/option";

export const HOUR = 1 / 8760;

/** Terms in the order that the formulas take them. */
export function termsOf(type, spot, strike, years, rate, dividendYield?): OptionTerms {
  return { type, spot, strike, years, rate, dividendYield: dividendYield ?? 0 };
}

/** Asserts that `work` throws our own error, of that kind and with such a message. */
export function expectRefusal(work, kind, message) {
  const error = attempt(work);
  expect(error).toBeInstanceOf(RangevolError);
  expect(error).toMatchObject({ kind, message: expect.stringMatching(message) });
}

export function holds(numRuns, cases, check) {
  fc.assert(fc.property(cases, check), { seed: 1973, numRuns, endOnFailure: true });
}

/** Evenly spread, where fc.double crowds toward 0. */
export const between = (least, most) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((step) => least + ((most - least) * step) / 1e9);
export const spread = (least, most) => between(Math.log(least), Math.log(most)).map(Math.exp);
export const ratesBetween = (least, most) =>
  fc.oneof(fc.constant(0), between(least, most), between(0, most), spread(1e-6, most));

/** Options on a strike of 100 whose forward is some `deviations` from it, each with its volatility. */
export function options({
  years = spread(HOUR, 5),
  vol = spread(0.03, 2),
  rates = ratesBetween(-0.03, 0.2),
  deviations = between(-3, 3),
} = {}) {
  return fc
    .tuple(fc.constantFrom(...OPTION_TYPES), years, vol, rates, rates, deviations)
    .map(([type, years, vol, rate, dividendYield, deviations]) => {
      const spot = 100 * Math.exp(deviations * vol * Math.sqrt(years) - (rate - dividendYield) * years);
      return { terms: termsOf(type, spot, 100, years, rate, dividendYield), vol };
    });
}

const zeroOr = (sizes) => fc.oneof({ arbitrary: fc.constant(0), weight: 1 }, { arbitrary: sizes, weight: 9 });
const anyPrice = fc.oneof(fc.constant(100), spread(1, 1e4), spread(1e-300, 1e308));
const anyRate = zeroOr(fc.oneof(between(-1, 1), spread(1e-20, 1)));
const upTo = (most) => zeroOr(fc.oneof(between(0, most), spread(1e-12, most), spread(1e-300, most)));

/** Whatever passes the input checks, however absurd. */
export const acceptedOptions = fc
  .tuple(upTo(10), fc.constantFrom(...OPTION_TYPES), anyPrice, anyPrice, upTo(100), anyRate, anyRate)
  .map(([vol, ...terms]) => ({ terms: termsOf(...terms), vol }));
