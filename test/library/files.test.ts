import { gzipSync } from "node:zlib";
import {
  backtest,
  finish,
  estimateVolatility,
  loadQuotes,
  loadQuotesAsync,
  readFileAsync,
  runBacktest,
  runBacktestAsync,
} from "../../src";
import { xlsxOf, zipOf } from "../support/workbooks";
import { climb, HEADER } from "../tables/support";

const LABELS = "Date,Expiry,Strike,Bid,Ask,Spot";
const DAYS = ["2024-01-16,2024-02-16,100,1,1.1,100", "2024-01-17,2024-02-16,100,9,9.1,100"];
const [FIRST, SECOND] = DAYS.map((line) => `${LABELS}\n${line}`);

test("several files, in any form, are one table", async () => {
  const options = { volatility: 0.3 };
  const expected = runBacktest([LABELS, ...DAYS].join("\n"), options);
  expect(expected.trades[0]).toMatchObject({ opened: "2024-01-16", closed: "2024-01-17" });
  expect(runBacktest([gzipSync(SECOND), { name: "a.csv", contents: FIRST }], options)).toEqual(expected);
  const blobs = [new File([zipOf({ "a.csv": FIRST })], "a.zip"), new Blob([SECOND])];
  expect(await runBacktestAsync(blobs, options)).toEqual(expected);
});

test("a refusal names a file by its name, or else by its place", () => {
  const bad = SECOND.replace("9.1", "x");
  expect(() => loadQuotes([FIRST, bad])).toThrow(/^quotes\[1\]: Row 2 /);
  expect(() => loadQuotes([FIRST, { name: "b.csv", contents: bad }])).toThrow(/^b\.csv: Row 2 /);
  expect(() => loadQuotes([FIRST, "b.csv"])).toThrow(/quotes\[1\] is one line of text/);
  expect(() => loadQuotes(new Blob([FIRST]))).toThrow(/Async form/);
  expect(() => estimateVolatility([FIRST, SECOND])).toThrow(/one file of prices, not 2/);
});

test("a workbook gives the first sheet that holds a table, or the one that is named", async () => {
  const [short, long] = [20, 30].map((count) => [HEADER, ...climb(count)]);
  const contents = xlsxOf({ Notes: [["None"]], Short: short, Long: long });
  expect(estimateVolatility(contents)).toEqual(estimateVolatility(short));
  expect(estimateVolatility({ contents, sheet: "Long" })).toEqual(estimateVolatility(long));
  expect(await readFileAsync(new Blob([contents]))).toEqual(short);
});

test("reading stops when it is aborted", async () => {
  const controller = new AbortController();
  const file = new Blob([FIRST]);
  const slice = jest.spyOn(file, "slice");
  const reading = loadQuotesAsync([file, file], { signal: controller.signal });
  controller.abort("stop");
  await expect(reading).rejects.toBe("stop");
  expect(slice).toHaveBeenCalledTimes(1);
});

test("loaded quotes serve the plain calls, and the step beneath says what it does not use", () => {
  const loaded = loadQuotes([FIRST, SECOND]);
  const options = { volatility: 0.3, rate: 0.04 };
  expect(runBacktest(loaded, options)).toEqual(runBacktest([FIRST, SECOND], options));
  expect(finish(backtest(loaded, options)).warnings[0]).toMatch(/^rate is not a setting, and is not used/);
});

test("a list of paths is told to be no list of files", () => {
  expect(() => runBacktest(["jan.csv", "feb.csv"])).toThrow(/quotes\[0\].* contents, not its name/);
});
