// Old versions of arrays, after Baker. `+` must seem to make a new array, yet programs append with it and
// hardly ever look at the operand again. So the result takes over the operand's store, and the operand
// becomes an old version: it keeps its count, and finds its elements through the store's history.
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

import { allocate, allocateWithoutCollecting, bump } from "./allocator";
import { Form } from "./forms";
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
import { baseOf, fillWithHoles, isItems, isTable, newRow, roomy, storeGet, storeKind, usedSlots } from "./stores";
import { reach } from "./stress";
import { tableDelete, tablePut } from "./tables";
import { mostLoggedChanges } from "./thresholds";
import { addressOf, clearWords, HOLE, layoutOf, setHeader, sizeOf, slotsOf, tagged } from "./values";

// Histories and versions are records. None of their numbers has the bits of a reference.
//
// History.   | header | store | log | front room | reach | shift | changes | work | is frozen |
// Prepending moves every key up, so the history names an element by its key less `shift`, the total of those moves.
const HISTORY_STORE = RECORD_DESCRIPTOR;
/** A row of pairs: an element's name, and what it held before a change. */
const HISTORY_LOG = 8;
/** A raw object right before the store, which the store may grow into. */
const HISTORY_FRONT = 16;
/** The highest name that any old version has. */
const HISTORY_REACH = 24;
const HISTORY_SHIFT = 32;
const HISTORY_CHANGES = 36;
/** The work of reading versions that no change separates from the store. */
const HISTORY_WORK = 40;
/** Set once old versions read the store directly again. Nobody may change it after that. */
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

export function isVersion(elements: usize): bool {
  return layoutOf(elements) === LAYOUT_RECORD;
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

export function setFields(array: usize, length: u32, writable: u32, elements: usize, history: usize): void {
  store<u32>(array, length, ARRAY_LENGTH);
  store<u32>(array, writable, ARRAY_WRITABLE);
  store<u32>(array, elements, ARRAY_STORE);
  store<u32>(array, history, ARRAY_HISTORY);
}

/** Points an array at a store that ends with its last element. `history` is 0 if the store is the array's alone. */
export function attach(array: usize, elements: usize, history: usize): void {
  const length = isItems(elements) ? usedSlots(elements) : 0;
  setFields(array, length, history === 0 ? length : 0, elements, history);
}

function startHistory(history: usize, array: usize, elements: usize): void {
  clearWords(history + WORD, HISTORY_BYTES / WORD - 1);
  store<u32>(history, elements, HISTORY_STORE);
  attach(array, elements, history);
}

/** A new array with the same elements, which takes over the store. `array` becomes an old version. */
export function succeed(array: usize, highest: i64): usize {
  const elements = load<u32>(array, ARRAY_STORE);
  reach(Form.ItemsTakenOver + storeKind(elements));
  if (historyOf(array) === 0) startHistory(allocate(LAYOUT_RECORD, HISTORY_BYTES), array, elements);
  const history = historyOf(array);
  const successor = inline.always(bump(LAYOUT_ARRAY, ARRAY_BYTES + VERSION_BYTES));
  const version = successor + ARRAY_BYTES;
  const shift = load<u32>(history, HISTORY_SHIFT);
  store<i64>(history, max(load<i64>(history, HISTORY_REACH), highest - shift), HISTORY_REACH);

  setHeader(successor, LAYOUT_ARRAY, ARRAY_BYTES);
  store<u32>(successor, load<u32>(array, ARRAY_COUNT), ARRAY_COUNT);
  setFields(successor, load<u32>(array, ARRAY_LENGTH), 0, elements, history);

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

/** Whether the newest array can change an element of its row with no old version noticing. */
export function isBeyondReach(history: usize, key: i64): bool {
  return key - load<u32>(history, HISTORY_SHIFT) > load<i64>(history, HISTORY_REACH) && !isFrozen(history);
}

/** Prepares a change to one element of the newest array. False if the array must move to a copy instead. */
export function logChange(history: usize, key: i64, count: u32): bool {
  if (isFrozen(history)) {
    reach(Form.FrozenStoreLeft);
    return false;
  }
  const elements = load<u32>(history, HISTORY_STORE);
  // A row is cut to an old version's length when that is rebuilt. A table can only have its changes undone.
  if (isBeyondReach(history, key) && !isTable(elements)) return true;
  const changes = load<u32>(history, HISTORY_CHANGES);
  if (changes === 0) {
    const slots = 2 * u32(mostLoggedChanges(count));
    store<u64>(history, tagged(TAG_INTERNAL, newRow(LAYOUT_ITEMS, slots)), HISTORY_LOG);
  }
  const log = load<u32>(history, HISTORY_LOG);
  const isFull = changes >= slotsOf(log) >> 1;
  reach(isFull ? Form.LogFull : Form.ChangeLogged);
  if (isFull) return false;
  store<i64>(changeAt(history, changes), key - load<u32>(history, HISTORY_SHIFT));
  store<u64>(changeAt(history, changes), storeGet(elements, key), WORD);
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
    u64(ARRAY_BYTES + HISTORY_BYTES) + frontBytes + STORE_DATA + roomy(length) * WORD,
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
  // If the copy is written to instead, the log fills, and it moves to a store that compiled code can write.
  store<i64>(history, length, HISTORY_REACH);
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
function rebuiltBytes(version: usize, elements: usize): u64 {
  return isTable(elements) ? sizeOf(elements) : STORE_DATA + (highestOfVersion(version) - baseOf(elements)) * WORD;
}

/** Fills `copy` from the shared store, undoes the later changes in it, and makes it the array's store. */
function rebuild(array: usize, version: usize, copy: usize): void {
  const history = load<u32>(version, VERSION_HISTORY);
  const elements = load<u32>(history, HISTORY_STORE);
  const shift = load<u32>(version, VERSION_SHIFT);
  const slots = slotsOf(copy);
  reach(Form.ItemsRebuilt + storeKind(elements));
  if (isTable(elements)) {
    memory.copy(copy, elements, sizeOf(elements));
  } else {
    const prepended = load<u32>(history, HISTORY_SHIFT) - shift;
    const kept = u32(max(0, min(i32(usedSlots(elements) - prepended), i32(slots))));
    memory.copy(copy + STORE_DATA, elements + STORE_DATA + prepended * WORD, kept * WORD);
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

/** Makes sure that an array's store holds its elements and no others. It may collect. */
export function revive(array: usize): void {
  const own = load<u32>(array, ARRAY_STORE);
  const length = load<u32>(array, ARRAY_LENGTH);
  if (isVersion(own)) {
    const elements = load<u32>(load<u32>(own, VERSION_HISTORY), HISTORY_STORE);
    rebuild(array, own, allocate(layoutOf(elements), rebuiltBytes(own, elements)));
  } else if (isItems(own) && length < usedSlots(own)) {
    reach(Form.StartOfFrozenStoreCopied);
    const items = newRow(LAYOUT_ITEMS, length);
    memory.copy(items + STORE_DATA, own + STORE_DATA, length * WORD);
    store<u32>(items, length, STORE_USED);
    attach(array, items, 0);
  }
}

/** Adds to a count of work, and tells whether that has paid for copying `bytes`. If so it starts again. */
function pays(counter: usize, work: u32, bytes: u64): bool {
  const total = load<u32>(counter) + work;
  const isPaid = u64(total) * WORD > bytes;
  store<u32>(counter, isPaid ? 0 : total);
  return isPaid;
}

/** An element of an old version. It never collects. */
export function versionGet(array: usize, version: usize, key: i64): u64 {
  if (key > highestOfVersion(version)) return HOLE;
  const history = load<u32>(version, VERSION_HISTORY);
  const elements = load<u32>(history, HISTORY_STORE);
  const name = key - load<u32>(version, VERSION_SHIFT);
  const changes = load<u32>(history, HISTORY_CHANGES);
  const seen = load<u32>(version, VERSION_CHANGES);
  let index = seen;
  while (index < changes && load<i64>(changeAt(history, index)) !== name) index++;
  const currentKey = name + load<u32>(history, HISTORY_SHIFT);
  reach(index < changes ? Form.VersionReadFromLog : Form.VersionReadFromStore);
  const value = index < changes ? load<u64>(changeAt(history, index), WORD) : storeGet(elements, currentKey);

  if (seen === changes && currentKey === key && isItems(elements)) {
    // It is the start of the store as that stands, so any number of such versions can share it.
    if (isFrozen(history) || pays(history + HISTORY_WORK, READ_WORK, sizeOf(elements))) {
      reach(Form.VersionSharesFrozenStore);
      store<u32>(history, 1, HISTORY_IS_FROZEN);
      setFields(array, u32(highestOfVersion(version)), 0, elements, history);
    }
  } else if (pays(version + VERSION_WORK, READ_WORK + index - seen, rebuiltBytes(version, elements))) {
    reach(Form.VersionRebuiltForReads);
    const copy = allocateWithoutCollecting(layoutOf(elements), rebuiltBytes(version, elements));
    if (copy !== 0) rebuild(array, version, copy);
  }
  return value;
}
