import { outcomeOf, outcomeOfTask, warningsOf, type Diagnostic, type Outcome } from "../core/diagnostic";
import { badInput, show } from "../core/errors";
import { checkRate } from "../core/guards";
import { SETTINGS } from "../core/market/settings";
import { likelyPercentage } from "../core/market/warnings";
import { americanImpliedVolatility } from "../core/options/american";
import { dividendsWithin } from "../core/options/dividends";
import { GREEKS, type Greek } from "../core/options/greeks";
import { impliedVolatility } from "../core/options/implied-volatility";
import {
  firstExpiry,
  isOption,
  measureOfPosition,
  measureOfUnit,
  profitAfter,
  profitLimits,
  sizeOf,
  termsOf,
  type Leg,
  type OptionLeg,
  type PositionMarket,
  type ProfitLimits,
} from "../core/options/position";
import { noTouch } from "../core/range/barriers";
import { expectedRange } from "../core/range/expectations";
import { withDefaults, type Declaration, type Values } from "../core/setting";
import { tradeSignal, type Signal } from "../core/strategy/signal";
import type { Task } from "../core/task";
import {
  ageWarnings,
  dividendOf,
  lastClose,
  lifeOf,
  today,
  volatilityFromPrices,
  type DividendRequest,
  type SmileBasis,
  type ChainBasics,
  smilesOf,
  volatilityFromSmile,
  type OptionRequest,
} from "./legs";
import type { MarketTables } from "./tables";

/** What all the legs of a position share. */
export const POSITION_SETTINGS = {
  spot: { ...SETTINGS.spot, help: "The underlying's price", whenEmpty: "The last close" },
  rate: {
    kind: "share",
    label: "Rate",
    help: "The annual interest rate, continuously compounded",
    default: 0,
    check: checkRate,
    zero: "value",
  },
  dividendYield: SETTINGS.dividendYield,
  exercise: SETTINGS.exercise,
  multiplier: SETTINGS.multiplier,
  date: { ...SETTINGS.date, label: "Priced on", help: "The pricing date", whenEmpty: "Today" },
  periodsPerYear: SETTINGS.periodsPerYear,
} as const satisfies Declaration;

export type PositionSettings = Values<typeof POSITION_SETTINGS>;

export type LegRequest = (OptionRequest | { readonly type: "underlying" }) & {
  /** Negative for a short leg. Options are counted in contracts, and the underlying in shares. */
  readonly quantity: number;
  /** For one unit. Left out, it is today's price. */
  readonly paid?: number;
};

export interface PositionRequest {
  readonly legs: readonly LegRequest[];
  readonly dividends: readonly DividendRequest[];
  readonly settings: Partial<PositionSettings>;
  readonly chain?: ChainBasics;
  /** Judged only for a position of one option. */
  readonly quote?: { readonly bid: number; readonly ask: number; readonly tolerance: number };
  /** The prices between which the spot may stay. */
  readonly levels?: { readonly low?: number; readonly high?: number };
}

export type PositionTables = Partial<Pick<MarketTables, "prices" | "quotes">>;

export interface Verdict {
  readonly signal: Signal;
  readonly implied: Record<"bid" | "mid" | "ask", Outcome<number>>;
}

/** How far the spot may go by the first expiry, at the volatility of that expiry's leg nearest the money. */
export interface Odds {
  /** One standard deviation. */
  readonly expectedMove: number;
  readonly expectedRange: Outcome<number>;
  readonly levels: { readonly low: number; readonly high: number };
  readonly noTouch: Outcome<number>;
}

/** The profit at each of some spots. */
export interface ProfitCurve {
  readonly spots: number[];
  readonly today: number[];
  readonly atExpiry: number[];
}

export interface Pricing {
  readonly spot: number;
  readonly legs: (Leg & { readonly price: number })[];
  readonly value: number;
  /** The value less what was paid. */
  readonly profit: number;
  readonly greeks: Record<Greek, Outcome<number>>;
  readonly limits: Outcome<ProfitLimits>;
  readonly curve: Outcome<ProfitCurve>;
  /** The change in value, with a row for each of `SPOT_SHOCKS` and a column for each of `VOLATILITY_SHOCKS`. */
  readonly shocks: Outcome<number[][]>;
  /** Absent if there is no option. */
  readonly odds?: Odds;
  readonly smile?: SmileBasis;
  readonly verdict?: Outcome<Verdict>;
  readonly warnings: Diagnostic[];
}

export const SPOT_SHOCKS = [-0.1, -0.05, 0, 0.05, 0.1];
/** Added to each leg's volatility, which stops at 0. */
export const VOLATILITY_SHOCKS = [-0.05, 0, 0.05];
/** Where no level is given, it lies this share of the spot away. */
export const LEVEL_DISTANCE = 0.1;
const CURVE_STEPS = 60;
/** A dividend over this share of the spot is more often a slip of unit than a special one. */
const LARGE_DIVIDEND = 0.1;

/** Throws if a leg has no price. Every other figure stands or fails alone. */
export function* pricePosition(request: PositionRequest, tables: PositionTables = {}): Task<Pricing> {
  const settings = withDefaults(POSITION_SETTINGS, request.settings);
  const { prices, quotes } = tables;
  const { periodsPerYear } = settings;
  const date = settings.date ?? today();
  const spot = settings.spot ?? (prices && lastClose(prices, settings.date).close);
  if (spot === undefined) throw badInput("spot is missing. Give it, or the prices whose last close it is.");
  const market = { ...settings, spot, dividends: request.dividends.map((each) => dividendOf(each, date)) };

  const sources = request.legs.flatMap((leg) => (leg.type === "underlying" ? [] : leg.volatility));
  const readsPrices =
    settings.spot === undefined || sources.some((each) => typeof each === "string" && each !== "smile");
  const smiles = sources.includes("smile")
    ? yield* smilesOf(quotes, request.chain ?? {}, settings)
    : undefined;
  const warnings = [
    ...(prices && readsPrices ? ageWarnings(prices, settings.date) : []),
    ...(smiles?.warnings ?? []),
  ];

  function* optionOf(asked: OptionRequest): Task<Omit<OptionLeg, "quantity" | "paid">> {
    const { type, strike, volatility, window } = asked;
    const years = lifeOf(asked.expiry, date);
    if (typeof volatility === "number") return { type, strike, years, vol: volatility };
    const found =
      volatility === "smile"
        ? volatilityFromSmile(smiles!, asked, years, market)
        : yield* volatilityFromPrices(prices, volatility, {
            window,
            years,
            periodsPerYear,
            asOf: settings.date,
          });
    warnings.push(...found.warnings);
    return { type, strike, years, vol: found.vol };
  }

  const legs: Pricing["legs"] = [];
  for (const asked of request.legs) {
    const held = asked.type === "underlying" ? { type: asked.type } : yield* optionOf(asked);
    const leg = { ...held, quantity: asked.quantity, paid: 0 };
    const price = measureOfUnit("price", leg, market);
    legs.push({ ...leg, paid: asked.paid ?? price, price });
  }
  warnings.push(...unitWarnings(legs, market));

  const value = legs.reduce((total, leg) => total + sizeOf(leg, market) * leg.price, 0);
  const greeks = GREEKS.map((greek) => [greek, outcomeOf(() => measureOfPosition(greek, legs, market))]);
  const odds = oddsOf(legs, market, request.levels);
  const [first] = legs;
  const { quote } = request;
  return {
    spot,
    legs,
    value,
    profit: legs.reduce((total, leg) => total + sizeOf(leg, market) * (leg.price - leg.paid), 0),
    greeks: Object.fromEntries(greeks),
    curve: yield* outcomeOfTask(curveOf(legs, market, odds?.expectedMove ?? 0)),
    limits: outcomeOf(() => profitLimits(legs, market)),
    shocks: outcomeOf(() => shocksOf(legs, market, value)),
    odds,
    smile: smiles && { day: smiles.day, isDated: smiles.isDated },
    verdict:
      quote && legs.length === 1 && isOption(first)
        ? outcomeOf(() => verdictOf(first, market, quote))
        : undefined,
    warnings: warnings.filter(
      ({ message }, at) => warnings.findIndex((each) => each.message === message) === at,
    ),
  };
}

/** Slips of unit, which would each give a plausible wrong value. */
function unitWarnings(
  legs: readonly Leg[],
  { spot, rate, dividendYield, dividends }: PositionMarket,
): Diagnostic[] {
  const options = legs.filter(isOption);
  const dear = options.find(({ type, strike, paid }) => paid > (type === "call" ? spot : strike));
  const due = dividendsWithin(dividends, Math.max(0, ...options.map(({ years }) => years)));
  const largest = Math.max(0, ...due.map(({ amount }) => amount));
  return warningsOf([
    likelyPercentage(
      ["rate", [rate]],
      ["dividend yield", [dividendYield]],
      ["volatility", options.map(({ vol }) => vol)],
    ),
    dear &&
      `A price of ${show(dear.paid)} is more than the ${show(dear.strike)} ${dear.type} could be worth. Give it for one share, not for a contract.`,
    largest > LARGE_DIVIDEND * spot &&
      `A dividend of ${show(largest)} is ${Math.round((100 * largest) / spot)}% of the spot. Check that it is in the spot's unit, and not in cents.`,
    largest > 0 &&
      dividendYield > 0 &&
      "The dividend yield is paid on top of the cash dividends. Clear it, unless it stands for the cost of borrowing the stock.",
  ]);
}

function verdictOf(
  leg: OptionLeg & { price: number },
  market: PositionMarket,
  quote: PositionRequest["quote"] & object,
): Verdict {
  const { bid, ask, tolerance } = quote;
  const impliedBy = market.exercise === "american" ? americanImpliedVolatility : impliedVolatility;
  const impliedAt = (price: number): Outcome<number> =>
    outcomeOf(() => impliedBy(price, termsOf(leg, market)));
  return {
    signal: tradeSignal(leg.price, bid, ask, tolerance),
    implied: { bid: impliedAt(bid), mid: impliedAt((bid + ask) / 2), ask: impliedAt(ask) },
  };
}

function oddsOf(
  legs: readonly Leg[],
  market: PositionMarket,
  given: PositionRequest["levels"] = {},
): Odds | undefined {
  const { spot, rate, dividendYield, dividends } = market;
  const distance = ({ strike }: OptionLeg): number => Math.abs(strike - spot);
  const [nearest] = legs.filter(isOption).sort((a, b) => a.years - b.years || distance(a) - distance(b));
  if (!nearest) return undefined;
  const { vol, years } = nearest;
  // The drift under which the option is priced, so that the odds agree with the price. Dividends are spread evenly.
  const paidOut = dividendsWithin(dividends, years).reduce(
    (total, { amount }) => total + amount / spot / years,
    0,
  );
  const motion = { drift: rate - dividendYield - paidOut - vol ** 2 / 2, vol, time: years };
  const { low = spot * (1 - LEVEL_DISTANCE), high = spot * (1 + LEVEL_DISTANCE) } = given;
  return {
    expectedMove: spot * vol * Math.sqrt(years),
    expectedRange: outcomeOf(() => spot * expectedRange(motion)),
    levels: { low, high },
    noTouch: outcomeOf(() => noTouch(Math.log(high / spot), Math.log(low / spot), motion)),
  };
}

/** Covers three expected moves and every strike, with a point on each strike so that the corners are sharp. */
function* curveOf(legs: readonly Leg[], market: PositionMarket, expectedMove: number): Task<ProfitCurve> {
  const { spot } = market;
  const strikes = legs.filter(isOption).map(({ strike }) => strike);
  const reach =
    Math.max(3 * expectedMove, ...strikes.map((strike) => 1.25 * Math.abs(strike - spot))) || spot / 5;
  const even = Array.from(
    { length: CURVE_STEPS + 1 },
    (_, step) => spot + reach * ((2 * step) / CURVE_STEPS - 1),
  );
  const spots = [...new Set([...even.map((each) => Math.max(each, 0)), ...strikes])].sort((a, b) => a - b);
  const [now, later] = [0, firstExpiry(legs)].map((years) => profitAfter(years, legs, market));
  const curve: ProfitCurve = { spots, today: [], atExpiry: [] };
  for (const [index, each] of spots.entries()) {
    curve.today.push(now(each));
    curve.atExpiry.push(later(each));
    yield index / spots.length;
  }
  return curve;
}

function shocksOf(legs: readonly Leg[], market: PositionMarket, value: number): number[][] {
  return SPOT_SHOCKS.map((move) =>
    VOLATILITY_SHOCKS.map((points) => {
      const shocked = legs.map((leg) =>
        isOption(leg) ? { ...leg, vol: Math.max(leg.vol + points, 0) } : leg,
      );
      return measureOfPosition("price", shocked, { ...market, spot: market.spot * (1 + move) }) - value;
    }),
  );
}
