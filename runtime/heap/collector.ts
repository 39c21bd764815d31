// The mark phase. Its work list lies after the bitmap and grows with memory, so a chain of any
// length is marked without recursion. The allocator sweeps, lazily.

import {
  ARRAY_HISTORY,
  ARRAY_STORE,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  LAYOUT_RECORD,
  LAYOUT_SHAPE,
  LAYOUT_STRING,
  LAYOUT_TABLE,
  LAYOUT_WINDOW,
  LONGEST_SHORT,
  PAGE_BYTES,
  RECORD_DESCRIPTOR,
  RECORD_VALUES,
  ROPE_HEAD,
  ROPE_TAIL,
  SHAPE_NAMES,
  STORE_DATA,
  STORE_USED,
  STRING_LENGTH,
  TEXT_ROOTS,
  VIEW_BUFFER,
  WORD,
} from "./layout";
import { globalRootsEnd, stackBase, stackTop } from "./roots";
import {
  bitmapEnd,
  bitmapOrigin,
  bitOf,
  clearMarks,
  heapBase,
  outOfMemory,
  reserve,
  setMarks,
  wordInBitmap,
} from "./space";
import { checkObject } from "./stress";
import { addressOf, isReference, layoutOf, sizeOf } from "./values";

/** Lets a cache keyed on an address tell that the address may have changed hands. */
export let collections: u32 = 0;

/** Beyond its limit, the work list has room for the few fields of one object that are not values. */
const HEADROOM: usize = 16;

/** Makes the work list reach `end`, and gives its new limit. */
function reserveWorkList(end: u64): usize {
  if (!reserve(end + HEADROOM)) outOfMemory();
  return usize(memory.size()) * PAGE_BYTES - HEADROOM;
}

/** Puts an object on the work list, whose new top it gives. Constants lie below the heap and stay off it. */
function push(top: usize, object: usize, base: usize): usize {
  store<u32>(top, object);
  return object < base ? top : top + 4;
}

/** Marks all that a row of values reaches, and gives the size in bytes of what was not marked before. */
function markFrom(roots: usize, rootsEnd: usize): usize {
  // Locals stay in registers, where globals would be loaded again after each store.
  const base = heapBase;
  const bitmap = bitmapOrigin();
  const bottom = bitmapEnd();
  let limit = reserveWorkList(bottom);
  let top = bottom;
  let live: usize = 0;
  let values = roots;
  let valuesEnd = rootsEnd;
  while (true) {
    // The last value goes first, so objects are visited in the order in which they were made.
    while (valuesEnd > values) {
      valuesEnd -= WORD;
      const value = load<u64>(valuesEnd);
      if (!isReference(value)) continue;
      top = push(top, addressOf(value), base);
      if (top > limit) limit = reserveWorkList(top);
    }
    if (top === bottom) break;
    top -= 4;
    const object = usize(load<u32>(top));
    if (STRESS) checkObject(object);
    const word = wordInBitmap(bitmap, object);
    const marks = load<u64>(word);
    const bit = bitOf(object);
    if (((marks >> bit) & 1) !== 0) continue;
    const size = sizeOf(object);
    const words = u64(size >> 3);
    if (bit + words < 64) store<u64>(word, marks | (((u64(1) << words) - 1) << bit));
    else setMarks(object, size);
    live += size;

    const layout = layoutOf(object);
    values = object + RECORD_VALUES;
    valuesEnd = object;
    if (layout === LAYOUT_RECORD) {
      top = push(top, load<u32>(object, RECORD_DESCRIPTOR), base);
      valuesEnd = object + size;
      continue;
    }
    if (layout === LAYOUT_ARRAY) {
      top = push(top, load<u32>(object, ARRAY_HISTORY), base);
      top = push(top, load<u32>(object, ARRAY_STORE), base);
    } else if (layout === LAYOUT_ITEMS || layout === LAYOUT_WINDOW) {
      valuesEnd = object + STORE_DATA + load<u32>(object, STORE_USED) * WORD;
    } else if (layout === LAYOUT_TABLE) {
      // Keys are positive, so they read as reals and are passed over.
      valuesEnd = object + size;
    } else if (layout === LAYOUT_STRING) {
      const length = load<i32>(object, STRING_LENGTH);
      if (length > LONGEST_SHORT) top = push(top, load<u32>(object, VIEW_BUFFER), base);
      for (let part = ROPE_HEAD; length < 0 && part <= ROPE_TAIL; part += 4)
        top = push(top, load<u32>(object + part), base);
    } else if (layout === LAYOUT_SHAPE) {
      limit = reserveWorkList(u64(top) + size);
      for (let name = object + SHAPE_NAMES; name < object + size; name += 4) top = push(top, load<u32>(name), base);
    }
    if (top > limit) limit = reserveWorkList(top);
  }
  return live;
}

/** Marks all that the roots reach, and gives its size in bytes. */
export function markLive(): usize {
  collections++;
  clearMarks();
  return markFrom(stackBase, stackTop) + markFrom(TEXT_ROOTS, globalRootsEnd);
}
