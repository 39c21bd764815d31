// Tags and headers, as drawn in layout.ts.

import {
  INLINE_INT_BIAS,
  LAYOUT_MASK,
  SIZE_SHIFT,
  STORE_DATA,
  TAG_INLINE_INT,
  TAG_INTERNAL,
  TAG_NONE,
  TAG_WIDE,
} from "./layout";

export const NONE: u64 = u64(TAG_NONE) << 32;
/**
 * A "hole": what an array's slot holds when its key is absent. It has none's tag, so compiled code can load it as none
 * without testing for a hole. In return, a none that is stored in an array must be tested, so that it does not make a
 * hole there.
 */
export const HOLE: u64 = NONE + 1;
export const FIRST_INLINE_INT: u64 = u64(TAG_INLINE_INT) << 32;
export const INT_BIAS: u64 = u64(INLINE_INT_BIAS) << 32;

export function tagOf(value: u64): i32 {
  return i32(value >> 32);
}

export function addressOf(value: u64): usize {
  return usize(value);
}

export function tagged(tag: i32, address: usize): u64 {
  return (u64(tag) << 32) | u64(address);
}

export function isReal(value: u64): bool {
  return value < NONE;
}

export function isReference(value: u64): bool {
  return u32(tagOf(value) - TAG_INTERNAL) <= u32(TAG_WIDE - TAG_INTERNAL);
}

/** Whether the value is an integer of at most 64 bits. */
export function isInt(value: u64): bool {
  return value >= u64(TAG_WIDE) << 32;
}

export function unboxInt(value: u64): i64 {
  return value >= FIRST_INLINE_INT ? i64(value - INT_BIAS) : load<i64>(addressOf(value), STORE_DATA);
}

export function layoutOf(object: usize): i32 {
  return load<i32>(object) & LAYOUT_MASK;
}

export function sizeOf(object: usize): usize {
  return usize(load<u32>(object) >> SIZE_SHIFT) << 3;
}

/** How many words follow the first: the values of a tuple or a closure, or the room for an array's elements. */
export function slotsOf(object: usize): u32 {
  return (load<u32>(object) >> SIZE_SHIFT) - 1;
}

export function setHeader(object: usize, layout: u32, bytes: usize): void {
  store<u32>(object, (u32(bytes >> 3) << SIZE_SHIFT) | layout);
}

export function copyWords(to: usize, from: usize, length: usize): void {
  for (let done: usize = 0; done < length; done += 8) store<u64>(to + done, load<u64>(from + done));
}

// `memory.copy` and `memory.fill` call out of the engine, which costs more than handling a few words here.
const MOST_BYTES_BY_HAND: usize = 128;

export function copyBytes(to: usize, from: usize, length: usize): void {
  if (length > MOST_BYTES_BY_HAND) memory.copy(to, from, length);
  else copyWords(to, from, length);
}

export function clearWords(start: usize, count: u32): void {
  const length = usize(count) << 3;
  if (length > MOST_BYTES_BY_HAND) memory.fill(start, 0, length);
  else for (let done: usize = 0; done < length; done += 8) store<u64>(start + done, 0);
}

export function fillWords(start: usize, count: u32, value: u64): void {
  const end = start + (usize(count) << 3);
  let word = start;
  for (; word + 32 <= end; word += 32) {
    store<u64>(word, value);
    store<u64>(word, value, 8);
    store<u64>(word, value, 16);
    store<u64>(word, value, 24);
  }
  for (; word < end; word += 8) store<u64>(word, value);
}
