import { serialOf } from "../../core/calendar";
import { unmarked } from "../../core/market/expiry";
import type { OptionType } from "../../core/options/option";
import { monthOf } from "../cells/month-names";
import { LONGEST_VALUE } from "../cells/number-text";

export interface OptionSymbol {
  /** The symbol, without any description or exchange. */
  readonly name: string;
  readonly root: string;
  readonly expiry: number;
  readonly type: OptionType;
  readonly strike: number;
  /** Whether `strike` could as well be in thousandths. */
  readonly mayBeThousandths: boolean;
  /** Whether it marks one exchange's quote, and not the best of them all. */
  readonly isOneExchange: boolean;
}

const ROOT = "(?<root>[A-Z][A-Z0-9.]{0,5}?)";
const YYMMDD = String.raw`(?<year>\d\d)(?<month>\d\d)(?<day>\d\d)`;
const US_DATE = String.raw`(?<month>\d\d?)/(?<day>\d\d?)/(?:20)?(?<year>\d\d)`;
const TYPE = "(?<type>[CP])";
const STRIKE = String.raw`(?<strike>\d{1,5}(?:\.\d{1,3})?)`;
const COIN = "(?<root>[A-Z][A-Z0-9_]{1,11})(?:-USD[CT]?)?";
/** Deribit writes a decimal point as d. */
const COIN_TERMS = String.raw`(?<strike>\d{1,7}(?:[.d]\d{1,6})?)-${TYPE}(?:-USD[CT])?`;

const FORMS = [
  // The OCC's: SPXW180131C01200000. Vendors put "O:", "." or "-" before it.
  String.raw`(?:O:|[.-])?(?<root>\d?[A-Z][A-Z0-9./-]{0,5}?) {0,5}${YYMMDD}${TYPE}(?<thousandths>\d{8})`,
  // Brokers': .SPY240216C482.5, and SPY 240216C482.5
  `[.-]?${ROOT}(?<space> )?${YYMMDD}${TYPE}${STRIKE}`,
  // OptionMetrics': SPX 190215C2950000
  String.raw`${ROOT} ${YYMMDD}${TYPE}(?<thousandths>\d{6,7})`,
  // Cboe's until 2019: 18 Dec 2500.00 (SPX1821L2500-E), where A to L are the months of calls, and M to X of puts.
  String.raw`(?:\d\d [A-Z]{3} [\d.]+ )?\(?(?<name>${ROOT}(?<year>\d\d)(?<day>\d\d)(?<letter>[A-X])${STRIKE})(?<exchange>-\w\w?)?\)`,
  // Deribit's and Bybit's: BTC-27JUN25-90000-C
  String.raw`${COIN}-(?<day>\d\d?)(?<month>[A-Z]{3})(?<year>\d\d)-${COIN_TERMS}`,
  // OKX's and Binance's: BTC-USD-250627-90000-C
  `${COIN}-${YYMMDD}-${COIN_TERMS}`,
  // Barchart's: SPY|20240216|482.50C
  String.raw`\$?${ROOT}\|20${YYMMDD}\|${STRIKE}W?${TYPE}`,
  // Bloomberg's: SPY US 02/16/24 C482.5 Equity
  `${ROOT}(?: [A-Z]{2})? ${US_DATE} ${TYPE}${STRIKE}(?: Equity| Index)?`,
  // Schwab's: SPY 02/16/2024 482.50 C
  `${ROOT} ${US_DATE} ${STRIKE} ${TYPE}`,
].map((form) => new RegExp(`^${form}$`, "i"));

function partsOf(text: string): Record<string, string | undefined> | undefined {
  if (text.length > LONGEST_VALUE) return undefined;
  for (const form of FORMS) {
    const match = form.exec(text);
    if (match) return match.groups;
  }
  return undefined;
}

/** The contract that a symbol names, if it is one. */
export function parseSymbol(text: string): OptionSymbol | undefined {
  const parts = partsOf(text);
  if (!parts) return undefined;
  const { name = text, root = "", year, month = "", day, letter, type, strike = "", thousandths } = parts;
  const code = letter ? letter.toUpperCase().charCodeAt(0) - "A".charCodeAt(0) : undefined;
  const monthNumber = code === undefined ? Number(month) || monthOf(month) : (code % 12) + 1;
  const expiry = serialOf(2000 + Number(year), monthNumber, Number(day));
  if (Number.isNaN(expiry)) return undefined;
  return {
    name,
    root: root.toUpperCase(),
    expiry,
    type: (code === undefined ? type?.toUpperCase() === "C" : code < 12) ? "call" : "put",
    strike: thousandths ? Number(thousandths) / 1000 : Number(strike.replace(/d/i, ".")),
    mayBeThousandths: parts.space !== undefined,
    isOneExchange: parts.exchange !== undefined,
  };
}

/** A ticker without the mark of an index, or the start of a contract's name in a form that we cannot read. */
export function underlyingOf(name: string): string {
  const plain = unmarked(name.slice(0, LONGEST_VALUE));
  return (/\d\D+\d/.test(plain) && /^\p{L}+|^\d+/u.exec(plain)?.[0]) || plain;
}
