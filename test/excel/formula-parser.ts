import { ExcelFailure } from "./faults";
import { parseRect, type Rect } from "./rect";
import type { Result, Value } from "./values";

export type Expression =
  | { kind: "constant"; value: Result }
  | { kind: "omitted" }
  | { kind: "cells"; sheet?: string; rect: Rect; spill: boolean }
  | { kind: "table"; name: string; part: string }
  | { kind: "operator"; name: string; args: Expression[] }
  | { kind: "call"; name: string; args: Expression[] };

const LOOSEST_FIRST = [/^(<>|<=|>=|[=<>])/, /^&/, /^[+-]/, /^[*/]/, /^\^/];
const CELLS =
  /^(?:(?:'((?:[^']|'')+)'|([\w.]+))!)?(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3})(#?)(?![\w(])/i;

const constant = (value: Result): Expression => ({ kind: "constant", value });
const operator = (name: string, ...args: Expression[]): Expression => ({ kind: "operator", name, args });

/** The part of Excel's grammar that an add-in has reason to write. */
export function parseFormula(formula: string): Expression {
  let rest = formula.replace(/^=/, "");

  function take(pattern: RegExp): RegExpExecArray | null {
    rest = rest.trimStart();
    const match = pattern.exec(rest);
    if (match) rest = rest.slice(match[0].length);
    return match;
  }

  function refuse(): never {
    throw new ExcelFailure("InvalidArgument", `Excel cannot read the formula ${formula} at "${rest}".`);
  }

  function closed<T>(inside: T, closer: RegExp): T {
    return take(closer) ? inside : refuse();
  }

  function list<T>(item: () => T, separator: RegExp): T[] {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  }

  function literal(): Value | undefined {
    let match;
    if ((match = take(/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i))) return Number(match[0]);
    if ((match = take(/^"((?:[^"]|"")*)"/))) return match[1].replaceAll('""', '"');
    if ((match = take(/^(TRUE|FALSE)\b/i))) return match[0].length === 4;
    if ((match = take(/^#(N\/A|[A-Z/0]+[!?])/))) return { error: match[0] };
    return undefined;
  }

  function argument(): Expression {
    return take(/^(?=[,)])/) ? { kind: "omitted" } : binary();
  }

  function primary(): Expression {
    const value = literal();
    if (value !== undefined) return constant(value);
    if (take(/^\(/)) return closed(binary(), /^\)/);
    if (take(/^\{/)) {
      const row = () => list(() => literal() ?? refuse(), /^,/);
      return constant(closed(list(row, /^;/), /^\}/));
    }
    let match;
    if ((match = take(/^([\w.]+)\(/))) {
      const args = take(/^\)/) ? [] : closed(list(argument, /^,/), /^\)/);
      return { kind: "call", name: match[1].toUpperCase(), args };
    }
    if ((match = take(/^([\w.]+)\[(#All|#Data|\[#Headers\],\[#Data\])\]/))) {
      return { kind: "table", name: match[1], part: match[2] };
    }
    if ((match = take(CELLS))) {
      const sheet = match[1]?.replaceAll("''", "'") ?? match[2];
      return { kind: "cells", sheet, rect: parseRect(match[3]), spill: match[4] === "#" };
    }
    return take(/^[A-Z_][\w.]*/i) ? constant({ error: "#NAME?" }) : refuse();
  }

  function unary(): Expression {
    if (take(/^\+/)) return unary();
    if (take(/^-/)) return operator("-", constant(0), unary());
    const operand = primary();
    return take(/^%/) ? operator("/", operand, constant(100)) : operand;
  }

  function binary(level = 0): Expression {
    if (level === LOOSEST_FIRST.length) return unary();
    let left = binary(level + 1);
    for (let sign; (sign = take(LOOSEST_FIRST[level]));) left = operator(sign[0], left, binary(level + 1));
    return left;
  }

  return closed(binary(), /^$/);
}
