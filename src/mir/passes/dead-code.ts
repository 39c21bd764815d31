// Removes what nothing depends on: instructions, values passed along jumps, whole branches, stores to globals that
// are never loaded, and functions that are never called. It marks from the effects backwards, then sweeps.

import { getOrAdd } from "../../support/maps.js";
import { calleesOf } from "../call-graph.js";
import { hasEffect } from "../effects.js";
import type { Global, Instruction, MirFunction, MirModule, Region, Value } from "../nodes.js";
import { forEachInstruction, isLoop, joinedValues, jumpsOut, targetOf } from "../walk.js";

export function removeDeadInstructions(target: MirFunction, isLoaded = (_: Global): boolean => true): void {
  const parents = new Map<Instruction, Instruction>();
  const definers = new Map<number, Instruction>();
  /** The instructions whose operands become an instruction's joined values. A loop's own are its first. */
  const jumps = new Map<Instruction, Instruction[]>();
  const live = new Set<Instruction>();
  const used = new Set<number>();
  const work: Value[] = [];

  function keep(instruction: Instruction | undefined): void {
    for (let kept = instruction; kept && !live.has(kept); kept = parents.get(kept)) {
      live.add(kept);
      if (!isLoop(kept) && !targetOf(kept)) work.push(...kept.operands);
    }
  }

  function survey(region: Region, parent: Instruction | undefined): void {
    for (const instruction of region.instructions) {
      const { operation, regions } = instruction;
      if (parent) parents.set(instruction, parent);
      for (const { id } of joinedValues(instruction)) definers.set(id, instruction);
      const to = isLoop(instruction) ? instruction : targetOf(instruction);
      if (to) getOrAdd(jumps, to, () => []).push(instruction);
      // A branch is only needed for the sake of something in it, and its arms' last jumps are not such a thing.
      const isStructure = operation.kind === "break" ? to === parent : regions.length > 0 && !isLoop(instruction);
      const isUnread = operation.kind === "storeGlobal" && !isLoaded(operation.global);
      if (!isStructure && !isUnread && hasEffect(instruction)) keep(instruction);
      // A loop with no way out may be there to use up the heap. Without its allocations, it would hang instead.
      if (isLoop(instruction) && !jumpsOut(instruction)) work.push(...instruction.parameters);
      for (const inner of regions) survey(inner, instruction);
    }
  }

  function sweep(region: Region): void {
    region.instructions = region.instructions.filter((instruction) => live.has(instruction) || targetOf(instruction));
    for (const instruction of region.instructions) {
      if (instruction.regions.length === 0) continue;
      const joined = joinedValues(instruction);
      const isUsed = (_: Value, index: number): boolean => used.has(joined[index]?.id ?? -1);
      for (const jump of jumps.get(instruction) ?? []) jump.operands = jump.operands.filter(isUsed);
      instruction[isLoop(instruction) ? "parameters" : "results"] = joined.filter(isUsed);
      for (const inner of instruction.regions) sweep(inner);
    }
  }

  survey(target.body, undefined);
  for (let value = work.pop(); value !== undefined; value = work.pop()) {
    const { id } = value;
    const definer = definers.get(id);
    if (definer === undefined || used.has(id)) continue;
    used.add(id);
    keep(definer);
    const index = joinedValues(definer).findIndex((joined) => joined.id === id);
    for (const { operands } of jumps.get(definer) ?? []) work.push(...operands.slice(index, index + 1));
  }
  sweep(target.body);
}

export function removeDeadFunctions(module: MirModule): void {
  const reached = new Set([module.main, ...module.entries.values()]);
  for (const caller of reached) for (const callee of calleesOf(caller, module)) reached.add(callee);
  module.functions = module.functions.filter((candidate) => reached.has(candidate));
}

export function removeDeadCode(module: MirModule): void {
  removeDeadFunctions(module);
  const loaded = new Set<Global>();
  for (const { body } of module.functions) {
    forEachInstruction(body, ({ operation }) => {
      if (operation.kind === "loadGlobal") loaded.add(operation.global);
    });
  }
  for (const target of module.functions) removeDeadInstructions(target, (global) => loaded.has(global));
}
