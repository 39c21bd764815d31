// Allocation and lazy sweeping. Objects are cut from the current free run, [cursor, limit); compiled
// code does that inline and calls `refill` when the run is spent. Nothing ever moves.

import { markLive } from "./collector";
import { heapChanged } from "./host";
import { MAX_OBJECT_BYTES, WORD } from "./layout";
import { stackBase, stackTop } from "./roots";
import { findMark, growTo, heapBase, heapEnd, heapSize, maxHeapBytes, outOfMemory, setMarks } from "./space";
import { verifyAndPoison } from "./stress";
import { layoutOf, setHeader, sizeOf } from "./values";

export let cursor: usize = 0;
export let limit: usize = 0;

/** Larger objects look for room on their own, so that they do not make the cursor skip short runs. */
const LARGE_BYTES: usize = 256;
/** Free room kept beyond the live data. Small enough to stay in the processor's cache. */
const NURSERY_BYTES: u64 = STRESS ? 4096 : 1 << 20;

/** Where the search for the next large object starts. */
let largeFrom: usize = 0;

/** The start of the first free run of `bytes` or more, or 0. */
function findRun(from: usize, bytes: usize): usize {
  let start = findMark(max(from, heapBase), heapEnd, false);
  while (bytes <= heapEnd - start) {
    const end = findMark(start, start + bytes, true);
    if (end === start + bytes) return start;
    start = findMark(end, heapEnd, false);
  }
  return 0;
}

function sweepFor(bytes: usize): usize {
  const large = STRESS || bytes > LARGE_BYTES;
  const start = findRun(large ? max(largeFrom, limit) : limit, bytes);
  if (start === 0) return 0;
  if (large) {
    // Its marks keep the cursor out of it.
    setMarks(start, bytes);
    largeFrom = start + bytes;
  } else {
    cursor = start + bytes;
    limit = findMark(cursor, heapEnd, true);
  }
  return start;
}

function collect(): void {
  const live = markLive();
  if (STRESS) verifyAndPoison();
  heapChanged(heapSize(), i32(live >> 3));
  cursor = 0;
  limit = 0;
  largeFrom = 0;
  // A heap this full would spend all its time collecting.
  if (live > maxHeapBytes - (maxHeapBytes >> 5)) outOfMemory();
  // Free room in proportion to the work of marking keeps the cost of each allocation constant.
  growTo(u64(live) * 2 + (stackTop - stackBase) + NURSERY_BYTES);
}

/** Under stress, freed memory is reused as late as can be, so that a stale reference meets poison. */
function collectAndMoveOn(bytes: usize): usize {
  const from = largeFrom;
  collect();
  largeFrom = from;
  return sweepFor(bytes);
}

/** The slow path of allocation: sweeps on, then collects, then grows the heap. */
export function refill(bytes: usize): usize {
  let object = STRESS ? collectAndMoveOn(bytes) : sweepFor(bytes);
  if (object !== 0) return object;
  if (heapSize() === 0) growTo(NURSERY_BYTES);
  else collect();
  object = sweepFor(bytes);
  if (object !== 0) return object;
  // No run is long enough. Growing by an eighth at least spaces out the collections that this causes.
  growTo(u64(heapSize()) + max(bytes, heapSize() >> 3));
  object = sweepFor(bytes);
  if (object === 0) outOfMemory();
  return object;
}

/** A new object of at least `wanted` bytes. The caller fills it in before it allocates again. */
export function allocate(layout: u32, wanted: u64): usize {
  if (wanted > u64(MAX_OBJECT_BYTES)) outOfMemory();
  const bytes = (usize(wanted) + WORD - 1) & ~(WORD - 1);
  let object = cursor;
  if (bytes <= limit - object) cursor = object + bytes;
  else object = refill(bytes);
  setHeader(object, layout, bytes);
  return object;
}

/** Lengthens a large object where it lies, if free memory or the heap's end follows it. That spares a copy and its pages. */
export function extend(object: usize, wanted: u64): bool {
  const end = object + sizeOf(object);
  // Below `limit` there are new objects that the bitmap does not show.
  if (end - object <= LARGE_BYTES || end < limit || wanted > u64(MAX_OBJECT_BYTES)) return false;
  const reach = u64(object - heapBase) + wanted;
  const until = usize(min<u64>(u64(object) + wanted, heapEnd));
  if (reach > u64(maxHeapBytes) || findMark(end, until, true) < until) return false;
  growTo(reach);
  setMarks(end, object + usize(wanted) - end);
  setHeader(object, layoutOf(object), usize(wanted));
  return true;
}
