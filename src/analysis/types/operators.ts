// What an operator does to types. The back end asks the same questions, so the two cannot disagree.

import { INT, type Kinds, NUMBER, REAL } from "../../ir/kinds.js";
import type { Conventions, Step } from "../../ir/nodes.js";
import type { Arithmetic } from "../../ir/operations.js";
import { anyInteger, BIG, INTEGER, ints, NEVER, ofKinds, type Type, withBig } from "./lattice.js";
import { INT32, INT64, intersection, isEmpty, type Range, resultRange, within } from "./ranges.js";

const NUMERIC = NUMBER | BIG;

/** The pairs of operands that an operation can meet. */
export interface OperandPairs {
  readonly integers: boolean;
  /** Whether a real can meet any number. */
  readonly reals: boolean;
  /** The kinds other than numbers that both sides can have at once, such as STRING for `"a" + "b"`. */
  readonly others: Kinds;
  /** The kinds of each side that are part of some accepted pair. */
  readonly left: Kinds;
  readonly right: Kinds;
  /** Whether it can also meet a pair that it refuses. */
  readonly mayFail: boolean;
}

export function operandPairs({ accepts }: Pick<Step, "accepts">, left: Type, right: Type): OperandPairs {
  const a = left.kinds & withBig(accepts);
  const b = right.kinds & withBig(accepts);
  const numbers = a & NUMERIC && b & NUMERIC ? NUMERIC : 0;
  const others = a & b & ~NUMERIC;
  const all = left.kinds | right.kinds;
  const oneFamily = (all & ~NUMERIC) === 0 || (all & (all - 1)) === 0;
  return {
    integers: (a & INTEGER) !== 0 && (b & INTEGER) !== 0,
    reals: numbers !== 0 && ((a | b) & REAL) !== 0,
    others,
    left: a & (numbers | others),
    right: b & (numbers | others),
    mayFail: !oneFamily || a !== left.kinds || b !== right.kinds,
  };
}

export interface IntegerResult {
  readonly type: Type;
  readonly mayOverflow: boolean;
}

/** The type of a result whose mathematical range is `exact`, once overflows have wrapped, failed or become big. */
export function fitIntegers(exact: Range, conventions: Conventions): IntegerResult {
  if (isEmpty(exact)) return { type: NEVER, mayOverflow: false };
  if (within(exact, conventions.integers === "wrapping" ? INT32 : INT64))
    return { type: ints(exact), mayOverflow: false };
  if (conventions.integers === "wrapping") return { type: ints(INT32), mayOverflow: true };
  return {
    type: ofKinds(conventions.integers === "unbounded" ? INTEGER : INT, intersection(exact, INT64)),
    mayOverflow: true,
  };
}

export function integerResult(operator: Arithmetic, left: Type, right: Type, conventions: Conventions): IntegerResult {
  if ((left.kinds | right.kinds) & BIG) return { type: anyInteger(conventions), mayOverflow: true };
  return fitIntegers(resultRange(operator, left.range, right.range), conventions);
}

export function absoluteRange({ min, max }: Range): Range {
  if (min >= 0n) return { min, max };
  return { min: max < 0n ? -max : 0n, max: -min > max ? -min : max };
}
