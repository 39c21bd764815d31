// Taking strings apart, and putting them together. An offset counts bytes from a string's start.

import { arrayGet, countOf } from "./arrays";
import { character, codePointOf, decode, emptyString } from "./characters";
import { fail } from "./host";
import { LONGEST_SHORT, MAX_OBJECT_BYTES, STRING_INLINE, STRING_LENGTH, TAG_STRING } from "./layout";
import { stringCompare } from "./ordering";
import { outOfMemory } from "./space";
import {
  byteLength,
  bytesOf,
  codePointsOf,
  copyOut,
  finishString,
  flatBytes,
  isAscii,
  stringNew,
  stringOfBytes,
} from "./strings";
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

/** Orders two short strings that differ in their first eight bytes, as most in a sort do. Gives 0 for any others. */
function orderByFirstWord(left: usize, right: usize): i32 {
  // Only strings of up to LONGEST_SHORT bytes hold their bytes in themselves. A rope, which is made of other strings,
  // has the top bit of its length set, so it fails this test too.
  const leftLength = load<u32>(left, STRING_LENGTH);
  const rightLength = load<u32>(right, STRING_LENGTH);
  if (max(leftLength, rightLength) > u32(LONGEST_SHORT)) return 0;
  const leftWord = load<u64>(left, STRING_INLINE);
  const rightWord = load<u64>(right, STRING_INLINE);
  const sameBits = ctz(leftWord ^ rightWord) & ~7;
  if (sameBits >> 3 >= u64(min(min(leftLength, rightLength), 8))) return 0;
  return i32(u8(leftWord >> sameBits)) - i32(u8(rightWord >> sameBits));
}

export function stringOrder(left: u64, right: u64): i64 {
  const difference = orderByFirstWord(addressOf(left), addressOf(right)) || stringCompare(left, right);
  return i64(difference > 0) - i64(difference < 0);
}

/** The offset of a string's end, which is its length in bytes. The primitive `endOffset` needs it as an i64. */
export function stringEndOffset(string: usize): i64 {
  return byteLength(string);
}

export function stringBetween(string: usize, from: i64, until: i64): u64 {
  const length = u32(until - from);
  const bytes = bytesOf(string) + u32(from);
  if (length <= 1) return length === 0 ? emptyString() : character(decode(bytes));
  if (!isAscii(string)) return stringOfBytes(bytes, length);
  // A piece of ASCII text needs no counting.
  const piece = stringNew(length, length);
  copyBytes(flatBytes(piece), bytes, length);
  return tagged(TAG_STRING, piece);
}

/** Joins an array of strings with a separator. It measures the result first, so that each byte is copied once. */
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
  let next = flatBytes(joined);
  for (let key: u32 = 1; key <= count; key++) {
    if (key > 1) next = copyOut(next, separator);
    next = copyOut(next, addressOf(arrayGet(strings, key)));
  }
  return codePoints > 1 ? tagged(TAG_STRING, joined) : finishString(joined);
}
