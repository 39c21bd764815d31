// Integers of 64 bits that do not fit in a boxed value. Those beyond 64 bits are in big/.

import { allocate } from "./allocator";
import { LAYOUT_RAW, STORE_DATA, TAG_WIDE, WORD } from "./layout";
import { addressOf, FIRST_INLINE_INT, INT_BIAS, tagged } from "./values";

export function boxInt(integer: i64): u64 {
  const boxed = u64(integer) + INT_BIAS;
  if (boxed >= FIRST_INLINE_INT) return boxed;
  const wide = allocate(LAYOUT_RAW, STORE_DATA + WORD);
  store<i64>(wide, integer, STORE_DATA);
  return tagged(TAG_WIDE, wide);
}

/**
 * Reads an integer that `boxInt` put on the heap. Compiled code could do the load itself, and the call is there only
 * for its branch hint: the compiler tells the engine that a branch which leads to this call is seldom taken, and that
 * keeps the path for smaller integers fast.
 */
export function unboxWide(boxed: u64): i64 {
  return load<i64>(addressOf(boxed), STORE_DATA);
}
