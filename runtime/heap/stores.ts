// The three kinds of store behind one set of functions. Items and windows are both rows of slots, in which
// key k is slot k - base; items have base 0. An absent element reads as a hole.

import { allocate, extend } from "./allocator";
import { Form } from "./forms";
import { LAYOUT_ITEMS, LAYOUT_TABLE, LAYOUT_WINDOW, STORE_DATA, STORE_USED, WINDOW_BASE, WORD } from "./layout";
import { reach } from "./stress";
import {
  ENTRY_BYTES,
  entryAt,
  entryCount,
  highestInTable,
  newTable,
  tableDelete,
  tableGet,
  tableHasRoom,
  tablePut,
} from "./tables";
import { gapCostsTooMuch, isTableMostlyEmpty, suitsRow } from "./thresholds";
import { copyBytes, HOLE, layoutOf, slotsOf } from "./values";

export function isItems(elements: usize): bool {
  return layoutOf(elements) === LAYOUT_ITEMS;
}

export function isTable(elements: usize): bool {
  return layoutOf(elements) === LAYOUT_TABLE;
}

/** 0 for items, 1 for a window and 2 for a table. */
export function storeKind(elements: usize): i32 {
  return isItems(elements) ? 0 : isTable(elements) ? 2 : 1;
}

export function usedSlots(row: usize): u32 {
  return load<u32>(row, STORE_USED);
}

export function baseOf(row: usize): i64 {
  return isItems(row) ? 0 : load<i64>(row, WINDOW_BASE);
}

/** A window's first slot holds its base. */
function firstSlot(row: usize): u32 {
  return isItems(row) ? 1 : 2;
}

export function fillWithHoles(row: usize, from: u32, until: u32): void {
  for (let slot = from; slot < until; slot++) store<u64>(row + slot * WORD, HOLE);
}

/** The capacity for a row that has outgrown its store. Growing by half makes each element's share of copying constant. */
export function roomy(slots: u64): u64 {
  return slots + (slots >> 1) + 4;
}

export function newRow(layout: u32, capacity: u64): usize {
  const row = allocate(layout, STORE_DATA + capacity * WORD);
  store<u32>(row, 0, STORE_USED);
  return row;
}

/** An empty store for `count` elements with keys from `lowest` to `highest`, and for some more. */
export function newStore(lowest: i64, highest: i64, count: u32): usize {
  if (suitsRow(f64(highest), count)) return newRow(LAYOUT_ITEMS, roomy(highest));
  if (!suitsRow(f64(highest - lowest), count)) return newTable(count);
  // A window may have to grow at either end.
  const base = max<i64>(lowest - ((highest - lowest) >> 2) - 6, -1);
  const window = newRow(LAYOUT_WINDOW, roomy(highest - base));
  store<u32>(window, 1, STORE_USED);
  store<i64>(window, base, WINDOW_BASE);
  return window;
}

/** Whether the store can take `key`, and then hold `count` elements, without much waste. */
export function fits(elements: usize, key: i64, count: u32): bool {
  if (isTable(elements)) return tableHasRoom(elements, count);
  const slot = key - baseOf(elements);
  const isInside = slot >= i64(firstSlot(elements)) && slot <= i64(slotsOf(elements));
  // Compiled code is much faster with items, so a window is given up as soon as they would do.
  if (!isInside || (!isItems(elements) && suitsRow(f64(max(key, highestIn(elements))), count))) return false;
  return suitsRow(f64(slot - usedSlots(elements)), count);
}

/** Tries to make `key` fit in some items without moving them. */
export function growInPlace(elements: usize, key: i64, count: u32): bool {
  const isOutgrown = isItems(elements) && key > i64(slotsOf(elements)) && suitsRow(f64(key), count);
  if (!isOutgrown || !extend(elements, STORE_DATA + roomy(key) * WORD)) return false;
  reach(Form.ItemsGrownInPlace);
  return true;
}

/** Whether walking the store takes far longer than its `count` elements are worth. */
export function isMostlyEmpty(elements: usize, count: u32): bool {
  if (isTable(elements)) return isTableMostlyEmpty(entryCount(elements), count);
  return !suitsRow(usedSlots(elements) >> 2, count);
}

/** Whether a row should become a table before the element at `key` is removed. thresholds.ts has the reason. */
export function endsAfterCostlyGap(elements: usize, key: i64): bool {
  if (isTable(elements) || key !== highestIn(elements)) return false;
  const used = usedSlots(elements);
  return gapCostsTooMuch(used - 1 - lastUsedSlot(elements, used - 1), used);
}

/** The last slot up to `limit` that is no hole, or 0. */
function lastUsedSlot(row: usize, limit: u32): u32 {
  let slot = limit;
  while (slot > 0 && load<u64>(row + slot * WORD) === HOLE) slot--;
  return slot;
}

export function storeGet(elements: usize, key: i64): u64 {
  if (isTable(elements)) return tableGet(elements, key);
  const slot = key - baseOf(elements);
  const isUsed = slot >= i64(firstSlot(elements)) && slot <= i64(usedSlots(elements));
  return isUsed ? load<u64>(elements + usize(slot) * WORD) : HOLE;
}

/** Sets an element whose key `fits`, and tells whether it is a new one. */
export function storePut(elements: usize, key: i64, value: u64): bool {
  if (isTable(elements)) return tablePut(elements, key, value);
  const slot = u32(key - baseOf(elements));
  const used = usedSlots(elements);
  const isNew = slot > used || load<u64>(elements + slot * WORD) === HOLE;
  fillWithHoles(elements, used + 1, slot);
  store<u64>(elements + slot * WORD, value);
  store<u32>(elements, max(used, slot), STORE_USED);
  return isNew;
}

/** Deletes an element that is there. */
export function storeDelete(elements: usize, key: i64): void {
  if (isTable(elements)) {
    tableDelete(elements, key);
    return;
  }
  store<u64>(elements + usize(key - baseOf(elements)) * WORD, HOLE);
  store<u32>(elements, lastUsedSlot(elements, usedSlots(elements)), STORE_USED);
}

/** 0 if the store is empty. */
export function highestIn(elements: usize): i64 {
  if (isTable(elements)) return highestInTable(elements);
  return usedSlots(elements) < firstSlot(elements) ? 0 : baseOf(elements) + usedSlots(elements);
}

// A walk over a store goes from place to place, where a place is the address of a value. A row's come in
// order of key. Looking up a key may reorder a table, so that must wait until the walk is over.
//
//   for (let place = nextPlace(store, 0); place !== 0; place = nextPlace(store, place))

export function nextPlace(elements: usize, place: usize): usize {
  if (isTable(elements)) {
    const end = entryAt(elements, entryCount(elements));
    for (let entry = max(place + WORD, entryAt(elements, 0)); entry < end; entry += ENTRY_BYTES) {
      if (load<i64>(entry) !== 0) return entry + WORD;
    }
    return 0;
  }
  const last = elements + usedSlots(elements) * WORD;
  for (let next = max(place + WORD, elements + firstSlot(elements) * WORD); next <= last; next += WORD) {
    if (load<u64>(next) !== HOLE) return next;
  }
  return 0;
}

export function keyAt(elements: usize, place: usize): i64 {
  return isTable(elements) ? load<i64>(place - WORD) : baseOf(elements) + ((place - elements) >> 3);
}

/** The lowest of the store's keys and `key`. */
export function lowestWith(elements: usize, key: i64): i64 {
  let lowest = key;
  for (let place = nextPlace(elements, 0); place !== 0; place = isTable(elements) ? nextPlace(elements, place) : 0) {
    lowest = min(lowest, keyAt(elements, place));
  }
  return lowest;
}

/** Puts every element of `from` in `to`, with its key moved up by `shift`. They must fit, and come after its own. */
export function putAll(to: usize, from: usize, shift: i64): void {
  const first = nextPlace(from, 0);
  if (first !== 0 && !isTable(to) && !isTable(from)) {
    const slot = u32(keyAt(from, first) + shift - baseOf(to));
    const bytes = from + STORE_DATA + usedSlots(from) * WORD - first;
    fillWithHoles(to, usedSlots(to) + 1, slot);
    copyBytes(to + slot * WORD, first, bytes);
    store<u32>(to, slot - 1 + bytes / WORD, STORE_USED);
    return;
  }
  for (let place = first; place !== 0; place = nextPlace(from, place)) {
    storePut(to, keyAt(from, place) + shift, load<u64>(place));
  }
}
