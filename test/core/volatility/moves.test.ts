import { movesOf } from "../../../src/core/volatility/moves";
import { expectClose } from "../../support/close";
import { barsOf } from "../inputs";

test("log moves keep their last digits, from a tick to a crash", () => {
  // These closes differ from 1 exactly, so log1p is an oracle.
  const closes = Array.from({ length: 600 }, (_, i) => 1 + 0.5 * (-0.96) ** i);
  const body = movesOf(barsOf(closes.map((close) => ({ open: 1, high: 2, low: 0.1, close })))).body();
  closes.forEach((close, i) => expectClose(body[i], Math.log1p(close - 1), 5e-16));
});

test("the first bar of all has no gap, but the first of a later run has", () => {
  const bars = barsOf([1, 2, 8].map((price) => ({ open: price, high: price, low: price, close: price })));
  expect([...movesOf(bars).gap()]).toEqual([NaN, Math.log(2), Math.log(4)]);
  expect([...movesOf(bars, 2).closeToClose()]).toEqual([Math.log(4)]);
});
