import { correctionOf, stillFit } from "../../../src/taskpane/data/corrections";
import { Slot } from "../../../src/taskpane/data/slot";
import { liveRange } from "../../../src/taskpane/data/live-range";
import { Engine } from "../../../src/taskpane/engine/engine";
import { host } from "../../../src/taskpane/engine/host";
import { createOperations } from "../../../src/taskpane/engine/operations";
import { connect, PRICES } from "../workbook/harness";

const stage = () => ({});
const SETTLE = { close: { column: 5, header: "Mine", width: 6 } };

let book, sheet, workbook, engine, slot;
beforeEach(async () => {
  ({ book, workbook } = await connect());
  sheet = book.addSheet("Prices").put(
    "A1",
    PRICES.map((row, index) => [...row, index ? 101.5 : "Mine"]),
  );
  engine = new Engine(async (receive) => host(createOperations(), receive));
  slot = new Slot("prices", engine, workbook);
  await slot.takeSource(await workbook.sheetSource("Prices"), stage);
});

async function lastClose() {
  const request = { method: "parkinson", length: 2, periodsPerYear: 252 };
  return (await engine.call("estimate", { prices: await slot.current(stage), request })).value.close;
}

test("cells that have not changed keep their dataset, so nothing is computed again", async () => {
  const { dataset } = slot.get();
  expect(await slot.current(stage)).toBe(dataset);
});

test("an edit and an added row are picked up, and the old cells are freed", async () => {
  const { dataset } = slot.get();
  sheet.put("E4", [[100]]);
  expect(await lastClose()).toBe(100);
  sheet.put("A5", [[45295, 100, 103, 99, 102, 101]]);
  expect(await lastClose()).toBe(102);
  expect(slot.get().label).toBe("Prices!A1:F5");
  await expect(engine.call("headers", dataset.id)).rejects.toThrow();
});

test("a change of date system alone is picked up", async () => {
  book.date1904 = true;
  await slot.refresh(stage);
  expect(slot.get().understanding.facts).toContain("2028-01-02 to 2028-01-04");
});

test("a correction lasts through edits, but not once its column has moved", async () => {
  await slot.correct(SETTLE, stage);
  sheet.put("F4", [[102.5]]);
  expect(await lastClose()).toBe(102.5);
  sheet.put("F1", [["Volume"]]);
  await expect(slot.current(stage)).rejects.toThrow(/columns have moved/);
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
  expect(liveRange(slot.get())).toMatchObject({ source: { reference: "'Prices'!$A$1:$F$4" }, rows: 4 });
  await slot.correct(SETTLE, stage);
  expect(() => liveRange(slot.get())).toThrow(/would not see your corrections/);
});

test("a slow read does not bring back data that was removed meanwhile", async () => {
  sheet.put("E4", [[100]]);
  const reading = slot.current(stage);
  slot.clear();
  await expect(reading).rejects.toThrow(/Other data was chosen/);
  expect(await slot.current(stage)).toBeUndefined();
});

test("a file over the limit is refused before it is loaded", async () => {
  const arrayBuffer = jest.fn();
  await expect(slot.takeFile({ name: "huge.csv", size: 2 ** 30, arrayBuffer }, stage)).rejects.toThrow(
    /200 MB/,
  );
  expect(arrayBuffer).not.toHaveBeenCalled();
  expect(await lastClose()).toBe(99);
});

test("a large saved source is not read until it is needed", async () => {
  const restored = new Slot("prices", engine, workbook);
  restored.restore({ ...slot.get().source, address: "A1:F100000" }, {});
  expect(restored.runner.get().progress).toBeUndefined();
  expect(await restored.current(stage)).toBeDefined();
});
