import { ImpliedMarket } from "../chain/implied-market";
import { PRICERS } from "../chain/pricers";
import { attempt, noAnswer, RangevolError } from "../errors";
import { rateSource, volatilitySource, type RateByLife, type VolatilityByLife } from "../market/day-inputs";
import type { Contract, Market, Quotes } from "../market/market";
import type { Settings } from "../market/settings";
import { quoteFault, Skips } from "../market/skips";
import { Spots } from "../market/spots";
import { Timeline } from "../market/timeline";
import { checkUnits, sampleOf, type SampledQuote } from "../market/units";
import type { Terms } from "../options/option";
import { inSlices, type Task } from "../task";
import { exceeds } from "./signal";

const NO_SPOT =
  "Give a Spot column or the spot setting, or prices with a bar of that day that had ended by the quote's time. A daily bar ends at 16:00.";

/**
 * What the model makes of each quote, by the quote's index. There may be tens of millions, so it keeps one byte for
 * each, and works out a price only when asked.
 */
export class Valuation {
  readonly quotes: Quotes;
  readonly timeline: Timeline;
  readonly spots: Spots;
  /** 1 for a quote of a wanted type that is not skipped. */
  readonly usable: Uint8Array;
  readonly skips = new Skips();
  usableCount = 0;
  sample: readonly SampledQuote[] = [];
  /** How many quotes can be priced between two pauses. */
  readonly sliceSize: number;
  /** Absent under `market` none. */
  impliedMarket: ImpliedMarket | undefined;

  private models: Float64Array | undefined;
  private lastPriced = -1;
  private lastModel = NaN;
  /** By the day: whether it has all that any quote needs, which spares asking for each. */
  private readonly hasInputs: boolean[] = [];
  private readonly rates: (RateByLife | RangevolError)[] = [];
  private readonly volatilities: (VolatilityByLife | RangevolError)[] = [];

  private constructor(
    readonly market: Market,
    readonly settings: Settings,
  ) {
    this.quotes = market.quotes;
    this.timeline = new Timeline(this.quotes, settings);
    this.spots = new Spots(market, this.timeline, settings.spot);
    this.usable = new Uint8Array(this.quotes.bid.length);
    this.sliceSize = settings.exercise === "american" || settings.method === "forecast" ? 16 : 8192;
  }

  /** A sweep hands on the `impliedMarket` of its first run, since no estimate of ours changes it. */
  static *of(market: Market, settings: Settings, impliedMarket?: ImpliedMarket): Task<Valuation> {
    const valuation = new Valuation(market, settings);
    yield 0;
    const rateOn = rateSource(market);
    const volatilityOn = volatilitySource(market, settings);
    for (const day of valuation.timeline.days) {
      yield 0;
      const [rate, volatility] = [rateOn(day), volatilityOn(day)];
      valuation.rates.push(rate);
      valuation.volatilities.push(volatility);
      valuation.hasInputs.push(!(rate instanceof RangevolError || volatility instanceof RangevolError));
    }
    const { order, contracts } = market.quotes;
    if (!contracts.some((contract) => valuation.isWanted(contract))) {
      throw noAnswer(
        `The quotes hold no ${settings.types === "both" ? "options" : settings.types}. Check the types setting.`,
      );
    }
    if (settings.market !== "none")
      valuation.impliedMarket = impliedMarket ?? (yield* ImpliedMarket.of(valuation));
    yield* inSlices(order.length, (from, to) => valuation.screen(from, to));
    if (valuation.usableCount === 0) throw valuation.skips.everyQuoteSkipped();
    const { usable, usableCount } = valuation;
    checkUnits((valuation.sample = sampleOf(valuation, (quote) => usable[quote], usableCount)));
    return valuation;
  }

  contractOf(quote: number): Contract {
    return this.timeline.contractOf(quote);
  }

  /** How many days have quotes, and no usable one. */
  get idleDays(): number {
    const { usable, timeline } = this;
    const used = new Set<number>();
    for (let quote = 0, last = NaN; quote < usable.length; quote++)
      if (usable[quote] && timeline.timestamp[quote] !== last)
        used.add(Math.floor((last = timeline.timestamp[quote])));
    return timeline.days.length - used.size;
  }

  /** Whether a position may be opened on a quote. */
  passesFilters(quote: number): boolean {
    const { timeline, settings } = this;
    return (
      Math.floor(timeline.endOf(quote)) - Math.floor(timeline.timeOf(quote)) <= settings.maxDays &&
      !exceeds(Math.abs(this.contractOf(quote).strike / this.spots.of(quote) - 1), settings.moneyness)
    );
  }

  /** NaN for a quote that has its own model price and no source of volatility. */
  volatility(quote: number): number {
    const { timeline } = this;
    const own = this.quotes.volatility?.[quote] ?? NaN;
    const byLife = this.volatilities[timeline.dayOf(quote)];
    const ours =
      own > 0 || byLife instanceof RangevolError
        ? own
        : byLife(timeline.timeOf(quote), timeline.endOf(quote));
    return this.impliedMarket && ours > 0 ? this.impliedMarket.volatility(quote, ours) : ours;
  }

  /** Keeps every price from now on, for a caller that goes over the quotes several times. */
  keepModels(): void {
    this.models ??= new Float64Array(this.usable.length).fill(NaN);
  }

  model(quote: number): number {
    if (quote === this.lastPriced) return this.lastModel;
    let model = this.ownModel(quote);
    if (Number.isNaN(model) && this.models) model = this.models[quote];
    if (Number.isNaN(model))
      model = PRICERS[this.settings.exercise].price(this.terms(quote), this.volatility(quote));
    if (this.models) this.models[quote] = model;
    this.lastPriced = quote;
    return (this.lastModel = model);
  }

  /** A quote with its own model price and no volatility takes the one that the price implies, or 0 if none does. */
  delta(quote: number): number {
    const { delta, implied } = PRICERS[this.settings.exercise];
    const terms = this.terms(quote);
    const volatility = this.volatility(quote);
    if (!Number.isNaN(volatility)) return delta(terms, volatility);
    const own = attempt(() => implied(this.model(quote), terms));
    return delta(terms, own instanceof RangevolError ? 0 : own);
  }

  implied(quote: number, price: number): number {
    const rate = this.rate(quote);
    if (rate instanceof RangevolError) throw rate;
    return PRICERS[this.settings.exercise].implied(price, this.terms(quote));
  }

  private isWanted({ type }: Contract): boolean {
    return this.settings.types !== (type === "call" ? "puts" : "calls");
  }

  private ownModel(quote: number): number {
    return this.quotes.model?.[quote] ?? NaN;
  }

  private rate(quote: number): number | RangevolError {
    const own = this.quotes.rate?.[quote] ?? NaN;
    if (!Number.isNaN(own)) return own;
    const byLife = this.rates[this.timeline.dayOf(quote)];
    return byLife instanceof RangevolError ? byLife : byLife(this.timeline.years(quote));
  }

  private terms(quote: number): Terms {
    const { type, strike } = this.contractOf(quote);
    const found = this.rate(quote);
    // Only a quote with its own model price is usable without a rate.
    const rate = found instanceof RangevolError ? 0 : found;
    const spot = this.spots.of(quote);
    const dividendYield = this.impliedMarket?.dividendYield(quote, spot, rate) ?? this.settings.dividendYield;
    return { type, spot, strike, years: this.timeline.years(quote), rate, dividendYield };
  }

  private screen(from: number, to: number): void {
    const { quotes, usable } = this;
    const wantsAll = this.settings.types === "both";
    for (let position = from; position < to; position++) {
      const quote = quotes.order[position];
      if (!(wantsAll || this.isWanted(this.contractOf(quote))) || !this.isUsable(quote)) continue;
      usable[quote] = 1;
      this.usableCount++;
    }
  }

  private isUsable(quote: number): boolean {
    const { skips, quotes, timeline } = this;
    const fault = quoteFault(quotes, timeline, quote);
    if (fault) return skips.add(fault);
    if (Number.isNaN(this.spots.of(quote))) return skips.add("noSpot", NO_SPOT);
    return (this.hasInputs[timeline.dayOf(quote)] && !this.impliedMarket) || this.canPrice(quote);
  }

  private canPrice(quote: number): boolean {
    const { skips, quotes, timeline } = this;
    if (!Number.isNaN(this.ownModel(quote)) && this.settings.hedge === "none") return true;

    const rate = this.rate(quote);
    if (rate instanceof RangevolError) return skips.add("noRate", rate.message, timeline.timeOf(quote));
    const refusal = this.impliedMarket?.refusal(quote);
    if (refusal) return skips.add("noSmile", refusal.message, timeline.timeOf(quote));
    const byLife = this.volatilities[timeline.dayOf(quote)];
    const hasOwnVolatility = quotes.volatility !== undefined && quotes.volatility[quote] > 0;
    return (
      hasOwnVolatility ||
      !(byLife instanceof RangevolError) ||
      skips.add("noVolatility", byLife.message, timeline.timeOf(quote))
    );
  }
}
