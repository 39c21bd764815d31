// Walking the MIR without caring what each instruction means.

import type { Instruction, InstructionOf, Region, Value } from "./nodes.js";

export type Loop = InstructionOf<"loop">;
export type Jump = InstructionOf<"break" | "continue">;

/** Visits every instruction at any depth, each before those inside it. */
export function forEachInstruction(region: Region, visit: (instruction: Instruction) => void): void {
  for (const instruction of region.instructions) {
    visit(instruction);
    if (instruction.regions.length > 0) for (const inner of instruction.regions) forEachInstruction(inner, visit);
  }
}

export function someInstruction(region: Region, matches: (instruction: Instruction) => boolean): boolean {
  for (const instruction of region.instructions) {
    if (matches(instruction)) return true;
    for (const inner of instruction.regions) if (someInstruction(inner, matches)) return true;
  }
  return false;
}

/** Some instructions, as a region to walk. */
export function regionOf(...instructions: Instruction[]): Region {
  return { instructions, cold: false };
}

/** The one region of a loop or a block. */
export function bodyOf({ kind, regions: [body] }: Instruction): Region {
  if (body === undefined) throw new Error(`'${kind}' has no body`);
  return body;
}

export function isLoop(instruction: Instruction): instruction is Loop {
  return instruction.kind === "loop";
}

export function isCall(instruction: Instruction): instruction is InstructionOf<"call" | "callIndirect"> {
  return instruction.kind === "call" || instruction.kind === "callIndirect";
}

export function isJump(instruction: Instruction): instruction is Jump {
  return instruction.kind === "break" || instruction.kind === "continue";
}

/** Where a `break` or a `continue` goes. */
export function targetOf(instruction: Instruction): Instruction | undefined {
  return isJump(instruction) ? instruction.operation.target : undefined;
}

/** The values that an instruction defines. For the target of a jump, they are what the jump's operands become. */
export function definedBy(instruction: Instruction): readonly Value[] {
  return isLoop(instruction) ? instruction.parameters : instruction.results;
}

/** The ids of the values that an instruction defines, itself or inside its regions. */
export function idsDefinedIn(instruction: Instruction): Set<number> {
  const ids = new Set<number>();
  forEachInstruction(regionOf(instruction), (inner) => {
    for (const { id } of definedBy(inner)) ids.add(id);
  });
  return ids;
}

/** Whether an instruction makes next to no code. */
export function isNearlyFree({ kind }: Instruction): boolean {
  return kind === "break" || kind === "box" || kind === "unbox" || kind === "recheck" || kind === "probe";
}

/** A rough measure of a region's code: its number of instructions, without blocks and those that are nearly free. */
export function sizeOf(region: Region): number {
  let size = 0;
  forEachInstruction(region, (instruction) => {
    if (!isNearlyFree(instruction) && instruction.kind !== "block") size++;
  });
  return size;
}

/** How often each value is used, by id. */
export function countUses(region: Region): Map<number, number> {
  const counts = new Map<number, number>();
  forEachInstruction(region, ({ operands }) => {
    for (const { id } of operands) counts.set(id, (counts.get(id) ?? 0) + 1);
  });
  return counts;
}

/** The values that a region defines, at any depth, and other code uses. `uses` counts those of the whole function. */
export function liveOutOf(region: Region, uses: ReadonlyMap<number, number>): Value[] {
  const ownUses = countUses(region);
  const liveOut: Value[] = [];
  forEachInstruction(region, ({ results }) => {
    for (const result of results) if ((uses.get(result.id) ?? 0) > (ownUses.get(result.id) ?? 0)) liveOut.push(result);
  });
  return liveOut;
}

/**
 * Whether an instruction leaves some piece of code: it returns, makes a tail call, or jumps to a target that is not in
 * `inside`, the set of that code's own blocks, branches and loops.
 */
export function leaves(instruction: Instruction, inside: ReadonlySet<Instruction>): boolean {
  if (isJump(instruction)) return !inside.has(instruction.operation.target);
  return instruction.kind === "return" || (isCall(instruction) && instruction.operation.tail);
}

/** The jumps, returns and tail calls inside an instruction that go somewhere outside it. */
export function exitsOf(instruction: Instruction): Instruction[] {
  const inside = new Set<Instruction>();
  const exits: Instruction[] = [];
  forEachInstruction(regionOf(instruction), (inner) => {
    if (inner.regions.length > 0) inside.add(inner);
    else if (leaves(inner, inside)) exits.push(inner);
  });
  return exits;
}

export function jumpsOut(instruction: Instruction): boolean {
  const inside = new Set<Instruction>();
  return someInstruction(regionOf(instruction), (inner) => leaves(inner, inside.add(inner)));
}
