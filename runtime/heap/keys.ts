// The keys of an array in ascending order, for loops, printing and programs that ask.

import { allocate, bump } from "./allocator";
import { arrayNew, compact, countOf, highestKey, lengthOf, storeOf } from "./arrays";
import { boxInt } from "./integers";
import { LAYOUT_RAW, STORE_DATA, TAG_INTERNAL, WORD } from "./layout";
import { popRoots, pushRoot } from "./roots";
import { isMostlyEmpty, isTable, keyAt, nextElement } from "./stores";
import { isDenseEnough } from "./thresholds";
import { addressOf, HOLE, NONE, tagged } from "./values";
import { materialise } from "./versions";

function siftDown(list: usize, from: u32, count: u32): void {
  const key = load<i64>(list + from * WORD);
  let parent = from;
  for (let child = parent * 2; child <= count; child = parent * 2) {
    if (child < count) child += u32(load<i64>(list + child * WORD, WORD) > load<i64>(list + child * WORD));
    if (load<i64>(list + child * WORD) <= key) break;
    store<i64>(list + parent * WORD, load<i64>(list + child * WORD));
    parent = child;
  }
  store<i64>(list + parent * WORD, key);
}

function heapSort(list: usize, count: u32): void {
  for (let parent = count >> 1; parent >= 1; parent--) siftDown(list, parent, count);
  for (let last = count; last > 1; last--) {
    const largest = load<i64>(list, WORD);
    store<i64>(list, load<i64>(list + last * WORD), WORD);
    store<i64>(list + last * WORD, largest);
    siftDown(list, 1, last - 1);
  }
}

/**
 * The keys of a dense array with holes, which are slots without an element. Every key is written, but the cursor
 * advances only past those that have an element, so there is no branch to mispredict.
 */
function keysOfItems(array: usize): u64 {
  const list = inline.always(bump(LAYOUT_RAW, STORE_DATA + countOf(array) * WORD));
  const items = storeOf(array);
  const length = lengthOf(array);
  let slot = list + STORE_DATA;
  // The last element is never a hole, so nothing is written past the list.
  for (let key: u32 = 1; key <= length; key++) {
    store<i64>(slot, key);
    slot += u32(load<u64>(items + key * WORD) !== HOLE) * WORD;
  }
  return tagged(TAG_INTERNAL, list);
}

/**
 * An array's keys as plain i64s, in an object that has the nth at offset 8n. Gives none when the keys are simply 1 to
 * the count.
 */
export function keyList(boxed: u64): u64 {
  const array = addressOf(boxed);
  const count = countOf(array);
  // Only a dense array has a `length` above 0. Scanning its slots is quickest, unless they are nearly all holes.
  if (count < lengthOf(array) && isDenseEnough(lengthOf(array), count)) return keysOfItems(array);
  if (i64(count) === highestKey(array)) return NONE;
  materialise(array);
  if (isMostlyEmpty(storeOf(array), count)) compact(array);
  const list = allocate(LAYOUT_RAW, STORE_DATA + u64(count) * WORD);
  const from = storeOf(array);
  let slot = list;
  for (let at = nextElement(from, 0); at !== 0; at = nextElement(from, at)) {
    slot += WORD;
    store<i64>(slot, keyAt(from, at));
  }
  if (isTable(from)) heapSort(list, count);
  return tagged(TAG_INTERNAL, list);
}

export function nthKey(list: u64, position: u32): i64 {
  return list === NONE ? i64(position) : load<i64>(addressOf(list) + position * WORD);
}

export function arrayKeys(boxed: u64): u64 {
  const count = countOf(addressOf(boxed));
  const list = keyList(boxed);
  pushRoot(list);
  const keys = arrayNew(count);
  pushRoot(keys);
  for (let position: u32 = 1; position <= count; position++) {
    store<u64>(storeOf(addressOf(keys)) + position * WORD, boxInt(nthKey(list, position)));
  }
  popRoots(2);
  return keys;
}
