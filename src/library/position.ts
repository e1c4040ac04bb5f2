import type { DividendRequest, OptionRequest, When } from "../app/legs";
import {
  POSITION_SETTINGS,
  pricePosition as price,
  SPOT_SHOCKS,
  VOLATILITY_SHOCKS,
  type LegRequest,
  type Pricing,
  type ProfitCurve,
} from "../app/price";
import { messagesOf, type Outcome } from "../core/diagnostic";
import { attempt, badInput, RangevolError, show } from "../core/errors";
import { checkFinite, checkNotNegative, checkPositive, checkVolatility } from "../core/guards";
import { SETTINGS, type StrategyMethod } from "../core/market/settings";
import { GREEKS, type Greek } from "../core/options/greeks";
import { OPTION_TYPES, type OptionType } from "../core/options/option";
import type { Declaration, Setting } from "../core/setting";
import type { Task } from "../core/task";
import { asyncCall, plainCall } from "./calls";
import {
  marketTablesOf,
  settingsOf,
  tableOf,
  type DateInput,
  type OptionsOf,
  type QuotesInput,
  type TableInput,
} from "./inputs";

/** A volatility, a method to apply to `prices`, or the smile of `quotes`. */
interface VolatilityInput {
  readonly volatility?: number | StrategyMethod | "smile";
  readonly window?: number;
}

/** An option needs a strike, and one of `expiry`, `days` and `years`. */
export interface LegInput extends VolatilityInput {
  readonly type: OptionType | "underlying";
  /** Contracts, or shares of the underlying. Negative for a short leg. Default: 1. */
  readonly quantity?: number;
  readonly strike?: number;
  readonly expiry?: DateInput;
  readonly days?: number;
  readonly years?: number;
  /** For one unit. Default: today's price. */
  readonly paid?: number;
}

/** It needs one of `exDate`, `days` and `years`. */
export interface DividendInput {
  readonly exDate?: DateInput;
  readonly days?: number;
  readonly years?: number;
  readonly amount: number;
}

/** Its `volatility` and `window` serve each leg that has none. */
export type PositionOptions = OptionsOf<typeof POSITION_SETTINGS> &
  VolatilityInput & {
    readonly dividends?: readonly DividendInput[];
    readonly prices?: TableInput;
    readonly quotes?: QuotesInput;
  };

/** A figure that does not exist is null, and a warning says why. */
export interface PositionResult extends Record<Greek, number | null> {
  readonly spot: number;
  /** Each with its price for one unit, and the volatility that gave it. */
  readonly legs: { readonly price: number; readonly volatility: number | null }[];
  readonly value: number;
  readonly profit: number;
  readonly breakEvens: number[] | null;
  /** Infinity if there is no limit. */
  readonly greatestGain: number | null;
  readonly greatestLoss: number | null;
  readonly expectedMove: number | null;
  readonly curve: ProfitCurve | null;
  readonly shocks: { readonly spot: number; readonly volatility: number; readonly change: number }[] | null;
  readonly warnings: string[];
}

const number = (check: Setting["check"]) =>
  ({ kind: "number", label: "", help: "", check, zero: "value" }) as const;
const DATE = { kind: "date", label: "", help: "" } as const;
const TIMES = { days: number(checkFinite), years: number(checkFinite) };
const LEG_FIELDS = {
  type: { kind: "word", label: "", help: "", choices: [...OPTION_TYPES, "underlying"] },
  quantity: number(checkFinite),
  strike: number(checkPositive),
  expiry: DATE,
  ...TIMES,
  paid: number(checkNotNegative),
  window: SETTINGS.window,
} as const satisfies Declaration;
const DIVIDEND_FIELDS = {
  exDate: DATE,
  ...TIMES,
  amount: number(checkNotNegative),
} as const satisfies Declaration;

function required<Value>(name: string, value: Value | undefined, advice: string): Value {
  if (value === undefined) throw badInput(`${name} is missing. ${advice}`);
  return value;
}

/** Has a refusal say which item it is about. */
function listOf<Item, Read>(name: string, items: readonly Item[], read: (item: Item) => Read): Read[] {
  if (!Array.isArray(items)) throw badInput(`${name} is ${show(items)}. Pass an array of objects.`);
  return Array.from(items, (item: Item, index) => {
    if (typeof item !== "object" || !item)
      throw badInput(`${name}[${index}] is ${show(item)}. Pass an object.`);
    const found = attempt(() => read(item));
    if (found instanceof RangevolError) throw badInput(`${name}[${index}]: ${found.message}`);
    return found;
  });
}

function whenOf(
  name: string,
  date: number | undefined,
  { days, years }: { days?: number; years?: number },
): When {
  if ([date, days, years].filter((each) => each !== undefined).length !== 1)
    throw badInput(`Give exactly one of ${name}, days and years.`);
  return date === undefined ? { days: days ?? 365 * years! } : { date };
}

function volatilityOf(given: VolatilityInput["volatility"]): OptionRequest["volatility"] {
  const words = [...SETTINGS.method.choices, "smile"];
  if (typeof given === "number") checkVolatility("volatility", given);
  else if (!given || !words.includes(given))
    throw badInput(`volatility is ${show(given)}. Pass a number, or one of: ${words.join(", ")}.`);
  return given;
}

function legOf(leg: LegInput, shared: VolatilityInput): LegRequest {
  const {
    quantity = 1,
    paid,
    strike,
    expiry,
    window = shared.window,
    ...rest
  } = settingsOf(LEG_FIELDS, leg, ["volatility"]);
  const type = required("type", rest.type, "Pass call, put or underlying.");
  if (type === "underlying") return { type, quantity, paid };
  return {
    type,
    quantity,
    paid,
    window,
    strike: required("strike", strike, "Pass a number above 0."),
    expiry: whenOf("expiry", expiry, rest),
    volatility: volatilityOf(leg.volatility ?? shared.volatility),
  };
}

function dividendOf(dividend: DividendInput): DividendRequest {
  const { exDate, amount, ...times } = settingsOf(DIVIDEND_FIELDS, dividend);
  return {
    exDate: whenOf("exDate", exDate, times),
    amount: required("amount", amount, "Pass the cash paid on a share."),
  };
}

function resultOf({
  spot,
  legs,
  value,
  profit,
  greeks,
  limits,
  odds,
  curve,
  shocks,
  warnings,
}: Pricing): PositionResult {
  const outcomes: Outcome<unknown>[] = [...Object.values(greeks), limits, curve, shocks];
  const figures = Object.fromEntries(GREEKS.map((greek) => [greek, greeks[greek].value ?? null]));
  return {
    spot,
    legs: legs.map((leg) => ({ price: leg.price, volatility: "vol" in leg ? leg.vol : null })),
    value,
    profit,
    ...(figures as Record<Greek, number | null>),
    ...(limits.value ?? { breakEvens: null, greatestGain: null, greatestLoss: null }),
    expectedMove: odds?.expectedMove ?? null,
    curve: curve.value ?? null,
    shocks:
      shocks.value?.flatMap((changes, row) =>
        changes.map((change, column) => ({
          spot: SPOT_SHOCKS[row],
          volatility: VOLATILITY_SHOCKS[column],
          change,
        })),
      ) ?? null,
    warnings: messagesOf([...warnings, ...outcomes.flatMap(({ error }) => error ?? [])]),
  };
}

function* pricing(legs: readonly LegInput[], options: PositionOptions = {}): Task<PositionResult> {
  const declared = { ...POSITION_SETTINGS, window: SETTINGS.window };
  const { window, ...settings } = settingsOf(declared, options, [
    "volatility",
    "dividends",
    "prices",
    "quotes",
  ]);
  const request = {
    settings,
    legs: listOf("legs", legs, (leg) => legOf(leg, { volatility: options.volatility, window })),
    dividends: listOf("dividends", options.dividends ?? [], dividendOf),
  };
  if (legs.length === 0) throw badInput("legs is empty. Pass at least one leg.");
  const { prices, quotes } = options;
  const tables =
    (quotes ?? undefined) === undefined
      ? { prices: (prices ?? undefined) === undefined ? undefined : yield* tableOf("prices", prices) }
      : yield* marketTablesOf(quotes, { prices });
  return resultOf(yield* price(request, tables));
}

/** The value, Greeks, break-evens and greatest gain and loss of one or more legs, as on the Pricer tab. */
export const pricePosition = plainCall(pricing);
export const pricePositionAsync = asyncCall(pricing);
