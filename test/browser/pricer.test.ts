import { bookOf, prices } from "./markets";
import { usePane } from "./session";

const open = usePane();
const YEAR_CALL = { Rate: "5%", "Calendar days": "365" };

async function inserted(pane) {
  await pane.run("Insert all as live formulas");
  await pane.book.calculated();
  const { sheet } = pane.book.selection;
  expect(sheet.errors()).toEqual([]);
  return { sheet, at: (label) => sheet.value(sheet.find(label, 1)) };
}

test("it prices as one types, and says what is wrong with a field", async () => {
  const pane = await open({ mode: "offline" });
  await pane.tab("Pricer");
  await pane.fill(YEAR_CALL);
  // The textbook's option: d1 is 0.35 and d2 is 0.15.
  await pane.shows({
    Price: "10.4506",
    Delta: "0.6368",
    Gamma: "0.0188",
    "Vega, per volatility point": "0.3752",
  });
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
  await pane.shows({ Price: "5.5735" });
  await pane.fill({ Exercise: "American" });
  await pane.shows({ Price: "6.0904" });

  // At a rate of half the variance the log price has no drift, and the mean range is vol times the root of 8 / pi.
  await pane.fill({ Rate: "2%" });
  await pane.shows({ "Expected high minus low": "31.92" });

  await pane.fill({ "Annual volatility": "20", "Priced on": "03/04/2024" });
  await pane.sees(/could be 2024-04-03 or 2024-03-04.*looks like a percentage/);
  await pane.shows({ Price: "–" });
});

test("the inserted formulas are live", async () => {
  const pane = await open();
  await pane.tab("Pricer");
  await pane.fill({ ...YEAR_CALL, Bid: "12", Ask: "12.5" });
  const figures = await pane.figures();
  const { sheet, at } = await inserted(pane);
  expect([at("Price").toFixed(4), at("Delta").toFixed(4), at("Signal")]).toEqual([
    "10.4506",
    "0.6368",
    "SELL",
  ]);
  expect(`${(100 * at("No-touch odds")).toFixed(2)}%`).toBe(figures["Stays within 90.00 and 110.00"]);
  sheet.type(sheet.find("Type", 1), [["put"]]);
  await pane.book.calculated();
  expect(at("Price")).toBeCloseTo(5.5735, 4);
});

test("volatility can come from the prices, as of the pricing date", async () => {
  const pane = await open({ book: bookOf({ Prices: prices(200) }) });
  await pane.tab("Pricer");
  await pane.fill({ "Taken from": "The prices", Type: "Put", Exercise: "American", Rate: "5%" });
  await pane.choose("Prices", "Prices");
  await pane.fill({ "Expiry by": "Date", "Expiry date": "2024-09-20", "Priced on": "2024-08-03" });
  for (const method of ["Yang-Zhang", "Forecast"]) {
    await pane.fill({ Method: method });
    await pane.sees("From the bars up to 2024-08-02");
    const { at } = await inserted(pane);
    await pane.shows({
      Price: at("Price").toFixed(4),
      Volatility: `${(100 * at("Volatility")).toFixed(2)}%`,
    });
  }
  await pane.click("Use as the spot");
  expect(await pane.field("Spot").inputValue()).toBe(String(prices(200).find(([date]) => date === 45506)[4]));
  await pane.fill({ "Expiry date": "2026-09-20", "Priced on": "2026-08-03" });
  await pane.sees("The prices are stale");
  await pane.shows({ Price: "–" });
});
