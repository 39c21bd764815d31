// The operator symbols that mean the same wherever they appear.

import type { Operator } from "../ir/operations.js";

const COMMON: Readonly<Record<string, Operator>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "%": "modulo",
  "<": "less",
  "<=": "lessOrEqual",
  ">": "greater",
  ">=": "greaterOrEqual",
  "==": "equal",
  "!=": "notEqual",
};

export const ORDERINGS = ["<", "<=", ">", ">="];
export const COMPARISONS = [...ORDERINGS, "==", "!="];

/** `own` has the symbols whose meaning is the language's own. */
export function operatorOf(symbol: string, own: Readonly<Record<string, Operator>>): Operator {
  const operator = own[symbol] ?? COMMON[symbol];
  if (operator === undefined) throw new Error(`the parser accepted '${symbol}', which has no operator`);
  return operator;
}
