// Boxed values and object headers as numbers, from the layout that the runtime defines.

import { INLINE_INT_BIAS, SIZE_SHIFT, TAG_INLINE_INT, TAG_NONE, WORD } from "../../runtime/heap/layout.js";

export function box(tag: number, low = 0): bigint {
  return (BigInt(tag) << 32n) | BigInt(low);
}

export const BOXED_NONE = box(TAG_NONE);
/** What a dense array stores for a key that has no element. A program that reads it sees none. */
export const HOLE = box(TAG_NONE, 1);
export const FIRST_INLINE_INT = box(TAG_INLINE_INT);
export const INT_BIAS = box(INLINE_INT_BIAS);

export function bitsOfReal(real: number): bigint {
  return new BigInt64Array(new Float64Array([real]).buffer)[0] ?? 0n;
}

export function header(layout: number, bytes: number): number {
  return (Math.ceil(bytes / WORD) << SIZE_SHIFT) | layout;
}

/** Two 32-bit fields that one store can write. */
export function pair(first: number, second: number): bigint {
  return (BigInt(second) << 32n) | BigInt(first >>> 0);
}
