// Arithmetic on integers of any size. This file sees to signs and to room, and leaves the digits to the functions on
// rows of limbs, which are digits in base 2^64 (limbs.ts).

import { BIG_ADD, BIG_COMPARE, BIG_MODULO, BIG_MULTIPLY, BIG_QUOTIENT, BIG_SUBTRACT } from "../../protocol";
import { boxInt } from "../integers";
import { SCRATCH, WORD } from "../layout";
import { threshold } from "../thresholds";
import { clearWords, copyBytes, INT_BIAS } from "../values";
import { askHost, takeInteger } from "./exchange";
import { addLimbs, compareLimbs, LIMB_BITS, limbAt, setLimb, shiftedLimb, span, subtractLimbs, trimmed } from "./limbs";
import { finishInteger, hostCalculates, isNegative, limbCount, limbsOf, newLimbs } from "./objects";
import { multiplyLimbs, roomToMultiply } from "./products";
import { divideByLimb, divideLimbs } from "./quotients";

// An operand that fits in 64 bits has no limbs in memory, so `limbsOf` writes its one limb here.
const LEFT_SPARE = SCRATCH;
const RIGHT_SPARE = SCRATCH + WORD;

/**
 * Whether the host should do a task that takes `rows` × `columns` products of limbs. It has the processor's full
 * multiplication and better methods, but the numbers must cross as text, which costs in proportion to their lengths.
 */
function suitsHost(rows: u32, columns: u32): bool {
  return hostCalculates && min(rows, columns) >= u32(threshold(256, 12));
}

function compareMagnitudes(left: u64, right: u64): i32 {
  return compareLimbs(limbsOf(left, LEFT_SPARE), limbCount(left), limbsOf(right, RIGHT_SPARE), limbCount(right));
}

function compare(left: u64, right: u64): i32 {
  if (isNegative(left) !== isNegative(right)) return isNegative(left) ? -1 : 1;
  return isNegative(left) ? compareMagnitudes(right, left) : compareMagnitudes(left, right);
}

/** Adds the magnitudes of two integers, each with the sign that is given for it. */
function add(left: u64, leftIsNegative: bool, right: u64, rightIsNegative: bool): u64 {
  const swaps = compareMagnitudes(left, right) < 0;
  const larger = swaps ? right : left;
  const smaller = swaps ? left : right;
  const count = limbCount(larger);
  const sum = newLimbs(count + 1);
  const a = limbsOf(larger, LEFT_SPARE);
  const b = limbsOf(smaller, RIGHT_SPARE);
  setLimb(sum, count, 0);
  if (leftIsNegative === rightIsNegative) setLimb(sum, count, addLimbs(sum, a, count, b, limbCount(smaller)));
  else subtractLimbs(sum, a, count, b, limbCount(smaller));
  return finishInteger(sum, count + 1, swaps ? rightIsNegative : leftIsNegative);
}

function multiply(left: u64, right: u64): u64 {
  const aCount = limbCount(left);
  const bCount = limbCount(right);
  if (aCount < bCount) return multiply(right, left);
  if (bCount === 0) return right;
  if (suitsHost(aCount, bCount)) return takeInteger(askHost(BIG_MULTIPLY, left, right));
  const count = aCount + bCount;
  const product = newLimbs(count + roomToMultiply(aCount, bCount));
  multiplyLimbs(product, limbsOf(left, LEFT_SPARE), aCount, limbsOf(right, RIGHT_SPARE), bCount, product + span(count));
  return finishInteger(product, count, isNegative(left) !== isNegative(right));
}

/**
 * `operation` is BIG_DIVIDE, which rounds down, BIG_MODULO, which gives the remainder of that, or BIG_QUOTIENT, which
 * truncates. `right` is not 0.
 */
function divide(operation: i32, left: u64, right: u64): u64 {
  const aCount = limbCount(left);
  const bCount = limbCount(right);
  // A short dividend is padded to the divisor's length.
  const count = max(aCount, bCount);
  const quotientCount = count - bCount + 1;
  if (suitsHost(quotientCount, bCount)) return takeInteger(askHost(operation, left, right));

  // One allocation holds the quotient and the remainder, `rest`. The one that is wanted comes first, where
  // `finishInteger` needs it. The quotient has a spare limb for rounding, and the remainder has one if `divideLimbs` is
  // to work in it.
  const wantsRest = operation === BIG_MODULO;
  const restRoom = bCount === 1 ? 1 : count + 1;
  const result = newLimbs(u64(quotientCount) + 1 + restRoom);
  const quotient = wantsRest ? result + span(restRoom) : result;
  const rest = wantsRest ? result : result + span(quotientCount + 1);
  const a = limbsOf(left, LEFT_SPARE);
  const b = limbsOf(right, RIGHT_SPARE);
  if (bCount === 1) {
    setLimb(rest, 0, divideByLimb(quotient, a, count, limbAt(b, 0)));
  } else {
    copyBytes(rest, a, span(aCount));
    clearWords(rest + span(aCount), count - aCount);
    divideLimbs(quotient, rest, count, b, bCount);
  }

  // The magnitudes' quotient is rounded toward zero. Rounding a negative one down takes it one further.
  const signsDiffer = isNegative(left) !== isNegative(right);
  const goesFurther = signsDiffer && operation !== BIG_QUOTIENT && trimmed(rest, bCount) > 0;
  if (wantsRest) {
    if (goesFurther) subtractLimbs(rest, b, bCount, rest, bCount);
    return finishInteger(rest, bCount, isNegative(right));
  }
  setLimb(quotient, quotientCount, 0);
  if (goesFurther) {
    setLimb(rest, 0, 1);
    addLimbs(quotient, quotient, quotientCount + 1, rest, 1);
  }
  return finishInteger(quotient, quotientCount + 1, signsDiffer);
}

/** `operation` is one of the BIG_ codes, up to BIG_COMPARE, which gives -1, 0 or 1. */
export function bigArithmetic(operation: i32, left: u64, right: u64): u64 {
  if (operation === BIG_COMPARE) return u64(i64(compare(left, right))) + INT_BIAS;
  if (operation === BIG_MULTIPLY) return multiply(left, right);
  if (operation !== BIG_ADD && operation !== BIG_SUBTRACT) return divide(operation, left, right);
  return add(left, isNegative(left), right, isNegative(right) !== (operation === BIG_SUBTRACT));
}

// A real is | sign | 11 bits of exponent | 52 bits of fraction |, and means 1.fraction × 2^(exponent - 1023).
const FRACTION_BITS = 52;
const EXPONENT_BIAS = 1023;

/** The real that is nearest to a big integer, or an infinity. */
export function bigToReal(integer: u64): f64 {
  const limbs = limbsOf(integer, LEFT_SPARE);
  const top = limbCount(integer) - 1;
  const shift = clz(limbAt(limbs, top));
  // The top 64 bits are rounded to 53. All lower bits matter only in breaking a tie, so one bit stands for them.
  const hasMore = top > 0 && (limbAt(limbs, top - 1) << shift !== 0 || trimmed(limbs, top - 1) > 0);
  const leading = f64(shiftedLimb(limbs, top, shift) | u64(hasMore));
  const exponent = min<i64>(i64(top) * LIMB_BITS - shift, EXPONENT_BIAS);
  const magnitude = leading * reinterpret<f64>((exponent + EXPONENT_BIAS) << FRACTION_BITS);
  return isNegative(integer) ? -magnitude : magnitude;
}

/** `whole` is finite and has no fraction. */
export function bigFromReal(whole: f64): u64 {
  if (abs(whole) < -f64(i64.MIN_VALUE)) return boxInt(i64(whole));
  const bits = reinterpret<u64>(abs(whole));
  const significand = (bits & ((u64(1) << FRACTION_BITS) - 1)) | (u64(1) << FRACTION_BITS);
  const exponent = u32(bits >> FRACTION_BITS) - EXPONENT_BIAS - FRACTION_BITS;
  const zeros = exponent / LIMB_BITS;
  const shift = u64(exponent % LIMB_BITS);
  const limbs = newLimbs(zeros + 2);
  clearWords(limbs, zeros);
  setLimb(limbs, zeros, significand << shift);
  setLimb(limbs, zeros + 1, (significand >> 1) >> (LIMB_BITS - 1 - shift));
  return finishInteger(limbs, zeros + 2, whole < 0);
}
