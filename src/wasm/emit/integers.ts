// Arithmetic on unboxed integers. Ranges choose the cheapest correct division and overflow check.

import { floorDivide } from "../../../runtime/host/bigints.js";
import { INT32, includes, type Range, UINT32, within } from "../../analysis/types/ranges.js";
import { MAX_INT, MIN_INT } from "../../ir/kinds.js";
import { type Arithmetic, divides } from "../../ir/operations.js";
import type { Value } from "../../mir/nodes.js";
import { integerOf } from "../../mir/values.js";
import { type Expression, typeId } from "../assembler.js";
import type { Emitter } from "./emitter.js";

const isNatural = (value: Value): boolean => value.type.range.min >= 0n;

function isPowerOfTwo(divisor: bigint | undefined): divisor is bigint {
  return divisor !== undefined && divisor > 0n && (divisor & (divisor - 1n)) === 0n;
}

/** Engines turn an unsigned division by a constant into a multiplication, which is cheapest in 32 bits. */
function divideNaturals({ asm }: Emitter, dividend: Expression, divisor: Expression, narrow: boolean): Expression {
  return narrow
    ? asm.i64.extend_u(asm.i32.div_u(asm.low(dividend), asm.low(divisor)))
    : asm.i64.div_u(dividend, divisor);
}

/** The divisor is not zero. The lowest integer divided by -1 wraps, where the instruction would trap. */
function divide(emitter: Emitter, left: Value, right: Value, roundsDown: boolean): Expression {
  const { asm } = emitter;
  const { i64 } = asm;
  const [a, b] = [() => emitter.read(left), () => emitter.read(right)];
  const divisor = integerOf(right);
  if (isPowerOfTwo(divisor) && (roundsDown || isNatural(left)))
    return i64.shr_s(a(), asm.int64(divisor.toString(2).length - 1));
  if (isNatural(left) && isNatural(right))
    return divideNaturals(emitter, a(), b(), within(left.type.range, UINT32) && within(right.type.range, UINT32));
  emitter.hold(left);
  emitter.hold(right);
  if (roundsDown && isNatural(right)) {
    // For a negative a, floor(a / b) is ~(~a / b), and ~a is natural. Xor with the sign does either.
    const sign = emitter.save("i64", i64.shr_s(a(), asm.int64(63)));
    const narrow = within(left.type.range, INT32) && within(right.type.range, UINT32);
    return i64.xor(divideNaturals(emitter, i64.xor(a(), sign()), b(), narrow), sign());
  }
  const quotient = emitter.temporary("i64");
  const truncate = (): void => emitter.set(quotient, i64.div_s(a(), b()));
  if (includes(right.type.range, -1n) && includes(left.type.range, MIN_INT))
    emitter.if(i64.eq(b(), asm.int64(-1)), () => emitter.set(quotient, i64.sub(asm.int64(0), a())), truncate);
  else truncate();
  if (roundsDown) {
    emitter.if(i64.lt_s(i64.xor(a(), b()), asm.int64(0)), () => {
      const isInexact = i64.ne(i64.mul(emitter.get(quotient), b()), a());
      emitter.set(quotient, i64.sub(emitter.get(quotient), i64.extend_u(isInexact)));
    });
  }
  return emitter.get(quotient);
}

/** The result modulo 2^64. */
export function wrapped(emitter: Emitter, operator: Arithmetic, left: Value, right: Value): Expression {
  const { asm } = emitter;
  const { i64 } = asm;
  const [a, b] = [() => emitter.read(left), () => emitter.read(right)];
  if (operator === "add") return i64.add(a(), b());
  if (operator === "subtract") return i64.sub(a(), b());
  if (operator === "multiply") return i64.mul(a(), b());
  if (operator !== "modulo") return divide(emitter, left, right, operator === "divide");
  const divisor = integerOf(right);
  if (isPowerOfTwo(divisor)) return i64.and(a(), asm.int64(divisor - 1n));
  // In this form, the engine shares the division with any that is made for the quotient.
  emitter.hold(left);
  emitter.hold(right);
  return i64.sub(a(), i64.mul(divide(emitter, left, right, true), b()));
}

function isOutside(emitter: Emitter, value: Value, { min, max }: Range): Expression {
  const { asm } = emitter;
  return asm.i64.gt_u(asm.i64.sub(emitter.read(value), asm.int64(min)), asm.int64(max - min));
}

function productOverflowed(emitter: Emitter, left: Value, right: Value, product: () => Expression): Expression {
  const { asm } = emitter;
  const { f64, module } = asm;
  const [factor, other] = integerOf(right) === undefined ? [integerOf(left), right] : [integerOf(right), left];
  if (factor !== undefined && factor > 0n)
    return isOutside(emitter, other, { min: MIN_INT / factor, max: floorDivide(MAX_INT, factor) });
  const wide = [left, right]
    .filter(({ type }) => !within(type.range, INT32))
    .map((value) => isOutside(emitter, value, INT32));
  // A product that wrapped is off by a multiple of 2^64, which even the product of the nearest reals shows.
  const real = (integer: Expression): Expression => f64.convert_s.i64(integer);
  const error = f64.abs(f64.sub(f64.mul(real(emitter.read(left)), real(emitter.read(right))), real(product())));
  const isOff = module.block(null, [asm.runtime("unlikely"), f64.gt(error, f64.const(2 ** 32))], typeId("i32"));
  return module.if(
    wide.reduce((a, b) => asm.i32.or(a, b), asm.int32(0)),
    isOff,
    asm.int32(0),
  );
}

/** Whether an operation overflowed, given its wrapped result. The operands must be in locals: see `Emitter.hold`. */
export function overflowed(
  emitter: Emitter,
  operator: Arithmetic,
  left: Value,
  right: Value,
  result: () => Expression,
): Expression {
  const { asm } = emitter;
  const { i64 } = asm;
  const [a, b] = [() => emitter.read(left), () => emitter.read(right)];
  if (operator === "multiply") return productOverflowed(emitter, left, right, result);
  if (divides(operator)) return asm.i32.and(i64.eq(a(), asm.int64(MIN_INT)), i64.eq(b(), asm.int64(-1)));
  const adds = operator === "add";
  // With the sign of one operand known, the result must lie on a known side of the other.
  if (isNatural(right)) return (adds ? i64.lt_s : i64.gt_s)(result(), a());
  if (right.type.range.max <= 0n) return (adds ? i64.gt_s : i64.lt_s)(result(), a());
  if (adds && isNatural(left)) return i64.lt_s(result(), b());
  return i64.lt_s(i64.and(i64.xor(a(), result()), i64.xor(b(), adds ? result() : a())), asm.int64(0));
}
