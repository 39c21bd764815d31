// From a string to a number, and from a real to a string with a fixed count of decimals.

import { REPLY_INVALID, REPLY_REAL } from "../protocol";
import { takeInteger } from "./big/exchange";
import { fail, parse } from "./host";
import { boxInt } from "./integers";
import { SCRATCH, TAG_STRING } from "./layout";
import { popRoots, pushRoot } from "./roots";
import { byteLength, bytesOf, copyOfPrefix, stringNew, stringOfBytes } from "./strings";
import { firstPrefixLength } from "./thresholds";
import { HOLE, NONE, tagged } from "./values";

const ZERO: u32 = 0x30;
const SPACE: u8 = 0x20;
const PLUS: u8 = 0x2b;
const MINUS: u8 = 0x2d;
const DOT: u8 = 0x2e;
const CAPITAL_E: u8 = 0x45;
const SMALL_E: u8 = 0x65;
/** This many digits always fit 64 bits. */
const SAFE_DIGITS: u32 = 18;
/** This many are always exact as a real. */
const EXACT_DIGITS: u32 = 15;

/**
 * Whether the first `length` bytes of a longer string can be the start of a number. Any start that can, such as
 * "  " or "-1.5e", either is a number or becomes one with one more digit.
 */
function startsAsNumber(string: usize, length: u32): bool {
  const start = copyOfPrefix(string, length + 1);
  let cut = length;
  // A cut inside a character would spoil a blank that is not ASCII.
  while ((load<u8>(start + cut) & 0xc0) === 0x80) cut--;
  store<u8>(start + cut, ZERO);
  return parse(start, cut, SCRATCH) !== REPLY_INVALID || parse(start, cut + 1, SCRATCH) !== REPLY_INVALID;
}

/** Whether a text with this byte cannot be a number. Blanks may stand around one, and some of those are not ASCII. */
function rulesOutNumber(byte: u8): bool {
  const isSignOrDot = byte === PLUS || byte === MINUS || byte === DOT;
  const isExponent = byte === SMALL_E || byte === CAPITAL_E;
  return byte > SPACE && byte < 0x80 && !isSignOrDot && !isExponent && u32(byte) - ZERO > 9;
}

/**
 * Reads the commonest texts without the host: a few digits with at most a sign and a dot, and words that are plainly no
 * number, for which it gives none. For any other text it gives HOLE, and the host must be asked.
 */
function parsePlain(bytes: usize, length: u32): u64 {
  const isNegative = length > 0 && load<u8>(bytes) === MINUS;
  let integer: i64 = 0;
  let digits: u32 = 0;
  // The power of ten to divide by. It is 0 until the dot.
  let scale: f64 = 0;
  for (let done = u32(isNegative); done < length; done++) {
    const byte = load<u8>(bytes + done);
    if (u32(byte) - ZERO <= 9 && digits < SAFE_DIGITS) {
      integer = integer * 10 + (u32(byte) - ZERO);
      digits++;
      scale *= 10;
    } else if (byte === DOT && scale === 0) {
      scale = 1;
    } else {
      return rulesOutNumber(byte) ? NONE : HOLE;
    }
  }
  if (digits === 0) return NONE;
  if (scale === 0) return boxInt(isNegative ? -integer : integer);
  // Both operands are exact, so the one rounding of the division gives the nearest real.
  return digits <= EXACT_DIGITS ? reinterpret<u64>(f64(integer) / (isNegative ? -scale : scale)) : HOLE;
}

/** The number that a string spells, or none. */
export function parseNumber(string: usize): u64 {
  const length = byteLength(string);
  // Most long strings are not numbers, and a prefix shows it. Testing prefixes first spares copying all the pieces of a
  // rope into one.
  for (let looked = u32(firstPrefixLength()); looked < length >> 1; looked *= 4) {
    if (!startsAsNumber(string, looked)) return NONE;
  }
  const bytes = bytesOf(string);
  const plain = parsePlain(bytes, length);
  if (plain !== HOLE) return plain;
  const reply = parse(bytes, length, SCRATCH);
  if (reply === REPLY_INVALID) return NONE;
  return reply === REPLY_REAL ? load<u64>(SCRATCH) : takeInteger(reply);
}

// `fixedText` calculates on a numeral: the decimal digits from `first` up to `end`, which grows to the left.
let first: usize = 0;
let end: usize = 0;

/** With this shift, a digit times the factor plus a carry stays within 64 bits. */
const LONGEST_SHIFT: i32 = 59;

function multiplyAndAdd(factor: u64, addend: u64): void {
  let carry = addend;
  for (let digit = end - 1; digit >= first || carry !== 0; digit--) {
    if (digit < first) first = digit;
    else carry += u64(load<u8>(digit) - ZERO) * factor;
    store<u8>(digit, ZERO + u32(carry % 10));
    carry /= 10;
  }
}

/** Divides by a power of two, rounding down. */
function shiftRight(bits: u64): void {
  let rest: u64 = 0;
  for (let digit = first; digit < end; digit++) {
    rest = rest * 10 + u64(load<u8>(digit) - ZERO);
    store<u8>(digit, ZERO + u32(rest >> bits));
    rest &= (u64(1) << bits) - 1;
  }
  while (first < end && load<u8>(first) === ZERO) first++;
}

/** A real is exactly m × 2^e. So this is m × 10^decimals × 2^e, rounded half up, with a dot put in. */
export function fixedText(failure: i32, real: f64, decimals: i64): u64 {
  if (!(abs(real) <= f64.MAX_VALUE)) fail(failure, 0, 0);
  const bits = reinterpret<u64>(abs(real));
  const biased = i32(bits >> 52);
  let exponent = max(biased, 1) - 1075;
  const decimalPlaces = u32(decimals);
  // The digits of m, a third of a digit for each doubling, the decimals, a sign and a dot.
  const room = 20 + u32(max(exponent, 0)) / 3 + decimalPlaces;
  const buffer = stringNew(room, room);
  memory.fill(bytesOf(buffer), u8(ZERO), room);
  end = bytesOf(buffer) + room - decimalPlaces;
  first = end;
  multiplyAndAdd(1, (bits & ((u64(1) << 52) - 1)) | (u64(biased > 0) << 52));
  end += decimalPlaces;

  for (; exponent > 0; exponent -= min(exponent, LONGEST_SHIFT))
    multiplyAndAdd(u64(1) << min(exponent, LONGEST_SHIFT), 0);
  if (exponent < 0) {
    // The last halving waits until 1 has been added, which rounds.
    for (let left = -exponent - 1; left > 0; left -= LONGEST_SHIFT) shiftRight(min(left, LONGEST_SHIFT));
    multiplyAndAdd(1, 1);
    shiftRight(1);
  }

  // The room to the left holds zeros, which pad a short numeral.
  first = min(first, end - decimalPlaces - 1);
  if (decimalPlaces > 0) {
    memory.copy(first - 1, first, end - decimalPlaces - first);
    store<u8>(end - decimalPlaces - 1, DOT);
    first--;
  }
  if (real < 0) store<u8>(--first, MINUS);
  pushRoot(tagged(TAG_STRING, buffer));
  const text = stringOfBytes(first, end - first);
  popRoots(1);
  return text;
}
