// What can go wrong with a long history, as a program and the command meet it. Each figure is worked out by hand.
import { gzipSync } from "node:zlib";
import { loadQuotes, runBacktest } from "../../src";
import { rangevol } from "../support/command";
import { scratchFolder } from "../support/scratch";
import { zipOf } from "../support/workbooks";

const csv = (...rows) => `${rows.join("\n")}\n`;
const iso = (serial) => new Date((serial - 25_569) * 86_400_000).toISOString().slice(0, 10);
/** From Monday 1 January 2024. */
const weekday = (index) => iso(45_292 + 7 * Math.floor(index / 5) + (index % 5));
const range = (from, to, step = 1) => Array.from({ length: (to - from) / step }, (_, i) => from + i * step);

const HEADER = "Date,Type,Expiry,Strike,Bid,Ask,Spot";
const daily = (days, spotOf: (day) => number = () => 100) =>
  csv(HEADER, ...days.map((day) => `${weekday(day)},call,2024-12-20,100,1,1.1,${spotOf(day)}`));
const FIXED = { volatility: 0.2, maxDays: 400 };
const warningsOf = (quotes, options = {}) => runBacktest(quotes, { ...FIXED, ...options }).warnings;
const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe("one contract that two files name differently", () => {
  // It is sold at 3 on the first day, and bought back at 2.1 on the second.
  const files = (labels, first, second, secondLabels = labels) => [
    csv(`Date,Type,Strike,Bid,Ask,Spot,Model,${labels}`, `2024-03-04,call,100,3,3.1,100,2,${first}`),
    csv(`Date,Type,Strike,Bid,Ask,Spot,Model,${secondLabels}`, `2024-03-05,call,100,2,2.1,100,2,${second}`),
  ];
  const SYMBOL = "SPX240315C00100000";

  test.each([
    ["an index's mark", "Expiry,Underlying", "2024-03-15,^SPX", "2024-03-15,SPX"],
    ["its marks on both sides", "Expiry,Root", "2024-03-15,$SPX.X", "2024-03-15,SPX"],
    ["Saturday and Friday", "Expiry,Root", "2024-03-16,XYZ", "2024-03-15,XYZ"],
    ["Saturday and Friday under one symbol", "Expiry,Symbol", `2024-03-16,${SYMBOL}`, `2024-03-15,${SYMBOL}`],
    ["Saturday and Friday with one root lacking", "Expiry,Root", "2024-03-16,SPX", "2024-03-15", "Expiry"],
    ["the time of its expiry", "Expiry,Root", "2024-03-15 09:30,SPX", "2024-03-15,SPX"],
    ["morning settlement", "Symbol,am_settlement", `${SYMBOL},1`, SYMBOL, "Symbol"],
    [
      "morning settlement, with no root",
      "Expiry,secid,am_settlement",
      "2024-03-15,108105,1",
      "2024-03-15,108105",
      "Expiry,secid",
    ],
    [
      "the morning of a root that is not known for it",
      "Expiry,Root",
      "2024-03-13 09:30,VIX",
      "2024-03-13,VIX",
    ],
    ["a late close", "Expiry,Root", "2024-03-13 16:15,SPY", "2024-03-13,SPY"],
  ])("is traded once: %s", (_, labels, first, second, secondLabels = labels) => {
    const quotes = files(labels, first, second, secondLabels);
    for (const order of [quotes, quotes.toReversed()])
      expect(runBacktest(order).trades).toMatchObject([{ openPrice: 3, closePrice: 2.1, exit: "signal" }]);
  });

  test.each([
    ["Expiry,Underlying", "2024-03-15,^SPX", "2024-03-15,SPX"],
    ["Expiry,Symbol", `2024-03-16,${SYMBOL}`, `2024-03-15,${SYMBOL}`],
  ])("and so it is when they are pasted together, under %s", (...naming) => {
    const [first, second] = files(...naming);
    expect(runBacktest(first + second.split("\n")[1]).trades).toMatchObject([{ exit: "signal" }]);
  });

  test.each([
    ["two roots", "Expiry,Root", "2024-03-15,SPX", "2024-03-15,SPXW"],
    ["morning and afternoon", "Expiry,am_settlement", "2024-03-15,1", "2024-03-15,0"],
    ["another week's Friday and Saturday", "Expiry,Root", "2024-03-08,XYZ", "2024-03-09,XYZ"],
    [
      "a monthly dated Saturday and the weekly",
      "Expiry,Underlying",
      "2024-03-16,SPX",
      "2024-03-15,SPXW",
      "Expiry,Root",
    ],
    ["two hours of a day", "Expiry,Root", "2024-03-08 11:00,XYZ", "2024-03-08 12:00,XYZ"],
  ])("but %s stay two contracts", (_, labels, first, second, secondLabels = labels) => {
    expect(runBacktest(files(labels, first, second, secondLabels)).trades).toMatchObject([{ exit: "open" }]);
  });

  const orders = (items) =>
    items.length < 2
      ? [items]
      : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
  const quoted = (labels, ...rows) =>
    csv(`Type,Bid,Ask,Date,Expiry,Strike${labels}`, ...rows.map((row) => `call,1,2,${row}`));
  const contractsIn = (quotes) =>
    loadQuotes(quotes)
      .quotes.contracts.map(
        ({ root, expiry, strike }) =>
          `${root} ${iso(Math.floor(expiry))} ${Math.round(24 * (expiry % 1) * 2) / 2}h ${strike}`,
      )
      .sort();

  test.each([
    [
      "a Sunday expiry keeps Friday and Saturday apart",
      [15, 16, 17].map((day) => quoted(",Root", `2024-03-0${day - 10},2024-03-${day},100,BTC`)),
      ["BTC 2024-03-15 16h 100", "BTC 2024-03-16 16h 100", "BTC 2024-03-17 16h 100"],
    ],
    [
      "Good Friday and its Saturday are the Thursday",
      [17, 18, 19].map((day) => quoted(",Root", `2025-04-0${day - 10},2025-04-${day},100,XYZ`)),
      ["XYZ 2025-04-17 16h 100"],
    ],
    [
      "a weekend quote keeps Friday and Saturday apart",
      [quoted(",Root", "2024-03-08,2024-03-15,100,BTC"), quoted(",Root", "2024-03-09,2024-03-16,100,BTC")],
      ["BTC 2024-03-15 16h 100", "BTC 2024-03-16 16h 100"],
    ],
    [
      "a root goes to the whole expiry, and not only to the strikes in both files",
      [
        quoted("", "2024-03-04,2024-03-15,100", "2024-03-04,2024-03-15,105"),
        quoted(",Root", "2024-03-05,2024-03-15,100,XYZ"),
      ],
      ["XYZ 2024-03-15 16h 100", "XYZ 2024-03-15 16h 105"],
    ],
    [
      "a morning time goes to the morning's contracts alone",
      [
        quoted(",Root", "2024-03-04,2024-03-15 09:30,100,SPX"),
        quoted(",Root,am_settlement", "2024-03-05,2024-03-15,100,SPX,1", "2024-03-05,2024-03-15,101,SPX,0"),
      ],
      ["SPX 2024-03-15 16h 101", "SPX 2024-03-15 9.5h 100"],
    ],
    [
      "a monthly dated Saturday is told from the weekly beside it",
      [
        quoted(",Underlying", "2024-03-04,2024-03-16,100,SPX"),
        quoted(",Root", "2024-03-05,2024-03-15,100,SPX", "2024-03-05,2024-03-15,100,SPXW"),
      ],
      ["SPX 2024-03-15 16h 100", "SPXW 2024-03-15 16h 100"],
    ],
  ])("in any order of files, %s", (_, quotes, expected) => {
    for (const order of orders(quotes)) expect(contractsIn(order)).toEqual(expected);
  });

  test("in any order of files, one with no root is refused beside one of SPX and one of SPXW", () => {
    const quotes = ["", ",SPX", ",SPXW"].map((root, i) =>
      quoted(root && ",Root", `2024-03-0${4 + i},2024-03-15,100${root}`),
    );
    for (const order of orders(quotes)) expect(() => loadQuotes(order)).toThrow(/has several roots/);
  });

  test("a strike that only the Saturday file lists still ends on Friday", () => {
    const [saturday, friday] = files("Expiry,Root", "2024-03-16,XYZ", "2024-03-15,XYZ");
    const { contracts } = loadQuotes([
      `${saturday}2024-03-04,call,105,1,1.1,100,1,2024-03-16,XYZ`,
      friday,
    ]).quotes;
    expect(contracts.map(({ expiry }) => iso(Math.floor(expiry)))).toEqual(["2024-03-15", "2024-03-15"]);
  });

  test("is refused if only the expiry setting could match them", () => {
    const quotes = files("Expiry,Root", "2024-03-15,XYZ", "XYZ", "Root");
    expect(() => runBacktest(quotes, { expiry: "2024-03-15" })).toThrow(/could count twice/);
  });
});

describe("the dates of the quotes", () => {
  test.each([
    ["whole", range(0, 60), []],
    ["weekly", range(0, 100, 5), []],
    ["shut for a week", [...range(0, 20), ...range(25, 60)], []],
    [
      "short of a month",
      [...range(0, 20), ...range(40, 60)],
      [/no quotes between 2024-01-26 and 2024-02-26\. /],
    ],
    ["short of two", [0, ...range(20, 40), 70], [/between 2024-02-23 and 2024-04-08, the longest of 2 /]],
    ["weekly, then daily", [...range(0, 100, 5), ...range(100, 150)], [/unevenly spaced/]],
    ["mostly weekly, then daily", [...range(0, 200, 5), ...range(200, 235)], [/unevenly spaced/]],
    [
      "uneven and short of a month",
      [...range(0, 100, 5), ...range(120, 170)],
      [/no quotes between/, /unevenly/],
    ],
    ["three a week", range(0, 60).filter((day) => (day % 5) % 2 === 0), []],
  ])("when they are %s", (_, days, patterns) => {
    expect(warningsOf(daily(days))).toEqual(saying(...patterns));
  });

  test("a skip names its earliest day, and says how many days it leaves flat", () => {
    // The contract that is listed first is quoted last. The rate of 1 January lasts until 15 February.
    const quotes = daily(range(0, 60)).replace("\n", `\n${weekday(59)},call,2024-12-20,105,1,1.1,100\n`);
    expect(warningsOf(quotes, { rate: csv("Date,Rate", "2023-12-29,0.04", "2024-01-01,0.04") })).toEqual(
      saying(
        /no rate in the 45 days before 2024-02-16/,
        /^On 26 of the 60 days no quote could be used/,
        /old mark/,
      ),
    );
  });
});

test("a run of spots off the prices is warned of, though no one of them is far off", () => {
  const prices = csv(
    "Date,Open,High,Low,Close",
    ...range(0, 30).map((day) => `${weekday(day)},99.9,101,99,100`),
  );
  const offFor = (count) => daily(range(0, 30), (day) => (day >= 10 && day < 10 + count ? 106 : 100));
  expect(warningsOf(offFor(4), { prices })).toEqual([]);
  expect(warningsOf(offFor(5), { prices })).toEqual(saying(/^From 2024-01-15 .* 106, against 99 to 101/));
});

test.each([
  [{ commission: 0.65 }, [/set multiplier to 100/]],
  [{ commission: 0.65, multiplier: 100 }, []],
  [{ commission: 0.0065 }, []],
  [{ spot: 103 }, [/spot setting is not used/]],
])("%j warns of %p", (options, patterns) => {
  expect(warningsOf(daily([0, 1]), options)).toEqual(saying(...patterns));
});

test("a commission on a crypto option is not taken for a slip", () => {
  expect(warningsOf(daily([0, 1]).replaceAll("12-20", "12-22"), { commission: 20 })).toEqual([]);
});

describe("a file that stops in the middle of a row", () => {
  const whole = daily(range(0, 5));

  test.each([",1.1,100\n", "-20,100,1,1.1,100\n", "05,call,2024-12-20,100,1,1.1,100\n"])(
    "without %j is warned of",
    (lost) => {
      const files = [daily([5]), { name: "b.csv", contents: whole.slice(0, -lost.length) }];
      expect(warningsOf(files)).toEqual(saying(/^b\.csv: Row 6, the last, stops part way/));
    },
  );

  test("but a footer is not", () => {
    expect(warningsOf(`${whole}Downloaded from a vendor\n`)).toEqual([]);
  });
});

describe("a call bought at 1.1 with a strike of 95, which expires on 8 March", () => {
  const bought = `${HEADER},Model\n2024-03-07,call,2024-03-08,95,1,1.1,99,4\n`;
  const other = (day, spot) => `2024-03-${day},call,2024-04-19,100,2,2.1,${spot},2\n`;
  const adjusted = csv("Date,Adj Close", "2024-03-07,96", "2024-03-08,97", "2024-03-11,97");
  const run = (quotes, prices) => {
    const { trades, warnings } = runBacktest(quotes, { prices, method: "close" });
    return [trades[0].closePrice, warnings];
  };
  const hourly = (day, ...times) =>
    times.map((time, i) => `2024-03-${day} ${time},${98.9 + i / 10},100,98,${99 + i / 10}`);
  const DAY = ["09:30", "10:30", "11:30", "12:30", "13:30", "14:30", "15:30"];
  const bars = (...rows) => csv("Date,Open,High,Low,Close", ...rows.flat());
  const stamped = (time, ...days) => bars(...days.map((day) => hourly(day, time)));

  test("settles at a quoted spot rather than at an adjusted close, and else says so", () => {
    expect(run(bought + other("08", 100), adjusted)).toEqual([5, []]);
    expect(run(bought + other(11, 100), adjusted)).toEqual([2, saying(/settles at an adjusted price/)]);
  });

  test("warns when its spot is an adjusted close", () => {
    expect(run(bought.replace(",99,", ",,"), adjusted)[1]).toEqual(saying(/headed as adjusted/));
  });

  test.each([
    [2, 4.1, true],
    [4, 4.3, false],
    [7, 4.6, false],
  ])("with %i hourly bars on that day settles at %d, and warns: %s", (count, payoff, warns) => {
    const prices = bars(hourly("07", ...DAY), hourly("08", ...DAY.slice(0, count)), hourly(11, ...DAY));
    const [price, warnings] = run(bought + other(11, 99), prices);
    expect(price).toBeCloseTo(payoff, 12);
    expect(warnings.some((text) => /ended hours earlier/.test(text))).toBe(warns);
  });

  test("takes no spot from a bar that is still running, on a day that lacks its first", () => {
    const prices = bars(hourly("06", ...DAY), hourly("07", ...DAY.slice(1)));
    const quotes = csv(HEADER, "2024-03-07 12:00,call,2024-03-08,95,1,1.1,");
    // Only the bar from 10:30 has ended. It closed at 99, and so deep in the money the call is worth its payoff.
    expect(runBacktest(quotes, { prices, volatility: 0.01 }).trades[0].model).toBeCloseTo(4, 9);
  });

  test.each([
    [
      "intraday bars",
      bought,
      bars(hourly("07", ...DAY.map((time) => `${time}Z`))),
      /prices' times are in UTC/,
    ],
    ["Berlin's midnight", bought, stamped("23:00Z", "03", "04", "05", "06"), /a day early/],
    ["Tokyo's midnight", bought, stamped("15:00Z", "03", "04", "05", "06"), /a day early/],
    ["an expiry", bought.replace("03-08", "03-08T21:00:00Z"), undefined, /quotes' times are in UTC/],
  ])("warns of %s in UTC", (_, quotes, prices, pattern) => {
    expect(run(quotes, prices)[1]).toContainEqual(expect.stringMatching(pattern));
  });

  test.each(["14:30Z", "22:00Z"])("does not warn of weekdays' bars stamped %s", (time) => {
    expect(run(bought, stamped(time, "06", "07"))[1]).toEqual([]);
  });

  test("does not take a close that is headed as not adjusted for one that is", () => {
    const prices = adjusted.replace("Adj Close", "Close (not adjusted)");
    expect(run(bought.replace(",99,", ",,"), prices)[1]).toEqual([]);
  });
});

describe("the command", () => {
  const [first, rest] = [daily(range(0, 3)), daily(range(3, 8))];
  const members = [first, rest.slice(HEADER.length + 1)].map((text) => gzipSync(text));
  const cwd = scratchFolder({
    "days/1.csv": first,
    "days/2.csv": rest,
    "relative.zip": zipOf({ "a.csv": first, "../data/b.csv": rest }),
    "padded.csv.gz": Buffer.concat([...members, Buffer.alloc(512)]),
    "holed.csv.gz": Buffer.concat([members[0], Buffer.alloc(100_000), members[1]]),
    "undated/2024-03-04.csv": csv("Type,Expiry,Strike,Bid,Ask", "call,2024-03-15,100,1,2"),
    "undated/2024-03-05.csv": csv("Type,Expiry,Strike,Bid,Ask", "call,2024-03-15,100,1,3"),
  });
  const run = (...args) => rangevol([...args, "--volatility", 0.2, "--max-days", 400], { cwd });
  const quotesUsed = (path) => JSON.parse(run("backtest", path, "--json").stdout).summary.quotesUsed;

  test.each(["relative.zip", "padded.csv.gz"])("reads all of %s", (path) => {
    expect(quotesUsed(path)).toBe(8);
  });

  test("leaves its own earlier results out of a folder", () => {
    expect(run("backtest", "days", "--out", "days/ledger.csv").status).toBe(0);
    expect(run("scan", "days", "--out", "days/ranking.csv").status).toBe(0);
    const { summary, warnings } = JSON.parse(run("backtest", "days", "--json").stdout);
    expect([summary.quotesUsed, warnings]).toEqual([8, []]);
  });

  test.each([
    [["holed.csv.gz"], /damaged or cut short/],
    [["undated"], /The files have no dates/],
    [["missing.csv", "--out", "nowhere/ledger.csv"], /^rangevol: nowhere.ledger\.csv: /],
    [["days", "--stop-move", 5], /--stop-move is 5/],
  ])("refuses %j", (args, message) => {
    expect(run("backtest", ...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
