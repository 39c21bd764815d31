// Multiplies rows of limbs (digits in base 2^64, lowest first): short ones by long multiplication, and long ones by
// Karatsuba's method.

import { threshold } from "../thresholds";
import { addLimbs, addProduct, multiplyByLimb, setLimb, span, subtractLimbs, trimmed } from "./limbs";

/**
 * Karatsuba's method is used from 20 limbs on. Tests shrink that to 4, the least for which its recursion ends: below
 * that, the sum of two halves would be no shorter than the whole.
 */
function isWorthSplitting(shorterCount: u32): bool {
  return shorterCount >= u32(threshold(20, 4));
}

/**
 * The limbs of working room that `multiplyLimbs` needs. A split of n limbs takes at most 2n + 6, and leaves
 * n / 2 + 2 limbs to be split again.
 */
export function roomToMultiply(longerCount: u32, shorterCount: u32): u64 {
  return isWorthSplitting(shorterCount) ? 4 * u64(longerCount) + 16 * (32 - clz(longerCount)) : 0;
}

/** Writes the `aCount + bCount` limbs of a × b, apart from both. `b` is not empty, and not the longer row. */
export function multiplyLimbs(to: usize, a: usize, aCount: u32, b: usize, bCount: u32, room: usize): void {
  if (!isWorthSplitting(bCount)) {
    setLimb(to, aCount, multiplyByLimb(to, a, aCount, load<u64>(b), 0));
    for (let row: u32 = 1; row < bCount; row++)
      setLimb(to, aCount + row, addProduct(to + span(row), a, aCount, load<u64>(b + span(row))));
    return;
  }

  // With X = 2^(64 × half), a is a1 × X + a0, and b is b1 × X + b0.
  const half = (aCount + 1) >> 1;
  const a1 = a + span(half);
  const a1Count = aCount - half;
  const middle = to + span(half);
  if (bCount <= half) {
    // b is too short to split, so the product is a1 × b × X + a0 × b.
    const upperCount = a1Count + bCount;
    const rest = room + span(upperCount);
    multiplyLimbs(to, a, half, b, bCount, room);
    if (a1Count >= bCount) multiplyLimbs(room, a1, a1Count, b, bCount, rest);
    else multiplyLimbs(room, b, bCount, a1, a1Count, rest);
    addLimbs(middle, room, upperCount, middle, bCount);
    return;
  }

  // Three products do the work of four, as a1 × b0 + a0 × b1 is (a0 + a1) × (b0 + b1) - a0 × b0 - a1 × b1.
  const b1 = b + span(half);
  const b1Count = bCount - half;
  const upper = to + span(2 * half);
  multiplyLimbs(to, a, half, b, half, room);
  multiplyLimbs(upper, a1, a1Count, b1, b1Count, room);

  const sumCount = half + 1;
  const aSum = room;
  const bSum = aSum + span(sumCount);
  const cross = bSum + span(sumCount);
  setLimb(aSum, half, addLimbs(aSum, a, half, a1, a1Count));
  setLimb(bSum, half, addLimbs(bSum, b, half, b1, b1Count));
  multiplyLimbs(cross, aSum, sumCount, bSum, sumCount, cross + span(2 * sumCount));
  subtractLimbs(cross, cross, 2 * sumCount, to, 2 * half);
  subtractLimbs(cross, cross, 2 * sumCount, upper, a1Count + b1Count);
  addLimbs(middle, middle, a1Count + bCount, cross, trimmed(cross, 2 * sumCount));
}
