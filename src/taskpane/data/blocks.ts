import { showTime } from "../../core/calendar";
import { badInput, type TableKind } from "../../core/errors";
import { SETTINGS, type Settings } from "../../core/market/settings";
import type { Setting } from "../../core/setting";
import type { Source } from "../state/source";
import type { Format } from "../ui/format";
import type { BlockCell, Line } from "../workbook/workbook";
import type { DataSourceState } from "./data-source";

const HEADERS: Record<TableKind, string> = {
  prices: "Date, Open, High, Low and Close",
  quotes: "Date, Type, Expiry, Strike, Bid and Ask",
  rates: "Date and Rate",
};

/** Refuses data from which a formula would not get the pane's own number. */
export function liveRange(
  { source, corrections, dataset }: DataSourceState,
  kind: TableKind = "prices",
): Source {
  if (!source) {
    throw badInput(`A formula cannot read a file. Put the ${kind} on a sheet, and choose them there.`);
  }
  if (Object.keys(corrections).length > 0) {
    throw badInput(
      "A formula finds its columns by their headers, and would not see your corrections. " +
        `Head the columns ${HEADERS[kind]} on the sheet, then undo the corrections.`,
    );
  }
  if (dataset?.ticker !== undefined)
    throw badInput(
      `A formula would read every ticker, not ${dataset.ticker} alone. Give its prices a range of their own.`,
    );
  return source;
}

/** Every block that reads prices shows where they end, so that old figures cannot pass for new ones. */
export function lastBarCells({ reference }: Source): BlockCell[] {
  return ["Last bar", { formula: () => `=INDEX(RV.VOL_SUMMARY(${reference}),2,2)`, format: "date" }];
}

const FORMATS: Partial<Record<Setting["kind"], Format>> = { share: "percent", date: "date" };

/** A setting as a row of a sheet, under the name that the formulas take, so that such rows can be their `settings`. */
export function settingLine(name: keyof Settings, settings: Partial<Settings>): Line {
  const { kind } = SETTINGS[name];
  const value = settings[name] ?? null;
  const isTime = kind === "time" && typeof value === "number";
  return { label: name, value: isTime ? showTime(value) : value, format: FORMATS[kind] };
}
