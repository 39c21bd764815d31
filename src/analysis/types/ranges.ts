// Intervals of integers. They prove that an operation cannot overflow, or that a value fits in a box: the 64 bits that
// can hold any value.

import { INLINE_INT_BIAS, TAG_INLINE_INT } from "../../../runtime/heap/layout.js";
import { floorDivide } from "../../../runtime/host/bigints.js";
import { MAX_INT, MIN_INT } from "../../ir/kinds.js";
import type { Arithmetic, Comparison } from "../../ir/operations.js";

/** Both ends are included. It is empty if `min` is above `max`. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export const EMPTY: Range = { min: 1n, max: 0n };
export const INT64: Range = { min: MIN_INT, max: MAX_INT };
export const INT32: Range = { min: -(2n ** 31n), max: 2n ** 31n - 1n };
export const UINT32: Range = { min: 0n, max: 2n ** 32n - 1n };
/** The integers that a box holds without the heap. Adding the bias takes them to the boxes from TAG_INLINE_INT to -1. */
export const INLINE: Range = {
  min: BigInt(TAG_INLINE_INT - INLINE_INT_BIAS) << 32n,
  max: -1n - (BigInt(INLINE_INT_BIAS) << 32n),
};

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export function isEmpty(range: Range): boolean {
  return range.min > range.max;
}

export function within(inner: Range, outer: Range): boolean {
  return isEmpty(inner) || (inner.min >= outer.min && inner.max <= outer.max);
}

export function includes(range: Range, value: bigint): boolean {
  return range.min <= value && value <= range.max;
}

export function hull(a: Range, b: Range): Range {
  if (within(b, a)) return a;
  return isEmpty(a) ? b : { min: least(a.min, b.min), max: greatest(a.max, b.max) };
}

export function intersection(a: Range, b: Range): Range {
  return { min: greatest(a.min, b.min), max: least(a.max, b.max) };
}

// Widening: a bound that keeps moving jumps to the next of these thresholds, so inference ends after a few rounds. Each
// is a bound that lets compiled code leave out some check.
const LOWER_STOPS = [1n, 0n, -1n, INT32.min, INLINE.min];
const UPPER_STOPS = [INT32.max, UINT32.max, INLINE.max];

export function widen(old: Range, grown: Range): Range {
  if (isEmpty(old)) return grown;
  return {
    min: grown.min < old.min ? (LOWER_STOPS.find((stop) => stop <= grown.min) ?? MIN_INT) : old.min,
    max: grown.max > old.max ? (UPPER_STOPS.find((stop) => stop >= grown.max) ?? MAX_INT) : old.max,
  };
}

/** For an operation that is monotonic in each operand, the extremes are at the corners. */
function corners(a: Range, b: Range, apply: (a: bigint, b: bigint) => bigint): Range {
  if (isEmpty(b)) return EMPTY;
  const results = [apply(a.min, b.min), apply(a.min, b.max), apply(a.max, b.min), apply(a.max, b.max)];
  return { min: results.reduce(least), max: results.reduce(greatest) };
}

function quotients(a: Range, b: Range, divide: (a: bigint, b: bigint) => bigint): Range {
  const below = corners(a, { min: b.min, max: least(b.max, -1n) }, divide);
  return hull(below, corners(a, { min: greatest(b.min, 1n), max: b.max }, divide));
}

/** The exact results, which may pass 64 bits. A zero divisor contributes no result. */
export function resultRange(operator: Arithmetic, a: Range, b: Range): Range {
  switch (operator) {
    case "add":
      return { min: a.min + b.min, max: a.max + b.max };
    case "subtract":
      return { min: a.min - b.max, max: a.max - b.min };
    case "multiply":
      return corners(a, b, (x, y) => x * y);
    case "divide":
      return quotients(a, b, floorDivide);
    case "quotient":
      return quotients(a, b, (x, y) => x / y);
    case "modulo": {
      if (b.min === 0n && b.max === 0n) return EMPTY;
      const max = greatest(b.max - 1n, 0n);
      return { min: least(b.min + 1n, 0n), max: a.min >= 0n ? least(max, a.max) : max };
    }
  }
}

/** The results of `a / b * b`: at most `a`, and less than `b` below it. */
export function roundedDownRange(a: Range, b: Range): Range {
  return { min: a.min >= 0n ? 0n : a.min - b.max + 1n, max: a.max };
}

export const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  less: "greater",
  lessOrEqual: "greaterOrEqual",
  greater: "less",
  greaterOrEqual: "lessOrEqual",
  equal: "equal",
  notEqual: "notEqual",
};

/** The part of `a` that can stand in this relation to some member of `b`. */
export function satisfying(comparison: Comparison, a: Range, b: Range): Range {
  switch (comparison) {
    case "less":
      return { min: a.min, max: least(a.max, b.max - 1n) };
    case "lessOrEqual":
      return { min: a.min, max: least(a.max, b.max) };
    case "greater":
      return { min: greatest(a.min, b.min + 1n), max: a.max };
    case "greaterOrEqual":
      return { min: greatest(a.min, b.min), max: a.max };
    case "equal":
      return intersection(a, b);
    case "notEqual":
      if (b.min !== b.max) return a;
      return { min: a.min === b.min ? a.min + 1n : a.min, max: a.max === b.min ? a.max - 1n : a.max };
  }
}
