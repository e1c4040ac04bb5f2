import { summariseVolatility } from "../../src";
import { csvOf } from "../parity/front-ends";
import { PRICE_HEADER, priceRows } from "../functions/data";

const BARS = priceRows(140);
const HEADER = ["Ticker", ...PRICE_HEADER];
/** The same moves, `power` times as large. */
const scaled = (power) =>
  BARS.map(([date, ...prices]) => [date, ...prices.map((price) => 100 * (price / 100) ** power)]);
const SERIES = { AAA: scaled(1), BBB: scaled(2), CCC: scaled(0.5) };
const rowsOf = (ticker, bars = SERIES[ticker]) => bars.map((bar) => [ticker, ...bar]);
const grouped = (changed = {}) => [
  HEADER,
  ...Object.keys(SERIES).flatMap((ticker) => rowsOf(ticker, changed[ticker])),
];
const mixed = (changed = {}) => [
  HEADER,
  ...grouped(changed)
    .slice(1)
    .sort((a, b) => a[1] - b[1]),
];
const edited = (bars, index, column, cell) => bars.with(index, bars[index].with(column, cell));

const summaries = (prices, options = { lookback: 100 }) => summariseVolatility(prices, options).tickers;
const alone = (ticker) => ({ ...summaries([PRICE_HEADER, ...SERIES[ticker]])[0], ticker });
const ALONE = Object.keys(SERIES).map(alone);

test("sound prices have every figure and no warning", () => {
  for (const summary of ALONE) {
    expect(Object.values(summary)).not.toContain(null);
    expect(summary.warnings).toEqual([]);
  }
  expect(ALONE[1].volatility / ALONE[0].volatility).toBeCloseTo(2, 8);
});

describe("each ticker is read as if alone", () => {
  const namedOnce = grouped().map((row, i, all) => (all[i - 1]?.[0] === row[0] ? row.with(0, "") : row));
  const sideBySide = (row, i) => [
    row[0],
    ...[1, 2, 3, 4].flatMap((column) => Object.values(SERIES).map((bars) => bars[i][column])),
  ];
  const labels = ["Price", ...PRICE_HEADER.slice(1).flatMap((label) => [label, label, label])];
  const names = ["Ticker", ...Array(4).fill(Object.keys(SERIES)).flat()];

  test.each([
    ["in blocks", grouped()],
    ["mixed by date", mixed()],
    ["in a file", csvOf(mixed())],
    ["with no header", grouped().slice(1)],
    ["under a title and over a footer", [["My list"], [], ...grouped(), [], ["Source: a vendor"]]],
    ["with the header repeated", Object.keys(SERIES).flatMap((ticker) => [HEADER, ...rowsOf(ticker)])],
    ["over empty rows that arrive as zeros", [...grouped(), ...Array(50).fill([0, 0, 0, 0, 0, 0])]],
    ["with one of them newest first", grouped({ BBB: SERIES.BBB.toReversed() })],
    ["with a name in small letters", edited(grouped(), 9, 0, " aaa")],
    ["with a name missing inside a block", edited(grouped(), 9, 0, "")],
    ["named only on their first rows", namedOnce],
    ["side by side, under their prices' labels", [labels, names, ["Date"], ...BARS.map(sideBySide)]],
    ["side by side, over their prices' labels", [names, labels, ["Date"], ...BARS.map(sideBySide)]],
  ])("%s", (_, prices) => {
    expect(summaries(prices)).toEqual(ALONE);
  });

  test("tickers keep their order of first appearance, and may be numbers", () => {
    const table = [HEADER, ...rowsOf(7203, BARS), ...rowsOf("'600519", BARS), ...rowsOf("AAA")];
    expect(summaries(table).map(({ ticker }) => ticker)).toEqual(["7203", "600519", "AAA"]);
  });

  test("a second header in another order is refused, since every later ticker would be misread", () => {
    const table = [
      HEADER,
      ...rowsOf("AAA"),
      ["Ticker", "Date", "Close", "High", "Low", "Open"],
      ...rowsOf("BBB"),
    ];
    expect(() => summaries(table)).toThrow(/Row 142 .*second header/);
  });
});

describe("a ticker's bad data spoils only its own row", () => {
  const { BBB } = SERIES;
  test.each([
    ["a negative price", edited(BBB, 135, 1, -1), /^Row 277 /],
    ["text for a price", edited(BBB, 135, 4, "oops"), /^Row 277 .*oops/],
    ["too few bars", BBB.slice(-5), /needs 22 bars/],
    ["dates that cannot be read", BBB.map((bar) => bar.with(0, "1st of never")), /^Row 142 .*date/],
    ["no prices at all", BBB.map(([date]) => [date, "null", "null", "null", "null"]), /no rows of numbers/],
    ["every date twice", [...BBB, ...SERIES.CCC], /^Row 142 .*row 282/],
  ])("%s", (_, bars, reason) => {
    const [first, spoilt, last] = summaries(grouped({ BBB: bars }));
    expect([first, last]).toEqual([ALONE[0], ALONE[2]]);
    expect(spoilt).toMatchObject({ ticker: "BBB", volatility: null, percentile: null, forecast: null });
    expect(spoilt.warnings[0]).toMatch(reason);
  });

  test("its row is counted in the whole table when the tickers are mixed", () => {
    const [, { warnings }] = summaries(mixed({ BBB: edited(BBB, 135, 1, -1) }));
    expect(warnings).toEqual([expect.stringMatching(/^Row 408 /)]);
  });

  test("a mixed row with no ticker joins none, and is reported", () => {
    const found = summaries(edited(mixed(), 2, 0, ""));
    expect([found[0], found[1]]).toEqual([ALONE[0], ALONE[2]]);
    expect(found[3]).toMatchObject({
      ticker: "(no ticker)",
      warnings: [expect.stringMatching(/^Row 3 .*names no ticker/)],
    });
  });

  test("among several files, each named after itself", () => {
    const file = (name, rows) => ({ name, contents: csvOf(rows) });
    const prices = [PRICE_HEADER, ...BARS];
    const found = summaries([
      file("data/aapl.csv", prices),
      file("notes.csv", [["a"], ["b"]]),
      file("old/aapl.csv", prices),
      file("list.csv", grouped()),
    ]);
    expect(found.map(({ ticker }) => ticker)).toEqual(["aapl", "notes", "aapl (2)", "AAA", "BBB", "CCC"]);
    expect(found.map(({ volatility }) => volatility === null)).toEqual([
      false,
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});

describe("the warnings", () => {
  const warningsOn = (bars, options?) => summaries([PRICE_HEADER, ...bars], options)[0].warnings;

  test("name a bad bar that only the percentile passes over, but none before the lookback", () => {
    expect(warningsOn(edited(BARS, 30, 1, -1))).toEqual([expect.stringMatching(/^Row 32 /)]);
    expect(warningsOn(edited(BARS, 10, 1, -1))).toEqual([]);
  });

  test("name copied opens that the forecast remembers, but not those of decades ago", () => {
    const copied = (count) => priceRows(count).map((bar, i) => (i < 12 ? bar.with(1, bar[4]) : bar));
    const copies = (count) => warningsOn(copied(count)).filter((message) => /copies/.test(message));
    expect([copies(5000).length, copies(7000).length]).toEqual([1, 0]);
  });

  test("put the latest doubt first, since only five are spelt out", () => {
    const wild = [40, 50, 60, 70, 80, 90, 130].reduce((bars, i) => edited(bars, i, 2, 3 * bars[i][2]), BARS);
    const found = warningsOn(wild);
    expect([found[0], found.at(-1)]).toEqual([
      expect.stringMatching(/^Row 132 /),
      expect.stringMatching(/2 more/),
    ]);
  });

  test("say when the percentile has under half of its lookback", () => {
    expect(warningsOn(BARS, {})).toEqual(["The percentile ranks only 119 of the 252 windows asked for."]);
  });

  test("mark a ticker that has stopped, and one mistyped year marks no other", () => {
    const stopped = summaries(grouped({ BBB: SERIES.BBB.slice(0, -15) }));
    expect(stopped.map(({ warnings }) => warnings)).toEqual([
      [],
      [expect.stringMatching(/prices end on .* others go on/)],
      [],
    ]);
    const [first, , last] = summaries(grouped({ BBB: edited(SERIES.BBB, 139, 0, BARS[139][0] + 3650) }));
    expect([first, last]).toEqual([ALONE[0], ALONE[2]]);
  });
});

describe("closes alone", () => {
  const closes = grouped().map((row) => [row[0], row[1], row[5]]);

  test("take the close method, with a warning", () => {
    const returns = BARS.slice(-21).map((bar, i) => Math.log(bar[4] / BARS.at(i - 22)[4]));
    const mean = returns.reduce((a, b) => a + b) / 21;
    const variance = returns.reduce((sum, move) => sum + (move - mean) ** 2, 0) / 20;
    expect(summaries(closes)[0]).toMatchObject({
      method: "close",
      volatility: expect.closeTo(Math.sqrt(252 * variance), 10),
      forecast: expect.any(Number),
      warnings: [expect.stringMatching(/closes alone/)],
    });
  });

  test("need no warning if close is asked for, and refuse any other method", () => {
    expect(summaries(closes, { method: "close", lookback: 100 })[0].warnings).toEqual([]);
    expect(summaries(closes, { method: "moments" })[0]).toMatchObject({
      volatility: null,
      warnings: [expect.stringMatching(/use the method close/)],
    });
  });
});

test("a fund with closes alone, among tickers that have all four prices, takes the method close", () => {
  const closes = SERIES.BBB.map(([date, , , , close]) => [date, "", "", "", close]);
  const [aaa, bbb] = summaries(grouped({ BBB: closes }));
  const [{ volatility }] = summaries([PRICE_HEADER, ...SERIES.BBB], { method: "close" });
  expect([aaa, bbb]).toMatchObject([ALONE[0], { method: "close", volatility }]);
});
