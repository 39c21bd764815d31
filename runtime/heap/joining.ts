// `+` on arrays. It is how programs grow them, so where one operand is much the longer, the result takes over its store
// and only the other is copied. The longer operand becomes an "old version", and the result is its "successor".
// versions.ts tells how an old version keeps its elements.
//
// A store is the object that holds an array's elements. That of a dense array, its "items", has a slot for each key
// from 1, with a "hole" where the key is absent. A shared store has a "history", which logs changes for old versions.

import { allocate } from "./allocator";
import { arraySet, countOf, highestKey, lengthOf, newDense, setCount, storeOf, tryPush } from "./arrays";
import { FormEvent } from "./forms";
import { ARRAY_BYTES, ARRAY_LENGTH, LAYOUT_ARRAY, STORE_DATA, STORE_USED, TAG_ARRAY, WORD } from "./layout";
import { popRoots, pushPointer } from "./roots";
import { fits, growInPlace, isItems, keyAt, lowestWith, newStore, nextElement, putAll, usedSlots } from "./stores";
import { countEvent } from "./stress";
import { isSmallStep, minCountToShare } from "./thresholds";
import { addressOf, copyBytes, HOLE, NONE, slotsOf, tagged } from "./values";
import {
  attach,
  copyWithFrontRoom,
  growAtFront,
  hasFrontRoom,
  historyOf,
  isFrozen,
  isHiddenFromOldVersions,
  makeSuccessor,
  materialise,
} from "./versions";

/**
 * Whether the result of adding `extra` elements to `left` can take over its store, and hold keys up to `highest` there.
 * `extra` must be small beside the count of `left`, and the store must not be frozen, which is read-only.
 */
function canTakeOver(left: usize, highest: i64, extra: u32): bool {
  const count = countOf(left) + extra;
  if (!isSmallStep(countOf(left), extra) || isFrozen(historyOf(left))) return false;
  return fits(storeOf(left), highest, count) || growInPlace(storeOf(left), highest, count);
}

/**
 * Whether the commonest takeover is possible: `left` is long and has no holes, and its store has `extra` free slots
 * after it that no old version can see.
 */
function hasRoomAfter(left: usize, extra: u32): bool {
  const length = lengthOf(left);
  if (length < u32(minCountToShare()) || length !== countOf(left) || length + extra > slotsOf(storeOf(left)))
    return false;
  return historyOf(left) === 0 || isHiddenFromOldVersions(historyOf(left), length + 1);
}

/**
 * The successor of a `left` that passed `hasRoomAfter`. It is `extra` slots longer, and the caller fills them at once.
 */
function makeLongerSuccessor(left: usize, extra: u32): usize {
  const length = lengthOf(left) + extra;
  const successor = makeSuccessor(left, lengthOf(left));
  store<u32>(storeOf(successor), length, STORE_USED);
  store<u32>(successor, length, ARRAY_LENGTH);
  setCount(successor, length);
  return successor;
}

/** A copy of `left`, with room for `extra` more elements under the keys from `lowest` to `highest`. */
function copyWithRoom(left: usize, lowest: i64, highest: i64, extra: u32): usize {
  const storage = newStore(lowestWith(storeOf(left), lowest), highest, countOf(left) + extra);
  putAll(storage, storeOf(left), 0);
  pushPointer(storage);
  const copy = allocate(LAYOUT_ARRAY, ARRAY_BYTES);
  popRoots(1);
  setCount(copy, countOf(left));
  attach(copy, storage, 0);
  return copy;
}

/** A new array with the elements of the dense `left`, then `extra` slots that the caller fills at once. */
function denseCopy(left: usize, extra: u32): usize {
  const copy = newDense(lengthOf(left) + extra);
  copyBytes(storeOf(copy) + STORE_DATA, storeOf(left) + STORE_DATA, lengthOf(left) * WORD);
  return copy;
}

/** Sets every element of the store `from`, with its key moved up by `shift`, in an array that has room for them. */
function setAll(array: usize, from: usize, shift: i64): void {
  pushPointer(array);
  for (let at = nextElement(from, 0); at !== 0; at = nextElement(from, at)) {
    arraySet(tagged(TAG_ARRAY, array), shift + keyAt(from, at), load<u64>(at));
  }
  popRoots(1);
}

/** `left + right`, both dense, as a step in growing `right` at its front. */
function prepend(left: usize, right: usize): usize {
  const length = lengthOf(left);
  const hasRoom = hasFrontRoom(right, length);
  countEvent(hasRoom ? FormEvent.FrontRoomTakenOver : FormEvent.FrontRoomMade);
  const result = hasRoom
    ? makeSuccessor(right, lengthOf(right))
    : copyWithFrontRoom(right, length + (lengthOf(right) >> 1));
  growAtFront(result, length);
  copyBytes(storeOf(result) + STORE_DATA, storeOf(left) + STORE_DATA, length * WORD);
  return result;
}

/** The highest key of an operand, which first gets a store of its own if it is an old version. */
function highestOfOperand(array: usize): i64 {
  if (lengthOf(array) === usedSlots(storeOf(array))) return lengthOf(array);
  materialise(array);
  return highestKey(array);
}

/** `left + right`, or none if a key would pass the highest integer. */
export function arrayJoin(boxedLeft: u64, boxedRight: u64): u64 {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  const added = lengthOf(right);
  if (added === countOf(right) && isSmallStep(lengthOf(left), added) && inline.always(hasRoomAfter(left, added))) {
    const end = storeOf(left) + STORE_DATA + lengthOf(left) * WORD;
    const successor = makeLongerSuccessor(left, added);
    copyBytes(end, storeOf(right) + STORE_DATA, added * WORD);
    return tagged(TAG_ARRAY, successor);
  }
  const shift = highestOfOperand(left);
  const highest = shift + highestOfOperand(right);
  if (highest < 0) return NONE;
  const extra = countOf(right);
  const count = countOf(left) + extra;
  const from = storeOf(right);
  const areDense = isItems(storeOf(left)) && isItems(from);
  let result: usize;
  if (areDense && isSmallStep(extra, lengthOf(left))) {
    result = prepend(left, right);
  } else if (areDense && !isSmallStep(countOf(left), extra)) {
    result = denseCopy(left, lengthOf(right));
    copyBytes(storeOf(result) + STORE_DATA + lengthOf(left) * WORD, from + STORE_DATA, lengthOf(right) * WORD);
  } else if (canTakeOver(left, highest, extra)) {
    result = makeSuccessor(left, shift);
    setAll(result, from, shift);
  } else {
    result = copyWithRoom(left, shift + lowestWith(from, highest - shift), highest, extra);
    putAll(storeOf(result), from, shift);
    attach(result, storeOf(result), 0);
  }
  setCount(result, count);
  return tagged(TAG_ARRAY, result);
}

/** `left + [element]` for a `left` that nobody will see again, so that it can be the result. */
export function arrayPush(left: u64, element: u64): u64 {
  const highest = inline.always(highestKey(addressOf(left)));
  if (highest === i64.MAX_VALUE) return NONE;
  arraySet(left, highest + 1, element);
  return left;
}

/** `left + [element]`, without making the right operand. */
export function arrayAppend(boxedLeft: u64, element: u64): u64 {
  const left = addressOf(boxedLeft);
  const value = element === HOLE ? NONE : element;
  const length = lengthOf(left);
  if (length < u32(minCountToShare()) && length === countOf(left)) {
    const copy = denseCopy(left, 1);
    store<u64>(storeOf(copy) + STORE_DATA + length * WORD, value);
    return tagged(TAG_ARRAY, copy);
  }
  if (inline.always(hasRoomAfter(left, 1))) {
    const successor = makeLongerSuccessor(left, 1);
    store<u64>(storeOf(successor) + STORE_DATA + length * WORD, value);
    return tagged(TAG_ARRAY, successor);
  }
  const key = highestOfOperand(left) + 1;
  if (key < 0) return NONE;
  const result = canTakeOver(left, key, 1) ? makeSuccessor(left, key - 1) : copyWithRoom(left, key, key, 1);
  if (!tryPush(result, key, value)) {
    pushPointer(result);
    arraySet(tagged(TAG_ARRAY, result), key, value);
    popRoots(1);
  }
  return tagged(TAG_ARRAY, result);
}
