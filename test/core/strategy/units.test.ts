import { run } from "./small-market";

const FIXED = { volatility: 0.2 };
/** Calls from 3 to 22 in the money, quoted just over their payoff. */
const chain = (strikeUnit, premiumUnit) =>
  Array.from({ length: 20 }, (_, i) => ({
    strike: (97 - i) * strikeUnit,
    bid: (4 + i) * premiumUnit,
    ask: (5 + i) * premiumUnit,
  }));

test("a chain in one unit is traded", () => expect(run(chain(1, 1), FIXED).summary.quotesUsed).toBe(20));

test("strikes in thousandths are refused", () => {
  expect(() => run(chain(1000, 1), FIXED)).toThrow(/97000, against 100.* thousandths/);
});

test("premiums in coins are refused, though one bad quote is not", () => {
  expect(() => run(chain(1, 1e-4), FIXED)).toThrow(/under their payoff/);
  expect(run([...chain(1, 1).slice(1), chain(1, 1e-4)[0]], FIXED).summary.quotesUsed).toBe(20);
});
