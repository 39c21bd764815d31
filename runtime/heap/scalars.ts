// The text of values that have no parts. Each function writes it in the scratch area so that it ends at SCRATCH_END,
// and gives the address where it starts.

import { formatReal } from "./host";
import { SCRATCH, SCRATCH_END, TAG_BOOL, TAG_NONE } from "./layout";
import { isInt, isReal, tagOf, unboxInt } from "./values";

// Short texts as little-endian integers: the runtime has no data of its own in memory.
const TRUE_TEXT: u64 = 0x65757274;
const FALSE_TEXT: u64 = 0x65736c6166;
const NONE_TEXT: u64 = 0x656e6f6e;
const FUNC_TEXT: u64 = 0x3e636e75663c;
const ZERO: u8 = 0x30;
const MINUS: u8 = 0x2d;

/** Writes a text of up to eight bytes that is packed in an integer, like the constants above. */
export function spellPacked(packed: u64): usize {
  const unused = clz(packed) & 56;
  store<u64>(SCRATCH_END - 8, packed << unused);
  return SCRATCH_END - 8 + usize(unused >> 3);
}

export function spellInt(integer: i64): usize {
  let rest = u64(integer < 0 ? -integer : integer);
  let start: usize = SCRATCH_END;
  do {
    // Engines turn a 32-bit division by a constant into a multiplication, but not all do so for 64 bits.
    const shorter = rest >> 32 === 0 ? u64(u32(rest) / 10) : rest / 10;
    store<u8>(--start, ZERO + u8(rest - shorter * 10));
    rest = shorter;
  } while (rest !== 0);
  if (integer < 0) store<u8>(--start, MINUS);
  return start;
}

export function spellScalar(value: u64): usize {
  if (isInt(value)) return spellInt(unboxInt(value));
  if (isReal(value)) {
    const length = formatReal(reinterpret<f64>(value), SCRATCH);
    memory.copy(SCRATCH_END - length, SCRATCH, length);
    return SCRATCH_END - length;
  }
  if (tagOf(value) === TAG_BOOL) return spellPacked(u32(value) !== 0 ? TRUE_TEXT : FALSE_TEXT);
  return spellPacked(tagOf(value) === TAG_NONE ? NONE_TEXT : FUNC_TEXT);
}
