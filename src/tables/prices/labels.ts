import type { Match } from "../cells/find-header";
import { showColumn, wordsOf } from "../cells/labels";
import type { Layout } from "../cells/layout";
import {
  ADJUSTED_WORDS,
  CLOSE_NOTES,
  NOT_A_PRICE,
  NOT_CLOSES,
  PRICE_FILLER,
  PRICE_WORDS,
} from "../cells/vocabulary";
import { KINDS } from "../cells/wrong-table";

export const OHLC = ["open", "high", "low", "close"] as const;
export type PriceRole = (typeof OHLC)[number];

/** The columns of the open, high, low and close. In a table of closes alone, the close stands for all four. */
export function priceColumns({ columns }: Layout): number[] {
  return OHLC.map((role) => columns[role] ?? columns.close);
}

/** One way to read a label: as a price, with the words that are left over, such as a ticker. */
interface Candidate {
  readonly column: number;
  readonly role: PriceRole;
  readonly rank: number;
  readonly rest: readonly string[];
}

const isAdjusted = ({ rest }: Candidate): boolean => rest.some((word) => ADJUSTED_WORDS.includes(word));
const isOwnPrice = ({ rest }: Candidate): boolean => !rest.some((word) => NOT_A_PRICE.includes(word));

/** A web page's header may run on into its tooltip, which starts by repeating it: "Close Close price adjusted…". */
function withoutTooltip(words: string[]): string[] {
  const repeat = words.findIndex((word, i) => words.indexOf(word) < i);
  return words.length > 4 && repeat > 0 ? words.slice(0, repeat) : words;
}

function candidatesIn(label: string, column: number): Candidate[] {
  // Some feeds number their columns, as in "1. open".
  const words = withoutTooltip(wordsOf(label.replace(/^\d[a-z]?\. /, "")));
  return OHLC.flatMap((role) => {
    const names: readonly string[] = PRICE_WORDS[role];
    if (words.length === 1 && words[0] === role[0]) return [{ column, role, rank: names.length, rest: [] }];
    return words.flatMap((word, at) => {
      if (!names.includes(word)) return [];
      const others = words.filter((other, i) => i !== at && !PRICE_FILLER.includes(other));
      // "Close/Last" says one thing twice, but in "LOW.Low" the repeat is a ticker.
      const rest = others.filter((other) => other === word || !names.includes(other));
      return [{ column, role, rank: names.indexOf(word) + (others.length - rest.length) / 2, rest }];
    });
  });
}

/** The columns that tie for the best name of a role. */
function bestFor(candidates: readonly Candidate[], role: PriceRole): number[] {
  const ofRole = candidates.filter((candidate) => candidate.role === role);
  const best = Math.min(...ofRole.map(({ rank }) => rank));
  return [...new Set(ofRole.filter(({ rank }) => rank === best).map(({ column }) => column))];
}

/** Groups of labels that differ only in their price word, such as AAPL.Open to AAPL.Close, and that have all four. */
function fullSets(candidates: readonly Candidate[]): Candidate[][] {
  const byRest = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const key = candidate.rest.join(" ");
    byRest.set(key, [...(byRest.get(key) ?? []), candidate]);
  }
  return [...byRest.values()].filter((set) =>
    OHLC.every((role) => set.some((member) => member.role === role)),
  );
}

/** Labels that share no pattern, such as "Open", "Day High" and "Close (USD)": the plainest of each role. */
function looseSet(candidates: readonly Candidate[], labels: readonly string[]): Candidate[] {
  const isBarePrice = (candidate: Candidate): boolean =>
    PRICE_FILLER.includes(PRICE_WORDS[candidate.role][Math.floor(candidate.rank)]);
  // Capitals among small letters are a ticker or a currency.
  const isCode = (word: string, label: string): boolean =>
    /[a-z]/.test(label) && label.includes(word.toUpperCase());
  const isHarmless = (word: string, column: number): boolean =>
    CLOSE_NOTES.includes(word) ||
    isCode(word, labels[column]) ||
    /^\d+$/.test(word) ||
    candidates.some(({ role, rest }) => role !== "close" && rest.includes(word));
  const isQuoteSide = ({ rest }: Candidate): boolean => rest.includes("bid") || rest.includes("ask");
  return candidates
    .filter((candidate) => isOwnPrice(candidate) && !isAdjusted(candidate) && !isQuoteSide(candidate))
    .filter(
      (candidate) =>
        candidate.rest.length <= 2 &&
        (candidate.role !== "close" || candidate.rest.every((word) => isHarmless(word, candidate.column))),
    )
    .filter((candidate) => !isBarePrice(candidate) || candidate.rest.length === 0)
    .map((candidate) => ({ ...candidate, rank: candidate.rank + candidate.rest.length / 4 }));
}

function adjustedClose(
  labels: readonly string[],
  candidates: readonly Candidate[],
  close: number,
): number | undefined {
  const closes = candidates.filter(
    (candidate) => isAdjusted(candidate) && isOwnPrice(candidate) && candidate.column !== close,
  );
  const named = bestFor(closes, "close")[0];
  // R's quantmod calls it "AAPL.Adjusted".
  const column = named ?? labels.findIndex((label) => wordsOf(label).at(-1) === "adjusted");
  return column >= 0 ? column : undefined;
}

const severalTickers = (labels: readonly string[], [a, b]: number[]): string =>
  `${showColumn(labels, a)} (column ${a + 1}) and ${showColumn(labels, b)} (column ${b + 1}) name the same price, as if for several tickers. Select one ticker's columns.`;

/** The price columns among a row's labels. Undefined if it names fewer than two. */
export function matchPrices(labels: readonly string[]): Match | undefined {
  const candidates = labels.flatMap(candidatesIn);
  const sets = fullSets(candidates);
  const unadjusted = sets.filter(([member]) => !isAdjusted(member) && isOwnPrice(member));
  const loose = looseSet(candidates, labels);
  const hasEveryRole = OHLC.every((role) => bestFor(loose, role).length > 0);
  // Prices that are all adjusted alike serve when there are no others, and a ticker may be a word such as PRE.
  const fallback = sets.find(
    ([member]) => !member.rest.some((word) => /^(?:prev|prior|ch|%|p(?:ct|er))/.test(word)),
  );
  const chosen = unadjusted.length > 0 ? unadjusted.flat() : hasEveryRole || !fallback ? loose : fallback;

  const found = OHLC.map((role) => bestFor(chosen, role));
  const columns: Record<string, number> = {};
  OHLC.forEach((role, i) => found[i].length > 0 && (columns[role] = found[i][0]));
  if (new Set(Object.values(columns)).size < 2) return undefined;

  const missing = OHLC.filter((role) => !(role in columns));
  if (missing.length > 0) {
    const note = missing.includes("close") ? " An adjusted or previous close is not the close." : "";
    return {
      columns,
      problem: `the header has no ${missing.join(" or ")} column. ${KINDS.prices.needs}${note}`,
    };
  }
  const tie =
    unadjusted.length > 1
      ? unadjusted.map((set) => bestFor(set, "open")[0])
      : found.find((tied) => tied.length > 1);
  if (tie) return { columns, problem: severalTickers(labels, tie) };
  if (new Set(Object.values(columns)).size < OHLC.length) return undefined;
  const adjusted = adjustedClose(labels, candidates, columns.close);
  return { columns: adjusted === undefined ? columns : { ...columns, adjusted } };
}

/** The close among labels that name no other price. An adjusted one serves if there is no other. */
export function matchCloses(labels: readonly string[]): Match | undefined {
  // With no open, high and low beside them, these are as likely to be tickers.
  const candidates = labels
    .flatMap(candidatesIn)
    .filter(({ column }) => !/^(?:c|cls)$/i.test(labels[column]));
  const plain = bestFor(looseSet(candidates, labels), "close");
  const adjusted = adjustedClose(labels, candidates, plain[0]);
  const found =
    plain.length > 0
      ? plain
      : bestFor(
          candidates.filter((one) => isAdjusted(one) && isOwnPrice(one)),
          "close",
        );
  const close = found[0] ?? adjusted;
  if (close === undefined) return undefined;
  return {
    columns: plain.length > 0 && adjusted !== undefined ? { close, adjusted } : { close },
    problem: found.length > 1 ? severalTickers(labels, found) : undefined,
  };
}

export function namesAdjusted(label?: string): boolean {
  const words = label ? wordsOf(label) : [];
  return words.some((word, i) => ADJUSTED_WORDS.includes(word) && !/^no[nt]$/.test(words[i - 1]));
}

/** Whether a label such as SP500 or Value, beside dates alone, could stand over closes. */
export function mayNameCloses(label: string): boolean {
  return (
    candidatesIn(label, 0).every(({ role }) => role === "close") &&
    !wordsOf(label).some((word) => NOT_A_PRICE.includes(word) || NOT_CLOSES.test(word))
  );
}
