import type { AnalysisOptions } from "../../app/analysis";
import { SUMMARY_SETTINGS, type SummarySettings } from "../../app/summary";
import type { Preferences } from "../state/preferences";
import { readFields } from "../state/typed-settings";
import type { Form } from "../ui/form";

export type OptionErrors = Form<keyof AnalysisOptions>["errors"];

/** `settings` are all that a watchlist needs, and `options` add the chart's. Both are absent while a field is wrong. */
export function readAnalysisOptions(
  typed: Preferences["volatility"],
  periodsPerYear: string,
): { settings?: SummarySettings; options?: AnalysisOptions; errors: OptionErrors } {
  const { values: settings, errors } = readFields(SUMMARY_SETTINGS, { ...typed, periodsPerYear });
  const span = typed.span === "all" ? undefined : Number(typed.span);
  return { settings, options: settings && { ...settings, methods: typed.methods, span }, errors };
}
