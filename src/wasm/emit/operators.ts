// Chains of binary operators. Each step tests for the pairs of kinds that its operands can have, integers first.

import { TAG_ARRAY } from "../../../runtime/heap/layout.js";
import { BIG_COMPARE } from "../../../runtime/protocol.js";
import { pairingsOf } from "../../analysis/operators.js";
import { appendedElement } from "../../analysis/ownership.js";
import { BIG, BOOL_TYPE, INTEGER, ints, restrict, STRING_TYPE, type Type } from "../../analysis/types.js";
import { ARRAY, BOOL, FUNC, INT, type Kinds, NONE, NUMBER, STRING, TUPLE } from "../../ir/kinds.js";
import type { Node, NodeOf, Step } from "../../ir/nodes.js";
import {
  ARITHMETIC,
  type Arithmetic,
  type Comparison,
  divides,
  isArithmetic,
  isComparison,
  shortCircuits,
} from "../../ir/operations.js";
import type { Expression } from "../assembler.js";
import { BOXED_NONE, box, INT_BIAS } from "../boxes.js";
import { pushInline } from "./arrays.js";
import type { Context, Outcome, Value } from "./context.js";
import { bigArithmetic, integerArithmetic } from "./integers.js";
import {
  asInferred,
  assumeKinds,
  boxed,
  choose,
  constant,
  hasKind,
  Meeting,
  requireKinds,
  requireOperand,
  rounded,
  sampleOf,
  toReal,
} from "./values.js";

const REAL_INSTRUCTIONS = {
  add: "add",
  subtract: "sub",
  multiply: "mul",
  divide: "div",
  quotient: "div",
  modulo: "div",
} as const;
const REAL_COMPARISONS = {
  less: "lt",
  lessOrEqual: "le",
  greater: "gt",
  greaterOrEqual: "ge",
  equal: "eq",
  notEqual: "ne",
} as const;
const INT_COMPARISONS = {
  less: "lt_s",
  lessOrEqual: "le_s",
  greater: "gt_s",
  greaterOrEqual: "ge_s",
  equal: "eq",
  notEqual: "ne",
} as const;
/** A long chain frees its temporaries this often. */
const STEPS_PER_SCOPE = 32;

function arithmetic(
  context: Context,
  step: Step,
  operator: Arithmetic,
  kinds: Kinds,
  left: Value,
  right: Value,
): Outcome {
  const { asm } = context;
  const { site } = step;
  const type = context.typeOf(step);
  if (kinds === INT)
    return integerArithmetic(context, { operator, site, type, mayOverflow: context.mayOverflow(step) }, left, right);
  if (kinds === INTEGER) {
    const divisor = boxed(context, right);
    if (divides(operator)) context.failIf(asm.i64.eq(divisor.read(), asm.int64(INT_BIAS)), site, "zeroDivisor");
    return bigArithmetic(context, ARITHMETIC[operator], left, divisor, restrict(type, INTEGER));
  }
  if (kinds === STRING) return context.allocating("stringJoin", [left, right], STRING_TYPE);
  if (kinds === ARRAY || kinds === TUPLE) {
    // The type may lack tuples, if their names always clash.
    const joined = context.allocating(kinds === ARRAY ? "arrayJoin" : "tupleJoin", [left, right], {
      ...restrict(type, kinds),
      kinds,
    });
    context.failIf(
      asm.i64.eq(joined.read(), asm.int64(BOXED_NONE)),
      site,
      kinds === ARRAY ? "hugeKey" : "repeatedName",
    );
    return joined;
  }
  const [a, b] = [toReal(context, left), toReal(context, right)];
  if (a === undefined || b === undefined) return undefined;
  if (operator === "divide" && !right.constant)
    context.failIf(asm.f64.eq(b.read(), asm.f64.const(0)), site, "zeroDivisor");
  return rounded(context, asm.f64[REAL_INSTRUCTIONS[operator]](a.read(), b.read()));
}

function compare(context: Context, operator: Comparison, kinds: Kinds, left: Value, right: Value): Outcome {
  const { asm } = context;
  const instruction = INT_COMPARISONS[operator];
  if (kinds === INT) return context.bool(asm.i64[instruction](left.read(), right.read()));
  if (kinds === BOOL) return context.bool(asm.i32[instruction](left.read(), right.read()));
  if (kinds === STRING && (operator === "equal" || operator === "notEqual")) {
    const equals = asm.runtime("stringEquals", left.read(), right.read());
    return context.bool(operator === "equal" ? equals : asm.not(equals));
  }
  if (kinds === STRING)
    return context.bool(asm.i32[instruction](asm.runtime("stringCompare", left.read(), right.read()), asm.int32(0)));
  if (kinds === INTEGER) {
    const order = bigArithmetic(context, BIG_COMPARE, left, right, ints({ min: -1n, max: 1n }));
    return context.bool(asm.i64[instruction](asm.removeBias(order.read()), asm.int64(0)));
  }
  if (kinds === NONE) return constant(context, operator === "equal");
  if (!(kinds & NUMBER)) return context.bool(asm.i64[instruction](left.read(), right.read()));
  const [a, b] = [toReal(context, left), toReal(context, right)];
  return a && b && context.bool(asm.f64[REAL_COMPARISONS[operator]](a.read(), b.read()));
}

/** Applies an operator to operands that both have one of `kinds`. */
function apply(context: Context, step: Step, kinds: Kinds, left: Value, right: Value): Outcome {
  const { operator } = step;
  if (isArithmetic(operator)) return arithmetic(context, step, operator, kinds, left, right);
  if (isComparison(operator)) return compare(context, operator, kinds, left, right);
  const instruction = operator === "xor" ? "xor" : operator === "both" ? "and" : "or";
  return context.bool(context.asm.i32[instruction](left.read(), right.read()));
}

function binary(context: Context, step: Step, left: Value, right: Value): Outcome {
  const { integers, reals, others, mayFail } = pairingsOf(step, left.type, right.type);
  const refuse = (): undefined =>
    context.fail(step.site, "operands", "failOperands", sampleOf(context, left), sampleOf(context, right));
  const families = [
    ...(integers && left.type.kinds & right.type.kinds & INT ? [INT] : []),
    ...(integers && (left.type.kinds | right.type.kinds) & BIG ? [INTEGER] : []),
    ...(reals ? [NUMBER | BIG] : []),
    ...[STRING, BOOL, ARRAY, TUPLE, FUNC, NONE].filter((kind) => others & kind),
  ];
  const [only, second] = families;
  if (only === undefined) return refuse();
  if (second === undefined) {
    const a = requireKinds(context, left, only, refuse);
    const b = a && requireKinds(context, right, only, refuse);
    return a && b && apply(context, step, only, a, b);
  }
  const cases = families.map((kinds) => ({
    applies: () => context.asm.i32.and(hasKind(context, left, kinds), hasKind(context, right, kinds)),
    emit: () => apply(context, step, kinds, assumeKinds(context, left, kinds), assumeKinds(context, right, kinds)),
  }));
  return choose(
    context,
    isArithmetic(step.operator) ? context.typeOf(step) : BOOL_TYPE,
    cases,
    mayFail ? refuse : undefined,
  );
}

function shortCircuit(context: Context, step: Step, first: Value): Outcome {
  const left = requireOperand(context, first, BOOL, step.site, 0);
  if (left === undefined || !context.isReached(step.operand)) return left;
  const meeting = new Meeting(context, BOOL_TYPE);
  const goOn = (): void => {
    const right = context.evaluate(step.operand);
    meeting.bring(right && requireOperand(context, right, BOOL, step.site, 1));
  };
  const decide = (): void => meeting.bring(constant(context, step.operator === "or"));
  context.body.when(step.operator === "and" ? left.read() : context.asm.not(left.read()), goOn, decide);
  return meeting.result();
}

/** `left + [element]`. If `isOwned` holds at run time, nobody else can see the left array, and it becomes the result. */
export function append(context: Context, step: Step, left: Value, element: Node, isOwned?: () => Expression): Outcome {
  const { asm } = context;
  const value = context.evaluate(element);
  if (value === undefined) return undefined;
  context.span = step.site.span;
  const refuse = (): undefined =>
    context.fail(step.site, "operands", "failOperands", sampleOf(context, left), asm.int64(box(TAG_ARRAY)));
  const array = requireKinds(context, left, ARRAY, refuse);
  if (array === undefined) return undefined;
  const stored = boxed(context, value);
  const type: Type = restrict(context.typeOf(step), ARRAY);
  const viaRuntime = (name: "arrayPush" | "arrayAppend"): Value => {
    const result = context.allocating(name, [array, stored], type, isOwned !== undefined);
    context.failIf(asm.i64.eq(result.read(), asm.int64(BOXED_NONE)), step.site, "hugeKey");
    return result;
  };
  if (isOwned === undefined) return viaRuntime("arrayAppend");
  const push = (): Value => {
    context.body.block((done) => {
      context.body.block((slow) => {
        pushInline(context, array, stored, slow);
        context.body.jump(done);
      });
      viaRuntime("arrayPush");
    });
    return array;
  };
  return choose(context, type, [{ applies: isOwned, emit: push }], () => viaRuntime("arrayAppend"));
}

function applyStep(context: Context, step: Step, left: Value): Outcome {
  if (shortCircuits(step.operator)) return shortCircuit(context, step, left);
  const element = step.accepts & ARRAY ? appendedElement(step) : undefined;
  if (element !== undefined) return append(context, step, left, element);
  const right = context.evaluate(step.operand);
  context.span = step.site.span;
  return right && binary(context, step, left, right);
}

export function emitChain(context: Context, { first, steps }: NodeOf<"chain">): Outcome {
  let result = context.evaluate(first);
  for (let from = 0; from < steps.length; from += STEPS_PER_SCOPE) {
    result = context.body.scope(() =>
      steps
        .slice(from, from + STEPS_PER_SCOPE)
        .reduce((left, step) => left && asInferred(context, step, applyStep(context, step, left)), result),
    );
  }
  return result;
}
