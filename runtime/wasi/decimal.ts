// Converts between reals and decimal digits, exactly. In both directions the value is kept as a fraction of two
// natural numbers, and long division gives its digits or its bits. This is slow beside the methods that use tables,
// but it is short and has no hard cases.
//
// The decimal is 0.d₁d₂…dₙ × 10^point, with its digits at DIGITS, as numbers from 0 to 9.

import {
  add,
  assign,
  bitLength,
  compare,
  divide,
  multiplyAdd,
  multiplyByPowerOfTen,
  multiplyByPowerOfTwo,
  NATURAL_BYTES,
} from "./naturals";

/**
 * Rounding compares a numeral with the midpoint between two neighbouring reals, and no midpoint has more digits than
 * this. So any further digits matter only in whether they are all 0.
 */
export const MOST_DIGITS: u32 = 768;
const DIGITS = memory.data(MOST_DIGITS + 1);
export let digitCount: u32 = 0;
export let point: i32 = 0;

const NUMERATOR = memory.data(NATURAL_BYTES);
const DENOMINATOR = memory.data(NATURAL_BYTES);
/** Half the distances to the next real up and down, over the same denominator. */
const ABOVE = memory.data(NATURAL_BYTES);
const BELOW = memory.data(NATURAL_BYTES);
const SUM = memory.data(NATURAL_BYTES);

const FRACTION_BITS = 52;
const HIDDEN_BIT: u64 = u64(1) << FRACTION_BITS;
const EXPONENT_BIAS = 1023;
const LOG10_OF_2: f64 = 0.30102999566398;

export function digitAt(index: u32): u32 {
  return index < digitCount ? load<u8>(DIGITS + index) : 0;
}

export function clearDigits(): void {
  digitCount = 0;
}

export function appendDigit(digit: u32): void {
  store<u8>(DIGITS + digitCount++, digit);
}

/** Sets up the fraction for a positive finite real, scaled so that it is at least 0.1 and below 10. */
function startFraction(real: f64): void {
  const bits = reinterpret<u64>(real);
  const biased = i32(bits >> FRACTION_BITS);
  const significand = (bits & (HIDDEN_BIT - 1)) | (biased > 0 ? HIDDEN_BIT : 0);
  const exponent = max(biased, 1) - EXPONENT_BIAS - FRACTION_BITS;
  // All in quarters, because at a power of two the next real down is only half as far.
  assign(NUMERATOR, significand * 4);
  assign(DENOMINATOR, 4);
  assign(ABOVE, 2);
  assign(BELOW, significand === HIDDEN_BIT && biased > 1 ? 1 : 2);
  point = i32(floor(f64(exponent + 63 - i32(clz(significand))) * LOG10_OF_2)) + 1;
  scale(NUMERATOR, exponent, -point);
  scale(ABOVE, exponent, -point);
  scale(BELOW, exponent, -point);
  scale(DENOMINATOR, -exponent, point);
  clearDigits();
}

/**
 * Multiplies by 2^powerOfTwo × 10^powerOfTen, but ignores a negative power. To scale a fraction, call this on the
 * numerator, and on the denominator with both powers negated.
 */
function scale(natural: usize, powerOfTwo: i32, powerOfTen: i32): void {
  multiplyByPowerOfTwo(natural, max(powerOfTwo, 0));
  multiplyByPowerOfTen(natural, powerOfTen);
}

function movePoint(): void {
  multiplyAdd(DENOMINATOR, 10, 0);
  point++;
}

function nextDigit(): u32 {
  multiplyAdd(NUMERATOR, 10, 0);
  return divide(NUMERATOR, DENOMINATOR);
}

/** Compares the fraction plus `extra` over its denominator with 1. */
function compareWithOne(extra: usize): i32 {
  add(SUM, NUMERATOR, extra);
  return compare(SUM, DENOMINATOR);
}

/** Whether the digits so far should be rounded up, given the fraction that is left. */
function roundsUp(tiesToEven: bool): bool {
  const half = compareWithOne(NUMERATOR);
  return half > 0 || (half === 0 && (!tiesToEven || digitAt(digitCount - 1) % 2 === 1));
}

/** Adds 1 to the last digit if asked to, and drops the zeros at the end. */
function finishDigits(roundUp: bool): void {
  while (digitCount > 0 && digitAt(digitCount - 1) === (roundUp ? 9 : 0)) digitCount--;
  if (!roundUp) return;
  if (digitCount === 0) {
    appendDigit(0);
    point++;
  }
  store<u8>(DIGITS + digitCount - 1, digitAt(digitCount - 1) + 1);
}

export function roundedDigits(real: f64, count: u32, tiesToEven: bool): void {
  startFraction(real);
  if (compare(NUMERATOR, DENOMINATOR) >= 0) movePoint();
  while (digitCount < count) appendDigit(nextDigit());
  finishDigits(roundsUp(tiesToEven));
}

/**
 * The fewest digits that read back as the real, and of those the nearest, as Steele and White find them: stop as
 * soon as the digits so far, or they with the last one raised, lie between the midpoints to the neighbouring reals.
 */
export function shortestDigits(real: f64): void {
  startFraction(real);
  if (compare(NUMERATOR, DENOMINATOR) >= 0) movePoint();
  // A midpoint reads back as the neighbour whose significand is even. If this real's is, the 1 turns < below into <=.
  const includesMidpoints = i32((reinterpret<u64>(real) & 1) === 0);
  let downFits = false;
  let upFits = false;
  while (!downFits && !upFits) {
    appendDigit(nextDigit());
    multiplyAdd(ABOVE, 10, 0);
    multiplyAdd(BELOW, 10, 0);
    downFits = compare(NUMERATOR, BELOW) < includesMidpoints;
    upFits = compareWithOne(ABOVE) > -includesMidpoints;
  }
  finishDigits(upFits && (!downFits || roundsUp(true)));
}

const LEAST_POINT = -324;
const GREATEST_POINT = 309;

/** The real nearest to the digits with the point at `at`. The first digit, if there is one, is not 0. */
export function nearestReal(at: i64): f64 {
  if (digitCount === 0 || at < LEAST_POINT) return 0;
  if (at > GREATEST_POINT) return f64.POSITIVE_INFINITY;
  assign(NUMERATOR, 0);
  assign(DENOMINATOR, 1);
  for (let index: u32 = 0; index < digitCount; index++) multiplyAdd(NUMERATOR, 10, digitAt(index));
  multiplyByPowerOfTen(NUMERATOR, i32(at) - digitCount);
  multiplyByPowerOfTen(DENOMINATOR, digitCount - i32(at));

  // Take out a power of two, so that the fraction is at least 1 and below 2.
  let exponent = bitLength(NUMERATOR) - bitLength(DENOMINATOR);
  multiplyByPowerOfTwo(exponent < 0 ? NUMERATOR : DENOMINATOR, abs(exponent));
  if (compare(NUMERATOR, DENOMINATOR) < 0) {
    multiplyAdd(NUMERATOR, 2, 0);
    exponent--;
  }
  if (exponent > EXPONENT_BIAS) return f64.POSITIVE_INFINITY;
  // The smallest reals have fewer bits.
  const biased = exponent + EXPONENT_BIAS;
  const bitCount = FRACTION_BITS + min(biased, 1);
  if (bitCount < 0) return 0;
  let significand: u64 = 0;
  for (let bit = 0; bit < bitCount; bit++) {
    significand = significand * 2 + divide(NUMERATOR, DENOMINATOR);
    multiplyAdd(NUMERATOR, 2, 0);
  }
  const half = compare(NUMERATOR, DENOMINATOR);
  if (half > 0 || (half === 0 && (significand & 1) === 1)) significand++;
  // The exponent field gets biased - 1, because adding the significand adds its hidden bit to that field. If rounding
  // carried the significand up to 2^53, that rightly adds one more.
  return reinterpret<f64>((u64(max(biased - 1, 0)) << FRACTION_BITS) + significand);
}
