import { useMemo, type ReactElement } from "react";
import { showDate } from "../../core/calendar";
import { showFigure, summaryLines } from "../../tables/results";
import { ProblemNotice } from "../data/problem-notice";
import { Chart } from "../ui/chart";
import type { Plot } from "../ui/chart-options";
import { Figures } from "../ui/figures";
import { showMoney, showPlain } from "../ui/format";
import { Section } from "../ui/section";
import { Exports } from "./exports";
import type { Run } from "./run";
import { TradeTable } from "./trade-table";

function plotOf({ dates, values }: Run["equity"]): Plot {
  return {
    x: { values: dates, scale: "date", show: showDate },
    y: { show: showMoney, tick: showPlain },
    series: [{ label: "Equity", values, shape: "area" }],
  };
}

export function Results({ run }: { run: Run }): ReactElement {
  const { summary, equity, warnings } = run;
  const plot = useMemo(() => plotOf(equity), [equity]);
  const [net, ...figures] = summaryLines(summary).map((line) => ({
    label: line.label,
    text: showFigure(line),
  }));
  return (
    <>
      <Section title="Result">
        <Figures headline figures={[{ ...net, sign: summary.netProfit }]} />
        {warnings.map((warning) => (
          <ProblemNotice key={warning.message} tone="warning" problem={warning} />
        ))}
        {summary.trades > 0 ? (
          <Chart label="Equity on each quote date" plot={plot} />
        ) : (
          <p>No quote that passed the filters gave a signal. Try a lower tolerance, or both option types.</p>
        )}
        <Figures figures={figures} />
        <Exports run={run} />
      </Section>
      {summary.trades > 0 && (
        <Section title="Trades">
          <TradeTable run={run} />
        </Section>
      )}
    </>
  );
}
