// Tuples: the slow path of finding an element, and `+`. A tuple points to its "shape", an object that lists the names
// of its elements.

import { allocate } from "./allocator";
import { note } from "./host";
import {
  LAYOUT_RECORD,
  LAYOUT_SHAPE,
  RECORD_DESCRIPTOR,
  RECORD_VALUES,
  SHAPE_NAMES,
  SHAPE_TYPE,
  TAG_TUPLE,
  WORD,
} from "./layout";
import { popRoots, pushPointer } from "./roots";
import { byteLength, flatBytes } from "./strings";
import { addressOf, clearWords, copyBytes, NONE, sizeOf, slotsOf, tagged } from "./values";

export function shapeOf(tuple: usize): usize {
  return load<u32>(tuple, RECORD_DESCRIPTOR);
}

/** The name of the element at `position`, counted from 1; 0 if it has none. */
export function nameAt(tuple: usize, position: u32): usize {
  return load<u32>(shapeOf(tuple) + (position - 1) * 4, SHAPE_NAMES);
}

/** A shape without names, for the caller to give it some. */
export function shapeNew(typeCode: u32, count: u32): usize {
  const shape = allocate(LAYOUT_SHAPE, SHAPE_NAMES + u64(count) * 4);
  store<u32>(shape, typeCode, SHAPE_TYPE);
  memory.fill(shape + SHAPE_NAMES, 0, sizeOf(shape) - SHAPE_NAMES);
  return shape;
}

/** A tuple of zeros for the caller to overwrite. */
export function tupleNew(shape: usize, count: u32): u64 {
  const tuple = allocate(LAYOUT_RECORD, RECORD_VALUES + u64(count) * WORD);
  store<u32>(tuple, shape, RECORD_DESCRIPTOR);
  clearWords(tuple + RECORD_VALUES, count);
  return tagged(TAG_TUPLE, tuple);
}

/** The offset of the element called `name`, or 0. */
export function tupleFind(boxed: u64, name: usize): u32 {
  const tuple = addressOf(boxed);
  for (let position: u32 = 1; position <= slotsOf(tuple); position++) {
    if (nameAt(tuple, position) === name) return position * WORD;
  }
  return 0;
}

/**
 * `left + right`. If the two have an element name in common, gives none, and passes that name to the host for the error
 * message.
 */
export function tupleJoin(boxedLeft: u64, boxedRight: u64): u64 {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  const leftCount = slotsOf(left);
  const rightCount = slotsOf(right);
  for (let position: u32 = 1; position <= rightCount; position++) {
    const name = nameAt(right, position);
    if (name === 0 || tupleFind(boxedLeft, name) === 0) continue;
    note(flatBytes(name), byteLength(name));
    return NONE;
  }
  const count = u64(leftCount) + rightCount;
  const shape = shapeNew(load<u32>(shapeOf(left), SHAPE_TYPE), u32(count));
  memory.copy(shape + SHAPE_NAMES, shapeOf(left) + SHAPE_NAMES, leftCount * 4);
  memory.copy(shape + SHAPE_NAMES + leftCount * 4, shapeOf(right) + SHAPE_NAMES, rightCount * 4);
  pushPointer(shape);
  const tuple = allocate(LAYOUT_RECORD, RECORD_VALUES + count * WORD);
  popRoots(1);
  store<u32>(tuple, shape, RECORD_DESCRIPTOR);
  copyBytes(tuple + RECORD_VALUES, left + RECORD_VALUES, leftCount * WORD);
  copyBytes(tuple + RECORD_VALUES + leftCount * WORD, right + RECORD_VALUES, rightCount * WORD);
  return tagged(TAG_TUPLE, tuple);
}
