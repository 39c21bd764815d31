// Guesses how often code runs, from the loops around it and the calls that lead to it.

import type { Instruction, MirFunction, MirModule, Region } from "../nodes.js";
import { isLoop } from "../walk.js";
import { componentsOf, targetsOf } from "./call-graph.js";
import { turnsOf } from "./induction.js";

/** The guess for a loop whose bounds are not known. */
export const MANY_TURNS = 1000;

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
