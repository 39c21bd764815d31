// The store of a scattered array: a hash table with linear probing, at most half full. Key 0 is a free entry.

import { allocate } from "./allocator";
import { LAYOUT_TABLE, STORE_DATA, STORE_USED, TABLE_ENTRIES, TABLE_HIGHEST, WORD } from "./layout";
import { HOLE, sizeOf, slotsOf } from "./values";

export const ENTRY_BYTES: usize = 16;
/** 2^64 divided by the golden ratio: multiplying by it spreads keys with any regular stride. */
const SPREAD: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
/** In place of the highest key: it must be searched for. */
const UNKNOWN: i64 = 0;

export function newTable(keys: u32): usize {
  const bits = 64 - clz<u64>(u64(keys) * 2 + 1);
  const table = allocate(LAYOUT_TABLE, TABLE_ENTRIES + (u64(ENTRY_BYTES) << bits));
  store<u32>(table, u32(64 - bits), STORE_USED);
  memory.fill(table + STORE_DATA, 0, sizeOf(table) - STORE_DATA);
  return table;
}

export function tableHasRoom(table: usize, keys: u32): bool {
  return keys <= slotsOf(table) >> 2;
}

function homeOf(table: usize, key: i64): usize {
  return table + TABLE_ENTRIES + usize((u64(key) * SPREAD) >> load<u32>(table, STORE_USED)) * ENTRY_BYTES;
}

function entryAfter(table: usize, entry: usize): usize {
  return entry + ENTRY_BYTES === table + sizeOf(table) ? table + TABLE_ENTRIES : entry + ENTRY_BYTES;
}

/** The entry that holds `key`, or the free one where it belongs. */
function findEntry(table: usize, key: i64): usize {
  let entry = homeOf(table, key);
  while (load<i64>(entry) !== key && load<i64>(entry) !== 0) entry = entryAfter(table, entry);
  return entry;
}

export function tableGet(table: usize, key: i64): u64 {
  const entry = findEntry(table, key);
  return load<i64>(entry) === 0 ? HOLE : load<u64>(entry, WORD);
}

function setEntry(entry: usize, key: i64, value: u64): void {
  store<i64>(entry, key);
  store<u64>(entry, value, WORD);
}

/** Sets an element, and tells whether it is a new one. */
export function tablePut(table: usize, key: i64, value: u64): bool {
  const entry = findEntry(table, key);
  const isNew = load<i64>(entry) === 0;
  setEntry(entry, key, value);
  const highest = load<i64>(table, TABLE_HIGHEST);
  if (highest !== UNKNOWN && key > highest) store<i64>(table, key, TABLE_HIGHEST);
  return isNew;
}

/** Frees a key's entry and rehashes those that follow it, so that no search stops short at the gap. */
export function tableDelete(table: usize, key: i64): void {
  const entry = findEntry(table, key);
  setEntry(entry, 0, 0);
  for (let next = entryAfter(table, entry); load<i64>(next) !== 0; next = entryAfter(table, next)) {
    const nextKey = load<i64>(next);
    const value = load<u64>(next, WORD);
    setEntry(next, 0, 0);
    tablePut(table, nextKey, value);
  }
  if (key !== load<i64>(table, TABLE_HIGHEST)) return;
  // Where appending and removing take turns, the key below is there.
  store<i64>(table, tableGet(table, key - 1) === HOLE ? UNKNOWN : key - 1, TABLE_HIGHEST);
}

export function highestInTable(table: usize): i64 {
  let highest = load<i64>(table, TABLE_HIGHEST);
  if (highest !== UNKNOWN) return highest;
  for (let entry = table + TABLE_ENTRIES; entry < table + sizeOf(table); entry += ENTRY_BYTES) {
    highest = max(highest, load<i64>(entry));
  }
  store<i64>(table, highest, TABLE_HIGHEST);
  return highest;
}
