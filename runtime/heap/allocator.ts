// Allocation and lazy sweeping. Objects are cut from the current free run, [cursor, limit); compiled code does that
// inline and calls `refill` when the run is spent. Nothing ever moves. The collector sets a bit in the mark bitmap
// (space.ts) for each word of a live object, so sweeping is a search for runs of clear bits.

import { FAILURE_OUT_OF_MEMORY } from "../protocol";
import { liveObjects, markLive } from "./collector";
import { fail, heapChanged } from "./host";
import { MAX_OBJECT_BYTES, WORD } from "./layout";
import { stackBase, stackTop } from "./roots";
import {
  findMark,
  growTo,
  heapBase,
  heapEnd,
  heapSize,
  isCrowded,
  isMarked,
  maxHeapBytes,
  nextSpan,
  outOfMemory,
  setMarks,
} from "./space";
import { verifyAndPoison } from "./stress";
import { layoutOf, setHeader, sizeOf } from "./values";

export let cursor: usize = 0;
export let limit: usize = 0;

/**
 * Makes the runtime of --gc-stress collect at every allocation. A module may clear this flag before it first allocates,
 * and then collects only as often as with the plain runtime.
 */
// biome-ignore lint/style/useConst: compiled code sets it
export let collectsAlways = true;

function isStressed(): bool {
  return STRESS && collectsAlways;
}

/** Larger objects look for room on their own, so that they do not make the cursor skip short runs. */
const LARGE_BYTES: usize = 256;
/** The least free room after a collection. It is small enough to stay in the processor's nearer caches. */
const MIN_FREE_BYTES: u64 = 1 << 20;
const STRESSED_FREE_BYTES: u64 = 4096;
/**
 * Each collection leaves free room of several times the live data, which makes marking rare. This caps that extra room,
 * so that a small heap stays in the processor's last-level cache.
 */
const EXTRA_ROOM_CAP: u64 = 12 << 20;
/** The cap rises as far as this for a program that has marked the same objects again and again. */
const HIGHEST_EXTRA_ROOM_CAP: u64 = 64 << 20;
/** How far the cap rises for each object that is marked again. */
const CAP_RISE_PER_OBJECT: u64 = 16;

/** Where the search for the next large object starts. */
let largeFrom: usize = 0;
/** When sweeping reaches this address it is time to collect. Only `allocateWithoutCollecting` allocates beyond it. */
let sweepEnd: usize = 0;
/** The bytes that the last collection found alive. */
let live: usize = 0;
/** How many objects all the collections so far have marked. */
let objectsInAll: u64 = 0;
/** Whether the heap could grow to all the size that the last collection wanted. If so, small gaps may be skipped. */
let isRoomy = false;

/** The start of the first free run of `bytes` or more that ends by `until`, or 0. */
function findRun(from: usize, until: usize, bytes: usize): usize {
  let start = findMark(max(from, heapBase), until, false);
  while (bytes <= until - start) {
    // If the last word is taken, no run that starts before it is long enough.
    const last = start + bytes - WORD;
    const end = isMarked(last) ? last : findMark(start, start + bytes, true);
    if (end === start + bytes) return start;
    start = findMark(end, until, false);
  }
  return 0;
}

function placeLarge(bytes: usize, until: usize): usize {
  const start = findRun(max(largeFrom, limit), until, bytes);
  if (start === 0) return 0;
  // Mark the new object, so that sweeping does not take its memory for free.
  setMarks(start, bytes);
  largeFrom = start + bytes;
  return start;
}

function sweepFor(bytes: usize): usize {
  if (isStressed() || bytes > LARGE_BYTES) return placeLarge(bytes, sweepEnd);
  const until = sweepEnd;
  for (let end = max(limit, heapBase); end < until; ) {
    // Skip a span of the heap that is over 3/4 live. Its gaps are so small that nearly every object would need a call
    // of `refill`, and they add up to less than a third of the live bytes there.
    if (isRoomy && isCrowded(end)) {
      end = nextSpan(end);
      continue;
    }
    const start = inline.always(findMark(end, until, false));
    end = inline.always(findMark(start, until, true));
    if (bytes > end - start) continue;
    cursor = start + bytes;
    limit = end;
    return start;
  }
  return 0;
}

/** Gives up the free memory before `address` until the next collection. */
function skipTo(address: usize): void {
  cursor = address;
  limit = address;
  largeFrom = address;
}

function sweepAsFarAs(size: u64): void {
  growTo(size);
  sweepEnd = max(sweepEnd, heapBase + usize(min<u64>(size & ~u64(WORD - 1), heapSize())));
}

/**
 * How much free room to leave until the next collection. Room in proportion to the work of marking keeps the amortised
 * cost of an allocation constant. More room lowers that cost, but fresh memory is slow to touch, so the cap rises only
 * for repeated marking. A program whose data only grows at least doubles it between collections, so it marks at most
 * 1 + 1/2 + 1/4 + … = 2 times its live objects in all. Only marks beyond those count as repeated.
 */
function roomAfterMarking(marked: u64): u64 {
  if (isStressed()) return marked + STRESSED_FREE_BYTES;
  const markedAgain = objectsInAll - min(objectsInAll, 2 * u64(liveObjects));
  const allowance = min(EXTRA_ROOM_CAP + markedAgain * CAP_RISE_PER_OBJECT, HIGHEST_EXTRA_ROOM_CAP);
  return marked + min(marked * 6, allowance) + MIN_FREE_BYTES;
}

function collect(): void {
  // Marking may run out of memory, and a host may go on after that. Half-made marks must not be swept.
  skipTo(heapEnd);
  live = markLive();
  if (STRESS) verifyAndPoison();
  skipTo(0);
  heapChanged(heapSize(), i32(live >> 3));
  // A heap this full would spend all its time collecting.
  if (live > maxHeapBytes - (maxHeapBytes >> 5)) outOfMemory();
  objectsInAll += liveObjects;
  const wanted = u64(live) + roomAfterMarking(u64(live) + (stackTop - stackBase));
  // Even a heap at its limit keeps some free memory beyond `sweepEnd`, for `allocateWithoutCollecting`.
  growTo(wanted);
  sweepAsFarAs(min<u64>(wanted, maxHeapBytes - ((maxHeapBytes - live) >> 3)));
  isRoomy = u64(heapSize()) >= wanted;
}

/**
 * Collects, then allocates from where the last allocation ended, not from the heap's start. Under --gc-stress this
 * reuses freed memory as late as possible, so that a dangling reference still finds the poison written there.
 */
function collectWithoutRewinding(bytes: usize): usize {
  const from = largeFrom;
  collect();
  largeFrom = from;
  return sweepFor(bytes);
}

/** The heap size to grow to. Growing by at least an eighth makes it rare that no free run is long enough. */
function sizeWithRoomFor(bytes: usize): u64 {
  return u64(heapSize()) + max(bytes, heapSize() >> 3);
}

/**
 * Fails with "out of memory". If fragmentation is the cause, it gives the host the live megabytes and the bytes wanted,
 * for the message to quote.
 */
function failToPlace(bytes: usize): void {
  const isFragmented = u64(live) + bytes <= heapSize() - (heapSize() >> 3);
  if (isFragmented) fail(FAILURE_OUT_OF_MEMORY, max((live + (1 << 19)) >> 20, 1), bytes);
  outOfMemory();
}

/** The slow path of allocation: sweeps on, then collects, then grows the heap. */
export function refill(bytes: usize): usize {
  let object = isStressed() ? collectWithoutRewinding(bytes) : sweepFor(bytes);
  if (object !== 0) return object;
  if (heapSize() === 0) sweepAsFarAs(MIN_FREE_BYTES);
  else collect();
  object = sweepFor(bytes);
  if (object !== 0) return object;
  sweepAsFarAs(sizeWithRoomFor(bytes));
  object = sweepFor(bytes);
  if (object === 0) failToPlace(bytes);
  return object;
}

export function inWholeWords(bytes: u64): usize {
  return (usize(bytes) + WORD - 1) & ~(WORD - 1);
}

/** `allocate` for a whole number of words that is known not to be too many. Hot paths have it inlined. */
export function bump(layout: u32, bytes: usize): usize {
  let object = cursor;
  if (bytes <= limit - object) cursor = object + bytes;
  else object = refill(bytes);
  setHeader(object, layout, bytes);
  return object;
}

/** A new object of at least `wanted` bytes. The caller fills it in before it allocates again. */
export function allocate(layout: u32, wanted: u64): usize {
  if (wanted > u64(MAX_OBJECT_BYTES)) outOfMemory();
  return inline.always(bump(layout, inWholeWords(wanted)));
}

/**
 * Like `allocate`, but never collects, and gives 0 if there is no room. It is for operations that only read a value but
 * may allocate to do so, as by flattening a rope: compiled code saves no roots before it calls those. Where `allocate`
 * would have collected, this goes past `sweepEnd` and makes the next allocation collect.
 */
export function allocateWithoutCollecting(layout: u32, wanted: u64): usize {
  if (wanted > u64(MAX_OBJECT_BYTES)) return 0;
  const bytes = inWholeWords(wanted);
  let object = cursor;
  if (bytes <= limit - object) {
    cursor = object + bytes;
  } else {
    object = placeLarge(bytes, heapEnd);
    if (object === 0) {
      growTo(sizeWithRoomFor(bytes));
      object = placeLarge(bytes, heapEnd);
      if (object === 0) return 0;
    }
    if (largeFrom > sweepEnd) skipTo(largeFrom);
  }
  setHeader(object, layout, bytes);
  return object;
}

/**
 * Lengthens a large object where it lies, if free memory or the heap's end follows it. That spares copying it, and
 * touching fresh memory for the copy.
 */
export function extend(object: usize, wanted: u64): bool {
  const end = object + sizeOf(object);
  // Objects cut from a free run are not marked, so below `limit` a clear bit does not mean free memory.
  if (end - object <= LARGE_BYTES || end < limit || wanted > u64(MAX_OBJECT_BYTES)) return false;
  const sizeNeeded = u64(object - heapBase) + wanted;
  const until = usize(min<u64>(u64(object) + wanted, heapEnd));
  if (sizeNeeded > u64(maxHeapBytes) || findMark(end, until, true) < until) return false;
  sweepAsFarAs(sizeNeeded);
  if (sizeNeeded > u64(heapSize())) return false;
  setMarks(end, object + usize(wanted) - end);
  setHeader(object, layoutOf(object), usize(wanted));
  return true;
}
