// The text of a real, as runtime/host/reals.ts gives it. `shortestDigits` and `roundedDigits` leave their result in
// variables of decimal.ts: `digitCount` digits, which stand for 0.d₁d₂…dₙ × 10^`point`.

import { digitAt, digitCount, nearestReal, point, roundedDigits, shortestDigits } from "./decimal";
import { bytesOfText, field, lengthOf, programField } from "./description";
import {
  EXPONENT_PADDED,
  EXPONENT_POINTED,
  PROGRAM_REALS,
  REALS_DIGITS,
  REALS_EXPONENT,
  REALS_GREATEST_PLAIN,
  REALS_INFINITY,
  REALS_LEAST_PLAIN,
  REALS_NAN,
  SHORTEST_DOUBLE,
  SHORTEST_SINGLE,
} from "./layout";

const ZERO = 0x30;
const MOST_SINGLE_DIGITS: u32 = 9;

/** Where the next character goes. */
let next: usize = 0;

function put(ascii: string): void {
  for (let index = 0; index < ascii.length; index++) store<u8>(next++, ascii.charCodeAt(index));
}

function putText(text: usize): void {
  memory.copy(next, bytesOfText(text), lengthOf(text));
  next += lengthOf(text);
}

/** Positions before the first digit and after the last are zeros. */
function putDigits(from: i32, until: i32): void {
  for (let index = from; index < until; index++) store<u8>(next++, ZERO + digitAt(index));
}

function style(position: u32): i32 {
  return field(programField(PROGRAM_REALS), position);
}

/** `size`, here and in `putMagnitude`, is the real's absolute value. */
function findDigits(size: f64): void {
  const digits = style(REALS_DIGITS);
  if (digits === SHORTEST_DOUBLE) {
    shortestDigits(size);
  } else if (digits !== SHORTEST_SINGLE) {
    roundedDigits(size, digits, true);
  } else {
    for (let count: u32 = 1; count <= MOST_SINGLE_DIGITS; count++) {
      roundedDigits(size, count, false);
      if (f64(f32(nearestReal(point))) === size) break;
    }
  }
}

function putPlain(): void {
  putDigits(min(point - 1, 0), point);
  put(".");
  putDigits(point, max(i32(digitCount), point + 1));
}

function putScientific(power: i32): void {
  // The "pointed" style writes 1.0E7: always a decimal point, a capital E, and no plus sign.
  const isPointed = style(REALS_EXPONENT) === EXPONENT_POINTED;
  putDigits(0, 1);
  if (isPointed || digitCount > 1) {
    put(".");
    putDigits(1, max(i32(digitCount), 2));
  }
  put(isPointed ? "E" : "e");
  if (power < 0) put("-");
  else if (!isPointed) put("+");
  const size = abs(power);
  if (size >= 100) store<u8>(next++, ZERO + size / 100);
  if (size >= 10 || style(REALS_EXPONENT) === EXPONENT_PADDED) store<u8>(next++, ZERO + ((size / 10) % 10));
  store<u8>(next++, ZERO + (size % 10));
}

function putMagnitude(size: f64): void {
  if (size === 0) {
    put("0.0");
  } else if (size === f64.POSITIVE_INFINITY) {
    putText(style(REALS_INFINITY));
  } else {
    findDigits(size);
    const power = point - 1;
    if (power >= style(REALS_LEAST_PLAIN) && power <= style(REALS_GREATEST_PLAIN)) putPlain();
    else putScientific(power);
  }
}

export function formatReal(value: f64, address: usize): u32 {
  next = address;
  if (Number.isNaN(value)) {
    putText(style(REALS_NAN));
  } else {
    if (reinterpret<i64>(value) < 0) put("-");
    putMagnitude(abs(value));
  }
  return u32(next - address);
}
