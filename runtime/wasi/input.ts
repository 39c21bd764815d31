// Standard input by words and by lines, as runtime/host/input.ts reads it.

import { allocate } from "../heap/allocator";
import { character } from "../heap/characters";
import { LAYOUT_RAW, STORE_DATA, TAG_INTERNAL } from "../heap/layout";
import { pushRoot, stackTop } from "../heap/roots";
import { byteLength, flatBytes } from "../heap/strings";
import { addressOf, NONE, tagged } from "../heap/values";
import { READ_LINE, READ_REAL, REPLY_END, REPLY_INVALID, REPLY_NUMBER, WORD_NO_NUMBER } from "../protocol";
import { END, nextCodePoint } from "./decoder";
import { note } from "./notes";
import { scanNumeral, skipWhile } from "./numerals";
import { LINE_FEED } from "./unicode";

const CARRIAGE_RETURN = 0x0d;
const LONGEST_CHARACTER: u32 = 4;

// A line may have any length, so it is kept on the heap, in an object that this root keeps alive.
let root: usize = 0;
let line: usize = 0;
let lineEnd: usize = 0;
let capacity: u32 = 0;
/** Where the unread part of the line starts. */
let unread: usize = 0;
let hasLine = false;
/** A line that ends in CR is given at once. If LF follows, that belongs to it. */
let endedInReturn = false;

export function startInput(): void {
  root = stackTop;
  pushRoot(NONE);
}

function append(codePoint: u32): void {
  const length = u32(lineEnd - line);
  if (capacity - length < LONGEST_CHARACTER) {
    capacity = capacity * 2 + 256;
    const larger = allocate(LAYOUT_RAW, u64(STORE_DATA) + capacity);
    store<u64>(root, tagged(TAG_INTERNAL, larger));
    memory.copy(larger + STORE_DATA, line, length);
    line = larger + STORE_DATA;
  }
  const encoded = addressOf(character(codePoint));
  store<u32>(line + length, load<u32>(flatBytes(encoded)));
  lineEnd = line + length + byteLength(encoded);
}

/** Gives false at the end of input. */
function ensureLine(): bool {
  if (hasLine) return true;
  let code = nextCodePoint();
  if (endedInReturn && code === LINE_FEED) code = nextCodePoint();
  if (code === END) return false;
  lineEnd = line;
  for (; code !== END && code !== LINE_FEED && code !== CARRIAGE_RETURN; code = nextCodePoint()) append(code);
  endedInReturn = code === CARRIAGE_RETURN;
  unread = line;
  hasLine = true;
  return true;
}

function readNumber(wantsReal: bool, result: usize): i32 {
  while (ensureLine()) {
    const start = skipWhile(true, unread, lineEnd);
    unread = skipWhile(false, start, lineEnd);
    hasLine = skipWhile(true, unread, lineEnd) < lineEnd;
    if (start === unread) continue;
    const scanned = scanNumeral(start, unread, result, wantsReal);
    // A negative result is a REPLY_ code for an integer. Any other is a WORD_ code that says what the word is.
    if (scanned < 0) return scanned;
    if (wantsReal && scanned !== WORD_NO_NUMBER) return REPLY_NUMBER;
    note(start, u32(unread - start));
    store<i32>(result, scanned);
    return REPLY_INVALID;
  }
  return REPLY_END;
}

export function read(what: i32, result: usize): i32 {
  if (what !== READ_LINE) return readNumber(what === READ_REAL, result);
  if (!ensureLine()) return REPLY_END;
  hasLine = false;
  return i32(lineEnd - unread);
}

/** Copies to `address` the line whose length `read` has just given. This host hands over no other text. */
export function take(address: usize): void {
  memory.copy(address, unread, lineEnd - unread);
}
