import { liveRange } from "../../../src/taskpane/data/blocks";
import { DataSource } from "../../../src/taskpane/data/data-source";
import { Engine } from "../../../src/taskpane/engine/engine";
import { host } from "../../../src/taskpane/engine/host";
import { createOperations } from "../../../src/taskpane/engine/operations";
import { correctionOf, stillFit } from "../../../src/taskpane/state/corrections";
import { connect, PRICES } from "../workbook/harness";

const stage = () => ({});
const SETTLE = { close: { column: 5, header: "Mine", width: 6 } };

let sheet, workbook, engine, dataSource;
beforeEach(async () => {
  const excel = await connect();
  ({ workbook } = excel);
  sheet = excel.book.addSheet("Prices").put(
    "A1",
    PRICES.map((row, index) => [...row, index ? 101.5 : "Mine"]),
  );
  engine = new Engine(async (receive) => host(createOperations(), receive));
  dataSource = new DataSource("prices", engine, workbook);
  await dataSource.takeSource(await workbook.sheetSource("Prices"), stage);
});

async function lastClose() {
  return (await engine.call("lastClose", { prices: await dataSource.current(stage) })).last.close;
}

test("cells that have not changed keep their dataset, so nothing is computed again", async () => {
  const { dataset } = dataSource.get();
  expect(await dataSource.current(stage)).toBe(dataset);
});

test("an edit and an added row are picked up, and the old cells are freed", async () => {
  const { dataset } = dataSource.get();
  sheet.put("E4", [[100]]);
  expect(await lastClose()).toBe(100);
  sheet.put("A5", [[45295, 100, 103, 99, 102, 101]]);
  expect(await lastClose()).toBe(102);
  expect(dataSource.get().label).toBe("Prices!A1:F5");
  await expect(engine.call("headers", dataset.id)).rejects.toThrow();
});

test("a correction lasts through edits, but not once its column has moved", async () => {
  await dataSource.correct(SETTLE, stage);
  sheet.put("F4", [[102.5]]);
  expect(await lastClose()).toBe(102.5);
  sheet.put("F1", [["Volume"]]);
  await expect(dataSource.current(stage)).rejects.toThrow(/columns have moved/);
  expect(await lastClose()).toBe(99);
});

test.each([
  ["a,b", "a,b,c", true],
  ["a,b", "c,a,b", false],
  [",", ",", true],
  [",", ",,", false],
  ["Bid,Bid", "c,Bid,Bid", false],
])("with headers %j become %j, a correction to the second column stands: %s", (before, after, stands) => {
  expect(stillFit({ bid: correctionOf(1, before.split(",")) }, after.split(","))).toBe(stands);
});

test("a formula is offered only where it would read what the pane reads", async () => {
  expect(liveRange(dataSource.get())).toMatchObject({ reference: "'Prices'!$A$1:$F$4" });
  await dataSource.correct(SETTLE, stage);
  expect(() => liveRange(dataSource.get())).toThrow(/would not see your corrections/);
});

test("a slow read does not bring back data that was removed meanwhile", async () => {
  sheet.put("E4", [[100]]);
  const reading = dataSource.current(stage);
  dataSource.clear();
  await expect(reading).rejects.toThrow(/Other data was chosen/);
  expect(await dataSource.current(stage)).toBeUndefined();
});

test("a file over the limit is refused before it is loaded", async () => {
  const slice = jest.fn((start, end) => new Blob(["1,2\n".repeat(2 ** 14)]).slice(0, end - start));
  const files = [{ name: "huge.csv", size: 2 ** 30, slice }];
  await expect(dataSource.takeFiles({ files }, stage)).rejects.toThrow(/200 MB/);
  expect(slice.mock.calls).toEqual([[0, 2 ** 16]]);
  expect(await lastClose()).toBe(99);
});

test("a large saved source is not read until it is needed", async () => {
  const restored = new DataSource("prices", engine, workbook);
  restored.restore({ ...dataSource.get().source, address: "A1:F100000" }, {});
  expect(restored.runner.get().progress).toBeUndefined();
  expect(await restored.current(stage)).toBeDefined();
});
