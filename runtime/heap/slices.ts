// Characters and slices of strings. Positions count code points: from 1 in `stringCharacter` and `stringSlice`, which
// programs call, and from 0 elsewhere.
//
// A "flat" string has its bytes side by side. A short one holds them itself, and a longer one is a "view" of part of a
// buffer, all of which it keeps alive. A rope is three strings end to end: a head, a body and a tail. Its
// ROPE_END_LIMIT is the most bytes that its head or its tail may have.

import { findInBuffer, skipCodePoints } from "./buffers";
import { character, decode, emptyString } from "./characters";
import { collections } from "./collector";
import { FormEvent } from "./forms";
import {
  LONGEST_SHORT,
  ROPE_BODY,
  ROPE_END_LIMIT,
  ROPE_HEAD,
  ROPE_READS,
  ROPE_TAIL,
  STRING_INLINE,
  TAG_STRING,
  VIEW_BUFFER,
  VIEW_FIRST,
} from "./layout";
import { popRoots } from "./roots";
import { flatJoin, newRope, rooted } from "./ropes";
import { heapBase } from "./space";
import { countEvent } from "./stress";
import {
  byteLength,
  codePointsOf,
  flatBytes,
  isFlatAscii,
  isRope,
  isView,
  newShort,
  newView,
  stringNew,
  tryFlatten,
} from "./strings";
import { ROPE_READ_WORK, suitsView } from "./thresholds";
import { addressOf, copyBytes, copyWords, sizeOf, tagged } from "./values";

/** The address of a code point of a flat string, or of its end. */
function addressAt(string: usize, position: u32): usize {
  if (isFlatAscii(string)) return flatBytes(string) + position;
  if (position === codePointsOf(string)) return flatBytes(string) + byteLength(string);
  if (!isView(string)) return skipCodePoints(flatBytes(string), position);
  return findInBuffer(load<u32>(string, VIEW_BUFFER), load<u32>(string, VIEW_FIRST) + position);
}

/** Adds one read to a rope's running cost. Once the reads have cost as much as a copy, it makes the rope flat. */
function noteRead(rope: usize): void {
  const work = load<u32>(rope, ROPE_READS) + ROPE_READ_WORK;
  if (work <= byteLength(rope)) store<u32>(rope, work, ROPE_READS);
  else if (tryFlatten(rope)) countEvent(FormEvent.RopeFlattenedForReads);
  else store<u32>(rope, 0, ROPE_READS);
}

function characterAt(string: usize, position: u32): u64 {
  if (isFlatAscii(string)) return character(load<u8>(flatBytes(string) + position));
  if (isRope(string)) noteRead(string);
  let piece = string;
  let rest = position;
  while (isRope(piece)) {
    let field = piece + ROPE_HEAD;
    for (; rest >= codePointsOf(load<u32>(field)); field += 4) rest -= codePointsOf(load<u32>(field));
    piece = load<u32>(field);
  }
  return character(decode(addressAt(piece, rest)));
}

/** `slice(string, position, position)`. It never collects. */
export function stringCharacter(boxed: u64, position: i64): u64 {
  const string = addressOf(boxed);
  return u64(position - 1) < u64(codePointsOf(string)) ? characterAt(string, u32(position - 1)) : emptyString();
}

function copyOfBytes(start: usize, end: usize, codePoints: u32): usize {
  const copy = stringNew(end - start, codePoints);
  copyBytes(flatBytes(copy), start, end - start);
  return copy;
}

/**
 * Whether a slice of `length` bytes may be a view of the same buffer as `view`. It must be a fair part of what it would
 * keep alive, unless the buffer is a constant, which is never freed anyway.
 */
function mayView(view: usize, length: u32): bool {
  const buffer = usize(load<u32>(view, VIEW_BUFFER));
  return buffer < heapBase || suitsView(length, u32(sizeOf(buffer)));
}

/** A view of the code points [from, until) of another view. `start` and `end` are their addresses. */
function viewOfPart(view: usize, start: usize, end: usize, from: u32, until: u32): usize {
  return newView(load<u32>(view, VIEW_BUFFER), start, end - start, load<u32>(view, VIEW_FIRST) + from, until - from);
}

// The "excerpt" caches the last long slice that had to be copied, with its buffer and position. A loop over the
// suffixes or the prefixes of a string takes them from here, and so copies each part of the string only a few times.
// The excerpt is not a root, so it is valid only until the next collection.
let excerpt: usize = 0;
let excerptSource: usize = 0;
let excerptFirst: u32 = 0;
let excerptCollections: u32 = 0;

/**
 * Slices `length` bytes, so small a part of their buffer that a view of it would keep too much memory alive. The result
 * is a view of the excerpt, which is first replaced by a new copy if it does not serve.
 */
function viewOfExcerpt(view: usize, from: u32, until: u32, length: u32): usize {
  const source = usize(load<u32>(view, VIEW_BUFFER));
  const first = load<u32>(view, VIEW_FIRST);
  const count = until - from;
  const isKnown = source === excerptSource && collections === excerptCollections;
  const start = i32(first + from - excerptFirst);
  const end = start + i32(count);
  const known = isKnown ? i32(codePointsOf(excerpt)) : 0;
  if (start < 0 || end > known || !mayView(excerpt, length)) {
    // A slice that overlaps the excerpt suggests a sliding window, so copy a margin on both sides for the next ones.
    const margin: u32 = isKnown && start < known && end > 0 ? count >> 1 : 0;
    const low = from - min(from, margin);
    const high = min(until + margin, codePointsOf(view));
    excerpt = copyOfBytes(addressAt(view, low), addressAt(view, high), high - low);
    excerptSource = source;
    excerptFirst = first + low;
    excerptCollections = collections;
    countEvent(margin === 0 ? FormEvent.ExcerptCopied : FormEvent.ExcerptWidened);
    if (margin === 0) return excerpt;
  } else {
    countEvent(FormEvent.ExcerptViewed);
  }
  const position = first + from - excerptFirst;
  const bytes = addressAt(excerpt, position);
  return viewOfPart(excerpt, bytes, bytes + length, position, position + count);
}

/**
 * The intersection of a rope's slice [from, until) with its `part` that starts at `offset`. The result is left rooted.
 */
function sliceOfPart(part: usize, offset: u32, from: u32, until: u32): usize {
  return rooted(slice(part, max(from, offset) - offset, min(max(until, offset) - offset, codePointsOf(part))));
}

export function sliceOfRope(rope: usize, from: u32, until: u32): usize {
  countEvent(FormEvent.RopeSliced);
  const bodyStart = codePointsOf(load<u32>(rope, ROPE_HEAD));
  const tailStart = bodyStart + codePointsOf(load<u32>(rope, ROPE_BODY));
  const head = sliceOfPart(load<u32>(rope, ROPE_HEAD), 0, from, until);
  const body = sliceOfPart(load<u32>(rope, ROPE_BODY), bodyStart, from, until);
  const tail = sliceOfPart(load<u32>(rope, ROPE_TAIL), tailStart, from, until);
  const ends = byteLength(head) + byteLength(tail);
  let result = body;
  if (ends > 0 && ends + byteLength(body) > u32(LONGEST_SHORT)) {
    result = newRope(head, body, tail, load<u32>(rope, ROPE_END_LIMIT));
  } else if (ends > 0) {
    result = flatJoin(rooted(flatJoin(head, body, 0)), tail, 0);
    popRoots(1);
  }
  popRoots(3);
  return result;
}

/** The code points [from, until) of a string. The string is rooted, and `until` is within it. */
function slice(string: usize, from: u32, until: u32): usize {
  if (from >= until) return addressOf(emptyString());
  if (until - from === codePointsOf(string)) return string;
  if (until - from === 1) return addressOf(characterAt(string, from));
  if (isRope(string)) return sliceOfRope(string, from, until);
  const start = addressAt(string, from);
  const end = addressAt(string, until);
  if (end - start <= usize(LONGEST_SHORT)) return copyOfBytes(start, end, until - from);
  if (!mayView(string, end - start)) return viewOfExcerpt(string, from, until, end - start);
  countEvent(FormEvent.SliceViewed);
  return viewOfPart(string, start, end, from, until);
}

export function stringSlice(boxed: u64, first: i64, last: i64): u64 {
  const string = addressOf(boxed);
  const from = max<i64>(first, 1) - 1;
  const until = min<i64>(last, codePointsOf(string));
  if (from >= until) return emptyString();
  const count = u32(until - from);
  // A fast path for a short piece of ASCII text, such as one word of a sentence.
  if (count > 1 && count <= u32(LONGEST_SHORT) && isFlatAscii(string)) {
    const word = newShort(count, count);
    copyWords(word + STRING_INLINE, flatBytes(string) + usize(from), count);
    return tagged(TAG_STRING, word);
  }
  if (count === 1) return characterAt(string, u32(from));
  // A short slice counts as a read, towards flattening the rope. A long one does not: it is more likely a step in
  // building another string, which gains nothing from flattening.
  if (isRope(string) && count <= u32(LONGEST_SHORT)) noteRead(string);
  return tagged(TAG_STRING, slice(string, u32(from), u32(until)));
}
