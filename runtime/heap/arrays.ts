// Arrays. Compiled code reads, overwrites and pushes the elements of a dense array inline; the rest is here.
//
// An array keeps its elements in a separate object, its store (stores.ts). The store of a dense array is called its
// "items". After `b := a + [x]`, b has taken over a's store and a is an "old version". The store is then shared: it has
// a history, in which b logs its changes so that a can still find its own elements (versions.ts).
//
// Any other store is a "window", a run of slots that starts at a high key, or a hash table. A "hole" is what a slot
// holds when its key is absent. An array's `count` is its number of elements. Compiled code may read the keys up to its
// `length` inline, and write those up to its `writable`.

import { allocate, bump } from "./allocator";
import { FormEvent } from "./forms";
import {
  ARRAY_BYTES,
  ARRAY_COUNT,
  ARRAY_LENGTH,
  ARRAY_STORE,
  ARRAY_WRITABLE,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  STORE_DATA,
  STORE_USED,
  TAG_ARRAY,
  WORD,
} from "./layout";
import {
  fits,
  growInPlace,
  grownCapacity,
  highestIn,
  isItems,
  isMostlyEmpty,
  isTable,
  lowestWith,
  newStore,
  putAll,
  shouldBecomeTable,
  storeDelete,
  storeGet,
  storeKind,
  storePut,
} from "./stores";
import { countEvent } from "./stress";
import {
  copyOfTable,
  newTable,
  scanForHighest,
  tableDelete,
  tableGet,
  tableHasRoom,
  tablePut,
  tryOverwriteAtFirstProbe,
} from "./tables";
import { isDenseEnough } from "./thresholds";
import { addressOf, clearWords, copyWords, fillWords, HOLE, NONE, setHeader, slotsOf, tagged } from "./values";
import {
  attach,
  highestOfVersion,
  historyOf,
  isHiddenFromOldVersions,
  isVersion,
  logChange,
  materialise,
  versionGet,
} from "./versions";

/**
 * An array of up to this length counts as small. When a push outgrows its items, they double rather than grow by half.
 */
export const MAX_SMALL_LENGTH: u32 = 24;

/** Outgrown items of up to this many slots are simply copied. For larger ones, `growInPlace` is tried first. */
const MAX_SLOTS_TO_COPY: i64 = 256;

export function storeOf(array: usize): usize {
  return load<u32>(array, ARRAY_STORE);
}

export function lengthOf(array: usize): u32 {
  return load<u32>(array, ARRAY_LENGTH);
}

export function countOf(array: usize): u32 {
  return load<u32>(array, ARRAY_COUNT);
}

export function setCount(array: usize, count: u32): void {
  store<u32>(array, count, ARRAY_COUNT);
}

/** A dense array cut from one allocation with its items, which the caller fills before it allocates again. */
export function newDense(length: u32): usize {
  const array = allocate(LAYOUT_ARRAY, ARRAY_BYTES + STORE_DATA + u64(length) * WORD);
  const items = array + ARRAY_BYTES;
  setHeader(array, LAYOUT_ARRAY, ARRAY_BYTES);
  store<u32>(array, length, ARRAY_LENGTH);
  store<u32>(array, length, ARRAY_WRITABLE);
  store<u32>(array, items, ARRAY_STORE);
  // One 64-bit store sets the count and clears the history.
  store<u64>(array, length, ARRAY_COUNT);
  setHeader(items, LAYOUT_ITEMS, STORE_DATA + length * WORD);
  store<u32>(items, length, STORE_USED);
  return array;
}

/** An array of `length` zeros for the caller to overwrite. Its items lie right after it. */
export function arrayNew(length: u32): u64 {
  const array = newDense(length);
  clearWords(storeOf(array) + STORE_DATA, length);
  return tagged(TAG_ARRAY, array);
}

export function highestKey(array: usize): i64 {
  const storage = storeOf(array);
  if (isItems(storage)) return lengthOf(array);
  return isVersion(storage) ? highestOfVersion(storage) : highestIn(storage);
}

/** An element, or a hole. It never collects. */
function elementAt(array: usize, key: i64): u64 {
  const storage = storeOf(array);
  if (isItems(storage)) return key <= i64(lengthOf(array)) ? load<u64>(storage + usize(key) * WORD) : HOLE;
  return isVersion(storage) ? versionGet(array, storage, key) : storeGet(storage, key);
}

export function arrayGet(boxed: u64, key: i64): u64 {
  const storage = storeOf(addressOf(boxed));
  const value = isTable(storage) ? tableGet(storage, key) : elementAt(addressOf(boxed), key);
  return value === HOLE ? NONE : value;
}

/** Moves the array's elements to an empty store, which it then has to itself. */
function moveTo(array: usize, fresh: usize): void {
  countEvent(FormEvent.ItemsToItems + 3 * storeKind(storeOf(array)) + storeKind(fresh));
  putAll(fresh, storeOf(array), 0);
  attach(array, fresh, 0);
}

/** Gives the array a store of its own, of the kind that suits its keys and `key`. */
function relocate(array: usize, key: i64, count: u32): void {
  const old = storeOf(array);
  moveTo(array, newStore(lowestWith(old, key), max(key, isTable(old) ? scanForHighest(old) : highestIn(old)), count));
}

/** Gives an array that is not empty a store that suits its elements, in place of one that is far too large. */
export function compact(array: usize): void {
  countEvent(FormEvent.StoreCompacted);
  relocate(array, highestIn(storeOf(array)), countOf(array));
}

/**
 * Moves the array to a copy of its shared store, and leaves the original to the old versions. A table is copied as a
 * table, since `shouldBecomeTable` may have chosen that form for keys that would also suit items.
 */
function unshare(array: usize, key: i64, count: u32): void {
  if (isTable(storeOf(array))) attach(array, copyOfTable(storeOf(array)), 0);
  else relocate(array, key, count);
}

/** Brings the array's fields up to date after a change to its store. */
function update(array: usize, count: u32): void {
  setCount(array, count);
  attach(array, storeOf(array), historyOf(array));
}

/** The commonest change: one more element at the end of items that have room. False if it is not that. */
export function tryPush(array: usize, key: i64, value: u64): bool {
  const items = storeOf(array);
  const history = historyOf(array);
  const length = lengthOf(array) + 1;
  if (key !== i64(length) || !isItems(items) || length > slotsOf(items)) return false;
  if (history === 0) store<u32>(array, length, ARRAY_WRITABLE);
  else if (!isHiddenFromOldVersions(history, key)) return false;
  store<u64>(items + length * WORD, value);
  store<u32>(items, length, STORE_USED);
  store<u32>(array, length, ARRAY_LENGTH);
  setCount(array, countOf(array) + 1);
  return true;
}

/**
 * Whether an element may be changed in the array's present store. If old versions share the store and could see the
 * change, this first saves the element's value in their log.
 */
function mayChange(array: usize, key: i64): bool {
  return historyOf(array) === 0 || logChange(historyOf(array), key, countOf(array));
}

function tryOverwrite(array: usize, key: i64, value: u64): bool {
  const slot = storeOf(array) + usize(key) * WORD;
  if (load<u64>(slot) === HOLE || !mayChange(array, key)) return false;
  store<u64>(slot, value);
  return true;
}

/**
 * Adds an element anywhere after the last, if the array has its items to itself and they have room or are small. The
 * slots in between become holes, which compiled code can later fill inline. This is the commonest write that compiled
 * code leaves to the runtime, so `arraySet` tries it first.
 */
function tryPutAfterLast(array: usize, key: i64, value: u64): bool {
  const length = load<u32>(array, ARRAY_WRITABLE);
  const count = countOf(array) + 1;
  let items = storeOf(array);
  if (key <= i64(length) || !isItems(items) || load<u32>(items, STORE_USED) !== length) return false;
  if (key > i64(slotsOf(items))) {
    if (key > MAX_SLOTS_TO_COPY || !isDenseEnough(f64(key), count)) return false;
    const old = items;
    const capacity = count <= MAX_SMALL_LENGTH && key === i64(count) ? 2 * count + 4 : u32(grownCapacity(key));
    items = inline.always(bump(LAYOUT_ITEMS, STORE_DATA + capacity * WORD));
    copyWords(items + STORE_DATA, old + STORE_DATA, length * WORD);
    store<u32>(array, items, ARRAY_STORE);
  }
  fillWords(items + STORE_DATA + length * WORD, u32(key) - length - 1, HOLE);
  store<u64>(items + usize(key) * WORD, value);
  store<u32>(items, u32(key), STORE_USED);
  store<u32>(array, u32(key), ARRAY_LENGTH);
  store<u32>(array, u32(key), ARRAY_WRITABLE);
  setCount(array, count);
  return true;
}

function tryPutInTable(array: usize, key: i64, value: u64): bool {
  const table = storeOf(array);
  if (historyOf(array) !== 0) return false;
  if (inline.always(tryOverwriteAtFirstProbe(table, key, value))) return true;
  if (!tableHasRoom(table, countOf(array) + 1) && tableGet(table, key) === HOLE) return false;
  if (tablePut(table, key, value)) setCount(array, countOf(array) + 1);
  return true;
}

export function arraySet(boxed: u64, key: i64, element: u64): void {
  const array = addressOf(boxed);
  const value = element === HOLE ? NONE : element;
  if (tryPutAfterLast(array, key, value)) return;
  if (isTable(storeOf(array))) {
    if (tryPutInTable(array, key, value)) return;
  } else if (key <= i64(lengthOf(array)) ? tryOverwrite(array, key, value) : tryPush(array, key, value)) {
    return;
  }
  materialise(array);
  const count = countOf(array) + 1;
  const hasRoom = fits(storeOf(array), key, count) || growInPlace(storeOf(array), key, count);
  if (!hasRoom) relocate(array, key, count);
  else if (!mayChange(array, key)) unshare(array, key, count);
  update(array, countOf(array) + u32(storePut(storeOf(array), key, value)));
}

/**
 * Removes the last element of an array that has no holes and shares nothing, as a stack's pop does. It gives none,
 * and does nothing, in any other case. So it never collects.
 */
export function tryPopOwn(array: usize, key: i64): u64 {
  const length = load<u32>(array, ARRAY_WRITABLE);
  if (key !== i64(length) || length !== countOf(array)) return NONE;
  const items = storeOf(array);
  const value = load<u64>(items + length * WORD);
  if (value === NONE) return NONE;
  store<u32>(items, length - 1, STORE_USED);
  store<u32>(array, length - 1, ARRAY_LENGTH);
  store<u32>(array, length - 1, ARRAY_WRITABLE);
  setCount(array, length - 1);
  return value;
}

/** Removes the last element of an array without holes. Gives a hole if `key` is not that. */
function tryPop(array: usize, key: i64): u64 {
  const length = lengthOf(array);
  if (key !== i64(length) || length !== countOf(array)) return HOLE;
  const isShared = historyOf(array) !== 0;
  if (isShared && (length === 1 || !mayChange(array, key))) return HOLE;
  const items = storeOf(array);
  store<u32>(items, length - 1, STORE_USED);
  store<u32>(array, length - 1, ARRAY_LENGTH);
  if (!isShared) store<u32>(array, length - 1, ARRAY_WRITABLE);
  setCount(array, length - 1);
  return load<u64>(items + length * WORD);
}

/** `arrayRemove` for a table that is the array's own. */
function removeFromTable(array: usize, key: i64): u64 {
  const value = tableDelete(storeOf(array), key);
  if (value === HOLE) return NONE;
  setCount(array, countOf(array) - 1);
  return value;
}

export function arrayRemove(boxed: u64, key: i64): u64 {
  const array = addressOf(boxed);
  const isOwnTable = isTable(storeOf(array)) && historyOf(array) === 0;
  if (isOwnTable && !isMostlyEmpty(storeOf(array), countOf(array))) return removeFromTable(array, key);
  const last = tryPop(array, key);
  if (last !== HOLE) return last;
  const value = elementAt(array, key);
  if (value === HOLE) return NONE;
  materialise(array);
  const count = countOf(array);
  if (shouldBecomeTable(storeOf(array), key)) {
    countEvent(FormEvent.MovedToTableForGap);
    moveTo(array, newTable(count));
  } else if (isMostlyEmpty(storeOf(array), count)) {
    compact(array);
  } else if ((count === 1 && historyOf(array) !== 0) || !mayChange(array, key)) {
    // A shared store must never become empty. Compiled code pushes inline when the array's `writable` equals the
    // store's `used`, and `writable` is 0 while the store is shared.
    unshare(array, key, count);
  }
  storeDelete(storeOf(array), key);
  update(array, count - 1);
  return value;
}
