import type { Source } from "./workbook";

const EVERY_SOURCE = ["sheet", "address", "reference", "label"];
const OWN_FIELDS = new Map<unknown, string[]>([
  ["selection", ["picked"]],
  ["sheet", []],
  ["table", ["table"]],
]);

/** Whether a value loaded from the workbook has the shape of a source. */
export function isSource(value: unknown): value is Source {
  if (typeof value !== "object" || value === null) return false;
  const fields = value as Record<string, unknown>;
  const own = OWN_FIELDS.get(fields.kind);
  return own !== undefined && [...EVERY_SOURCE, ...own].every((name) => typeof fields[name] === "string");
}
