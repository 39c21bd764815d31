// The store of a sparse array: a hash table with linear probing, at most half full. Key 0 is a free entry.

import { allocate } from "./allocator";
import { LAYOUT_TABLE, STORE_DATA, STORE_USED, WORD } from "./layout";
import { sizeOf, slotsOf } from "./values";

export const ENTRY_BYTES: usize = 16;
/** 2^64 divided by the golden ratio: multiplying by it spreads keys with any regular stride. */
const SPREAD: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

export function newTable(keys: u32): usize {
  const bits = 64 - clz<u64>(u64(keys) * 2 + 1);
  const table = allocate(LAYOUT_TABLE, STORE_DATA + (u64(ENTRY_BYTES) << bits));
  store<u32>(table, u32(64 - bits), STORE_USED);
  memory.fill(table + STORE_DATA, 0, sizeOf(table) - STORE_DATA);
  return table;
}

export function tableHasRoom(table: usize, keys: u32): bool {
  return keys < slotsOf(table) >> 2;
}

function homeOf(table: usize, key: i64): usize {
  return table + STORE_DATA + usize((u64(key) * SPREAD) >> load<u32>(table, STORE_USED)) * ENTRY_BYTES;
}

function entryAfter(table: usize, entry: usize): usize {
  return entry + ENTRY_BYTES === table + sizeOf(table) ? table + STORE_DATA : entry + ENTRY_BYTES;
}

/** The entry that holds `key`, or the free one where it belongs. */
export function findEntry(table: usize, key: i64): usize {
  let entry = homeOf(table, key);
  while (load<i64>(entry) !== key && load<i64>(entry) !== 0) entry = entryAfter(table, entry);
  return entry;
}

export function putEntry(table: usize, key: i64, value: u64): void {
  const entry = findEntry(table, key);
  store<i64>(entry, key);
  store<u64>(entry, value, WORD);
}

function clearEntry(entry: usize): void {
  store<i64>(entry, 0);
  store<u64>(entry, 0, WORD);
}

/** Frees an entry and files its followers again, so that no search stops short at the gap. */
export function deleteEntry(table: usize, entry: usize): void {
  clearEntry(entry);
  for (let next = entryAfter(table, entry); load<i64>(next) !== 0; next = entryAfter(table, next)) {
    const key = load<i64>(next);
    const value = load<u64>(next, WORD);
    clearEntry(next);
    putEntry(table, key, value);
  }
}
