// Taking strings apart, and putting them together. An offset counts bytes from a string's start.

import { arrayGet, countOf } from "./arrays";
import { character, codePointOf, decode, emptyString } from "./characters";
import { fail } from "./host";
import { MAX_OBJECT_BYTES, TAG_STRING } from "./layout";
import { outOfMemory } from "./space";
import { byteLength, bytesOf, codePointsOf, stringCompare, stringNew, stringOfBytes, withCodePoints } from "./strings";
import { addressOf, copyBytes, tagged } from "./values";

const HIGHEST_CODE_POINT: u64 = 0x10ffff;

export function stringCodePoint(failure: i32, string: usize): i64 {
  if (codePointsOf(string) !== 1) fail(failure, codePointsOf(string), 0);
  return codePointOf(string);
}

export function stringOfCodePoint(failure: i32, codePoint: i64): u64 {
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  if (u64(codePoint) > HIGHEST_CODE_POINT || isSurrogate) fail(failure, codePoint, i64(isSurrogate));
  return character(u32(codePoint));
}

export function stringOrder(left: u64, right: u64): i64 {
  const difference = stringCompare(left, right);
  return i64(difference > 0) - i64(difference < 0);
}

export function stringEndOffset(string: usize): i64 {
  return byteLength(string);
}

export function stringBetween(string: usize, from: i64, until: i64): u64 {
  const length = u32(until - from);
  const bytes = bytesOf(string) + u32(from);
  if (length <= 1) return length === 0 ? emptyString() : character(decode(bytes));
  if (byteLength(string) !== codePointsOf(string)) return stringOfBytes(bytes, length);
  // A piece of ASCII text needs no counting.
  const piece = stringNew(length, length);
  copyBytes(bytesOf(piece), bytes, length);
  return tagged(TAG_STRING, piece);
}

/** Gives the address after the copy. */
function copyString(to: usize, string: usize): usize {
  copyBytes(to, bytesOf(string), byteLength(string));
  return to + byteLength(string);
}

/** Measures the result first, so that each byte is copied once. */
export function joinTexts(strings: u64, separator: usize): u64 {
  const count = countOf(addressOf(strings));
  if (count === 0) return emptyString();
  let length = u64(count - 1) * byteLength(separator);
  let codePoints = (count - 1) * codePointsOf(separator);
  for (let key: u32 = 1; key <= count; key++) {
    const string = addressOf(arrayGet(strings, key));
    length += byteLength(string);
    codePoints += codePointsOf(string);
  }
  if (length > u64(MAX_OBJECT_BYTES)) outOfMemory();
  const joined = stringNew(u32(length), codePoints);
  let next = bytesOf(joined);
  for (let key: u32 = 1; key <= count; key++) {
    if (key > 1) next = copyString(next, separator);
    next = copyString(next, addressOf(arrayGet(strings, key)));
  }
  return codePoints > 1 ? tagged(TAG_STRING, joined) : withCodePoints(joined);
}
