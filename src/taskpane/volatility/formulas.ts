import type { ReactNode } from "react";
import type { AnalysisOptions } from "../../app/analysis";
import { SUMMARY_COLUMNS, type SummarySettings } from "../../app/summary";
import { INTERVAL } from "../../core/forecast/forecast";
import { CONE_WINDOWS } from "../../core/volatility/cone";
import type { Method } from "../../core/volatility/estimators";
import { lastBarCells } from "../data/blocks";
import type { Source } from "../state/source";
import type { Format } from "../ui/format";
import type { Block, BlockCell, FormulaCell } from "../workbook/workbook";

const STATS_SIZE = { rows: 14, columns: 2 };
const CONE_SIZE = { rows: CONE_WINDOWS.length + 1, columns: 8 };

/** `method` is the one that the pane used. */
export type BlockMaker = (prices: Source, options: AnalysisOptions & { method: Method }) => Block;
/** Gives the button that inserts a block, if there can be one. */
export type Inserter = (label: string, make: BlockMaker) => ReactNode;

const LABELS = { window: "Window", horizon: "Horizon", lookback: "Lookback", periodsPerYear: "Bars a year" };
const ALL_INPUTS = ["window", "horizon", "lookback", "periodsPerYear"] as const;

function inputs(settings: SummarySettings, ...ids: (keyof typeof LABELS)[]): BlockCell[][] {
  return ids.map((id) => [LABELS[id], { id, value: settings[id] }]);
}

function summaryCall({ reference }: Source, { method }: SummarySettings, at: (id: string) => string): string {
  return `RV.VOL_SUMMARY(${[reference, ...ALL_INPUTS.map(at), ...(method ? [`"${method}"`] : [])].join(",")})`;
}

export const answerBlock: BlockMaker = (source, options) => {
  const { reference } = source;
  const line = (label: string, formula: FormulaCell["formula"], format?: Format): BlockCell[] => [
    label,
    { id: label, formula, format },
  ];
  const summary =
    (column: string): FormulaCell["formula"] =>
    (at) =>
      `=INDEX(${summaryCall(source, options, at)},2,${SUMMARY_COLUMNS.indexOf(column) + 1})`;
  const forecast =
    (probability?: number): FormulaCell["formula"] =>
    (at) =>
      `=RV.VOL_FORECAST(${reference},${at("horizon")},,${at("periodsPerYear")}${probability ? `,${probability}` : ""})`;
  const rows = [
    lastBarCells(source),
    ...inputs(options, ...ALL_INPUTS),
    line(
      "Volatility",
      (at) => `=RV.HLVOL(${reference},${at("window")},"${options.method}",,${at("periodsPerYear")})`,
      "percent",
    ),
    line("Percentile", summary("Percentile"), "percent"),
    line("Forecast", forecast(), "percent"),
    line("Lower", forecast(INTERVAL[0]), "percent"),
    line("Upper", forecast(INTERVAL[1]), "percent"),
    line(
      "Expected move",
      (at) => `=${at("Forecast")}*SQRT(${at("horizon")}/${at("periodsPerYear")})`,
      "percent",
    ),
    line("Warnings", summary("Warnings")),
  ];
  return { name: "Volatility", rows, reads: [source] };
};

const SUMMARY_FORMATS = SUMMARY_COLUMNS.map((label): Format | undefined => {
  if (label === "Last bar") return "date";
  return label === "Close" ? "price" : ["Ticker", "Warnings"].includes(label) ? undefined : "percent";
});

export function watchlistBlock(source: Source, settings: SummarySettings, tickers: number): Block {
  const summary: FormulaCell = {
    formula: (at) => `=${summaryCall(source, settings, at)}`,
    spill: { rows: tickers + 1, columns: SUMMARY_COLUMNS.length },
    formats: SUMMARY_FORMATS,
  };
  return { name: "Watchlist", rows: [...inputs(settings, ...ALL_INPUTS), [summary]], reads: [source] };
}

export const rollingBlock: BlockMaker = (source, { method, methods, window, periodsPerYear }) => {
  const estimators = [...new Set([method, ...methods])].filter((name) => name !== "forecast");
  const columns = estimators.map((name): FormulaCell => ({
    formula: () => `=RV.HLVOL_ROLLING(${source.reference},${window},"${name}",${periodsPerYear})`,
    format: "percent",
    spillsBeside: source,
  }));
  return { name: "Rolling volatility", rows: [[...columns, ...lastBarCells(source)]], reads: [source] };
};

export const statsBlock: BlockMaker = (source, options) => {
  const formula: FormulaCell["formula"] = (at) =>
    `=RV.HLVOL_STATS(${source.reference},${at("window")},,${at("periodsPerYear")})`;
  const rows = [
    lastBarCells(source),
    ...inputs(options, "window", "periodsPerYear"),
    [{ formula, spill: STATS_SIZE }],
  ];
  return { name: "Volatility parts", rows, reads: [source] };
};

export const coneBlock: BlockMaker = (source, options) => {
  const formula: FormulaCell["formula"] = (at) =>
    `=RV.VOL_CONE(${source.reference},,"${options.method}",${at("periodsPerYear")},${at("lookback")})`;
  const formats = [undefined, ...Array<Format>(CONE_SIZE.columns - 1).fill("percent")];
  const rows = [
    lastBarCells(source),
    ...inputs(options, "lookback", "periodsPerYear"),
    [{ formula, spill: CONE_SIZE, formats }],
  ];
  return { name: "Volatility cone", rows, reads: [source] };
};
