// Recognises the loops that lower/loops.ts makes of `for`, and guesses how often code runs.

import { isIntegerArithmetic } from "../integers.js";
import type { Instruction, MirFunction, MirModule, Region, Value } from "../nodes.js";
import { integerOf } from "../values.js";
import { forEachInstruction, isLoop, targetOf } from "../walk.js";
import { componentsOf, targetsOf } from "./call-graph.js";

/** A loop whose first parameter goes up by one each turn, and that ends with the turn in which it is `last`. */
export interface CountedLoop {
  readonly counter: Value;
  readonly first: Value;
  readonly last: Value;
  /** The `if` that leaves. In a `for` it ends the turn, but a loop that counts for itself may have it anywhere. */
  readonly exit: Instruction;
}

export function asCounted(loop: Instruction): CountedLoop | undefined {
  const [counter] = loop.parameters;
  const [first] = loop.operands;
  const [body] = loop.regions;
  if (!counter || !first || !body) return undefined;
  const jumps: Instruction[] = [];
  forEachInstruction(body, (instruction) => {
    if (targetOf(instruction) === loop) jumps.push(instruction);
  });
  const [again, another] = jumps;
  const step = again?.operands[0]?.source;
  if (another || again !== body.instructions.at(-1) || !isIntegerArithmetic(step) || step.operation.operator !== "add")
    return undefined;
  if (step.operands[0]?.id !== counter.id || step.operands[1]?.constant !== 1n) return undefined;
  const exit = body.instructions.findLast(({ operation }) => operation.kind === "if");
  const test = exit?.operands[0]?.source;
  const [leave] = exit?.regions[0]?.instructions.slice(-1) ?? [];
  if (test?.operation.kind !== "compare" || test.operation.operator !== "equal" || !leave || targetOf(leave) === exit)
    return undefined;
  const [tested, last] = test.operands;
  return tested?.id === counter.id && last && exit ? { counter, first, last, exit } : undefined;
}

/** The guess for a loop whose bounds are not known. */
export const MANY_TURNS = 1000;

/** Nothing, unless the loop counts between constants. */
export function turnsOf(loop: Instruction): number | undefined {
  const counted = asCounted(loop);
  const [first, last] = counted ? [integerOf(counted.first), integerOf(counted.last)] : [];
  return first === undefined || last === undefined ? undefined : Number(last - first) + 1;
}

/** Visits every instruction, with a guess at how often it runs if the region runs `times` times. */
function forEachWithFrequency(
  region: Region,
  times: number,
  visit: (instruction: Instruction, times: number) => void,
): void {
  for (const instruction of region.instructions) {
    visit(instruction, times);
    const inner = isLoop(instruction) ? times * (turnsOf(instruction) ?? MANY_TURNS) : times;
    for (const nested of instruction.regions) forEachWithFrequency(nested, inner, visit);
  }
}

/** A guess at how often each function is called, by its busiest call. It is infinite if recursion leads to it. */
export function callFrequencies(module: MirModule): Map<MirFunction, number> {
  const frequencies = new Map<MirFunction, number>();
  for (const { members, isRecursive } of componentsOf(module).reverse()) {
    for (const caller of members) {
      const own = isRecursive ? Number.POSITIVE_INFINITY : (frequencies.get(caller) ?? 1);
      frequencies.set(caller, own);
      forEachWithFrequency(caller.body, own, (instruction, times) => {
        for (const callee of targetsOf(instruction, module))
          frequencies.set(callee, Math.max(times, frequencies.get(callee) ?? 1));
      });
    }
  }
  return frequencies;
}
