// Liveness: decides which values need a local, and when each local can be used again.

import { NONE } from "../../ir/kinds.js";
import type { Instruction, MirFunction, Region, Value } from "../../mir/nodes.js";
import { countUses, definedBy, forEachInstruction, isLoop } from "../../mir/walk.js";
import { getOrAdd } from "../../support/maps.js";

/** Binaryen recurses on the depth of an expression. */
const DEEPEST_EXPRESSION = 12;

export interface Lifetimes {
  /** By id, the values that are computed right where they are used, on wasm's own stack. */
  readonly nested: ReadonlyMap<number, Instruction>;
  /** For each instruction, the ids of the values whose last use it is. */
  readonly endings: ReadonlyMap<Instruction, readonly number[]>;
  readonly uses: ReadonlyMap<number, number>;
  /**
   * The ids of the values that are tested by `is none`. If such a value is read from an array, the read gets a fast
   * path for a missing key. They are collected here only because this walk visits every use.
   */
  readonly testedForNone: ReadonlySet<number>;
}

function rootsOf({ roots }: Instruction): Value[] {
  return roots ? [...roots.stores.map(([, value]) => value), ...roots.pushes] : [];
}

/** `canNest` tells the instructions that are one expression with no effect. */
export function findLifetimes(
  { body, parameters }: MirFunction,
  canNest: (instruction: Instruction) => boolean,
): Lifetimes {
  const uses = countUses(body);
  const testedForNone = new Set<number>();
  forEachInstruction(body, (instruction) => {
    const { operation, operands } = instruction;
    if (operation.kind === "is" && operation.kinds === NONE) testedForNone.add(operands[0]?.id ?? -1);
    for (const { id } of rootsOf(instruction)) uses.set(id, (uses.get(id) ?? 0) + 1);
  });

  const nested = new Map<number, Instruction>();
  /** A value is nested if it is used once, and nothing but other nested values comes between it and its use. */
  const findNested = ({ instructions }: Region): void => {
    let depths = new Map<number, number>();
    for (const instruction of instructions.toReversed()) {
      const { id = -1 } = instruction.results[0] ?? {};
      const depth = uses.get(id) === 1 && instruction.results.length === 1 ? depths.get(id) : undefined;
      const isNested = depth !== undefined && depth < DEEPEST_EXPRESSION && canNest(instruction);
      if (isNested) nested.set(id, instruction);
      else depths = new Map();
      for (const operand of instruction.operands) depths.set(operand.id, isNested ? depth + 1 : 0);
      instruction.regions.forEach(findNested);
    }
  };
  findNested(body);

  // A value from outside a loop is needed again on its next turn, so it lives until the loop's end.
  const loops: Instruction[] = [];
  const loopDepths = new Map(parameters.map(({ id }) => [id, 0]));
  const lastUses = new Map<number, Instruction>();
  const use = ({ id }: Value, user: Instruction): void => {
    const depth = loopDepths.get(id);
    if (depth !== undefined) lastUses.set(id, loops[depth] ?? user);
    for (const operand of nested.get(id)?.operands ?? []) use(operand, user);
  };
  const findLastUses = ({ instructions }: Region): void => {
    for (const instruction of instructions) {
      if (nested.has(instruction.results[0]?.id ?? -1)) continue;
      for (const operand of instruction.operands) use(operand, instruction);
      for (const root of rootsOf(instruction)) use(root, instruction);
      for (const { id } of definedBy(instruction)) {
        loopDepths.set(id, loops.length);
        lastUses.set(id, instruction);
      }
      if (isLoop(instruction)) loops.push(instruction);
      instruction.regions.forEach(findLastUses);
      if (isLoop(instruction)) loops.pop();
    }
  };
  findLastUses(body);

  const endings = new Map<Instruction, number[]>();
  for (const [id, instruction] of lastUses) getOrAdd(endings, instruction, () => []).push(id);
  return { nested, endings, uses, testedForNone };
}
