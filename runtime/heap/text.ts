// The text of any value, as a string. Arrays and tuples are walked with a stack on the heap, so their
// depth is bounded by memory alone.

import { allocate } from "./allocator";
import { arrayGet, countOf } from "./arrays";
import { bigText } from "./big/text";
import { character } from "./characters";
import { keyList, nthKey } from "./keys";
import {
  LAYOUT_RAW,
  LAYOUT_RECORD,
  LONGEST_SHORT,
  OVERRUN,
  PRINTING,
  RECORD_DESCRIPTOR,
  SCRATCH_END,
  STORE_DATA,
  STORE_USED,
  STRING_INLINE,
  TAG_ARRAY,
  TAG_BIG,
  TAG_INTERNAL,
  TAG_STRING,
  TAG_TUPLE,
  TEXT_ROOTS,
  WORD,
} from "./layout";
import { literalLength, spellLiteral } from "./literals";
import { popRoots, pushRoot } from "./roots";
import { spellInt, spellPacked, spellScalar } from "./scalars";
import { byteLength, copyOut, newShort, stringOfBytes } from "./strings";
import { nameAt } from "./tuples";
import { addressOf, copyBytes, copyWords, NONE, sizeOf, slotsOf, tagged, tagOf } from "./values";

// Short texts, packed into little-endian integers for `spellPacked`.
const OPEN_ARRAY: u64 = 0x5b; // [
const CLOSE_ARRAY: u64 = 0x5d; // ]
const OPEN_TUPLE: u64 = 0x7b; // {
const CLOSE_TUPLE: u64 = 0x7d; // }
const ELLIPSIS: u64 = 0x2e2e2e; // ...
const COMMA: u64 = 0x202c; // ", "
const COLON: u64 = 0x203a; // ": "
const ASSIGNMENT: u64 = 0x203d3a20; // " := "

// Each open array or tuple has a level: a record that links to the level around it.
const LEVEL_OUTER = 8;
const LEVEL_VALUE = 16;
const LEVEL_KEYS = 24;
/** How many elements have been written. Its bits look like a real, so the collector ignores it. */
const LEVEL_DONE = 32;
const LEVEL_BYTES = 40;

/** The root of an object that holds the bytes of the text so far. */
const TEXT = TEXT_ROOTS;
/** The root of the innermost level, or 0. */
const LEVEL = TEXT_ROOTS + WORD;

/** Whether the text that is being made has its strings spelt as literals. */
let quotesStrings = false;

function newText(capacity: u64): usize {
  const text = allocate(LAYOUT_RAW, STORE_DATA + capacity + OVERRUN);
  store<u32>(text, 0, STORE_USED);
  return text;
}

/** Lengthens the text, and gives the address where the caller writes the new bytes. */
function addRoom(length: u32): usize {
  let text = addressOf(load<u64>(TEXT));
  const used = load<u32>(text, STORE_USED);
  if (sizeOf(text) - STORE_DATA - OVERRUN - used < length) {
    const longer = newText(u64(used) + max(length, used >> 1));
    copyBytes(longer + STORE_DATA, text + STORE_DATA, used);
    text = longer;
    store<u64>(TEXT, tagged(TAG_INTERNAL, text));
  }
  store<u32>(text, used + length, STORE_USED);
  return text + STORE_DATA + used;
}

function addSpelt(start: usize): void {
  copyWords(addRoom(SCRATCH_END - start), start, SCRATCH_END - start);
}

function addPacked(packed: u64): void {
  addSpelt(spellPacked(packed));
}

function addString(string: usize): void {
  copyOut(addRoom(byteLength(string)), string);
}

/** Adds a value without parts, or opens a level for one that has them. */
function addValue(value: u64): void {
  const tag = tagOf(value);
  const object = addressOf(value);
  if (tag === TAG_STRING || tag === TAG_BIG) {
    const string = tag === TAG_BIG ? bigText(value) : value;
    pushRoot(string);
    if (quotesStrings && tag === TAG_STRING) spellLiteral(addRoom(literalLength(object)), object);
    else addString(addressOf(string));
    popRoots(1);
  } else if (tag !== TAG_ARRAY && tag !== TAG_TUPLE) {
    addSpelt(spellScalar(value));
  } else {
    addPacked(tag === TAG_ARRAY ? OPEN_ARRAY : OPEN_TUPLE);
    if ((load<u32>(object) & PRINTING) === 0) {
      openLevel(value);
    } else {
      addPacked(ELLIPSIS);
      addPacked(tag === TAG_ARRAY ? CLOSE_ARRAY : CLOSE_TUPLE);
    }
  }
}

function togglePrinting(object: usize): void {
  store<u32>(object, load<u32>(object) ^ PRINTING);
}

function openLevel(value: u64): void {
  const level = allocate(LAYOUT_RECORD, LEVEL_BYTES);
  store<u32>(level, 0, RECORD_DESCRIPTOR);
  store<u64>(level, load<u64>(LEVEL), LEVEL_OUTER);
  store<u64>(level, value, LEVEL_VALUE);
  store<u64>(level, NONE, LEVEL_KEYS);
  store<u64>(level, 0, LEVEL_DONE);
  store<u64>(LEVEL, tagged(TAG_INTERNAL, level));
  togglePrinting(addressOf(value));
  if (tagOf(value) === TAG_ARRAY) store<u64>(level, keyList(value), LEVEL_KEYS);
}

function closeLevel(level: usize): void {
  togglePrinting(addressOf(load<u64>(level, LEVEL_VALUE)));
  store<u64>(LEVEL, load<u64>(level, LEVEL_OUTER));
}

/** Adds the next element of a level, or closes it. */
function advance(level: usize): void {
  const value = load<u64>(level, LEVEL_VALUE);
  const object = addressOf(value);
  const isArray = tagOf(value) === TAG_ARRAY;
  const position = load<u32>(level, LEVEL_DONE) + 1;
  if (position > (isArray ? countOf(object) : slotsOf(object))) {
    addPacked(isArray ? CLOSE_ARRAY : CLOSE_TUPLE);
    closeLevel(level);
    return;
  }
  store<u32>(level, position, LEVEL_DONE);
  if (position > 1) addPacked(COMMA);
  if (isArray) {
    const keys = load<u64>(level, LEVEL_KEYS);
    const key = nthKey(keys, position);
    if (key - 1 !== (position > 1 ? nthKey(keys, position - 1) : 0)) {
      addSpelt(spellInt(key));
      addPacked(COLON);
    }
    addValue(arrayGet(value, key));
  } else {
    if (nameAt(object, position) !== 0) {
      addString(nameAt(object, position));
      addPacked(ASSIGNMENT);
    }
    addValue(load<u64>(object + position * WORD));
  }
}

/**
 * The text of a value that is no array, tuple or big integer. A program that needs only this is linked without the
 * rest.
 */
export function scalarText(value: u64): u64 {
  if (tagOf(value) === TAG_STRING) return value;
  const start = spellScalar(value);
  const length = u32(SCRATCH_END - start);
  if (length === 1) return character(load<u8>(start));
  const string = newShort(length, length);
  copyWords(string + STRING_INLINE, start, length);
  return tagged(TAG_STRING, string);
}

/** Begins a string that `addText` lengthens and `finishText` gives. */
function startText(quotes: bool): void {
  quotesStrings = quotes;
  // A host may go on after a failure, which leaves levels open.
  while (load<u64>(LEVEL) !== 0) closeLevel(addressOf(load<u64>(LEVEL)));
  store<u64>(TEXT, tagged(TAG_INTERNAL, newText(LONGEST_SHORT)));
}

/** Adds the whole text of a value, which the caller keeps alive. */
function addText(value: u64): void {
  addValue(value);
  while (load<u64>(LEVEL) !== 0) advance(addressOf(load<u64>(LEVEL)));
}

function finishText(): u64 {
  const text = addressOf(load<u64>(TEXT));
  const string = stringOfBytes(text + STORE_DATA, load<u32>(text, STORE_USED));
  store<u64>(TEXT, 0);
  return string;
}

export function anyText(value: u64): u64 {
  const tag = tagOf(value);
  if (tag === TAG_BIG) return bigText(value);
  if (tag !== TAG_ARRAY && tag !== TAG_TUPLE) return scalarText(value);
  startText(false);
  addText(value);
  return finishText();
}

export function quotedText(value: u64): u64 {
  startText(true);
  addText(value);
  return finishText();
}
