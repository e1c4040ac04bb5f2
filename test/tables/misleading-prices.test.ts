import { attempt } from "../../src/core/errors";
import { forecastByBar } from "../../src/core/forecast/forecast";
import { finish } from "../../src/core/task";
import { rollingVolatility, volatility, volatilityByBar } from "../../src/core/volatility/estimate";
import { METHODS } from "../../src/core/volatility/estimators";
import { priceDiagnostics, windowWarnings } from "../../src/tables/prices/diagnostics";
import { barsOf, climb, HEADER, MONDAY, prices, refusal, serial } from "./support";

const edited = (change, count = 40, header = HEADER) =>
  prices([header, ...climb(count).map((row, i) => change(row, i) || row)]);
const scaled = ([date, ...bar], factor) => [date, ...bar.map((price) => price * factor)];
const findings = (table) =>
  finish(priceDiagnostics(table)).map(({ severity, row, message }) => `${severity} ${row}: ${message}`);
const warnings = (table, first, last) =>
  finish(windowWarnings(table, first, last)).map(({ message }) => message);

/** The bars at which a window has no estimate, which the three ways of asking must agree on. */
function refusedEnds({ bars }, options) {
  const [rolling, byBar] = [rollingVolatility(bars, options), volatilityByBar(bars, options)];
  return [...rolling.keys()].slice(options.window).filter((end) => {
    const [one, other] = [
      attempt(() => volatility(bars, { ...options, asOf: bars.dates[end] })),
      attempt(() => byBar(end)),
    ];
    const isRefused = Number.isNaN(rolling[end]);
    expect([one instanceof Error, other instanceof Error, one.message]).toEqual([
      isRefused,
      isRefused,
      other.message,
    ]);
    return isRefused;
  });
}
const span = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

describe("an open that copies the close", () => {
  const copied = (isCopy) => edited((row, i) => isCopy(i) && row.with(1, row[4]), 60);

  test.each(METHODS)("in most of a window is refused by %s, unless it reads no open", (method) => {
    // Bars 25 to 36 are copies, and a window of 21 holds 11 of them from its end at 35 to that at 46.
    const ends = refusedEnds(
      copied((i) => i >= 25 && i <= 36),
      { window: 21, method },
    );
    expect(ends).toEqual(["parkinson", "close"].includes(method) ? [] : span(35, 46));
  });

  test("needs 10 bars, and more than half", () => {
    expect(
      refusedEnds(
        copied((i) => i >= 51),
        { window: 12 },
      ),
    ).toEqual([]);
    expect(
      refusedEnds(
        copied((i) => i >= 50),
        { window: 12 },
      ),
    ).toEqual([59]);
    expect(
      refusedEnds(
        copied((i) => i % 2 === 0),
        { window: 20 },
      ),
    ).toEqual([]);
  });

  test("is refused over all bars too, naming the methods that serve", () =>
    expect(refusal(() => volatility(copied((i) => i < 40).bars)).message).toMatch(
      /open equals the close.*parkinson or close/,
    ));

  test("in a run of 10 is a warning to the windows that hold the run", () => {
    const table = copied((i) => i >= 20 && i < 30);
    expect(warnings(table, 0, 59)).toEqual([expect.stringMatching(/open equals the close for 10 bars/)]);
    expect(warnings(table, 21, 59)).toEqual([]);
  });

  test("is not what a flat bar has", () => {
    const table = edited(([date, open], i) => i % 4 > 0 && [date, open, open, open, open]);
    expect([refusedEnds(table, { window: 21 }), findings(table)]).toEqual([[], []]);
  });
});

describe("weekend rows", () => {
  const filled = (rows, price = (row) => row[4]) =>
    rows.flatMap((row, i) => [
      row,
      ...(i % 5 === 4 ? [1, 2].map((days) => [row[0] + days, ...Array(4).fill(price(row))]) : []),
    ]);

  test("that are flat at the last close are dropped, with a note", () => {
    const table = prices([HEADER, ...filled(climb(12)).reverse()]);
    expect(barsOf(table)).toEqual(climb(12).map((row) => row.slice(1)));
    expect(findings(table)).toEqual([expect.stringMatching(/^info 4: This row and 3 more .* weekend/)]);
  });

  test("go too if they are Friday's whole bar again", () => {
    const rows = climb(6).toSpliced(5, 0, ...[5, 6].map((days) => climb(5)[4].with(0, MONDAY + days)));
    expect(barsOf(prices([HEADER, ...rows]))).toEqual(climb(6).map((row) => row.slice(1)));
  });

  test("stay if they have moved, or if the weekdays are flat too", () => {
    expect(prices([HEADER, ...filled(climb(6), ([, open]) => open)]).rows).toHaveLength(7);
    expect(
      prices([HEADER, ...filled(climb(6).map(([date, open]) => [date, open, open, open, open]))]).rows,
    ).toHaveLength(8);
  });
});

describe("a change of unit", () => {
  const pounds = (row, i) => i >= 20 && scaled(row, 0.01);

  test.each([
    ["moments", 29],
    ["parkinson", 28],
  ])("spoils the windows of %s that span it, and no other", (method, last) =>
    expect(refusedEnds(edited(pounds), { window: 10, method })).toEqual(span(20, last)),
  );

  test("names its row, in either direction", () => {
    expect(refusal(() => volatility(edited(pounds).bars))).toMatchObject({
      row: 22,
      message: expect.stringMatching(/pence/),
    });
    expect(findings(edited((row, i) => i >= 20 && scaled(row, 100)))).toEqual([
      expect.stringMatching(/^error 22: .* unit/),
    ]);
  });

  test("stops the forecast for 63 bars, and then does not count as a move", () => {
    const [changed, whole] = [pounds, () => false].map((change) => forecastByBar(edited(change, 120).bars));
    expect(refusal(() => changed(81, 21)).row).toBe(22);
    expect(changed(119, 21) / whole(119, 21)).toBeCloseTo(1, 1);
  });

  test("is a split if the adjusted close explains it, but not if that jumps too", () => {
    const header = [...HEADER, "Adj Close"];
    const split = edited((row, i) => [...(pounds(row, i) || row), row[4] / 100], 40, header);
    expect(volatility(split.bars)).toBeCloseTo(volatility(edited(() => false).bars), 10);
    const slip = edited((row, i) => (row = pounds(row, i) || row).concat(row[4]), 40, header);
    expect(refusal(() => volatility(slip.bars)).row).toBe(22);
  });

  test("within a bar makes it impossible", () =>
    expect(findings(edited((row, i) => i === 20 && [row[0], 120, 121, 1.19, 1.2]))[0]).toMatch(
      /^error 22: .* different units/,
    ));
});

describe("a payout that the adjusted close shows", () => {
  const paid = (share, round = (price) => price) =>
    edited((row, i) => [...(i >= 20 ? scaled(row, 1 - share) : row), round(row[4] * (1 - share))], 40, [
      ...HEADER,
      "Adj Close",
    ]);
  const unpaid = volatility(edited(() => false).bars);

  test.each([0.08, 0.12, 0.3])("of %d is out of the gap, and is no split", (share) => {
    const table = paid(share);
    expect(volatility(table.bars)).toBeCloseTo(unpaid, 10);
    expect([table.bars.splits.size, findings(table)]).toEqual([
      0,
      [expect.stringContaining(`info 22: The adjusted close shows a payout of ${100 * share}%`)],
    ]);
  });

  test("under 8% stays in", () => expect(volatility(paid(0.07).bars)).toBeGreaterThan(1.5 * unpaid));

  test.each([1.5, 1.3, 1.35, 1.45, 1.7])("is a split if its ratio is as simple as %d", (ratio) =>
    expect([...paid(1 - 1 / ratio).bars.splits.keys()]).toEqual([20]),
  );

  test("is not the rounding of an adjusted close of a few cents", () => {
    const rows = [
      [MONDAY, 100, 101, 99, 100, 0.09],
      [MONDAY + 1, 94, 101, 93, 100, 0.1],
    ];
    expect(prices([[...HEADER, "Adj Close"], ...rows]).bars.payouts.size).toBe(0);
  });
});

describe("dates beside numbers", () => {
  const under = (...labels) =>
    prices([["Date", ...labels], ...climb(5).map((row) => row.slice(0, labels.length + 1))]);

  test.each(["C", "CLS"])("are one ticker's closes under %s alone, and not among other tickers", (ticker) => {
    expect(under(ticker).bars.closesOnly).toBe(true);
    expect(() => under("AAPL", ticker, "MSFT")).toThrow(/no header that is known/);
  });

  test.each(["Volumen", "成交量", "Turnover", "Market Cap", "Dividends", "OI"])(
    "are no closes under %s",
    (label) => expect(() => under(label)).toThrow(/no header that is known/),
  );
});

describe("a header that contradicts most rows", () => {
  test("is blamed, with the columns that hold the highs and lows", () =>
    expect(refusal(() => edited(() => false, 40, ["Date", "High", "Low", "Open", "Close"]))).toMatchObject({
      row: 1,
      message: expect.stringMatching(
        /header contradicts most rows.* highest price in "Low" and their lowest in "Open"/,
      ),
    }));

  test("is blamed in a market so quiet that widening would mend every bar", () => {
    const quiet = ([date, ...bar]) => [date, ...bar.map((price) => 1 + price / 1e4)];
    expect(refusal(() => edited(quiet, 40, ["Date", "High", "Open", "Low", "Close"])).row).toBe(1);
  });

  test("is blamed when the close alone is adjusted, but the rows that fit still serve", () => {
    const { bars } = edited((row, i) => i < 30 && row.with(4, 0.9 * row[4]));
    expect(refusal(() => volatility(bars)).message).toMatch(/Most rows contradict the header/);
    expect(volatility(bars, { window: 5 })).toBe(volatility(edited(() => false).bars, { window: 5 }));
  });
});

test("close, open, high and low with no header and too little to go by get a warning", () => {
  const rows = (count) =>
    climb(count).map(([date, open, high, low, close]) => [date, close, open, high, low]);
  expect(warnings(prices(rows(8)), 0, 7)).toEqual([expect.stringMatching(/taken as close, open, high, low/)]);
  expect(warnings(prices(rows(20)), 0, 19)).toEqual([]);
});

test("dates that Excel swapped throughout get a warning, and monthly bars do not", () => {
  const on = (day, months) =>
    prices([HEADER, ...months.map((month, i) => climb(12)[i].with(0, serial(2024, month, day)))]);
  expect(findings(on(3, [1, 4, 5, 6, 7, 8, 11]))).toContainEqual(
    expect.stringMatching(/in a row from 2024-03-01/),
  );
  expect(findings(on(1, span(1, 12))).join()).not.toMatch(/exchanged, the dates/);
});
