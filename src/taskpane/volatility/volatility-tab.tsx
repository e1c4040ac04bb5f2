import { Button } from "@fluentui/react-components";
import { ChevronLeft16Regular } from "@fluentui/react-icons/svg/chevron-left";
import { useEffect, useRef, type ReactElement } from "react";
import type { AnalysisOptions } from "../../app/analysis";
import { today } from "../../app/legs";
import type { SummarySettings } from "../../app/summary";
import { liveRange } from "../data/blocks";
import { DiagnosticList } from "../data/diagnostic-list";
import { DataLine } from "../data/data-line";
import { Warnings } from "../data/diagnostic-notice";
import { InsertButton } from "../data/insert-button";
import { RunStatus } from "../data/run-status";
import { useDataSource, usePreferences, useServices } from "../data/services";
import { useComputed, type Computed } from "../data/use-computed";
import type { Dataset } from "../engine/cache";
import { useStore } from "../state/store";
import { Section } from "../ui/section";
import { Answer } from "./answer";
import { Diagnostics } from "./diagnostics";
import { answerBlock, rollingBlock, watchlistBlock, type Inserter } from "./formulas";
import { readAnalysisOptions, type OptionErrors } from "./options";
import { RollingChart } from "./rolling-chart";
import { Settings } from "./settings";
import { Watchlist } from "./watchlist";

interface Props {
  prices: Dataset;
  errors: OptionErrors;
}

function Status({ computed: { runner, retry } }: { computed: Computed<unknown> }): ReactElement {
  return (
    <div className="status stack tight">
      <RunStatus runner={runner} />
      {retry && <Button onClick={retry}>Estimate again</Button>}
    </div>
  );
}

function OneTicker({ prices, options, errors }: Props & { options?: AnalysisOptions }): ReactElement {
  const state = useDataSource("prices");
  const computed = useComputed("analyse", options && { prices, options, today: today() }, "Estimating");
  const { shown, current } = computed;
  // No formula reads one ticker out of a watchlist.
  const insert: Inserter = (label, make) =>
    prices.ticker === undefined && (
      <InsertButton
        label={label}
        block={() => {
          const methods = shown!.history.lines.map(({ method }) => method);
          return make(liveRange(state), {
            ...options!,
            methods,
            method: options!.method ?? shown!.summary.method!,
          });
        }}
      />
    );
  return (
    <div className="columns">
      <div>
        <div aria-busy={shown && !current}>{shown && <Answer analysis={shown} />}</div>
        <Status computed={computed} />
      </div>
      <div className="section stack tight">
        {shown && (
          <div className="stack tight" aria-busy={!current}>
            <RollingChart history={shown.history} />
            {insert("Insert this answer", answerBlock)}
            {insert("Insert rolling columns", rollingBlock)}
          </div>
        )}
        <Settings errors={errors} />
        {shown && <DiagnosticList prices={prices} folded />}
        {shown && <Diagnostics analysis={shown} insert={insert} />}
      </div>
    </div>
  );
}

function AllTickers({ prices, settings, errors }: Props & { settings?: SummarySettings }): ReactElement {
  const dataSource = useServices().data.prices;
  const whole = { ...prices, ticker: undefined };
  const computed = useComputed(
    "watchlist",
    settings && { prices: whole, settings, today: today() },
    "Estimating",
  );
  const { shown, current } = computed;
  const frame = useRef<HTMLDivElement>(null);
  const back = useRef<HTMLButtonElement>(null);
  // The button that was clicked goes out of sight, and the keyboard must not be sent back to the top with it.
  useEffect(() => {
    if (document.hasFocus()) back.current?.focus();
  }, [prices.ticker]);
  const close = (): void => {
    dataSource.openTicker(undefined);
    frame.current?.focus();
  };
  return (
    <div ref={frame} className="page-wide" tabIndex={-1}>
      {prices.ticker !== undefined && (
        <Button ref={back} size="small" appearance="subtle" icon={<ChevronLeft16Regular />} onClick={close}>
          All tickers
        </Button>
      )}
      {/* It stays alive out of sight, with its order and its page. */}
      <div hidden={prices.ticker !== undefined}>
        <Section
          title="Which ticker stands out?"
          about="The percentile ranks each one's volatility in its own past."
        >
          {shown && (
            <div className="stack tight" aria-busy={!current}>
              <Warnings warnings={shown.warnings} />
              <Watchlist summaries={shown.summaries} onOpen={dataSource.openTicker} />
              <InsertButton
                label="Insert the watchlist"
                block={() => watchlistBlock(liveRange(dataSource.get()), settings!, shown.summaries.length)}
              />
            </div>
          )}
          <Status computed={computed} />
          {prices.ticker === undefined && <Settings errors={errors} />}
        </Section>
      </div>
    </div>
  );
}

export function VolatilityTab(): ReactElement {
  const { source, dataset, summary } = useDataSource("prices");
  // A choice that failed leaves the earlier data in place, whose figures would pass for the new data's.
  const { error } = useStore(useServices().data.prices.runner);
  const [typed] = usePreferences("volatility");
  const [{ periodsPerYear }] = usePreferences("settings");
  const { settings, options, errors } = readAnalysisOptions(typed, periodsPerYear);
  const prices = error ? undefined : dataset;
  const isWatchlist = summary?.tickers !== undefined;
  // Cells that are read again keep their figures until the next are ready. Other data starts afresh.
  const subject = source ? source.sheet : dataset?.id;
  return (
    <>
      <DataLine kind="prices" />
      {prices && isWatchlist && (
        <AllTickers key={subject} prices={prices} settings={settings} errors={errors} />
      )}
      {prices && (!isWatchlist || prices.ticker !== undefined) && (
        <OneTicker key={`${subject} ${prices.ticker}`} prices={prices} options={options} errors={errors} />
      )}
    </>
  );
}
