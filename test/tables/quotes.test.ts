import { finish } from "../../src/core/task";
import { readQuotes } from "../../src/tables/quotes/quotes";
import { cellsOf, refusal, serial } from "./support";

const CLOSE = 16 / 24;
const read = (lines, options = {}) => finish(readQuotes(cellsOf(lines.join("\n")), options)).quotes;
const refused = (...lines) => refusal(() => read(lines)).message;
const at = (month, day, time = CLOSE) => expect.closeTo(serial(2024, month, day) + time, 8);

/** Each quote as an object, in the order in which the strategy meets them. */
function records(...lines) {
  const quotes = read(lines);
  return [...quotes.order].map((i) => ({
    ...quotes.contracts[quotes.contract[i]],
    ...Object.fromEntries(
      ["moment", "bid", "ask", "spot", "rate", "volatility", "model"].map((field) => [
        field,
        quotes[field]?.[i],
      ]),
    ),
  }));
}

const CALL = { type: "call", expiry: at(2, 16), strike: 100, bid: 3, ask: 3.2 };
const PUT = { ...CALL, type: "put", bid: 1, ask: 1.1 };
const LONG = "Date,Type,Expiry,Strike,Bid,Ask,Spot";
const ROW = "2024-01-15,call,2024-02-16,100,3,3.2,102";

test.each([
  [
    "long",
    "Expiration,Call/Put,Strike Price,Bid Size,Bid,Ask",
    "2024-02-16,C,100,9,3,3.2",
    "2024-02-16,Put,100,9,1,1.1",
  ],
  ["wide by prefix", "[P_BID],[P_ASK],[STRIKE],[EXPIRE_DATE],[C_BID],[C_ASK]", "1,1.1,100,2024-02-16,3,3.2"],
  ["wide by repeats", "Expiry,Bid,Ask,Strike,Bid,Ask", "2024-02-16,3,3.2,100,1,1.1"],
  ["wide in an Excel table", "Expiry,Bid,Ask,Strike,Bid2,Ask3", "2024-02-16,3,3.2,100,1,1.1"],
  [
    "wide under Puts and Calls",
    ",Puts,,,Calls,",
    "Expiry,Bid,Ask,Strike,Bid,Ask",
    "2024-02-16,1,1.1,100,3,3.2",
  ],
  ["by OCC symbol under any header", "id,bid,ask", "ABC240216C00100000,3,3.2", "O:ABC240216P00100000,1,1.1"],
  [
    "typed under any header",
    "Side,Expiry,Strike,Bid,Ask",
    "C,2024-02-16,100,3,3.2",
    "P,2024-02-16,100,1,1.1",
  ],
  [
    "in captioned blocks",
    "Calls",
    "Expiry,Strike,Bid,Ask",
    "2024-02-16,100,3,3.2",
    "Puts",
    "Expiry,Strike,Bid,Ask",
    "2024-02-16,100,1,1.1",
  ],
  ["by a broker's short symbol", "Symbol,Bid,Ask", ".ABC240216C100,3,3.2", "-ABC240216P100,1,1.1"],
  [
    "under a title that quotes the underlying",
    "ABC,Bid,102,Ask,103",
    "Calls,Bid,Ask,Puts,Bid,Ask",
    "ABC240216C00100000,3,3.2,ABC240216P00100000,1,1.1",
  ],
  [
    "beside the underlying's, by a word above",
    ",Underlying,Underlying,,,,",
    "Type,Bid,Ask,Expiry,Strike,Bid,Ask",
    "c,101,103,2024-02-16,100,3,3.2",
    "p,101,103,2024-02-16,100,1,1.1",
  ],
  ["by padded OCC symbol", "Symbol,bid,ask", "ABC   240216C00100000,3,3.2", "ABC   240216P00100000,1,1.1"],
  [
    "with a footer",
    "Expiry,Type,Strike,Bid,Ask",
    "2024-02-16,c,100,3,3.2",
    "",
    "2024-02-16,p,100,1,1.1",
    "Total,,200,4,4.3",
  ],
])("reads quotes that are %s", (_, ...lines) => expect(records(...lines)).toMatchObject([CALL, PUT]));

test("unmarked sides are told apart by their prices", () => {
  const rows = [0, 1, 2, 3].map((i) => `2024-02-16,${1 + i},${1.1 + i},${100 + i},${9 - i},${9.1 - i}`);
  expect(records("Expiry,Bid,Ask,Strike,Bid,Ask", ...rows)[0]).toMatchObject({
    type: "call",
    strike: 100,
    bid: 9,
  });
});

test("quotes with no type are calls, with a warning if they are priced like puts", () => {
  const lines = [
    "Expiry,Strike,Bid,Ask",
    ...[0, 1, 2, 3].map((i) => `2024-02-16,${100 + i},${1 + i},${2 + i}`),
  ];
  expect(records(...lines)[0].type).toBe("call");
  expect(read(lines).warnings).toEqual([expect.stringMatching(/puts/)]);
});

test("end-of-day columns win, and the underlying's bid and ask give the spot", () => {
  const header =
    "expiration,strike,bid_1545,ask_1545,active_underlying_price_1545,bid_eod,ask_eod,underlying_bid_eod,underlying_ask_eod";
  expect(records(header, "2024-02-16,100,7,8,90,3,3.2,101,103")).toMatchObject([{ ...CALL, spot: 102 }]);
});

test("a date wins over a timestamp, a time may be in hours, and a last trade is no date", () => {
  const quote = "2024-02-16,100,3,3.2";
  expect(
    records(
      "Unix Time,Quote Date,Quote Time Hours,Expiry,Strike,Bid,Ask",
      `1700000000,2024-01-15,9.5,${quote}`,
    )[0].moment,
  ).toEqual(at(1, 15, 9.5 / 24));
  expect(records("lastTradeDate,Expiry,Strike,Bid,Ask", `2024-01-15,${quote}`)[0].moment).toBeUndefined();
  expect(read(["Timestamp,Expiry,Strike,Bid,Ask", `2024-01-15T21:00:00Z,${quote}`]).warnings).toEqual([
    expect.stringMatching(/UTC/),
  ]);
});

test("a Time that differs from contract to contract is the last trade's", () => {
  const rows = Array.from({ length: 10 }, (_, i) => `2024-02-16,${100 + i},3,3.2,2024-01-1${i % 3}`);
  expect(read(["Expiry,Strike,Bid,Ask,Time", ...rows]).moment).toBeUndefined();
  expect(read(["Expiry,Strike,Bid,Ask,Date", ...rows]).moment).toHaveLength(10);
});

test.each([
  ["that the others share", [100, 105, 110], ["10:00", "10:00", ""], [10, 10, 16]],
  ["of one contract's", [100, 100, 100], ["10:00", "12:00", ""], [10, 12, 16]],
  ["unless they are last trades", [100, 105, 110], ["10:00", "12:00", ""], [16, 16, 16]],
])("one blank does not cancel the times %s", (_, strikes, times, hours) => {
  const rows = strikes.map((strike, i) => `2024-01-16,${times[i]},2024-02-16,${strike},3,3.2`);
  expect([...read(["Date,Time,Expiry,Strike,Bid,Ask", ...rows]).moment]).toEqual(
    hours.map((hour) => at(1, 16, hour / 24)),
  );
});

test("the expiries settle the order of day and month in the dates", () => {
  expect(records(LONG, "01/02/2024,call,16/02/2024,100,3,3.2,102")[0].moment).toEqual(at(2, 1));
});

test("a title gives a one-day chain its date and spot", () => {
  const lines = [
    "ABC,Last: 102.5",
    '"Date: January 15, 2024 at 4:15 PM EST",Bid: 102.4,Ask: 102.6',
    "Calls,Bid,Ask",
    "ABC240216C00100000,3,3.2",
  ];
  expect(read(lines).title).toEqual({ date: at(1, 15, 16.25 / 24), spot: 102.5 });
  expect(records(...lines)).toMatchObject([CALL]);
});

test("implied volatility is not Volatility, and 0 is blank except in a bid or rate", () => {
  expect(
    records(`${LONG},Implied Volatility,Volatility (IV),Vol`, `${ROW},0.3,0.3,5`)[0].volatility,
  ).toBeUndefined();
  expect(
    records(`${LONG},Rate,Volatility,Model`, "2024-01-15,call,2024-02-16,100,0,3.2,0,0,0,0"),
  ).toMatchObject([{ bid: 0, rate: 0, spot: NaN, volatility: NaN, model: NaN }]);
  expect(records(`${LONG},Rate (%),Volatility %`, `${ROW},5,8`)).toMatchObject([
    { rate: 0.05, volatility: 0.08 },
  ]);
});

test("each contract's quotes come in time order, without exact repeats", () => {
  const on = (day, type) => `2024-01-${day},${type},2024-02-16,100,3,3.2,102`;
  const quotes = records(LONG, on(16, "c"), on(17, "p"), on(17, "c"), on(15, "c"), on(16, "c"), on(15, "p"));
  expect(quotes.map(({ type, moment }) => [type, moment])).toEqual(
    [
      ["call", 15],
      ["call", 16],
      ["call", 17],
      ["put", 15],
      ["put", 17],
    ].map(([type, day]) => [type, at(1, day)]),
  );
});

test("a blank root, ticker or symbol does not split a contract in two", () => {
  const later = ROW.replace("01-15", "01-16");
  for (const [label, name] of [
    ["Root", "ABC"],
    ["Underlying", "ABC"],
    ["Symbol", "ABC240216C00100000"],
  ]) {
    expect(read([`${label},${LONG}`, `${name},${ROW}`, `,${later}`]).contracts).toHaveLength(1);
  }
  expect(refused(`Root,${LONG}`, `SPX,${ROW}`, `SPXW,${ROW}`, `,${later}`)).toMatch(/Row 4 .* no root/);
});

test("real dates may stand beside written expiries, and an empty Type column means calls", () => {
  expect(records(LONG, "45293,,02/16/2024,100,3,3.2,102", "45294,,02/16/2024,100,3,3.2,102")).toMatchObject([
    CALL,
    CALL,
  ]);
});

test("roots keep contracts apart, and are not several underlyings", () => {
  expect(records(`Root,${LONG}`, `ES,${ROW}`, `EW,${ROW}`)).toHaveLength(2);
  expect(
    records("id,bid,ask,spot", "OEX240216C00100000,3,3.2,102", "XEO240216C00100000,3,3.2,102"),
  ).toHaveLength(2);
  expect(records(`Root,${LONG}`, `SPX,${ROW}`, `SPXW,${ROW}`).map(({ name }) => name)).toEqual([
    "SPX",
    "SPXW",
  ]);
  expect(records(`Underlying,Root,${LONG}`, `ABC,QAA,${ROW}`, `ABC,APV,${ROW}`)).toHaveLength(2);
});

test.each([
  ["no ask", /no ask column/, "Expiry,Strike,Bid,Last", "2024-02-16,100,3,3.1"],
  ["two bids for one option", /both "Bid"/, `${LONG},Bid`, `${ROW},102`],
  [
    "dates that Excel converted, beside expiries that it could not",
    /half converted/,
    LONG,
    "45332,call,18/10/2024,100,3,3.2,102",
  ],
  ["two tickers that start alike", /several underlyings/, `Underlying,${LONG}`, `SNA,${ROW}`, `SNAP,${ROW}`],
  ["two tickers with digits", /several underlyings/, `Ticker,${LONG}`, `7203.T,${ROW}`, `6758.T,${ROW}`],
  [
    "unlike symbols with unlike spots",
    /several underlyings/,
    "id,bid,ask,spot",
    "ABC240216C00100000,3,3.2,102",
    "XYZ240216C00100000,3,3.2,108",
  ],
  ["no header", /no header/, ROW],
  [
    "two quotes at one moment",
    /Row 3 .* row 2 are two different quotes for the 100 call/,
    LONG,
    ROW,
    ROW.replace("3.2", "3.3"),
  ],
  [
    "two tickers",
    /Row 3 .* several underlyings/,
    `Ticker,${LONG}`,
    `ABC,${ROW}`,
    `XYZ,${ROW.replace("100", "105")}`,
  ],
  [
    "two underlyings by symbol",
    /several underlyings/,
    "id,bid,ask",
    "SPX240216C00100000,3,3.2",
    "SPY240216C00100000,3,3.2",
  ],
  ["two underlyings by spot", /several underlyings/, LONG, ROW, "2024-01-15,call,2024-02-16,400,3,3.2,410"],
  [
    "a strike in thousandths",
    /strike is 100000, which the symbol/,
    "symbol,strike,bid,ask",
    "ABC240216C00100000,100000,3,3.2",
  ],
  ["an unknown type", /Row 2 .* type is "future"/, LONG, ROW.replace("call", "future")],
  ["a quote with no date", /Row 3 .* date is blank/, LONG, ROW, ROW.replace("2024-01-15", "")],
  ["a quote with no dates at all among others", /Row 2 .* date is blank/, LONG, ",call,,100,3,3.2,102", ROW],
  ["a bid that is no number", /Row 2 .* bid is "3x"/, LONG, ROW.replace(",3,", ",3x,")],
  ["a volatility in percent", /Row 2 .* looks like a percentage/, `${LONG},Volatility`, `${ROW},25`],
  [
    "one Model for calls and puts",
    /one Model column/,
    "Expiry,Bid,Ask,Strike,Bid,Ask,Model",
    "2024-02-16,3,3.2,100,1,1.1,2",
  ],
])("refuses %s", (_, message, ...lines) => expect(refused(...lines)).toMatch(message));

test("the user's choice of columns completes a header", () => {
  expect([
    ...read(["Expiry,Strike,Bid,Theirs", "2024-02-16,100,3,3.2"], { columns: { ask: 3 } }).ask,
  ]).toEqual([3.2]);
});
