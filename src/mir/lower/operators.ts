// Chains of binary operators. Each step tests for the pairs of kinds that its operands can have, integers first. A
// step's `accepts` has the kinds that the source language allows for its operator.

import { appendedElement } from "../../analysis/ownership.js";
import {
  BIG,
  BOOL_TYPE,
  INTEGER,
  join,
  NONE_TYPE,
  REAL_TYPE,
  restrict,
  STRING_TYPE,
} from "../../analysis/types/lattice.js";
import { operandPairs } from "../../analysis/types/operators.js";
import type { Fault } from "../../ir/faults.js";
import { ARRAY, BOOL, FUNC, INT, type Kinds, NONE, NUMBER, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { NodeOf, Step } from "../../ir/nodes.js";
import { type Arithmetic, type Comparison, isArithmetic, isComparison, shortCircuits } from "../../ir/operations.js";
import { getOrAdd } from "../../support/maps.js";
import { callRuntime } from "../calling.js";
import type { Value } from "../nodes.js";
import { constant, declare, NO_VALUE, newValue } from "../values.js";
import { regionOf } from "../walk.js";
import { lowerAppend } from "./arrays.js";
import { lowerShortCircuit } from "./conditions.js";
import { type Lowering, standInFor } from "./lowering.js";
import { compareIntegers, integerArithmetic, isZero, realArithmetic, toReal } from "./numbers.js";

/**
 * An operator is lowered as a series of cases, each named by the kinds that both operands must have. INT is two
 * integers of 64 bits, and INTEGER is two of any size. This one is two numbers, of which at least one is a real.
 */
const WITH_A_REAL = NUMBER | BIG;

/**
 * An operation with this many cases takes some hundreds of bytes, so where size matters it becomes a call
 * (`callShared`).
 */
const MANY_CASES = 3;
/**
 * The last two come from `+`: on arrays if a key would pass the highest integer, and on tuples with a name in common.
 */
const ARITHMETIC_FAULTS: readonly Fault[] = ["operands", "overflow", "zeroDivisor", "hugeKey", "repeatedName"];

function arithmetic(
  lowering: Lowering,
  step: Step,
  operator: Arithmetic,
  kinds: Kinds,
  left: Value,
  right: Value,
): Value {
  const { builder } = lowering;
  if (kinds === INT || kinds === INTEGER) return integerArithmetic(lowering, operator, left, right);
  if (kinds === WITH_A_REAL) {
    const [a, b] = [toReal(lowering, left), toReal(lowering, right)];
    if (operator === "divide" && !right.constant) builder.failIf(isZero(lowering, b), { fault: "zeroDivisor" });
    return realArithmetic(lowering, operator, a, b);
  }
  if (kinds === STRING) return callRuntime(builder, "stringJoin", [left, right], STRING_TYPE);
  // `arrayJoin` and `tupleJoin` give the value `none` if they cannot join their operands.
  const type = join(lowering.objectTypeOf(step, kinds), NONE_TYPE);
  const joined = callRuntime(builder, kinds === ARRAY ? "arrayJoin" : "tupleJoin", [left, right], type);
  return builder.guard(joined, kinds, { fault: kinds === ARRAY ? "hugeKey" : "repeatedName" }, []);
}

function comparison(lowering: Lowering, operator: Comparison, kinds: Kinds, left: Value, right: Value): Value {
  const { builder } = lowering;
  if (kinds === INT || kinds === INTEGER) return compareIntegers(lowering, left, operator, right);
  if (kinds === WITH_A_REAL) return builder.compare(toReal(lowering, left), operator, toReal(lowering, right));
  if (kinds === STRING) return builder.value({ kind: "compareStrings", operator }, [left, right], BOOL_TYPE);
  return kinds === NONE ? constant(operator === "equal") : builder.compare(left, operator, right);
}

/** Applies an operator to operands that both have one of `kinds`. */
function apply(lowering: Lowering, step: Step, kinds: Kinds, left: Value, right: Value): Value {
  const { operator } = step;
  if (!lowering.builder.isReachable) return NO_VALUE;
  if (isArithmetic(operator)) return arithmetic(lowering, step, operator, kinds, left, right);
  if (isComparison(operator)) return comparison(lowering, operator, kinds, left, right);
  // What is left is `xor`, and `both` and `either`, which are `and` and `or` without short-circuiting.
  const logic = operator === "xor" ? "xor" : operator === "both" ? "and" : "or";
  return lowering.builder.logic(left, logic, right);
}

/**
 * Lowers an operation as a call, to save code. All operations with the same operator and kinds of operand share one
 * callee, which does the `dispatch`. Each caller tells it which place to blame for a failure.
 */
function callShared(lowering: Lowering, step: Step, left: Value, right: Value): Value {
  const { builder, unit } = lowering;
  const key = [step.operator, step.accepts, left.type.kinds, right.type.kinds].join();
  const callee = getOrAdd(unit.sharedOperators, key, () => {
    const parameterFor = ({ type }: Value): Value =>
      newValue(unit.module, declare(restrict(unit.unknown, type.kinds), "boxed"));
    const [a, b] = [parameterFor(left), parameterFor(right)];
    const faults = isArithmetic(step.operator) ? ARITHMETIC_FAULTS : ARITHMETIC_FAULTS.slice(0, 1);
    const shared = {
      ...unit.module.main,
      name: `operator.${step.operator}`,
      parameters: [a, b],
      isEntry: false,
      faults,
      body: regionOf(),
    };
    const inner = lowering.forSharedCode(shared);
    shared.body = inner.builder.body(() => {
      const result = dispatch(inner, step, inner.builder.unbox(a), inner.builder.unbox(b));
      inner.builder.end({ kind: "return" }, [inner.builder.convert(result, "boxed")]);
    });
    return shared;
  });
  const call = { kind: "call", callee, tail: false, traced: false } as const;
  const boxes = [left, right].map((operand) => builder.convert(operand, "boxed"));
  return builder.value(call, boxes, declare(lowering.typeOf(step), "boxed"));
}

/** Tests which case the operands fall into, and applies the operator for that case. */
function dispatch(lowering: Lowering, step: Step, left: Value, right: Value): Value {
  const { builder } = lowering;
  const { integers, reals, others, mayFail } = operandPairs(step, left.type, right.type);
  // The error's message names only the operands' types, so constants of those types can stand in for them.
  const details = [standInFor(left), standInFor(right)];
  const refuse = (): Value => builder.fail({ fault: "operands" }, details);
  const operandCases = [
    ...(integers && left.type.kinds & right.type.kinds & INT ? [INT] : []),
    ...(integers && (left.type.kinds | right.type.kinds) & BIG ? [INTEGER] : []),
    ...(reals ? [WITH_A_REAL] : []),
    ...[STRING, BOOL, ARRAY, TUPLE, FUNC, NONE].filter((kind) => others & kind),
  ];
  const [only, second] = operandCases;
  if (only === undefined) return refuse();
  if (operandCases.length >= MANY_CASES && lowering.prefersSmallCode) return callShared(lowering, step, left, right);
  if (second === undefined) {
    const checked = (operand: Value): Value => builder.guard(operand, only, { fault: "operands" }, details);
    return apply(lowering, step, only, checked(left), checked(right));
  }
  // The cases for two integers come first. So in the case with a real, if the `other` operand cannot be the real, this
  // one must be.
  const kindsToTest = (kinds: Kinds, other: Value): Kinds =>
    kinds === WITH_A_REAL && !(other.type.kinds & REAL) ? REAL : kinds;
  const cases = operandCases.map((kinds) => ({
    applies: (): Value => {
      const [a, b] = [builder.is(left, kindsToTest(kinds, right)), builder.is(right, kindsToTest(kinds, left))];
      return a.constant === true ? b : b.constant === true ? a : builder.logic(a, "and", b);
    },
    lower: () =>
      apply(
        lowering,
        step,
        kinds,
        lowering.assume(left, kindsToTest(kinds, right)),
        lowering.assume(right, kindsToTest(kinds, left)),
      ),
  }));
  return lowering.choose(cases, mayFail ? refuse : undefined);
}

/**
 * Lowers an operation as one instruction, if its operands may both be integers and one may also be a real. That is
 * short, so the code around it can still be inlined, and passes/guess-reals.ts makes it fast. Gives undefined for other
 * operands, or unless the language has integers that fail on overflow and reals of double precision.
 */
function onMixedNumbers(lowering: Lowering, step: Step, left: Value, right: Value): Value | undefined {
  const { builder, unit } = lowering;
  const { operator, accepts } = step;
  const [common, either] = [left.type.kinds & right.type.kinds, left.type.kinds | right.type.kinds];
  const areMixed = common & INT && either & REAL && !(either & ~(NUMBER | NONE)) && !(accepts & common & NONE);
  const hasUsualNumbers = unit.program.integers === "checked" && unit.program.reals === "double";
  if (!areMixed || !hasUsualNumbers || (accepts & NUMBER) !== NUMBER) return undefined;
  const operands = (): [Value, Value] => [builder.convert(left, "number"), builder.convert(right, "number")];
  if (isComparison(operator)) return builder.value({ kind: "compareNumbers", operator }, operands(), BOOL_TYPE);
  if (operator !== "add" && operator !== "subtract" && operator !== "multiply" && operator !== "divide")
    return undefined;
  const type = join(restrict(lowering.typeOf(step), NUMBER), REAL_TYPE);
  return builder.value({ kind: "numeric", operator, isCold: !lowering.isHot }, operands(), declare(type, "number"));
}

function lowerStep(lowering: Lowering, step: Step, left: Value): Value {
  if (shortCircuits(step.operator)) return lowerShortCircuit(lowering, step, left);
  const element = step.accepts & ARRAY ? appendedElement(step) : undefined;
  if (element !== undefined) return lowerAppend(lowering, step, left, element);
  const right = lowering.evaluate(step.operand);
  lowering.at(step.site);
  return onMixedNumbers(lowering, step, left, right) ?? dispatch(lowering, step, left, right);
}

export function lowerChain(lowering: Lowering, { first, steps }: NodeOf<"chain">): Value {
  let result = lowering.evaluate(first);
  for (const step of steps)
    if (lowering.builder.isReachable) result = lowering.asInferred(step, lowerStep(lowering, step, result));
  return result;
}
