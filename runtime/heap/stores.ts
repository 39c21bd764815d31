// A store is the object that holds an array's elements. This file puts its three kinds behind one set of functions:
// items, for a dense array; a window, for keys that are close together but far from 1; and a hash table, for any
// others. Items and windows are both "rows" of slots, in which key k is slot k - base; items have base 0. An absent
// element reads as a "hole", the special value HOLE.

import { allocate, extend } from "./allocator";
import { FormEvent } from "./forms";
import { LAYOUT_ITEMS, LAYOUT_TABLE, LAYOUT_WINDOW, STORE_DATA, STORE_USED, WINDOW_BASE, WORD } from "./layout";
import { countEvent } from "./stress";
import {
  ENTRY_BYTES,
  entryAt,
  entryCount,
  highestInTable,
  newTable,
  scanForLowest,
  tableDelete,
  tableGet,
  tableHasRoom,
  tablePut,
} from "./tables";
import { gapCostsTooMuch, isDenseEnough, isTableMostlyEmpty } from "./thresholds";
import { copyBytes, HOLE, layoutOf, slotsOf } from "./values";

const MAX_SMALL_TABLE: u32 = STRESS ? 0 : 40;

export function isItems(storage: usize): bool {
  return layoutOf(storage) === LAYOUT_ITEMS;
}

export function isTable(storage: usize): bool {
  return layoutOf(storage) === LAYOUT_TABLE;
}

/** 0 for items, 1 for a window and 2 for a table. */
export function storeKind(storage: usize): i32 {
  return isItems(storage) ? 0 : isTable(storage) ? 2 : 1;
}

export function usedSlots(row: usize): u32 {
  return load<u32>(row, STORE_USED);
}

export function baseOf(row: usize): i64 {
  return isItems(row) ? 0 : load<i64>(row, WINDOW_BASE);
}

/** The first slot that can hold an element. Slot 1 of a window holds its base. */
function firstSlot(row: usize): u32 {
  return isItems(row) ? 1 : 2;
}

export function fillWithHoles(row: usize, from: u32, until: u32): void {
  for (let slot = from; slot < until; slot++) store<u64>(row + slot * WORD, HOLE);
}

/** The capacity for a row that has outgrown its store. Growing by half makes each element's share of copying constant. */
export function grownCapacity(slots: u64): u64 {
  return slots + (slots >> 1) + 4;
}

export function newRow(layout: u32, capacity: u64): usize {
  const row = allocate(layout, STORE_DATA + capacity * WORD);
  store<u32>(row, 0, STORE_USED);
  return row;
}

/** An empty store for `count` elements with keys from `lowest` to `highest`, and for some more. */
export function newStore(lowest: i64, highest: i64, count: u32): usize {
  if (isDenseEnough(f64(highest), count)) return newRow(LAYOUT_ITEMS, grownCapacity(highest));
  // A small table grows fourfold, as rebuilding it at every doubling would be most of its cost.
  if (!isDenseEnough(f64(highest - lowest), count)) return newTable(count <= MAX_SMALL_TABLE ? 2 * count : count);
  // A window may have to grow at either end.
  const base = max<i64>(lowest - ((highest - lowest) >> 2) - 6, -1);
  const window = newRow(LAYOUT_WINDOW, grownCapacity(highest - base));
  store<u32>(window, 1, STORE_USED);
  store<i64>(window, base, WINDOW_BASE);
  return window;
}

/** Whether the store can take `key`, and then hold `count` elements, without much waste. */
export function fits(storage: usize, key: i64, count: u32): bool {
  if (isTable(storage)) return tableHasRoom(storage, count);
  const slot = key - baseOf(storage);
  const isInside = slot >= i64(firstSlot(storage)) && slot <= i64(slotsOf(storage));
  // Compiled code is much faster with items, so a window is given up as soon as they would do.
  if (!isInside || (!isItems(storage) && isDenseEnough(f64(max(key, highestIn(storage))), count))) return false;
  return isDenseEnough(f64(slot - usedSlots(storage)), count);
}

/** Tries to make `key` fit in some items without moving them. */
export function growInPlace(storage: usize, key: i64, count: u32): bool {
  const isOutgrown = isItems(storage) && key > i64(slotsOf(storage)) && isDenseEnough(f64(key), count);
  if (!isOutgrown || !extend(storage, STORE_DATA + grownCapacity(key) * WORD)) return false;
  countEvent(FormEvent.ItemsGrownInPlace);
  return true;
}

/** Whether walking the store takes far longer than its `count` elements are worth. */
export function isMostlyEmpty(storage: usize, count: u32): bool {
  if (isTable(storage)) return isTableMostlyEmpty(entryCount(storage), count);
  return !isDenseEnough(usedSlots(storage) >> 2, count);
}

/**
 * Whether a row should become a table before the element at `key` is removed. Removing the last element scans back over
 * the holes before it, and `gapCostsTooMuch` tells when such scans have cost more than the move would.
 */
export function shouldBecomeTable(storage: usize, key: i64): bool {
  if (isTable(storage) || key !== highestIn(storage)) return false;
  const used = usedSlots(storage);
  return gapCostsTooMuch(used - 1 - lastUsedSlot(storage, used - 1), used);
}

/** The last slot up to `limit` that is no hole, or 0. */
function lastUsedSlot(row: usize, limit: u32): u32 {
  let slot = limit;
  while (slot > 0 && load<u64>(row + slot * WORD) === HOLE) slot--;
  return slot;
}

export function storeGet(storage: usize, key: i64): u64 {
  if (isTable(storage)) return tableGet(storage, key);
  const slot = key - baseOf(storage);
  const isUsed = slot >= i64(firstSlot(storage)) && slot <= i64(usedSlots(storage));
  return isUsed ? load<u64>(storage + usize(slot) * WORD) : HOLE;
}

/** Sets an element whose key `fits`, and tells whether it is a new one. */
export function storePut(storage: usize, key: i64, value: u64): bool {
  if (isTable(storage)) return tablePut(storage, key, value);
  const slot = u32(key - baseOf(storage));
  const used = usedSlots(storage);
  const isNew = slot > used || load<u64>(storage + slot * WORD) === HOLE;
  fillWithHoles(storage, used + 1, slot);
  store<u64>(storage + slot * WORD, value);
  store<u32>(storage, max(used, slot), STORE_USED);
  return isNew;
}

/** Deletes an element that is there. */
export function storeDelete(storage: usize, key: i64): void {
  if (isTable(storage)) {
    tableDelete(storage, key);
    return;
  }
  store<u64>(storage + usize(key - baseOf(storage)) * WORD, HOLE);
  store<u32>(storage, lastUsedSlot(storage, usedSlots(storage)), STORE_USED);
}

/** The store's highest key, or 0 if it is empty. */
export function highestIn(storage: usize): i64 {
  if (isTable(storage)) return highestInTable(storage);
  return usedSlots(storage) < firstSlot(storage) ? 0 : baseOf(storage) + usedSlots(storage);
}

// Iteration over a store. Its cursor is the address of an element's value, and 0 before the first and after the last. A
// row's elements come in order of key. Looking up a key may reorder a table, so that must wait until the loop ends.
//
//   for (let at = nextElement(storage, 0); at !== 0; at = nextElement(storage, at))

export function nextElement(storage: usize, at: usize): usize {
  if (isTable(storage)) {
    const end = entryAt(storage, entryCount(storage));
    for (let entry = max(at + WORD, entryAt(storage, 0)); entry < end; entry += ENTRY_BYTES) {
      if (load<i64>(entry) !== 0) return entry + WORD;
    }
    return 0;
  }
  const last = storage + usedSlots(storage) * WORD;
  for (let next = max(at + WORD, storage + firstSlot(storage) * WORD); next <= last; next += WORD) {
    if (load<u64>(next) !== HOLE) return next;
  }
  return 0;
}

export function keyAt(storage: usize, at: usize): i64 {
  return isTable(storage) ? load<i64>(at - WORD) : baseOf(storage) + ((at - storage) >> 3);
}

/** The lowest of the store's keys and `key`. */
export function lowestWith(storage: usize, key: i64): i64 {
  if (isTable(storage)) return scanForLowest(storage, key);
  const first = nextElement(storage, 0);
  return first === 0 ? key : min(key, keyAt(storage, first));
}

/** Puts every element of `from` in `to`, with its key moved up by `shift`. They must fit, and come after its own. */
export function putAll(to: usize, from: usize, shift: i64): void {
  const first = nextElement(from, 0);
  if (first !== 0 && !isTable(to) && !isTable(from)) {
    const slot = u32(keyAt(from, first) + shift - baseOf(to));
    const bytes = from + STORE_DATA + usedSlots(from) * WORD - first;
    fillWithHoles(to, usedSlots(to) + 1, slot);
    copyBytes(to + slot * WORD, first, bytes);
    store<u32>(to, slot - 1 + bytes / WORD, STORE_USED);
    return;
  }
  for (let at = first; at !== 0; at = inline.always(nextElement(from, at))) {
    storePut(to, inline.always(keyAt(from, at)) + shift, load<u64>(at));
  }
}
