import { Button } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons/svg/add";
import { Dismiss16Regular } from "@fluentui/react-icons/svg/dismiss";
import { useState, type ReactElement } from "react";
import type { LastClose } from "../../app/legs";
import { LEVEL_DISTANCE, type Pricing } from "../../app/price";
import { showDate } from "../../core/calendar";
import { usePreferences } from "../data/services";
import { SourceCard } from "../data/source-card";
import {
  DEFAULT_LEG,
  LEG_WORDS,
  PRICER_WORDS,
  ROW_LISTS,
  type TypedLeg,
  type TypedVolatility,
} from "../state/preferences";
import { IconButton, TextLink } from "../ui/buttons";
import { showDecimal, showPercent, showPrice, showRoundPercent } from "../ui/format";
import { SELDOM_UNDER } from "../ui/fields";
import { Notice } from "../ui/notice";
import { Fold, Section } from "../ui/section";
import { bind, bindRow, type Binding } from "./fields";
import { nextDividend, presetLegs, PRESETS, strikeNear } from "./presets";
import { optionsOf, PLAIN_SPOT, readSpot, takesFrom, type TicketErrors } from "./ticket";

interface Props {
  errors: TicketErrors;
}

interface PositionProps extends Props {
  last?: LastClose;
  /** The legs as priced, if that is up to date. */
  priced?: Pricing["legs"];
}

const RATE = { doubtsUnder: SELDOM_UNDER.rate, percent: true, placeholder: "0" };

function usePricer(errors: TicketErrors) {
  const [typed, change] = usePreferences("pricer");
  const leg = (index: number) => bindRow(typed.legs, index, (legs) => change({ legs }), errors, "legs");
  return { ...bind(typed, change, errors), change, leg };
}

function sourceFields({ typed, text, word }: Binding<TypedVolatility>): ReactElement[] {
  if (typed.volatilityFrom === "typed")
    return [text("volatility", "Annual volatility", { percent: true, doubtsUnder: SELDOM_UNDER.share })];
  if (typed.volatilityFrom !== "prices") return [];
  const method = word("method", "Method", PRICER_WORDS.method);
  return typed.method === "forecast" ? [method] : [method, text("window", "Window, in bars")];
}

/** A leg's fields by name, so that one leg and several can lay them out differently. */
function legFields({ typed, text, word }: Binding<TypedLeg>, byDays: boolean, start: number) {
  const isOption = typed.type !== "underlying";
  return {
    side: word("side", "Side", LEG_WORDS.side),
    quantity: text("quantity", isOption ? "Quantity" : "Shares", { placeholder: "1" }),
    type: word("type", "Type", LEG_WORDS.type),
    paid: text("paid", typed.side === "long" ? "Price paid" : "Price received", { placeholder: "Today's" }),
    strike: isOption && text("strike", "Strike", { standIn: String(strikeNear(start)) }),
    expiry:
      isOption &&
      (byDays ? text("days", "Calendar days") : text("expiry", "Expiry date", { placeholder: "yyyy-mm-dd" })),
  };
}

function LegCard({ index, errors, last, priced }: PositionProps & { index: number }): ReactElement {
  const { typed, change, leg } = usePricer(errors);
  const binding = leg(index);
  const fields = legFields(binding, typed.expiryBy === "days", last?.close ?? PLAIN_SPOT);
  const [title, found] = [`Leg ${index + 1}`, priced?.[index]];
  const remove = (): void => change({ legs: typed.legs.filter((_, at) => at !== index) });
  return (
    <div className="card stack tight" role="group" aria-label={title}>
      <div className="card-head">
        <h3>{title}</h3>
        {found && (
          <p className="note">
            {showDecimal(found.price)}
            {"vol" in found && ` at ${showPercent(found.vol)}`}
          </p>
        )}
        {typed.legs.length > 1 && (
          <IconButton icon={<Dismiss16Regular />} label={`Remove leg ${index + 1}`} onClick={remove} />
        )}
      </div>
      <div className="fields leg-size">
        {fields.side}
        {fields.quantity}
        {fields.type}
      </div>
      <div className="fields">
        {fields.strike}
        {fields.expiry}
        {fields.paid}
        {fields.strike && binding.word("volatilityFrom", "Volatility from", LEG_WORDS.volatilityFrom)}
        {fields.strike && sourceFields(binding)}
      </div>
    </div>
  );
}

function LegActions({ errors, last }: PositionProps): ReactElement {
  const { typed, change } = usePricer(errors);
  const { strike, days, expiry } = optionsOf(typed).pop() ?? DEFAULT_LEG;
  const [replaced, setReplaced] = useState<{ before: TypedLeg[]; after: TypedLeg[] }>();
  function fillWith(name: keyof typeof PRESETS): void {
    const spot = readSpot(typed) ?? last?.close ?? PLAIN_SPOT;
    const after = presetLegs(name, spot, optionsOf(typed)[0] ?? DEFAULT_LEG);
    setReplaced({ before: typed.legs, after });
    change({ legs: after });
  }
  return (
    <div className="actions">
      <Button
        size="small"
        icon={<Add16Regular />}
        disabledFocusable={typed.legs.length >= ROW_LISTS.legs.most}
        onClick={() => change({ legs: [...typed.legs, { ...DEFAULT_LEG, strike, days, expiry }] })}
      >
        Add a leg
      </Button>
      {replaced?.after === typed.legs && (
        <Button size="small" onClick={() => change({ legs: replaced.before })}>
          Undo the preset
        </Button>
      )}
      <div className="actions tight" role="group" aria-label="Replace the legs with a preset">
        {(Object.keys(PRESETS) as (keyof typeof PRESETS)[]).map((name) => (
          <Button
            key={name}
            size="small"
            appearance="subtle"
            className="preset"
            onClick={() => fillWith(name)}
          >
            {name}
          </Button>
        ))}
      </div>
    </div>
  );
}

function LastCloseNote({ last: { close, date } }: { last: LastClose }): ReactElement {
  const [typed, change] = usePreferences("pricer");
  return (
    <p className="note">
      The prices closed at {showPrice(Number(close.toPrecision(7)))}
      {date !== undefined && ` on ${showDate(date)}`}.{" "}
      {typed.spot.trim() !== "" && <TextLink onClick={() => change({ spot: "" })}>Use as the spot</TextLink>}
    </p>
  );
}

/** The spot follows the chosen prices, and the volatility could be taken to do so too. */
function PlaceholderNote(): ReactElement | null {
  const [typed, change] = usePreferences("pricer");
  const isShared = optionsOf(typed).some(({ volatilityFrom }) => volatilityFrom === "shared");
  if (!isShared || typed.volatilityFrom !== "typed" || typed.volatility !== DEFAULT_LEG.volatility)
    return null;
  return (
    <Notice tone="info">
      The volatility of {typed.volatility} is a placeholder, and is not from your prices.{" "}
      <TextLink onClick={() => change({ volatilityFrom: "prices", method: "forecast" })}>
        Use the forecast
      </TextLink>
    </Notice>
  );
}

/** One leg lies among the market's fields, as on an order ticket. Several have a card each. */
export function PositionSection(props: PositionProps): ReactElement {
  const { errors, last } = props;
  const { typed, text, word, leg } = usePricer(errors);
  const [byDays, start] = [typed.expiryBy === "days", last?.close ?? PLAIN_SPOT];
  const [first] = typed.legs;
  const only =
    typed.legs.length === 1 && first.volatilityFrom === "shared" && legFields(leg(0), byDays, start);
  const multiplier = text("multiplier", "Multiplier", { placeholder: "1" });
  const isSized =
    first.side !== "long" || [first.quantity, first.paid, typed.multiplier].some((each) => each !== "");
  return (
    <Section title={only ? "Option" : "Position"}>
      <div className="fields">
        {only ? only.type : multiplier}
        {word("exercise", "Exercise", PRICER_WORDS.exercise)}
        {text("spot", "Spot", { standIn: String(start) })}
        {only && only.strike}
        {text("rate", "Rate", RATE)}
        {text("dividendYield", "Dividend yield", RATE)}
        {word("expiryBy", "Expiry by", PRICER_WORDS.expiryBy)}
        {only && only.expiry}
        {!byDays && text("from", "Priced on", { placeholder: "Today" })}
      </div>
      {last && <LastCloseNote last={last} />}
      {last && <PlaceholderNote />}
      {only ? (
        <Fold title="Side, size and price paid" insist={isSized}>
          <div className="fields">
            {only.side}
            {only.quantity}
            {only.paid}
            {multiplier}
          </div>
        </Fold>
      ) : (
        typed.legs.map((_, index) => <LegCard key={index} index={index} {...props} />)
      )}
      <LegActions {...props} />
    </Section>
  );
}

export function DividendSection({ errors }: Props): ReactElement {
  const { typed, change } = usePricer(errors);
  const { dividends } = typed;
  const row = (_: unknown, index: number): ReactElement => {
    const { text } = bindRow(dividends, index, (rows) => change({ dividends: rows }), errors, "dividends");
    const remove = (): void => change({ dividends: dividends.filter((_, at) => at !== index) });
    return (
      <div key={index} className="fields removable" role="group" aria-label={`Dividend ${index + 1}`}>
        {text("exDate", "Ex-date", { placeholder: "yyyy-mm-dd" })}
        {text("amount", "Amount a share")}
        <IconButton icon={<Dismiss16Regular />} label={`Remove dividend ${index + 1}`} onClick={remove} />
      </div>
    );
  };
  return (
    <Section title="Cash dividends">
      {dividends.map(row)}
      <div className="actions">
        <Button
          size="small"
          icon={<Add16Regular />}
          disabledFocusable={dividends.length >= ROW_LISTS.dividends.most}
          onClick={() => change({ dividends: [...dividends, nextDividend(dividends[dividends.length - 1])] })}
        >
          Add a dividend
        </Button>
      </div>
    </Section>
  );
}

export function VolatilitySection({ errors }: Props): ReactElement {
  const binding = usePricer(errors);
  const { typed, word } = binding;
  const about = typed.legs.length > 1 && "For each leg that has none of its own.";
  return (
    <Section title="Volatility" about={about}>
      <div className="fields">
        {word("volatilityFrom", "Taken from", PRICER_WORDS.volatilityFrom)}
        {sourceFields(binding)}
      </div>
      {takesFrom(typed, "prices") && <SourceCard kind="prices" />}
      {takesFrom(typed, "smile") && <SourceCard kind="quotes" />}
    </Section>
  );
}

export function QuoteFields({ errors }: Props): ReactElement {
  const { text } = usePricer(errors);
  return (
    <div className="fields thirds">
      {text("bid", "Bid")}
      {text("ask", "Ask")}
      {text("tolerance", "Tolerance", { percent: true, doubtsUnder: SELDOM_UNDER.share })}
    </div>
  );
}

export function LevelFields({ errors }: Props): ReactElement {
  const { text } = usePricer(errors);
  const distance = showRoundPercent(LEVEL_DISTANCE);
  return (
    <div className="fields">
      {text("low", "Lower level", { placeholder: `Spot less ${distance}` })}
      {text("high", "Upper level", { placeholder: `Spot plus ${distance}` })}
    </div>
  );
}
