// Walking the MIR without caring what each instruction means.

import type { Instruction, Region, Value } from "./nodes.js";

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

export function isLoop({ operation }: Instruction): boolean {
  return operation.kind === "loop";
}

export function isCall({ operation }: Instruction): boolean {
  return operation.kind === "call" || operation.kind === "callIndirect";
}

/** Where a `break` or a `continue` goes. */
export function targetOf({ operation }: Instruction): Instruction | undefined {
  return operation.kind === "break" || operation.kind === "continue" ? operation.target : undefined;
}

/** The values that the operands of a jump to this instruction become. */
export function joinedValues(target: Instruction): Instruction["results"] {
  return isLoop(target) ? target.parameters : target.results;
}

/** A rough measure of the code that a region makes: its number of instructions, leaving out jumps and conversions. */
export function sizeOf(region: Region): number {
  let size = 0;
  forEachInstruction(region, ({ operation: { kind } }) => {
    if (kind !== "break" && kind !== "convert" && kind !== "block") size++;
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
  forEachInstruction(region, ({ results }) =>
    liveOut.push(...results.filter(({ id }) => (uses.get(id) ?? 0) > (ownUses.get(id) ?? 0))),
  );
  return liveOut;
}

/** Whether an instruction leaves the code whose blocks, branches and loops are `inside`. */
export function leaves({ operation }: Instruction, inside: ReadonlySet<Instruction>): boolean {
  if (operation.kind === "break" || operation.kind === "continue") return !inside.has(operation.target);
  return operation.kind === "return" || ("tail" in operation && operation.tail);
}

/** Whether a jump or a return inside an instruction goes somewhere outside it. */
export function jumpsOut(instruction: Instruction): boolean {
  const inside = new Set<Instruction>();
  return someInstruction(regionOf(instruction), (inner) => leaves(inner, inside.add(inner)));
}
