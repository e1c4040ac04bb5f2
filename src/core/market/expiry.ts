import {
  CLOSE_OF_DAY,
  OPEN_OF_DAY,
  SUNDAY,
  thirdFriday,
  timeOn,
  timestampOf,
  tradingDayBefore,
  weekdayOf,
} from "../calendar";
import { badInput } from "../errors";
import type { Contract } from "./market";

// When a contract really ends, which is not always what its Expiry cell says.

/** The monthly options of these roots settle on the opening prices. Their weeklies have other roots. */
export const MORNING_ROOTS = ["SPX", "NDX", "RUT", "DJX"];
/** New York's open on Chicago's clock, which Cboe uses. */
const OPEN_IN_CHICAGO = OPEN_OF_DAY - 1 / 24;

/** Without the marks that vendors put around an index, as in ^SPX and $SPX.X. */
export const unmarked = (ticker: string): string => ticker.replace(/^[$^._-]+|\.XO?$/g, "");

/** "" if there is none. */
export function rootOf({ root, name }: Contract): string {
  return unmarked(root ?? name.toUpperCase().replace(/^O:| *\d{6}[CP][\d.]+$/g, ""));
}

/** The contracts, with the `expiry` setting in those that have none. */
export function withExpiry(contracts: readonly Contract[], expiry: number | undefined): readonly Contract[] {
  const lacksExpiry = (contract: Contract): boolean => Number.isNaN(contract.expiry);
  if (!contracts.some(lacksExpiry)) return contracts;
  if (expiry === undefined)
    throw badInput("The quotes have no expiry. Add an Expiry column, or give it in the expiry setting.");
  if (contracts.some((contract) => Math.floor(contract.expiry) === Math.floor(expiry)))
    throw badInput(
      "Some quotes take their expiry from the setting, and others state the same one, so a contract could count twice. Give every file an Expiry column.",
    );
  return contracts.map((contract) =>
    lacksExpiry(contract) ? { ...contract, expiry: timestampOf(expiry) } : contract,
  );
}

export function hasSundayExpiry(contracts: readonly Contract[]): boolean {
  return contracts.some(({ expiry }) => weekdayOf(expiry) === SUNDAY);
}

/** Whether a contract that ends then settles on the day's opening price. */
export function endsAtOpen(end: number): boolean {
  return end >= timeOn(end, OPEN_IN_CHICAGO) && end <= timeOn(end, OPEN_OF_DAY);
}

export interface ExpiryRules {
  readonly expiryTime?: number;
  readonly tradesAtWeekends: boolean;
}

/** The timestamp at which each contract ends. */
export function endsOf(
  contracts: readonly Contract[],
  { expiryTime, tradesAtWeekends }: ExpiryRules,
): Float64Array {
  let listed: Set<string> | undefined;
  const listing = (contract: Contract, day: number): string => `${rootOf(contract)} ${day}`;
  const isListedOn = (contract: Contract, day: number): boolean =>
    (listed ??= new Set(contracts.map((each) => listing(each, Math.floor(each.expiry))))).has(
      listing(contract, day),
    );
  const months = new Map<number, { friday: number; monthly: number }>();

  function endOf(contract: Contract): number {
    const { expiry, settlesAtOpen } = contract;
    const quoted = Math.floor(expiry);
    if (!months.has(quoted)) {
      const friday = thirdFriday(quoted);
      months.set(quoted, { friday, monthly: tradingDayBefore(friday + 1) });
    }
    const { friday, monthly } = months.get(quoted)!;
    const isSaturdayDated = quoted === friday + 1 && !tradesAtWeekends && !isListedOn(contract, friday);
    if (!isSaturdayDated && expiry !== timestampOf(quoted)) return expiry;

    const isMonthly = isSaturdayDated || quoted === friday || quoted === monthly;
    const isMorning = settlesAtOpen ?? (isMonthly && MORNING_ROOTS.includes(rootOf(contract)));
    const day = isSaturdayDated || (isMorning && isMonthly) ? monthly : quoted;
    return timeOn(day, expiryTime ?? (isMorning ? OPEN_OF_DAY : CLOSE_OF_DAY));
  }
  return new Float64Array(contracts.length).map((_, index) => endOf(contracts[index]));
}
