// Integers beyond 64 bits, as objects on the heap. Each is "raw", which means that the collector looks for no
// references in it. It holds a sign and a row of limbs, or digits in base 2^64. `span(n)` is the bytes of n limbs.
//
//   | header | used | 1 if negative, else 0 | lowest limb | … | highest limb |
//
// `used` counts the bytes from the sign on. An integer has only one form, which `hashKey` relies on: the highest limb
// is never 0, and what fits in 64 bits is never big.

import { allocate } from "../allocator";
import { boxInt } from "../integers";
import { LAYOUT_RAW, STORE_DATA, STORE_USED, TAG_BIG, WORD } from "../layout";
import { addressOf, isInt, setHeader, tagged, unboxInt } from "../values";
import { span, trimmed } from "./limbs";

const SIGN = STORE_DATA;
const LIMBS = SIGN + WORD;

/** Whether the program's integers are unbounded. */
export let areUnbounded = false;
/**
 * Whether the module has a JavaScript host, whose BigInt is faster at multiplying, dividing and printing integers of
 * hundreds of limbs.
 */
export let hostCalculates = false;

/**
 * Turns unbounded integers on, as a module starts. If the linker finds no call of this, it knows that no big integer
 * can arise, and leaves out the functions that handle them.
 */
export function startBigIntegers(hasJavaScript: bool): void {
  areUnbounded = true;
  hostCalculates = hasJavaScript;
}

// The next three read any integer, whether it is big or not.

export function isNegative(integer: u64): bool {
  return isInt(integer) ? unboxInt(integer) < 0 : load<bool>(addressOf(integer), SIGN);
}

/** Zero has no limbs. */
export function limbCount(integer: u64): u32 {
  return isInt(integer) ? u32(unboxInt(integer) !== 0) : load<u32>(addressOf(integer), STORE_USED) / WORD - 1;
}

/** The address of an integer's limbs. One that is not big has its single limb written to the word at `spare`. */
export function limbsOf(integer: u64, spare: usize): usize {
  if (!isInt(integer)) return addressOf(integer) + LIMBS;
  store<i64>(spare, abs(unboxInt(integer)));
  return spare;
}

/**
 * Room for `count` limbs, which `finishInteger` makes an integer of. Nothing keeps it alive until then. So a
 * calculation takes its working room in the same piece, after its result, and allocates only once.
 */
export function newLimbs(count: u64): usize {
  return allocate(LAYOUT_RAW, LIMBS + count * WORD) + LIMBS;
}

/** The integer in the first `count` of some `newLimbs`. The room after it is given up. */
export function finishInteger(limbs: usize, count: u32, negative: bool): u64 {
  const used = trimmed(limbs, count);
  const lowest = used === 0 ? 0 : load<u64>(limbs);
  if (used <= 1 && lowest <= u64(i64.MAX_VALUE) + u64(negative)) return boxInt(negative ? -lowest : lowest);
  const big = limbs - LIMBS;
  setHeader(big, LAYOUT_RAW, LIMBS + span(used));
  store<u32>(big, WORD + span(used), STORE_USED);
  store<u64>(big, u64(negative), SIGN);
  return tagged(TAG_BIG, big);
}
