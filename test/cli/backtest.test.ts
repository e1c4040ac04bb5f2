import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { rangevol } from "../support/command";
import { scratchFolder } from "../support/scratch";

const TABLE_1 = resolve(__dirname, "../reference/paper-table-1.csv");
// A call far dearer than any model, sold at 9 and marked at 9.5.
const QUOTES = "Date,Root,Expiry,Strike,Bid,Ask,Spot\n2024-01-15,=ABC,2024-02-16,100,9,9.5,100\n";
const cwd = scratchFolder({
  "quotes.csv": QUOTES,
  "weekly.csv": `Date,Open,High,Low,Close\n${[45272, 45279, 45286, 45293, 45300].map((date) => `${date},100,101,99,100\n`).join("")}`,
  "rates.csv": "DATE,DGS1MO\n2024-01-12,5.5\n",
});
const run = (...args) => rangevol(["backtest", ...args], { cwd });
const json = (...args) => JSON.parse(run(...args, "--json").stdout);
const fileText = (name) => readFileSync(join(cwd, name), "utf8");

test("replays the paper's Table 1 as 9 trades and a loss of 0.76", () => {
  const { stdout } = run(TABLE_1);
  expect(stdout).toMatch(/^Net profit +-0\.76$/m);
  expect(stdout.match(/^call .*(LONG|SHORT)/gm)).toHaveLength(9);
  const { summary, trades } = json(TABLE_1);
  expect([summary.trades, summary.netProfit]).toEqual([9, expect.closeTo(-0.76, 12)]);
  expect(trades[0]).toMatchObject({
    type: "call",
    expiry: "2010-06-18",
    strike: 130,
    side: "SHORT",
    opened: "2010-05-26 12:00",
    openPrice: 1.16,
  });
});

test("a setting's flag has either spelling", () => {
  const { settings, summary } = json(
    "quotes.csv",
    "--volatility",
    "20%",
    "--multiplier",
    100,
    "--max-days",
    40,
    "--stopMove",
    0.05,
  );
  expect(settings).toMatchObject({ volatility: 0.2, maxDays: 40, stopMove: 0.05 });
  expect(summary.openProfit).toBe(-50);
});

test("the rate is a number, which may be negative, or a file", () => {
  const modelAt = (rate) => json("quotes.csv", "--volatility", 0.2, "--rate", rate).trades[0].model;
  expect(modelAt("rates.csv")).toBe(modelAt(0.055));
  expect(modelAt(-0.005)).toBeLessThan(modelAt(0));
});

test("warns of doubts about the prices that it used", () => {
  expect(run("quotes.csv", "--prices", "weekly.csv", "--window", 4).stderr).toMatch(
    /^Warning: The bars are not daily/m,
  );
});

test("--out writes the ledger with text kept as text, and replaces nothing but an earlier one", () => {
  const write = (name) => run("quotes.csv", "--volatility", 0.2, "--out", name);
  expect([write("ledger.csv").status, write("ledger.csv").status]).toEqual([0, 0]);
  expect(fileText("ledger.csv")).toMatch(
    /^Type,.*\r\ncall,2024-02-16,100,SHORT,2024-01-15,9,[\d.]+,2024-01-15,9.5,open,0,-0.5,"'=ABC"\r\n$/,
  );
  expect(write("quotes.csv")).toMatchObject({ status: 1, stderr: expect.stringMatching(/exists/) });
  expect(fileText("quotes.csv")).toBe(QUOTES);
});

test.each([
  [[], /Every quote was skipped.*no volatility/],
  [["--volatility", 20], /looks like a percentage/],
  [["--window", 0], /window is 0/],
  [["--volatility", 0.2, "--rate", 5], /looks like a percentage/],
  [["--prices", "rates.csv"], /rates\.csv: .* Open, High, Low and Close/],
  [["--volatility", 0.2, "--out", "no/such/folder.csv"], /no such file or folder/],
])("%j fails with one line", (args, message) => {
  const { status, stdout, stderr } = run("quotes.csv", ...args);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr.split("\n")).toEqual([expect.stringMatching(message), ""]);
});
