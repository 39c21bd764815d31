// The extent of the heap, and its mark bitmap.
//
// The bitmap has one bit for each 8-byte word, and marking an object sets the bits of all its words.
// A run of clear bits is therefore a run of free memory, whatever sizes the dead objects had, and
// sweeping never touches them. The bitmap lies right after the heap and moves when the heap grows.

import { FAILURE_OUT_OF_MEMORY } from "../protocol";
import { fail, heapChanged } from "./host";
import { PAGE_BYTES, WORD } from "./layout";
import { shrinkThresholds } from "./thresholds";

export let heapBase: usize = 0;
export let heapEnd: usize = 0;
export let maxHeapBytes: usize = 0;

/** The heap bytes that one 64-bit word of the bitmap stands for. */
const SPAN: usize = 512;

export function startHeap(base: usize, maxBytes: usize): void {
  if (STRESS) shrinkThresholds(true);
  heapBase = base;
  heapEnd = base;
  maxHeapBytes = maxBytes & ~(SPAN - 1);
}

export function heapSize(): usize {
  return heapEnd - heapBase;
}

export function outOfMemory(): void {
  fail(FAILURE_OUT_OF_MEMORY, 0, 0);
  unreachable();
}

/** Makes memory reach `end`, if the engine allows. */
export function reserve(end: u64): bool {
  const missing = i32((end + PAGE_BYTES - 1) / PAGE_BYTES) - memory.size();
  // Each growth may make the engine collect its own heap, and pages that are never touched cost nothing.
  return missing <= 0 || memory.grow(max(missing, memory.size() >> 2)) >= 0 || memory.grow(missing) >= 0;
}

export function bitmapEnd(): usize {
  return heapEnd + (heapSize() >> 6);
}

/**
 * The address of some memory outside the heap, or 0 if the engine has none. It is where the collector keeps its work
 * list, and where the heap grows, so it is good only until the next allocation. A word may be read or written past its end.
 */
export function workspace(bytes: usize): usize {
  return reserve(u64(bitmapEnd()) + bytes + WORD) ? bitmapEnd() : 0;
}

/** Grows the heap towards `wanted` bytes, as far as its limit allows, or not at all if the engine refuses. The new part is free. */
export function growTo(wanted: u64): void {
  const size = usize(min<u64>((wanted + SPAN - 1) & ~u64(SPAN - 1), maxHeapBytes));
  const oldSize = heapSize();
  if (size <= oldSize) return;
  const end = heapBase + size;
  if (!reserve(u64(heapBase) + size + (size >> 6))) return;
  memory.copy(end, heapEnd, oldSize >> 6);
  memory.fill(end + (oldSize >> 6), 0, (size - oldSize) >> 6);
  heapEnd = end;
  // -1 tells the host that this is growth, not a collection.
  heapChanged(size, -1);
}

export function clearMarks(): void {
  memory.fill(heapEnd, 0, heapSize() >> 6);
}

/** Where the bitmap would start if it covered memory from address 0. */
export function bitmapOrigin(): usize {
  return heapEnd - (heapBase >> 6);
}

export function wordInBitmap(origin: usize, address: usize): usize {
  return origin + ((address >> 9) << 3);
}

function bitmapWord(address: usize): usize {
  return wordInBitmap(bitmapOrigin(), address);
}

/** The heap starts on a multiple of SPAN, so an address's low bits give its bit. */
export function bitOf(address: usize): u64 {
  return (address >> 3) & 63;
}

export function isMarked(address: usize): bool {
  return ((load<u64>(bitmapWord(address)) >> bitOf(address)) & 1) !== 0;
}

export function setMarks(address: usize, bytes: usize): void {
  let word = bitmapWord(address);
  let bit = bitOf(address);
  let left = u64(bytes >> 3);
  while (bit + left > 64) {
    store<u64>(word, load<u64>(word) | (u64(-1) << bit));
    left -= 64 - bit;
    bit = 0;
    word += 8;
  }
  store<u64>(word, load<u64>(word) | ((u64(-1) >> (64 - left)) << bit));
}

/** Whether more than three quarters of the span that holds an address is marked. */
export function isCrowded(address: usize): bool {
  return popcnt(load<u64>(bitmapWord(address))) > 48;
}

export function nextSpan(address: usize): usize {
  return (address | (SPAN - 1)) + 1;
}

/** The first address from `from` on whose mark is `marked`, or `until` if there is none before it. */
export function findMark(from: usize, until: usize, marked: bool): usize {
  const flip: u64 = marked ? 0 : -1;
  for (let address = from; address < until; address = nextSpan(address)) {
    const bits = (load<u64>(bitmapWord(address)) ^ flip) >> bitOf(address);
    if (bits !== 0) return min(address + (usize(ctz(bits)) << 3), until);
  }
  return until;
}
