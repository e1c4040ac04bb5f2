import { analyseChain, compareWithSmile, europeanPrice, fitSurface, runBacktest, runScan } from "../../src";
import { americanImpliedVolatility, americanPrice } from "../../src/core/options/american";
import { jumpMarket, ladder, sliceOf } from "../core/chain/markets";
import { day } from "../core/inputs";

const TODAY = day("2031-03-05");
const STRIKES = ladder(80, 120, 2.5);
const RATE = { rate: 0.04 };

const marketFor = (days, given = {}) => jumpMarket({ years: days / 365, jumps: days / 250, ...given });

/** One slice as rows of a table. */
function quotesOf(days, { date = TODAY, root = "ZZZ", strikes = STRIKES, price = undefined, ...given } = {}) {
  const market = marketFor(days, given);
  const { rows } = sliceOf(market, strikes, {
    price: price && ((type, strike) => price(market, type, strike)),
  });
  return rows.flatMap((row) =>
    ["call", "put"].map((type) => ({
      date,
      root,
      type,
      expiry: date + days,
      strike: row.strike,
      ...row[type],
      spot: market.spot,
    })),
  );
}

const crossed = (quote) => ({ ...quote, bid: quote.ask + 0.1 });
const without = (name) => (quote) =>
  Object.fromEntries(Object.entries(quote).filter(([key]) => key !== name));

describe("the term structure", () => {
  test.each([
    ["thin", quotesOf(58, { strikes: [95, 100, 105] }), /needs 5 strikes.* has 3/],
    ["crossed", quotesOf(58).map(crossed), /Every quote of this expiry is crossed/],
    ["mostly crossed", quotesOf(58).map((quote, i) => (i < 26 ? crossed(quote) : quote)), /left out: 26/],
    ["unbid", quotesOf(58).map((quote) => ({ ...quote, bid: 0 })), /has 0/],
    [
      "stale",
      quotesOf(58, {
        price: (market, type, strike) => market.price(type, strike) + 0.9 * ((strike / 2.5) % 2),
      }),
      /stale/,
    ],
  ])("a %s slice spoils only its own row, with the reason", (_, spoilt, reason) => {
    const sound = [...quotesOf(30), ...quotesOf(86)];
    const { terms, warnings } = analyseChain([...sound, ...spoilt], RATE);
    expect([terms[0], terms[2]]).toEqual(analyseChain(sound, RATE).terms);
    expect(terms[1]).toMatchObject({
      atm: null,
      varianceSwap: null,
      missing: { atm: expect.stringMatching(reason) },
    });
    expect(terms[1].warnings.join()).toMatch(reason);
    expect(warnings).toContainEqual(expect.stringMatching(new RegExp(`^ZZZ 2031-05-02: .*${reason.source}`)));
  });

  test("calls alone take the forward from the spot, and give no figure that needs the puts", () => {
    const calls = quotesOf(58).filter(({ type }) => type === "call");
    const { terms, warnings } = analyseChain(calls, { ...RATE, dividendYield: 0.01 });
    const market = marketFor(58);
    expect(terms[0]).toMatchObject({
      forward: expect.closeTo(market.forward, 9),
      atm: expect.closeTo(market.volatility(market.forward), 2),
      riskReversal: null,
      varianceSwap: null,
    });
    expect(warnings).toEqual([
      expect.stringMatching(/No call and put share.*hang on the spot/),
      expect.stringMatching(/No put.*guess/),
    ]);
  });

  test("needs no spot but for the yield, and no prices but for the forecast", () => {
    const { terms, warnings, verdict } = analyseChain(quotesOf(58).map(without("spot")), RATE);
    expect(Object.keys(terms[0].missing)).toEqual(["yield", "forecast", "premium"]);
    expect(warnings).toEqual([]);
    const market = marketFor(58);
    expect(verdict).toContain(`is ${(100 * market.volatility(market.forward)).toFixed(1)}% at the money`);
    expect(verdict).toContain("Give the underlying's prices");
  });

  test("goes by date, expiry and root, whatever the order of the rows, and leaves out what has expired", () => {
    const expired = quotesOf(30).map((quote) => ({ ...quote, expiry: TODAY }));
    const rows = [
      ...quotesOf(29, { date: TODAY + 1 }),
      ...quotesOf(58),
      ...expired,
      ...quotesOf(30),
      ...quotesOf(30, { root: "YYY" }),
    ];
    const { terms } = analyseChain(rows, RATE);
    expect(terms.map(({ date, days, root }) => `${date} ${days} ${root}`)).toEqual([
      "2031-03-05 30 YYY",
      "2031-03-05 30 ZZZ",
      "2031-03-05 58 ZZZ",
      "2031-03-06 29 ZZZ",
    ]);
    expect(analyseChain(rows.toReversed(), RATE).terms).toEqual(terms);
  });

  test("the rate is the quotes' own, else the one given, else the one implied by that moment alone", () => {
    const rates = (rows, options = {}) => analyseChain(rows, options).terms.map(({ rate }) => rate);
    const rows = [...quotesOf(2), ...quotesOf(359), ...quotesOf(1, { date: TODAY + 1 })];
    expect(rates(rows)).toEqual([expect.closeTo(0.04, 3), expect.closeTo(0.04, 3), 0]);
    expect(analyseChain(rows).terms[2].warnings.join()).toMatch(/do not determine the interest rate/);
    expect(rates(rows, { rate: 0 })).toEqual([0, 0, 0]);
    expect(
      rates(
        rows.map((quote) => ({ ...quote, rate: 0.03 })),
        { rate: 0.01 },
      ),
    ).toEqual([0.03, 0.03, 0.03]);
    expect(analyseChain(quotesOf(359), { exercise: "american" })).toMatchObject({
      terms: [{ rate: 0 }],
      warnings: expect.arrayContaining([expect.stringMatching(/American.*taken as 0/)]),
    });
  });

  test.each([
    [0.1, "above our forecast at both expiries"],
    [0.3, "below our forecast at both expiries"],
    [0.225, "above our forecast at 1 of 2 expiries, and below it at 1"],
  ])("against %p the verdict is %p", (volatility, words) => {
    const flat = (days, vol) => quotesOf(days, { vol, jumps: 0 });
    expect(analyseChain([...flat(30, 0.2), ...flat(86, 0.25)], { ...RATE, volatility }).verdict).toBe(
      `On 2031-03-05 the market's volatility is ${words}. To 2031-04-04 it is 20.0% at the money, against our ${(100 * volatility).toFixed(1)}%.`,
    );
  });
});

describe("the surface", () => {
  const [near, far] = [marketFor(30), marketFor(86, { vol: 0.24, dividendYield: 0.2 })];
  const rows = [...quotesOf(30), ...quotesOf(86, { vol: 0.24, dividendYield: 0.2 })];
  const { volatility } = fitSurface(rows, RATE);

  test("between expiries, total variance is linear in time at a fixed strike over forward", () => {
    const forward = near.forward ** 0.75 * far.forward ** 0.25;
    const variance = (market) => market.volatility(0.93 * market.forward) ** 2 * market.years;
    const expected = Math.sqrt((0.75 * variance(near) + 0.25 * variance(far)) / (44 / 365));
    expect(volatility(TODAY + 44, 0.93 * forward)).toBeCloseTo(expected, 3);
  });

  test("before the first expiry its smile serves, and after the last there is no answer", () => {
    expect(volatility(TODAY + 15, 0.95 * Math.sqrt(100 * near.forward))).toBeCloseTo(
      near.volatility(0.95 * near.forward),
      3,
    );
    expect(() => volatility(TODAY + 87, 100)).toThrow(/after the last expiry.*2031-05-30/);
    expect(() => volatility(TODAY, 100)).toThrow(/not after the quotes/);
    expect(() => volatility(TODAY + 30, 0)).toThrow(/strike is 0/);
    expect(() => volatility(undefined, 100)).toThrow(/expiry is/);
  });

  test("a listed expiry with no smile has no answer, and is passed over between its neighbours", () => {
    const gapped = fitSurface([...rows, ...quotesOf(58, { strikes: [100], vol: 0.9 })], RATE);
    expect(() => gapped.volatility(TODAY + 58, 100)).toThrow(/needs 5 strikes/);
    expect(gapped.volatility(TODAY + 57, 100)).toBe(volatility(TODAY + 57, 100));
  });

  test("of two roots on one day the fuller serves, or else the later, unless a time is given", () => {
    const flat = (root, vol, strikes) => quotesOf(16, { root, vol, jumps: 0, strikes });
    const at = (expiry, morning, evening) =>
      fitSurface([...flat("SPX", 0.3, morning), ...flat("SPXW", 0.4, evening)], RATE).volatility(expiry, 100);
    expect(at("2031-03-21", STRIKES, STRIKES.slice(1))).toBeCloseTo(0.3, 1);
    expect(at("2031-03-21", STRIKES, STRIKES)).toBeCloseTo(0.4, 2);
    expect(at("2031-03-21 09:30", STRIKES, STRIKES)).toBeCloseTo(0.3, 1);
  });

  test("a Saturday expiry answers to its own date, with or without its time, and to the Friday", () => {
    const saturday = quotesOf(16).map((quote) => ({ ...quote, expiry: "2031-03-22 12:00" }));
    const surface = fitSurface(saturday, RATE);
    const found = ["2031-03-21", "2031-03-22", "2031-03-22 12:00"].map((expiry) =>
      surface.volatility(expiry, 100),
    );
    expect(found).toEqual(Array(3).fill(expect.closeTo(marketFor(16).volatility(100), 2)));
  });

  test("reads the last moment, or the last on or before the date", () => {
    const dated = [
      [0, 0.2],
      [1, 0.3],
      [5, 0.4],
    ].flatMap(([later, vol]) => quotesOf(58 - later, { date: TODAY + later, vol, jumps: 0 }));
    const on = (date?) => fitSurface(dated, { ...RATE, date });
    expect([on(), on(TODAY + 4), on(TODAY)].map((surface) => surface.volatility(TODAY + 58, 100))).toEqual(
      [0.4, 0.3, 0.2].map((vol) => expect.closeTo(vol, 3)),
    );
    expect(on(TODAY + 4)).toMatchObject({ date: "2031-03-06", warnings: [] });
    expect(() => on(TODAY - 1)).toThrow(/before the first quotes on 2031-03-05/);
  });
});

describe("quotes beside their smile", () => {
  test("American calls and puts have the volatilities and fair prices of American options", () => {
    const price = (market, type, strike) => americanPrice(market.termsOf(type, strike), 0.3);
    const { quotes } = compareWithSmile(quotesOf(359, { price }), { ...RATE, exercise: "american" });
    expect(quotes).toHaveLength(2 * STRIKES.length);
    for (const { type, strike, bid, bidVol, fair, offSmile } of quotes) {
      const terms = marketFor(359).termsOf(type, strike);
      expect(bidVol).toBeCloseTo(americanImpliedVolatility(bid, terms), 3);
      expect(fair).toBeCloseTo(americanPrice(terms, 0.3), 1);
      expect(offSmile).toBe(0);
    }
  });

  test("only those out of the money are ranked, and a volatility that does not exist is missing", () => {
    const shifts = { "put 90": 0.3, "call 110": -0.1, "call 85": -2 };
    const price = (market, type, strike) => market.price(type, strike) + (shifts[`${type} ${strike}`] ?? 0);
    const rows = quotesOf(58, { price });
    expect(
      analyseChain(rows, RATE).quotes.map(({ strike, offSmile }) => [strike, Math.sign(offSmile)]),
    ).toEqual([
      [90, 1],
      [110, -1],
    ]);
    expect(compareWithSmile(rows, RATE).quotes.find(({ strike }) => strike === 85)).toMatchObject({
      askVol: null,
      offSmile: null,
      missing: { offSmile: expect.stringMatching(/not above/) },
    });
  });
});

describe("the market setting", () => {
  const market = marketFor(58);
  const atm = market.volatility(market.forward);
  const signals = ({ quotes }) =>
    quotes
      .filter(({ signal }) => signal !== "HOLD")
      .map(({ type, strike, signal }) => `${signal} ${strike} ${type}`);

  test("under smile, at the market's own level, only a quote that is off the smile signals", () => {
    const price = (known, type, strike) =>
      known.price(type, strike) * (type === "put" && strike === 95 ? 1.3 : 1);
    const scanned = (setting) =>
      runScan(quotesOf(58, { price }), { ...RATE, volatility: atm, market: setting });
    expect(signals(scanned("smile"))).toEqual(["SELL 95 put"]);
    expect(signals(scanned("forward")).length).toBeGreaterThan(3);
  });

  test.each(["european", "american"] as const)(
    "under forward, a yield of 900%% before an ex-date prices %s options",
    (exercise) => {
      const fair = (type) => europeanPrice({ type, spot: 95, strike: 105, years: 2 / 365, rate: 0 }, 0.5);
      const rows = ["call", "put"].map((type) => ({
        date: TODAY,
        type,
        expiry: TODAY + 2,
        strike: 105,
        bid: fair(type) - 0.001,
        ask: fair(type) + 0.001,
        spot: 100,
      }));
      const { quotes } = runScan(rows, { volatility: 0.5, market: "forward", exercise });
      const put = quotes.find(({ type }) => type === "put");
      expect(put.signal).toBe("HOLD");
      // With no interest an American put is a European one, but the call's small premium moves the forward.
      expect(put.model).toBeCloseTo(fair("put"), exercise === "european" ? 9 : 2);
    },
  );

  test("the forward uses both types, whichever is traded, and says where there is none", () => {
    const rows = quotesOf(58, { dividendYield: 0.2, jumps: 0 });
    const options = { ...RATE, volatility: 0.16, types: "calls", market: "forward" } as const;
    expect(runBacktest(rows, options)).toMatchObject({ trades: [], warnings: [] });
    const { trades, warnings } = runBacktest(
      rows.filter(({ type }) => type === "call"),
      options,
    );
    expect(trades.length).toBeGreaterThan(0);
    expect(warnings).toEqual([expect.stringMatching(/no forward.*\(1 of 1\).*dividendYield/)]);
  });

  test("under smile, the quotes of a slice that has none are skipped and counted", () => {
    const rows = [...quotesOf(30), ...quotesOf(58, { strikes: [95, 100] })];
    const { summary, warnings } = runBacktest(rows, {
      ...RATE,
      volatility: 0.1,
      types: "both",
      market: "smile",
    });
    expect(summary).toMatchObject({ quotesUsed: 2 * STRIKES.length, skipped: { noSmile: 4 } });
    expect(warnings).toEqual([expect.stringMatching(/no smile: 4.*needs 5 strikes/)]);
  });

  test.each(["forward", "smile"] as const)("under %s, no other slice changes a quote's value", (setting) => {
    const others = (given) => [
      ...quotesOf(57, { date: TODAY + 1, ...given }),
      ...quotesOf(58, given).map((quote) => ({ ...quote, date: TODAY + 16.25 / 24 })),
      ...quotesOf(59, { date: TODAY - 1, ...given }),
      ...quotesOf(359, given),
      ...quotesOf(58, { root: "YYY", ...given }),
    ];
    const valued = (rows) =>
      runScan(rows, { volatility: 0.14, market: setting }).quotes.filter(
        ({ date, expiry, contract }) =>
          date === "2031-03-05" && expiry === "2031-05-02" && contract === "ZZZ",
      );
    const alone = valued(quotesOf(58));
    expect(alone).toHaveLength(18);
    expect(valued([...quotesOf(58), ...others({ vol: 0.4, dividendYield: 0.3, rate: 0.15 })])).toEqual(alone);
  });

  describe("the warning under none", () => {
    const history = (given) =>
      [30, 58, 86].flatMap((days) => quotesOf(days, { strikes: ladder(88, 112, 1), ...given }));
    const warned = (run, rows, options) =>
      run(rows, { ...RATE, dividendYield: 0.01, types: "both", ...options }).warnings.join();

    test.each([runScan, runBacktest])("names the setting when the signals follow the skew", (run) => {
      expect(warned(run, history({}), { volatility: atm })).toMatch(
        /^The signals mostly follow the skew.*Set market to smile/,
      );
      expect(warned(run, history({}), { volatility: 0.1 })).toMatch(/^The strongest signals/);
      expect(warned(run, history({}), { volatility: 0.1, market: "smile" })).toBe("");
    });

    test("does not hang on the order of the rows", () => {
      // Every other day is skewed, and there are more days than are sampled.
      const days = Array.from({ length: 24 }, (_, week) =>
        history({ date: TODAY - 7 * week, ...(week % 2 ? {} : { jumps: 0 }) }),
      );
      const orders = [days, days.toReversed()];
      const warnings = orders.map((order) => warned(runScan, order.flat(), { volatility: 0.1 }));
      expect(new Set(warnings).size).toBe(1);
    });

    test.each([0.1, 0.3])(
      "is silent on a flat chain, where signals at %p are all about the level",
      (volatility) => {
        expect(signals(runScan(history({ jumps: 0 }), { volatility })).length).toBeGreaterThan(50);
        expect(warned(runScan, history({ jumps: 0 }), { volatility })).toBe("");
      },
    );
  });
});
