import { notRead, tickersInFiles } from "../app/files";
import { summarise, SUMMARY_COLUMNS, SUMMARY_SETTINGS, summaryRow, watchlistRecord } from "../app/summary";
import { badInput } from "../core/errors";
import { withDefaults } from "../core/setting";
import { dataFiles, SHEET_HELP, withFiles } from "./files";
import { parseCommandLine, settingsHelp } from "./flags";
import { printJson, printWarnings } from "./print";
import { withProgress } from "./progress";
import { rowsAsText } from "./rows";

export const USAGE = `rangevol summary FILE... [--window N] [--horizon N] [--lookback N] [--json]
  Shows each ticker's volatility, how that ranks in its own past, and the forecast with its 80% interval.
  FILE                  Prices of one ticker, which takes the file's name, or of several with a ticker column. Or a folder of such files.
${settingsHelp(SUMMARY_SETTINGS)}
${SHEET_HELP}
  --json                Print JSON.`;

export async function run(args: string[]): Promise<void> {
  const { files: paths, settings: given, json, texts } = parseCommandLine(args, SUMMARY_SETTINGS);
  const { files, skipped } = dataFiles(paths, "prices");
  const settings = withDefaults(SUMMARY_SETTINGS, given);
  const tickers = withFiles(files, texts.sheet, tickersInFiles);
  const summaries = await withProgress("Estimating", summarise(tickers, settings));
  const record = watchlistRecord(summaries);
  // With no ticker read at all, a script must not take the run for a success.
  if (summaries.every(({ method }) => !method)) throw badInput(record.warnings[0]);
  if (skipped.length > 0) record.warnings.push(notRead(skipped));
  if (json) return printJson(record);
  console.log(rowsAsText(SUMMARY_COLUMNS.slice(0, -1), summaries.map(summaryRow)));
  printWarnings(record.warnings);
}
