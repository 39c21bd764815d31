// The rules for reals. Few identities hold for all of them: `x + 0.0` is not `x` if that is -0.0.

import type { Arithmetic, Comparison } from "../../ir/operations.js";
import { beforeBoxing, constant } from "../values.js";
import { type Rule, rule } from "./rule.js";

const ARITHMETIC: Partial<Record<Arithmetic, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  quotient: (a, b) => a / b,
};

const COMPARISONS: Readonly<Record<Comparison, (a: number, b: number) => boolean>> = {
  less: (a, b) => a < b,
  lessOrEqual: (a, b) => a <= b,
  greater: (a, b) => a > b,
  greaterOrEqual: (a, b) => a >= b,
  equal: (a, b) => a === b,
  notEqual: (a, b) => a !== b,
};

function ofConstant(kind: "negate" | "roundToSingle" | "isNaN", calculate: (x: number) => number | boolean): Rule {
  return rule(`${kind} of a real`, [kind], ({ operands: [{ constant: x }] }) =>
    typeof x === "number" ? constant(calculate(x)) : undefined,
  );
}

export const REAL_RULES: readonly Rule[] = [
  rule("arithmetic on two reals", ["real"], ({ operation, operands: [{ constant: a }, { constant: b }] }) => {
    const result = typeof a === "number" && typeof b === "number" ? ARITHMETIC[operation.operator]?.(a, b) : undefined;
    // A NaN is not folded. JavaScript may give it any bits, and under NaN boxing most of those mean other values.
    return result === undefined || Number.isNaN(result) ? undefined : constant(result);
  }),
  rule("a comparison of two reals", ["compare"], ({ operation, operands: [{ constant: a }, { constant: b }] }) =>
    typeof a === "number" && typeof b === "number" ? constant(COMPARISONS[operation.operator](a, b)) : undefined,
  ),
  ofConstant("negate", (x) => -x),
  ofConstant("roundToSingle", Math.fround),
  ofConstant("isNaN", Number.isNaN),
  rule("toReal of an integer", ["toReal"], ({ operands: [{ constant: x }] }) =>
    typeof x === "bigint" ? constant(Number(x)) : undefined,
  ),
  rule("the box of a real is that real", ["asReal", "numberToReal"], ({ operands: [operand] }) => {
    if (typeof operand.constant === "number") return constant(operand.constant);
    const unboxed = beforeBoxing(operand);
    return unboxed.holding === "real" ? unboxed : undefined;
  }),
];
