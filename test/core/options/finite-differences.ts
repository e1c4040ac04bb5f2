import type { OptionTerms } from "../../../src/core/options/option";

// An American pricer that shares nothing with the product: the Black-Scholes equation on a grid, with no
// boundary, no normal distribution and no symmetry between calls and puts.

/** Spots that crowd about the strike, which is one of them. They start on the side where exercise happens. */
function makeSpots({ type, spot, strike, years, rate, dividendYield }: OptionTerms, vol, cells) {
  const noise = vol * Math.sqrt(years);
  const reach = Math.abs(Math.log(spot / strike)) + Math.abs(rate - dividendYield) * years + 6 * noise;
  const core = Math.min(noise, (vol * vol) / Math.abs(rate - dividendYield)) / 2;
  const stretch = Math.asinh(reach / core) * (type === "put" ? 1 : -1);
  return Float64Array.from(
    { length: cells + 1 },
    (_, node) => strike * Math.exp(core * Math.sinh(stretch * ((2 * node) / cells - 1))),
  );
}

/** Second-order backward steps in time. Brennan and Schwartz's sweep applies the payoff as it solves each. */
function valuesToday(terms: OptionTerms, vol, spots, steps) {
  const { type, strike, years, rate, dividendYield } = terms;
  const last = spots.length - 1;
  const sign = type === "call" ? 1 : -1;
  const payoffs = spots.map((spot) => Math.max(sign * (spot - strike), 0));
  const coupling = (node, side) => {
    const near = spots[node + side] / spots[node] - 1;
    const far = spots[node - side] / spots[node] - 1;
    return (vol * vol - (rate - dividendYield) * far) / (near * (near - far));
  };
  const toPrevious = spots.map((_, node) => coupling(node, -1));
  const toNext = spots.map((_, node) => coupling(node, 1));
  const timeAt = (step) => years * (step / steps) ** 2;

  let [older, values] = [payoffs.slice(), payoffs.slice()];
  const [constants, factors] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  for (let step = 1; step <= steps; step++) {
    const time = timeAt(step);
    const dt = time - timeAt(step - 1);
    const growth = step < 3 ? 0 : dt / (timeAt(step - 1) - timeAt(step - 2));
    const weight = (1 + 2 * growth) / (1 + growth) / dt + rate;
    const valueWeight = (1 + growth) / dt;
    const olderWeight = (growth * growth) / (1 + growth) / dt;
    for (let node = last - 1; node > 0; node--) {
      const perPivot = 1 / (weight + toPrevious[node] + toNext[node] * (1 - factors[node + 1]));
      const source = valueWeight * values[node] - olderWeight * older[node];
      constants[node] = (source + toNext[node] * constants[node + 1]) * perPivot;
      factors[node] = toPrevious[node] * perPivot;
    }
    [older, values] = [values, older];
    const forward = sign * (spots[0] * Math.exp(-dividendYield * time) - strike * Math.exp(-rate * time));
    values[0] = Math.max(payoffs[0], forward);
    for (let node = 1; node < last; node++) {
      const held = constants[node] + factors[node] * values[node - 1];
      values[node] = held > payoffs[node] ? held : payoffs[node];
    }
  }
  return values;
}

/** The value and slope at the spot, from the parabola through three nodes about it. */
function onGrid(terms: OptionTerms, vol, cells) {
  const spots = makeSpots(terms, vol, cells);
  const values = valuesToday(terms, vol, spots, cells / 4);
  const node = spots.findIndex((spot) => spot > terms.spot !== spots[0] > terms.spot);
  const slope = (from) => (values[from + 1] - values[from]) / (spots[from + 1] - spots[from]);
  const bend = (slope(node) - slope(node - 1)) / (spots[node + 1] - spots[node - 1]);
  const [fromPrevious, fromNode] = [terms.spot - spots[node - 1], terms.spot - spots[node]];
  return {
    price: values[node] + fromNode * (slope(node - 1) + bend * fromPrevious),
    delta: slope(node - 1) + bend * (fromPrevious + fromNode),
  };
}

/** Price and delta, extrapolated from a grid of `cells` (a multiple of 8) and one of half as many. */
export function byFiniteDifferences(terms: OptionTerms, vol, cells) {
  const [coarse, fine] = [onGrid(terms, vol, cells / 2), onGrid(terms, vol, cells)];
  return { price: (4 * fine.price - coarse.price) / 3, delta: (4 * fine.delta - coarse.delta) / 3 };
}
