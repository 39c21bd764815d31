// The strings of no or one code point. There is exactly one object for each, in the table that layout.ts
// draws, so making one allocates nothing and two are equal only if their addresses are.

import {
  CHARACTER_BYTES,
  CHARACTERS,
  EMPTY_STRING,
  LAYOUT_STRING,
  STRING_BYTES,
  STRING_CODE_POINTS,
  STRING_INLINE,
  STRING_LENGTH,
  TAG_STRING,
} from "./layout";
import { setHeader, tagged } from "./values";

const ASCII_END: u32 = 0x80;

function fillEntry(entry: usize, utf8: u32, length: u32): void {
  setHeader(entry, LAYOUT_STRING, CHARACTER_BYTES);
  store<u32>(entry, length, STRING_LENGTH);
  store<u32>(entry, entry + STRING_INLINE, STRING_BYTES);
  store<u32>(entry, u32(length > 0), STRING_CODE_POINTS);
  store<u32>(entry, utf8, STRING_INLINE);
}

function isFilled(entry: usize): bool {
  return load<u32>(entry) !== 0;
}

/** Fills the entries that compiled code finds without a call: the empty string's, and those of ASCII. */
export function startCharacters(): void {
  fillEntry(EMPTY_STRING, 0, 0);
  for (let code: u32 = 0; code < ASCII_END; code++) fillEntry(CHARACTERS + code * CHARACTER_BYTES, code, 1);
}

export function emptyString(): u64 {
  if (!isFilled(EMPTY_STRING)) fillEntry(EMPTY_STRING, 0, 0);
  return tagged(TAG_STRING, EMPTY_STRING);
}

function fillCharacter(entry: usize, codePoint: u32): void {
  const length: u32 = codePoint < ASCII_END ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  // Each byte but the first is 10xxxxxx. The first starts with as many ones as there are bytes.
  let rest = codePoint;
  let utf8: u32 = 0;
  for (let left = length; left > 1; left--) {
    utf8 = (utf8 | 0x80 | (rest & 0x3f)) << 8;
    rest >>= 6;
  }
  fillEntry(entry, length === 1 ? rest : utf8 | ((0xff00 >> length) & 0xff) | rest, length);
}

/** The string of one code point. */
export function character(codePoint: u32): u64 {
  const entry = CHARACTERS + codePoint * CHARACTER_BYTES;
  if (!isFilled(entry)) fillCharacter(entry, codePoint);
  return tagged(TAG_STRING, entry);
}

/** The code point of a string that has just one. */
export function codePointOf(string: usize): u32 {
  return u32(string - CHARACTERS) / CHARACTER_BYTES;
}

/** The code point whose UTF-8 starts at `bytes`. */
export function decode(bytes: usize): u32 {
  const first = u32(load<u8>(bytes));
  if (first < ASCII_END) return first;
  const length = clz(~(first << 24));
  let codePoint = first & (0x7f >> length);
  for (let next: u32 = 1; next < length; next++) codePoint = (codePoint << 6) | (load<u8>(bytes + next) & 0x3f);
  return codePoint;
}
