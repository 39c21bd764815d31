// Integers that do not fit in a boxed value.

import { BIG_FROM_REAL, BIG_TO_REAL, REPLY_NUMBER } from "../protocol";
import { allocate } from "./allocator";
import { bigint, take } from "./host";
import { LAYOUT_RAW, SCRATCH, STORE_DATA, STORE_USED, TAG_BIG, TAG_WIDE, WORD } from "./layout";
import { addressOf, FIRST_INLINE_INT, INT_BIAS, isInt, tagged, unboxInt } from "./values";

export function boxInt(integer: i64): u64 {
  const boxed = u64(integer) + INT_BIAS;
  if (boxed >= FIRST_INLINE_INT) return boxed;
  const wide = allocate(LAYOUT_RAW, STORE_DATA + WORD);
  store<i64>(wide, integer, STORE_DATA);
  return tagged(TAG_WIDE, wide);
}

/** Compiled code could load this itself, but a call marks the path as one that is seldom taken. */
export function unboxWide(boxed: u64): i64 {
  return load<i64>(addressOf(boxed), STORE_DATA);
}

/** The integer that the host has just replied with. A big one never fits 64 bits. */
export function takeInteger(reply: i32): u64 {
  if (reply === REPLY_NUMBER) return boxInt(load<i64>(SCRATCH));
  const big = allocate(LAYOUT_RAW, u64(STORE_DATA) + reply);
  store<u32>(big, reply, STORE_USED);
  take(big + STORE_DATA);
  return tagged(TAG_BIG, big);
}

function digitsAt(integer: u64, spare: usize): usize {
  if (!isInt(integer)) return addressOf(integer) + STORE_DATA;
  store<i64>(spare, unboxInt(integer));
  return spare;
}

function digitCount(integer: u64): u32 {
  return isInt(integer) ? 0 : load<u32>(addressOf(integer), STORE_USED);
}

export function askHost(operation: i32, left: u64, right: u64): i32 {
  const leftAt = digitsAt(left, SCRATCH);
  const rightAt = digitsAt(right, SCRATCH + WORD);
  return bigint(operation, leftAt, digitCount(left), rightAt, digitCount(right), SCRATCH);
}

export function bigArithmetic(operation: i32, left: u64, right: u64): u64 {
  return takeInteger(askHost(operation, left, right));
}

export function bigToReal(integer: u64): f64 {
  askHost(BIG_TO_REAL, integer, INT_BIAS);
  return load<f64>(SCRATCH);
}

/** `whole` is finite and has no fraction. */
export function bigFromReal(whole: f64): u64 {
  store<f64>(SCRATCH, whole);
  return takeInteger(bigint(BIG_FROM_REAL, SCRATCH, 0, SCRATCH, 0, SCRATCH));
}
