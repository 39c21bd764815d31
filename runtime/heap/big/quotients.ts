// Divides rows of limbs (digits in base 2^64, lowest first), by long division: Algorithm D in Knuth's "Seminumerical
// Algorithms".
//
// Each digit of a quotient is guessed from the top digits alone. The guess is never too low, and if the divisor's top
// bit is set it is at most 2 too high. So both numbers are read as if shifted up until that bit is set.

import {
  addLimbs,
  highProduct,
  LIMB_BITS,
  LOW_HALF,
  limbAt,
  setLimb,
  shiftedLimb,
  span,
  subtractProduct,
} from "./limbs";

/** (high × 2^32 + half) ÷ divisor. The divisor has its top bit set, and is more than `high`. */
function quotientHalf(high: u64, half: u64, divisor: u64): u64 {
  const top = divisor >> 32;
  let guess = min(high / top, LOW_HALF);
  let rest = high - guess * top;
  while (rest <= LOW_HALF && guess * (divisor & LOW_HALF) > ((rest << 32) | half)) {
    guess--;
    rest += top;
  }
  return guess;
}

/** (high × 2^64 + low) ÷ divisor. The divisor has its top bit set, and is more than `high`. */
function quotientLimb(high: u64, low: u64, divisor: u64): u64 {
  const upper = quotientHalf(high, low >> 32, divisor);
  const rest = ((high << 32) | (low >> 32)) - upper * divisor;
  return (upper << 32) | quotientHalf(rest, low & LOW_HALF, divisor);
}

/**
 * Writes the `count` limbs of a ÷ divisor, and gives the remainder. To spare a division for each limb, it multiplies by
 * the divisor's reciprocal, as in Möller and Granlund's "Improved division by invariant integers".
 */
export function divideByLimb(to: usize, a: usize, count: u32, divisor: u64): u64 {
  const shift = clz(divisor);
  const shifted = divisor << shift;
  // This is (2^128 - 1) ÷ shifted, without its top bit, which is always that of 2^64.
  const reciprocal = quotientLimb(~shifted, u64.MAX_VALUE, shifted);
  let rest = (limbAt(a, count - 1) >> 1) >> (LIMB_BITS - 1 - shift);
  for (let index = count; index-- > 0; ) {
    const limb = inline.always(shiftedLimb(a, index, shift));
    const fraction = reciprocal * rest + limb;
    let digit = inline.always(highProduct(reciprocal, rest)) + (rest + 1 + u64(fraction < limb));
    rest = limb - digit * shifted;
    // The digit is 1 too high about as often as not, which a branch would keep guessing wrong.
    const isTooHigh = rest > fraction;
    digit -= u64(isTooHigh);
    rest = select<u64>(rest + shifted, rest, isTooHigh);
    if (rest >= shifted) {
      digit++;
      rest -= shifted;
    }
    setLimb(to, index, digit);
  }
  return rest >> shift;
}

/** A digit of a quotient, or one just above it, from three limbs of the dividend and two of the divisor. */
function guessDigit(high: u64, middle: u64, low: u64, divisorHigh: u64, divisorLow: u64): u64 {
  if (high === divisorHigh) return u64.MAX_VALUE;
  const guess = quotientLimb(high, middle, divisorHigh);
  const rest = middle - guess * divisorHigh;
  const excess = highProduct(guess, divisorLow);
  return guess - u64(excess > rest || (excess === rest && guess * divisorLow > low));
}

/**
 * Writes the `count - bCount + 1` limbs of rest ÷ b, and leaves the remainder in `rest`, which has room for one limb
 * more than its `count`. `b` has at least two limbs, at most `count`, and no zero at the top.
 */
export function divideLimbs(to: usize, rest: usize, count: u32, b: usize, bCount: u32): void {
  const shift = clz(limbAt(b, bCount - 1));
  const divisorHigh = shiftedLimb(b, bCount - 1, shift);
  const divisorLow = shiftedLimb(b, bCount - 2, shift);
  setLimb(rest, count, 0);
  for (let top = count; top >= bCount; top--) {
    const high = shiftedLimb(rest, top, shift);
    const middle = shiftedLimb(rest, top - 1, shift);
    let digit = guessDigit(high, middle, shiftedLimb(rest, top - 2, shift), divisorHigh, divisorLow);
    if (digit !== 0) {
      const part = rest + span(top - bCount);
      // If the guess was too high, the part goes below 0, which leaves something other than 0 in its top limb.
      let topLimb = limbAt(rest, top) - subtractProduct(part, b, bCount, digit);
      for (; topLimb !== 0; digit--) topLimb += addLimbs(part, part, bCount, b, bCount);
    }
    setLimb(to, top - bCount, digit);
  }
}
