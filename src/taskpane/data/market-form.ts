import { badInput, TABLE_KINDS, type TableKind } from "../../core/errors";
import type { Dataset } from "../engine/cache";
import { superseded } from "../engine/host";
import type { MarketRequest } from "../engine/operations";
import { useBusy, type Stage } from "../state/runner";
import { readTerms, type ReadTerms, type SettingErrors } from "../state/typed-settings";
import { useDataSource, usePreferences, useServices, type Services } from "./services";

export interface Prepared {
  market: MarketRequest;
  /** What each kind of data was called when it was read. */
  labels: Partial<Record<TableKind, string>>;
}

/** Reads the workbook's data afresh, so that a run never rests on cells that have since been edited. */
export async function prepare(
  { data }: Services,
  { terms, errors }: ReadTerms,
  stage: Stage,
): Promise<Prepared> {
  if (!terms) throw badInput(Object.values(errors).join(" "));
  const quotes = await data.quotes.current(stage);
  if (!quotes) throw badInput("Choose the option quotes first, or load the sample.");
  const prices = await data.prices.current(stage);
  const rates = await data.rates.current(stage);
  // One of them may have been replaced while the next was being read.
  const read = { quotes, prices, rates };
  if (TABLE_KINDS.some((kind) => data[kind].get().dataset !== read[kind])) throw superseded();
  return {
    market: { quotes, prices, rate: rates ?? terms.rate, settings: terms.settings },
    labels: Object.fromEntries(TABLE_KINDS.map((kind) => [kind, data[kind].get().label])),
  };
}

/** The chosen data with these terms. A rate table takes the place of their rate. */
export function useMarket<Rate, Settings>(terms?: {
  rate: Rate;
  settings: Settings;
}): (Pick<MarketRequest, "quotes" | "prices"> & { rate: Rate | Dataset; settings: Settings }) | undefined {
  const [quotes, prices, rates] = [useDataSource("quotes"), useDataSource("prices"), useDataSource("rates")];
  if (!terms || !quotes.dataset) return undefined;
  const { rate, settings } = terms;
  return { quotes: quotes.dataset, prices: prices.dataset, rate: rates.dataset ?? rate, settings };
}

export interface MarketForm {
  errors: SettingErrors;
  /** Absent while the data or a setting is unusable. */
  market?: MarketRequest;
  /** Data is being read, so a run would start on what it replaces. */
  loading: boolean;
  prepare: (stage: Stage) => Promise<Prepared>;
}

/** The data and settings that the backtest and the sweep share. */
export function useMarketForm(): MarketForm {
  const services = useServices();
  const { data, sampleRunner } = services;
  const [typed] = usePreferences("settings");
  const rates = useDataSource("rates");
  const busy = [
    useBusy(data.quotes.runner),
    useBusy(data.prices.runner),
    useBusy(data.rates.runner),
    useBusy(sampleRunner),
  ];
  const { terms, errors } = readTerms(typed, rates.label !== undefined);
  return {
    errors,
    market: useMarket(terms),
    loading: busy.includes(true),
    prepare: (stage) => prepare(services, { terms, errors }, stage),
  };
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
