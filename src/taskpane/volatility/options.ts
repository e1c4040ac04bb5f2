import { MAX_HORIZON } from "../../core/forecast/forecast";
import { checkWhole } from "../../core/guards";
import { readSetting } from "../backtest/read-settings";
import type { Preferences } from "../state/preferences";
import { Form } from "../ui/form";
import { typedNumber } from "../ui/typed";
import { someMethods } from "../ui/words";
import type { AnalysisOptions } from "./analysis";

type FieldName = keyof AnalysisOptions;

export function readAnalysisOptions(
  typed: Preferences["volatility"],
  periodsPerYear: string,
): { options?: AnalysisOptions; errors: Form<FieldName>["errors"] } {
  const form = new Form<FieldName>();
  const options: AnalysisOptions = {
    window: form.read("window", () => readSetting("window", typed.window)),
    horizon: form.read("horizon", () =>
      typedNumber("Horizon", typed.horizon, (name, value) => checkWhole(name, value, 1, MAX_HORIZON)),
    ),
    periodsPerYear: form.read("periodsPerYear", () => readSetting("periodsPerYear", periodsPerYear)),
    methods: form.read("methods", () => someMethods(typed.methods)),
    span: typed.span === "all" ? undefined : Number(typed.span),
  };
  return { options: form.valid ? options : undefined, errors: form.errors };
}
