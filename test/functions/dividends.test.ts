import { column, invalid, useExcel } from "./harness";

const { call, value } = useExcel();

const PUT = ["put", 100, 105, 0.5, 0.04, 0.25, null];
const TWO = [
  [0.1, 1],
  [0.35, 1.5],
];

test.concurrent("a header, blank rows, text and any order leave the price as it is", async () => {
  const untidy = [
    ["Years", "Amount"],
    [null, null],
    ["0.35", "$1.50"],
    [0, 0],
    [0.1, 0.25],
    ["", ""],
    [0.1, 0.75],
  ];
  expect(await value("AMERICAN", ...PUT, untidy)).toBe(await value("AMERICAN", ...PUT, TWO));
});

test.concurrent("a table with nothing in the option's life is as none", async () => {
  const tables = [[["Years", "Amount"]], [[null, null]], [[0.51, 2]], [[-0.1, 2]]];
  const prices = await Promise.all([null, ...tables].map((table) => value("AMERICAN", ...PUT, table)));
  expect(new Set(prices)).toEqual(new Set([expect.any(Number)]));
});

test.concurrent(
  "every cell of a spill shares the table, and takes the dividends of its own life",
  async () => {
    const lives = [0.05, 0.2, 0.5];
    const price = (years, table) => value("BSPUT", 100, 105, years, 0.04, 0.25, null, table);
    const each = await Promise.all([price(0.05, null), price(0.2, TWO.slice(0, 1)), price(0.5, TWO)]);
    expect(await call("BSPUT", 100, 105, column(...lives), 0.04, 0.25, null, TWO)).toEqual(column(...each));
  },
);

test.concurrent.each([
  ["BSGREEK", "BSPUT", PUT.slice(1)],
  ["AMERICAN_GREEK", "AMERICAN", PUT],
])("%s spills the price beside the Greeks", async (id, priceId, args) => {
  const [[price, delta]] = await call(id, [["Price", "delta"]], ...PUT, TWO);
  expect([price, delta]).toEqual([await value(priceId, ...args, TWO), await value(id, "delta", ...PUT, TWO)]);
});

test.concurrent.each([
  [0.24, "one column. Give two"],
  [[[0.1, 1, 2]], "3 columns"],
  [[...TWO, [0.4, null]], "Row 3 of the dividends: amount is blank"],
  [[[null, 1]], "Row 1 of the dividends: years is blank"],
  [[[0.1, -1]], "Row 1 of the dividends: amount is -1"],
  [[[46_100, 1]], "years is 46100, which looks like a date"],
  [[["2026-03-15", 1]], "years is the date"],
  [
    [
      ["Amount", "Years"],
      [0.24, 0.1],
    ],
    'the header is "Amount", "Years"',
  ],
  ...["Days,Amount", "Months,Amount", "In weeks,Cash", "DTE,Amount", "Years,Yield"].map((header) => [
    [header.split(","), [3, 0.24]],
    "the header is",
  ]),
  [[["soon", 1]], 'Row 1 of the dividends: years is "soon"'],
  [[...TWO, ["Years", "Amount"]], "Row 3 of the dividends"],
  [[[{ error: "#N/A" }, { error: "#N/A" }]], "Row 1 of the dividends: years is #N/A"],
])("dividends of %j are refused", async (table, message) => {
  expect(await call("AMERICAN", ...PUT, table)).toEqual([[invalid(message)]]);
});
