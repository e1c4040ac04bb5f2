import { useMemo, type ReactElement } from "react";
import { SPOT_SHOCKS, VOLATILITY_SHOCKS, type Odds, type Pricing, type ProfitCurve } from "../../app/price";
import type { Outcome } from "../../core/diagnostic";
import { GREEKS, type Greek } from "../../core/options/greeks";
import type { ProfitLimits } from "../../core/options/position";
import { DiagnosticNotice } from "../data/diagnostic-notice";
import { Chart } from "../ui/chart";
import type { Plot } from "../ui/chart-options";
import { Figures, signClass, type Figure } from "../ui/figures";
import { showDecimal, showMoney, showPercent, showPlain, showRoundPercent } from "../ui/format";
import { Section } from "../ui/section";
import { Table } from "../ui/table";

interface Props {
  pricing: Pricing;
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

/** Every cell of a table has the same digits. */
const showCents = (value: number): string => showMoney(Math.round(100 * value) / 100);
const showSpot = (value: number): string => (value < 10 ? showDecimal : showMoney)(value);

/** A figure that does not exist is a dash, and the first such says why. */
function Lines({ lines }: { lines: Line[] }): ReactElement {
  const failed = lines.find(({ outcome }) => outcome.error);
  const figures = lines.map(({ label, outcome, show }) => ({
    label,
    text: outcome.error ? "–" : show(outcome.value),
  }));
  return (
    <>
      <Figures figures={figures} />
      {failed && (
        <p className="note">
          {failed.label}: {failed.outcome.error?.message}
        </p>
      )}
    </>
  );
}

/** One option shows its price for one unit, and any other position its whole value. */
export function Headline({ pricing, isOneOption }: Partial<Props> & { isOneOption: boolean }): ReactElement {
  const leg = pricing?.legs[0];
  const signal = pricing?.verdict?.value?.signal;
  const delta = pricing?.greeks.delta.value;
  const figures = isOneOption
    ? {
        Price: leg && showDecimal(leg.price),
        Volatility: leg && "vol" in leg ? showPercent(leg.vol) : undefined,
        ...(signal && { Signal: signal }),
      }
    : {
        Value: pricing && showMoney(pricing.value),
        Delta: delta === undefined ? undefined : showDecimal(delta),
      };
  const shown = Object.entries(figures).map(([label, text = "–"]) => ({ label, text }));
  // The warnings themselves stand under the fields, which would otherwise jump as one types.
  const count = pricing?.warnings.length;
  return (
    <Figures
      headline
      figures={count ? [...shown, { label: "Warnings", text: String(count), sign: -1 }] : shown}
    />
  );
}

export function Greeks({ pricing: { greeks }, about }: Props & { about?: string }): ReactElement {
  const lines = GREEKS.map((greek) => ({
    label: GREEK_LABELS[greek],
    outcome: greeks[greek],
    show: showDecimal,
  }));
  return (
    <Section title="Greeks" about={about}>
      <Lines lines={lines} />
    </Section>
  );
}

function limitFigures({ breakEvens, greatestGain, greatestLoss }: ProfitLimits): Figure[] {
  const limit = (amount: number): string =>
    amount === Infinity ? "Unlimited" : amount > 0 ? showMoney(amount) : "None";
  const spots = breakEvens.map(showSpot);
  const together = {
    label: spots.length > 1 ? "Break-evens" : "Break-even",
    text: spots.join(" and ") || "None",
  };
  const each = spots.map((text, index) => ({ label: `Break-even ${index + 1}`, text }));
  return [
    ...(breakEvens.length > 2 ? each : [together]),
    { label: "Greatest gain", text: limit(greatestGain) },
    { label: "Greatest loss", text: limit(greatestLoss) },
  ];
}

function ProfitChart({
  curve,
  spot,
  move,
}: {
  curve: ProfitCurve;
  spot: number;
  move?: number;
}): ReactElement {
  const plot = useMemo<Plot>(
    () => ({
      x: { values: curve.spots, scale: "linear", show: showSpot, tick: showPlain },
      y: { show: showMoney, tick: showPlain },
      series: [
        { label: "Today", values: curve.today, shape: "dashed", colour: 1 },
        ...(move === undefined ? [] : [{ label: "At the first expiry", values: curve.atExpiry, colour: 0 }]),
      ],
      band: move === undefined ? undefined : [spot - move, spot + move],
    }),
    [curve, spot, move],
  );
  return (
    <>
      <Chart label="Profit against the spot" plot={plot} />
      {move !== undefined && (
        <p className="note">
          The shaded band is the expected move, of one standard deviation:{" "}
          {showSpot(Math.max(spot - move, 0))} to {showSpot(spot + move)}.
        </p>
      )}
    </>
  );
}

export function Profit({ pricing: { spot, value, profit, limits, curve, odds } }: Props): ReactElement {
  const figures = [
    { label: "Value", text: showMoney(value) },
    { label: "Profit so far", text: showMoney(profit), sign: profit },
    ...(limits.value ? limitFigures(limits.value) : []),
  ];
  const error = limits.error ?? curve.error;
  return (
    <Section title="Profit" about={odds && "The break-evens and limits are at the first expiry."}>
      <Figures figures={figures} />
      {curve.value && <ProfitChart curve={curve.value} spot={spot} move={odds?.expectedMove} />}
      {error && <DiagnosticNotice diagnostic={error} tone="warning" />}
    </Section>
  );
}

export function Shocks({ pricing: { shocks } }: Props): ReactElement {
  const signed = (move: number, text: string): string =>
    move === 0 ? "As now" : move > 0 ? `+${text}` : text;
  const headings = VOLATILITY_SHOCKS.map((move) =>
    move === 0 ? "Vol as now" : `Vol ${signed(move, showPlain(100 * move))}`,
  );
  const showChange = shocks.value?.flat().some((change) => Math.abs(change) >= 1) ? showCents : showDecimal;
  const cell = (change: number): ReactElement => (
    <span className={signClass(change)}>{showChange(change)}</span>
  );
  return (
    <Section
      title="Shocks"
      about="The change in value if the spot moves now, and each volatility by five points."
    >
      {shocks.error ? (
        <DiagnosticNotice diagnostic={shocks.error} tone="warning" />
      ) : (
        <Table
          label="Change in value"
          columns={[{ label: "Spot" }, ...headings.map((label) => ({ label, numeric: true }))]}
          rows={SPOT_SHOCKS.map((move, row) => [
            signed(move, showRoundPercent(move)),
            ...shocks.value[row].map(cell),
          ])}
        />
      )}
    </Section>
  );
}

export function Verdict({ pricing: { verdict } }: Props): ReactElement | null {
  if (!verdict) return null;
  if (verdict.error) return <DiagnosticNotice diagnostic={verdict.error} tone="warning" />;
  const lines = Object.entries(verdict.value.implied).map(([side, outcome]) => ({
    label: `Implied at the ${side}`,
    outcome,
    show: showPercent,
  }));
  return <Lines lines={lines} />;
}

export function Range({ odds: { expectedRange, levels, noTouch } }: { odds: Odds }): ReactElement {
  return (
    <Lines
      lines={[
        { label: "Expected high minus low", outcome: expectedRange, show: showMoney },
        {
          label: `Stays within ${showSpot(levels.low)} and ${showSpot(levels.high)}`,
          outcome: noTouch,
          show: showPercent,
        },
      ]}
    />
  );
}
