import type { Task } from "../../core/task";
import { priceFindings, type Finding } from "../../tables/findings";
import type { PriceTable } from "../../tables/prices";

export const SEVERITIES = ["error", "warning", "info"] as const;
const MOST_FINDINGS = 500;

export interface Findings {
  /** The gravest first. */
  listed: Finding[];
  counts: Record<Finding["severity"], number>;
}

export function* gravestFindings(table: PriceTable, periodsPerYear?: number): Task<Findings> {
  const all = yield* priceFindings(table, periodsPerYear);
  const [error, warning, info] = SEVERITIES.map((level) => all.filter(({ severity }) => severity === level));
  return {
    listed: error.concat(warning, info).slice(0, MOST_FINDINGS),
    counts: { error: error.length, warning: warning.length, info: info.length },
  };
}
