import { CHAIN_BASICS, today, type OptionRequest } from "../../app/legs";
import {
  LEVEL_DISTANCE,
  POSITION_SETTINGS,
  SPOT_SHOCKS,
  VOLATILITY_SHOCKS,
  type LegRequest,
  type PositionRequest,
  type PositionSettings,
  type Pricing,
} from "../../app/price";
import { partsOf } from "../../core/calendar";
import { MAX_HORIZON } from "../../core/forecast/forecast";
import { SETTINGS } from "../../core/market/settings";
import { GREEKS, MEASURES, type Measure } from "../../core/options/greeks";
import { withDefaults } from "../../core/setting";
import { lastBarCells } from "../data/blocks";
import type { Source } from "../state/source";
import type { Format, Plain } from "../ui/format";
import { labelOf } from "../ui/words";
import type { Block, BlockCell, FormulaCell, ValueCell } from "../workbook/workbook";

// The position as a live model: labels down the first column, and a column for each leg. Whatever the pane works
// out is a formula here, so that no edit of an input can leave a figure behind.

type Row = BlockCell[];
type OptionLeg = LegRequest & OptionRequest;

/** What the pane knows beyond the request. */
export interface Surroundings extends Pick<Pricing, "spot" | "smile"> {
  /** Asked only for the data that a formula needs. */
  rangeOf: (kind: "prices" | "quotes") => Source;
}

interface Model extends PositionRequest, Surroundings {
  settings: PositionSettings;
}

const isOption = (leg: LegRequest): leg is OptionLeg => leg.type !== "underlying";
const isByDate = ({ legs }: Model): boolean => legs.some((leg) => isOption(leg) && "date" in leg.expiry);
const usesPrices = (leg: LegRequest): boolean =>
  isOption(leg) && typeof leg.volatility === "string" && leg.volatility !== "smile";

const input = (value: Plain, format?: Format): ValueCell => ({ value, format });

/** In the template, {spot} is the address of the cell with that id. */
function output(template: string, format?: Format): FormulaCell {
  return { format, formula: (at) => `=${template.replace(/\{([\w.]+)\}/g, (_, id) => at(id))}` };
}

/** A range's reference goes in last, since a sheet's name may hold braces. */
function reading(source: Source, before: string, after: string, format: Format): FormulaCell {
  const rest = output(after).formula;
  return { format, formula: (at) => `=${before}${source.reference}${rest(at).slice(1)}` };
}

const line = (label: string, id: string, cell: ValueCell | FormulaCell): Row => [label, { ...cell, id }];
const heading = (...titles: string[]): Row => titles.map((value) => ({ value, bold: true }));

/** A date with no time means 16:00. */
const timestamp = (id: string): string => `({${id}}+IF({${id}}=INT({${id}}),16/24,0))`;
const yearsUntil = (id: string): string => `(${timestamp(id)}-${timestamp("date")})/365`;

function marketRows(model: Model): Row[] {
  const { rate, dividendYield, multiplier, date = today(), periodsPerYear } = model.settings;
  const isDated = isByDate(model) || model.dividends.length > 0;
  return [
    heading(`${labelOf(model.settings.exercise)} exercise`),
    line("Spot", "spot", input(model.spot)),
    line("Rate", "rate", input(rate, "percent")),
    line("Dividend yield", "yield", input(dividendYield, "percent")),
    line("Multiplier", "multiplier", input(multiplier)),
    ...(isDated ? [line("Priced on", "date", input(date, "date"))] : []),
    ...(model.legs.some(usesPrices) ? [line("Bars a year", "periods", input(periodsPerYear))] : []),
  ];
}

function dividendRows({ dividends }: Model): Row[] {
  const rows = dividends.map(({ exDate, amount }, index): Row => {
    const id = `exDate.${index}`;
    return [
      { ...input("date" in exDate ? exDate.date : today() + exDate.days, "date"), id },
      { ...output(`IF({${id}}>{date},${yearsUntil(id)},0)`, "decimal"), id: `wait.${index}` },
      { ...input(amount), id: `amount.${index}` },
    ];
  });
  return rows.length > 0 ? [[], heading("Ex-date", "Years to it", "Dividend"), ...rows] : [];
}

/** The last arguments of every pricing formula. */
function payouts({ dividends: { length } }: Model): string {
  return length > 0 ? `{yield},{wait.0}:{amount.${length - 1}}` : "{yield}";
}

function measureFormula(
  model: Model,
  measure: Measure,
  leg: number,
  spot = "{spot}",
  vol = `{vol.${leg}}`,
): string {
  if (!isOption(model.legs[leg])) return measure === "price" ? spot : String(Number(measure === "delta"));
  const name = model.settings.exercise === "american" ? "AMERICAN_GREEK" : "BSGREEK";
  return `RV.${name}("${measure}",{type.${leg}},${spot},{strike.${leg}},{years.${leg}},{rate},${vol},${payouts(model)})`;
}

/** The pane reads the latest data until a pricing date is typed, and so does the sheet until its own is changed. */
function asOfFormula(model: Model): string {
  if (!isByDate(model)) return "";
  const { year, month, day } = partsOf(today());
  return model.settings.date === undefined ? `IF({date}=DATE(${year},${month},${day}),0,{date})` : "{date}";
}

/** The settings with which IV_SMILE reads the quotes. */
function chainRows(model: Model): Row[] {
  const { smile, chain = {}, settings } = model;
  if (!smile) return [];
  const cells: Record<string, ValueCell | FormulaCell> = {};
  for (const name of CHAIN_BASICS) {
    if (chain[name] !== undefined)
      cells[name] = input(chain[name], SETTINGS[name].kind === "date" ? "date" : undefined);
  }
  if (smile.isDated) cells.date = output(asOfFormula(model) || "{chainDay}", "date");
  const rows = [
    ...Object.entries(cells),
    ["exercise", { ...input(settings.exercise), id: "chainLast" }] as const,
  ];
  return [
    [],
    ...(isByDate(model) ? [] : [line("Chain date", "chainDay", input(smile.day, "date"))]),
    [{ value: "Setting", bold: true, id: "chainFirst" }, ...heading("For the smile")],
    ...rows.map((row): Row => [...row]),
  ];
}

function volatilityCell(
  model: Model,
  { volatility, expiry }: OptionLeg,
  leg: number,
): ValueCell | FormulaCell {
  if (typeof volatility === "number") return input(volatility, "percent");
  if (volatility === "smile") {
    const date = "days" in expiry ? `{chainDay}+{days.${leg}}` : `{expiry.${leg}}`;
    const rest = `,${date},{strike.${leg}},IF({rate}=0,"",{rate}),{chainFirst}:{chainLast})`;
    return reading(model.rangeOf("quotes"), "RV.IV_SMILE(", rest, "percent");
  }
  const rest = `${asOfFormula(model)},{periods})`;
  return volatility === "forecast"
    ? reading(model.rangeOf("prices"), "RV.VOL_FORECAST(", `,{horizon.${leg}},${rest}`, "percent")
    : reading(model.rangeOf("prices"), "RV.HLVOL(", `,{window.${leg}},{method.${leg}},${rest}`, "percent");
}

function legRows(model: Model): Row[] {
  type Cell = ValueCell | FormulaCell | false;
  const row = (label: string, id: string, cellOf: (leg: LegRequest, at: number) => Cell): Row => [
    label,
    ...model.legs.map((leg, at) => {
      const cell = cellOf(leg, at);
      return cell ? { ...cell, id: `${id}.${at}` } : null;
    }),
  ];
  const optionRow = (label: string, id: string, cellOf: (leg: OptionLeg, at: number) => Cell): Row =>
    row(label, id, (leg, at) => isOption(leg) && cellOf(leg, at));
  const horizon = (at: number): string => `MAX(1,MIN(${MAX_HORIZON},ROUND({years.${at}}*{periods},0)))`;
  const size = (leg: LegRequest, at: number): string =>
    `IF({side.${at}}="long",1,IF({side.${at}}="short",-1,NA()))*{quantity.${at}}${isOption(leg) ? "*{multiplier}" : ""}`;
  const rows = [
    row("Side", "side", ({ quantity }) => input(quantity < 0 ? "short" : "long")),
    row("Quantity", "quantity", ({ quantity }) => input(Math.abs(quantity))),
    row("Type", "type", ({ type }) => input(type)),
    optionRow("Strike", "strike", ({ strike }) => input(strike)),
    optionRow("Days", "days", ({ expiry }) => "days" in expiry && input(expiry.days)),
    optionRow("Expiry", "expiry", ({ expiry }) => "date" in expiry && input(expiry.date, "date")),
    optionRow("Years", "years", ({ expiry }, at) =>
      output("days" in expiry ? `{days.${at}}/365` : yearsUntil(`expiry.${at}`), "decimal"),
    ),
    optionRow("Method", "method", ({ volatility, window }) => window !== undefined && input(volatility)),
    optionRow("Window", "window", ({ window }) => window !== undefined && input(window)),
    optionRow("Horizon", "horizon", ({ volatility }, at) => volatility === "forecast" && output(horizon(at))),
    optionRow("Volatility", "vol", (leg, at) => volatilityCell(model, leg, at)),
    ...MEASURES.map((measure) =>
      row(labelOf(measure), measure, (_, at) => output(measureFormula(model, measure, at), "decimal")),
    ),
    row("Price paid", "paid", ({ paid }, at) =>
      paid === undefined ? output(`{price.${at}}`, "decimal") : input(paid),
    ),
    row("Size in shares", "size", (leg, at) => output(size(leg, at))),
  ];
  const titles = heading("Leg", ...model.legs.map((_, at) => `Leg ${at + 1}`));
  return [[], titles, ...rows.filter((cells) => cells.slice(1).some(Boolean))];
}

const total = ({ legs }: Model, each: (leg: number) => string): string =>
  legs.map((_, at) => `{size.${at}}*${each(at)}`).join("+");

function positionRows(model: Model): Row[] {
  const sum = (each: (leg: number) => string): FormulaCell => output(total(model, each), "decimal");
  const [value, profit] = [sum((at) => `{price.${at}}`), sum((at) => `({price.${at}}-{paid.${at}})`)];
  return [
    [],
    heading("Position"),
    line("Value", "value", value),
    line("Profit so far", "profit", profit),
    ...GREEKS.map((greek) => [`Position ${greek}`, sum((at) => `{${greek}.${at}}`)]),
  ];
}

function shockRows(model: Model): Row[] {
  if (!model.legs.some(isOption)) return [];
  const [rows, columns] = [SPOT_SHOCKS.length, VOLATILITY_SHOCKS.length];
  const spots = `{spot}*(1+{move.0}:{move.${rows - 1}})`;
  const shocked = (at: number): string => {
    const vols = `{vol.${at}}+{points.0}:{points.${columns - 1}}`;
    return measureFormula(model, "price", at, spots, `IF(${vols}>0,${vols},0)`);
  };
  const table = { ...output(`${total(model, shocked)}-{value}`, "decimal"), spill: { rows, columns } };
  return [
    [],
    heading("Change in value"),
    [
      "Spot down, volatility across",
      ...VOLATILITY_SHOCKS.map((points, at) => ({ ...input(points, "percent"), id: `points.${at}` })),
    ],
    ...SPOT_SHOCKS.map((move, at) => [
      { ...input(move, "percent"), id: `move.${at}` },
      ...(at === 0 ? [table] : []),
    ]),
  ];
}

function quoteRows(model: Model): Row[] {
  const { quote, settings } = model;
  if (!quote) return [];
  const name = settings.exercise === "american" ? "AMERICAN_IV" : "BSIV";
  const implied = `RV.${name}({type.0},({bid}+{ask})/2,{spot},{strike.0},{years.0},{rate},${payouts(model)})`;
  return [
    [],
    line("Bid", "bid", input(quote.bid)),
    line("Ask", "ask", input(quote.ask)),
    line("Tolerance", "tolerance", input(quote.tolerance, "percent")),
    ["Signal", output("RV.TRADE_SIGNAL({price.0},{bid},{ask},{tolerance})")],
    ["Implied at the mid", output(implied, "percent")],
  ];
}

/** Only for one option: among several, which leg's volatility serves would change with the inputs. */
function rangeRows({ legs, dividends, levels: { low, high } = {} }: Model): Row[] {
  if (legs.filter(isOption).length !== 1) return [];
  const [vol, years] = ["vol", "years"].map((id) => `{${id}.${legs.findIndex(isOption)}}`);
  const level = (given: number | undefined, share: number) =>
    given === undefined ? output(`{spot}*${share}`, "price") : input(given, "price");
  const due = dividends.map((_, at) => `IF({wait.${at}}>0,IF({wait.${at}}>${years},0,{amount.${at}}),0)`);
  const paidOut = due.length > 0 ? `-(${due.join("+")})/{spot}/${years}` : "";
  const motion = `{drift},${vol},${years}`;
  return [
    [],
    line("Lower level", "low", level(low, 1 - LEVEL_DISTANCE)),
    line("Upper level", "high", level(high, 1 + LEVEL_DISTANCE)),
    line("Log drift", "drift", output(`{rate}-{yield}${paidOut}-${vol}*${vol}/2`, "percent")),
    ["Expected range", output(`{spot}*RV.EXPECTED_RANGE(${motion})`, "money")],
    ["No-touch odds", output(`RV.NO_TOUCH(LN({high}/{spot}),LN({low}/{spot}),${motion})`, "percent")],
  ];
}

export function pricerBlock(request: PositionRequest, { spot, smile, rangeOf }: Surroundings): Block {
  const model = {
    ...request,
    settings: withDefaults(POSITION_SETTINGS, request.settings),
    spot,
    smile,
    rangeOf,
  };
  const parts = [marketRows, dividendRows, chainRows, legRows, positionRows, quoteRows, rangeRows, shockRows];
  const prices = request.legs.some(usesPrices) ? [rangeOf("prices")] : [];
  const rows = [...prices.map(lastBarCells), ...parts.flatMap((part) => part(model))];
  return { name: "Pricer", rows, reads: smile ? [...prices, rangeOf("quotes")] : prices };
}
