// Functions of reals. The host computes them; this refuses the results that do not exist or do not fit.

import { atan2, cos, exp, fail, log, pow, sin } from "./host";

const DOES_NOT_EXIST = 0;
const TOO_LARGE = 1;

function isNumber(real: f64): bool {
  return abs(real) >= 0;
}

function isBounded(real: f64): bool {
  return abs(real) <= f64.MAX_VALUE;
}

/**
 * Gives `result`, but fails if it is NaN though neither operand is, or infinite though both are finite. So a NaN or an
 * infinity among the operands `x` and `y` propagates, as it does in arithmetic.
 */
function checked(failure: i32, result: f64, x: f64, y: f64): f64 {
  if (isBounded(result)) return result;
  if (!isNumber(result)) {
    if (isNumber(x) && isNumber(y)) fail(failure, DOES_NOT_EXIST, 0);
    // The host's NaN may have any bits, and most of those are boxed values.
    return f64.NaN;
  }
  if (isBounded(x) && isBounded(y)) fail(failure, x === 0 ? DOES_NOT_EXIST : TOO_LARGE, 0);
  return result;
}

export function realExp(failure: i32, x: f64): f64 {
  return checked(failure, exp(x), x, 0);
}

export function realLog(failure: i32, x: f64): f64 {
  if (!(x > 0)) fail(failure, DOES_NOT_EXIST, 0);
  return log(x);
}

export function realSin(failure: i32, x: f64): f64 {
  return checked(failure, sin(x), x, 0);
}

export function realCos(failure: i32, x: f64): f64 {
  return checked(failure, cos(x), x, 0);
}

export function realPower(failure: i32, base: f64, exponent: f64): f64 {
  return checked(failure, exponent === 2 ? base * base : pow(base, exponent), base, exponent);
}

export function realAtan2(y: f64, x: f64): f64 {
  const angle = atan2(y, x);
  return isNumber(angle) ? angle : f64.NaN;
}
