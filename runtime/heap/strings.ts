// Strings: immutable UTF-8, in the three forms that layout.ts draws. A short string holds its bytes. A view shows part
// of a buffer, so a long slice copies nothing. A rope is three strings end to end; see ropes.ts. The first two forms
// are "flat": their bytes lie side by side.

import { allocate, allocateWithoutCollecting } from "./allocator";
import { bufferBytes, countCodePoints, newBuffer, startBuffer } from "./buffers";
import { character, decode, emptyString } from "./characters";
import { FormEvent } from "./forms";
import {
  BUFFER_DATA,
  LAYOUT_RAW,
  LAYOUT_STRING,
  LONGEST_SHORT,
  OVERRUN,
  ROPE,
  ROPE_BODY,
  ROPE_HEAD,
  ROPE_TAIL,
  STRING_BYTES,
  STRING_CODE_POINTS,
  STRING_INLINE,
  STRING_LENGTH,
  TAG_STRING,
  VIEW_BUFFER,
  VIEW_BYTES,
  VIEW_FIRST,
} from "./layout";
import { popRoots, pushPointer } from "./roots";
import { outOfMemory, workspace } from "./space";
import { countEvent } from "./stress";
import { copyBytes, tagged } from "./values";

export function byteLength(string: usize): u32 {
  return load<u32>(string, STRING_LENGTH) & ~ROPE;
}

export function codePointsOf(string: usize): u32 {
  return load<u32>(string, STRING_CODE_POINTS);
}

export function isAscii(string: usize): bool {
  return byteLength(string) === codePointsOf(string);
}

export function isFlatAscii(string: usize): bool {
  return load<u32>(string, STRING_LENGTH) === codePointsOf(string);
}

export function isRope(string: usize): bool {
  return load<i32>(string, STRING_LENGTH) < 0;
}

export function isView(string: usize): bool {
  return load<i32>(string, STRING_LENGTH) > LONGEST_SHORT;
}

/** The bytes of a string that is known to be flat, as a constant or a name is. */
export function flatBytes(string: usize): usize {
  return load<u32>(string, STRING_BYTES);
}

/** The second result of `pieceAt`: how many contiguous bytes there are at the address that it last gave. */
export let pieceLength: u32 = 0;

/** The address of a byte of any string. With `pieceLength`, it walks a rope without flattening it. */
export function pieceAt(string: usize, offset: u32): usize {
  let piece = string;
  let rest = offset;
  while (isRope(piece)) {
    let field = piece + ROPE_HEAD;
    for (; rest >= byteLength(load<u32>(field)); field += 4) rest -= byteLength(load<u32>(field));
    piece = load<u32>(field);
  }
  pieceLength = byteLength(piece) - rest;
  return flatBytes(piece) + rest;
}

/** Copies the bytes of any string, and gives the address after them. */
export function copyOut(to: usize, string: usize): usize {
  if (isRope(string)) {
    const afterBody = copyOut(copyOut(to, load<u32>(string, ROPE_HEAD)), load<u32>(string, ROPE_BODY));
    return copyOut(afterBody, load<u32>(string, ROPE_TAIL));
  }
  copyBytes(to, flatBytes(string), byteLength(string));
  return to + byteLength(string);
}

/** A copy of the first `length` bytes of any string, which is good until the next allocation. A rope stays as it is. */
export function copyOfPrefix(string: usize, length: u32): usize {
  const copy = workspace(length);
  if (copy === 0) outOfMemory();
  countEvent(FormEvent.PrefixCopied);
  for (let done: u32 = 0; done < length; done += pieceLength) {
    const bytes = pieceAt(string, done);
    copyBytes(copy + done, bytes, min(pieceLength, length - done));
  }
  return copy;
}

function setView(string: usize, buffer: usize, bytes: usize, length: u32, first: u32): void {
  store<u32>(string, length, STRING_LENGTH);
  store<u32>(string, bytes, STRING_BYTES);
  store<u32>(string, buffer, VIEW_BUFFER);
  store<u32>(string, first, VIEW_FIRST);
}

/** A view of `length` bytes of a buffer. `first` is how many of the buffer's code points come before `bytes`. */
export function newView(buffer: usize, bytes: usize, length: u32, first: u32, codePoints: u32): usize {
  pushPointer(buffer);
  const view = allocate(LAYOUT_STRING, VIEW_BYTES);
  popRoots(1);
  setView(view, buffer, bytes, length, first);
  store<u32>(view, codePoints, STRING_CODE_POINTS);
  return view;
}

/** Turns a rope into a view where it lies, if there is room for that. It never collects. */
export function tryFlatten(rope: usize): bool {
  const length = byteLength(rope);
  const buffer = allocateWithoutCollecting(LAYOUT_RAW, bufferBytes(length, isAscii(rope)));
  if (buffer === 0) return false;
  countEvent(FormEvent.RopeFlattened);
  copyOut(startBuffer(buffer, length, length, isAscii(rope)) + BUFFER_DATA, rope);
  setView(rope, buffer, buffer + BUFFER_DATA, length, 0);
  return true;
}

/** The bytes of any string, side by side. It never collects. */
export function bytesOf(string: usize): usize {
  if (isRope(string) && !tryFlatten(string)) outOfMemory();
  return flatBytes(string);
}

export function newShort(length: u32, codePoints: u32): usize {
  const string = allocate(LAYOUT_STRING, STRING_INLINE + length + OVERRUN);
  store<u32>(string, length, STRING_LENGTH);
  store<u32>(string, string + STRING_INLINE, STRING_BYTES);
  store<u32>(string, codePoints, STRING_CODE_POINTS);
  return string;
}

/** A long string whose bytes the caller writes, at the start of a buffer of `capacity` bytes. */
export function newLong(length: u32, codePoints: u32, capacity: u64): usize {
  const buffer = newBuffer(length, capacity, length === codePoints);
  return newView(buffer, buffer + BUFFER_DATA, length, 0, codePoints);
}

/**
 * Allocates a string whose bytes the caller writes. A caller that does not know the number of code points passes 0.
 * Unless that number is known to be two or more, `finishString` must follow, as strings with fewer are interned.
 */
export function stringNew(length: u32, codePoints: u32): usize {
  return length <= u32(LONGEST_SHORT) ? newShort(length, codePoints) : newLong(length, codePoints, length);
}

/**
 * Counts the code points of a newly written string, and boxes it. With fewer than two, gives the interned string
 * instead.
 */
export function finishString(string: usize): u64 {
  const count = countCodePoints(flatBytes(string), byteLength(string));
  if (count <= 1) return count === 0 ? emptyString() : character(decode(flatBytes(string)));
  store<u32>(string, count, STRING_CODE_POINTS);
  return tagged(TAG_STRING, string);
}

/** A string with a copy of some UTF-8, which must outlive an allocation. */
export function stringOfBytes(bytes: usize, length: u32): u64 {
  const count = countCodePoints(bytes, length);
  if (count <= 1) return count === 0 ? emptyString() : character(decode(bytes));
  const string = stringNew(length, count);
  copyBytes(flatBytes(string), bytes, length);
  return tagged(TAG_STRING, string);
}
