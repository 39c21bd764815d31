// Arithmetic and comparison on numbers whose kinds have been checked.

import { BIG_COMPARE } from "../../../runtime/protocol.js";
import { includes } from "../../analysis/ranges.js";
import { anyInteger, BIG, BOOL_TYPE, INTEGER, ints, ofKinds, REAL_TYPE, restrict } from "../../analysis/types.js";
import { INT, MAX_INT, MIN_INT, NONE, REAL } from "../../ir/kinds.js";
import { ARITHMETIC, type Arithmetic, type Comparison, divides } from "../../ir/operations.js";
import { integerOperation, mayOverflow } from "../integers.js";
import type { Value } from "../nodes.js";
import { ABSENT, constant, word } from "../values.js";
import type { Context } from "./context.js";

const ZERO = constant(0n);

export function compare({ builder }: Context, operator: Comparison, left: Value, right: Value): Value {
  return builder.value({ kind: "compare", operator }, [left, right], BOOL_TYPE);
}

/** Has the host work on two integers of any size. */
function bigArithmetic(
  context: Context,
  code: number,
  left: Value,
  right: Value,
  type = anyInteger(context.unit.program),
): Value {
  return context.runtime(
    { name: "bigArithmetic", collects: "rarely" },
    [word(code), context.boxed(left), context.boxed(right)],
    type,
  );
}

export function compareIntegers(context: Context, operator: Comparison, left: Value, right: Value): Value {
  if (left.type.kinds === INT && right.type.kinds === INT) return compare(context, operator, left, right);
  return compare(
    context,
    operator,
    bigArithmetic(context, BIG_COMPARE, left, right, ints({ min: -1n, max: 1n })),
    ZERO,
  );
}

export function integerArithmetic(context: Context, operator: Arithmetic, left: Value, right: Value): Value {
  const { builder, unit } = context;
  const { integers } = unit.program;
  if (divides(operator) && includes(right.type.range, 0n)) {
    const zero = right.holding === "int" ? ZERO : context.boxed(ZERO);
    builder.failIf(compare(context, "equal", right, zero), { fault: "zeroDivisor" });
  }
  const big = (): Value[] => [bigArithmetic(context, ARITHMETIC[operator], left, right)];
  if ((left.type.kinds | right.type.kinds) & BIG) return big()[0] ?? ABSENT;
  if (integers === "unbounded" && mayOverflow(operator, left, right)) {
    const overflows = builder.value({ kind: "overflows", operator }, [left, right], BOOL_TYPE);
    return (
      builder.if(overflows, big, () => [integerOperation(builder, operator, left, right, false)], [0])[0] ?? ABSENT
    );
  }
  const result = integerOperation(builder, operator, left, right, integers === "checked");
  return integers === "wrapping" ? wrapped(context, result) : result;
}

function wrapped(context: Context, integer: Value): Value {
  const type = anyInteger(context.unit.program);
  const fits = integer.type.range.min >= type.range.min && integer.type.range.max <= type.range.max;
  return fits ? integer : context.unary("wrapTo32", integer, type);
}

/** Rounds to the precision of the program's reals. */
export function rounded(context: Context, real: Value): Value {
  return context.unit.program.reals === "single" ? context.unary("roundToSingle", real, REAL_TYPE) : real;
}

export function toReal(context: Context, number: Value): Value {
  return context.byKind(number, [
    [REAL, (real) => real],
    [INT, (integer) => rounded(context, context.unary("toReal", integer, REAL_TYPE))],
    [BIG, (big) => context.builder.value({ kind: "runtime", name: "bigToReal" }, [big], REAL_TYPE)],
  ]);
}

export function isZero(context: Context, real: Value): Value {
  return typeof real.constant === "number"
    ? constant(real.constant === 0)
    : compare(context, "equal", real, constant(0));
}

export function realArithmetic(context: Context, operator: Arithmetic, left: Value, right: Value): Value {
  return rounded(context, context.builder.value({ kind: "real", operator }, [left, right], REAL_TYPE));
}

export function negate(context: Context, number: Value): Value {
  const ofInteger = (integer: Value): Value => integerArithmetic(context, "subtract", ZERO, integer);
  return context.byKind(number, [
    [REAL, (real) => context.unary("negate", real, REAL_TYPE)],
    [INT, ofInteger],
    [BIG, ofInteger],
  ]);
}

export function absolute(context: Context, number: Value): Value {
  const ofInteger = (integer: Value): Value =>
    context.choose(
      [{ applies: () => compareIntegers(context, "less", integer, ZERO), lower: () => negate(context, integer) }],
      () => integer,
    );
  return context.byKind(number, [
    [REAL, (real) => context.unary("abs", real, REAL_TYPE)],
    [INT, ofInteger],
    [BIG, ofInteger],
  ]);
}

function floorOfReal(context: Context, real: Value): Value {
  const { builder, unit } = context;
  const type = anyInteger(unit.program);
  const whole = context.unary("floor", real, REAL_TYPE);
  const bounds = [
    compare(context, "greaterOrEqual", whole, constant(-(2 ** 63))),
    compare(context, "less", whole, constant(2 ** 63)),
  ];
  const fitting = (): Value[] => {
    const integer = context.unary("truncate", whole, ofKinds(INT));
    return [unit.program.integers === "wrapping" ? wrapped(context, integer) : integer];
  };
  const beyond = (): Value[] => {
    const isBounded = compare(
      context,
      "less",
      context.unary("abs", whole, REAL_TYPE),
      constant(Number.POSITIVE_INFINITY),
    );
    builder.failIf(context.unary("not", isBounded, BOOL_TYPE), { fault: "domain" });
    return [
      type.kinds & BIG
        ? context.runtime({ name: "bigFromReal", collects: "rarely" }, [whole], type)
        : context.fail({ fault: "overflow" }),
    ];
  };
  return (
    builder.if(builder.value({ kind: "logic", operator: "and" }, bounds, BOOL_TYPE), fitting, beyond, [1])[0] ?? ABSENT
  );
}

export function floor(context: Context, number: Value): Value {
  return context.byKind(number, [
    [REAL, (real) => floorOfReal(context, real)],
    [INTEGER, (integer) => integer],
  ]);
}

export function squareRoot(context: Context, number: Value): Value {
  const real = toReal(context, number);
  context.builder.failIf(compare(context, "less", real, constant(0)), { fault: "domain" });
  return rounded(context, context.unary("sqrt", real, REAL_TYPE));
}

/** For a position in a string, an integer beyond 64 bits is as good as the nearest that is not. */
export function clamped(context: Context, integer: Value): Value {
  const nearest = (big: Value): Value =>
    context.choose(
      [{ applies: () => compareIntegers(context, "less", big, ZERO), lower: () => constant(MIN_INT) }],
      () => constant(MAX_INT),
    );
  return context.byKind(integer, [
    [INT, (small) => small],
    [BIG, nearest],
  ]);
}

/** Whether it may be an integer or a real, and is held so that it can be tried as a real without a test. */
export function isIntOrReal({ holding, type }: Value): boolean {
  return holding === "number" && restrict(type, ~NONE).kinds === (INT | REAL);
}
