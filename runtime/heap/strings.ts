// Strings: immutable UTF-8. A long one is a view of the start of a store, so appending to the string
// that ends a store fills the spare room and copies nothing else.

import { allocate } from "./allocator";
import { character, decode, emptyString } from "./characters";
import { collections } from "./collector";
import {
  LAYOUT_RAW,
  LAYOUT_STRING,
  MAX_OBJECT_BYTES,
  STORE_DATA,
  STORE_USED,
  STRING_BYTES,
  STRING_CODE_POINTS,
  STRING_INLINE,
  STRING_LENGTH,
  TAG_INTERNAL,
  TAG_STRING,
} from "./layout";
import { popRoots, pushRoot } from "./roots";
import { addressOf, copyBytes, OVERRUN, sizeOf, tagged } from "./values";

/** A joined string shorter than this holds its own bytes. */
const SHARED_FROM: u32 = 48;

export function byteLength(string: usize): u32 {
  return load<u32>(string, STRING_LENGTH);
}

export function bytesOf(string: usize): usize {
  return load<u32>(string, STRING_BYTES);
}

export function codePointsOf(string: usize): u32 {
  return load<u32>(string, STRING_CODE_POINTS);
}

/** A string whose bytes the caller writes. Unless it has two code points or more, `withCodePoints` must follow. */
export function stringNew(length: u32, codePoints: u32): usize {
  const string = allocate(LAYOUT_STRING, u64(STRING_INLINE) + length + OVERRUN);
  store<u32>(string, length, STRING_LENGTH);
  store<u32>(string, string + STRING_INLINE, STRING_BYTES);
  store<u32>(string, codePoints, STRING_CODE_POINTS);
  return string;
}

function startsCodePoint(address: usize): bool {
  return (load<u8>(address) & 0xc0) !== 0x80;
}

/** Completes a string whose bytes came from elsewhere. */
export function withCodePoints(string: usize): u64 {
  let count: u32 = 0;
  for (let offset: u32 = 0; offset < byteLength(string); offset++)
    count += u32(startsCodePoint(bytesOf(string) + offset));
  if (count <= 1) return count === 0 ? emptyString() : character(decode(bytesOf(string)));
  store<u32>(string, count, STRING_CODE_POINTS);
  return tagged(TAG_STRING, string);
}

/** A string with a copy of some UTF-8, which must outlive an allocation. */
export function stringOfBytes(bytes: usize, length: u32): u64 {
  const string = stringNew(length, 0);
  copyBytes(bytesOf(string), bytes, length);
  return withCodePoints(string);
}

/** A raw store that starts with a copy of some bytes, and has room for half as many again, or for `wanted`. */
export function growingStore(bytes: usize, length: u32, wanted: u64): usize {
  const roomy = min<u64>(u64(length) + (length >> 1), MAX_OBJECT_BYTES - STORE_DATA - OVERRUN);
  const raw = allocate(LAYOUT_RAW, STORE_DATA + max(wanted, roomy) + OVERRUN);
  copyBytes(raw + STORE_DATA, bytes, length);
  store<u32>(raw, length, STORE_USED);
  return raw;
}

export function spareBytes(raw: usize): u32 {
  return sizeOf(raw) - STORE_DATA - OVERRUN - load<u32>(raw, STORE_USED);
}

export function appendToStore(raw: usize, bytes: usize, length: u32): void {
  const used = load<u32>(raw, STORE_USED);
  copyBytes(raw + STORE_DATA + used, bytes, length);
  store<u32>(raw, used + length, STORE_USED);
}

/** The string of all that a store holds now. */
export function viewOf(raw: usize, codePoints: u32): usize {
  pushRoot(tagged(TAG_INTERNAL, raw));
  const string = allocate(LAYOUT_STRING, STRING_INLINE);
  popRoots(1);
  store<u32>(string, codePoints, STRING_CODE_POINTS);
  store<u32>(string, load<u32>(raw, STORE_USED), STRING_LENGTH);
  store<u32>(string, raw + STORE_DATA, STRING_BYTES);
  return string;
}

export function stringJoin(boxedLeft: u64, boxedRight: u64): u64 {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  const leftLength = byteLength(left);
  const rightLength = byteLength(right);
  if (leftLength === 0) return boxedRight;
  if (rightLength === 0) return boxedLeft;
  const codePoints = codePointsOf(left) + codePointsOf(right);
  if (leftLength < SHARED_FROM) {
    const string = stringNew(leftLength + rightLength, codePoints);
    copyBytes(string + STRING_INLINE, bytesOf(left), leftLength);
    copyBytes(string + STRING_INLINE + leftLength, bytesOf(right), rightLength);
    return tagged(TAG_STRING, string);
  }
  let raw = bytesOf(left) - STORE_DATA;
  const endsStore = bytesOf(left) !== left + STRING_INLINE && load<u32>(raw, STORE_USED) === leftLength;
  if (!endsStore || spareBytes(raw) < rightLength) {
    raw = growingStore(bytesOf(left), leftLength, u64(leftLength) + rightLength);
  }
  appendToStore(raw, bytesOf(right), rightLength);
  return tagged(TAG_STRING, viewOf(raw, codePoints));
}

/** Negative, zero or positive. The order of UTF-8 bytes is the order of code points. */
export function stringCompare(boxedLeft: u64, boxedRight: u64): i32 {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  const leftBytes = bytesOf(left);
  const rightBytes = bytesOf(right);
  const common = min(byteLength(left), byteLength(right));
  let offset: u32 = leftBytes === rightBytes ? common : 0;
  while (offset + 8 <= common && load<u64>(leftBytes + offset) === load<u64>(rightBytes + offset)) offset += 8;
  for (; offset < common; offset++) {
    const difference = i32(load<u8>(leftBytes + offset)) - i32(load<u8>(rightBytes + offset));
    if (difference !== 0) return difference;
  }
  return i32(byteLength(left) - byteLength(right));
}

export function stringEquals(boxedLeft: u64, boxedRight: u64): bool {
  const length = byteLength(addressOf(boxedLeft));
  if (length !== byteLength(addressOf(boxedRight))) return false;
  if (length === 0 || length > 8) return stringCompare(boxedLeft, boxedRight) === 0;
  const difference = load<u64>(bytesOf(addressOf(boxedLeft))) ^ load<u64>(bytesOf(addressOf(boxedRight)));
  return difference << (64 - length * 8) === 0;
}

// Where the last search for a code point ended, so that walking a string that is not ASCII is linear too.
let seekString: usize = 0;
let seekCollections: u32 = 0;
let seekIndex: u32 = 0;
let seekOffset: u32 = 0;

/** The byte offset of the code point at `index`, counted from 0. */
function offsetOf(string: usize, index: u32): u32 {
  const length = byteLength(string);
  if (length === codePointsOf(string)) return index;
  if (string !== seekString || collections !== seekCollections || index < seekIndex >> 1) {
    seekString = string;
    seekCollections = collections;
    seekIndex = 0;
    seekOffset = 0;
  }
  const bytes = bytesOf(string);
  for (; seekIndex < index; seekIndex++) {
    do seekOffset++;
    while (seekOffset < length && !startsCodePoint(bytes + seekOffset));
  }
  for (; seekIndex > index; seekIndex--) {
    do seekOffset--;
    while (!startsCodePoint(bytes + seekOffset));
  }
  return seekOffset;
}

/** `slice(string, position, position)`. It never collects. */
export function stringCharacter(boxed: u64, position: i64): u64 {
  const string = addressOf(boxed);
  if (u64(position - 1) >= u64(codePointsOf(string))) return emptyString();
  return character(decode(bytesOf(string) + offsetOf(string, u32(position - 1))));
}

export function stringSlice(boxed: u64, first: i64, last: i64): u64 {
  const string = addressOf(boxed);
  const from = max<i64>(first, 1) - 1;
  const until = min<i64>(last, codePointsOf(string));
  if (from >= until) return emptyString();
  if (from + 1 === until) return stringCharacter(boxed, until);
  const start = offsetOf(string, u32(from));
  const length = offsetOf(string, u32(until)) - start;
  const slice = stringNew(length, u32(until - from));
  copyBytes(slice + STRING_INLINE, bytesOf(string) + start, length);
  return tagged(TAG_STRING, slice);
}
