// Arithmetic on unboxed integers. Ranges choose the cheapest correct division and overflow check.

import { floorDivide } from "../../../runtime/host/bigints.js";
import { INT32, INT64, includes, type Range, UINT32, within } from "../../analysis/ranges.js";
import { ints, isNever, restrict, type Type } from "../../analysis/types.js";
import { INT, MAX_INT, MIN_INT } from "../../ir/kinds.js";
import type { Site } from "../../ir/nodes.js";
import { ARITHMETIC, type Arithmetic, divides } from "../../ir/operations.js";
import type { Expression } from "../assembler.js";
import type { Context, Outcome, Value } from "./context.js";
import { boxed, choose } from "./values.js";

export interface IntegerOperation {
  readonly operator: Arithmetic;
  readonly site: Site;
  readonly mayOverflow: boolean;
  readonly type: Type;
}

const isNatural = (value: Value): boolean => value.type.range.min >= 0n;

function constantOf({ constant }: Value): bigint | undefined {
  return typeof constant === "bigint" ? constant : undefined;
}

/** Engines turn an unsigned division by a constant into a multiplication, which is cheapest in 32 bits. */
function divideNaturals({ asm }: Context, dividend: Expression, divisor: Expression, narrow: boolean): Expression {
  return narrow
    ? asm.i64.extend_u(asm.i32.div_u(asm.low(dividend), asm.low(divisor)))
    : asm.i64.div_u(dividend, divisor);
}

/** The divisor is not zero. The lowest integer divided by -1 wraps, where the instruction would trap. */
function divide(context: Context, left: Value, right: Value, roundsDown: boolean): Expression {
  const { asm, body } = context;
  const { i64 } = asm;
  const divisor = constantOf(right);
  if (divisor !== undefined && divisor > 0n && (divisor & (divisor - 1n)) === 0n && (roundsDown || isNatural(left))) {
    return i64.shr_s(left.read(), asm.int64(divisor.toString(2).length - 1));
  }
  if (isNatural(left) && isNatural(right)) {
    return divideNaturals(
      context,
      left.read(),
      right.read(),
      within(left.type.range, UINT32) && within(right.type.range, UINT32),
    );
  }
  if (roundsDown && isNatural(right)) {
    // For a negative a, floor(a / b) is ~(~a / b), and ~a is natural. Xor with the sign does either.
    const sign = body.save("i64", i64.shr_s(left.read(), asm.int64(63)));
    return i64.xor(divideNaturals(context, i64.xor(left.read(), sign()), right.read(), false), sign());
  }
  const quotient = body.local("i64");
  const truncate = (): void => body.put(quotient, i64.div_s(left.read(), right.read()));
  if (includes(right.type.range, -1n) && includes(left.type.range, MIN_INT)) {
    body.when(
      i64.eq(right.read(), asm.int64(-1)),
      () => body.put(quotient, i64.sub(asm.int64(0), left.read())),
      truncate,
    );
  } else {
    truncate();
  }
  if (roundsDown) {
    body.when(i64.lt_s(i64.xor(left.read(), right.read()), asm.int64(0)), () => {
      const isInexact = i64.ne(i64.mul(body.get(quotient), right.read()), left.read());
      body.put(quotient, i64.sub(body.get(quotient), i64.extend_u(isInexact)));
    });
  }
  return body.get(quotient);
}

/** The result modulo 2^64. */
function wrapped(context: Context, operator: Arithmetic, left: Value, right: Value): Expression {
  const { i64 } = context.asm;
  if (operator === "add") return i64.add(left.read(), right.read());
  if (operator === "subtract") return i64.sub(left.read(), right.read());
  if (operator === "multiply") return i64.mul(left.read(), right.read());
  const quotient = divide(context, left, right, operator !== "quotient");
  return operator === "modulo" ? i64.sub(left.read(), i64.mul(quotient, right.read())) : quotient;
}

function isOutside({ asm }: Context, value: Value, { min, max }: Range): Expression {
  return asm.i64.gt_u(asm.i64.sub(value.read(), asm.int64(min)), asm.int64(max - min));
}

function productOverflowed(context: Context, left: Value, right: Value, product: Value): Expression {
  const { asm } = context;
  const { f64 } = asm;
  const [factor, other] = constantOf(right) === undefined ? [constantOf(left), right] : [constantOf(right), left];
  if (factor !== undefined && factor > 0n)
    return isOutside(context, other, { min: MIN_INT / factor, max: floorDivide(MAX_INT, factor) });
  const wide = [left, right]
    .filter(({ type }) => !within(type.range, INT32))
    .map((value) => isOutside(context, value, INT32));
  // A product that wrapped is off by a multiple of 2^64, which even the product of the nearest reals shows.
  const real = (value: Value): Expression => f64.convert_s.i64(value.read());
  const error = f64.abs(f64.sub(f64.mul(real(left), real(right)), real(product)));
  const isOff = f64.gt(error, f64.const(2 ** 32));
  return asm.module.if(
    wide.reduce((a, b) => asm.i32.or(a, b), asm.int32(0)),
    isOff,
    asm.int32(0),
  );
}

function overflowed(context: Context, operator: Arithmetic, left: Value, right: Value, result: Value): Expression {
  const { asm } = context;
  const { i64 } = asm;
  if (operator === "multiply") return productOverflowed(context, left, right, result);
  if (divides(operator))
    return asm.i32.and(i64.eq(left.read(), asm.int64(MIN_INT)), i64.eq(right.read(), asm.int64(-1)));
  const adds = operator === "add";
  // With the sign of one operand known, the result must lie on a known side of the other.
  if (isNatural(right)) return (adds ? i64.lt_s : i64.gt_s)(result.read(), left.read());
  if (right.type.range.max <= 0n) return (adds ? i64.gt_s : i64.lt_s)(result.read(), left.read());
  if (adds && isNatural(left)) return i64.lt_s(result.read(), right.read());
  const signs = i64.and(i64.xor(left.read(), result.read()), i64.xor(right.read(), adds ? result.read() : left.read()));
  return i64.lt_s(signs, asm.int64(0));
}

/** Has the host work on two integers of any size. */
export function bigArithmetic(context: Context, code: number, left: Value, right: Value, type: Type): Value {
  const operands = [boxed(context, left), boxed(context, right)];
  return context.allocating("bigArithmetic", [context.asm.int32(code), ...operands], type, true);
}

export function integerArithmetic(context: Context, operation: IntegerOperation, left: Value, right: Value): Outcome {
  const { asm, unit } = context;
  const { operator, site, type } = operation;
  const mayOverflow = operation.mayOverflow && operator !== "modulo";
  if (divides(operator) && includes(right.type.range, 0n))
    context.failIf(asm.i64.eqz(right.read()), site, "zeroDivisor");
  const exact = wrapped(context, operator, left, right);
  const inferred = restrict(type, INT);
  const resultType = isNever(inferred) ? ints(INT64) : inferred;
  if (unit.program.integers === "wrapping")
    return context.compute(resultType, mayOverflow ? asm.i64.extend32_s(exact) : exact);
  const result = context.compute(resultType, exact);
  if (!mayOverflow) return result;
  const applies = (): Expression => overflowed(context, operator, left, right, result);
  if (unit.program.integers === "unbounded") {
    return choose(
      context,
      type,
      [{ applies, emit: () => bigArithmetic(context, ARITHMETIC[operator], left, right, type) }],
      () => result,
    );
  }
  context.failIf(applies(), site, "overflow");
  return result;
}
