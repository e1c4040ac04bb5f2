import { badInput } from "../../core/errors";
import { DATA_KINDS, type DataKind } from "../data/kinds";
import type { Study } from "../engine/operations";
import { usePreferences, useServices, useSlot, type Services } from "../services";
import type { Stage } from "../state/runner";
import { useBusy } from "../ui/use-runner";
import { readTerms, type ReadTerms, type SettingErrors } from "./read-settings";

export interface Prepared {
  study: Study;
  /** What each kind of data was called when it was read. */
  labels: Partial<Record<DataKind, string>>;
}

/** Reads the workbook's data afresh, so that a run never rests on cells that have since been edited. */
async function prepare({ data }: Services, { terms, errors }: ReadTerms, stage: Stage): Promise<Prepared> {
  if (!terms) throw badInput(Object.values(errors).join(" "));
  const quotes = await data.quotes.current(stage);
  if (!quotes) throw badInput("Choose the option quotes first, or load the sample.");
  const prices = await data.prices.current(stage);
  const rate = (await data.rates.current(stage)) ?? terms.rate;
  return {
    study: { quotes, prices, rate, settings: terms.settings },
    labels: Object.fromEntries(DATA_KINDS.map((kind) => [kind, data[kind].get().label])),
  };
}

export interface StudyForm {
  errors: SettingErrors;
  /** Absent while the data or a setting is unusable. */
  study?: Study;
  /** Data is being read, so a run would start on what it replaces. */
  loading: boolean;
  prepare: (stage: Stage) => Promise<Prepared>;
}

/** The data and settings that the backtest and the sweep share. */
export function useStudy(): StudyForm {
  const services = useServices();
  const { data, sampleRunner } = services;
  const [typed] = usePreferences("settings");
  const [quotes, prices, rates] = [useSlot("quotes"), useSlot("prices"), useSlot("rates")];
  const busy = [
    useBusy(data.quotes.runner),
    useBusy(data.prices.runner),
    useBusy(data.rates.runner),
    useBusy(sampleRunner),
  ];
  const { terms, errors } = readTerms(typed, rates.label !== undefined);
  const study = terms &&
    quotes.dataset && {
      quotes: quotes.dataset,
      prices: prices.dataset,
      rate: rates.dataset ?? terms.rate,
      settings: terms.settings,
    };
  return {
    errors,
    study,
    loading: busy.includes(true),
    prepare: (stage) => prepare(services, { terms, errors }, stage),
  };
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
