import { backtest, backtestRecord } from "../app/strategy";
import type { MarketTables } from "../app/tables";
import { showDate } from "../core/calendar";
import { messagesOf } from "../core/diagnostic";
import { show, showCount } from "../core/errors";
import { SETTINGS } from "../core/market/settings";
import { lacksHistory, type Backtest } from "../core/strategy/backtest";
import type { Trade } from "../core/strategy/position";
import { ledgerCsv } from "../tables/results/csv";
import { LEDGER_COLUMNS, ledgerRow, showFigure } from "../tables/results/results";
import {
  partLines,
  sharpeErrorLine,
  showUnits,
  summaryLines,
  yearLines,
  type SummaryLine,
} from "../tables/results/summary";
import { loadMarket, QUOTES_HELP } from "./files";
import { parseCommandLine, settingsHelp, showSettings } from "./flags";
import { checkPrintable } from "./memory";
import { aligned, printJson, printWarnings, wrapped } from "./print";
import { withProgress } from "./progress";
import { rowsAsText } from "./rows";
import { saveCsv } from "./save";

const LAST_FEW = 5;
const ONE_DAY =
  "These quotes are all of one day, so there is no history to trade on, and any loss is only the spreads. Run rangevol chain to see whether they are rich or cheap.";

export const USAGE = `rangevol backtest QUOTES... [--prices FILE] [--rate X|FILE] [--<setting> V]... [--trades] [--json] [--out FILE.csv]
  Trades the mispriced options in a history of quotes, and prints the trades and a summary.
${QUOTES_HELP}
  --prices FILE         The underlying's open, high, low and close.
  --rate X|FILE         An annual decimal, or a file of dates and rates. Default: 0.
  --trades              Print every trade. A terminal otherwise gets the last ${LAST_FEW}.
  --json                Print JSON.
  --out FILE.csv        Write the trades there. Only an earlier ledger is ever replaced.
${settingsHelp(SETTINGS)}`;

const ledgerText = (trades: readonly Trade[]): string =>
  rowsAsText(LEDGER_COLUMNS, trades.map(ledgerRow), false);

function linesText(lines: readonly SummaryLine[]): string {
  return aligned([
    { cells: lines.map(({ label }) => label), isNumeric: false },
    { cells: lines.map(showFigure), isNumeric: true },
  ]);
}

function tradesText(trades: readonly Trade[], most: number): string[] {
  if (trades.length === 0 || most === 0) return [];
  if (trades.length <= most) return [ledgerText(trades)];
  const note = `The last ${most} of ${showCount(trades.length)} trades. Add --trades to print them all, or --out to save them.`;
  return [`${ledgerText(trades.slice(-most))}\n${note}`];
}

/** What the run was, so that its figures can be read without the command that gave them. */
function runText(
  { equity: { dates }, settings }: Backtest,
  { quotes, rate = 0 }: MarketTables,
  rateFile?: string,
): string {
  const [first, last] = [dates[0], dates[dates.length - 1]].map(showDate);
  const given = typeof rate === "number" ? `${show(100 * rate)}%` : `from ${rateFile}`;
  const lines = [
    ["Dates", dates.length === 1 ? first : `${first} to ${last}, ${showCount(dates.length)} days of quotes`],
    ["Rate", quotes.rate ? `The quotes' own, or else ${given}` : given],
    ["Settings", showSettings(SETTINGS, settings)],
    ["Amounts", showUnits(settings.multiplier)],
  ];
  return lines.map(([label, text]) => wrapped(text, label.padEnd(10))).join("\n");
}

/** Where the profit came from, and how much it means. */
function meaningText(run: Backtest): string[] {
  const { summary, years, verdict } = run;
  if (lacksHistory(run)) return [wrapped(ONE_DAY)];
  if (verdict === null) return [];
  const byYear = yearLines(years);
  return [
    `Where the profit came from\n${linesText(partLines(summary))}`,
    ...(byYear.length > 0 ? [linesText(byYear)] : []),
    wrapped(summary.sharpeError === null ? verdict : `${showSharpe(summary)} ${verdict}`),
  ];
}

function showSharpe(summary: Backtest["summary"]): string {
  const ratio = showFigure({ value: summary.sharpeRatio, kind: "ratio" });
  return `The Sharpe ratio of ${ratio} has a standard error of ${showFigure(sharpeErrorLine(summary))}.`;
}

export async function run(args: string[]): Promise<void> {
  const { files, settings, json, texts, switches } = parseCommandLine(
    args,
    SETTINGS,
    ["prices", "rate", "out"],
    ["trades"],
  );
  const tables = await loadMarket(files, texts);
  const result = await withProgress("Backtesting", backtest(tables, settings));
  if (texts.out !== undefined) await saveCsv(texts.out, ledgerCsv(result.trades));
  const { isTTY } = process.stdout;
  const usual = texts.out !== undefined ? 0 : isTTY ? LAST_FEW : Infinity;
  const most = json || switches.trades ? Infinity : usual;
  const remedy = "Save them with --out, and leave out --json and --trades.";
  checkPrintable(Math.min(most, result.trades.length), "trades", remedy);
  if (json) return printJson(backtestRecord(result));

  const trades = tradesText(result.trades, most);
  const summary = linesText(summaryLines(result.summary));
  const meaning = meaningText(result);
  if (isTTY) console.log([...trades, runText(result, tables, texts.rate), summary, ...meaning].join("\n\n"));
  else {
    // Scripts read the trades and the summary from a pipe, so nothing else goes down it.
    console.log([...trades, summary].join("\n\n"));
    if (meaning.length > 0) console.error(meaning.join("\n\n"));
  }
  printWarnings(messagesOf(result.warnings));
}
