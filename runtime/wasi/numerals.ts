// The numbers that a program can read, as runtime/host/numerals.ts takes them, and the blanks around them.

import { areUnbounded } from "../heap/big/objects";
import { decode } from "../heap/characters";
import {
  REPLY_INVALID,
  REPLY_NUMBER,
  REPLY_NUMERAL,
  REPLY_REAL,
  WORD_NO_NUMBER,
  WORD_REAL,
  WORD_TOO_LARGE,
} from "../protocol";
import { appendDigit, clearDigits, digitCount, MOST_DIGITS, nearestReal } from "./decimal";
import { isBlank, nextCharacter } from "./unicode";

const PLUS = 0x2b;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;
/**
 * A magnitude is clamped to this before each further digit. Ten times this is too large for an i64 but fits a u64, so a
 * long numeral is seen to be too large and never wraps round.
 */
const MAGNITUDE_CAP: u64 = u64(1) << 60;
const GREATEST_EXPONENT: u64 = u64(1) << 40;

// The text that is left to scan.
let next: usize = 0;
let end: usize = 0;

function peek(): u32 {
  return next < end ? load<u8>(next) : 0;
}

function seesDigit(): bool {
  return peek() - ZERO <= 9;
}

/** Takes a sign, if one is next, and gives whether it was a minus. */
function scanSign(): bool {
  const sign = peek();
  if (sign === PLUS || sign === MINUS) next++;
  return sign === MINUS;
}

function withDigit(magnitude: u64): u64 {
  return min(magnitude, MAGNITUDE_CAP) * 10 + (peek() - ZERO);
}

/** Takes the next digit of a real. Gives false for a leading zero. */
function keepDigit(): bool {
  const digit = peek() - ZERO;
  if (digit === 0 && digitCount === 0) return false;
  if (digitCount < MOST_DIGITS || (digitCount === MOST_DIGITS && digit !== 0)) appendDigit(digit);
  return true;
}

/**
 * Parses the text as a number. Unless a real is wanted, an integer gives a negative code: REPLY_NUMBER with an i64 at
 * `result`, or, if it is too large for that and integers are unbounded, REPLY_NUMERAL with `from` and `until` there.
 * All else gives a WORD_ code, and any number is stored as an f64.
 */
export function scanNumeral(from: usize, until: usize, result: usize, wantsReal: bool): i32 {
  next = from;
  end = until;
  clearDigits();
  const isNegative = scanSign();
  let hasDigits = seesDigit();
  let magnitude: u64 = 0;
  let point: i64 = 0;
  for (; seesDigit(); next++) {
    magnitude = withDigit(magnitude);
    if (keepDigit()) point++;
  }
  const isWhole = hasDigits && next === end;
  if (isWhole && !wantsReal) {
    if (magnitude <= u64(i64.MAX_VALUE) + u64(isNegative)) {
      store<i64>(result, isNegative ? -magnitude : magnitude);
      return REPLY_NUMBER;
    }
    if (areUnbounded) {
      store<u32>(result, from);
      store<u32>(result, until, 4);
      return REPLY_NUMERAL;
    }
  }
  if (peek() === DOT) {
    for (next++; seesDigit(); next++) {
      hasDigits = true;
      if (!keepDigit()) point--;
    }
  }
  if ((peek() | LOWER_CASE) === LOWER_E) {
    next++;
    const isExponentNegative = scanSign();
    if (!seesDigit()) return WORD_NO_NUMBER;
    let exponent: u64 = 0;
    for (; seesDigit(); next++) exponent = min(withDigit(exponent), GREATEST_EXPONENT);
    point += isExponentNegative ? -i64(exponent) : i64(exponent);
  }
  if (!hasDigits || next < end) return WORD_NO_NUMBER;
  const real = nearestReal(point);
  store<f64>(result, isNegative ? -real : real);
  return isWhole ? WORD_TOO_LARGE : WORD_REAL;
}

/** Where the characters from `from` on stop being blanks, or stop being anything else. */
export function skipWhile(blank: bool, from: usize, until: usize): usize {
  let at = from;
  while (at < until && isBlank(decode(at)) === blank) at = nextCharacter(at);
  return at;
}

export function parse(address: usize, length: u32, result: usize): i32 {
  const until = address + length;
  const wordStart = skipWhile(true, address, until);
  const wordEnd = skipWhile(false, wordStart, until);
  if (skipWhile(true, wordEnd, until) < until) return REPLY_INVALID;
  const kind = scanNumeral(wordStart, wordEnd, result, false);
  return kind < 0 ? kind : kind === WORD_NO_NUMBER ? REPLY_INVALID : REPLY_REAL;
}
