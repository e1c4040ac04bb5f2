import type { ReactElement } from "react";
import { outcomeOf } from "../../core/diagnostic";
import { liveRange } from "../data/blocks";
import { DiagnosticNotice, Warnings } from "../data/diagnostic-notice";
import { InsertButton } from "../data/insert-button";
import { RunStatus } from "../data/run-status";
import { useDataSource, usePreferences } from "../data/services";
import { useComputed } from "../data/use-computed";
import { Notice } from "../ui/notice";
import { Section } from "../ui/section";
import { Greeks, Headline, Profit, Range, Shocks, Verdict } from "./figures";
import { pricerBlock } from "./formulas";
import {
  DividendSection,
  LevelFields,
  PositionSection,
  QuoteFields,
  VolatilitySection,
} from "./position-form";
import { optionsOf, readPricingDate, readTicket, takesFrom, takesQuote } from "./ticket";

/** Reads the fields, and has the engine price them once the data that they call for is there. */
function usePricing() {
  const [prices, quotes] = [useDataSource("prices"), useDataSource("quotes")];
  const [typed] = usePreferences("pricer");
  const [shared] = usePreferences("settings");
  const date = outcomeOf(() => readPricingDate(typed)).value;
  const closing = useComputed("lastClose", prices.dataset && { prices: prices.dataset, date }, "Reading");
  const last = closing.shown?.last;
  const { ticket, errors } = readTicket(typed, { close: last?.close, shared });
  const datasets = {
    ...((last || takesFrom(typed, "prices")) && { prices: prices.dataset }),
    ...(takesFrom(typed, "smile") && { quotes: quotes.dataset }),
  };
  const isReady = Object.values(datasets).every(Boolean) && (!prices.dataset || closing.shown);
  const input = ticket && isReady ? { request: ticket, ...datasets } : undefined;
  return {
    typed,
    ticket,
    errors,
    last,
    sources: { prices, quotes },
    ...useComputed("price", input, "Pricing"),
  };
}

export function PricerTab(): ReactElement {
  const { typed, ticket, errors, last, sources, runner, shown, current } = usePricing();
  const pricing = shown?.value;
  const isOneOption = takesQuote(typed);
  const isOneUnit = isOneOption && pricing?.value === pricing?.legs[0].price;
  const about = [
    !isOneUnit && "Of the whole position.",
    typed.exercise === "american" && "With American exercise.",
  ];
  return (
    <>
      <div className="pinned stack tight" role="status" aria-label="Result">
        <div aria-busy={shown !== current}>
          <Headline pricing={pricing} isOneOption={isOneOption} />
        </div>
        {shown?.error && <DiagnosticNotice diagnostic={shown.error} />}
        {errors.shared && <Notice tone="error">On the Backtest tab: {errors.shared}</Notice>}
      </div>
      <div className="columns">
        <div>
          <PositionSection
            errors={errors}
            last={last}
            priced={pricing?.legs.length === typed.legs.length ? pricing.legs : undefined}
          />
          {optionsOf(typed).length > 0 && <VolatilitySection errors={errors} />}
          <DividendSection errors={errors} />
        </div>
        <div>
          <div aria-busy={shown !== current}>
            {pricing && pricing.warnings.length > 0 && (
              <Section title="Warnings">
                <Warnings warnings={pricing.warnings} />
              </Section>
            )}
            {pricing && <Greeks pricing={pricing} about={about.filter(Boolean).join(" ")} />}
            {pricing && <Profit pricing={pricing} />}
            {pricing?.odds && <Shocks pricing={pricing} />}
          </div>
          {isOneOption && (
            <Section title="Against a quote" about="Gives the signal and the implied volatility.">
              <QuoteFields errors={errors} />
              {pricing && <Verdict pricing={pricing} />}
            </Section>
          )}
          {optionsOf(typed).length > 0 && (
            <Section title={isOneOption ? "Range until expiry" : "Range until the first expiry"}>
              <LevelFields errors={errors} />
              {pricing?.odds && <Range odds={pricing.odds} />}
            </Section>
          )}
          <div className="section stack">
            <RunStatus runner={runner} />
            {ticket && pricing && (
              <InsertButton
                label="Insert all as live formulas"
                waiting={shown !== current}
                block={() =>
                  pricerBlock(ticket, {
                    ...pricing,
                    rangeOf: (kind) => liveRange(sources[kind], kind),
                  })
                }
              />
            )}
          </div>
        </div>
      </div>
    </>
  );
}
