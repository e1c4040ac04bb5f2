import { CHAIN_SETTINGS, chainReport, USED_SETTINGS, type ChainReport } from "../app/chain";
import { chainRecord, verdictOf } from "../app/chain-record";
import { messagesOf } from "../core/diagnostic";
import { showCount } from "../core/errors";
import { SMILE_QUOTE_COLUMNS, smileQuoteRow, TERM_COLUMNS, termRow } from "../tables/results/chain";
import { loadMarket, QUOTES_HELP } from "./files";
import { parseCommandLine, settingsHelp } from "./flags";
import { checkPrintable } from "./memory";
import { printJson, printWarnings } from "./print";
import { withProgress } from "./progress";
import { rowsAsCsv, rowsAsText } from "./rows";
import { saveCsv } from "./save";

const QUOTES_SHOWN = 10;

export const USAGE = `rangevol chain QUOTES... [--prices FILE] [--rate X|FILE] [--<setting> V]... [--json] [--out FILE.csv]
  Prints what each expiry implies, its volatility against our forecast, and the quotes furthest off their smile.
  A terminal shows the last date, or the one that --date names. --json and --out have every date.
${QUOTES_HELP}
  --prices FILE         The underlying's open, high, low and close, for the forecast.
  --rate X|FILE         An annual decimal, or a file of dates and rates. Default: what the quotes imply.
  --json                Print JSON, with every out-of-the-money quote that is off its smile.
  --out FILE.csv        Write the term structure there. Only an earlier one is ever replaced.
${settingsHelp(USED_SETTINGS)}`;

function offSmileText({ terms, quotes }: ChainReport): string {
  if (terms.every(({ atm }) => typeof atm !== "number")) return "No expiry has a smile.";
  if (quotes.length === 0) return "No out-of-the-money quote is off its smile.";
  const rows = quotes.slice(0, QUOTES_SHOWN).map(smileQuoteRow);
  const title = `Furthest off the smile (${rows.length} of ${showCount(quotes.length)}):`;
  return `${title}\n${rowsAsText(SMILE_QUOTE_COLUMNS, rows)}`;
}

export async function run(args: string[]): Promise<void> {
  // The backtest's other flags are taken too, so that one line of them serves every command.
  const { files, settings, json, texts } = parseCommandLine(args, CHAIN_SETTINGS, ["prices", "rate", "out"]);
  // A history would scroll the answer away. Pipes and files get every date.
  const isOneDate = !json && texts.out === undefined && (process.stdout.isTTY || settings.date !== undefined);
  const report = await withProgress(
    "Reading the chain",
    chainReport(await loadMarket(files, texts), settings, isOneDate),
  );
  if (json) checkPrintable(report.quotes.length, "quotes off their smile", "Read fewer days at a time.");
  const rows = report.terms.map(termRow);
  if (texts.out !== undefined) await saveCsv(texts.out, rowsAsCsv(TERM_COLUMNS, rows));
  if (json) return printJson(chainRecord(report));
  console.log(`${verdictOf(report.terms)}\n`);
  // The last column's warnings follow on standard error, each once.
  if (texts.out === undefined) console.log(`${rowsAsText(TERM_COLUMNS.slice(0, -1), rows)}\n`);
  console.log(offSmileText(report));
  printWarnings(messagesOf(report.warnings));
}
