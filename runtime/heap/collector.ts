// The mark phase. It sets a bit in a bitmap for each word of a live object. Its work list lies after the bitmap and
// grows with memory, so a chain of any length is marked without recursion. The allocator sweeps, lazily.
//
//   | heap | bitmap | batch | work list … top
//
// Marking a large heap is mostly waiting for memory, as each object is far from the last. So objects leave the work
// list in batches. One short loop reads the headers of a whole batch, which lets the processor wait for all of them at
// once. A second loop then marks each object, and pushes what it refers to.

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
  TAG_INTERNAL,
  TAG_WIDE,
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

/** Counts collections. A cache that is keyed on an address compares it, as the address may since have been reused. */
export let collections: u32 = 0;
/** How many objects the last collection marked. */
export let liveObjects: u32 = 0;

/** How many objects are fetched from memory at once. */
const BATCH: usize = 32;
/** An object with more bytes of values than this is scanned for references a block at a time. */
const BLOCK_BYTES: usize = 64;
/**
 * The most bytes that one batch can push on the work list without checking for room. An entry takes 4 bytes, and each
 * object may push one for every 8-byte value of a block, and for three other fields.
 */
const HEADROOM: usize = BATCH * (BLOCK_BYTES / 2 + 12);

/** Makes sure that the work list has its headroom above `top`. */
function reserveWorkList(top: u64): void {
  if (!reserve(top + HEADROOM)) outOfMemory();
}

/** The highest top that has its headroom without growing the memory. */
function workListLimit(): usize {
  return usize(memory.size()) * PAGE_BYTES - HEADROOM;
}

/** Puts an object on the work list, whose new top it gives. Constants lie below the heap's `base`, and stay off it. */
function push(top: usize, object: usize, base: usize): usize {
  if (object < base) return top;
  store<u32>(top, object);
  return top + 4;
}

/** Pushes the references among the values of one block or less. The last goes first, so the first is marked first. */
function pushBlock(top: usize, start: usize, end: usize, base: usize): usize {
  let next = top;
  for (let at = end; at > start; at -= WORD) {
    const value = load<u64>(at - WORD);
    if (isReference(value)) next = push(next, addressOf(value), base);
  }
  return next;
}

/**
 * The lesser of `tag - TAG_INTERNAL`, unsigned, for two adjacent values. The tags of references run from TAG_INTERNAL
 * to TAG_WIDE, so one comparison of this tells whether either value is a reference.
 */
function minTagOffset(pair: usize): u32 {
  return min(load<u32>(pair, 4) - u32(TAG_INTERNAL), load<u32>(pair, 12) - u32(TAG_INTERNAL));
}

/** Pushes the references among any number of values. A block of numbers costs one branch. */
function pushValues(top: usize, start: usize, end: usize, base: usize): usize {
  let next = top;
  let rest = end;
  while (rest - start > BLOCK_BYTES) {
    rest -= BLOCK_BYTES;
    const low = min(inline.always(minTagOffset(rest)), inline.always(minTagOffset(rest + 16)));
    const high = min(inline.always(minTagOffset(rest + 32)), inline.always(minTagOffset(rest + 48)));
    if (min(low, high) > u32(TAG_WIDE - TAG_INTERNAL)) continue;
    next = inline.always(pushBlock(next, rest, rest + BLOCK_BYTES, base));
    if (next > workListLimit()) reserveWorkList(next);
  }
  return inline.always(pushBlock(next, start, rest, base));
}

/** Pushes all that an object refers to. layout.ts draws each kind of object. */
function pushChildren(top: usize, object: usize, size: usize, base: usize): usize {
  const layout = layoutOf(object);
  let next = top;
  let valuesEnd = object + RECORD_VALUES;
  if (layout === LAYOUT_RECORD) {
    next = push(next, load<u32>(object, RECORD_DESCRIPTOR), base);
    valuesEnd = object + size;
  } else if (layout === LAYOUT_ARRAY) {
    next = push(next, load<u32>(object, ARRAY_HISTORY), base);
    next = push(next, load<u32>(object, ARRAY_STORE), base);
  } else if (layout === LAYOUT_ITEMS || layout === LAYOUT_WINDOW) {
    valuesEnd = object + STORE_DATA + load<u32>(object, STORE_USED) * WORD;
  } else if (layout === LAYOUT_STRING) {
    const length = load<i32>(object, STRING_LENGTH);
    if (length > LONGEST_SHORT) next = push(next, load<u32>(object, VIEW_BUFFER), base);
    for (let part = ROPE_HEAD; length < 0 && part <= ROPE_TAIL; part += 4)
      next = push(next, load<u32>(object + part), base);
  } else if (layout === LAYOUT_TABLE) {
    // Keys are positive integers, whose bits look like reals, so scanning them as values is harmless.
    valuesEnd = object + size;
  } else if (layout === LAYOUT_SHAPE) {
    reserveWorkList(u64(next) + size);
    for (let name = object + SHAPE_NAMES; name < object + size; name += 4) next = push(next, load<u32>(name), base);
  }
  const values = object + RECORD_VALUES;
  if (valuesEnd - values > BLOCK_BYTES) return pushValues(next, values, valuesEnd, base);
  return inline.always(pushBlock(next, values, valuesEnd, base));
}

/** Marks all that the values from `roots` to `rootsEnd` reach, and gives the size in bytes of what it newly marked. */
function markFrom(roots: usize, rootsEnd: usize): usize {
  // Locals stay in registers, where globals would be loaded again after each store.
  const base = heapBase;
  const bitmap = bitmapOrigin();
  const batch = bitmapEnd();
  const bottom = batch + BATCH * 8;
  reserveWorkList(bottom);
  let top = pushValues(bottom, roots, rootsEnd, base);
  let live: usize = 0;
  let objects: u32 = 0;
  while (top > bottom) {
    if (top > workListLimit()) reserveWorkList(top);
    // An entry of the batch is an object's address and its size. Objects that are marked already are left out without a
    // branch, which would make the processor wait for the load. Their entry is written but `batchEnd` stays, so the
    // next one overwrites it. Their size is a dummy load from `batch`, which spares a cache miss on the object.
    let batchEnd = batch;
    const rest = max(top - BATCH * 4, bottom);
    for (; top > rest; top -= 4) {
      const object = usize(load<u32>(top - 4));
      if (STRESS) checkObject(object);
      const isNew = ((load<u64>(wordInBitmap(bitmap, object)) >> bitOf(object)) & 1) === 0;
      store<u32>(batchEnd, object);
      store<u32>(batchEnd, sizeOf(select<usize>(object, batch, isNew)), 4);
      batchEnd += usize(isNew) << 3;
    }
    while (batchEnd > batch) {
      batchEnd -= 8;
      const object = usize(load<u32>(batchEnd));
      const size = usize(load<u32>(batchEnd, 4));
      const word = wordInBitmap(bitmap, object);
      const marks = load<u64>(word);
      const bit = bitOf(object);
      // It may have been in the batch twice.
      if (((marks >> bit) & 1) !== 0) continue;
      const words = u64(size >> 3);
      if (bit + words < 64) store<u64>(word, marks | (((u64(1) << words) - 1) << bit));
      else setMarks(object, size);
      live += size;
      objects++;
      top = inline.always(pushChildren(top, object, size, base));
    }
  }
  liveObjects += objects;
  return live;
}

/** Marks all that the roots reach, and gives its size in bytes. */
export function markLive(): usize {
  collections++;
  liveObjects = 0;
  clearMarks();
  return markFrom(stackBase, stackTop) + markFrom(TEXT_ROOTS, globalRootsEnd);
}
