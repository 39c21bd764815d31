// Hashes the keys of `dictionary`, a built-in function of the language D. No program sees a hash, so the interpreter
// may compute different ones.
//
//   29                 2  1    0
//   | mixed key's bits  | type |      The type codes of ints, bools and strings differ, and fit in two bits.

import { TYPE_BOOL, TYPE_INT, TYPE_STRING } from "../protocol";
import { STORE_DATA, STORE_USED, TAG_BOOL, TAG_STRING } from "./layout";
import { byteLength, bytesOf } from "./strings";
import { addressOf, isInt, tagOf, unboxInt } from "./values";

/** An odd number whose bits have no pattern: 2^64 divided by the golden ratio. */
const MULTIPLIER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const MIXED_BITS = 28;

/** A product carries each bit upwards only, so its high half is folded into the low one for the next product. */
function mix(word: u64): u64 {
  const product = word * MULTIPLIER;
  return product ^ (product >> 32);
}

/** Takes eight bytes at a time. Whatever holds text has room for a last word that reaches past its end. */
function mixBytes(bytes: usize, length: u32): u64 {
  let state = u64(length) * MULTIPLIER;
  let done: u32 = 0;
  for (; length - done > 8; done += 8) state = mix(state ^ load<u64>(bytes + done));
  const rest = length - done;
  return rest === 0 ? state : mix(state ^ (load<u64>(bytes + done) << (64 - rest * 8)));
}

function withType(state: u64, type: i32): i64 {
  return (((state * MULTIPLIER) >> (64 - MIXED_BITS)) << 2) | type;
}

export function hashKey(key: u64): i64 {
  const object = addressOf(key);
  if (tagOf(key) === TAG_STRING) return withType(mixBytes(bytesOf(object), byteLength(object)), TYPE_STRING);
  if (tagOf(key) === TAG_BOOL) return withType(key, TYPE_BOOL);
  // An integer beyond 64 bits has only one spelling, so equal ones hold equal bytes.
  const state = isInt(key) ? mix(unboxInt(key)) : mixBytes(object + STORE_DATA, load<u32>(object, STORE_USED));
  return withType(state, TYPE_INT);
}
