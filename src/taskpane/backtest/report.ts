import { TABLE_KINDS, type TableKind } from "../../core/errors";
import { SETTINGS, type Settings } from "../../core/market/settings";
import { DATE_COLUMNS, LEDGER_COLUMNS } from "../../tables/results/results";
import { partLines, sharpeErrorLine, summaryLines, yearLines } from "../../tables/results/summary";
import { settingLine } from "../data/blocks";
import { DATA_TITLES } from "../data/data-source";
import type { Engine } from "../engine/engine";
import type { LedgerRow } from "../engine/ledger";
import type { Job } from "../state/runner";
import type { Format } from "../ui/format";
import type { Column, Line, Report } from "../workbook/workbook";
import type { Run } from "./run";

const FORMATS: Record<string, Format | undefined> = {
  "Open price": "price",
  Model: "decimal",
  "Close price": "price",
  Hedge: "money",
  Profit: "money",
};

/** The ledger's columns, with how each is shown in the pane and on a sheet. */
export const TRADE_COLUMNS: Column[] = LEDGER_COLUMNS.map((label) => ({
  label,
  format: DATE_COLUMNS.has(label) ? "date" : FORMATS[label],
}));

const TRADES_PER_MESSAGE = 2000;
const SUMMARY_FORMATS = { amount: "money", count: "integer", share: "percent", ratio: "money" } as const;

function settingLines({ settings }: Run): Line[] {
  return (Object.keys(SETTINGS) as (keyof Settings)[]).map((name) => settingLine(name, settings));
}

function sourceNotes({ labels, market }: Run): string[] {
  const corrected = (kind: TableKind): boolean => {
    const dataset = kind === "rates" ? market.rate : market[kind];
    return typeof dataset === "object" && Object.keys(dataset.columns).length > 0;
  };
  return TABLE_KINDS.filter((kind) => labels[kind]).map(
    (kind) => `${DATA_TITLES[kind]}: ${labels[kind]}${corrected(kind) ? ", with columns corrected" : ""}`,
  );
}

export async function reportOf(engine: Engine, run: Run, { signal, onProgress }: Job): Promise<Report> {
  const { id, summary, equity, market } = run;
  const rows: LedgerRow[] = [];
  for (let from = 0; from < summary.trades; from += TRADES_PER_MESSAGE) {
    rows.push(...(await engine.call("trades", { id, from, size: TRADES_PER_MESSAGE }, { signal })));
    onProgress?.(rows.length / summary.trades);
  }
  const rate: Line[] =
    typeof market.rate === "number" ? [{ label: "Rate", value: market.rate, format: "percent" }] : [];
  const figures = [
    ...summaryLines(summary),
    sharpeErrorLine(summary),
    ...partLines(summary),
    ...yearLines(run.years),
  ];
  return {
    title: "rangevol backtest",
    settings: [...settingLines(run), ...rate],
    summary: figures.map(({ label, value, kind }) => ({
      label,
      value,
      format: SUMMARY_FORMATS[kind],
    })),
    notes: [
      ...sourceNotes(run),
      ...(run.verdict ? [run.verdict] : []),
      ...run.warnings.map(({ message }) => message),
    ],
    trades: { columns: TRADE_COLUMNS, rows },
    equity: Array.from(equity.dates, (date, day) => ({ date, equity: equity.values[day] })),
  };
}
