// The hash table that holds the elements of an array whose keys are far apart. It uses linear probing, and is at most
// half full. Key 0 marks a free entry, and the special value HOLE stands for an absent element. layout.ts draws it.

import { allocate } from "./allocator";
import { FormEvent } from "./forms";
import {
  LAYOUT_TABLE,
  STORE_DATA,
  TABLE_CROWDING,
  TABLE_ENTRIES,
  TABLE_HAS_BOUNDS,
  TABLE_IS_SCRAMBLED,
  TABLE_SHIFT,
  WORD,
} from "./layout";
import { workspace } from "./space";
import { countEvent } from "./stress";
import { HOLE, sizeOf } from "./values";

export const ENTRY_BYTES: usize = 16;
/** 2^64 divided by the golden ratio. */
const SPREAD: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
/** A "walk" is a probe sequence. One over more entries than this counts as long. */
const SHORT_WALK: u32 = STRESS ? 0 : 8;
/** Among keys that fall as if by chance, the long walks are on average well below this. */
const FAIR_WALK: i32 = STRESS ? 0 : 20;
/** When a table's latest long walks have together been this much longer than is fair, its keys crowd together. */
const MOST_CROWDING: i32 = STRESS ? 8 : 512;
/** How many entries each leaf covers, in the tree of upper bounds on the keys that `highestInTable` uses. */
const ENTRIES_PER_LEAF: u32 = STRESS ? 2 : 32;

/** A table with room for `keys` and a quarter more, so that a few insertions do not force another resize. */
export function newTable(keys: u32): usize {
  const bits = 64 - clz<u64>(u64(keys + (keys >> 2)) * 2 + 1);
  const entries = u64(1) << bits;
  const table = allocate(
    LAYOUT_TABLE,
    TABLE_ENTRIES + entries * ENTRY_BYTES + max(entries / ENTRIES_PER_LEAF, 1) * 2 * WORD,
  );
  store<u32>(table, u32(64 - bits), TABLE_SHIFT);
  memory.fill(table + STORE_DATA, 0, sizeOf(table) - STORE_DATA);
  return table;
}

export function copyOfTable(table: usize): usize {
  const copy = allocate(LAYOUT_TABLE, sizeOf(table));
  memory.copy(copy, table, sizeOf(table));
  return copy;
}

/** The number of entries less one. It is all ones, so it wraps an index around. */
function lastIndex(table: usize): u32 {
  return u32(u64.MAX_VALUE >> load<u32>(table, TABLE_SHIFT));
}

export function entryCount(table: usize): u32 {
  return lastIndex(table) + 1;
}

export function entryAt(table: usize, index: u32): usize {
  return table + TABLE_ENTRIES + index * ENTRY_BYTES;
}

function keyIn(table: usize, index: u32): i64 {
  return load<i64>(entryAt(table, index));
}

export function tableHasRoom(table: usize, keys: u32): bool {
  return keys <= entryCount(table) >> 1;
}

function isScrambled(table: usize): bool {
  return load<u16>(table, TABLE_IS_SCRAMBLED) !== 0;
}

/**
 * The index where the search for a key starts. One multiplication spreads most arithmetic progressions with no
 * collision at all, which is better than chance. But whatever the multiplier, some strides crowd together, as
 * 832040 does here. A table that meets such keys is scrambled: it takes a hash that is as good as chance for all.
 */
function homeOf(table: usize, key: i64): u32 {
  let hash = u64(key) * SPREAD;
  if (isScrambled(table)) {
    hash = (hash ^ (hash >> 32)) * SPREAD;
    hash = (hash ^ (hash >> 32)) * SPREAD;
  }
  return u32(hash >> load<u32>(table, TABLE_SHIFT));
}

/**
 * Switches the table to the stronger hash of `homeOf`, and rehashes it in place. A mere lookup can cause this, and a
 * lookup must not collect. So this uses memory outside the heap, and does nothing if there is none.
 */
function scramble(table: usize): void {
  const bytes = entryCount(table) * ENTRY_BYTES;
  const old = workspace(bytes);
  if (old === 0) return;
  countEvent(FormEvent.TableScrambled);
  memory.copy(old, entryAt(table, 0), bytes);
  memory.fill(entryAt(table, 0), 0, bytes);
  store<u16>(table, 1, TABLE_IS_SCRAMBLED);
  for (let entry = old; entry < old + bytes; entry += ENTRY_BYTES) {
    const key = load<i64>(entry);
    if (key !== 0) setEntry(table, walk(table, key, homeOf(table, key)), key, load<u64>(entry, WORD));
  }
}

/** Adds a long walk to the table's `crowding`, and scrambles the table if that gets too high. Tells whether it did. */
function noteWalk(table: usize, steps: u32): bool {
  if (isScrambled(table)) return false;
  const crowding = max(load<i32>(table, TABLE_CROWDING) + i32(steps) - FAIR_WALK, 0);
  store<i32>(table, crowding > MOST_CROWDING ? 0 : crowding, TABLE_CROWDING);
  if (crowding > MOST_CROWDING) scramble(table);
  return isScrambled(table);
}

/** The index of the first entry from `home` on that holds `key` or is free. */
function walk(table: usize, key: i64, home: u32): u32 {
  const last = lastIndex(table);
  let index = home;
  while (keyIn(table, index) !== key && keyIn(table, index) !== 0) index = (index + 1) & last;
  return index;
}

function afterLongWalk(table: usize, key: i64, index: u32, steps: u32): u32 {
  return noteWalk(table, steps) ? walk(table, key, homeOf(table, key)) : index;
}

/** The index of the entry that holds `key`, or of the free one where it belongs. Any entry may move meanwhile. */
function findIndex(table: usize, key: i64): u32 {
  const home = inline.always(homeOf(table, key));
  const index = inline.always(walk(table, key, home));
  const steps = (index - home) & lastIndex(table);
  return steps > SHORT_WALK ? afterLongWalk(table, key, index, steps) : index;
}

export function tableGet(table: usize, key: i64): u64 {
  const entry = entryAt(table, inline.always(findIndex(table, key)));
  return load<i64>(entry) === 0 ? HOLE : load<u64>(entry, WORD);
}

function setEntry(table: usize, index: u32, key: i64, value: u64): void {
  store<i64>(entryAt(table, index), key);
  store<u64>(entryAt(table, index), value, WORD);
  if (hasBounds(table)) raiseBounds(table, index, key);
}

/** Sets an element, and tells whether it is a new one. */
export function tablePut(table: usize, key: i64, value: u64): bool {
  const index = inline.always(findIndex(table, key));
  const isNew = keyIn(table, index) === 0;
  inline.always(setEntry(table, index, key, value));
  return isNew;
}

/** Sets an element if it is where its search starts, as most are. */
export function tryOverwriteAtFirstProbe(table: usize, key: i64, value: u64): bool {
  const entry = entryAt(table, inline.always(homeOf(table, key)));
  if (load<i64>(entry) !== key) return false;
  store<u64>(entry, value, WORD);
  return true;
}

/**
 * Frees the entry of a key, and gives its value, or HOLE if the key is absent. Later entries move back into the freed
 * one, the `gap`, so that no search stops short at it.
 */
export function tableDelete(table: usize, key: i64): u64 {
  const last = lastIndex(table);
  let gap = inline.always(findIndex(table, key));
  if (keyIn(table, gap) === 0) return HOLE;
  const value = load<u64>(entryAt(table, gap), WORD);
  let walked: u32 = 0;
  for (let next = (gap + 1) & last; keyIn(table, next) !== 0; next = (next + 1) & last) {
    walked++;
    const isHomeAfterGap = ((next - homeOf(table, keyIn(table, next))) & last) < ((next - gap) & last);
    if (isHomeAfterGap) continue;
    setEntry(table, gap, keyIn(table, next), load<u64>(entryAt(table, next), WORD));
    gap = next;
  }
  inline.always(setEntry(table, gap, 0, 0));
  if (walked > SHORT_WALK) noteWalk(table, walked);
  return value;
}

// The next two read every entry, with no branch to mispredict. They suit a caller that is about to copy the table anyway.

export function scanForHighest(table: usize): i64 {
  let highest: i64 = 0;
  for (let index = entryCount(table); index > 0; index--) highest = max(highest, keyIn(table, index - 1));
  return highest;
}

/**
 * The lowest of the table's keys and `key`. It compares each key minus 1, unsigned, so that the 0 of a free entry wraps
 * round to the greatest number and needs no test.
 */
export function scanForLowest(table: usize, key: i64): i64 {
  let below = u64(key - 1);
  for (let index = entryCount(table); index > 0; index--) below = min(below, u64(keyIn(table, index - 1) - 1));
  return below + 1;
}

// `a + b` on arrays puts b's elements after a's highest key, so a table must find that key quickly, even after
// removals. For that, the entries are followed by a binary tree of upper bounds. Node 1 is its root, and node n holds
// the greater of nodes 2n and 2n + 1. A leaf is at least the highest key in its block of entries. Adding a key raises
// bounds at once, while removing one leaves them too high until `highestInTable` is called. That also builds the tree,
// so most tables pay nothing for it but its room.

function leafCount(table: usize): u32 {
  return max(entryCount(table) / ENTRIES_PER_LEAF, 1);
}

function nodeAt(table: usize, node: u32): usize {
  return entryAt(table, entryCount(table)) + node * WORD;
}

function boundOf(table: usize, node: u32): i64 {
  return load<i64>(nodeAt(table, node));
}

function hasBounds(table: usize): bool {
  return load<u16>(table, TABLE_HAS_BOUNDS) !== 0;
}

function raiseBounds(table: usize, index: u32, key: i64): void {
  for (let node = leafCount(table) + index / ENTRIES_PER_LEAF; node > 0 && boundOf(table, node) < key; node >>= 1) {
    store<i64>(nodeAt(table, node), key);
  }
}

/** Works out one node again, from its children or from its block. */
function renewBound(table: usize, node: u32): void {
  let bound: i64 = 0;
  if (node < leafCount(table)) {
    bound = max(boundOf(table, 2 * node), boundOf(table, 2 * node + 1));
  } else {
    const first = (node - leafCount(table)) * ENTRIES_PER_LEAF;
    for (let index = min(first + ENTRIES_PER_LEAF, entryCount(table)); index > first; index--) {
      bound = max(bound, keyIn(table, index - 1));
    }
  }
  store<i64>(nodeAt(table, node), bound);
}

/** Renews the leaf that the root has its value from, and the nodes above that. */
function tightenRoot(table: usize): void {
  countEvent(FormEvent.KeyBoundTightened);
  let node: u32 = 1;
  while (node < leafCount(table)) node = 2 * node + u32(boundOf(table, 2 * node) < boundOf(table, node));
  for (; node > 0; node >>= 1) renewBound(table, node);
}

/** The table's highest key, or 0 if it is empty. */
export function highestInTable(table: usize): i64 {
  if (!hasBounds(table)) {
    countEvent(FormEvent.KeyBoundsBuilt);
    store<u16>(table, 1, TABLE_HAS_BOUNDS);
    for (let node = 2 * leafCount(table) - 1; node > 0; node--) renewBound(table, node);
  }
  while (boundOf(table, 1) !== 0 && tableGet(table, boundOf(table, 1)) === HOLE) tightenRoot(table);
  return boundOf(table, 1);
}
