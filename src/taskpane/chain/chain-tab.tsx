import { Button } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { headlineOf } from "../../app/chain-record";
import type { ChainView } from "../../app/chain-view";
import { showTimestamp } from "../../core/calendar";
import type { TableKind } from "../../core/errors";
import { liveRange } from "../data/blocks";
import { DataLine } from "../data/data-line";
import { Warnings } from "../data/diagnostic-notice";
import { InsertButton } from "../data/insert-button";
import { useMarket } from "../data/market-form";
import { RunStatus } from "../data/run-status";
import { useDataSource, usePreferences, useServices } from "../data/services";
import { SourceCard } from "../data/source-card";
import { useComputed } from "../data/use-computed";
import { useStore } from "../state/store";
import { ChoiceField } from "../ui/fields";
import { KeepingDates } from "../ui/keeping-dates";
import { Section } from "../ui/section";
import { readChainTerms, typedFields, type ChainTerms } from "./form";
import { quotesBlock, smileBlock, termBlock, type ChainSources } from "./formulas";
import { OffSmile } from "./off-smile";
import { ChainSettings, TypedFacts } from "./settings";
import { Smile } from "./smile";
import { nameOf, TermStructure } from "./term-structure";

/** The first sentence is the answer, and the rest its figures. */
function Verdict({ text }: { text: string }): ReactElement {
  const end = `${text} `.indexOf(". ") + 1;
  return (
    <>
      <h2 aria-live="polite">
        <KeepingDates text={text.slice(0, end)} />
      </h2>
      <p>
        <KeepingDates text={text.slice(end + 1)} />
      </p>
    </>
  );
}

function Details({ view, terms }: { view: ChainView; terms?: ChainTerms }): ReactElement {
  const { data } = useServices();
  const [picked, setPicked] = useState<string>();
  const names = view.terms.map((term) => nameOf(term, view.terms));
  const fitted = view.terms.filter(({ curve }) => curve);
  const term = view.terms[names.indexOf(picked ?? "")] ?? headlineOf(fitted.length > 0 ? fitted : view.terms);

  const sourcesOf = (...kinds: TableKind[]): ChainSources => {
    const chosen = kinds.filter((kind) => data[kind].get().dataset);
    return {
      quotes: liveRange(data.quotes.get(), "quotes"),
      ...Object.fromEntries(chosen.map((kind) => [kind, liveRange(data[kind].get(), kind)])),
    };
  };
  return (
    <>
      <Section title="Term structure" about="Volatility at the money, by days to expiry.">
        <TermStructure terms={view.terms} />
        {terms && (
          <InsertButton
            label="Insert the term structure"
            block={() => termBlock(sourcesOf("prices", "rates"), terms, view)}
          />
        )}
      </Section>
      <Section title="Smile" about="The out-of-the-money quotes of one expiry, by strike.">
        <div className="fields">
          <ChoiceField
            wide
            label="Expiry shown"
            choices={names.map((value) => ({ value, label: value }))}
            value={nameOf(term, view.terms)}
            onChange={setPicked}
          />
        </div>
        <Smile term={term} />
        {terms && term.curve && (
          <InsertButton
            label="Insert this smile"
            block={() => smileBlock(sourcesOf("rates"), terms, view, term)}
          />
        )}
      </Section>
      {fitted.length > 0 && (
        <Section
          title="Furthest off the smile"
          about="A rich quote is bid over its smile, and a cheap one offered under it. Check that it is not stale."
        >
          <OffSmile view={view} />
          {terms && (
            <InsertButton
              label="Insert every quote"
              block={() => quotesBlock(sourcesOf("rates"), terms, view)}
            />
          )}
        </Section>
      )}
    </>
  );
}

export function ChainTab(): ReactElement {
  const { data } = useServices();
  const [quotes, rates] = [useDataSource("quotes"), useDataSource("rates")];
  const [[settings], [chain]] = [usePreferences("settings"), usePreferences("chain")];
  const { terms, errors } = readChainTerms(typedFields({ settings, chain }), rates.label !== undefined);
  // Cells that are read again keep their date. Other quotes open on their last.
  const subject = quotes.source ? quotes.source.sheet : quotes.dataset?.id;
  const [choice, setChoice] = useState<{ subject: typeof subject; at?: number }>();
  const at = choice?.subject === subject ? choice?.at : undefined;

  // A choice that failed leaves the earlier quotes in place, whose figures would pass for the new ones'.
  const failed = useStore(data.quotes.runner).error !== undefined;
  const isReady = !failed && (rates.label === undefined || rates.dataset !== undefined);
  const market = useMarket(terms);
  const { runner, shown, current, retry } = useComputed(
    "chain",
    market && isReady ? { market, at } : undefined,
    "Reading the chain",
  );
  const { error } = useStore(runner);

  const dates =
    shown?.timestamps.map((each) => ({ value: String(each), label: showTimestamp(each) })).reverse() ?? [];
  const choose = (value: string): void =>
    setChoice({ subject, at: value === dates[0].value ? undefined : Number(value) });
  return (
    <>
      <DataLine kind="quotes" />
      {quotes.dataset && (
        <div className="columns">
          <section className="section stack answer" aria-label="Is this chain rich?">
            {shown && (
              <div className="stack tight" aria-busy={!current}>
                <Verdict text={shown.verdict} />
                <Warnings warnings={shown.warnings} />
              </div>
            )}
            <TypedFacts />
            <RunStatus runner={runner} />
            {retry && <Button onClick={retry}>Read it again</Button>}
            {dates.length > 1 && (
              <div className="fields">
                <ChoiceField
                  wide
                  label="Quotes of"
                  choices={dates}
                  value={String(current?.timestamp ?? at ?? dates[0].value)}
                  onChange={choose}
                />
              </div>
            )}
            <SourceCard kind="prices" compact />
            <ChainSettings errors={errors} needsMore={/ setting\b/.test(error?.message ?? "")} />
          </section>
          {shown && (
            <div aria-busy={!current}>
              <Details view={shown} terms={current && terms} />
            </div>
          )}
        </div>
      )}
    </>
  );
}
