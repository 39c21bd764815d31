// Arithmetic and comparison on numbers whose kinds have been checked.

import { BIG_COMPARE } from "../../../runtime/protocol.js";
import { anyInteger, BIG, BOOL_TYPE, INTEGER, ints, ofKinds, REAL_TYPE } from "../../analysis/types/lattice.js";
import { includes, within } from "../../analysis/types/ranges.js";
import { INT, MAX_INT, MIN_INT, NUMBER, REAL } from "../../ir/kinds.js";
import { ARITHMETIC, type Arithmetic, type Comparison, divides } from "../../ir/operations.js";
import { callRuntime } from "../calling.js";
import { integerOperation, mayOverflow } from "../integers.js";
import type { Value } from "../nodes.js";
import { constant, word } from "../values.js";
import type { Lowering } from "./lowering.js";

const ZERO = constant(0n);
const SIGNS = ints({ min: -1n, max: 1n });

function ofReal(
  { builder }: Lowering,
  kind: "negate" | "abs" | "floor" | "sqrt" | "roundToSingle",
  real: Value,
): Value {
  return builder.value({ kind }, [real], REAL_TYPE);
}

/** Here and below, the kind INT is an integer of 64 bits, and BIG is a larger one, which only the runtime handles. */
export function compareIntegers({ builder }: Lowering, left: Value, operator: Comparison, right: Value): Value {
  if (left.type.kinds === INT && right.type.kinds === INT) return builder.compare(left, operator, right);
  return builder.compare(
    callRuntime(builder, "bigArithmetic", [word(BIG_COMPARE), left, right], SIGNS),
    operator,
    ZERO,
  );
}

export function integerArithmetic(lowering: Lowering, operator: Arithmetic, left: Value, right: Value): Value {
  const { builder, unit } = lowering;
  const { integers } = unit.program;
  if (divides(operator) && includes(right.type.range, 0n))
    builder.failIf(builder.compare(right, "equal", builder.convert(ZERO, right.holding)), { fault: "zeroDivisor" });
  const big = (): Value =>
    callRuntime(builder, "bigArithmetic", [word(ARITHMETIC[operator]), left, right], anyInteger(unit.program));
  if ((left.type.kinds | right.type.kinds) & BIG) return big();
  if (integers === "unbounded" && mayOverflow(operator, left, right)) {
    const overflows = builder.value({ kind: "overflows", operator }, [left, right], BOOL_TYPE);
    return builder.select(overflows, big, () => integerOperation(builder, operator, left, right, false), [0]);
  }
  return wrapped(lowering, integerOperation(builder, operator, left, right, integers === "checked"));
}

/** Brings an integer into the range of a language whose integers wrap round at 32 bits. */
function wrapped({ builder, unit }: Lowering, integer: Value): Value {
  const type = anyInteger(unit.program);
  return within(integer.type.range, type.range) ? integer : builder.value({ kind: "wrapTo32" }, [integer], type);
}

/** Rounds to the precision of the program's reals. */
function rounded(lowering: Lowering, real: Value): Value {
  return lowering.unit.program.reals === "single" ? ofReal(lowering, "roundToSingle", real) : real;
}

export function toReal(lowering: Lowering, number: Value): Value {
  const { builder } = lowering;
  if (number.type.kinds === NUMBER && lowering.unit.program.reals === "double")
    return builder.value({ kind: "numberToReal" }, [builder.convert(number, "number")], REAL_TYPE);
  return lowering.byKind(number, [
    [REAL, (real) => real],
    [INT, (integer) => rounded(lowering, builder.value({ kind: "toReal" }, [integer], REAL_TYPE))],
    [BIG, (big) => callRuntime(builder, "bigToReal", [big], REAL_TYPE)],
  ]);
}

export function isZero({ builder }: Lowering, real: Value): Value {
  return typeof real.constant === "number"
    ? constant(real.constant === 0)
    : builder.compare(real, "equal", constant(0));
}

export function realArithmetic(lowering: Lowering, operator: Arithmetic, left: Value, right: Value): Value {
  return rounded(lowering, lowering.builder.value({ kind: "real", operator }, [left, right], REAL_TYPE));
}

export function negate(lowering: Lowering, number: Value): Value {
  const ofInteger = (integer: Value): Value => integerArithmetic(lowering, "subtract", ZERO, integer);
  return lowering.byKind(number, [
    [REAL, (real) => ofReal(lowering, "negate", real)],
    [INT, ofInteger],
    [BIG, ofInteger],
  ]);
}

export function absolute(lowering: Lowering, number: Value): Value {
  const ofInteger = (integer: Value): Value =>
    lowering.builder.select(
      compareIntegers(lowering, integer, "less", ZERO),
      () => negate(lowering, integer),
      () => integer,
    );
  return lowering.byKind(number, [
    [REAL, (real) => ofReal(lowering, "abs", real)],
    [INT, ofInteger],
    [BIG, ofInteger],
  ]);
}

function floorOfReal(lowering: Lowering, real: Value): Value {
  const { builder, unit } = lowering;
  const type = anyInteger(unit.program);
  const whole = ofReal(lowering, "floor", real);
  const fits = builder.logic(
    builder.compare(whole, "greaterOrEqual", constant(-(2 ** 63))),
    "and",
    builder.compare(whole, "less", constant(2 ** 63)),
  );
  const fitting = (): Value => wrapped(lowering, builder.value({ kind: "truncate" }, [whole], ofKinds(INT)));
  const beyond = (): Value => {
    const isBounded = builder.compare(ofReal(lowering, "abs", whole), "less", constant(Number.POSITIVE_INFINITY));
    builder.failIf(builder.value({ kind: "not" }, [isBounded], BOOL_TYPE), { fault: "domain" });
    return type.kinds & BIG ? callRuntime(builder, "bigFromReal", [whole], type) : builder.fail({ fault: "overflow" });
  };
  return builder.select(fits, fitting, beyond, [1]);
}

export function floor(lowering: Lowering, number: Value): Value {
  return lowering.byKind(number, [
    [REAL, (real) => floorOfReal(lowering, real)],
    [INTEGER, (integer) => integer],
  ]);
}

export function squareRoot(lowering: Lowering, number: Value): Value {
  const { builder } = lowering;
  const real = toReal(lowering, number);
  builder.failIf(builder.compare(real, "less", constant(0)), { fault: "domain" });
  return rounded(lowering, ofReal(lowering, "sqrt", real));
}

/** Clamps an integer to 64 bits. As a position in a string, a larger one is out of range with or without that. */
export function clamped(lowering: Lowering, integer: Value): Value {
  const nearest = (big: Value): Value =>
    lowering.builder.select(
      compareIntegers(lowering, big, "less", ZERO),
      () => constant(MIN_INT),
      () => constant(MAX_INT),
    );
  return lowering.byKind(integer, [
    [INT, (small) => small],
    [BIG, nearest],
  ]);
}
