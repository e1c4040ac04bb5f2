import type { ReactElement } from "react";
import type { Greek } from "../../core/options/greeks";
import { ProblemNotice } from "../data/problem-notice";
import type { Outcome } from "../problem";
import { Figures } from "../ui/figures";
import { showDecimal, showMoney, showPercent, showPrice } from "../ui/format";
import { Section } from "../ui/section";
import type { Appraisal } from "./appraisal";
import type { Ticket } from "./ticket";

interface Props {
  ticket: Ticket;
  appraisal: Appraisal;
}

interface Line {
  label: string;
  outcome: Outcome<number>;
  show: (value: number) => string;
}

const GREEK_LABELS: Record<Greek, string> = {
  delta: "Delta",
  gamma: "Gamma",
  vega: "Vega, per volatility point",
  theta: "Theta, per day",
  rho: "Rho, per rate point",
};

/** A figure that does not exist is a dash, and the first such says why. */
function Lines({ lines }: { lines: Line[] }): ReactElement {
  const failed = lines.find(({ outcome }) => outcome.problem);
  const figures = lines.map(({ label, outcome, show }) => ({
    label,
    text: outcome.problem ? "–" : show(outcome.value),
  }));
  return (
    <>
      <Figures figures={figures} />
      {failed && (
        <p className="note">
          {failed.label}: {failed.outcome.problem?.message}
        </p>
      )}
    </>
  );
}

export function Greeks({ ticket, appraisal }: Props): ReactElement {
  const about =
    ticket.exercise === "american" && "Delta is the American option's. The others are the European's.";
  return (
    <Section title="Greeks" about={about}>
      <Lines
        lines={appraisal.greeks.map(({ greek, outcome }) => ({
          label: GREEK_LABELS[greek],
          outcome,
          show: showDecimal,
        }))}
      />
    </Section>
  );
}

export function Verdict({ appraisal: { signal, implied } }: Props): ReactElement | null {
  if (signal?.problem) return <ProblemNotice problem={signal.problem} tone="warning" />;
  if (!implied) return null;
  return (
    <Lines
      lines={implied.map(({ side, outcome }) => ({
        label: `Implied at the ${side}`,
        outcome,
        show: showPercent,
      }))}
    />
  );
}

export function Odds({ ticket: { terms, levels }, appraisal }: Props): ReactElement {
  return (
    <Lines
      lines={[
        {
          label: "Expected high minus low",
          outcome: appraisal.range,
          show: (range) => showMoney(terms.spot * range),
        },
        {
          label: `Stays within ${showPrice(levels.low)} and ${showPrice(levels.high)}`,
          outcome: appraisal.noTouch,
          show: showPercent,
        },
      ]}
    />
  );
}
