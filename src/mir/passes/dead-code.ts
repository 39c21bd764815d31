// Removes what nothing depends on: instructions, values passed along jumps, whole branches, stores to globals that
// are never loaded, and functions that are never called. It marks from the effects backwards, then sweeps.

import { nth } from "../../support/lists.js";
import { getOrAdd } from "../../support/maps.js";
import { calleesOf } from "../analyses/call-graph.js";
import type { PassInput } from "../analyses/index.js";
import { hasEffect, isLoad } from "../effects.js";
import type { Global, Instruction, MirFunction, MirModule, Region, Value } from "../nodes.js";
import { definedBy, forEachInstruction, isJump, isLoop, type Jump, jumpsOut, type Loop, targetOf } from "../walk.js";

export function removeDeadInstructions(
  { checkedPass }: PassInput,
  target: MirFunction,
  isLoaded = (_: Global): boolean => true,
): void {
  const parents = new Map<Instruction, Instruction>();
  /** For each value, its instruction, and its position among the values that that defines. */
  const definitions = new Map<number, [Instruction, number]>();
  /**
   * For each join or loop, the jumps that give it its values. A loop is in its own list, as its operands are its
   * parameters' values in the first turn.
   */
  const jumps = new Map<Instruction, (Jump | Loop)[]>();
  const live = new Set<Instruction>();
  const used = new Set<number>();
  const work: Value[] = [];

  function keep(instruction: Instruction | undefined): void {
    for (let kept = instruction; kept && !live.has(kept); kept = parents.get(kept)) {
      live.add(kept);
      if (!isLoop(kept) && !isJump(kept)) for (const operand of kept.operands) work.push(operand);
    }
  }

  function mustStay(instruction: Instruction, parent: Instruction | undefined): boolean {
    const { operation } = instruction;
    // A branch is only needed for the sake of something in it, and the jumps that end its arms are not such a thing.
    if (operation.kind === "break") return operation.target !== parent;
    if (instruction.regions.length > 0) return isLoop(instruction);
    // A probe counts something for a profile.
    if (operation.kind === "probe") return true;
    if (operation.kind === "storeGlobal") return isLoaded(operation.global);
    // `checkedPass` is set only in a build that asserts the optimiser's facts. That keeps each `recheck`, which repeats
    // a load that a pass removed, and it keeps unused loads, to test their types. A load may be unused just because its
    // inferred type allows one value, which has replaced it.
    return hasEffect(instruction) || (checkedPass !== undefined && (operation.kind === "recheck" || isLoad(operation)));
  }

  function survey(region: Region, parent: Instruction | undefined): void {
    for (const instruction of region.instructions) {
      if (parent) parents.set(instruction, parent);
      definedBy(instruction).forEach(({ id }, position) => {
        definitions.set(id, [instruction, position]);
      });
      if (isLoop(instruction) || isJump(instruction))
        getOrAdd(jumps, targetOf(instruction) ?? instruction, () => []).push(instruction);
      if (mustStay(instruction, parent)) keep(instruction);
      // In `loop list := {next := list} end`, nothing uses `list`, yet the program must run out of memory and not hang.
      // So a loop with no exit keeps its parameters, and with them the allocations that they depend on.
      if (isLoop(instruction) && !jumpsOut(instruction)) work.push(...instruction.parameters);
      for (const inner of instruction.regions) survey(inner, instruction);
    }
  }

  function sweep(region: Region): void {
    region.instructions = region.instructions.filter((instruction) => live.has(instruction) || isJump(instruction));
    for (const instruction of region.instructions) {
      if (instruction.regions.length === 0) continue;
      const joined = definedBy(instruction);
      const isUsed = (_: Value, position: number): boolean => used.has(nth(joined, position).id);
      for (const jump of jumps.get(instruction) ?? []) jump.operands = jump.operands.filter(isUsed);
      instruction[isLoop(instruction) ? "parameters" : "results"] = joined.filter(isUsed);
      for (const inner of instruction.regions) sweep(inner);
    }
  }

  survey(target.body, undefined);
  for (let value = work.pop(); value !== undefined; value = work.pop()) {
    const definition = definitions.get(value.id);
    if (definition === undefined || used.has(value.id)) continue;
    const [definer, position] = definition;
    used.add(value.id);
    keep(definer);
    for (const { operands } of jumps.get(definer) ?? []) work.push(nth(operands, position));
  }
  sweep(target.body);
}

export function removeDeadFunctions(module: MirModule): void {
  const reached = new Set([module.main, ...module.entries.values()]);
  for (const caller of reached) for (const callee of calleesOf(caller, module)) reached.add(callee);
  module.functions = module.functions.filter((candidate) => reached.has(candidate));
}

export function removeDeadCode(input: PassInput): void {
  const { module } = input;
  removeDeadFunctions(module);
  const loaded = new Set<Global>();
  for (const { body } of module.functions) {
    forEachInstruction(body, ({ operation }) => {
      const load = operation.kind === "recheck" ? operation.load : operation;
      if (load.kind === "loadGlobal") loaded.add(load.global);
    });
  }
  for (const target of module.functions) removeDeadInstructions(input, target, (global) => loaded.has(global));
}
