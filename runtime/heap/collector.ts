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
  ROPE_BODY,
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
import { bitmapEnd, clearMarks, heapBase, isMarked, outOfMemory, reserve, setMarks } from "./space";
import { checkObject } from "./stress";
import { addressOf, isReference, layoutOf, sizeOf } from "./values";

/** Lets a cache keyed on an address tell that the address may have changed hands. */
export let collections: u32 = 0;

/** The work list always has room for this many bytes more: the few fields of an object that are not values. */
const HEADROOM: usize = 16;
let pendingLimit: usize = 0;

function reservePending(end: u64): void {
  if (!reserve(end + HEADROOM)) outOfMemory();
  pendingLimit = usize(memory.size()) * PAGE_BYTES - HEADROOM;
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
    if (top > pendingLimit) reservePending(top);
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
  let top = pushValues(pushValues(bottom, TEXT_ROOTS, globalRootsEnd), stackBase, stackTop);
  while (top > bottom) {
    top -= 4;
    const object = usize(load<u32>(top));
    if (STRESS) checkObject(object);
    if (isMarked(object)) continue;
    const size = sizeOf(object);
    setMarks(object, size);
    live += size;

    if (top > pendingLimit) reservePending(top);
    const layout = layoutOf(object);
    let valuesEnd = object;
    if (layout === LAYOUT_RECORD) {
      top = push(top, load<u32>(object, RECORD_DESCRIPTOR));
      valuesEnd = object + size;
    } else if (layout === LAYOUT_ARRAY) {
      top = push(push(top, load<u32>(object, ARRAY_HISTORY)), load<u32>(object, ARRAY_STORE));
    } else if (layout === LAYOUT_ITEMS || layout === LAYOUT_WINDOW) {
      valuesEnd = object + STORE_DATA + load<u32>(object, STORE_USED) * WORD;
    } else if (layout === LAYOUT_TABLE) {
      // Keys are positive, so they read as reals and are passed over.
      valuesEnd = object + size;
    } else if (layout === LAYOUT_STRING) {
      const length = load<i32>(object, STRING_LENGTH);
      if (length > LONGEST_SHORT) top = push(top, load<u32>(object, VIEW_BUFFER));
      if (length < 0) {
        top = push(top, load<u32>(object, ROPE_HEAD));
        top = push(top, load<u32>(object, ROPE_BODY));
        top = push(top, load<u32>(object, ROPE_TAIL));
      }
    } else if (layout === LAYOUT_SHAPE) {
      reservePending(u64(top) + size);
      for (let name = object + SHAPE_NAMES; name < object + size; name += 4) top = push(top, load<u32>(name));
    }
    top = pushValues(top, object + RECORD_VALUES, valuesEnd);
  }
  return live;
}
