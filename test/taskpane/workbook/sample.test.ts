import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expectClose } from "../../support/close";
import { connect, expectFailure } from "./harness";

const asset = (name) => readFileSync(resolve(__dirname, `../../../assets/sample-${name}.csv`), "utf8");
const SAMPLE = { prices: asset("prices"), quotes: asset("quotes") };
const SHEETS = ["Sample prices", "Sample quotes", "Sample pricing"];

let book, workbook, call;
beforeEach(async () => ({ book, workbook, call } = await connect()));

async function pricingSheet() {
  const { pricingSheet } = await workbook.addSample(SAMPLE);
  await book.calculated();
  return book.sheet(pricingSheet);
}

test.each([false, true])("the sheets hold what typing the files would give (1904: %s)", async (date1904) => {
  book.date1904 = date1904;
  const sources = await workbook.addSample(SAMPLE);
  expect(book.sheetNames).toEqual(["Sheet1", ...SHEETS]);
  expect(book.selection.sheet.name).toBe(sources.pricingSheet);
  for (const kind of ["prices", "quotes"]) {
    const [, ...lines] = SAMPLE[kind].trim().split(/\r?\n/);
    const typed = book.addSheet(`Typed ${kind}`).type(
      "A1",
      lines.map((line) => line.split(",")),
    );
    const { source, cells } = await workbook.read(sources[kind]);
    expect(source).toEqual(sources[kind]);
    expect(cells[0][0]).toMatch(/simulated/i);
    expect(cells.slice(1)).toEqual(typed.values());
    expect(book.sheet(source.sheet).format("A3")).toBe("yyyy-mm-dd");
  }
});

test("the pricing sheet computes the five main formulas from its inputs", async () => {
  const sheet = await pricingSheet();
  const at = (label, right, down = 0) => sheet.value(sheet.find(label, right, down));
  const used = [...sheet.formulas.values()].map(({ text }) => /^=RV\.(\w+)/.exec(text)[1]);
  expect(used).toEqual(["HLVOL", "EXPECTED_RANGE", "BSCALL", "TRADE_SIGNAL", "RANGE_PDF"]);
  expect(sheet.errors()).toEqual([]);

  const [date, spot, vol] = ["Date", "Spot", "Volatility"].map((label) => at(label, 1));
  const earlier = book
    .sheet("Sample prices")
    .values()
    .filter(([day]) => day < date);
  const [expiry, strike, bid, ask, model, signal] = [0, 1, 2, 3, 4, 5].map((right) =>
    at("Expiry", right, 12),
  );
  const results = await Promise.all([
    call("HLVOL", [earlier, 63]),
    call("BSCALL", [spot, strike, (expiry - date) / 365, 0, vol]),
    call("TRADE_SIGNAL", [model, bid, ask]),
    call("RANGE_PDF", [at("Range", 0, 3), 0, vol, 21 / 252]),
  ]);
  expect(results.flat(2)).toEqual([vol, model, signal, at("Density", 0, 3)]);
  expectClose(at("Expected range", 1), vol * Math.sqrt(((8 / Math.PI) * 21) / 252), 1e-12);

  sheet.type(sheet.find("Spot", 1), [[spot * 2]]);
  await book.calculated();
  expect(at("Signal", 0, 12)).toBe("BUY");
});

test("a second sample reads its own prices, and leaves the first alone", async () => {
  await workbook.addSample(SAMPLE);
  book.sheet("Sample prices").put("B3", [["mine"]]);
  const sheet = await pricingSheet();
  expect(sheet.name).toBe("Sample pricing 2");
  expect(sheet.formula(sheet.find("Volatility", 1))).toContain("'Sample prices 2'!");
  expect(book.sheet("Sample prices").value("B3")).toBe("mine");
});

test("a failure on the last sheet, or Cancel, removes them all", async () => {
  book.beforeRequest = () => {
    if (book.sheets.length < 4) return;
    book.failWrite(2);
    book.beforeRequest = undefined;
  };
  await expectFailure(workbook.addSample(SAMPLE), /Try again/);
  const controller = new AbortController();
  const onProgress = (share) => share > 0.5 && controller.abort("stop");
  await expect(workbook.addSample(SAMPLE, { signal: controller.signal, onProgress })).rejects.toBe("stop");
  expect(book.sheetNames).toEqual(["Sheet1"]);
});
