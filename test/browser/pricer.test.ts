import VERSION_1 from "../taskpane/state/version-1.json";
import { eventually } from "./driver";
import { bookOf, prices } from "./markets";
import { usePane } from "./session";

const open = usePane();
const YEAR_CALL = { Rate: "5", "Calendar days": "365" };
const percent = (share) => `${(100 * share).toFixed(2)}%`;

async function inserted(pane) {
  await pane.run("Insert all as live formulas");
  await pane.book.calculated();
  const { sheet } = pane.book.selection;
  expect(sheet.errors()).toEqual([]);
  return { sheet, at: (label, right = 1) => sheet.value(sheet.find(label, right)) };
}

const holds = (pane, fields, within?) =>
  eventually(async () => {
    for (const [label, value] of Object.entries(fields))
      expect([label, await pane.field(label, within).inputValue()]).toEqual([label, value]);
  });

test("it prices as one types, and says what is wrong with a field", async () => {
  const pane = await open({ mode: "offline", tab: "Pricer" });
  await pane.fill(YEAR_CALL);
  // The textbook's option: d1 is 0.35 and d2 is 0.15.
  await pane.shows({
    Price: "10.4506",
    Delta: "0.6368",
    Gamma: "0.0188",
    "Vega, per volatility point": "0.3752",
    "Break-even": "110.45",
    "Greatest gain": "Unlimited",
    "Greatest loss": "10.45",
  });
  await pane.sees("expected move, of one standard deviation: 80.00 to 120.00");
  await pane.fill({ Bid: "10.4506", Ask: "11" });
  await pane.shows({ Signal: "HOLD", "Implied at the bid": "20.00%" });
  await pane.fill({ Bid: "12", Ask: "120" });
  await pane.shows({ Signal: "SELL", "Implied at the ask": "–" });
  await pane.fill({ Ask: "11" });
  await pane.sees("The quote is crossed");

  await pane.fill({
    Type: "Put",
    "Expiry by": "Date",
    "Expiry date": "2025-06-20",
    "Priced on": "20 Jun 2024",
  });
  await pane.shows({ Price: "5.5735", Gamma: "0.0188" });
  await pane.fill({ Exercise: "American" });
  await pane.shows({ Price: "6.0904", Delta: "-0.4111", Gamma: "0.0230" });

  // At a rate of half the variance the log price has no drift, and the mean range is vol times the root of 8 / pi.
  await pane.fill({ Rate: "2%" });
  await pane.shows({ "Expected high minus low": "31.92" });

  await pane.fill({ "Annual volatility": "2000", "Priced on": "03/04/2024" });
  await pane.sees(/could be 2024-04-03 or 2024-03-04.*2000%, which is out of range/);
  await pane.shows({ Price: "–" });
});

test("a percentage under 1 is priced as typed, and corrected in one click", async () => {
  const pane = await open({ mode: "offline", tab: "Pricer" });
  await pane.fill({ ...YEAR_CALL, "Annual volatility": "0.2" });
  await pane.shows({ Volatility: "0.20%" });
  await pane.sees(/Annual volatility % That is under 1%/);
  await pane.click("Use 20%");
  await pane.shows({ Price: "10.4506", Volatility: "20.00%" });
  await pane.fill({ Rate: "0.05" });
  await pane.click("Use 5%");
  await pane.shows({ Price: "10.4506" });

  await pane.tab("Backtest");
  await pane.click("More settings");
  await pane.fill({ Tolerance: "0.15", Moneyness: "0.05", "Fixed volatility": "0.3", "Stop move": "0.5" });
  for (const likely of ["15%", "5%", "30%"]) await pane.click(`Use ${likely}`);
  await holds(pane, { Tolerance: "15%", Moneyness: "5%", "Fixed volatility": "30%" });
  expect(await pane.button(/^Use [\d.]+%$/).count()).toBe(0);
});

test("a cash dividend, by its ex-date", async () => {
  const pane = await open({ mode: "offline", tab: "Pricer" });
  await pane.fill({
    Spot: "102.1",
    Rate: "1.4",
    "Annual volatility": "37.7",
    Exercise: "American",
    "Expiry by": "Date",
  });
  await pane.fill({ "Priced on": "2024-01-01", "Expiry date": "2024-04-01" });
  await pane.click("Add a dividend");
  await pane.fill({ "Amount a share": "4" });
  await pane.sees("Enter a date");
  await pane.fill({ "Ex-date": "2024-02-16" });
  // One of the reference cases: 91 days to expiry, and 46 to the ex-date.
  await pane.shows({ Price: "7.5329", Delta: "0.5745", Gamma: "0.0246" });
  await pane.click("Add a dividend");
  await holds(pane, { "Ex-date": "2024-05-17", "Amount a share": "4" }, pane.card("Dividend 2"));
  await pane.fill({ "Amount a share": "40" }, pane.card("Dividend 1"));
  await pane.sees("not in cents");
  await pane.shows({ Warnings: "1" });
  await pane.click("Remove dividend 1");
  await holds(pane, { "Ex-date": "2024-05-17" });
});

test("legs are added, filled from presets, inserted and saved", async () => {
  const book = bookOf({});
  let pane = await open({ book, tab: "Pricer" });
  await pane.fill(YEAR_CALL);
  await pane.click("Straddle");
  await pane.fill({ Multiplier: "100" });
  await pane.shows({ Value: "1,602.41", Delta: "27.3661", "Break-evens": "83.98 and 116.02" });

  await pane.click("Calendar");
  await pane.click("Undo the preset");
  await pane.shows({ Value: "1,602.41" });

  await pane.click("Iron condor");
  for (const [leg, paid] of ["1", "3", "3", "2"].entries())
    await pane.fill({ [leg % 3 === 0 ? "Price paid" : "Price received"]: paid }, pane.card(`Leg ${leg + 1}`));
  await pane.shows({
    "Break-evens": "92.00 and 108.00",
    "Greatest gain": "300.00",
    "Greatest loss": "200.00",
  });

  await pane.click("Add a leg");
  await pane.fill({ Type: "Underlying", Side: "Short", Shares: "10" }, pane.card("Leg 5"));
  await pane.fill({ "Volatility from": "Typed", "Annual volatility": "26" }, pane.card("Leg 1"));
  await pane.sees("at 26.00%", pane.card("Leg 1"));
  await pane.shows({ "Greatest loss": "Unlimited" });
  const [figures, shocks] = [await pane.figures(), await pane.rows("Change in value")];
  const { sheet, at } = await inserted(pane);
  expect(at("Position delta").toFixed(4)).toBe(figures.Delta);
  expect(sheet.value(sheet.find("Change in value", 3, 2)).toFixed(2)).toBe(shocks[0][3]);

  pane = await open({ book, tab: "Pricer" });
  await pane.shows(figures);
  for (const leg of [5, 4, 3, 1]) await pane.click(`Remove leg ${leg}`);
  await pane.sees("Side, size and price paid");
  await holds(pane, { Type: "put", Strike: "95", Side: "short", "Price received": "3" });
});

test("with prices chosen, it says that 20% is a placeholder, and offers the forecast", async () => {
  const pane = await open({ tab: "Pricer", book: bookOf({ Prices: prices(200) }) });
  await pane.fill({ "Taken from": "The prices" });
  await pane.choose("Prices", "Prices");
  await pane.fill({ "Taken from": "Typed" });
  await pane.sees("The volatility of 20% is a placeholder");
  await pane.click("Use the forecast");
  await holds(pane, { "Taken from": "prices", Method: "forecast" });
});

test("the spot starts at the last close, and the volatility can come from the prices", async () => {
  const bars = prices(200).map(([date, ...bar], row) => [
    date,
    ...bar.map((each) => (row ? Number(each) + 91 : each)),
  ]);
  const pane = await open({ book: bookOf({ Prices: bars }), tab: "Pricer" });
  await pane.fill({ "Taken from": "The prices", Type: "Put", Exercise: "American", Rate: "5%" });
  await pane.choose("Prices", "Prices");
  await holds(pane, { Spot: String(bars[200][4]), Strike: String(5 * Math.round(bars[200][4] / 5)) });
  await pane.sees("long before today");

  await pane.fill({
    Spot: "180",
    "Expiry by": "Date",
    "Expiry date": "2024-09-20",
    "Priced on": "2024-08-03",
  });
  await pane.sees(/closed at .* on 2024-08-02/);
  for (const method of ["Yang-Zhang", "Forecast"]) {
    await pane.fill({ Method: method });
    const { at } = await inserted(pane);
    await pane.shows({ Price: at("Price").toFixed(4), Volatility: percent(at("Volatility")) });
  }
  await pane.click("Use as the spot");
  await holds(pane, { Spot: String(bars.find(([date]) => date === 45506)[4]) });
  await pane.fill({ "Expiry date": "2026-09-20", "Priced on": "2026-08-03" });
  await pane.sees("The prices are stale");
  await pane.shows({ Price: "–" });
});

test("a watchlist with no ticker open leaves the pricer working, and says why it gives no volatility", async () => {
  const [header, ...bars] = prices(70);
  const rows = [
    ["Ticker", ...header],
    ...["AAA", "BBB"].flatMap((ticker) => bars.map((bar) => [ticker, ...bar])),
  ];
  const pane = await open({ book: bookOf({ Prices: rows }), tab: "Pricer" });
  await pane.fill({ ...YEAR_CALL, "Taken from": "The prices" });
  await pane.choose("Prices", "Prices");
  await pane.sees("Open one of them");
  await pane.fill({ "Taken from": "Typed" });
  await pane.shows({ Price: "10.4506" });
});

test("legs take their volatilities from the sample's smile", async () => {
  const pane = await open();
  await pane.loadSample();
  await pane.tab("Pricer");
  await pane.click("Strangle");
  await pane.fill({ "Taken from": "The smile", Rate: "4", "Dividend yield": "2" });
  await pane.sees("The smile is that of");
  const { at } = await inserted(pane);
  expect(at("Volatility", 1)).toBeGreaterThan(at("Volatility", 2));
  for (const leg of [1, 2]) await pane.sees(`at ${percent(at("Volatility", leg))}`, pane.card(`Leg ${leg}`));
});

test("a version 1 workbook's ticket opens as a position of one leg, and is left as it was", async () => {
  const state = { ...VERSION_1, sources: {} };
  const book = Object.assign(bookOf({}), { state });
  const pane = await open({ book });
  await holds(pane, { Tolerance: "20%" });
  await pane.tab("Pricer");
  await holds(pane, { Type: "put", Spot: "50", Strike: "55", Rate: "3%", "Expiry date": "2024-03-15" });
  expect(book.state).toEqual(state);
});
