import { serial } from "../excel/values";
import { marketFile } from "../support/market";
import { callBundle, excelCells, textCells } from "./cells";

const day = (year, month, date) => serial(year, month, date, false);

async function records(id, args) {
  const result = await callBundle(id, args);
  if (!Array.isArray(result)) throw new Error(result.message);
  const [header, ...rows] = result;
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

/** What a scan should hold, worked out from each file's own columns by their known places. */
const CHAINS = [
  {
    file: "cboe-quotedata-2023-spx.csv",
    lacks: [],
    date: day(2023, 8, 20),
    quotes: (rows) =>
      rows.slice(4).flatMap((row) => {
        const expiry = Date.parse(`${row[0]} UTC`) / 86_400_000 + day(1970, 1, 1);
        return [
          ["call", expiry, +row[11], +row[4], +row[5], 4369.71],
          ["put", expiry, +row[11], +row[15], +row[16], 4369.71],
        ];
      }),
  },
  {
    file: "cboe-datashop-eod-vix.csv",
    lacks: [],
    date: day(2016, 6, 1),
    quotes: (rows) =>
      rows.slice(1).map((row) => {
        const [year, month, date] = row[3].split("-").map(Number);
        return [
          row[5] === "C" ? "call" : "put",
          day(year, month, date),
          +row[4],
          +row[18],
          +row[20],
          (+row[21] + +row[22]) / 2,
        ];
      }),
  },
  {
    file: "yfinance-aapl-calls.csv",
    lacks: [
      ["date", day(2025, 6, 17)],
      ["spot", 195.64],
    ],
    date: day(2025, 6, 17),
    quotes: (rows) =>
      rows.slice(1).map((row) => ["call", day(2025, 6, 20), +row[2], +row[4], +row[5], 195.64]),
  },
];

describe.each([
  ["text", textCells],
  ["converted cells", excelCells],
])("SCAN_CHAIN on %s", (_, cellsOf) => {
  test.each(CHAINS)("reads $file", async ({ file, lacks, date, quotes }) => {
    const path = marketFile(`quotes/${file}`);
    const scanned = await records("SCAN_CHAIN", [cellsOf(path), null, null, [["volatility", 0.2], ...lacks]]);
    const expected = quotes(textCells(path)).filter(
      ([, expiry, strike, bid, ask, spot]) =>
        expiry > date && expiry - date <= 92 && Math.abs(strike / spot - 1) <= 0.1 && ask > 0 && bid <= ask,
    );
    expect(expected.length).toBeGreaterThan(10);
    expect(
      scanned.map(({ Type, Expiry, Strike, Bid, Ask }) => String([Type, Expiry, Strike, Bid, Ask])).sort(),
    ).toEqual(expected.map((quote) => String(quote.slice(0, 5))).sort());
    expect(new Set(scanned.map((row) => Math.floor(row.Date)))).toEqual(new Set([date]));
  });
});

test("a chain with no date asks for the setting, and does not take the last trade's", async () => {
  const cells = textCells(marketFile("quotes/yfinance-aapl-calls.csv"));
  const result = await callBundle("SCAN_CHAIN", [
    cells,
    null,
    null,
    [
      ["volatility", 0.2],
      ["spot", 195.64],
    ],
  ]);
  expect(result.message).toMatch(/date setting/);
});

test("SCAN_CHAIN ranks the SPXW chain's first day with the signals that BACKTEST opens on it", async () => {
  const quotes = excelCells(marketFile("quotes/spxw-2018-jan-feb-hod-long.csv"));
  const prices = excelCells(marketFile("prices/spx-ohlc.csv"));
  const first = day(2018, 1, 2);
  const firstDay = quotes.filter((row, i) => i === 0 || row[quotes[0].indexOf("quotedate")] === first);
  const scanned = await records("SCAN_CHAIN", [firstDay, prices, 0.013]);
  const trades = await records("BACKTEST", [quotes, prices, 0.013, [["types", "both"]]]);

  const signals = scanned
    .filter(({ Signal }) => Signal !== "HOLD")
    .map(({ Contract, Signal, Model }) => [Contract, Signal, Model]);
  const opened = trades
    .filter(({ Opened }) => Opened === first)
    .map(({ Contract, Side, Model }) => [Contract, Side === "LONG" ? "BUY" : "SELL", Model]);
  expect(opened.length).toBeGreaterThan(10);
  expect(signals.sort()).toEqual(opened.sort());
  const relativeEdges = scanned.map(({ Edge, Bid, Ask }) => Edge / ((Bid + Ask) / 2));
  expect(relativeEdges).toEqual(relativeEdges.toSorted((a, b) => b - a));
});
