// Arithmetic on boxed values that may each be an integer, a real or none. Compiled code guesses that they are reals,
// and comes here when that is wrong. Each function takes the numbers of the failures that it can raise. An "inline"
// integer is one that fits in the boxed value itself, and not on the heap.

import { failOperands, failPlain } from "./failures";
import { boxInt } from "./integers";
import { FIRST_INLINE_INT, INT_BIAS, isInt, isReal, NONE, unboxInt } from "./values";

function areInline(left: u64, right: u64): bool {
  return (left & right) >= FIRST_INLINE_INT;
}

function areInts(left: u64, right: u64): bool {
  return isInt(left) && isInt(right);
}

/** Converts a boxed real or inline integer to an f64, without a branch. Any other value gives a NaN. */
function quickReal(number: u64): f64 {
  return select<f64>(f64(i64(number - INT_BIAS)), reinterpret<f64>(number), number >= FIRST_INLINE_INT);
}

function ifInline(boxed: u64): u64 {
  return boxed >= FIRST_INLINE_INT ? boxed : NONE;
}

function ifReal(real: f64): u64 {
  return Number.isNaN(real) ? NONE : reinterpret<u64>(real);
}

export function realOfNumber(number: u64): f64 {
  return isReal(number) ? reinterpret<f64>(number) : f64(unboxInt(number));
}

function requireNumbers(typeFailure: i32, left: u64, right: u64): void {
  if (!(isReal(left) || isInt(left)) || !(isReal(right) || isInt(right))) failOperands(typeFailure, left, right);
}

// The next three handle reals and inline integers. For other operands, or a result that is a NaN or may not fit inline,
// they give the value none. So they neither allocate nor fail.

export function tryAdd(left: u64, right: u64): u64 {
  return areInline(left, right) ? ifInline(left + right - INT_BIAS) : ifReal(quickReal(left) + quickReal(right));
}

export function trySubtract(left: u64, right: u64): u64 {
  return areInline(left, right) ? ifInline(left - right + INT_BIAS) : ifReal(quickReal(left) - quickReal(right));
}

export function tryMultiply(left: u64, right: u64): u64 {
  if (!areInline(left, right)) return ifReal(quickReal(left) * quickReal(right));
  const a = i64(left - INT_BIAS);
  const b = i64(right - INT_BIAS);
  return a === i64(i32(a)) && b === i64(i32(b)) ? ifInline(u64(a * b) + INT_BIAS) : NONE;
}

export function addNumbers(typeFailure: i32, overflow: i32, left: u64, right: u64): u64 {
  requireNumbers(typeFailure, left, right);
  if (!areInts(left, right)) return reinterpret<u64>(realOfNumber(left) + realOfNumber(right));
  const a = unboxInt(left);
  const b = unboxInt(right);
  if (((a ^ (a + b)) & (b ^ (a + b))) < 0) failPlain(overflow);
  return boxInt(a + b);
}

export function subtractNumbers(typeFailure: i32, overflow: i32, left: u64, right: u64): u64 {
  requireNumbers(typeFailure, left, right);
  if (!areInts(left, right)) return reinterpret<u64>(realOfNumber(left) - realOfNumber(right));
  const a = unboxInt(left);
  const b = unboxInt(right);
  if (((a ^ (a - b)) & (a ^ b)) < 0) failPlain(overflow);
  return boxInt(a - b);
}

export function multiplyNumbers(typeFailure: i32, overflow: i32, left: u64, right: u64): u64 {
  requireNumbers(typeFailure, left, right);
  const product = realOfNumber(left) * realOfNumber(right);
  if (!areInts(left, right)) return reinterpret<u64>(product);
  // A product that wrapped is off by a multiple of 2^64, which even the product of the nearest reals shows.
  const wrapped = unboxInt(left) * unboxInt(right);
  if (abs(product - f64(wrapped)) > 4294967296) failPlain(overflow);
  return boxInt(wrapped);
}

/** The quotient of two integers is rounded down. */
export function divideNumbers(typeFailure: i32, overflow: i32, zeroDivisor: i32, left: u64, right: u64): u64 {
  requireNumbers(typeFailure, left, right);
  if (realOfNumber(right) === 0) failPlain(zeroDivisor);
  if (!areInts(left, right)) return reinterpret<u64>(realOfNumber(left) / realOfNumber(right));
  const a = unboxInt(left);
  const b = unboxInt(right);
  if (a === i64.MIN_VALUE && b === -1) failPlain(overflow);
  const quotient = a / b;
  return boxInt((a ^ b) < 0 && quotient * b !== a ? quotient - 1 : quotient);
}

/** A real that compares with 0 as the left operand does with the right. It never collects. */
export function orderNumbers(typeFailure: i32, left: u64, right: u64): f64 {
  if (areInline(left, right)) return f64(i64(left - right));
  requireNumbers(typeFailure, left, right);
  if (areInts(left, right)) return f64(i32(unboxInt(left) > unboxInt(right)) - i32(unboxInt(left) < unboxInt(right)));
  // Two infinities of one sign are equal, though their difference is a NaN.
  return realOfNumber(left) === realOfNumber(right) ? 0 : realOfNumber(left) - realOfNumber(right);
}
