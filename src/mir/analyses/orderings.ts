// What a loop's tests have shown about its integers, at each instruction of the loop.
//
//   while i <= n loop
//       if i > 1 then a[i - 1] := 0 end      here `i <= n` and `i > 1` are both known
//   end
//
// A value never changes within a turn, so an ordering holds wherever its test dominates.

import { INT32, MIRRORED, within } from "../../analysis/types/ranges.js";
import { COMPARISONS, type Comparison } from "../../ir/operations.js";
import { getOrAdd } from "../../support/maps.js";
import { isIntegerArithmetic } from "../integers.js";
import type { Instruction, InstructionOf, Region, Value } from "../nodes.js";
import { integerOf } from "../values.js";
import { bodyOf, type Loop, targetOf } from "../walk.js";

/** A value plus a constant. */
export interface Affine {
  readonly base: Value;
  readonly offset: bigint;
}

/** Takes the constants out of a sum: `i + 1 - 3` is `i` with the offset -2. */
export function affineOf(value: Value): Affine {
  const { source } = value;
  if (isIntegerArithmetic(source)) {
    const { operator } = source.operation;
    const [left, right] = source.operands;
    const isCommuted = operator === "add" && integerOf(left) !== undefined;
    const amount = integerOf(isCommuted ? left : right);
    if (amount !== undefined && (operator === "add" || operator === "subtract")) {
      const { base, offset } = affineOf(isCommuted ? right : left);
      return { base, offset: operator === "add" ? offset + amount : offset - amount };
    }
  }
  return { base: value, offset: 0n };
}

/** Which way a value moves, or which of its two bounds is meant. It is a sign, so that one formula serves both. */
export type Direction = 1n | -1n;
export const UP: Direction = 1n;
export const DOWN: Direction = -1n;

export function opposite(direction: Direction): Direction {
  return direction === UP ? DOWN : UP;
}

/** The subject is at most `limit` if `bounds` is UP, at least `limit` if it is DOWN, and otherwise differs from it. */
export interface Ordering {
  readonly subject: Value;
  readonly bounds: Direction | undefined;
  readonly limit: Affine;
  /** The `if` or `failIf` that showed it. */
  readonly test: Instruction;
}

/** What is known at one instruction. The newest ordering comes first. */
export interface Known {
  readonly orderings: readonly Ordering[];
  /** Set if getting here also took a condition that may compare integers in a way that could not be read. */
  readonly isIncomplete: boolean;
}

/** The oldest orderings are forgotten, so that a long loop costs no more for each instruction than a short one. */
const MOST_ORDERINGS = 32;

/** The bounds that each comparison puts on its left operand, each with the offset from its right one. */
const BOUNDS: Readonly<Record<Comparison, readonly (readonly [Direction | undefined, bigint])[]>> = {
  less: [[UP, -1n]],
  lessOrEqual: [[UP, 0n]],
  greater: [[DOWN, 1n]],
  greaterOrEqual: [[DOWN, 0n]],
  equal: [
    [UP, 0n],
    [DOWN, 0n],
  ],
  notEqual: [[undefined, 0n]],
};

function orderingsOf(left: Value, operator: Comparison, right: Value, test: Instruction): Ordering[] {
  const { base: subject, offset } = affineOf(left);
  if (integerOf(subject) !== undefined) return [];
  return BOUNDS[operator].map(([bounds, gap]) => ({
    subject,
    bounds,
    limit: { base: right, offset: gap - offset },
    test,
  }));
}

/** The two sides of a comparison. Some front ends end a counted loop by `n - i /= 0`, which is taken as `n /= i`. */
function comparedBy({ operation: { operator }, operands }: InstructionOf<"compare">): readonly [Value, Value] {
  const [{ source }, other] = operands;
  const isWrapped = source?.kind === "wrapTo32";
  const difference = isWrapped ? source.operands[0].source : source;
  const isZeroTest = other.constant === 0n && (operator === "equal" || operator === "notEqual");
  if (!isZeroTest || !isIntegerArithmetic(difference) || difference.operation.operator !== "subtract") return operands;
  return !isWrapped || difference.operands.every(({ type }) => within(type.range, INT32))
    ? difference.operands
    : operands;
}

/** What is known once a test's condition has had this outcome. */
function assuming(known: Known, condition: Value, outcome: boolean, test: Instruction): Known {
  const { source } = condition;
  if (source?.kind === "not") return assuming(known, source.operands[0], !outcome, test);
  if (source?.kind === "logic" && source.operation.operator === (outcome ? "and" : "or"))
    return source.operands.reduce((sofar, operand) => assuming(sofar, operand, outcome, test), known);
  if (source === undefined || source.kind === "logic") return { ...known, isIncomplete: true };
  if (source.kind !== "compare" || source.operands[0].holding !== "int") return known;
  const [left, right] = comparedBy(source);
  const holds = outcome ? source.operation.operator : COMPARISONS[source.operation.operator];
  const shown = [...orderingsOf(left, holds, right, test), ...orderingsOf(right, MIRRORED[holds], left, test)];
  return { ...known, orderings: [...shown, ...known.orderings].slice(0, MOST_ORDERINGS) };
}

function onBothPaths(a: Known, b: Known): Known {
  const orderings = a.orderings.filter((ordering) => b.orderings.includes(ordering));
  return { orderings, isIncomplete: a.isIncomplete && b.isIncomplete };
}

/** What is known just before each instruction of a loop, from the tests of the same turn. */
export function findOrderings(loop: Loop): ReadonlyMap<Instruction, Known> {
  const before = new Map<Instruction, Known>();
  const arrivals = new Map<Instruction, Known[]>();
  const walk = ({ instructions }: Region, atStart: Known): void => {
    let known = atStart;
    for (const instruction of instructions) {
      before.set(instruction, known);
      const target = targetOf(instruction);
      if (target) getOrAdd(arrivals, target, () => []).push(known);
      if (instruction.kind === "failIf") known = assuming(known, instruction.operands[0], false, instruction);
      for (const [index, region] of instruction.regions.entries())
        walk(
          region,
          instruction.kind === "if" ? assuming(known, instruction.operands[0], index === 0, instruction) : known,
        );
      known = arrivals.get(instruction)?.reduce(onBothPaths) ?? known;
    }
  };
  walk(bodyOf(loop), { orderings: [], isIncomplete: false });
  return before;
}
