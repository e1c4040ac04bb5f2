import fc from "fast-check";
import { DEFAULT_PREFERENCES } from "../../../src/taskpane/state/preferences";
import { readSaved } from "../../../src/taskpane/state/saved";
import VERSION_1 from "./version-1.json";

const DEFAULTS = { version: 1, sources: {}, preferences: DEFAULT_PREFERENCES };

function changed(path, value) {
  const copy = JSON.parse(JSON.stringify(VERSION_1));
  const names = path.split(".");
  const parent = names.slice(0, -1).reduce((inner, name) => inner[name], copy);
  parent[names.at(-1)] = value;
  return JSON.parse(JSON.stringify(copy));
}

// Workbooks hold this form, so the fixture never changes. A field may be added to the code, but none may go.
test("every field of format 1 is read back", () => {
  const { saved, refused } = readSaved(VERSION_1);
  expect(refused).toBeUndefined();
  expect(saved).toMatchObject(VERSION_1);
});

test("a workbook with nothing saved gives the defaults, and no notice", () => {
  expect(readSaved(undefined)).toEqual({ saved: DEFAULTS });
  expect(readSaved(DEFAULTS)).toEqual({ saved: DEFAULTS });
});

test("a missing field takes its default, and an unknown one is passed over", () => {
  expect(readSaved(changed("preferences.settings.window", undefined)).saved.preferences.settings).toEqual({
    ...readSaved(VERSION_1).saved.preferences.settings,
    window: "63",
  });
  expect(readSaved(changed("preferences.sweep", undefined)).saved.preferences.sweep).toEqual(
    DEFAULT_PREFERENCES.sweep,
  );
  expect(readSaved(changed("preferences.settings.novelty", 1))).toEqual(readSaved(VERSION_1));
});

test.each([
  ["version", "1"],
  ["version", 0],
  ["sources", []],
  ["sources.quotes", null],
  ["sources.quotes.source.kind", "web"],
  ["sources.prices.source.address", 5],
  ["sources.quotes.corrections", undefined],
  ["sources.quotes.corrections.ask.column", 1.5],
  ["sources.quotes.corrections.ask.column", -2],
  ["preferences", "none"],
  ["preferences.pricer", null],
  ["preferences.settings.window", 21],
  ["preferences.settings.method", "garch"],
  ["preferences.settings.method", ["close"]],
  ["preferences.sweep.methods", "close"],
  ["preferences.volatility.methods", ["close", "garch"]],
  ["preferences.volatility.span", "7"],
])("%s as %j is unreadable, and gives the defaults", (path, value) => {
  expect(readSaved(changed(path, value))).toEqual({ saved: DEFAULTS, refused: "unreadable" });
});

test("a newer format is known by its version alone", () => {
  expect(readSaved({ version: 2 })).toEqual({ saved: DEFAULTS, refused: "newer" });
  expect(readSaved(changed("version", 2))).toEqual({ saved: DEFAULTS, refused: "newer" });
});

test("whatever stands in any place, the result can be read again", () => {
  const paths = [
    "sources",
    "sources.rates",
    "sources.quotes.corrections",
    "preferences",
    "preferences.pricer.type",
  ];
  const property = fc.property(fc.constantFrom(...paths), fc.jsonValue(), (path, value) => {
    const { saved } = readSaved(changed(path, value));
    expect(readSaved(saved)).toEqual({ saved });
  });
  fc.assert(property, { seed: 5 });
});
