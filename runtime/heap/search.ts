// Finding one string in another, in linear time and with no memory. Comparing bytes is enough: in UTF-8, no
// character's bytes occur inside another's.

import { countCodePoints } from "./buffers";
import { byteLength, bytesOf, copyOfPrefix, isAscii, isRope } from "./strings";
import { firstPrefixLength } from "./thresholds";

const NOT_FOUND: i32 = -1;
const EACH_BYTE: u64 = u64.MAX_VALUE / 255;
const HIGH_BITS: u64 = EACH_BYTE << 7;

/** How many bytes, up to `most`, are the same from two addresses on. */
function commonLength(left: usize, right: usize, most: i32): i32 {
  let same = 0;
  while (same + 8 <= most && load<u64>(left + same) === load<u64>(right + same)) same += 8;
  while (same < most && load<u8>(left + same) === load<u8>(right + same)) same++;
  return same;
}

/** The period of the suffix that `greatestSuffix` last found. */
let suffixPeriod = 0;

/** Where the suffix starts that comes last in the order of bytes, or in the opposite order if `sign` is -1. */
function greatestSuffix(pattern: usize, length: i32, sign: i32): i32 {
  let best = 0;
  let rival = 1;
  let same = 0;
  suffixPeriod = 1;
  while (rival + same < length) {
    const lead = sign * (i32(load<u8>(pattern + rival + same)) - i32(load<u8>(pattern + best + same)));
    if (lead === 0 && same + 1 < suffixPeriod) {
      same++;
      continue;
    }
    if (lead > 0) best = rival;
    rival += lead > 0 ? 1 : same + 1;
    if (lead !== 0) suffixPeriod = rival - best;
    same = 0;
  }
  return best;
}

/**
 * The two-way search of Crochemore and Perrin. The pattern is split in two at `cut`, the start of the later of its two
 * greatest suffixes. A mismatch right of the cut rules out every start up to the mismatch, and one left of it a whole
 * period's worth.
 */
function searchTwoWay(text: usize, lastStart: i32, pattern: usize, length: i32, from: i32): i32 {
  const ascending = greatestSuffix(pattern, length, 1);
  const ascendingPeriod = suffixPeriod;
  const cut = max(ascending, greatestSuffix(pattern, length, -1));
  const period = cut === ascending ? ascendingPeriod : suffixPeriod;
  const isPeriodic = commonLength(pattern, pattern + period, cut) === cut;
  // After a step of one period, this much of the pattern is known to match.
  let known = 0;
  for (let start = from; start <= lastStart; ) {
    const right = max(cut, known);
    const matched = right + commonLength(text + start + right, pattern + right, length - right);
    if (matched < length) {
      start += matched - cut + 1;
      known = 0;
    } else if (known >= cut || commonLength(text + start + known, pattern + known, cut - known) === cut - known) {
      return start;
    } else {
      start += isPeriodic ? period : max(cut, length - cut) + 1;
      known = isPeriodic ? length - period : 0;
    }
  }
  return NOT_FOUND;
}

/** How many starts `skipStretches` rules out in one step. */
const STRETCH = 64;

function lanesWith(bytes: v128, address: usize): v128 {
  return i8x16.eq(v128.load(address), bytes);
}

/** Moves on from `from` in whole stretches, as long as no start in one has the pattern's first and last byte. */
function skipStretches(text: usize, lastStart: i32, pattern: usize, length: i32, from: i32): i32 {
  const first = v128.load8_splat(pattern);
  const last = v128.load8_splat(pattern + length - 1);
  let start = text + from;
  for (const until = text + lastStart; start + STRETCH <= until; start += STRETCH) {
    const a = lanesWith(first, start);
    const b = lanesWith(first, start + 16);
    const c = lanesWith(first, start + 32);
    const d = lanesWith(first, start + 48);
    if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
    const end = start + length - 1;
    const low = v128.or(v128.and(a, lanesWith(last, end)), v128.and(b, lanesWith(last, end + 16)));
    const high = v128.or(v128.and(c, lanesWith(last, end + 32)), v128.and(d, lanesWith(last, end + 48)));
    if (v128.any_true(v128.or(low, high))) break;
  }
  return i32(start - text);
}

/**
 * The offset where a pattern that is not empty first starts, at `from` or after. It tests eight starts at once for the
 * pattern's first and last byte, and compares the rest only where both fit. Text such as "aaaa…" fits everywhere, so
 * once the comparing has cost more than the scanning, the two-way search takes over.
 */
function search(text: usize, textLength: i32, pattern: usize, length: i32, from: i32): i32 {
  const lastStart = textLength - length;
  const firstBytes = EACH_BYTE * load<u8>(pattern);
  const lastBytes = EACH_BYTE * load<u8>(pattern + length - 1);
  let compared: i64 = 0;
  // Text is followed by room enough to load a whole word at its last byte.
  for (let block = from; block <= lastStart; block += 8) {
    if (block > from && (block - from) % STRETCH === 0) block = skipStretches(text, lastStart, pattern, length, block);
    const differences = (load<u64>(text + block) ^ firstBytes) | (load<u64>(text + block + length - 1) ^ lastBytes);
    // This sets the high bit of each byte that is zero. It may set a few others, which the comparison refutes.
    for (let fits = (differences - EACH_BYTE) & ~differences & HIGH_BITS; fits !== 0; fits &= fits - 1) {
      const start = block + i32(ctz(fits) >> 3);
      if (start > lastStart) return NOT_FOUND;
      const same = commonLength(text + start, pattern, length);
      if (same === length) return start;
      compared += same;
      if (compared > 4 * (i64(start - from) + length)) return searchTwoWay(text, lastStart, pattern, length, start);
    }
  }
  return NOT_FOUND;
}

/** The byte offset where a non-empty `pattern` next occurs, at `from` or after; the string's length if it does not. */
export function stringNextOffset(string: usize, pattern: usize, from: i64): i64 {
  const end = byteLength(string);
  if (byteLength(pattern) > end) return end;
  const offset = search(bytesOf(string), end, bytesOf(pattern), byteLength(pattern), i32(from));
  return offset === NOT_FOUND ? end : offset;
}

/** The position where `pattern` first occurs, in code points from 1; 0 if it does not. */
export function stringFind(string: usize, pattern: usize): i64 {
  const length = byteLength(pattern);
  const end = byteLength(string);
  if (length === 0 || length > end) return i64(length === 0);
  const wanted = bytesOf(pattern);
  // A rope's bytes lie in several pieces. To copy them into one would cost its whole length, however early the match.
  // So ever longer prefixes are searched.
  let text: usize = 0;
  let offset = NOT_FOUND;
  let looked: u32 = 0;
  while (offset === NOT_FOUND && looked < end) {
    looked = looked === 0 ? length + u32(firstPrefixLength()) : looked * 4;
    if (!isRope(string) || looked > end >> 1) looked = end;
    text = looked === end ? bytesOf(string) : copyOfPrefix(string, looked);
    offset = search(text, looked, wanted, length, 0);
  }
  if (offset === NOT_FOUND) return 0;
  return (isAscii(string) ? offset : countCodePoints(text, offset)) + 1;
}
