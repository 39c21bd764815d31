// Finds a loop's induction variables: the parameters that only ever go up, or only down, from turn to turn.
// It reads the MIR, so it makes no difference whether the loop was written as `for`, `while` or `loop … exit`.
//
//   i := n                     `i` starts as `n` and goes down, with the step -2.
//   while i > 0 loop           The loop goes on only while `i` is at least 1, which is its limit.
//       …; i := i - 2
//   end
//
// Loop versioning uses this to bound array keys. The `reserve` pass and the inliner use it to count a loop's turns.

import { hull, type Range, resultRange } from "../../analysis/types/ranges.js";
import { nth, zip } from "../../support/lists.js";
import { getOrAdd } from "../../support/maps.js";
import { isIntegerArithmetic } from "../integers.js";
import type { Instruction, Value } from "../nodes.js";
import { integerOf, isSame } from "../values.js";
import { bodyOf, forEachInstruction, isJump, type Jump, type Loop } from "../walk.js";
import { type Affine, type Direction, DOWN, findOrderings, type Known, type Ordering, UP } from "./orderings.js";

/** How a variable's next value differs from its present one. */
interface Change {
  readonly range: Range;
  /**
   * The amounts of unknown sign that are added or subtracted, such as `s` in `j := j + s`. `range` assumes that none is
   * negative, so code that relies on `range` must test that.
   */
  readonly strides: readonly Value[];
  /** Whether the sum wraps round at 32 bits. If so, `range` is only right while the variable plus its change fits. */
  readonly mayWrap: boolean;
}

export interface InductionVariable extends Change {
  readonly variable: Value;
  readonly first: Value;
  readonly direction: Direction;
  /** Set if every turn adds just this. */
  readonly step: bigint | undefined;
  /** The tests that it must pass for the loop to go on. Nothing says that their limits are the same in each turn. */
  readonly limits: readonly Limit[];
}

export interface Limit {
  /**
   * The furthest value, in its direction, with which the variable can begin any turn but the first. For
   * `while i <= n loop i := i + 2 end`, it is `n + 2`.
   */
  readonly furthest: Affine;
  readonly test: Instruction;
  /** Set for a test such as `i /= n`. That is no limit to a variable that starts beyond it. */
  readonly isEquality: boolean;
}

export interface Induction {
  /** The induction variables, by the ids of their values. */
  readonly variables: ReadonlyMap<number, InductionVariable>;
  /** What the loop's tests have shown at each of its instructions. */
  readonly known: ReadonlyMap<Instruction, Known>;
}

/** How many values are looked at in following one variable. It bounds the depth of the recursion. */
const LONGEST_PATH = 200;

const UNCHANGED: Change = { range: { min: 0n, max: 0n }, strides: [], mayWrap: false };

/** Follows a value back to a loop's parameter, through sums and joins. `incoming` has what each join's result may be. */
function changeFrom(
  variable: Value,
  next: readonly Value[],
  incoming: ReadonlyMap<number, Value[]>,
): Change | undefined {
  const changes = new Map<number, Change | undefined>([[variable.id, UNCHANGED]]);
  const ofEither = (values: readonly Value[]): Change | undefined =>
    values.map(changeOf).reduce(
      (a, b) =>
        a &&
        b && {
          range: hull(a.range, b.range),
          strides: [...new Set([...a.strides, ...b.strides])],
          mayWrap: a.mayWrap || b.mayWrap,
        },
    );
  const plus = (operator: "add" | "subtract", before: Change | undefined, amount: Value): Change | undefined => {
    if (before === undefined) return undefined;
    const { min, max } = amount.type.range;
    const isStride = min < 0n && max > 0n;
    const range = resultRange(operator, before.range, { min: isStride ? 0n : min, max });
    return { ...before, range, strides: isStride ? [...before.strides, amount] : before.strides };
  };
  const follow = ({ id, source }: Value): Change | undefined => {
    const joined = incoming.get(id);
    if (joined) return ofEither(joined);
    if (source?.kind === "wrapTo32") {
      const unwrapped = changeOf(source.operands[0]);
      return unwrapped && { ...unwrapped, mayWrap: true };
    }
    if (!isIntegerArithmetic(source)) return undefined;
    const { operator } = source.operation;
    const [left, right] = source.operands;
    if (operator === "subtract") return plus(operator, changeOf(left), right);
    return operator === "add"
      ? (plus(operator, changeOf(left), right) ?? plus(operator, changeOf(right), left))
      : undefined;
  };
  function changeOf(value: Value): Change | undefined {
    // Values are numbered in order, so one that is older than the variable cannot come from it.
    if (value.id < variable.id || changes.size > LONGEST_PATH) return undefined;
    if (!changes.has(value.id)) changes.set(value.id, undefined).set(value.id, follow(value));
    return changes.get(value.id);
  }
  return ofEither(next);
}

/**
 * An ordering is a fact such as `i < n` that a test has shown. This is the limit, if any, that one which is known at a
 * `continue` puts on the variable's next value.
 */
function limitFrom(
  { subject, bounds, limit, test }: Ordering,
  next: Value,
  variable: Value,
  direction: Direction,
  { min, max }: Range,
): Limit | undefined {
  const longestStep = direction === UP ? max : min;
  const isOnNext = subject.id === next.id;
  if (!isOnNext && subject.id !== variable.id) return undefined;
  if (bounds === direction)
    return { furthest: { ...limit, offset: limit.offset + (isOnNext ? 0n : longestStep) }, test, isEquality: false };
  // A variable that moves by one at most cannot get past a value without being equal to it.
  if (bounds !== undefined || longestStep !== direction) return undefined;
  return { furthest: { ...limit, offset: limit.offset - (isOnNext ? direction : 0n) }, test, isEquality: true };
}

function isSameLimit(a: Limit, b: Limit): boolean {
  return (
    a.test === b.test &&
    a.isEquality === b.isEquality &&
    a.furthest.offset === b.furthest.offset &&
    isSame(a.furthest.base, b.furthest.base)
  );
}

export function findInduction(loop: Loop): Induction {
  const known = findOrderings(loop);
  const backEdges: Jump[] = [];
  const incoming = new Map<number, Value[]>();
  forEachInstruction(bodyOf(loop), (jump) => {
    if (!isJump(jump)) return;
    const { target } = jump.operation;
    if (target === loop) backEdges.push(jump);
    else if (jump.kind === "break")
      for (const [{ id }, value] of zip(target.results, jump.operands)) getOrAdd(incoming, id, () => []).push(value);
  });

  const variables = new Map<number, InductionVariable>();
  for (const [position, variable] of backEdges.length === 0 ? [] : loop.parameters.entries()) {
    const nextAt = ({ operands }: Jump): Value => nth(operands, position);
    const change = variable.holding === "int" ? changeFrom(variable, backEdges.map(nextAt), incoming) : undefined;
    if (change === undefined || (change.range.min < 0n && change.range.max > 0n)) continue;
    const { range } = change;
    const direction = range.min < 0n ? DOWN : UP;
    const limitsAt = (edge: Jump): Limit[] =>
      known.get(edge)?.orderings.flatMap((each) => limitFrom(each, nextAt(edge), variable, direction, range) ?? []) ??
      [];
    const limits = backEdges
      .map(limitsAt)
      .reduce((a, b) => a.filter((one) => b.some((other) => isSameLimit(one, other))));
    const step = range.min === range.max ? range.min : undefined;
    variables.set(variable.id, { ...change, variable, first: nth(loop.operands, position), direction, step, limits });
  }
  return { variables, known };
}

/** An induction variable with a fixed step and a limit, which together tell how many turns the loop has. */
export interface Counter extends Limit {
  readonly variable: Value;
  readonly first: Value;
  readonly step: bigint;
}

export function countersOf({ variables }: Induction): Counter[] {
  return [...variables.values()].flatMap(({ variable, first, step, limits }) =>
    step ? limits.map((limit) => ({ ...limit, variable, first, step })) : [],
  );
}

/** How many turns a loop begins at most, or undefined unless it counts between constants. */
export function turnsOf(loop: Loop): number | undefined {
  if (!loop.operands.some((first) => integerOf(first) !== undefined)) return undefined;
  const counts = countersOf(findInduction(loop)).flatMap(({ first, furthest, step }) => {
    const [from, to] = [integerOf(first), integerOf(furthest.base)];
    return from === undefined || to === undefined ? [] : Math.max(Number((to + furthest.offset - from) / step), 0) + 1;
  });
  return counts.length === 0 ? undefined : Math.min(...counts);
}
