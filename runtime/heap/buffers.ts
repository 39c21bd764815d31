// The buffers that hold the bytes of long strings, and finding a code point in UTF-8.
//
// A buffer's text is followed by OVERRUN spare bytes, as copying in whole words may write past its end. Unless the text
// is all ASCII, an index of its code points comes next. The field BUFFER_INDEXED counts the index's filled entries, and
// is 0 if there is no index.

import { allocate } from "./allocator";
import { FormEvent } from "./forms";
import { BUFFER_CAPACITY, BUFFER_DATA, BUFFER_INDEXED, INDEX_STEP, LAYOUT_RAW, OVERRUN, STORE_USED } from "./layout";
import { countEvent } from "./stress";

const LOW_BITS: u64 = (u64(0x01010101) << 32) | 0x01010101;

/** A 1 in each of the eight bytes that starts a code point: those that are not 10xxxxxx. */
function startsIn(bytes: usize): u64 {
  const word = load<u64>(bytes);
  return ((~word >> 7) | (word >> 6)) & LOW_BITS;
}

export function countCodePoints(bytes: usize, length: u32): u32 {
  let count: u64 = 0;
  let done: u32 = 0;
  for (; done + 8 <= length; done += 8) count += popcnt(startsIn(bytes + done));
  return u32(count + popcnt(startsIn(bytes + done) & ~(u64(-1) << ((length - done) * 8))));
}

/** The address of the code point `count` after the one at `bytes`. There must be one. */
export function skipCodePoints(bytes: usize, count: u32): usize {
  let word = bytes;
  let left = u64(count);
  let starts = startsIn(word);
  while (popcnt(starts) <= left) {
    left -= popcnt(starts);
    word += 8;
    starts = startsIn(word);
  }
  // Find the byte of this word where the code point starts. Byte i of `starts * LOW_BITS` counts the starts in bytes 0
  // to i. Adding 0x7f - left to every byte sets its top bit just if that count is above `left`.
  const isPast = (starts * LOW_BITS + (0x7f - left) * LOW_BITS) & (LOW_BITS << 7);
  return word + usize(ctz(isPast) >> 3);
}

export function bufferBytes(capacity: u64, isAscii: bool): u64 {
  return BUFFER_DATA + capacity + OVERRUN + (isAscii ? 0 : (capacity / INDEX_STEP + 1) * 4);
}

/**
 * The address of an entry of the buffer's index, which follows the text. Entry n holds the byte offset of code point
 * n * INDEX_STEP, so finding a code point never scans far.
 */
function indexEntryAt(buffer: usize, entry: u32): usize {
  return buffer + BUFFER_DATA + load<u32>(buffer, BUFFER_CAPACITY) + OVERRUN + entry * 4;
}

/** Sets the fields that turn a newly allocated object into a buffer. The caller writes the `used` bytes. */
export function startBuffer(buffer: usize, used: u32, capacity: u32, isAscii: bool): usize {
  store<u32>(buffer, used, STORE_USED);
  store<u32>(buffer, capacity, BUFFER_CAPACITY);
  store<u32>(buffer, u32(!isAscii), BUFFER_INDEXED);
  if (!isAscii) store<u32>(indexEntryAt(buffer, 0), 0);
  return buffer;
}

export function newBuffer(used: u32, capacity: u64, isAscii: bool): usize {
  return startBuffer(allocate(LAYOUT_RAW, bufferBytes(capacity, isAscii)), used, u32(capacity), isAscii);
}

export function hasIndex(buffer: usize): bool {
  return load<u32>(buffer, BUFFER_INDEXED) !== 0;
}

/** The address of a code point, counted from 0, in a buffer with an index. The index is filled as far as that. */
export function findInBuffer(buffer: usize, position: u32): usize {
  const data = buffer + BUFFER_DATA;
  const wanted = position / INDEX_STEP;
  for (let entry = load<u32>(buffer, BUFFER_INDEXED); entry <= wanted; entry++) {
    countEvent(FormEvent.BufferIndexed);
    const before = data + load<u32>(indexEntryAt(buffer, entry - 1));
    store<u32>(indexEntryAt(buffer, entry), skipCodePoints(before, INDEX_STEP) - data);
    store<u32>(buffer, entry + 1, BUFFER_INDEXED);
  }
  return skipCodePoints(data + load<u32>(indexEntryAt(buffer, wanted)), position % INDEX_STEP);
}
