import { eventually } from "./driver";
import { bookOf, csvFile, prices } from "./markets";
import { usePane } from "./session";

const open = usePane();
const PRICES = prices(300);
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** Parkinson's estimate of the last bars, from its definition. */
function parkinson(rows, window) {
  const squares = rows.slice(-window).reduce((sum, [, , high, low]) => sum + Math.log(high / low) ** 2, 0);
  return Math.sqrt((252 * squares) / (4 * Math.LN2 * window));
}

async function analysed(rows = PRICES) {
  const pane = await open({ book: bookOf({ Prices: rows }) });
  await pane.tab("Volatility");
  await pane.choose("Prices", "Prices");
  await pane.sees("Rolling volatility");
  return pane;
}

test("it charts the chosen methods and the forecast, scores them, and follows the cells", async () => {
  const pane = await analysed();
  await pane.click("Methods and more");
  await pane.field("Parkinson").check();
  await pane.fill({ "Window, in bars": "21" });
  await pane.sees(new RegExp(`Parkinson ${percent(parkinson(PRICES, 21))}.* Forecast \\d+\\.\\d\\d%`));
  expect(await pane.panel.locator(".chart canvas").count()).toBe(3);
  const losses = (await pane.rows("Forecast scores")).map(([, loss]) => Number(loss));
  expect(losses).toHaveLength(10);
  expect(losses).toEqual([...losses].sort((a, b) => a - b));

  const edited = PRICES.map((row, index) => (index === 300 ? [row[0], row[1], 120, row[3], row[4]] : row));
  pane.book.sheet("Prices").put("A1", edited);
  await pane.tab("Backtest");
  await pane.tab("Volatility");
  await pane.sees(`Parkinson ${percent(parkinson(edited, 21))}`);

  await pane.fill({ "Window, in bars": "1" });
  await pane.sees("Window is 1. Enter a whole number of at least 2.");
  expect(await pane.figures()).toEqual({});
});

test("each inserted formula gives the pane's own figure, and overwrites nothing", async () => {
  const pane = await analysed();
  const { book } = pane;
  const figures = await pane.figures();
  const insert = async (button) => {
    await pane.run(button);
    await book.calculated();
    const { sheet } = book.selection;
    return (label, right = 1, down = 0) => percent(sheet.value(sheet.find(label, right, down)));
  };

  const latest = await insert("Insert latest estimates");
  await pane.sees("Inserted at Sheet1!A1");
  expect([latest("Moments"), latest("Forecast")]).toEqual([
    figures["Moments, 63 bars"],
    figures["Forecast, 21 bars"],
  ]);
  const kept = book.sheet("Sheet1").values();

  const parts = await insert("Insert these figures");
  await pane.sees("Inserted on the new sheet Volatility parts");
  expect([parts("Intraday"), parts("Overnight")]).toEqual([figures.Intraday, figures.Overnight]);

  await pane.click("As a table");
  const cone = await insert("Insert the cone");
  expect(cone("Median", 0, 2)).toBe((await pane.rows("Volatility cone"))[1][5]);

  await insert("Insert rolling columns");
  expect(percent(book.selection.sheet.value("A301"))).toBe(figures["Moments, 63 bars"]);
  expect(book.sheet("Sheet1").values()).toEqual(kept);
});

test("a short history gives what it can, a bad bar is a link, and a file has no live formula", async () => {
  const pane = await analysed(prices(30));
  await pane.fill({ "Window, in bars": "10" });
  await pane.shows({ "Moments, 10 bars": expect.stringMatching(/\d%$/), "Forecast, 21 bars": "–" });

  pane.book.sheet("Prices").put("B29", [[0]]);
  await pane.click("Read again");
  await pane.shows({ "Moments, 10 bars": "–" });
  await pane.click("Row 29", pane.panel.getByRole("region", { name: "Rolling volatility" }));
  await eventually(() => expect(pane.book.selection.address).toBe("A29:E29"));

  await pane.chooseFile("Prices", csvFile("prices.csv", PRICES));
  await pane.sees("300 bars");
  await pane.run("Insert the cone");
  await pane.sees("A formula cannot read a file");
});

test("an estimate can be cancelled, and asked for again", async () => {
  const pane = await open({ mode: "offline" });
  await pane.tab("Volatility");
  // A worker that is slow to take up the first estimate.
  await pane.page.evaluate(`{
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request, transfer) {
      if (request.operation === "analyse") Worker.prototype.postMessage = post;
      else post.call(this, request, transfer);
    };
    undefined;
  }`);
  await pane.chooseFile("Prices", csvFile("prices.csv", PRICES));
  await pane.sees("Estimating");
  await pane.click("Cancel", pane.panel.getByRole("region", { name: "Settings" }));
  await pane.click("Estimate again");
  await pane.sees("Rolling volatility");
});
