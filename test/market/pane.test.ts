import { readFileSync } from "node:fs";
import { usePane } from "../browser/session";
import { Book } from "../excel/book";
import { hasMarket, MARKET, marketFile } from "../support/market";

const QUOTES = marketFile("quotes/spxw-2018-jan-feb-hod-long.csv");
const PRICES = marketFile("prices/spx-ohlc.csv");

const cellsOf = (text) =>
  text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
const fileCells = (path) => cellsOf(readFileSync(path, "utf8"));

function plain(cell) {
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return Date.parse(cell) / 86_400_000 + 25_569;
  return Number.isNaN(Number(cell)) ? cell : Number(cell);
}

/** The reference has every column but Contract. */
function expectPaperLedger(rows) {
  const near = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 8) : cell);
  const expected = fileCells(marketFile("ledgers/spxw-paper.csv")).map((row) => row.map(plain).map(near));
  expect(rows.map((row) => row.slice(0, -1).map(plain))).toEqual(expected);
}

async function backtest(pane) {
  await pane.fill({ Rate: "1.3%" });
  await pane.run();
  await pane.shows({ "Net profit": "-2,101.22", Trades: "318" });
}

if (!hasMarket) test.skip(`the pane on the SPXW chain, since there is no ${MARKET}`, () => undefined);
else {
  const open = usePane();

  test("the pane gives the paper's SPXW ledger from the files, as CSV", async () => {
    const pane = await open({ mode: "browser" });
    await pane.chooseFile("Option quotes", QUOTES);
    await pane.chooseFile("Prices", PRICES);
    await backtest(pane);
    expectPaperLedger(cellsOf(await pane.exportCsv()));
  });

  test("the pane gives the paper's SPXW ledger from sheets, on a sheet", async () => {
    const book = new Book();
    book.addSheet("Quotes").type("A1", fileCells(QUOTES));
    book.addSheet("Prices").type("A1", fileCells(PRICES));
    const pane = await open({ book });
    await pane.choose("Option quotes", "Quotes");
    await pane.choose("Prices", "Prices");
    await backtest(pane);
    await pane.run("Write to a new sheet");
    const sheet = book.sheet("Backtest");
    expectPaperLedger(sheet.values(sheet.tables[0].address));
  });
}
