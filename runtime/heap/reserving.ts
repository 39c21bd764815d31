// Room for what a loop is about to put in a new array. src/mir/passes/reserve.ts adds the calls. The loop's turns are
// given as the values of a counter, from `first` to `last`.
//
// A dense array keeps its elements in its "items", an object with a slot for each key from 1. After `+`, two arrays may
// share items, and then have a "history" (versions.ts). ARRAY_WRITABLE is the highest key that may be written in place:
// the length if the array is dense and its items are not shared, and else 0.

import { allocate, bump } from "./allocator";
import { compact, countOf, MAX_SMALL_LENGTH, setCount, storeOf } from "./arrays";
import { ARRAY_WRITABLE, LAYOUT_ITEMS, STORE_DATA, STORE_USED, WORD } from "./layout";
import { isItems } from "./stores";
import { isDenseEnough } from "./thresholds";
import { copyWords, fillWords, HOLE, NONE, slotsOf } from "./values";
import { historyOf, setFields } from "./versions";

/**
 * Counts of turns are clamped to this, so that they fit in 32 bits. No array can be this long, so a clamped count runs
 * out of memory just as the true one would.
 */
const TOO_MANY: i64 = 1 << 30;

function turnsOf(first: i64, last: i64, step: i64, most: i64): u32 {
  if (last < first) return 0;
  const steps = step === 1 ? u64(last - first) : u64(last - first) / u64(step);
  return u32(min<u64>(steps, most - 1)) + 1;
}

/** Gives an array that is still small room for one more element in each turn, but for no more than `most`. */
export function arrayReserve(array: usize, first: i64, last: i64, step: i64, most: i64): void {
  const length = countOf(array);
  const capacity = length + turnsOf(first, last, step, most);
  const old = storeOf(array);
  if (length > MAX_SMALL_LENGTH || load<u32>(array, ARRAY_WRITABLE) !== length || capacity <= slotsOf(old)) return;
  if (load<u32>(old, STORE_USED) !== length) return;
  const items = inline.always(bump(LAYOUT_ITEMS, STORE_DATA + capacity * WORD));
  copyWords(items + STORE_DATA, old + STORE_DATA, length * WORD);
  store<u32>(items, length, STORE_USED);
  setFields(array, length, length, items, 0);
}

/** Gives back the room that `arrayReserve` gave, if the loop has used little of it. */
export function arrayTrim(array: usize): void {
  const items = storeOf(array);
  const count = countOf(array);
  if (count > 0 && isItems(items) && historyOf(array) === 0 && !isDenseEnough(slotsOf(items), count)) compact(array);
}

/**
 * Adds the same element for each turn, to an array that has every key from 1 to its count, and shares its items with no
 * other.
 */
export function arrayFill(array: usize, first: i64, last: i64, element: u64): void {
  const before = countOf(array);
  const length = before + turnsOf(first, last, 1, TOO_MANY);
  let items = storeOf(array);
  if (length > slotsOf(items)) {
    items = allocate(LAYOUT_ITEMS, STORE_DATA + u64(length) * WORD);
    copyWords(items + STORE_DATA, storeOf(array) + STORE_DATA, before * WORD);
  }
  fillWords(items + STORE_DATA + before * WORD, length - before, element === HOLE ? NONE : element);
  store<u32>(items, length, STORE_USED);
  setFields(array, length, length, items, 0);
  setCount(array, length);
}
