// `+` on arrays. It is how programs grow them, so the result takes over the spare room in the left
// operand's store where it can. Both arrays then share the store, and either copies it before a write.

import { allocate } from "./allocator";
import {
  arrayNew,
  arraySet,
  countOf,
  highestKey,
  isSparse,
  lengthOf,
  moveToItems,
  refile,
  setAll,
  storeOf,
} from "./arrays";
import {
  ARRAY_BYTES,
  ARRAY_COUNT,
  ARRAY_LENGTH,
  ARRAY_STORE,
  ARRAY_WRITABLE,
  LAYOUT_ARRAY,
  STORE_DATA,
  STORE_USED,
  TAG_ARRAY,
  WORD,
} from "./layout";
import { popRoots, pushRoot } from "./roots";
import { newTable } from "./tables";
import { addressOf, copyBytes, HOLE, NONE, slotsOf, tagged } from "./values";

/** Below this length a copy is cheaper than the bookkeeping of sharing. */
const SHARED_FROM: u32 = 8;

/** A new dense array: `left`, then `extra` slots that the caller fills before it allocates again. */
function extended(left: usize, extra: u32, extraCount: u32): usize {
  const items = storeOf(left);
  const length = lengthOf(left);
  const total = length + extra;
  const result = allocate(LAYOUT_ARRAY, ARRAY_BYTES);
  store<u32>(result, items, ARRAY_STORE);
  store<u32>(result, length, ARRAY_LENGTH);
  store<u32>(result, 0, ARRAY_WRITABLE);
  store<u32>(result, countOf(left), ARRAY_COUNT);
  const endsStore = length === load<u32>(items, STORE_USED);
  if (length >= SHARED_FROM && extra > 0 && endsStore && total <= slotsOf(items)) {
    store<u32>(left, 0, ARRAY_WRITABLE);
  } else {
    pushRoot(tagged(TAG_ARRAY, result));
    moveToItems(result, length >= SHARED_FROM && extra > 0 ? u64(total) + (total >> 1) : total);
    popRoots(1);
    store<u32>(result, total, ARRAY_WRITABLE);
  }
  store<u32>(result, total, ARRAY_LENGTH);
  store<u32>(result, countOf(left) + extraCount, ARRAY_COUNT);
  store<u32>(storeOf(result), total, STORE_USED);
  return result;
}

/** A sparse copy of `array` with room for `extra` more keys, on the root stack for the caller to pop. */
function pushCopy(array: usize, extra: u32): u64 {
  const copy = arrayNew(0);
  pushRoot(copy);
  // Keys that arrive in hash order would pile up in a table that is still growing.
  refile(addressOf(copy), newTable(countOf(array) + extra));
  setAll(copy, storeOf(array), lengthOf(array), 0);
  return copy;
}

/** `left + right`, or none if a key would pass the highest integer. */
export function arrayJoin(boxedLeft: u64, boxedRight: u64): u64 {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  if (!isSparse(left) && !isSparse(right)) {
    const result = extended(left, lengthOf(right), countOf(right));
    const tail = storeOf(result) + STORE_DATA + lengthOf(left) * WORD;
    copyBytes(tail, storeOf(right) + STORE_DATA, lengthOf(right) * WORD);
    return tagged(TAG_ARRAY, result);
  }
  const shift = highestKey(left);
  if (highestKey(right) > i64.MAX_VALUE - shift) return NONE;
  const result = pushCopy(left, countOf(right));
  setAll(result, storeOf(right), lengthOf(right), shift);
  popRoots(1);
  return result;
}

/** `left + [element]` for a `left` that nobody will see again, so that it can be the result. */
export function arrayPush(left: u64, element: u64): u64 {
  const highest = highestKey(addressOf(left));
  if (highest === i64.MAX_VALUE) return NONE;
  arraySet(left, highest + 1, element);
  return left;
}

/** `left + [element]`, without making the right operand. */
export function arrayAppend(boxedLeft: u64, element: u64): u64 {
  const left = addressOf(boxedLeft);
  if (isSparse(left)) {
    const copy = arrayPush(pushCopy(left, 1), element);
    popRoots(1);
    return copy;
  }
  const result = extended(left, 1, 1);
  store<u64>(storeOf(result) + lengthOf(result) * WORD, element === HOLE ? NONE : element);
  return tagged(TAG_ARRAY, result);
}
