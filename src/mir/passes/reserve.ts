// Gives an empty array room for all that a counted loop is about to put in it, so that it need not grow step by step.
//
//   var row := []                                    var row := [], with room for n elements
//   for j in 1..n loop row[j] := 0 end      ─▶       for j in 1..n loop row[j] := 0 end
//
// No program can see how much room an array has, so a wrong guess costs only memory.

import { Builder } from "../builder.js";
import { asCounted, type CountedLoop } from "../counted-loops.js";
import type { Instruction, Locations, MirModule, Region, Value } from "../nodes.js";
import { ABSENT, isEmptyArray } from "../values.js";
import { forEachInstruction, isLoop, leaves, regionOf } from "../walk.js";
import { definedIn } from "./hoist.js";

interface Filling {
  readonly array: Value;
  readonly writes: Locations;
}

/** Whether the loop's own test is the only way out of it. */
function runsToItsEnd(loop: Instruction): boolean {
  const inside = new Set<Instruction>();
  let exits = 0;
  forEachInstruction(regionOf(loop), (instruction) => {
    if (leaves(instruction, inside.add(instruction))) exits++;
  });
  return exits === 1;
}

/** The array that an instruction adds to, as it is before the loop. */
function fillingBy(
  { operation, operands }: Instruction,
  loop: Instruction,
  { counter }: CountedLoop,
): Filling | undefined {
  const [array = ABSENT, key = ABSENT, isOwned = ABSENT] = operands;
  if (operation.kind === "storeElement") return key.id === counter.id ? { array, writes: operation.header } : undefined;
  if (operation.kind !== "append" || isOwned.constant !== true) return undefined;
  const first = loop.operands[loop.parameters.findIndex(({ id }) => id === array.id)];
  return first && { array: first, writes: operation.writes };
}

function reservationsFor(module: MirModule, loop: Instruction): Instruction[] {
  const counted = asCounted(loop);
  if (counted?.first.constant !== 1n) return [];
  const everyTurn = loop.regions[0]?.instructions ?? [];
  const fillings = everyTurn
    .flatMap((instruction) => fillingBy(instruction, loop, counted) ?? [])
    .filter(({ array }) => isEmptyArray(array));
  if (fillings.length === 0 || !runsToItsEnd(loop)) return [];
  const varying = definedIn(loop);
  const builder = new Builder(module, loop.place);
  return builder.body(() => {
    for (const { array, writes } of fillings) {
      if (varying.has(array.id) || varying.has(counted.last.id)) continue;
      builder.add({ kind: "runtime", name: "arrayReserve", collects: "often", writes }, [array, counted.last]);
    }
  }).instructions;
}

export function reserveRoom(module: MirModule): void {
  const search = (region: Region): void => {
    for (const { regions } of region.instructions) regions.forEach(search);
    // A loop is the last of its region.
    const last = region.instructions.at(-1);
    if (last && isLoop(last)) region.instructions.splice(-1, 0, ...reservationsFor(module, last));
  };
  for (const { body } of module.functions) search(body);
}
