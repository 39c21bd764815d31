// Finds the loops that fill a new array, by a store or an append in every turn. ../reserve.ts gives such an array room.
//
// If the loop cannot notice the difference, the array is also "presized": it gets its final length before the first
// turn.

import { INT32, includes } from "../../../analysis/types/ranges.js";
import { type Counter, countersOf, findInduction } from "../../analyses/induction.js";
import { type Affine, affineOf } from "../../analyses/orderings.js";
import { isIntegerArithmetic } from "../../integers.js";
import type { Instruction, InstructionOf, MirFunction, Region, Value } from "../../nodes.js";
import { integerOf, literalLength, originOf } from "../../values.js";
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

/** An instruction that may add an element to an array. */
type Insertion = InstructionOf<"storeElement" | "append">;

/** By id, the arrays that nothing else can point to yet, each with its length and the region that made it. */
type Unshared = Map<number, { readonly region: Region; readonly length: bigint }>;

/** A store or an append that a loop makes in every turn, to an array that comes from a literal. */
export interface Filling {
  readonly insertion: Insertion;
  /** The array, as the value that it is before the loop. */
  readonly array: Value;
  readonly counter: Counter;
  /** The least and the greatest value that the counter has at the insertion. */
  readonly span: readonly [Affine, Affine];
  /** Set just if the array can be presized. Each turn's key is then the counter plus this. */
  readonly keyOffset: bigint | undefined;
  /** Set if the keys do not follow the counter. They may be 1 to the number of turns in some other order, or far apart. */
  readonly isScattered: boolean;
  /** Set if the insertion comes after the counter's test, so that the loop may end without making it. */
  readonly isAfterTest: boolean;
}

/**
 * Whether presizing the array would be invisible to the loop. It is if the loop only uses the array to make this
 * insertion, to pass it to the next turn, and to read elements that it `hasSet`, as in `sums[i + 1] := sums[i] + x`.
 */
function isSafeToPresize(loop: Loop, insertion: Insertion, array: Value, hasSet: (key: Value) => boolean): boolean {
  const names = new Set([array, insertion.operands[0], ...insertion.results].map(({ id }) => id));
  const isNamed = (value: Value): boolean => names.has(originOf(value).id);
  const inside = new Set<Instruction>();
  return !someInstruction(regionOf(loop), (user) => {
    // A `recheck` is one of the compiler's own assertions, not a use by the program.
    if (leaves(user, inside.add(user)) || user.kind === "recheck") return false;
    if (user.kind === "arrayHeader" && isNamed(user.operands[0])) for (const { id } of user.results) names.add(id);
    if (user === insertion) return user.operands.slice(1, 3).some(isNamed);
    if (user.kind === "arrayHeader") return false;
    if (user.kind === "loadElement" && hasSet(user.operands[1])) return false;
    const isCarried = insertion.kind === "append" && (user === loop || targetOf(user) === loop);
    return user.operands.filter(isNamed).length > (isCarried ? 1 : 0);
  });
}

/** The array that an instruction adds to, as it is before the loop, if that comes from a literal. */
function arrayGrownBy(loop: Loop, insertion: Insertion): Value | undefined {
  const [array] = insertion.operands;
  if (insertion.kind === "storeElement")
    return insertion.operation.mayAdd && literalLength(array) !== undefined ? array : undefined;
  const position = loop.parameters.findIndex(({ id }) => id === array.id);
  const isHandedOn = bodyOf(loop).instructions.at(-1)?.operands[position]?.id === insertion.results[0].id;
  const start = isHandedOn && insertion.operands[2].constant === true ? loop.operands[position] : undefined;
  return start && literalLength(start) !== undefined ? start : undefined;
}

function constantOf({ base, offset }: Affine): bigint | undefined {
  const value = integerOf(base);
  return value === undefined ? undefined : value + offset;
}

/**
 * The key minus the counter, if the loop adds exactly the keys from `length + 1` on, in rising or falling order. For an
 * empty array and `for i in 0..n loop a[i + 1] := …`, it is 1.
 */
function keyOffsetOf(
  insertion: Insertion,
  { variable, step }: Counter,
  least: Affine,
  length: bigint,
): bigint | undefined {
  const lowest = constantOf(least);
  if (lowest === undefined || !includes(INT32, lowest)) return undefined;
  const wanted = length + 1n - lowest;
  if (insertion.kind === "append") return step === 1n ? wanted : undefined;
  const { base, offset } = affineOf(insertion.operands[1]);
  return base.id === variable.id && offset === wanted && (step === 1n || step === -1n) ? offset : undefined;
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

function fillingsIn(loop: Loop, unshared: Unshared): Filling[] {
  const { instructions } = bodyOf(loop);
  const insertions = instructions.flatMap((insertion) => {
    const array =
      insertion.kind === "storeElement" || insertion.kind === "append" ? arrayGrownBy(loop, insertion) : undefined;
    return array ? { insertion: insertion as Insertion, array } : [];
  });
  // The counter's test must be the only way out, and there must be no way round an insertion to the next turn.
  const isStraight = (): boolean =>
    exitsOf(loop).length === 1 &&
    !someInstruction(regionOf(...instructions.slice(0, -1)), (jump) => targetOf(jump) === loop);
  if (insertions.length === 0 || !isStraight()) return [];
  const varying = idsDefinedIn(loop);
  const induction = findInduction(loop);
  const counter = countersOf(induction).find(
    (each) => instructions.includes(each.test) && leavesAtLimit(loop, each) && !varying.has(each.furthest.base.id),
  );
  if (counter === undefined) return [];
  const { first, furthest, step, test } = counter;

  /** Whether a key moves by one in each turn, as `i`, `n + 1 - i` and `len(a) + 1` may. */
  const isConsecutive = (key: Value, array: Value): boolean => {
    const { base } = affineOf(key);
    const { source } = base;
    if (isIntegerArithmetic(source) && source.operation.operator === "subtract" && !varying.has(source.operands[0].id))
      return isConsecutive(source.operands[1], array);
    const step = induction.variables.get(base.id)?.step;
    const header = source?.kind === "widen" ? source.operands[0].source : undefined;
    const isOwnLength = header?.kind === "arrayHeader" && header.operands[0].id === array.id;
    return isOwnLength || step === 1n || step === -1n;
  };
  return insertions.flatMap(({ insertion, array }): Filling | [] => {
    // A turn that fails the test never gets to what comes after it.
    const isAfterTest = instructions.indexOf(insertion) > instructions.indexOf(test);
    const lastTurn = isAfterTest ? -step : 0n;
    const [start, end] = [
      { base: first, offset: 0n },
      { ...furthest, offset: furthest.offset + lastTurn },
    ];
    const span = step > 0n ? ([start, end] as const) : ([end, start] as const);
    const length = unshared.get(array.id)?.length;
    const offset = length === undefined ? undefined : keyOffsetOf(insertion, counter, span[0], length);
    const hasSet = (key: Value): boolean => {
      const read = affineOf(key);
      return offset !== undefined && read.base.id === counter.variable.id && (offset - read.offset) * step > 0n;
    };
    const isWhole =
      offset !== undefined && includes(INT32, end.offset) && isSafeToPresize(loop, insertion, array, hasSet);
    const keyOffset = isWhole ? offset : undefined;
    const isScattered = insertion.kind === "storeElement" && !isConsecutive(insertion.operands[1], array);
    const isOneKey = isScattered && !varying.has(insertion.operands[1].id);
    return isOneKey || varying.has(array.id)
      ? []
      : { insertion, array, counter, span, keyOffset, isScattered, isAfterTest };
  });
}

/** Brings `unshared` up to date for an instruction of a region, other than for what is inside that instruction. */
function track(instruction: Instruction, region: Region, unshared: Unshared): void {
  const { kind, operands, results } = instruction;
  // These make no lasting reference to an array. A `recheck` only repeats a load, as an assertion.
  if (kind === "arrayHeader" || kind === "loadElement" || kind === "box" || kind === "recheck") return;
  // What a jump passes on is only shared where the jump lands.
  if (kind === "break" || kind === "return") return;
  const isStore = kind === "storeElement" || (kind === "runtime" && instruction.operation.name === "arraySet");
  const [array, key] = isStore ? operands.map(originOf) : [];
  const before = array && unshared.get(array.id);
  for (const operand of operands) unshared.delete(originOf(operand).id);
  // A store may add the next element, as `a[1] := 0` does before a loop that goes on from 2.
  const isInItself = operands.slice(1).some((operand) => originOf(operand).id === array?.id);
  if (array && before?.region === region && key?.constant === before.length + 1n && !isInItself)
    unshared.set(array.id, { region, length: before.length + 1n });
  for (const result of results) {
    const length = literalLength(result);
    if (length !== undefined) unshared.set(result.id, { region, length: BigInt(length) });
  }
}

function search(region: Region, unshared: Unshared, found: Map<Instruction, Filling[]>): void {
  for (const instruction of region.instructions) {
    if (isLoop(instruction)) {
      const fillings = fillingsIn(instruction, unshared);
      if (fillings.length > 0) found.set(instruction, fillings);
      forEachInstruction(regionOf(instruction), (user) => {
        for (const operand of user.operands) unshared.delete(originOf(operand).id);
      });
    }
    track(instruction, region, unshared);
    // An array from before a loop may have been shared on an earlier turn.
    for (const inner of instruction.regions) search(inner, isLoop(instruction) ? new Map() : unshared, found);
    if (unshared.size === 0 || instruction.regions.length === 0 || instruction.results.length === 0) continue;
    forEachInstruction(regionOf(instruction), (jump) => {
      if (targetOf(jump) === instruction) for (const operand of jump.operands) unshared.delete(originOf(operand).id);
    });
  }
  // Forget the arrays that this region made. A jump out of it may have skipped some of the stores that were counted in
  // their lengths.
  for (const [id, made] of unshared) if (made.region === region) unshared.delete(id);
}

/** The fillings of a function, by their loops. */
export function findFillings({ body }: MirFunction): ReadonlyMap<Instruction, readonly Filling[]> {
  const found = new Map<Instruction, Filling[]>();
  search(body, new Map(), found);
  return found;
}
