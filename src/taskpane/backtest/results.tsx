import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { showDate } from "../../core/calendar";
import { lacksHistory } from "../../core/strategy/backtest";
import { showFigure } from "../../tables/results/results";
import {
  partLines,
  sharpeErrorLine,
  showUnits,
  summaryLines,
  yearLines,
  type SummaryLine,
} from "../../tables/results/summary";
import { Warnings } from "../data/diagnostic-notice";
import { ExportButtons } from "../data/export-buttons";
import { useOpenTab, useServices } from "../data/services";
import { Chart } from "../ui/chart";
import type { Plot } from "../ui/chart-options";
import { Figures, type Figure } from "../ui/figures";
import { showMoney, showPlain } from "../ui/format";
import { Section } from "../ui/section";
import { reportOf } from "./report";
import type { Run } from "./run";
import { TradeTable } from "./trade-table";

const GATHERING = "Gathering the trades";

function Exports({ run }: { run: Run }): ReactElement {
  const { engine } = useServices();
  return (
    <ExportButtons
      fileName="rangevol-trades.csv"
      csv={(stage) => engine.call("csv", run.id, stage(GATHERING))}
      writeSheet={async (workbook, stage) =>
        workbook.writeReport(await reportOf(engine, run, stage(GATHERING)), stage("Writing the sheet"))
      }
    />
  );
}

function plotOf({ dates, values }: Run["equity"]): Plot {
  return {
    x: { values: dates, scale: "date", show: showDate },
    y: { show: showMoney, tick: showPlain },
    // The first colour is green, which would read as a gain.
    series: [{ label: "Equity", values, shape: "area", colour: 1 }],
  };
}

function Equity({ run: { summary, equity } }: { run: Run }): ReactElement {
  const plot = useMemo(() => plotOf(equity), [equity]);
  if (summary.trades === 0)
    return (
      <p>No quote that passed the filters gave a signal. Try a lower tolerance, or both option types.</p>
    );
  return <Chart label="Equity on each quote date" plot={plot} />;
}

const figureOf = (line: SummaryLine): Figure => ({ label: line.label, text: showFigure(line) });
const signed = (line: SummaryLine): Figure => ({ ...figureOf(line), sign: line.value ?? 0 });

function OneDay({ run: { warnings } }: { run: Run }): ReactElement {
  const openTab = useOpenTab();
  return (
    <Section title="Result">
      <p>
        These quotes are all of one day, so there is no history to trade on. The Chain tab shows whether they
        are rich or cheap.
      </p>
      <div className="actions">
        <Button appearance="primary" onClick={() => openTab("Chain")}>
          Read this chain
        </Button>
      </div>
      <Warnings warnings={warnings} />
    </Section>
  );
}

export function Results({ run }: { run: Run }): ReactElement {
  const { summary, warnings, verdict, settings } = run;
  if (lacksHistory(run)) return <OneDay run={run} />;
  const [net, ...lines] = summaryLines(summary);
  const figures = lines.flatMap((line) =>
    line.label === "Sharpe ratio" ? [line, sharpeErrorLine(summary)] : line,
  );
  const years = yearLines(run.years);
  const hasTrades = summary.trades > 0;
  return (
    <>
      <Section
        title="Result"
        about={`${showUnits(settings.multiplier)}.${settings.types === "both" ? "" : ` Only ${settings.types} are traded.`}`}
      >
        <Figures headline figures={[signed(net)]} />
        {verdict && <p>{verdict}</p>}
        <Warnings warnings={warnings} />
        <Equity run={run} />
      </Section>
      {hasTrades && (
        <Section
          title="Where the profit came from"
          about="Direction is what the spot's moves earned. Only Volatility judges the estimate."
        >
          <Figures figures={partLines(summary).map(signed)} />
        </Section>
      )}
      {hasTrades && years.length > 0 && (
        <Section title="Year by year">
          <Figures figures={years.map(signed)} />
        </Section>
      )}
      <Section title="Summary">
        <Figures figures={figures.map(figureOf)} />
        <Exports run={run} />
      </Section>
      {hasTrades && (
        <Section title="Trades">
          <TradeTable run={run} />
        </Section>
      )}
    </>
  );
}
