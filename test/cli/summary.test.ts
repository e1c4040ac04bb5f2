import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { rangevol } from "../support/command";
import { scratchFolder } from "../support/scratch";

const ROOT = resolve(__dirname, "../..");
const folder = scratchFolder({
  "msft.csv": readFileSync(join(ROOT, "assets/sample-prices.csv"), "utf8"),
  "empty.csv": "",
  "headed.csv": "Date,Open,High,Low,Close\n",
});
const summary = (...args) =>
  rangevol(["summary", ...args.map((arg) => (arg.endsWith(".csv") ? join(folder, arg) : arg))]);

test.each(["prices", "watchlist"])("the manual quotes what it prints for the sample %s", (name) => {
  const file = `assets/sample-${name}.csv`;
  const { stdout, stderr } = rangevol(["summary", join(ROOT, file)]);
  const manual = readFileSync(join(ROOT, "docs/volatility.md"), "utf8").replaceAll("\r", "");
  expect(manual).toContain(`$ rangevol summary ${file}\n${stdout}\`\`\``);
  expect(stderr).toBe("");
});

test("each file takes its own name, and one that cannot be read spoils only its row", () => {
  const { status, stdout, stderr } = summary("empty.csv", "msft.csv");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^empty +n\/a +n\/a.*\nmsft +2024-12-31 +122\.40 /m);
  expect(stderr).toMatch(/^Warning: empty: .*\n$/);
});

test.each([
  ["no file", [], /a file or a folder of prices/],
  ["a missing file", ["msft.csv", "lost.csv"], /lost\.csv: there is no such file/],
  ["no ticker that can be read", ["headed.csv"], /headed: .*no rows/],
  ["a bad setting", ["msft.csv", "--horizon", "300"], /horizon is 300/],
])("it fails on %s", (_, args, message) => {
  expect(summary(...args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

test("a folder gives a row for each file of prices, and names the files that it passes over", () => {
  const prices = readFileSync(join(folder, "msft.csv"));
  const { stdout, stderr } = summary(
    scratchFolder({ "a.csv": prices, "more/b.csv": prices, "notes.pdf": "" }),
  );
  expect(stdout).toMatch(/\na +2024-12-31 .*\nb +2024-12-31 .*\n$/);
  expect(stderr).toMatch(/^Warning: These files were not read.*notes\.pdf/);
});
