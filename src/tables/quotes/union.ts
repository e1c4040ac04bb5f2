import {
  isWeekend,
  serialOfTimestamp,
  showDate,
  thirdFriday,
  timestampOf,
  tradingDayBefore,
} from "../../core/calendar";
import { badInput } from "../../core/errors";
import { endsAtOpen, hasSundayExpiry, MORNING_ROOTS } from "../../core/market/expiry";
import type { Contract } from "../../core/market/market";
import { spanOf } from "../../core/market/timeline";
import type { Layout } from "../cells/layout";
import { checkContractCount, checkGroupCount, signedStrike, type ContractBook } from "./contracts";
import type { QuoteBatch } from "./part";

/** Far more than one underlying has on a day, even where each contract has a name of its own. */
const MOST_LISTINGS_A_DAY = 10_000;

/** The calls and puts of one series and expiry, as some of the files write them. */
interface Listing extends Pick<Contract, "expiry" | "root" | "settlesAtOpen"> {
  readonly series: string;
  /** Its root, ticker or number, or "". */
  readonly label: string;
  /** Whether a symbol or a Root column gave the label. A ticker may stand for any of its roots. */
  isNamed: boolean;
  readonly parts: number[];
  /** Of contracts, by strike, which is negative for a put. */
  readonly indices: Map<number, number>;
}

type PartContracts = Pick<ContractBook, "contracts" | "seriesKeys"> & { readonly isNamed: boolean };

const dayOf = ({ expiry }: Listing): number => Math.floor(expiry);
const isTimed = (listing: Listing): boolean => listing.expiry !== timestampOf(dayOf(listing));

/** The one day for all those on which vendors date a month's expiry. */
function lastTradingDay(listing: Listing): number {
  const [day, friday] = [dayOf(listing), thirdFriday(listing.expiry)];
  return day === friday || day === friday + 1 ? tradingDayBefore(friday + 1) : day;
}

/** Undefined where its files do not show. */
function isMorning(listing: Listing): boolean | undefined {
  const { expiry, root = "", settlesAtOpen, isNamed } = listing;
  if (settlesAtOpen !== undefined || !expiry) return settlesAtOpen;
  const friday = thirdFriday(expiry);
  if (dayOf(listing) === friday + 1) return MORNING_ROOTS.includes(root) || undefined;
  if (isTimed(listing)) return endsAtOpen(expiry);
  const index = isNamed && MORNING_ROOTS.find((each) => root.startsWith(each));
  return index ? index === root && lastTradingDay(listing) === tradingDayBefore(friday + 1) : undefined;
}

/** Of two listings with one last trading day. `isOpenOn` says whether the market trades on a day that New York does not. */
function mayBeOne(a: Listing, b: Listing, isOpenOn: (day: number) => boolean): boolean {
  if (a === b) return true;
  if (a.label !== b.label && a.label && b.label && a.isNamed === b.isNamed) return false;
  const mornings = [isMorning(a), isMorning(b)];
  if (mornings.includes(true) && mornings.includes(false)) return false;
  if (!Object.is(dayOf(a), dayOf(b))) {
    if (isOpenOn(Math.max(dayOf(a), dayOf(b)))) return false;
  } else if (a.expiry && a.expiry !== b.expiry && isTimed(a) && isTimed(b) && !mornings[0]) return false;
  // A file that has both tells them apart.
  return !a.parts.some((part) => b.parts.includes(part));
}

/** The listings of one day, in sets that are each one expiry of one root. */
function matched(listings: readonly Listing[], isOpenOn: (day: number) => boolean): Listing[][] {
  checkGroupCount(listings.length, "roots that expire on one day", MOST_LISTINGS_A_DAY);
  return listings.flatMap((listing) => {
    const alike = listings.filter((other) => mayBeOne(listing, other, isOpenOn));
    if (alike.some((a) => alike.some((b) => !mayBeOne(a, b, isOpenOn)))) {
      const expiry = listing.expiry ? ` of ${showDate(serialOfTimestamp(listing.expiry))}` : "";
      throw badInput(
        `The expiry${expiry} has several roots, and some files do not say which they quote. Give every file a Root or Symbol column.`,
      );
    }
    return alike.length > 1 && alike[0] === listing ? [alike] : [];
  });
}

/**
 * The contracts of all the parts. Files name one contract in different ways: with or without a root, on Friday or on
 * Saturday, with or without its time. Taken as two, it would be traded twice. They are matched once all have been
 * read, so that the order of the files cannot matter, and a whole expiry at a time, so that no day's chain is split.
 */
export class ContractUnion {
  private contracts: Contract[] = [];
  private readonly listings: Listing[] = [];
  private readonly bySeries = new Map<string, Map<number, Listing>>();
  private partCount = 0;
  /** A lone part needs no listings, so it waits for a second. */
  private first?: PartContracts;

  /** Turns `indices` from the book's own into the union's. */
  add({ contracts, seriesKeys }: ContractBook, { columns }: Layout, indices: Int32Array): void {
    const part = { contracts, seriesKeys, isNamed: "symbol" in columns || "root" in columns };
    if (this.partCount === 0 && !this.first) return void (this.first = part);
    if (this.first) this.list(this.first);
    this.first = undefined;
    const shared = this.list(part);
    for (let i = 0; i < indices.length; i++) indices[i] = shared[indices[i]];
  }

  /** The distinct contracts. The quotes' indices are turned into theirs. */
  finish({ contract: indices, moment }: Pick<QuoteBatch, "contract" | "moment">): Contract[] {
    if (this.first) return this.first.contracts;
    const byDay = new Map<number, Listing[]>();
    for (const listing of this.listings) {
      const day = lastTradingDay(listing);
      if (!byDay.get(day)?.push(listing)) byDay.set(day, [listing]);
    }
    const isOpenOn = openDaysOf(this.contracts, moment);
    const sets = [...byDay.values()].flatMap((listings) => matched(listings, isOpenOn));
    if (sets.length === 0) return this.contracts;

    const kept = Int32Array.from(this.contracts.keys());
    for (const set of sets) this.merge(set, kept);
    const places = new Int32Array(kept.length);
    const distinct: Contract[] = [];
    this.contracts.forEach((contract, index) => {
      if (kept[index] === index) places[index] = distinct.push(contract) - 1;
    });
    for (let i = 0; i < indices.length; i++) indices[i] = places[kept[indices[i]]];
    return distinct;
  }

  private list({ contracts, seriesKeys, isNamed }: PartContracts): Int32Array {
    const part = this.partCount++;
    let listing: Listing | undefined;
    return new Int32Array(contracts.length).map((_, own) => {
      const [contract, series] = [contracts[own], seriesKeys[own]];
      if (listing?.series !== series || listing.expiry !== contract.expiry) {
        listing = this.listingOf(contract, series);
        listing.isNamed ||= isNamed && listing.label !== "";
        if (listing.parts.at(-1) !== part) listing.parts.push(part);
      }
      const key = signedStrike(contract.type, contract.strike);
      let index = listing.indices.get(key);
      if (index === undefined) {
        checkContractCount(this.contracts.length + 1);
        listing.indices.set(key, (index = this.contracts.push(contract) - 1));
      } else if (isNamed && !this.contracts[index].name) this.contracts[index] = contract;
      return index;
    });
  }

  private listingOf({ expiry, root, settlesAtOpen }: Contract, series: string): Listing {
    let byExpiry = this.bySeries.get(series);
    if (!byExpiry) this.bySeries.set(series, (byExpiry = new Map()));
    let listing = byExpiry.get(expiry);
    if (!listing) {
      const [label] = series.split("\n");
      listing = { expiry, root, settlesAtOpen, series, label, isNamed: false, parts: [], indices: new Map() };
      byExpiry.set(expiry, listing);
      checkGroupCount(this.listings.push(listing), "expiries");
    }
    return listing;
  }

  /** Each contract takes the most that any of the files says. `kept` gets the index of the one that stands for it. */
  private merge(set: Listing[], kept: Int32Array): void {
    const [{ expiry }] = set.sort(
      (a, b) => dayOf(a) - dayOf(b) || +isTimed(b) - +isTimed(a) || a.expiry - b.expiry,
    );
    const [{ root }] = set.sort((a, b) => +b.isNamed - +a.isNamed || b.label.length - a.label.length);
    const settlesAtOpen = set.find((listing) => listing.settlesAtOpen !== undefined)?.settlesAtOpen;
    const facts = settlesAtOpen === undefined ? { expiry, root } : { expiry, root, settlesAtOpen };
    const taken = new Map<number, number>();
    for (const { indices } of set) {
      for (const [key, index] of indices) {
        kept[index] = taken.get(key) ?? index;
        taken.set(key, kept[index]);
        this.contracts[index] = { ...this.contracts[index], ...facts };
      }
    }
  }
}

/** Whether the market trades on a day: on every day, if it shows any sign of weekends, and else on those with quotes. */
function openDaysOf(contracts: readonly Contract[], moment?: Float64Array): (day: number) => boolean {
  let days: Float64Array | undefined;
  let tradesAtWeekends: boolean | undefined;
  // Few histories ever ask, and the answer takes a pass over every quote.
  return (day) => {
    days ??= spanOf(moment ?? new Float64Array()).days;
    tradesAtWeekends ??= hasSundayExpiry(contracts) || days.some(isWeekend);
    return tradesAtWeekends || days.includes(day);
  };
}
