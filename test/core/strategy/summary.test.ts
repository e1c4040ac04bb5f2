import { expectClose } from "../../support/close";
import { CHEAP, closes, DEAR, FAIR, run, START } from "./small-market";

describe("two wins, a loss and an open trade", () => {
  const { summary, equity } = run(
    [
      ...[CHEAP, FAIR, DEAR, { ...DEAR, bid: 6, ask: 6.5 }, FAIR].map((row, on) => ({ ...row, on })),
      { ...DEAR, strike: 95 },
      { bid: 3.75, ask: 4, model: 4, strike: 95, on: 1 },
      { ...DEAR, ask: 5, strike: 105, on: 4 },
    ],
    { periodsPerYear: 100 },
  );

  test("equity is marked at the closing side on every quote day", () => {
    expect([...equity.dates].map((date) => date - START)).toEqual([0, 1, 2, 3, 4]);
    expect([...equity.values]).toEqual([-0.75, -0.5, -1, -4, -1.75]);
  });

  test("the figures, worked by hand", () => {
    expect(summary).toMatchObject({
      netProfit: -1.75,
      realisedProfit: 0.25,
      openProfit: -2,
      trades: 4,
      openTrades: 1,
      winRate: 2 / 3,
      averageWin: 0.625,
      averageLoss: -1,
      profitFactor: 1.25,
      worstTrade: -2,
      maxDrawdown: 4,
    });
    // The changes are −0.75, 0.25, −0.5, −3 and 2.25, whose squares add up to 14.9375.
    expectClose(summary.sharpeRatio, (-0.35 / Math.sqrt((14.9375 - 5 * 0.35 ** 2) / 4)) * 10, 1e-14);
  });
});

test("drawdown is measured from the latest peak", () => {
  const rows = [1, 5, 2, 6, 5].map((bid, on) => ({ on, bid, ask: bid, model: 9 }));
  expect(run(rows).summary.maxDrawdown).toBe(3);
});

test("an expiry between quote days shows on the next", () => {
  const rows = [
    { ...CHEAP, expires: 2 },
    { ...FAIR, on: 1 },
    { ...FAIR, on: 5 },
  ];
  expect([...run(rows, {}, { bars: closes([[2, 103]]) }).equity.values]).toEqual([-0.25, -0.25, 1.75]);
});

test("figures that do not exist are null", () => {
  const absent = {
    winRate: null,
    averageWin: null,
    averageLoss: null,
    profitFactor: null,
    sharpeRatio: null,
  };
  expect(run([FAIR]).summary).toMatchObject({ ...absent, netProfit: 0, worstTrade: null, maxDrawdown: 0 });
  expect(run([CHEAP, { ...FAIR, on: 1 }]).summary).toMatchObject({ winRate: 1, profitFactor: null });
});
