import { CHAIN_SETTINGS, USED_BY_CHAINS } from "../../app/chain";
import type { ChainView, ViewedTerm } from "../../app/chain-view";
import { serialOfTimestamp } from "../../core/calendar";
import type { Settings } from "../../core/market/settings";
import type { Setting } from "../../core/setting";
import { SMILE_QUOTE_COLUMNS, TERM_COLUMNS } from "../../tables/results/chain";
import { PERCENT_COLUMNS } from "../../tables/results/results";
import { lastBarCells, settingLine } from "../data/blocks";
import type { Source } from "../state/source";
import type { Format } from "../ui/format";
import type { Block, BlockCell, FormulaCell } from "../workbook/workbook";
import type { ChainTerms } from "./form";

export interface ChainSources {
  quotes: Source;
  prices?: Source;
  rates?: Source;
}

type At = (id: string) => string;

const SMILE_STRIKES = 25;
// prettier-ignore
const COLUMN_FORMATS: Record<string, Format | undefined> = {
  Date: "date", Expiry: "date", Days: "money", Forward: "money", Bid: "price", Ask: "price", Fair: "money", Delta: "decimal",
};

function spillOf(rows: number, labels: readonly string[]): Pick<FormulaCell, "spill" | "formats"> {
  const formats = labels.map(
    (label) => COLUMN_FORMATS[label] ?? (PERCENT_COLUMNS.has(label) ? "percent" : undefined),
  );
  return { spill: { rows: rows + 1, columns: labels.length }, formats };
}

/** The cells that a formula's rate and settings point at, and those two arguments. */
function inputsOf(
  { rates }: ChainSources,
  { rate, settings }: ChainTerms,
): { rows: BlockCell[][]; tail: (at: At) => string } {
  // Exercise is always there, so that there is a range of settings to edit.
  const names = USED_BY_CHAINS.filter(
    (name) => name === "exercise" || settings[name] !== (CHAIN_SETTINGS[name] as Setting).default,
  );
  const line = (name: keyof Settings): BlockCell[] => {
    const { value, format } = settingLine(name, settings);
    return [
      { id: `${name} name`, value: name },
      { id: name, value, format },
    ];
  };
  const rateRows: BlockCell[][] =
    rate === undefined ? [] : [["Rate", { id: "rate", value: rate, format: "percent" }]];
  return {
    rows: [...rateRows, ...names.map(line)],
    tail: (at) => {
      const rateArgument = rates?.reference ?? (rate === undefined ? "" : at("rate"));
      return `${rateArgument},${at(`${names[0]} name`)}:${at(names[names.length - 1])}`;
    },
  };
}

const readsOf = (...sources: (Source | undefined)[]): Source[] =>
  sources.filter((source) => source !== undefined);

export function termBlock(sources: ChainSources, terms: ChainTerms, { size }: ChainView): Block {
  const { quotes, prices, rates } = sources;
  const { rows, tail } = inputsOf(sources, terms);
  const formula = (at: At): string =>
    `=RV.IV_TERM(${quotes.reference},${prices?.reference ?? ""},${tail(at)})`;
  return {
    name: "Term structure",
    rows: [
      ...(prices ? [lastBarCells(prices)] : []),
      ...rows,
      [],
      [{ formula, ...spillOf(size.slices, TERM_COLUMNS) }],
    ],
    reads: readsOf(quotes, prices, rates),
  };
}

export function smileBlock(
  sources: ChainSources,
  terms: ChainTerms,
  view: ChainView,
  term: ViewedTerm,
): Block {
  const { quotes, rates } = sources;
  // On the last date the formula follows the table as it grows. An earlier one is written in.
  const isLast = view.timestamp === view.timestamps[view.timestamps.length - 1];
  const { rate, settings } = terms;
  const date =
    view.timestamps.length === 1 ? settings.date : isLast ? undefined : serialOfTimestamp(view.timestamp);
  const { rows, tail } = inputsOf(sources, { rate, settings: { ...settings, date } });

  const quoted = term.curve!.strikes.filter((_, i) => !Number.isNaN(term.curve!.ask[i]));
  const strikes = quoted.filter((_, i) => i % Math.ceil(quoted.length / SMILE_STRIKES) === 0);
  const smile: BlockCell = {
    formula: (at) =>
      `=RV.IV_SMILE(${quotes.reference},${at("smile expiry")},${at("strike 0")}:${at(`strike ${strikes.length - 1}`)},${tail(at)})`,
    format: "percent",
    spill: { rows: strikes.length, columns: 1 },
  };
  return {
    name: "Smile",
    rows: [
      ...rows,
      [],
      ["Expiry", { id: "smile expiry", value: term.expirySerial, format: "date" }],
      ["Strike", "Smile"].map((value) => ({ value, bold: true })),
      ...strikes.map((value, i): BlockCell[] => [{ id: `strike ${i}`, value }, i === 0 ? smile : null]),
    ],
    reads: readsOf(quotes, rates),
  };
}

export function quotesBlock(sources: ChainSources, terms: ChainTerms, view: ChainView): Block {
  const { quotes, rates } = sources;
  const { rows, tail } = inputsOf(sources, terms);
  const formula = (at: At): string => `=RV.IV_CHAIN(${quotes.reference},${tail(at)})`;
  return {
    name: "Quotes and smile",
    rows: [...rows, [], [{ formula, ...spillOf(view.size.quotes, SMILE_QUOTE_COLUMNS) }]],
    reads: readsOf(quotes, rates),
  };
}
