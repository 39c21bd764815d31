// Persistent arrays, in the manner of Henry Baker's "Shallow Binding Makes Functional Arrays Fast". `+` must seem to
// make a new array, yet programs append with it and hardly ever look at the operand again. So the result takes over the
// operand's store, the object that holds its elements. The operand becomes an "old version": it keeps its count, and
// finds its elements through the store's history.
//
//   var a := [1, …, 20]      a ─▶ version (highest key 20, 0 changes seen) ─┐
//   var b := a + [21]                                                       ▼
//   b[3] := 0                b ─────────────────────────────────────▶ history ─▶ log: (key 3 was 3)
//                            └──▶ store: 1, 2, 0, 4, …, 21 ◀────────────────┘
//
// Only the newest array writes to the store, and it first logs what an old version might miss. The log is a
// fraction of the store's size. When it is full the writer moves to a copy, which those writes have paid for.
// Likewise an old version that is read often enough, or written at all, gets a store of its own again.
// Nothing points to an old version, so one that the program has dropped is collected like any other object.
//
// A store is a hash table or a "row" of slots, where key k is slot k - base and an absent key holds a "hole". A row
// with base 0 is called "items", and any other a "window". An array has three sizes: `count` is its number of elements,
// and compiled code may read the keys up to `length` inline, and write those up to `writable`.

import { allocate, allocateWithoutCollecting, bump } from "./allocator";
import { FormEvent } from "./forms";
import {
  ARRAY_BYTES,
  ARRAY_COUNT,
  ARRAY_HISTORY,
  ARRAY_LENGTH,
  ARRAY_STORE,
  ARRAY_WRITABLE,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  LAYOUT_RAW,
  LAYOUT_RECORD,
  RECORD_DESCRIPTOR,
  STORE_DATA,
  STORE_USED,
  TAG_INTERNAL,
  WORD,
} from "./layout";
import {
  baseOf,
  fillWithHoles,
  grownCapacity,
  isItems,
  isTable,
  newRow,
  storeGet,
  storeKind,
  usedSlots,
} from "./stores";
import { countEvent } from "./stress";
import { tableDelete, tablePut } from "./tables";
import { mostLoggedChanges } from "./thresholds";
import { addressOf, clearWords, HOLE, layoutOf, setHeader, sizeOf, slotsOf, tagged } from "./values";

// Histories and versions have the layout of records, so the collector scans all their words as values. That is safe, as
// none of their numbers has the bits of a reference.
//
// History.   | header | store | log | front room | highest | shift | changes | work | is frozen |
// Prepending moves every key up, and `shift` is the total of those moves. The history identifies an element by its
// "stable key", key - shift, which prepending does not change.
const HISTORY_STORE = RECORD_DESCRIPTOR;
/** The undo log. Each change is a pair: the element's stable key, and the value that it had before. */
const HISTORY_LOG = 8;
/** The "front room": a filler object right before the store, which the store grows into when elements are prepended. */
const HISTORY_FRONT = 16;
/** The highest stable key that any old version has. */
const HISTORY_HIGHEST = 24;
const HISTORY_SHIFT = 32;
const HISTORY_CHANGES = 36;
/**
 * The cost so far of reading the old versions that are prefixes of the store, in words that could have been copied
 * instead. When it exceeds the store's size, the store is frozen.
 */
const HISTORY_WORK = 40;
/**
 * Set when the store is frozen, which is read-only. An old version that is a prefix of it can then point straight at
 * it, and be read inline like any dense array. An array that wants to write must move to a copy.
 */
const HISTORY_IS_FROZEN = 44;
const HISTORY_BYTES = 48;

// Version, in place of an old array's store.   | header | history | highest key | shift | changes | work | - |
const VERSION_HISTORY = RECORD_DESCRIPTOR;
const VERSION_HIGHEST = 8;
const VERSION_SHIFT = 16;
const VERSION_CHANGES = 20;
const VERSION_WORK = 24;
const VERSION_BYTES = 32;

const CHANGE_BYTES: usize = 16;
/** What one read of an old version costs, in words that could have been copied instead. */
const READ_WORK: u32 = 8;

export function isVersion(storage: usize): bool {
  return layoutOf(storage) === LAYOUT_RECORD;
}

export function highestOfVersion(version: usize): i64 {
  return load<i64>(version, VERSION_HIGHEST);
}

export function historyOf(array: usize): usize {
  return load<u32>(array, ARRAY_HISTORY);
}

export function isFrozen(history: usize): bool {
  return history !== 0 && load<u32>(history, HISTORY_IS_FROZEN) !== 0;
}

export function setFields(array: usize, length: u32, writable: u32, storage: usize, history: usize): void {
  store<u32>(array, length, ARRAY_LENGTH);
  store<u32>(array, writable, ARRAY_WRITABLE);
  store<u32>(array, storage, ARRAY_STORE);
  store<u32>(array, history, ARRAY_HISTORY);
}

/** Points an array at a store that ends with its last element. `history` is 0 if the store is the array's alone. */
export function attach(array: usize, storage: usize, history: usize): void {
  const length = isItems(storage) ? usedSlots(storage) : 0;
  setFields(array, length, history === 0 ? length : 0, storage, history);
}

function startHistory(history: usize, array: usize, storage: usize): void {
  clearWords(history + WORD, HISTORY_BYTES / WORD - 1);
  store<u32>(history, storage, HISTORY_STORE);
  attach(array, storage, history);
}

/** A new array with the same elements, which takes over the store. `array` becomes an old version. */
export function makeSuccessor(array: usize, highest: i64): usize {
  const storage = load<u32>(array, ARRAY_STORE);
  countEvent(FormEvent.ItemsTakenOver + storeKind(storage));
  if (historyOf(array) === 0) startHistory(allocate(LAYOUT_RECORD, HISTORY_BYTES), array, storage);
  const history = historyOf(array);
  const successor = inline.always(bump(LAYOUT_ARRAY, ARRAY_BYTES + VERSION_BYTES));
  const version = successor + ARRAY_BYTES;
  const shift = load<u32>(history, HISTORY_SHIFT);
  store<i64>(history, max(load<i64>(history, HISTORY_HIGHEST), highest - shift), HISTORY_HIGHEST);

  setHeader(successor, LAYOUT_ARRAY, ARRAY_BYTES);
  store<u32>(successor, load<u32>(array, ARRAY_COUNT), ARRAY_COUNT);
  setFields(successor, load<u32>(array, ARRAY_LENGTH), 0, storage, history);

  setHeader(version, LAYOUT_RECORD, VERSION_BYTES);
  store<u32>(version, history, VERSION_HISTORY);
  store<i64>(version, highest, VERSION_HIGHEST);
  store<u32>(version, shift, VERSION_SHIFT);
  store<u32>(version, load<u32>(history, HISTORY_CHANGES), VERSION_CHANGES);
  store<u64>(version, 0, VERSION_WORK);
  setFields(array, 0, 0, version, 0);
  return successor;
}

/** The address of a change in the log. */
function changeAt(history: usize, index: u32): usize {
  return load<u32>(history, HISTORY_LOG) + STORE_DATA + index * CHANGE_BYTES;
}

/** Whether `key` is above the keys of every old version, and the store is not frozen. */
export function isHiddenFromOldVersions(history: usize, key: i64): bool {
  return key - load<u32>(history, HISTORY_SHIFT) > load<i64>(history, HISTORY_HIGHEST) && !isFrozen(history);
}

/** Prepares a change to one element of the newest array. False if the array must move to a copy instead. */
export function logChange(history: usize, key: i64, count: u32): bool {
  if (isFrozen(history)) {
    countEvent(FormEvent.FrozenStoreAbandoned);
    return false;
  }
  const storage = load<u32>(history, HISTORY_STORE);
  // If the store is a row, a change at a key above those of all old versions need not be logged, since `rebuild` copies
  // a row only as far as the version's highest key. But it copies a table whole, so there every change must be logged
  // to be undone.
  if (isHiddenFromOldVersions(history, key) && !isTable(storage)) return true;
  const changes = load<u32>(history, HISTORY_CHANGES);
  if (changes === 0) {
    const slots = 2 * u32(mostLoggedChanges(count));
    store<u64>(history, tagged(TAG_INTERNAL, newRow(LAYOUT_ITEMS, slots)), HISTORY_LOG);
  }
  const log = load<u32>(history, HISTORY_LOG);
  const isFull = changes >= slotsOf(log) >> 1;
  countEvent(isFull ? FormEvent.LogFull : FormEvent.ChangeLogged);
  if (isFull) return false;
  store<i64>(changeAt(history, changes), key - load<u32>(history, HISTORY_SHIFT));
  store<u64>(changeAt(history, changes), storeGet(storage, key), WORD);
  store<u32>(history, changes + 1, HISTORY_CHANGES);
  store<u32>(log, 2 * (changes + 1), STORE_USED);
  return true;
}

/** A copy of a dense array, with room for `front` more elements before its first. */
export function copyWithFrontRoom(array: usize, front: u32): usize {
  const length = load<u32>(array, ARRAY_LENGTH);
  const frontBytes = usize(front + 1) * WORD;
  const copy = allocate(
    LAYOUT_ARRAY,
    u64(ARRAY_BYTES + HISTORY_BYTES) + frontBytes + STORE_DATA + grownCapacity(length) * WORD,
  );
  const history = copy + ARRAY_BYTES;
  const room = history + HISTORY_BYTES;
  const items = room + frontBytes;
  setHeader(items, LAYOUT_ITEMS, copy + sizeOf(copy) - items);
  store<u32>(items, length, STORE_USED);
  memory.copy(items + STORE_DATA, load<u32>(array, ARRAY_STORE) + STORE_DATA, length * WORD);
  setHeader(room, LAYOUT_RAW, frontBytes);
  setHeader(history, LAYOUT_RECORD, HISTORY_BYTES);
  setHeader(copy, LAYOUT_ARRAY, ARRAY_BYTES);
  startHistory(history, copy, items);
  store<u64>(history, tagged(TAG_INTERNAL, room), HISTORY_FRONT);
  // No old version exists yet, but act as if one had all these keys, so that overwrites are logged. If the program then
  // overwrites rather than prepends, the log fills and the array moves to a store that can be written inline.
  store<i64>(history, length, HISTORY_HIGHEST);
  return copy;
}

export function hasFrontRoom(array: usize, slots: u32): bool {
  const history = historyOf(array);
  if (history === 0 || isFrozen(history)) return false;
  const room = addressOf(load<u64>(history, HISTORY_FRONT));
  return room !== 0 && slotsOf(room) >= slots;
}

/** Moves the start of the newest array's items into the front room. The caller fills the first `slots` slots. */
export function growAtFront(array: usize, slots: u32): void {
  const history = historyOf(array);
  const room = addressOf(load<u64>(history, HISTORY_FRONT));
  const old = load<u32>(history, HISTORY_STORE);
  const items = old - slots * WORD;
  setHeader(room, LAYOUT_RAW, items - room);
  setHeader(items, LAYOUT_ITEMS, sizeOf(old) + slots * WORD);
  store<u32>(items, usedSlots(old) + slots, STORE_USED);
  store<u32>(history, items, HISTORY_STORE);
  store<u32>(history, load<u32>(history, HISTORY_SHIFT) + slots, HISTORY_SHIFT);
  attach(array, items, history);
}

/** The size of the store that `rebuild` needs. */
function rebuiltBytes(version: usize, storage: usize): u64 {
  return isTable(storage) ? sizeOf(storage) : STORE_DATA + (highestOfVersion(version) - baseOf(storage)) * WORD;
}

/** Fills `copy` from the shared store, undoes the later changes in it, and makes it the array's store. */
function rebuild(array: usize, version: usize, copy: usize): void {
  const history = load<u32>(version, VERSION_HISTORY);
  const storage = load<u32>(history, HISTORY_STORE);
  const shift = load<u32>(version, VERSION_SHIFT);
  const slots = slotsOf(copy);
  countEvent(FormEvent.ItemsRebuilt + storeKind(storage));
  if (isTable(storage)) {
    memory.copy(copy, storage, sizeOf(storage));
  } else {
    const prepended = load<u32>(history, HISTORY_SHIFT) - shift;
    const kept = u32(max(0, min(i32(usedSlots(storage) - prepended), i32(slots))));
    memory.copy(copy + STORE_DATA, storage + STORE_DATA + prepended * WORD, kept * WORD);
    fillWithHoles(copy, kept + 1, slots + 1);
    store<u32>(copy, slots, STORE_USED);
  }
  for (let index = load<u32>(history, HISTORY_CHANGES); index > load<u32>(version, VERSION_CHANGES); index--) {
    const key = load<i64>(changeAt(history, index - 1)) + shift;
    const value = load<u64>(changeAt(history, index - 1), WORD);
    if (!isTable(copy)) {
      if (key >= 1 && key <= highestOfVersion(version)) store<u64>(copy + usize(key - baseOf(copy)) * WORD, value);
    } else if (value === HOLE) {
      tableDelete(copy, key);
    } else {
      tablePut(copy, key, value);
    }
  }
  attach(array, copy, 0);
}

/**
 * Makes an array's store hold its elements and no others. Two kinds of array need a copy for that: an old version that
 * reads through the history, and one that points straight at a longer, frozen store. It may collect.
 */
export function materialise(array: usize): void {
  const own = load<u32>(array, ARRAY_STORE);
  const length = load<u32>(array, ARRAY_LENGTH);
  if (isVersion(own)) {
    const storage = load<u32>(load<u32>(own, VERSION_HISTORY), HISTORY_STORE);
    rebuild(array, own, allocate(layoutOf(storage), rebuiltBytes(own, storage)));
  } else if (isItems(own) && length < usedSlots(own)) {
    countEvent(FormEvent.PrefixOfFrozenStoreCopied);
    const items = newRow(LAYOUT_ITEMS, length);
    memory.copy(items + STORE_DATA, own + STORE_DATA, length * WORD);
    store<u32>(items, length, STORE_USED);
    attach(array, items, 0);
  }
}

/** Adds `work`, in words, to a counter in memory. Once that outweighs copying `bytes`, resets it and gives true. */
function chargeTowardsCopy(counter: usize, work: u32, bytes: u64): bool {
  const total = load<u32>(counter) + work;
  const isPaid = u64(total) * WORD > bytes;
  store<u32>(counter, isPaid ? 0 : total);
  return isPaid;
}

/** An element of an old version. It never collects. */
export function versionGet(array: usize, version: usize, key: i64): u64 {
  if (key > highestOfVersion(version)) return HOLE;
  const history = load<u32>(version, VERSION_HISTORY);
  const storage = load<u32>(history, HISTORY_STORE);
  const stableKey = key - load<u32>(version, VERSION_SHIFT);
  const changes = load<u32>(history, HISTORY_CHANGES);
  const seen = load<u32>(version, VERSION_CHANGES);
  let index = seen;
  while (index < changes && load<i64>(changeAt(history, index)) !== stableKey) index++;
  const currentKey = stableKey + load<u32>(history, HISTORY_SHIFT);
  countEvent(index < changes ? FormEvent.VersionReadFromLog : FormEvent.VersionReadFromStore);
  const value = index < changes ? load<u64>(changeAt(history, index), WORD) : storeGet(storage, currentKey);

  if (seen === changes && currentKey === key && isItems(storage)) {
    // This version is a prefix of the present store. Freezing the store lets all such versions share it.
    if (isFrozen(history) || chargeTowardsCopy(history + HISTORY_WORK, READ_WORK, sizeOf(storage))) {
      countEvent(FormEvent.VersionSharesFrozenStore);
      store<u32>(history, 1, HISTORY_IS_FROZEN);
      setFields(array, u32(highestOfVersion(version)), 0, storage, history);
    }
  } else if (chargeTowardsCopy(version + VERSION_WORK, READ_WORK + index - seen, rebuiltBytes(version, storage))) {
    countEvent(FormEvent.VersionRebuiltForReads);
    const copy = allocateWithoutCollecting(layoutOf(storage), rebuiltBytes(version, storage));
    if (copy !== 0) rebuild(array, version, copy);
  }
  return value;
}
