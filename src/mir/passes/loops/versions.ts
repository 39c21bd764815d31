// Loop versioning makes a second, "fast" version of a loop, which runs if some tests before it pass. This file chooses
// what that will rely on: the invariant instructions to run before it, and the accesses whose keys can be bounded.
// ../version-loops.ts builds the tests and the two versions from such a plan.

import { ints, meet, NONE_TYPE, restrict, type Type } from "../../../analysis/types/lattice.js";
import { INLINE, INT32, within } from "../../../analysis/types/ranges.js";
import { MAX_INT, NONE } from "../../../ir/kinds.js";
import { divides } from "../../../ir/operations.js";
import { nth } from "../../../support/lists.js";
import { BoundFinder, type Formula, varyingInputsOf } from "../../analyses/bounds.js";
import type { Analyses } from "../../analyses/index.js";
import { findInduction, type Induction, turnsOf } from "../../analyses/induction.js";
import { DOWN, type Ordering, UP } from "../../analyses/orderings.js";
import type { WriteSummaries } from "../../analyses/writes.js";
import { readsOf } from "../../effects.js";
import { overlap } from "../../memory.js";
import type { Instruction, InstructionOf, MirFunction, Region, Value } from "../../nodes.js";
import { declare, isConstant, literalLength } from "../../values.js";
import {
  bodyOf,
  forEachInstruction,
  idsDefinedIn,
  isCall,
  isLoop,
  type Loop,
  sizeOf,
  someInstruction,
} from "../../walk.js";
import { isMovable, makesCalls } from "../hoist.js";

const LARGEST_LOOP = 160;
const FEWEST_TURNS = 4;
/** A second version must save a test or a load for every so many of its instructions. */
const SIZE_PER_SAVING = 5;
/** The instructions that any loop has, which are not counted for that. */
const SIZE_OF_COUNTING = 6;

export const INT32_TYPE = ints(INT32);
const POSITIVE = ints({ min: 1n, max: MAX_INT });

export type Access = InstructionOf<"loadElement" | "storeElement">;

export interface KeyBounds {
  readonly lowest: Formula;
  readonly highest: Formula;
}

export interface Plan {
  readonly induction: Induction;
  /** The instructions to run before the loop, in order. */
  readonly invariants: readonly Instruction[];
  readonly accesses: ReadonlyMap<Access, KeyBounds>;
  /** Whether a value is the same in every turn of the fast version. */
  readonly isInvariant: (value: Value) => boolean;
}

/** The types that an instruction's operands must be tested for, so that it is safe and cannot fail. */
export function demandsOf({ operation, operands }: Instruction): Type[] | undefined {
  const types = operands.map(({ type }) => type);
  const [first = NONE_TYPE, second = NONE_TYPE] = types;
  switch (operation.kind) {
    case "guard":
      return [restrict(first, operation.kinds)];
    case "integer":
    case "checkedInteger":
      if (divides(operation.operator)) return [operands[0]?.declared ?? first, POSITIVE];
      return operation.kind === "checkedInteger" ? [INT32_TYPE, INT32_TYPE] : [];
    case "loadElement":
      return [first, meet(second, POSITIVE)];
    case "failIf":
    case "findField":
    case "runtime":
    case "numeric":
    case "compareNumbers":
      return undefined;
    default:
      return types;
  }
}

/** A test can tell kinds and ranges, but not allocation sites. A constant gets no test, so it must fit as it is. */
function isTestable(value: Value, wanted: Type): boolean {
  const { declared } = value;
  if (isConstant(value)) return value.holding === "word" || meet(declared, wanted) === declared;
  const tested = restrict(declared, wanted.kinds);
  const narrow = meet(tested, wanted);
  return narrow.sites === tested.sites && narrow.strings === tested.strings;
}

function boundsOfKey(access: Access, induction: Induction, isInvariant: Plan["isInvariant"]): KeyBounds | undefined {
  const key = access.operands[1];
  const { orderings = [], isIncomplete = false } = induction.known.get(access) ?? {};
  const finder = new BoundFinder(induction, orderings, isInvariant);
  const [lowest, highest] = [finder.boundOf(key, DOWN), finder.boundOf(key, UP)];
  if (lowest === undefined || highest === undefined) return undefined;
  // In `if i + k <= n then a[k + i]`, a test that the bounds make no use of is what keeps the key in range.
  // The bounds are true all the same, but too wide ever to pass, so the fast version would never run.
  const inputs = varyingInputsOf(key, isInvariant);
  const isUnusedGuard = ({ subject, test }: Ordering): boolean =>
    !finder.usedTests.has(test) &&
    !induction.variables.get(subject.id)?.limits.some((limit) => limit.test === test) &&
    varyingInputsOf(subject, isInvariant).some((input) => inputs.includes(input));
  const isDoubtful = isIncomplete || orderings.some(isUnusedGuard);
  return isDoubtful && !induction.variables.has(key.id) ? undefined : { lowest, highest };
}

/** What the loop writes if only the `growing` stores add to their arrays, and so may move their elements. */
function writesOfLoop(loop: Loop, summaries: WriteSummaries, growing: ReadonlySet<Instruction>): Set<string> {
  const writes = new Set<string>();
  forEachInstruction(bodyOf(loop), (instruction) => {
    const { operation } = instruction;
    const isInPlace = operation.kind === "storeElement" && !growing.has(instruction);
    for (const location of isInPlace ? operation.access.contents.writes : summaries.ofOperation(operation))
      writes.add(location);
  });
  return writes;
}

function planWith(loop: Loop, induction: Induction, analyses: Analyses, growing: ReadonlySet<Instruction>): Plan {
  const writes = writesOfLoop(loop, analyses.writes, growing);
  const varying = idsDefinedIn(loop);
  const isInvariant = ({ id }: Value): boolean => !varying.has(id);
  const invariants: Instruction[] = [];
  const candidates: Access[] = [];
  const search = ({ instructions, cold }: Region): void => {
    for (const instruction of cold ? [] : instructions) {
      const { operation, operands, results } = instruction;
      const readsWritten = (): boolean => overlap(analyses.writes.mutable(readsOf(operation)), writes);
      if (operands.every(isInvariant) && isMovable(instruction) && !readsWritten()) {
        if (analyses.initialisation.mayBeTooEarly(instruction, loop)) continue;
        if (!demandsOf(instruction)?.every((wanted, index) => isTestable(nth(operands, index), wanted))) continue;
        invariants.push(instruction);
        for (const { id } of results) varying.delete(id);
      } else if (instruction.kind === "loadElement" || instruction.kind === "storeElement") {
        const store = nth(operands, -1);
        const hasFixedHeader =
          store.source?.kind === "arrayHeader" && [instruction.operands[0], store].every(isInvariant);
        if (hasFixedHeader && !growing.has(instruction)) candidates.push(instruction);
      } else {
        instruction.regions.forEach(search);
      }
    }
  };
  search(bodyOf(loop));
  const accesses = new Map<Access, KeyBounds>();
  for (const access of candidates) {
    const bounds = boundsOfKey(access, induction, isInvariant);
    if (bounds) accesses.set(access, bounds);
  }
  return { induction, invariants, accesses, isInvariant };
}

/**
 * Whether a write to an array probably adds an element: its array comes from a literal of at most one, and is not yet
 * `filled`.
 */
function isFilling({ kind, operation, operands }: Instruction, filled: ReadonlySet<number>): boolean {
  if (kind !== "storeElement" || !operation.mayAdd) return false;
  return (literalLength(operands[0]) ?? 2) <= 1 && !filled.has(operands[0].id);
}

/** About how many tests and loads each turn of the fast version saves. */
function savingOf({ invariants, accesses }: Plan): number {
  const ofAccess = (access: Access): number => {
    if (access.kind === "storeElement") return 3;
    // A load saves its bounds check. It saves a second test unless the element must still be examined: for its kind, or
    // for whether it is an integer too large to fit in its box.
    const { holding, declared } = declare(access.operation.present);
    return holding === "boxed" || declared.kinds & NONE || !within(declared.range, INLINE) ? 1 : 2;
  };
  return [...accesses.keys()].reduce((sum, access) => sum + ofAccess(access), invariants.length);
}

/** Plans a fast version of a loop. It gives undefined unless that is likely to pay for its size. */
function planFor(loop: Loop, analyses: Analyses, filled: ReadonlySet<number>): Plan | undefined {
  const body = bodyOf(loop);
  const isSimple =
    !someInstruction(body, isCall) &&
    someInstruction(body, ({ kind }) => kind === "loadElement" || kind === "storeElement") &&
    sizeOf(body) <= LARGEST_LOOP &&
    !makesCalls(loop);
  if (!isSimple || (turnsOf(loop) ?? FEWEST_TURNS) < FEWEST_TURNS) return undefined;
  const induction = findInduction(loop);
  const isWorthIt = (plan: Plan): boolean =>
    plan.accesses.size > 0 && savingOf(plan) * SIZE_PER_SAVING >= sizeOf(body) - SIZE_OF_COUNTING;
  // An optimistic fixed point. At first, most stores are assumed to overwrite an element. One whose key cannot be
  // bounded may grow its array and move the elements, which can spoil the proofs for others, so the plan is redone.
  const growing = new Set<Instruction>();
  forEachInstruction(body, (instruction) => {
    if (isFilling(instruction, filled)) growing.add(instruction);
  });
  for (;;) {
    const plan = planWith(loop, induction, analyses, growing);
    const before = growing.size;
    forEachInstruction(body, (instruction) => {
      if (instruction.kind === "storeElement" && !plan.accesses.has(instruction)) growing.add(instruction);
    });
    if (growing.size === before) return isWorthIt(plan) ? plan : undefined;
  }
}

/** The plans for a function, by loop. */
export function planVersions({ body }: MirFunction, analyses: Analyses): ReadonlyMap<Instruction, Plan> {
  const plans = new Map<Instruction, Plan>();
  const filled = new Set<number>();
  forEachInstruction(body, (instruction) => {
    if (instruction.kind === "runtime" && instruction.operation.name === "arrayFill")
      filled.add(nth(instruction.operands, 0).id);
    if (!isLoop(instruction) || someInstruction(bodyOf(instruction), isLoop)) return;
    const plan = planFor(instruction, analyses, filled);
    if (plan) plans.set(instruction, plan);
    forEachInstruction(bodyOf(instruction), ({ kind, operands }) => {
      if (kind === "storeElement") filled.add(operands[0].id);
    });
  });
  return plans;
}
