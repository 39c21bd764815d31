// The rules for integers. A rule must fail on overflow just when the instruction that it replaces would.

import { calculate } from "../../../runtime/host/bigints.js";
import { INT32, INT64, includes, isEmpty, satisfying, within } from "../../analysis/types/ranges.js";
import { ARITHMETIC, type Arithmetic, COMPARISONS, type Comparison, divides } from "../../ir/operations.js";
import { isIntegerArithmetic, mayOverflow } from "../integers.js";
import type { Value } from "../nodes.js";
import { constant, FALSE, integerOf, isSame } from "../values.js";
import { type Rule, rule } from "./rule.js";

const BOTH = ["integer", "checkedInteger"] as const;

/** The operands from which this operator gave a value, if it did so exactly: with a check, or with no need of one. */
function exactOperands(operator: Arithmetic, { source }: Value): readonly [Value, Value] | undefined {
  if (!isIntegerArithmetic(source) || source.operation.operator !== operator) return undefined;
  return source.kind === "checkedInteger" || !mayOverflow(operator, ...source.operands) ? source.operands : undefined;
}

/** `x operator neutral = x`, or with `side` 0, `neutral operator x = x`. */
function identity(name: string, operator: Arithmetic, side: 0 | 1, neutral: bigint): Rule {
  return rule(name, BOTH, ({ operation, operands }) =>
    operation.operator === operator && operands[side].constant === neutral ? operands[1 - side] : undefined,
  );
}

/**
 * Rewrites `a / b * b` as `a - a mod b`. Programs write a remainder as `a - a / b * b`. This rule turns that into
 * `a - (a - a mod b)`, which the rule "a - (a - b) = b" then reduces to `a mod b`.
 */
function roundingDown(name: string, quotientSide: 0 | 1): Rule {
  return rule(name, BOTH, ({ kind, operation, operands: [left, right] }, builder) => {
    const [quotient, factor] = quotientSide === 0 ? [left, right] : [right, left];
    const [a, b] = (operation.operator === "multiply" && exactOperands("divide", quotient)) || [];
    if (!a || !b || !isSame(b, factor)) return undefined;
    return builder.integer("subtract", a, builder.integer("modulo", a, b, false), kind === "checkedInteger");
  });
}

export const INTEGER_RULES: readonly Rule[] = [
  rule("arithmetic on two integers", BOTH, ({ operation: { operator }, operands: [left, right] }) => {
    const [a, b] = [integerOf(left), integerOf(right)];
    if (a === undefined || b === undefined || (b === 0n && divides(operator))) return undefined;
    const exact = calculate(ARITHMETIC[operator], a, b);
    return includes(INT64, exact) ? constant(exact) : undefined;
  }),
  identity("x + 0 = x", "add", 1, 0n),
  identity("0 + x = x", "add", 0, 0n),
  identity("x - 0 = x", "subtract", 1, 0n),
  identity("x * 1 = x", "multiply", 1, 1n),
  identity("1 * x = x", "multiply", 0, 1n),
  // `divide` rounds down, and `quotient` rounds towards zero.
  identity("x / 1 = x", "divide", 1, 1n),
  identity("x quotient 1 = x", "quotient", 1, 1n),
  roundingDown("a / b * b = a - a mod b", 0),
  roundingDown("b * (a / b) = a - a mod b", 1),
  rule("a - (a - b) = b", BOTH, ({ kind, operation, operands: [left, right] }) => {
    const { source } = right;
    if (operation.operator !== "subtract" || !isIntegerArithmetic(source) || source.operation.operator !== "subtract")
      return undefined;
    // Two subtractions that wrap round cancel out. A checked one would fail after one that has wrapped.
    const cancels = kind === "integer" || exactOperands("subtract", right) !== undefined;
    return cancels && isSame(source.operands[0], left) ? source.operands[1] : undefined;
  }),
  rule("ranges rule out an overflow", ["overflows"], ({ operation, operands }) =>
    mayOverflow(operation.operator, ...operands) ? undefined : FALSE,
  ),
  rule("ranges decide a comparison", ["compare"], ({ operation: { operator }, operands: [left, right] }) => {
    if (left.holding !== "int") return undefined;
    const canHold = (comparison: Comparison): boolean =>
      !isEmpty(satisfying(comparison, left.type.range, right.type.range));
    return canHold(operator) && canHold(COMPARISONS[operator]) ? undefined : constant(canHold(operator));
  }),
  rule("an integer of 32 bits does not wrap", ["wrapTo32"], ({ operands: [operand] }) =>
    within(operand.type.range, INT32) ? operand : undefined,
  ),
];
