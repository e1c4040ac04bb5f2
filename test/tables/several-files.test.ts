import { gzipSync } from "node:zlib";
import { readFiles } from "../../src/app/files";
import { ZLIB } from "../../src/cli/inflate";
import { finish, finishAsync } from "../../src/core/task";
import { PORTABLE_INFLATER } from "../../src/tables/file/inflate";
import { claiming, dateCell, xlsxOf, zipOf } from "../support/workbooks";
import { cutInto, MONDAY, quotesOf, refusal } from "./support";

const sources = (files) =>
  Object.entries<string>(files).map(([name, content]) => cutInto(Buffer.from(content), undefined, name));
const read = (files, options = {}) => finish(readFiles("quotes", sources(files), options));
const refused = (files, options = {}) => refusal(() => read(files, options)).message;

const LONG = "Date,Type,Expiry,Strike,Bid,Ask\n";
const long = (day, bid = 1) => `${LONG}2024-01-${day},put,2024-02-16,100,${bid},2`;
const bySymbol = (day, ...roots) =>
  ["Date,Symbol,Bid,Ask,Spot", ...roots.map((root) => `2024-01-${day},${root}240216P00100000,1,2,99`)].join(
    "\n",
  );
const chain = (date, spot, type = "put") =>
  `Date: ${date},Last: ${spot}\nType,Expiry,Strike,Bid,Ask\n${type},2024-02-16,100,1,2`;

test("files of any layout, packing and order share their contracts", () => {
  const table = read({
    "wide.csv.gz": gzipSync(
      "Date;Expiry;C_BID;C_ASK;Strike;P_BID;P_ASK\n18.01.2024;16.02.2024;3,5;4;100;1,5;2",
    ),
    "year.zip": zipOf({
      "b/symbols.csv": bySymbol(16, "XYZ"),
      "a.zip": zipOf({ "long.txt.gz": gzipSync(long(17)) }),
    }),
    "book.xlsx": xlsxOf(
      {
        Quotes: [
          LONG.trim().split(","),
          [dateCell(MONDAY - 1462), "put", dateCell(MONDAY - 1430), 100, 1, 3],
        ],
      },
      { date1904: true },
    ),
  });
  expect(quotesOf(table)).toEqual([
    "2024-01-15 XYZ 2024-02-16 100 put 1 3 - -",
    "2024-01-16 XYZ 2024-02-16 100 put 1 2 99 -",
    "2024-01-17 XYZ 2024-02-16 100 put 1 2 - -",
    "2024-01-18 XYZ 2024-02-16 100 call 3.5 4 - -",
    "2024-01-18 XYZ 2024-02-16 100 put 1.5 2 - -",
  ]);
  const { contracts, order, moment } = table.quotes;
  expect(contracts.map(({ name }) => name)).toEqual(["", "XYZ240216P00100000"]);
  expect(Array.from(order, (quote) => Math.floor(moment[quote]) - MONDAY)).toEqual([3, 0, 1, 2, 3]);
});

test("a quote that two files repeat counts once, with what either says of it", () => {
  expect(quotesOf(read({ a: long(16), b: bySymbol(16, "XYZ"), c: long(16) }))).toEqual([
    "2024-01-16 XYZ 2024-02-16 100 put 1 2 99 -",
  ]);
});

test("a refusal names the file and its row, and those of the row that it clashes with", () => {
  const error = refusal(() => read({ "a.csv": long(16), "b.zip": zipOf({ "c.csv": `\n${long(16, 1.5)}` }) }));
  expect(error.message).toMatch(
    /^b\.zip\/c\.csv: Row 3 of the quotes: it and row 2 of a\.csv are two different quotes/,
  );
  expect(error).toMatchObject({ row: 3, table: "quotes" });
  expect(refused({ "a.csv": long(16), "b.zip": zipOf({ "c.csv": long(17, "x") }) })).toMatch(
    /^b\.zip\/c\.csv: Row 2 of the quotes: the bid is "x"/,
  );
});

test("roots stay apart, and a file that does not say which it quotes is not guessed at", () => {
  expect(read({ a: bySymbol(16, "SPX", "SPXW"), b: bySymbol(17, "SPXW") }).quotes.contracts).toHaveLength(2);
  expect(refused({ a: bySymbol(16, "SPX", "SPXW"), b: long(17) })).toMatch(
    /expiry of 2024-02-16 has several roots/,
  );
  expect(refused({ b: long(17), a: bySymbol(16, "SPX", "SPXW") })).toMatch(
    /expiry of 2024-02-16 has several roots/,
  );
});

test("files of two underlyings are refused, by their names or by their spots", () => {
  expect(refused({ a: bySymbol(16, "AAPL"), b: bySymbol(17, "MSFT") })).toMatch(
    /^b: Row 2 .* "MSFT", but row 2 of a is for "AAPL"/,
  );
  expect(refused({ a: chain("2024-01-16", 99), b: chain("2024-01-16", 400, "call") })).toMatch(
    /^b: Row 3 .* spot is 400, but row 3 of a has 99/,
  );
});

describe("one-day chains", () => {
  test("of one day stay one chain", () => {
    const { quotes } = read({ puts: chain("2024-01-16", 99), calls: chain("2024-01-16", 99, "call") });
    expect(quotes).toMatchObject({ title: { date: MONDAY + 1, spot: 99 }, moment: undefined });
  });

  test("of several days take their titles' dates and spots, and a weekend's is Friday's", () => {
    const table = read({ a: chain("2024-01-16", 99), b: long(17), c: chain("2024-01-21", 98) });
    expect(quotesOf(table).map((line) => line.replace(/ - 2024.* 1 2/, ""))).toEqual([
      "2024-01-16 99 -",
      "2024-01-17 - -",
      "2024-01-19 98 -",
    ]);
    expect(table.quotes.warnings).toEqual([expect.stringMatching(/weekend, such as c,/)]);
  });

  test("with no date cannot join those that have one", () => {
    expect(refused({ a: long(16), b: "Expiry,Strike,Bid,Ask\n2024-02-16,100,1,2" })).toMatch(
      /^b: The quotes have no date/,
    );
  });
});

test("no file is passed over without a word, unless it is plainly clutter", () => {
  const clutter = { "README.txt": "Hello", "__MACOSX/._a.csv": "x", ".DS_Store": "x" };
  const archive = zipOf({
    ...clutter,
    "a.csv": long(16),
    "holiday.csv": LONG,
    "none.csv": "",
    "b.csv.part": long(17),
  });
  expect(read({ "x.zip": archive }).quotes.warnings).toEqual([
    "These files hold no quotes: x.zip/holiday.csv, x.zip/none.csv.",
    expect.stringMatching(/were not read.*: x\.zip\/b\.csv\.part\.$/),
  ]);
  expect(refused({ "x.zip": zipOf(clutter) })).toMatch(/holds no CSV/);
  expect(refused({ "x.csv": LONG })).toMatch(/^x\.csv: The quotes have no rows/);
});

describe("the limits", () => {
  const many = (count) =>
    LONG + Array.from({ length: count }, (_, i) => `2024-01-16,put,2024-02-16,${i + 1},1,2`).join("\n");

  test("count the quotes of all the files", () => {
    const files = { a: long(17), b: many(9) };
    expect(read(files, { mostQuotes: 10 }).quotes.order).toHaveLength(10);
    expect(refused(files, { mostQuotes: 9 })).toMatch(
      /limit is 9 quotes, and there are more.* the command, which takes 50,000,000/,
    );
  });

  test("refuse a file that is far too long from its first rows", () => {
    expect(refused({ a: many(100_000) }, { mostQuotes: 10_000, batchBytes: 80_000 })).toMatch(
      /there are about [\d,]{6,7}, to judge/,
    );
  });

  describe("once the first rows promise more than the limit", () => {
    const month = (day, note = "") =>
      `${LONG.trim()},Note\n` +
      Array.from(
        { length: 30_000 },
        (_, i) => `2024-01-${day},put,2024-02-16,${10_000 + i},1,2,${note}`,
      ).join("\n");
    const months = (count, noteOf: (index) => string = () => "") =>
      Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.csv`, month(10 + i, noteOf(i))]));
    const gzipped = (files) =>
      Object.fromEntries(Object.entries<string>(files).map(([name, text]) => [`${name}.gz`, gzipSync(text)]));

    test.each([
      ["plain files", months(10)],
      ["gzipped files", gzipped(months(10))],
      ["one archive", { "all.zip": zipOf(months(10)) }],
    ])("refuse %s of one layout early, when they are half as many again", (_, files) => {
      expect(refused(files, { mostQuotes: 200_000 })).toMatch(
        /[01]\.csv(\.gz)?: .* there are about [\d,]{7}, to judge/,
      );
    });

    test("still read files that are within it, because their later rows are longer", () => {
      const files = months(3, (i) => "x".repeat(i > 0 ? 150 : 0));
      expect(read(files, { mostQuotes: 90_000 }).quotes.order).toHaveLength(90_000);
    });

    test("still read files that are within it, because only the first are packed", () => {
      const { "0.csv": first, ...rest } = months(3);
      const files = { "0.csv.gz": gzipSync(first), ...rest };
      expect(read(files, { mostQuotes: 90_000 }).quotes.order).toHaveLength(90_000);
    });
  });

  test("refuse an archive by the size that it declares, and hold it to that", () => {
    const archive = zipOf({ "a.csv": many(9) });
    expect(refused({ x: claiming(archive, "a.csv", 2 ** 31) })).toMatch(
      /unpacks to over 50 MB, and over 100 times/,
    );
    expect(refused({ x: claiming(archive, "a.csv", 100) })).toMatch(/damaged/);
  });

  test("refuse a gzip as soon as it has grown too far, though it declares no size", async () => {
    const member = gzipSync(`${long(16).slice(LONG.length)},${"x".repeat(4000)}\n`.repeat(250));
    const [file] = sources({ x: Buffer.concat([gzipSync(LONG), ...Array(2000).fill(member)]) });
    const read = jest.spyOn(file, "read");
    const reading = finishAsync(readFiles("quotes", [file], { inflater: ZLIB }), {});
    await expect(reading).rejects.toThrow(/unpacks to over 50 MB, and over 100 times/);
    expect(read.mock.lastCall[1]).toBeLessThan(file.size / 20);
  });

  test("refuse archives without end", () => {
    expect(refused({ x: [1, 2, 3, 4, 5].reduce((inner) => gzipSync(inner), Buffer.from(long(16))) })).toMatch(
      /too many times/,
    );
  });
});

describe.each([
  ["fflate", PORTABLE_INFLATER],
  ["zlib", ZLIB],
])("under %s", (_, inflater) => {
  const reading = (bytes) => finishAsync(readFiles("quotes", sources({ x: bytes }), { inflater }), {});
  const altered = (bytes) => Buffer.from(bytes.toString("latin1").replace(",100,1,2", ",100,0,2"), "latin1");
  const stored = gzipSync(long(16), { level: 0 });

  test("sound archives are read", async () => {
    for (const bytes of [stored, zipOf({ a: long(16) }), Buffer.concat([stored, gzipSync("\n")])])
      expect(quotesOf(await reading(bytes))).toEqual(["2024-01-16 - 2024-02-16 100 put 1 2 - -"]);
  });

  test.each([
    ["a changed digit in a gzip", altered(stored)],
    ["the same in its first member", Buffer.concat([altered(stored), gzipSync("\n")])],
    ["the same in a zip", altered(zipOf({ a: long(16) }, { level: 0 }))],
    ["a gzip cut short", stored.subarray(0, -9)],
    ["a zip cut short", zipOf({ a: long(16) }).subarray(0, -30)],
  ])("%s is refused", (_, bytes) => expect(reading(bytes)).rejects.toThrow(/damaged or cut short/));
});
