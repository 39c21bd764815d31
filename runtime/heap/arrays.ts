// Arrays. Compiled code reads and overwrites the elements of a dense array inline; the rest is here.
// The last element of a dense array is never a hole, so its length is its highest key.

import { allocate, extend } from "./allocator";
import {
  ARRAY_BYTES,
  ARRAY_COUNT,
  ARRAY_LENGTH,
  ARRAY_STORE,
  ARRAY_WRITABLE,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  LAYOUT_TABLE,
  STORE_DATA,
  STORE_USED,
  TAG_ARRAY,
  WORD,
} from "./layout";
import { deleteEntry, ENTRY_BYTES, findEntry, newTable, tableHasRoom } from "./tables";
import { addressOf, copyBytes, HOLE, layoutOf, NONE, setHeader, sizeOf, slotsOf, tagged } from "./values";

export function storeOf(array: usize): usize {
  return load<u32>(array, ARRAY_STORE);
}

export function lengthOf(array: usize): u32 {
  return load<u32>(array, ARRAY_LENGTH);
}

export function countOf(array: usize): u32 {
  return load<u32>(array, ARRAY_COUNT);
}

export function isSparse(array: usize): bool {
  return layoutOf(storeOf(array)) === LAYOUT_TABLE;
}

function setLength(array: usize, length: u32): void {
  store<u32>(array, length, ARRAY_LENGTH);
  store<u32>(array, length, ARRAY_WRITABLE);
  store<u32>(storeOf(array), length, STORE_USED);
}

/** A dense store may spend a few words on each element present, and a little more to start with. */
function suitsDense(highestKey: i64, count: u32): bool {
  return highestKey <= i64(count) * 8 + 64;
}

/** An array of `length` zeros for the caller to overwrite, cut from one allocation with its store. */
export function arrayNew(length: u32): u64 {
  const array = allocate(LAYOUT_ARRAY, ARRAY_BYTES + STORE_DATA + u64(length) * WORD);
  const items = array + ARRAY_BYTES;
  setHeader(array, LAYOUT_ARRAY, ARRAY_BYTES);
  setHeader(items, LAYOUT_ITEMS, STORE_DATA + length * WORD);
  store<u32>(array, items, ARRAY_STORE);
  store<u32>(array, length, ARRAY_COUNT);
  setLength(array, length);
  if (length > 0) memory.fill(items + STORE_DATA, 0, length * WORD);
  return tagged(TAG_ARRAY, array);
}

export function highestKey(array: usize): i64 {
  if (!isSparse(array)) return lengthOf(array);
  const table = storeOf(array);
  let highest: i64 = 0;
  for (let entry = table + STORE_DATA; entry < table + sizeOf(table); entry += ENTRY_BYTES) {
    highest = max(highest, load<i64>(entry));
  }
  return highest;
}

/** Sets in `array` every element of the store `from`, with its key moved up by `shift`. */
export function setAll(array: u64, from: usize, length: u32, shift: i64): void {
  if (layoutOf(from) === LAYOUT_TABLE) {
    for (let entry = from + STORE_DATA; entry < from + sizeOf(from); entry += ENTRY_BYTES) {
      if (load<i64>(entry) !== 0) arraySet(array, load<i64>(entry) + shift, load<u64>(entry, WORD));
    }
    return;
  }
  for (let key: u32 = 1; key <= length; key++) {
    const value = load<u64>(from + key * WORD);
    if (value !== HOLE) arraySet(array, shift + key, value);
  }
}

/** Gives a dense array a store of its own. */
export function moveToItems(array: usize, capacity: u64): void {
  const grows = capacity > u64(slotsOf(storeOf(array)));
  if (grows && ownsItems(array) && extend(storeOf(array), STORE_DATA + capacity * WORD)) return;
  const items = allocate(LAYOUT_ITEMS, STORE_DATA + capacity * WORD);
  copyBytes(items + STORE_DATA, storeOf(array) + STORE_DATA, lengthOf(array) * WORD);
  store<u32>(array, items, ARRAY_STORE);
  setLength(array, lengthOf(array));
}

/** Moves the elements to a store with room for them all, so that nothing is allocated meanwhile. */
export function refile(array: usize, to: usize): void {
  const from = storeOf(array);
  const length = lengthOf(array);
  store<u32>(array, to, ARRAY_STORE);
  store<u32>(array, 0, ARRAY_LENGTH);
  store<u32>(array, 0, ARRAY_WRITABLE);
  store<u32>(array, 0, ARRAY_COUNT);
  setAll(tagged(TAG_ARRAY, array), from, length, 0);
}

/** Gives the array a store that it may write `key` to: dense if that is not wasteful, else hashed. */
function makeRoom(array: usize, key: i64): void {
  const highest = max(key, highestKey(array));
  const count = countOf(array);
  if (!suitsDense(highest, count)) {
    refile(array, newTable(count + 1));
    return;
  }
  const capacity = u64(highest + (highest >> 1) + 4);
  if (isSparse(array)) {
    const items = allocate(LAYOUT_ITEMS, STORE_DATA + capacity * WORD);
    store<u32>(items, 0, STORE_USED);
    refile(array, items);
  } else {
    moveToItems(array, key > i64(lengthOf(array)) ? capacity : lengthOf(array));
  }
}

/** Sharing clears `writable`, and an empty store is never shared. */
function ownsItems(array: usize): bool {
  return load<u32>(array, ARRAY_WRITABLE) === load<u32>(storeOf(array), STORE_USED);
}

export function arrayGet(boxed: u64, key: i64): u64 {
  const array = addressOf(boxed);
  if (!isSparse(array)) return key <= i64(lengthOf(array)) ? load<u64>(storeOf(array) + usize(key) * WORD) : NONE;
  const entry = findEntry(storeOf(array), key);
  return load<i64>(entry) === 0 ? NONE : load<u64>(entry, WORD);
}

export function arraySet(boxed: u64, key: i64, element: u64): void {
  const array = addressOf(boxed);
  const value = element === HOLE ? NONE : element;
  for (; ; makeRoom(array, key)) {
    const items = storeOf(array);
    const count = countOf(array);
    if (layoutOf(items) === LAYOUT_TABLE) {
      const entry = findEntry(items, key);
      if (load<i64>(entry) === 0) {
        if (!tableHasRoom(items, count)) continue;
        store<u32>(array, count + 1, ARRAY_COUNT);
        store<i64>(entry, key);
      }
      store<u64>(entry, value, WORD);
      return;
    }
    if (key > i64(slotsOf(items)) || !ownsItems(array)) continue;
    const slot = items + usize(key) * WORD;
    const length = lengthOf(array);
    if (u32(key) > length) {
      for (let gap = items + (length + 1) * WORD; gap < slot; gap += WORD) store<u64>(gap, HOLE);
      setLength(array, u32(key));
      store<u32>(array, count + 1, ARRAY_COUNT);
    } else if (load<u64>(slot) === HOLE) {
      store<u32>(array, count + 1, ARRAY_COUNT);
    }
    store<u64>(slot, value);
    return;
  }
}

export function arrayRemove(boxed: u64, key: i64): u64 {
  const array = addressOf(boxed);
  let value: u64;
  if (isSparse(array)) {
    const entry = findEntry(storeOf(array), key);
    if (load<i64>(entry) === 0) return NONE;
    value = load<u64>(entry, WORD);
    deleteEntry(storeOf(array), entry);
  } else {
    let length = lengthOf(array);
    value = key > i64(length) ? HOLE : load<u64>(storeOf(array) + usize(key) * WORD);
    if (value === HOLE) return NONE;
    if (!ownsItems(array)) moveToItems(array, length);
    const items = storeOf(array);
    store<u64>(items + usize(key) * WORD, HOLE);
    while (length > 0 && load<u64>(items + length * WORD) === HOLE) length--;
    setLength(array, length);
  }
  store<u32>(array, countOf(array) - 1, ARRAY_COUNT);
  return value;
}
