import { METHODS } from "../../src/core/volatility/estimators";
import { expectClose } from "../support/close";
import { LAST_DAY, MONDAY, PRICE_HEADER, PRICES, weekday } from "./data";
import { column, invalid, near, unavailable, useExcel } from "./harness";

const { call, value } = useExcel();

const BARS = PRICES.slice(1);
const withZeroOpen = (index) => PRICES.with(index + 1, BARS[index].with(1, 0));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Parkinson's estimate, which is short enough to state again here. */
const parkinson = (bars) =>
  Math.sqrt((252 * mean(bars.map(([, , high, low]) => Math.log(high / low) ** 2))) / (4 * Math.LN2));
const parkinsonTo = (end, window) => parkinson(BARS.slice(end + 1 - window, end + 1));

describe("HLVOL", () => {
  test.concurrent("spills beside a column of dates, each with its own answer or reason", async () => {
    const dates = column(weekday(9), weekday(9) + 2, weekday(10) + 0.25, "2024-01-16", null, 0);
    const hopeless = column(MONDAY - 1, weekday(3), LAST_DAY + 11, "soon", { error: "#REF!" });
    expect(await call("HLVOL", PRICES, 5, "parkinson", [...dates, ...hopeless])).toEqual(
      column(
        ...[9, 9, 10, 11, 79, 79].map((end) => near(parkinsonTo(end, 5))),
        unavailable("start on 2024-01-01"),
        unavailable("needs 5 bars"),
        unavailable("stale"),
        invalid("asOf.*soon"),
        { error: "#REF!" },
      ),
    );
  });

  test.concurrent("with no window, takes all the bars up to each date", async () => {
    expect(await call("HLVOL", PRICES, null, "parkinson", [[weekday(9), weekday(39)]])).toEqual([
      [near(parkinsonTo(9, 10)), near(parkinsonTo(39, 40))],
    ]);
  });

  test.concurrent("names the row of a bad bar, only for the dates that need it", async () => {
    expect(await call("HLVOL", withZeroOpen(20), 5, "parkinson", column(weekday(24), weekday(25)))).toEqual(
      column(invalid(/row 22\b/i), near(parkinsonTo(25, 5))),
    );
  });

  test.concurrent.each([null, "", 0])("passes over a tail of blanks that arrive as %j", async (blank) => {
    const tail = Array(50).fill(Array(5).fill(blank));
    expect(await value("HLVOL", [...PRICES, ...tail], 5, "parkinson")).toEqual(near(parkinsonTo(79, 5)));
  });

  test.concurrent("reads a method however it is spelt", async () => {
    const spellings = ["garman-klass-yz", "Garman Klass YZ", "garman_klass_yz", "garmanKlassYz"];
    const results = await Promise.all(spellings.map((method) => value("HLVOL", PRICES, 21, method)));
    expect(results).toEqual(spellings.map(() => near(results[0])));
  });

  test.concurrent.each([
    ["an unknown method", [PRICES, 21, "garch"], METHODS.join(", ")],
    ["a window of 1", [PRICES, 1], "window is 1"],
    ["a window of 2.5", [PRICES, 2.5], "window is 2.5"],
    [
      "windows that do not fit the dates",
      [PRICES, [[5, 10]], null, [[1, 2, 3]]],
      "window is 1x2 and asOf is 1x3",
    ],
    ["one column", [BARS.map((bar) => [bar[4]])], "HLVOL_COLUMNS"],
    ["asOf with no dates", [BARS.map((bar) => bar.slice(1)), 5, null, LAST_DAY], "no dates"],
  ])("refuses %s", async (_, args, message) => {
    expect(await call("HLVOL", ...args)).toEqual([[invalid(message)]]);
  });
});

describe("HLVOL_COLUMNS", () => {
  const columns = [1, 2, 3, 4].map((index) => PRICES.map((row) => [row[index]]));

  test.concurrent("takes columns with their headers", async () => {
    expect(await value("HLVOL_COLUMNS", ...columns, 5, "parkinson")).toEqual(near(parkinsonTo(79, 5)));
  });

  test.concurrent("refuses columns of different lengths", async () => {
    expect(await value("HLVOL_COLUMNS", ...columns.with(2, columns[2].slice(1)))).toEqual(invalid(/low/i));
  });
});

describe("HLVOL_ROLLING", () => {
  const LABEL = "Volatility (parkinson, 3)";
  const NOT_FULL = unavailable("start at bar 3");
  const at = (end) => near(parkinsonTo(end, 3));
  const rolling = (rows) => call("HLVOL_ROLLING", rows, 3, "parkinson");

  test.concurrent("puts its label beside the header, and nothing beside rows that are no bar", async () => {
    const rows = [["ACME daily"], [], PRICE_HEADER, ...BARS.slice(0, 3), [], BARS[3], ["Source: a vendor"]];
    expect(await rolling(rows)).toEqual(column("", "", LABEL, NOT_FULL, NOT_FULL, at(2), "", at(3), ""));
  });

  test.concurrent("has no label where there is no header", async () => {
    expect(await rolling(BARS.slice(0, 3))).toEqual(column(NOT_FULL, NOT_FULL, at(2)));
  });

  test.concurrent.each([
    ["newest first", [4, 3, 2, 1, 0]],
    ["shuffled", [2, 0, 4, 1, 3]],
  ])("keeps the order of a sheet that is %s", async (_, order) => {
    expect(await rolling([PRICE_HEADER, ...order.map((index) => BARS[index])])).toEqual(
      column(LABEL, ...order.map((index) => (index < 2 ? NOT_FULL : at(index)))),
    );
  });

  test.concurrent("gives #N/A with the row for just the windows that hold each bad bar", async () => {
    const rows = withZeroOpen(3).with(9, BARS[8].with(3, -1)).slice(0, 13);
    const spoilt = (row) => Array(3).fill(unavailable(new RegExp(`row ${row}\\b`, "i")));
    expect(await rolling(rows)).toEqual(
      column(LABEL, NOT_FULL, NOT_FULL, at(2), ...spoilt(5), at(6), at(7), ...spoilt(10), at(11)),
    );
  });

  test.concurrent("says how many bars a window needs when none is ever full", async () => {
    expect(await call("HLVOL_ROLLING", BARS.slice(0, 3), 21)).toEqual(
      column(...Array(3).fill(unavailable("needs 22 bars.*found 3"))),
    );
  });

  test.concurrent("has no default window", async () => {
    expect(await call("HLVOL_ROLLING", PRICES, 0)).toEqual([[invalid("window")]]);
  });

  test.concurrent("equals HLVOL on each window, by every method", async () => {
    const check = async (method) => {
      const ends = [21, 22, 50, 79];
      const [rolled, ...alone] = await Promise.all([
        call("HLVOL_ROLLING", BARS, 21, method, 365),
        ...ends.map((end) => value("HLVOL", BARS.slice(end - 21, end + 1), 21, method, null, 365)),
      ]);
      ends.forEach((end, index) => expectClose(rolled[end][0], alone[index], 1e-12));
    };
    await Promise.all(METHODS.map(check));
  });
});

describe("HLVOL_STATS", () => {
  const stats = async (...args) => Object.fromEntries(await call("HLVOL_STATS", ...args));

  test.concurrent("puts each figure beside its own label", async () => {
    const asOf = weekday(59);
    const [seen, volatility, intraday] = await Promise.all([
      stats(PRICES, 40, asOf),
      value("HLVOL", PRICES, 40, "moments", asOf),
      value("HLVOL", PRICES, 40, "intraday", asOf),
    ]);
    const window = BARS.slice(20, 60);
    const logDrift = (252 * Math.log(BARS[59][4] / BARS[19][4])) / 40;
    expect(seen).toEqual({
      Volatility: near(volatility),
      Lower: expect.any(Number),
      Upper: expect.any(Number),
      Intraday: near(intraday),
      Overnight: near(Math.sqrt(volatility ** 2 - intraday ** 2)),
      "Overnight share": near(1 - (intraday / volatility) ** 2),
      "Log drift": near(logDrift),
      "Price drift": near(logDrift + volatility ** 2 / 2),
      k1: near(mean(window.map(([, , high, low]) => Math.log(high / low)))),
      k2: near(mean(window.map(([, open, , , close]) => Math.log(close / open)))),
      Bars: 40,
      From: weekday(20),
      To: asOf,
      Warnings: "None",
    });
    expect(seen.Lower).toBeLessThan(volatility);
    expect(seen.Upper).toBeGreaterThan(volatility);
  });

  test.concurrent("gives rows for From and To when there are no dates", async () => {
    const undated = PRICES.map((row) => row.slice(1));
    expect(await stats(undated, 10)).toMatchObject({ From: "row 72", To: "row 81" });
  });

  test.concurrent("warns of a split-sized gap only while it is in the window", async () => {
    const halved = ([date, ...prices]) => [date, ...prices.map((price) => price / 2)];
    const split = [...PRICES.slice(0, 51), ...PRICES.slice(51).map(halved)];
    const [spanning, after] = await Promise.all([stats(split, 40), stats(split, 20)]);
    expect(spanning.Warnings).toMatch(/^Row 52\b.*split/);
    expect(after.Warnings).toBe("None");
  });

  test.concurrent("refuses a confidence typed as a percentage", async () => {
    expect(await value("HLVOL_STATS", PRICES, null, null, null, 95)).toEqual(
      invalid("confidence.*percentage"),
    );
  });
});

describe("VOL_CONE", () => {
  test.concurrent("ranks every window of a length", async () => {
    // Five windows, so that each quartile is one of them.
    const estimates = [2, 3, 4, 5, 6].map((end) => parkinsonTo(end, 3));
    const ranked = estimates.toSorted((a, b) => a - b);
    const [, row] = await call("VOL_CONE", PRICES.slice(0, 8), 3, "parkinson");
    expect(row).toEqual([3, ...ranked.map(near), near(estimates[4]), ranked.indexOf(estimates[4]) / 4]);
  });

  test.concurrent("has six lengths by default, and #N/A for those that the history cannot fill", async () => {
    const [, ...rows] = await call("VOL_CONE", PRICES);
    expect(rows).toEqual([
      ...[10, 21, 42, 63].map((window) => [window, ...Array(7).fill(expect.any(Number))]),
      ...[126, 252].map((window) => [window, ...Array(7).fill(unavailable(`needs ${window + 1} bars`))]),
    ]);
  });

  test.concurrent("passes over blank lengths, and a bad one spoils only its row", async () => {
    const rows = await call("VOL_CONE", PRICES, [[20, null, 0, 1, "", { error: "#N/A" }, 5]]);
    expect(rows.map(([window]) => window)).toEqual([
      "Window",
      20,
      invalid("window is 1"),
      { error: "#N/A" },
      5,
    ]);
  });

  test.concurrent("leaves out windows that hold a bad bar, the latest among them", async () => {
    const [[, spoilt], [, shorter]] = await Promise.all([
      call("VOL_CONE", withZeroOpen(79), 10),
      call("VOL_CONE", PRICES.slice(0, -1), 10),
    ]);
    expect(spoilt).toEqual([...shorter.slice(0, 6), ...Array(2).fill(unavailable(/row 81\b/i))]);
  });
});

describe("VOL_FORECAST", () => {
  test.concurrent("spills dates against horizons, each from the bars up to its date alone", async () => {
    const [ends, horizons] = [
      [62, 70],
      [1, 63],
    ];
    const alone = (end) =>
      Promise.all(horizons.map((horizon) => value("VOL_FORECAST", PRICES.slice(0, end + 2), horizon)));
    const [grid, ...rows] = await Promise.all([
      call("VOL_FORECAST", PRICES, [horizons], column(...ends.map(weekday))),
      ...ends.map(alone),
    ]);
    expect(grid).toEqual(rows.map((row) => row.map(near)));
  });

  test.concurrent("explains too short a history and too long a horizon in their own cells", async () => {
    expect(await call("VOL_FORECAST", PRICES, column(5, 253, 5), column(weekday(61), null, null))).toEqual(
      column(unavailable("63 bars"), invalid("horizon is 253"), expect.any(Number)),
    );
  });
});

describe("OHLC_CHECK", () => {
  const findings = async (rows) => {
    const report = await call("OHLC_CHECK", rows);
    return report.slice(report.findIndex(([first]) => first === "Row") + 1);
  };

  test.concurrent("lists a bad bar by row and date", async () => {
    expect(await findings(withZeroOpen(20))).toContainEqual([
      22,
      weekday(20),
      "error",
      expect.stringMatching(/open/),
    ]);
  });

  test.concurrent(
    "refuses several tickers as HLVOL does, and then lists what is wrong with each",
    async () => {
      const [header, ...sound] = PRICES;
      const named = (ticker, rows) => rows.map((row) => [ticker, ...row]);
      const rows = [
        ["Ticker", ...header],
        ...named("AAA", sound),
        ...named("BBB", withZeroOpen(20).slice(1)),
      ];
      expect(await findings(rows)).toEqual([
        [82, "", "error", expect.stringMatching(/several tickers/)],
        [102, weekday(20), "error", "BBB: The open is 0."],
      ]);
    },
  );

  test.concurrent("finds no error in clean prices", async () => {
    expect((await call("OHLC_CHECK", PRICES)).flat()).not.toContain("error");
  });
});

describe("HLVOL with several windows", () => {
  test.concurrent("spills a row, in which a bad window spoils only its own cell", async () => {
    expect(await call("HLVOL", PRICES, [[10, 1, 63, 200, ""]], "parkinson")).toEqual([
      [
        near(parkinsonTo(79, 10)),
        invalid("window is 1"),
        near(parkinsonTo(79, 63)),
        unavailable("needs 200 bars"),
        near(parkinson(BARS)),
      ],
    ]);
  });

  test.concurrent("spills a grid against a column of dates, however many windows there are", async () => {
    const windows = Array.from({ length: 20 }, (_, i) => i + 2);
    const ends = [30, 79];
    expect(
      await call(
        "HLVOL",
        PRICES,
        [windows],
        "parkinson",
        ends.map((end) => [weekday(end)]),
      ),
    ).toEqual(ends.map((end) => windows.map((window) => near(parkinsonTo(end, window)))));
  });
});

test.concurrent("VOL_CONE's lookback ranks only the windows that end in it", async () => {
  const recent = [75, 76, 77, 78, 79].map((end) => parkinsonTo(end, 10));
  const [, row] = await call("VOL_CONE", PRICES, 10, "parkinson", null, 5);
  const rank = recent.filter((estimate) => estimate < recent[4]).length / 4;
  expect(row).toEqual([10, ...recent.toSorted((a, b) => a - b).map((x) => near(x)), near(recent[4]), rank]);
  expect(await call("VOL_CONE", PRICES, 10, null, null, -1)).toEqual([[invalid("lookback is -1")]]);
});

test.concurrent("VOL_FORECAST's probability broadcasts, and uses no later bar", async () => {
  const probabilities = [[0.1, "", 0.9, 90]];
  const [earlier, latest] = await call(
    "VOL_FORECAST",
    PRICES,
    5,
    [[weekday(70)], [LAST_DAY]],
    null,
    probabilities,
  );
  expect([earlier]).toEqual(await call("VOL_FORECAST", PRICES.slice(0, 72), 5, null, null, probabilities));
  const [lower, expected, upper, refused] = latest;
  expect([[expected]]).toEqual(await call("VOL_FORECAST", PRICES, 5));
  expect(lower < expected && expected < upper).toBe(true);
  expect(refused).toEqual(invalid("probability is 90"));
});

describe("VOL_SUMMARY", () => {
  test.concurrent("gives each missing figure its reason, in that ticker's row alone", async () => {
    const named = (ticker, bars) => bars.map((bar) => [ticker, ...bar]);
    const table = [["Symbol", ...PRICE_HEADER], ...named("NEW", BARS.slice(-30)), ...named("OLD", BARS)];
    const [, recent, old] = await call("VOL_SUMMARY", table, 10, null, 20, null, "parkinson");
    const start = [LAST_DAY, BARS[79][4], near(parkinsonTo(79, 10)), old[4]];
    expect(recent).toEqual([
      "NEW",
      ...start,
      ...Array(4).fill(unavailable("needs 63 bars")),
      expect.stringMatching(/needs 63 bars/),
    ]);
    expect(old).toEqual(["OLD", ...start, ...Array(4).fill(expect.any(Number)), ""]);
  });

  test.concurrent("gives the last bar's row where there are no dates", async () => {
    const [, [ticker, lastBar]] = await call(
      "VOL_SUMMARY",
      PRICES.map((row) => row.slice(1)),
    );
    expect([ticker, lastBar]).toEqual(["", "row 81"]);
  });

  test.concurrent("refuses a bad setting as a whole", async () => {
    expect(await call("VOL_SUMMARY", PRICES, null, 300)).toEqual([[invalid("horizon is 300")]]);
  });
});
