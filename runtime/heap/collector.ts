// The mark phase. Its work list lies after the bitmap and grows with memory, so a chain of any
// length is marked without recursion. The allocator sweeps, lazily.

import {
  ARRAY_STORE,
  GLOBAL_ROOTS,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  LAYOUT_RECORD,
  LAYOUT_SHAPE,
  LAYOUT_STRING,
  LAYOUT_TABLE,
  RECORD_DESCRIPTOR,
  RECORD_VALUES,
  SHAPE_NAMES,
  STORE_DATA,
  STORE_USED,
  STRING_BYTES,
  STRING_INLINE,
  WORD,
} from "./layout";
import { globalRootsEnd, stackBase, stackTop } from "./roots";
import { bitmapEnd, clearMarks, heapBase, isMarked, reserve, setMarks } from "./space";
import { checkObject } from "./stress";
import { addressOf, isReference, layoutOf, sizeOf } from "./values";

/** Lets a cache keyed on an address tell that the address may have changed hands. */
export let collections: u32 = 0;

let pendingLimit: usize = 0;

/** Makes room for `bytes` more on the work list. */
function reservePending(top: usize, bytes: usize): void {
  if (top + bytes > pendingLimit) pendingLimit = usize(reserve(u64(top) + bytes));
}

/** Puts an object on the work list, whose new top it gives. Constants lie below the heap and stay off it. */
function push(top: usize, object: usize): usize {
  if (object < heapBase) return top;
  store<u32>(top, object);
  return top + 4;
}

/** Pushes the last value first: objects are then visited in the order in which they were made. */
function pushValues(start: usize, from: usize, until: usize): usize {
  let top = start;
  for (let slot = until; slot > from; ) {
    slot -= WORD;
    const value = load<u64>(slot);
    if (!isReference(value)) continue;
    reservePending(top, 8);
    top = push(top, addressOf(value));
  }
  return top;
}

/** Marks all that the roots reach, and gives its size in bytes. */
export function markLive(): usize {
  collections++;
  clearMarks();
  const bottom = bitmapEnd();
  let live: usize = 0;
  let top = pushValues(pushValues(bottom, GLOBAL_ROOTS, globalRootsEnd), stackBase, stackTop);
  while (top > bottom) {
    top -= 4;
    const object = usize(load<u32>(top));
    if (STRESS) checkObject(object);
    if (isMarked(object)) continue;
    const size = sizeOf(object);
    setMarks(object, size);
    live += size;

    // The entry just taken leaves room for one more.
    const layout = layoutOf(object);
    let valuesEnd = object;
    if (layout === LAYOUT_RECORD) {
      top = push(top, load<u32>(object, RECORD_DESCRIPTOR));
      valuesEnd = object + size;
    } else if (layout === LAYOUT_ARRAY) {
      top = push(top, load<u32>(object, ARRAY_STORE));
    } else if (layout === LAYOUT_ITEMS) {
      valuesEnd = object + STORE_DATA + load<u32>(object, STORE_USED) * WORD;
    } else if (layout === LAYOUT_TABLE) {
      // Keys are positive, so they read as reals and are passed over.
      valuesEnd = object + size;
    } else if (layout === LAYOUT_STRING) {
      const bytes = usize(load<u32>(object, STRING_BYTES));
      if (bytes !== object + STRING_INLINE) top = push(top, bytes - STORE_DATA);
    } else if (layout === LAYOUT_SHAPE) {
      reservePending(top, size);
      for (let name = object + SHAPE_NAMES; name < object + size; name += 4) top = push(top, load<u32>(name));
    }
    top = pushValues(top, object + RECORD_VALUES, valuesEnd);
  }
  return live;
}
