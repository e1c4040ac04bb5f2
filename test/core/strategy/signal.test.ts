import { attempt } from "../../../src/core/errors";
import { tradeSignal } from "../../../src/core/strategy/signal";

test.each([
  [0.89, "SELL", "CLOSE", "HOLD"],
  [0.9, "HOLD", "CLOSE", "CLOSE"],
  [2.2, "HOLD", "CLOSE", "CLOSE"],
  [2.21, "BUY", "HOLD", "CLOSE"],
])("a model of %d against 1 at 2: %s when flat, %s when long, %s when short", (model, ...signals) => {
  expect([0, 5, -5].map((position) => tradeSignal(model, 1, 2, undefined, position))).toEqual(signals);
});

test("a model exactly on the band's edge is no signal, at any price in cents", () => {
  for (let cents = 1; cents <= 2000; cents++) {
    const price = cents / 100;
    const edges = [(9 * cents) / 1000, (11 * cents) / 1000];
    expect(edges.map((model) => tradeSignal(model, price, price))).toEqual(["HOLD", "HOLD"]);
  }
  expect(tradeSignal(1.8, 1.4, 1.5, 0.2)).toBe("HOLD");
});

test("a zero bid is never sold to", () => {
  expect([0, 1, -1].map((position) => tradeSignal(0, 0, 0.05, 0.1, position))).toEqual([
    "HOLD",
    "HOLD",
    "CLOSE",
  ]);
});

test.each([
  [[1, 0, 0], "no-answer", "ask is 0"],
  [[1, 1.3, 1.2], "no-answer", "crossed"],
  [[-1, 1, 2], "input", "model is -1"],
  [[1, NaN, 2], "input", "bid is NaN"],
  [[1, 1, 2, 10], "input", "percentage"],
])("%j is an error", (args, kind, message) => {
  expect(attempt(() => tradeSignal(...args))).toMatchObject({
    kind,
    message: expect.stringContaining(message),
  });
});
