import type { ReactElement } from "react";
import { liveRange } from "../data/live-range";
import { ProblemNotice } from "../data/problem-notice";
import { attempt } from "../problem";
import { usePreferences, useSlot } from "../services";
import { Figures } from "../ui/figures";
import { showDecimal, showPercent } from "../ui/format";
import { InsertButton } from "../ui/insert-button";
import { RunStatus } from "../ui/run-status";
import { Section } from "../ui/section";
import { useComputed } from "../ui/use-computed";
import { appraise } from "./appraisal";
import { Greeks, Odds, Verdict } from "./appraisal-figures";
import { pricerBlock } from "./formulas";
import { readTicket } from "./ticket";
import { EstimateNote, LevelFields, OptionFields, QuoteFields, VolatilityFields } from "./ticket-fields";

export function PricerTab(): ReactElement {
  const prices = useSlot("prices");
  const [typed] = usePreferences("pricer");
  const [{ periodsPerYear }] = usePreferences("settings");
  const { ticket, errors } = readTicket(typed, periodsPerYear);
  const wanted = ticket?.volatility;
  const input =
    typeof wanted === "object" && prices.dataset ? { prices: prices.dataset, request: wanted } : undefined;
  const { runner, current } = useComputed("estimate", input, "Estimating");
  const estimate = current?.value;
  const vol = typeof wanted === "number" ? wanted : estimate?.vol;
  const { value: appraisal, problem } = attempt(() =>
    ticket && vol !== undefined ? appraise(ticket, vol) : undefined,
  );
  const shown = ticket && appraisal && { ticket, appraisal };

  return (
    <>
      <div className="pinned" role="status" aria-label="Result">
        <Figures
          headline
          figures={[
            { label: "Price", text: appraisal ? showDecimal(appraisal.price) : "–" },
            { label: "Volatility", text: vol === undefined ? "–" : showPercent(vol) },
            ...(appraisal?.signal?.value ? [{ label: "Signal", text: appraisal.signal.value }] : []),
          ]}
        />
      </div>
      <div className="columns">
        <div>
          <Section title="Option">
            <OptionFields errors={errors} />
          </Section>
          <Section title="Volatility">
            <VolatilityFields errors={errors} />
            {estimate && <EstimateNote estimate={estimate} />}
            <RunStatus runner={runner} />
            {current?.problem && <ProblemNotice problem={current.problem} />}
            {problem && <ProblemNotice problem={problem} />}
          </Section>
        </div>
        <div>
          {shown && <Greeks {...shown} />}
          <Section title="Against a quote" about="Gives the signal and the implied volatility.">
            <QuoteFields errors={errors} />
            {shown && <Verdict {...shown} />}
          </Section>
          <Section title="Range until expiry">
            <LevelFields errors={errors} />
            {shown && <Odds {...shown} />}
            {shown && (
              <InsertButton
                label="Insert all as live formulas"
                block={() => pricerBlock(shown.ticket, () => liveRange(prices))}
              />
            )}
          </Section>
        </div>
      </div>
    </>
  );
}
