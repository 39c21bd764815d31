// Chains of binary operators. Each step tests for the pairs of kinds that its operands can have, integers first.

import { operandPairs } from "../../analysis/operators.js";
import { appendedElement } from "../../analysis/ownership.js";
import { BIG, BOOL_TYPE, INTEGER, join, NONE_TYPE, REAL_TYPE, restrict, STRING_TYPE } from "../../analysis/types.js";
import type { Fault } from "../../ir/faults.js";
import { ARRAY, BOOL, FUNC, INT, type Kinds, NONE, NUMBER, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { NodeOf, Step } from "../../ir/nodes.js";
import {
  type Arithmetic,
  type Comparison,
  isArithmetic,
  isComparison,
  type Operator,
  shortCircuits,
} from "../../ir/operations.js";
import { getOrAdd } from "../../support/maps.js";
import type { RuntimeCall, Value } from "../nodes.js";
import { ABSENT, constant, newValue } from "../values.js";
import { regionOf } from "../walk.js";
import { headersOf, lowerAppend } from "./arrays.js";
import { lowerShortCircuit } from "./conditions.js";
import { type Context, sampleOf } from "./context.js";
import { compare, compareIntegers, integerArithmetic, isIntOrReal, isZero, realArithmetic, toReal } from "./numbers.js";

/** A real with any number. */
const REALS = NUMBER | BIG;

/** An operation that can meet this many pairs of kinds takes some hundreds of bytes. */
const MANY_FAMILIES = 3;
const ARITHMETIC_FAULTS: readonly Fault[] = ["operands", "overflow", "zeroDivisor", "hugeKey", "repeatedName"];

function arithmetic(
  context: Context,
  step: Step,
  operator: Arithmetic,
  kinds: Kinds,
  left: Value,
  right: Value,
): Value {
  const { builder } = context;
  if (kinds === INT || kinds === INTEGER) return integerArithmetic(context, operator, left, right);
  if (kinds === REALS) {
    const [a, b] = [toReal(context, left), toReal(context, right)];
    if (operator === "divide" && !right.constant) builder.failIf(isZero(context, b), { fault: "zeroDivisor" });
    return realArithmetic(context, operator, a, b);
  }
  const operands = [context.boxed(left), context.boxed(right)];
  if (kinds === STRING) return context.runtime({ name: "stringJoin", collects: "often" }, operands, STRING_TYPE);
  // These two give none if they cannot join their operands.
  const type = join(context.objectTypeOf(step, kinds), NONE_TYPE);
  const call = kinds === ARRAY ? { name: "arrayJoin", writes: headersOf(context, left, right) } : { name: "tupleJoin" };
  const joined = context.runtime({ ...call, collects: "often" }, operands, type);
  return builder.guard(joined, kinds, { fault: kinds === ARRAY ? "hugeKey" : "repeatedName" }, []);
}

function comparison(context: Context, operator: Comparison, kinds: Kinds, left: Value, right: Value): Value {
  if (kinds === INT || kinds === INTEGER) return compareIntegers(context, operator, left, right);
  if (kinds === REALS) return compare(context, operator, toReal(context, left), toReal(context, right));
  if (kinds === STRING) return context.builder.value({ kind: "compareStrings", operator }, [left, right], BOOL_TYPE);
  return kinds === NONE ? constant(operator === "equal") : compare(context, operator, left, right);
}

/** Applies an operator to operands that both have one of `kinds`. */
function apply(context: Context, step: Step, kinds: Kinds, left: Value, right: Value): Value {
  const { operator } = step;
  if (!context.builder.isReachable) return ABSENT;
  if (isArithmetic(operator)) return arithmetic(context, step, operator, kinds, left, right);
  if (isComparison(operator)) return comparison(context, operator, kinds, left, right);
  const logic = operator === "xor" ? "xor" : operator === "both" ? "and" : "or";
  return context.builder.value({ kind: "logic", operator: logic }, [left, right], BOOL_TYPE);
}

/**
 * The dispatch as a call of a function that all like operations share. It knows only their operands' kinds,
 * and leaves it to each caller to say where a failure is.
 */
function callShared(context: Context, step: Step, left: Value, right: Value): Value {
  const { builder, unit } = context;
  const key = [step.operator, step.accepts, left.type.kinds, right.type.kinds].join();
  const callee = getOrAdd(unit.sharedOperators, key, () => {
    const parameters = [left, right].map(({ type }) =>
      newValue(unit.module, restrict(unit.unknown, type.kinds), "boxed"),
    );
    const faults = isArithmetic(step.operator) ? ARITHMETIC_FAULTS : ARITHMETIC_FAULTS.slice(0, 1);
    const shared = {
      ...unit.module.main,
      name: `operator.${step.operator}`,
      parameters,
      isEntry: false,
      faults,
      body: regionOf(),
    };
    const inner = context.forSharedCode(shared);
    const [a = ABSENT, b = ABSENT] = parameters;
    shared.body = inner.builder.body(() => {
      const result = dispatch(inner, step, inner.builder.unbox(a), inner.builder.unbox(b));
      inner.builder.end({ kind: "return" }, [inner.boxed(result)]);
    });
    return shared;
  });
  const call = { kind: "call", callee, tail: false, traced: false } as const;
  const type = context.typeOf(step);
  return builder.value(call, [context.boxed(left), context.boxed(right)], type, "boxed");
}

function dispatch(context: Context, step: Step, left: Value, right: Value): Value {
  const { builder } = context;
  const { integers, reals, others, mayFail } = operandPairs(step, left.type, right.type);
  const details = [sampleOf(left), sampleOf(right)];
  const refuse = (): Value => context.fail({ fault: "operands" }, ...details);
  const families = [
    ...(integers && left.type.kinds & right.type.kinds & INT ? [INT] : []),
    ...(integers && (left.type.kinds | right.type.kinds) & BIG ? [INTEGER] : []),
    ...(reals ? [REALS] : []),
    ...[STRING, BOOL, ARRAY, TUPLE, FUNC, NONE].filter((kind) => others & kind),
  ];
  const [only, second] = families;
  if (only === undefined) return refuse();
  if (families.length >= MANY_FAMILIES && context.prefersSmallCode) return callShared(context, step, left, right);
  if (second === undefined) {
    const [a = ABSENT, b = ABSENT] = [left, right].map((operand) =>
      builder.guard(operand, only, { fault: "operands" }, details),
    );
    return apply(context, step, only, a, b);
  }
  // Two integers have been dealt with by then, so beside one that cannot be a real, a number is a real.
  const within = (kinds: Kinds, other: Value): Kinds => (kinds === REALS && !(other.type.kinds & REAL) ? REAL : kinds);
  const cases = families.map((kinds) => ({
    applies: (): Value => {
      const [a, b] = [builder.is(left, within(kinds, right)), builder.is(right, within(kinds, left))];
      return a.constant === true
        ? b
        : b.constant === true
          ? a
          : builder.value({ kind: "logic", operator: "and" }, [a, b], BOOL_TYPE);
    },
    lower: () =>
      apply(
        context,
        step,
        kinds,
        context.assume(left, within(kinds, right)),
        context.assume(right, within(kinds, left)),
      ),
  }));
  return context.choose(cases, mayFail ? refuse : undefined);
}

/** The functions of runtime/heap/numbers.ts. A `quick` one gives none where the other would allocate or fail. */
const ON_NUMBERS: Partial<Record<Operator, Pick<RuntimeCall, "name" | "faults"> & { quick?: string }>> = {
  add: { name: "addNumbers", quick: "tryAdd", faults: ["operands", "overflow"] },
  subtract: { name: "subtractNumbers", quick: "trySubtract", faults: ["operands", "overflow"] },
  multiply: { name: "multiplyNumbers", quick: "tryMultiply", faults: ["operands", "overflow"] },
  divide: { name: "divideNumbers", faults: ["operands", "overflow", "zeroDivisor"] },
};

/** The dispatch on two numbers as one call, which takes a fifth of the code. Nothing, if the language's rules differ. */
function askRuntime(context: Context, step: Step, left: Value, right: Value): Value | undefined {
  const { builder, unit } = context;
  const { operator, accepts } = step;
  const comparesNones = accepts & left.type.kinds & right.type.kinds & NONE;
  // An integer beside a real only needs converting. That is short, and common in data such as `{mass := 5}`.
  if (!(left.type.kinds & right.type.kinds & INT)) return undefined;
  if (unit.program.integers !== "checked" || unit.program.reals !== "double" || comparesNones) return undefined;
  const boxes = (): Value[] => [context.boxed(left), context.boxed(right)];
  if (isComparison(operator)) {
    const order = builder.value({ kind: "runtime", name: "orderNumbers", faults: ["operands"] }, boxes(), REAL_TYPE);
    return compare(context, operator, order, constant(0));
  }
  const call = ON_NUMBERS[operator];
  if (call === undefined) return undefined;
  const type = restrict(context.typeOf(step), NUMBER);
  const inFull = (): Value[] => [context.runtime({ ...call, collects: "rarely" }, boxes(), type)];
  if (call.quick === undefined) return inFull()[0];
  // Where the data is mostly integers, this path is the usual one, and saving roots would be most of its cost.
  const tried = builder.value({ kind: "runtime", name: call.quick }, boxes(), join(type, NONE_TYPE), "boxed");
  return builder.if(builder.is(tried, NONE), inFull, () => [context.assume(tried, NUMBER)], [0])[0];
}

/**
 * Guesses that a value that is an integer or a real is a real, as a sum that starts as 0 is after its first turn.
 * Any other box is a NaN when taken as a real, and so is all that is computed from it. So the operation is done
 * on the bits as they are, and one test of the result stands for the tests of both operands.
 */
function guessReals(context: Context, step: Step, left: Value, right: Value): Value | undefined {
  const { builder } = context;
  const { operator, accepts } = step;
  const operands = [left, right];
  const isPlain = ({ holding }: Value): boolean => holding === "int" || holding === "real" || holding === "number";
  if ((accepts & NUMBER) !== NUMBER || !operands.some(isIntOrReal) || !operands.every(isPlain) || !context.isHot)
    return undefined;
  const reals = operands.map((value) =>
    value.holding === "number" ? context.unary("asReal", value, REAL_TYPE) : toReal(context, value),
  );
  const [a = ABSENT, b = ABSENT] = reals;
  const isNotReal = (real: Value): Value => context.unary("isNaN", real, BOOL_TYPE);
  let result: Value;
  let doubts: Value[];
  if (isArithmetic(operator)) {
    result = realArithmetic(context, operator, a, b);
    doubts = [isNotReal(result), ...(operator === "divide" && !right.constant ? [isZero(context, b)] : [])];
  } else if (isComparison(operator)) {
    result = ABSENT;
    doubts = reals.filter((_, index) => operands[index]?.holding === "number").map(isNotReal);
  } else {
    return undefined;
  }
  const results = builder.block((done) => {
    builder.block((wrong) => {
      for (const doubt of doubts) builder.if(doubt, () => void builder.break(wrong), undefined, [0]);
      return void builder.break(done, [isComparison(operator) ? compare(context, operator, a, b) : result]);
    });
    return [askRuntime(context, step, left, right) ?? dispatch(context, step, left, right)];
  });
  return results[0] ?? ABSENT;
}

function lowerStep(context: Context, step: Step, left: Value): Value {
  if (shortCircuits(step.operator)) return lowerShortCircuit(context, step, left);
  const element = step.accepts & ARRAY ? appendedElement(step) : undefined;
  if (element !== undefined) return lowerAppend(context, step, left, element);
  const right = context.evaluate(step.operand);
  context.at(step.site);
  return guessReals(context, step, left, right) ?? dispatch(context, step, left, right);
}

export function lowerChain(context: Context, { first, steps }: NodeOf<"chain">): Value {
  let result = context.evaluate(first);
  for (const step of steps)
    if (context.builder.isReachable) result = context.asInferred(step, lowerStep(context, step, result));
  return result;
}
