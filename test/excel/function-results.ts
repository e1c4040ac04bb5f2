import { Violation } from "./faults";
import type { Declaration } from "./function-arguments";
import type { ErrorValue, Result, Value } from "./values";

/** The call's number, whether it succeeded, its value or message, and the code of a failure. */
export type ResultRow = [number, boolean, unknown, unknown?];

/** The other codes mean that the function crashed, gave NaN or was never associated. */
const THROWN_ON_PURPOSE: Record<string, string | undefined> = {
  1: "#N/A",
  5: "#DIV/0!",
  6: "#NUM!",
  7: "#VALUE!",
  8: "#NULL!",
};

function errorValue(error: string, message: unknown): ErrorValue {
  const showsMessage = error === "#VALUE!" || error === "#N/A";
  return showsMessage && message ? { error, message: String(message) } : { error };
}

/** What the runtime sent, as cells. Anything that Excel would show as a misleading value is refused. */
export function readResult({ id, result }: Declaration, [, succeeded, sent, code]: ResultRow): Result {
  function refuse(what: string): never {
    throw new Violation(`${id} ${what}.`);
  }

  function cell(value: unknown): Value {
    if (value === null) refuse("gave null, NaN or Infinity, which Excel shows as 0");
    if (typeof value !== "object") return value as Value;
    const { valueType, code, message } = value as Record<string, unknown>;
    if (valueType !== "CustomFunctionError") refuse(`gave ${JSON.stringify(value)}, which is no cell`);
    return errorValue(String(code), message);
  }

  if (!succeeded) {
    const error = THROWN_ON_PURPOSE[String(code)];
    if (!error || sent === "Infinity")
      refuse(`failed with the runtime's code ${code} (${sent || "a crash"})`);
    return errorValue(error, sent);
  }
  const spills = result.dimensionality === "matrix";
  if (!Array.isArray(sent)) {
    const value = cell(sent);
    return spills && typeof value !== "object"
      ? refuse("is declared to give a matrix, but gave a scalar")
      : value;
  }
  if (!spills) refuse("is declared to give one cell, but gave an array");
  if (!sent.every(Array.isArray)) refuse("gave rows that are not arrays");
  if (!sent[0]?.length) refuse("gave an empty array");
  if (sent.some((row) => row.length !== sent[0].length)) refuse("gave a ragged array");
  return sent.map((row) => row.map(cell));
}
