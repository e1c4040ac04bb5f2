import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { SECTIONS } from "../../scripts/guide/guide";
import { referencePage } from "../../scripts/guide/markdown";
import { EXAMPLE_SHEETS } from "../../scripts/guide/sheets";
import { helpPage } from "../../scripts/help-page";
import { isError, parseEntry } from "../excel/values";
import { SITE } from "../support/site";
import { metadata, useExcel } from "./harness";

const { opened } = useExcel();
const examples = SECTIONS.flatMap(({ entries }) => Object.entries(entries)).map(([id, { example }]) => ({
  id,
  ...example,
}));

test("every formula has one entry, whose example calls it", () => {
  expect(examples.map(({ id }) => id).sort()).toEqual(metadata.functions.map(({ id }) => id).sort());
  for (const { id, formula } of examples) expect(formula).toContain(`RV.${id}(`);
});

describe("typed into a sheet", () => {
  let book;
  beforeAll(async () => {
    ({ book } = await opened);
    for (const [name, rows] of Object.entries(EXAMPLE_SHEETS)) book.addSheet(name).type("A1", rows);
    for (const { id, formula } of examples) book.addSheet(id).type("A1", [[formula]]);
    await book.calculated();
  });

  /** A cell as it looks in the format of the text that the guide prints for it. */
  function shownLike(cell, printed = "") {
    if (isError(cell)) return cell.error;
    if (typeof cell !== "number") return cell ?? "";
    if (/^\d{4}-/.test(printed)) return cell === parseEntry(printed, false) ? printed : String(cell);
    return printed.includes(".") ? cell.toFixed(printed.split(".")[1].length) : String(cell);
  }

  test.each(examples)("$formula shows what the guide prints", ({ id, result }) => {
    const cells = book.sheet(id).formulaAt(0, 0).shown;
    expect(cells.map((row, r) => row.map((cell, c) => shownLike(cell, result[r]?.[c])))).toEqual(result);
  });
});

test("docs/formulas.md is current: `npm run docs` writes it", () => {
  const text = readFileSync(join(__dirname, "../../docs/formulas.md"), "utf8");
  expect(text.replaceAll("\r\n", "\n")).toBe(referencePage(metadata));
});

describe("the help page", () => {
  const { document } = new JSDOM(readFileSync(join(SITE, "help.html"))).window;

  test("opens each help link at its formula, and shows its example", () => {
    const code = [...document.querySelectorAll("pre")].map(({ textContent }) => textContent);
    for (const { id, helpUrl } of metadata.functions) {
      expect(document.querySelector(new URL(helpUrl).hash).textContent).toBe(id);
    }
    expect(code).toEqual(expect.arrayContaining(examples.map(({ formula }) => formula)));
  });

  test("has no link that leads nowhere", () => {
    const targets = [...document.links].map((link) => document.querySelector(link.getAttribute("href")));
    expect(targets).not.toContain(null);
    expect(targets).toHaveLength(metadata.functions.length);
  });

  test("shows markup in a description as text", () => {
    const description = "<b>1 & 2</b>";
    const functions = metadata.functions.map((formula) => ({ ...formula, description }));
    expect(JSDOM.fragment(helpPage({ ...metadata, functions })).textContent).toContain(description);
  });
});
