// Bounds on the integers of a loop, as formulas in values that do not change while it runs.
//
//   for j in 1..n loop
//       if j > w then best[j - w] …      the key `j - w` is from `max(1, w + 1) - w` to `n - w`
//   end
//
// It is interval arithmetic over the loop's induction variables and its "orderings": the facts such as `j > w` that its
// tests have shown. passes/version-loops.ts works the formulas out before the loop, and compares them with the lengths
// of arrays.

import { INT32, includes } from "../../analysis/types/ranges.js";
import type { Arithmetic } from "../../ir/operations.js";
import { isIntegerArithmetic } from "../integers.js";
import type { Instruction, InstructionOf, Value } from "../nodes.js";
import { constant, integerOf, isSame } from "../values.js";
import type { Induction, InductionVariable } from "./induction.js";
import { type Affine, type Direction, type Ordering, opposite, UP } from "./orderings.js";

export type Formula =
  | { readonly kind: "invariant"; readonly value: Value }
  | { readonly kind: "arithmetic"; readonly operator: Arithmetic; readonly left: Formula; readonly right: Formula }
  /** The lesser of two upper bounds, or the greater of two lower ones. */
  | { readonly kind: "tighter"; readonly side: Direction; readonly left: Formula; readonly right: Formula }
  /** A bound that only holds if a condition does, which must be tested too. */
  | { readonly kind: "provided"; readonly condition: Condition; readonly bound: Formula };

export type Condition =
  | { readonly kind: "atMost"; readonly left: Formula; readonly right: Formula }
  | { readonly kind: "fitsIn32Bits"; readonly formula: Formula }
  /**
   * In a loop over an array, the keys are just 1 to n. No list of them was made, so `keyAt` gives the position itself.
   */
  | { readonly kind: "hasNoKeyList"; readonly keys: Value };

/** How far one bound may rest on others, as that of `i` does on that of `j` after `i < j`. */
const DEEPEST = 6;

function invariant(value: Value): Formula {
  return { kind: "invariant", value };
}

function plus(left: Formula, offset: bigint): Formula {
  return offset === 0n ? left : { kind: "arithmetic", operator: "add", left, right: invariant(constant(offset)) };
}

function provided(bound: Formula, ...conditions: Condition[]): Formula {
  return conditions.reduce<Formula>((inner, condition) => ({ kind: "provided", condition, bound: inner }), bound);
}

function atLeast(value: Value, least: bigint): Condition {
  return { kind: "atMost", left: invariant(constant(least)), right: invariant(value) };
}

/** Finds bounds at one place in a loop. */
export class BoundFinder {
  /** The tests that the bounds found so far rest on. */
  readonly usedTests = new Set<Instruction>();

  constructor(
    private readonly induction: Induction,
    private readonly orderings: readonly Ordering[],
    private readonly isInvariant: (value: Value) => boolean,
  ) {}

  /** The value's upper bound if `side` is UP, else its lower one. */
  boundOf(value: Value, side: Direction, depth = 0): Formula | undefined {
    if (this.isInvariant(value)) return invariant(value);
    if (depth > DEEPEST) return undefined;
    const tested = this.orderings.filter(({ subject, bounds }) => subject.id === value.id && bounds === side);
    const candidates = tested.map(({ limit, test }) => this.ofLimit(limit, test, side, depth));
    const variable = this.induction.variables.get(value.id);
    if (variable === undefined) candidates.push(this.ofResult(value, side, depth));
    else if (side !== variable.direction) candidates.push(this.ofStart(variable, value));
    else if (!variable.limits.some(({ test }) => tested.some((ordering) => ordering.test === test)))
      candidates.push(this.ofEnd(variable, value));
    const [left, ...others] = candidates.filter((candidate) => candidate !== undefined);
    return left && others.reduce<Formula>((sofar, right) => ({ kind: "tighter", side, left: sofar, right }), left);
  }

  /** The bound that follows from a test against a limit: after `i < j`, the upper bound of `j`, less one. */
  private ofLimit({ base, offset }: Affine, test: Instruction, side: Direction, depth: number): Formula | undefined {
    // The bound of `i` may rest on a limit `j` that varies, but that of `j` only on invariant limits, or `i < j` and
    // `j > i` would recurse for ever. Setting the depth to DEEPEST / 2 records that one limit has been followed.
    const bound = this.isInvariant(base) || depth < DEEPEST / 2 ? this.boundOf(base, side, DEEPEST / 2) : undefined;
    if (bound) this.usedTests.add(test);
    return bound && plus(bound, offset);
  }

  /**
   * The bound on the side that a variable moves away from, such as the lower bound of one that counts up. `use` is the
   * variable as an operand at this place, where earlier tests may have narrowed its range. The variable only keeps its
   * direction if its `strides`, the amounts of unknown sign in its step, are not negative, so that is tested.
   */
  ofStart(variable: InductionVariable, use = variable.variable): Formula | undefined {
    const { first, direction, range, strides, mayWrap } = variable;
    const end = mayWrap ? this.ofEnd(variable) : undefined;
    if (!strides.every(this.isInvariant) || (mayWrap && end === undefined)) return undefined;
    // After `if i /= 1`, the range of a variable that starts at 1 says more than its first value.
    const nearest = direction === UP ? use.type.range.min : use.type.range.max;
    const start = integerOf(first);
    const bound = invariant(start !== undefined && (nearest - start) * direction > 0n ? constant(nearest) : first);
    const doesNotWrap: Condition[] = end
      ? [{ kind: "fitsIn32Bits", formula: plus(end, direction === UP ? range.max : range.min) }]
      : [];
    return provided(bound, ...strides.map((stride) => atLeast(stride, 0n)), ...doesNotWrap);
  }

  /**
   * The bound on the side that a variable moves towards. It is a limit's `furthest`: the last value with which the
   * variable can begin a turn. Without a `use`, the bound holds at the start of every turn.
   */
  ofEnd({ first, direction, limits, strides }: InductionVariable, use?: Value): Formula | undefined {
    const limit = limits.find(({ furthest }) => this.isInvariant(furthest.base) && includes(INT32, furthest.offset));
    if (limit === undefined || (limit.isEquality && strides.length > 0)) return undefined;
    // The limit counts on the longest step, and that of `i + 10 - s` is 10 only if `s` is never negative.
    if (!strides.every(this.isInvariant)) return undefined;
    const end = plus(invariant(limit.furthest.base), limit.furthest.offset);
    const [left, right] = direction === UP ? [invariant(first), end] : [end, invariant(first)];
    this.usedTests.add(limit.test);
    // In the body of `while i /= n`, the variable is one short of its furthest.
    const isShort = this.orderings.some(
      ({ subject, bounds, limit: { base, offset } }) =>
        subject.id === use?.id &&
        bounds === undefined &&
        isSame(base, limit.furthest.base) &&
        offset === limit.furthest.offset,
    );
    const bound = plus(invariant(limit.furthest.base), limit.furthest.offset - (isShort ? direction : 0n));
    return provided(bound, { kind: "atMost", left, right }, ...strides.map((stride) => atLeast(stride, 0n)));
  }

  private ofResult({ source }: Value, side: Direction, depth: number): Formula | undefined {
    if (isIntegerArithmetic(source)) return this.ofArithmetic(source, side, depth + 1);
    if (source?.kind === "keyAt") {
      const [keys, position] = source.operands;
      const bound = this.isInvariant(keys) ? this.boundOf(position, side, depth + 1) : undefined;
      return bound && provided(bound, { kind: "hasNoKeyList", keys });
    }
    if (source?.kind !== "wrapTo32") return undefined;
    const [near, far] = [side, opposite(side)].map((each) => this.boundOf(source.operands[0], each, depth + 1));
    return (
      near && far && provided(near, { kind: "fitsIn32Bits", formula: near }, { kind: "fitsIn32Bits", formula: far })
    );
  }

  /**
   * The bound of `a operator b`, if one operand is invariant. It gives up if both vary: in `i + j`, the two may never
   * be at their extremes together, so the sum of their bounds could be too wide to be of use.
   */
  private ofArithmetic(
    { operation: { operator }, operands: [a, b] }: InstructionOf<"integer" | "checkedInteger">,
    side: Direction,
    depth: number,
  ): Formula | undefined {
    const [changing, fixed] = this.isInvariant(b) ? [a, b] : [b, a];
    const isFixedFirst = isSame(fixed, a);
    if (!this.isInvariant(fixed)) return undefined;
    if (operator === "modulo") {
      const bound = side === UP ? plus(invariant(fixed), -1n) : invariant(constant(0n));
      return isFixedFirst ? undefined : provided(bound, atLeast(fixed, 1n));
    }
    const isReversed = operator === "subtract" && isFixedFirst;
    const bound = this.boundOf(changing, isReversed ? opposite(side) : side, depth);
    if (bound === undefined) return undefined;
    const [left, right] = isFixedFirst ? [invariant(fixed), bound] : [bound, invariant(fixed)];
    const result: Formula = { kind: "arithmetic", operator, left, right };
    if (operator === "add" || operator === "subtract") return result;
    if (operator === "multiply") return provided(result, atLeast(fixed, 0n));
    return isFixedFirst ? undefined : provided(result, atLeast(fixed, 1n));
  }
}

/** The ids of the loop's varying values from which an integer is computed, such as `j` for `2 * j + w`. */
export function varyingInputsOf(value: Value, isInvariant: (value: Value) => boolean, depth = 0): number[] {
  if (isInvariant(value)) return [];
  const { source } = value;
  const isDerived = isIntegerArithmetic(source) || source?.kind === "wrapTo32" || source?.kind === "keyAt";
  if (!isDerived || depth > DEEPEST) return [value.id];
  return source.operands.flatMap((operand) => varyingInputsOf(operand, isInvariant, depth + 1));
}
