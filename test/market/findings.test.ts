import { serial } from "../excel/values";
import { marketFile } from "../support/market";
import { callBundle, excelCells, textCells } from "./cells";

const day = (year, month, date) => serial(year, month, date, false);

async function check(cells) {
  const [, ...rows] = await callBundle("OHLC_CHECK", [cells]);
  return rows.map(([row, date, severity, text]) => ({ row, date, severity, text }));
}
const errorsIn = async (cells) => (await check(cells)).filter(({ severity }) => severity === "error");

describe.each([
  ["text", (path) => textCells(marketFile(path))],
  ["converted cells", (path) => excelCells(marketFile(path))],
])("OHLC_CHECK on %s", (_, cellsOf) => {
  test("finds oil's negative prices of April 2020", async () => {
    const errors = await errorsIn(cellsOf("prices/yahoo-null-rows-wti-negative.csv"));
    const negative = errors.filter(({ text }) => /negative/.test(text));
    expect(negative.map(({ date }) => date)).toEqual([day(2020, 4, 20), day(2020, 4, 21)]);
  });

  test("finds where AMD's opens are 0, and nothing else wrong", async () => {
    const cells = cellsOf("long/amd.csv");
    const zeroRows = cells.flatMap((row, i) => (Number(row[cells[0].indexOf("Open")]) === 0 ? [i + 1] : []));
    const errors = await errorsIn(cells);
    expect(errors[0]).toMatchObject({ row: zeroRows[0], text: expect.stringMatching(/open is 0/) });
    const counted = errors.map(({ text }) => Number(/([\d,]+) bars/.exec(text)?.[1].replace(",", "") ?? 1));
    expect(counted.reduce((sum, count) => sum + count)).toBe(zeroRows.length);
  });

  test("finds the S&P 500's years of flat bars", async () => {
    const findings = await check(cellsOf("prices/tradingview-spx-unix.csv"));
    expect(findings).toContainEqual(
      expect.objectContaining({
        row: 2,
        severity: "warning",
        text: expect.stringMatching(/high equals the low for \d,\d{3} bars/),
      }),
    );
  });

  test("finds Apple's split of 2014, with and without the adjusted close", async () => {
    const cells = cellsOf("prices/yahoo-unadjusted-split-aapl.csv");
    const onTheDay = async (range) => (await check(range)).filter(({ date }) => date === day(2014, 6, 9));
    expect(await onTheDay(cells)).toMatchObject([
      { severity: "info", text: expect.stringMatching(/7-for-1 split/) },
    ]);
    expect(await onTheDay(cells.map((row) => row.slice(0, 5)))).toMatchObject([
      { severity: "warning", text: expect.stringMatching(/86% below .* split/) },
    ]);
  });

  test("raises no error on SPY", async () => {
    const cells = cellsOf("long/spy.csv");
    expect(await check(cells)).toContainEqual(expect.objectContaining({ text: "Bars: 6,067." }));
    expect(await errorsIn(cells)).toEqual([]);
  });
});
