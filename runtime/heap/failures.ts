// Hands a run-time error to the host with the details that its message may mention. No `fail…` function returns.

import { TYPE_ARRAY, TYPE_BOOL, TYPE_FUNC, TYPE_INT, TYPE_NONE, TYPE_REAL, TYPE_STRING } from "../protocol";
import { fail, note } from "./host";
import { SHAPE_TYPE, TAG_ARRAY, TAG_BOOL, TAG_FUNC, TAG_NONE, TAG_STRING, TAG_TUPLE } from "./layout";
import { byteLength, bytesOf, flatBytes } from "./strings";
import { nameAt, shapeOf } from "./tuples";
import { addressOf, isReal, slotsOf, tagOf } from "./values";

// The compiler builds a table of source positions, or "places", for error messages. Most failures have a fixed place.
// For the others, such as running out of memory, compiled code keeps an index into that table in these two globals.
/** The operation that last called into the runtime, which gets the blame if memory runs out. */
export let place: i32 = 0;
/**
 * The last call that may be recursive, or may reach a built-in function that is used as a value. Where the engine gives
 * no stack trace, a stack overflow or an error inside the built-in function is reported at this call.
 */
// biome-ignore lint/style/useConst: compiled code assigns it
export let caller: i32 = 0;

/** While the host makes values, no operation of the program is to blame. */
export function clearErrorPlace(): void {
  place = 0;
}

/** Compiled code calls this on a path that is seldom taken. The call becomes a branch hint, and is then erased. */
export function unlikely(): void {}

export function typeCode(value: u64): i32 {
  if (isReal(value)) return TYPE_REAL;
  const tag = tagOf(value);
  if (tag === TAG_NONE) return TYPE_NONE;
  if (tag === TAG_BOOL) return TYPE_BOOL;
  if (tag === TAG_FUNC) return TYPE_FUNC;
  if (tag === TAG_TUPLE) return load<i32>(shapeOf(addressOf(value)), SHAPE_TYPE);
  if (tag === TAG_ARRAY) return TYPE_ARRAY;
  return tag === TAG_STRING ? TYPE_STRING : TYPE_INT;
}

/** `failure`, here and below, is an index into the module's error table, or a FAILURE_ code. */
export function failPlain(failure: i32): void {
  fail(failure, 0, 0);
}

export function failWith(failure: i32, a: i64, b: i64): void {
  fail(failure, a, b);
}

export function failOperand(failure: i32, value: u64, position: i32): void {
  fail(failure, typeCode(value), position);
}

export function failOperands(failure: i32, left: u64, right: u64): void {
  fail(failure, typeCode(left), typeCode(right));
}

/** Gives the host a text to quote in the message of the failure that follows. */
export function noteString(string: usize): void {
  note(bytesOf(string), byteLength(string));
}

/** Fails because a tuple lacks an element. The host is given all the names that it does have, for the message. */
export function failField(failure: i32, boxed: u64): void {
  const tuple = addressOf(boxed);
  for (let position: u32 = 1; position <= slotsOf(tuple); position++) {
    const name = nameAt(tuple, position);
    if (name !== 0) note(flatBytes(name), byteLength(name));
  }
  fail(failure, typeCode(boxed), slotsOf(tuple));
}
