// `+` on strings. Adding a little to a long string must not copy it, and there are two ways not to.
//
// A string that ends its buffer is appended to in the buffer's spare room, which no other string shows.
//
// Any other becomes the body of a rope, and the addition goes in the rope's head or tail. Those ends are flat
// and at most `limit` bytes long, so they are cheap to copy. An end that outgrows its limit is added to the body
// in the same way, with a limit that is WIDENING times as great:
//
//   head ≤ 48 | head ≤ 384 | head ≤ 3072 | flat body | tail ≤ 3072 | tail ≤ 384 | tail ≤ 48
//
// So each byte is copied a few times on each level, and a string of a gigabyte has nine levels.
//
// A string is "flat" if its bytes lie side by side. A flat string is "short" and holds them itself, or is a "view" of
// part of a buffer. A string is "rooted" if the collector can find it, so that it survives an allocation.

import { allocate, bump, inWholeWords } from "./allocator";
import { hasIndex } from "./buffers";
import { emptyString } from "./characters";
import { FormEvent } from "./forms";
import {
  BUFFER_CAPACITY,
  BUFFER_DATA,
  LAYOUT_STRING,
  LONGEST_SHORT,
  MAX_OBJECT_BYTES,
  OVERRUN,
  ROPE,
  ROPE_BODY,
  ROPE_BYTES,
  ROPE_END_LIMIT,
  ROPE_HEAD,
  ROPE_READS,
  ROPE_TAIL,
  STORE_USED,
  STRING_BYTES,
  STRING_CODE_POINTS,
  STRING_INLINE,
  STRING_LENGTH,
  TAG_STRING,
  VIEW_BUFFER,
  VIEW_BYTES,
  VIEW_FIRST,
} from "./layout";
import { popRoots, pushRoot } from "./roots";
import { outOfMemory } from "./space";
import { countEvent } from "./stress";
import {
  byteLength,
  codePointsOf,
  copyOut,
  flatBytes,
  isAscii,
  isRope,
  isView,
  newLong,
  newShort,
  newView,
} from "./strings";
import { addressOf, copyWords, tagged } from "./values";

const WIDENING: u64 = STRESS ? 2 : 8;
/** The most that a buffer can hold along with its index. */
const LONGEST_STRING: u32 = (MAX_OBJECT_BYTES / 5) * 4 - 64;

/** Keeps a string from the collector until the caller pops it. */
export function rooted(string: usize): usize {
  pushRoot(tagged(TAG_STRING, string));
  return string;
}

/** A flat `left + right`, with `room` bytes to spare if it is long. Both are rooted. */
export function flatJoin(left: usize, right: usize, room: u32): usize {
  if (byteLength(left) === 0 && !isRope(right)) return right;
  if (byteLength(right) === 0 && !isRope(left)) return left;
  const length = byteLength(left) + byteLength(right);
  const codePoints = codePointsOf(left) + codePointsOf(right);
  countEvent(FormEvent.JoinedFlat);
  const string =
    length <= u32(LONGEST_SHORT)
      ? newShort(length, codePoints)
      : newLong(length, codePoints, min<u64>(u64(length) + room, LONGEST_STRING));
  copyOut(copyOut(flatBytes(string), left), right);
  return string;
}

/** A rope of three parts. They are rooted, and together have more bytes than a short string. */
export function newRope(head: usize, body: usize, tail: usize, limit: u32): usize {
  const rope = allocate(LAYOUT_STRING, ROPE_BYTES);
  store<u32>(rope, (byteLength(head) + byteLength(body) + byteLength(tail)) | ROPE, STRING_LENGTH);
  store<u32>(rope, 0, ROPE_READS);
  store<u32>(rope, codePointsOf(head) + codePointsOf(body) + codePointsOf(tail), STRING_CODE_POINTS);
  store<u32>(rope, head, ROPE_HEAD);
  store<u32>(rope, body, ROPE_BODY);
  store<u32>(rope, tail, ROPE_TAIL);
  store<u32>(rope, limit, ROPE_END_LIMIT);
  return rope;
}

/** `string + piece` or `piece + string`, as a rope whose head and tail have at most `limit` bytes. Both are rooted. */
function addToEnd(string: usize, piece: usize, isAppending: bool, limit: u64): usize {
  if (u64(byteLength(string)) <= limit * WIDENING) {
    return isAppending ? flatJoin(string, piece, 0) : flatJoin(piece, string, 0);
  }
  const empty = addressOf(emptyString());
  const isOnLevel = isRope(string) && u64(load<u32>(string, ROPE_END_LIMIT)) === limit;
  countEvent(isAppending ? FormEvent.TailAddedTo : FormEvent.HeadAddedTo);
  const head: usize = isOnLevel ? load<u32>(string, ROPE_HEAD) : empty;
  const tail: usize = isOnLevel ? load<u32>(string, ROPE_TAIL) : empty;
  let body: usize = isOnLevel ? load<u32>(string, ROPE_BODY) : string;
  let end = rooted(isAppending ? flatJoin(tail, piece, 0) : flatJoin(piece, head, 0));
  if (u64(byteLength(end)) > limit) {
    body = addToEnd(body, end, isAppending, limit * WIDENING);
    countEvent(isRope(body) ? FormEvent.RopeNested : FormEvent.EndMovedToBody);
    end = empty;
  }
  const rope = newRope(isAppending ? head : end, rooted(body), isAppending ? end : tail, u32(limit));
  popRoots(2);
  return rope;
}

function endsBuffer(string: usize): bool {
  if (!isView(string)) return false;
  const buffer = load<u32>(string, VIEW_BUFFER);
  return flatBytes(string) + byteLength(string) === buffer + BUFFER_DATA + load<u32>(buffer, STORE_USED);
}

/** Whether `right` can be added to the buffer of `left`. */
function hasRoomFor(left: usize, right: usize): bool {
  const buffer = load<u32>(left, VIEW_BUFFER);
  const room = load<u32>(buffer, BUFFER_CAPACITY) - load<u32>(buffer, STORE_USED);
  return byteLength(right) <= room && (isAscii(right) || hasIndex(buffer));
}

/** `left + right` for a `left` that ends its buffer. */
function appendInBuffer(left: usize, right: usize, length: u32): usize {
  const buffer = load<u32>(left, VIEW_BUFFER);
  const hasRoom = hasRoomFor(left, right);
  // Advance `used` even if the bytes do not fit, so that `left` no longer ends its buffer. Otherwise a loop that keeps
  // computing `left + x` would copy all of a long `left` each time, where a rope would share it.
  store<u32>(buffer, load<u32>(buffer, STORE_USED) + byteLength(right), STORE_USED);
  countEvent(hasRoom ? FormEvent.AppendedInBuffer : FormEvent.BufferOutgrown);
  if (!hasRoom) return flatJoin(left, right, length >> 1);
  copyOut(flatBytes(left) + byteLength(left), right);
  const codePoints = codePointsOf(left) + codePointsOf(right);
  return newView(buffer, flatBytes(left), length, load<u32>(left, VIEW_FIRST), codePoints);
}

/** Any join that `stringJoin` has no short way for. It is exported only so that it is not inlined there. */
export function joinAny(left: usize, right: usize): usize {
  const leftLength = u64(byteLength(left));
  const rightLength = u64(byteLength(right));
  if (leftLength === 0 || rightLength === 0) return leftLength === 0 ? right : left;
  const length = u32(leftLength + rightLength);
  if (length > LONGEST_STRING) outOfMemory();
  if (rightLength > leftLength * WIDENING) return addToEnd(right, left, false, LONGEST_SHORT);
  if (rightLength < leftLength && endsBuffer(left)) return appendInBuffer(left, right, length);
  if (leftLength > max(rightLength, LONGEST_SHORT) * WIDENING) return addToEnd(left, right, true, LONGEST_SHORT);
  return flatJoin(left, right, rightLength < leftLength ? length >> 1 : 0);
}

/**
 * `left + right`. The two commonest joins are done here without a call: adding a short string to another, or to one
 * that ends its buffer.
 */
export function stringJoin(boxedLeft: u64, boxedRight: u64): u64 {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  // These lengths keep the ROPE flag in their top bit. So a rope looks too long for either fast path, with no extra
  // test.
  const leftLength = load<u32>(left, STRING_LENGTH);
  const rightLength = load<u32>(right, STRING_LENGTH);
  if (leftLength === 0) return boxedRight;
  if (rightLength - 1 >= u32(LONGEST_SHORT)) return tagged(TAG_STRING, joinAny(left, right));
  const length = leftLength + rightLength;
  let string: usize;
  if (length <= u32(LONGEST_SHORT)) {
    string = inline.always(bump(LAYOUT_STRING, inWholeWords(STRING_INLINE + length + OVERRUN)));
    store<u32>(string, string + STRING_INLINE, STRING_BYTES);
    copyWords(string + STRING_INLINE, left + STRING_INLINE, leftLength);
    copyWords(string + STRING_INLINE + leftLength, right + STRING_INLINE, rightLength);
  } else {
    if (!inline.always(endsBuffer(left)) || !inline.always(hasRoomFor(left, right)))
      return tagged(TAG_STRING, joinAny(left, right));
    countEvent(FormEvent.AppendedInBuffer);
    const buffer = load<u32>(left, VIEW_BUFFER);
    copyWords(flatBytes(left) + leftLength, right + STRING_INLINE, rightLength);
    store<u32>(buffer, load<u32>(buffer, STORE_USED) + rightLength, STORE_USED);
    string = inline.always(bump(LAYOUT_STRING, VIEW_BYTES));
    store<u32>(string, flatBytes(left), STRING_BYTES);
    store<u64>(string, load<u64>(left, VIEW_BUFFER), VIEW_BUFFER);
  }
  store<u32>(string, length, STRING_LENGTH);
  store<u32>(string, codePointsOf(left) + codePointsOf(right), STRING_CODE_POINTS);
  return tagged(TAG_STRING, string);
}
