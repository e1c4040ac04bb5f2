import { serialOfTimestamp, showDate, thirdFriday, tradingDayBefore } from "../../core/calendar";
import { badInput, show } from "../../core/errors";
import { endsOf, hasSundayExpiry } from "../../core/market/expiry";
import type { Contract } from "../../core/market/market";
import type { Layout } from "../cells/layout";
import { checkContractCount, type ContractBook } from "./contracts";

/** Whether it settles in the morning is a fact about a contract that one file may give and another leave out. */
const rootIn = (series: string): string => series.replace(/\n[AP]M$/, "");

/** The one day for all those on which vendors date a month's expiry. */
function dayOf(expiry: number): number {
  const [day, friday] = [Math.floor(expiry), thirdFriday(expiry)];
  return day === friday || day === friday + 1 ? tradingDayBefore(friday + 1) : day;
}

/**
 * The contracts of all the parts. Files name one contract in different ways: with or without a root, on Friday or on
 * Saturday, with or without its time. Taken as two, it would be traded twice.
 */
export class ContractUnion {
  private all: Contract[] = [];
  /** For each contract: its series, whether its file named that by a symbol or root, and the last part that had it. */
  private series: string[] = [];
  private isNamed: boolean[] = [];
  private lastPart: number[] = [];
  private partCount = 0;
  private tradesAtWeekends = false;
  /** The latest contract of each expiry and strike, which is negative for a put, and each one's predecessor. */
  private readonly latest = new Map<number, Map<number, number>>();
  private readonly previous: number[] = [];
  /** By root and expiry: the earlier way of writing that expiry, which another file has. */
  private readonly redated = new Map<string, number>();

  /** Those that only one file has are redated too, or one day's chain would fall into two expiries. */
  get contracts(): Contract[] {
    if (this.redated.size === 0) return this.all;
    return this.all.map((contract, index) => {
      const expiry = this.redated.get(`${rootIn(this.series[index])} ${contract.expiry}`);
      return expiry ? { ...contract, expiry } : contract;
    });
  }

  /** Turns `indices` from the book's own into those of `contracts`. */
  add({ contracts, seriesKeys }: ContractBook, { columns }: Layout, indices: Int32Array): void {
    const isNamed = "symbol" in columns || "root" in columns;
    this.tradesAtWeekends ||= hasSundayExpiry(contracts);
    if (this.partCount++ === 0) {
      [this.all, this.series] = [contracts, seriesKeys];
      [this.isNamed, this.lastPart] = [this.all.map(() => isNamed), this.all.map(() => 1)];
      return;
    }
    // A lone part needs no index.
    while (this.previous.length < this.all.length) this.link(this.all[this.previous.length]);
    // Exact matches come first, so that a looser one cannot take their place.
    const shared = Int32Array.from(contracts, (contract, own) => this.exactMatch(contract, seriesKeys[own]));
    shared.forEach((exact, own) => {
      const [contract, series] = [contracts[own], seriesKeys[own]];
      let index = exact < 0 ? this.looseMatch(contract, series, isNamed) : exact;
      if (index < 0) {
        checkContractCount(this.all.length + 1);
        index = this.all.push(contract) - 1;
        [this.series[index], this.isNamed[index]] = [series, isNamed];
        this.link(contract);
      } else if (isNamed && !this.isNamed[index]) [this.all[index], this.series[index]] = [contract, series];
      this.lastPart[(shared[own] = index)] = this.partCount;
    });
    for (let i = 0; i < indices.length; i++) indices[i] = shared[indices[i]];
  }

  private byStrike(expiry: number): Map<number, number> {
    let found = this.latest.get(expiry);
    if (found) return found;
    const day = dayOf(expiry);
    found = this.latest.get(day) ?? new Map();
    this.latest.set(day, found).set(expiry, found);
    return found;
  }

  private link({ expiry, strike, type }: Contract): void {
    const [byStrike, key] = [this.byStrike(expiry), type === "call" ? strike : -strike];
    byStrike.set(key, this.previous.push(byStrike.get(key) ?? -1) - 1);
  }

  /** The latest contract of this type and strike that expires on the same day, or -1. */
  private latestLike({ expiry, strike, type }: Contract): number {
    return this.byStrike(expiry).get(type === "call" ? strike : -strike) ?? -1;
  }

  private exactMatch(contract: Contract, series: string): number {
    let index = this.latestLike(contract);
    while (
      index >= 0 &&
      !(this.series[index] === series && Object.is(this.all[index].expiry, contract.expiry))
    )
      index = this.previous[index];
    if (index >= 0) this.lastPart[index] = this.partCount;
    return index;
  }

  /** The contract of the same root and end, or else the one whose root this file, or its own, does not name. Or -1. */
  private looseMatch(contract: Contract, series: string, isNamed: boolean): number {
    const { strike, type, expiry } = contract;
    const root = rootIn(series);
    const endOf = (one: Contract): number => endsOf([one], { tradesAtWeekends: this.tradesAtWeekends })[0];
    const found: number[] = [];
    for (let index = this.latestLike(contract); index >= 0; index = this.previous[index]) {
      const [other, otherRoot] = [this.all[index], rootIn(this.series[index])];
      const isOwn = this.lastPart[index] === this.partCount;
      if (root === otherRoot && !isOwn && endOf(contract) === endOf(other)) {
        const [earlier, later] = [Math.min(expiry, other.expiry), Math.max(expiry, other.expiry)];
        if (earlier < later) this.redated.set(`${root} ${later}`, earlier);
        return index;
      }
      const isVague =
        isNamed !== this.isNamed[index] ||
        ((root === "") !== (otherRoot === "") && !(root + otherRoot).includes("\n"));
      if (!isVague || (isOwn && !isNamed)) continue;
      // With no root, a file cannot show that a monthly ends in the morning.
      const endsAlike = (): boolean =>
        endOf(contract) === endOf(other) ||
        endOf({ ...contract, root: "" }) === endOf({ ...other, root: "" });
      if (Object.is(expiry, other.expiry) || endsAlike()) found.push(index);
    }
    if (found.length === 0) return -1;
    if (found.length === 1 && this.lastPart[found[0]] !== this.partCount) return found[0];
    throw badInput(
      `The ${show(strike)} ${type} of ${showDate(serialOfTimestamp(expiry))} has several roots, and some files do not say which they quote. Give every file a Root or Symbol column.`,
    );
  }
}
