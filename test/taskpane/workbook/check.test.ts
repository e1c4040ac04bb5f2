import { checkExcel } from "../../../src/taskpane/workbook/check";
import { asMatrix, isError } from "../../excel/values";
import { connect, expectFailure } from "./harness";

let book, workbook;
beforeEach(async () => ({ book, workbook } = await connect()));
afterEach(() => expect(book.sheetNames).toEqual(["Sheet1"]));

const failures = ({ assumptions }) => assumptions.filter(({ passed }) => !passed);

/** Plays an Excel that does something else with calls or their results. */
function tamper(fault) {
  const honest = book.calculator.callFunction;
  book.calculator.callFunction = async (name, args) =>
    fault((changed = args) => honest(name, changed), args, name);
}
const firstError = (grid) => asMatrix(grid).flat().find(isError);
const withCells = (args, change) => args.map((arg) => arg?.map((row) => row.map(change)));

test.each([
  [0, false, "SELL"],
  [null, true, "HOLD"],
])("passes with blanks as %s and 1904 dates %s", async (blanksArriveAs, date1904, blankTolerance) => {
  Object.assign(book, { blanksArriveAs, date1904 });
  const check = await workbook.checkExcel();
  expect(failures(check)).toEqual([]);
  expect(check.assumptions.find(({ name }) => /empty cell/.test(name)).seen).toBe(blankTolerance);
  expect(check.report).toMatch(/^rangevol: 10 of 10 checks passed\nExcel 16.0.0.0 on PC, en-US/);
});

test.each([
  [/known value/, (call, args, name) => call(name === "BSCALL" ? withCells(args, Math.fround) : args)],
  [/Omitted/, (call, args) => call(args.map((arg) => arg ?? [[0]]))],
  [
    /Blank rows/,
    (call, args) => (args[0].length === 7 ? call([args[0].slice(0, 3), ...args.slice(1)]) : call()),
  ],
  [/empty cell/, (call, args) => (args.length === 4 ? { error: "#VALUE!" } : call())],
  [
    /spill/,
    async (call, args, name) => (name === "EXPECTED_RANGE" ? (await call()).map(([x]) => [x]) : call()),
  ],
  [/bad element/, async (call, args) => (args[1][1]?.[0] === -1 ? firstError(await call()) : call())],
  [/error in a range/, (call, args) => args.map(firstError).find(Boolean) ?? call()],
  [/20,000 cells/, (call, args) => call(args.map((arg) => arg?.slice(0, 2500)))],
])("%s fails, alone, in an Excel that breaks it", async (name, fault) => {
  tamper(fault);
  const check = await workbook.checkExcel();
  expect(failures(check).map((failure) => failure.name)).toEqual([expect.stringMatching(name)]);
  const [{ name: failed, expected, seen, advice }] = failures(check);
  expect(seen).not.toBe(expected);
  expect(check.report).toContain(
    `FAIL  ${failed}\n      Expected: ${expected}\n      Seen: ${seen}\n      ${advice}`,
  );
});

test("the text check fails in an Excel that drops the apostrophe", async () => {
  const sheets = Object.getPrototypeOf(book.sheet("Sheet1"));
  const { enter } = sheets;
  const spy = jest.spyOn(sheets, "enter").mockImplementation(function (row, column, entry) {
    enter.call(this, row, column, typeof entry === "string" ? entry.replace(/^'/, "") : entry);
  });
  const check = await workbook.checkExcel().finally(() => spy.mockRestore());
  expect(failures(check)).toMatchObject([{ name: "Text is written as text", seen: "2" }]);
});

test("the date check fails when cells and the API disagree", async () => {
  book.beforeRequest = () => (book.date1904 = book.sheets.length > 1);
  expect(failures(await workbook.checkExcel())).toMatchObject([{ expected: "36526", seen: "35064" }]);
});

test("formulas that are not loaded fail as #NAME?", async () => {
  book.calculator.callFunction = undefined;
  const failed = failures(await workbook.checkExcel());
  expect(failed).toHaveLength(8);
  expect(failed[0]).toMatchObject({ seen: "#NAME?", advice: expect.stringMatching(/not loaded/) });
});

describe("with formulas that never finish", () => {
  beforeEach(() => tamper(() => new Promise(() => undefined)));

  test("it gives up and reports #BUSY!", async () => {
    expect(failures(await checkExcel({}, 300))[0].seen).toBe("#BUSY!");
  });

  test("it can be cancelled", async () => {
    const controller = new AbortController();
    book.beforeRequest = () => book.sheets[1]?.formulas.size && controller.abort("stop");
    await expect(workbook.checkExcel({ signal: controller.signal })).rejects.toBe("stop");
  });
});

test("a failed write or a protected workbook is an error, not a verdict", async () => {
  book.failWrite(4);
  await expectFailure(workbook.checkExcel(), /Try again/);
  book.protected = true;
  await expectFailure(workbook.checkExcel(), /Protect Workbook/);
});
