// Finds the loops that fill a new array, by a store or an append in every turn. ../reserve.ts gives such an array room.

import { INT32, includes } from "../../../analysis/ranges.js";
import { nth } from "../../../support/lists.js";
import { type Counter, countersOf, findInduction } from "../../analyses/induction.js";
import { type Affine, affineOf } from "../../analyses/orderings.js";
import { isIntegerArithmetic } from "../../integers.js";
import type { Instruction, InstructionOf, MirFunction, Region, Value } from "../../nodes.js";
import { integerOf, literalLength } from "../../values.js";
import {
  bodyOf,
  exitsOf,
  forEachInstruction,
  idsDefinedIn,
  isLoop,
  type Loop,
  leaves,
  regionOf,
  someInstruction,
  targetOf,
} from "../../walk.js";

type Addition = InstructionOf<"storeElement" | "append">;

/** A store or an append that a loop makes in every turn, to an array that comes from a literal. */
export interface Filling {
  readonly addition: Addition;
  /** As it is before the loop. */
  readonly array: Value;
  readonly counter: Counter;
  /** The least and the greatest value that the counter has at the addition. */
  readonly span: readonly [Affine, Affine];
  /** Set if the array can have its whole length at once. The key is then the counter plus this. */
  readonly keyOffset: bigint | undefined;
  /** Set if the keys do not follow the counter. They may be 1 to the number of turns in some other order, or far apart. */
  readonly isScattered: boolean;
  /** Set if the addition comes after the counter's test, so that the loop may end without making it. */
  readonly isAfterTest: boolean;
}

/** Whether the loop does nothing with an array but fill it by this addition, and hand it from turn to turn. */
function onlyFills(loop: Loop, addition: Addition, array: Value): boolean {
  const names = new Set([array, addition.operands[0], ...addition.results].map(({ id }) => id));
  const header = addition.kind === "storeElement" ? nth(addition.operands, -1).source : undefined;
  for (const { id } of header?.results ?? []) names.add(id);
  const inside = new Set<Instruction>();
  return !someInstruction(regionOf(loop), (user) => {
    if (leaves(user, inside.add(user)) || user === header || user === addition || user.kind === "recheck") return false;
    const uses = user.operands.filter(({ id }) => names.has(id)).length;
    const isCarried = addition.kind === "append" && (user === loop || targetOf(user) === loop);
    return uses > (isCarried ? 1 : 0);
  });
}

/** The array that an instruction adds to, as it is before the loop, if that comes from a literal. */
function arrayGrownBy(loop: Loop, addition: Addition): Value | undefined {
  const [array] = addition.operands;
  if (addition.kind === "storeElement")
    return addition.operation.mayAdd && literalLength(array) !== undefined ? array : undefined;
  const position = loop.parameters.findIndex(({ id }) => id === array.id);
  const isHandedOn = bodyOf(loop).instructions.at(-1)?.operands[position]?.id === addition.results[0].id;
  const start = isHandedOn && addition.operands[2].constant === true ? loop.operands[position] : undefined;
  return start && literalLength(start) !== undefined ? start : undefined;
}

function constantOf({ base, offset }: Affine): bigint | undefined {
  const value = integerOf(base);
  return value === undefined ? undefined : value + offset;
}

/** What the key less the counter is, if the loop's keys are just 1 to some length, in either order. */
function keyOffsetOf(addition: Addition, { variable, step }: Counter, least: Affine): bigint | undefined {
  const lowest = constantOf(least);
  if (lowest === undefined || !includes(INT32, lowest)) return undefined;
  if (addition.kind === "append") return step === 1n ? 1n - lowest : undefined;
  const { base, offset } = affineOf(addition.operands[1]);
  return base.id === variable.id && lowest + offset === 1n && (step === 1n || step === -1n) ? offset : undefined;
}

/** Whether the counter's test leaves the loop just when the counter is at its limit, and for no other reason. */
function leavesAtLimit(loop: Loop, { test, isEquality }: Counter): boolean {
  const condition = test.operands[0]?.source;
  if (condition?.kind !== "compare") return false;
  const { operator } = condition.operation;
  const [exit] = exitsOf(loop);
  const isOrdering = operator !== "equal" && operator !== "notEqual";
  return (isOrdering || isEquality) && test.regions.some(({ instructions }) => instructions.at(-1) === exit);
}

/** `unseen` has the ids of the empty arrays that nothing has used before the loop. */
function fillingsIn(loop: Loop, unseen: ReadonlySet<number>): Filling[] {
  const { instructions } = bodyOf(loop);
  const additions = instructions.flatMap((addition) => {
    const array =
      addition.kind === "storeElement" || addition.kind === "append" ? arrayGrownBy(loop, addition) : undefined;
    return array ? { addition: addition as Addition, array } : [];
  });
  // The counter's test must be the only way out, and there must be no way round an addition to the next turn.
  const isStraight = (): boolean =>
    exitsOf(loop).length === 1 &&
    !someInstruction(regionOf(...instructions.slice(0, -1)), (jump) => targetOf(jump) === loop);
  if (additions.length === 0 || !isStraight()) return [];
  const varying = idsDefinedIn(loop);
  const induction = findInduction(loop);
  const counter = countersOf(induction).find(
    (each) => instructions.includes(each.test) && leavesAtLimit(loop, each) && !varying.has(each.furthest.base.id),
  );
  if (counter === undefined) return [];
  const { first, furthest, step, test } = counter;

  /** Whether a key moves by one in each turn, as `i`, `n + 1 - i` and `len(a) + 1` may. */
  const isConsecutive = (key: Value): boolean => {
    const { base } = affineOf(key);
    const { source } = base;
    if (isIntegerArithmetic(source) && source.operation.operator === "subtract" && !varying.has(source.operands[0].id))
      return isConsecutive(source.operands[1]);
    const step = induction.variables.get(base.id)?.step;
    return source?.kind === "widen" || step === 1n || step === -1n;
  };
  return additions.flatMap(({ addition, array }): Filling | [] => {
    // A turn that fails the test never gets to what comes after it.
    const isAfterTest = instructions.indexOf(addition) > instructions.indexOf(test);
    const lastTurn = isAfterTest ? -step : 0n;
    const [start, end] = [
      { base: first, offset: 0n },
      { ...furthest, offset: furthest.offset + lastTurn },
    ];
    const span = step > 0n ? ([start, end] as const) : ([end, start] as const);
    const isUnseen = unseen.has(array.id) && onlyFills(loop, addition, array);
    const keyOffset = isUnseen && includes(INT32, end.offset) ? keyOffsetOf(addition, counter, span[0]) : undefined;
    const isScattered = addition.kind === "storeElement" && !isConsecutive(addition.operands[1]);
    const isOneKey = isScattered && !varying.has(addition.operands[1].id);
    return isOneKey || varying.has(array.id)
      ? []
      : { addition, array, counter, span, keyOffset, isScattered, isAfterTest };
  });
}

function search(region: Region, unseen: Set<number>, found: Map<Instruction, Filling[]>): void {
  for (const instruction of region.instructions) {
    const { operands, results, regions } = instruction;
    if (isLoop(instruction)) {
      const fillings = fillingsIn(instruction, unseen);
      if (fillings.length > 0) found.set(instruction, fillings);
      forEachInstruction(regionOf(instruction), (user) => {
        for (const { id } of user.operands) unseen.delete(id);
      });
    }
    for (const { id } of operands) unseen.delete(id);
    // An array from before a loop may have been seen on an earlier turn.
    for (const inner of regions) search(inner, isLoop(instruction) ? new Set() : unseen, found);
    for (const result of results) if (literalLength(result) === 0) unseen.add(result.id);
  }
}

/** By loop. */
export function findFillings({ body }: MirFunction): ReadonlyMap<Instruction, readonly Filling[]> {
  const found = new Map<Instruction, Filling[]>();
  search(body, new Set(), found);
  return found;
}
