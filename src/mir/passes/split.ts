// Cuts a very long function into parts. Engines refuse a function past a certain size, and both they and Binaryen
// take more than linear time on a long one.

import type { PassInput } from "../analyses/index.js";
import { Builder } from "../builder.js";
import type { Instruction, MirFunction, MirModule, Region } from "../nodes.js";
import { addOutlinedFunction, liveIn, MOST_PARAMETERS, relinkSources } from "../outlining.js";
import { countUses, isLoop, jumpsOut, liveOutOf, regionOf, sizeOf } from "../walk.js";

// Sizes are counts of instructions, without those that make next to no code.
const LARGEST_TOP_LEVEL = 1500;
/** Higher, because a call between the parts of a function that runs often would cost time. */
const LARGEST_FUNCTION = 6000;
const LARGEST_PART = 500;
const SMALLEST_PART = 50;

/** Gives the code that takes the place of a run of instructions. `uses` counts the uses in the whole function. */
function moveOut(module: MirModule, whole: MirFunction, run: Region, uses: ReadonlyMap<number, number>): Instruction[] {
  const [first] = run.instructions;
  const parameters = liveIn(run);
  if (first === undefined || sizeOf(run) < SMALLEST_PART) return run.instructions;
  if (parameters.length > MOST_PARAMETERS) {
    const middle = run.instructions.length >> 1;
    if (middle === 0) return run.instructions;
    const halves = [run.instructions.slice(0, middle), run.instructions.slice(middle)];
    return halves.flatMap((half) => moveOut(module, whole, regionOf(...half), uses));
  }
  const liveOut = liveOutOf(run, uses);

  const builder = new Builder(module, first.place);
  const ending = builder.body(() => builder.end({ kind: "return" }, liveOut));
  const body = regionOf(...run.instructions, ...ending.instructions);
  const callee = addOutlinedFunction(module, whole, "part", parameters, liveOut, body);
  const { instructions } = builder.body(() =>
    builder.perform({ kind: "call", callee, tail: false, traced: false }, parameters),
  );
  // The call defines the very values that the run did, so the rest of the function stays as it is.
  for (const call of instructions) if (call.kind === "call") call.results = liveOut;
  return instructions;
}

function splitRegion(module: MirModule, whole: MirFunction, region: Region, uses: ReadonlyMap<number, number>): void {
  const pieces: Instruction[][] = [];
  let run = regionOf();
  let runSize = 0;
  const endRun = (): void => {
    pieces.push(moveOut(module, whole, run, uses));
    run = regionOf();
    runSize = 0;
  };
  for (const instruction of region.instructions) {
    const size = sizeOf(regionOf(instruction));
    const isMovable = size <= LARGEST_PART && instruction.continues && !jumpsOut(instruction);
    if (!isMovable || runSize + size > LARGEST_PART) endRun();
    if (isMovable) {
      run.instructions.push(instruction);
      runSize += size;
    } else {
      if (size > (isLoop(instruction) ? LARGEST_FUNCTION : LARGEST_PART))
        for (const inner of instruction.regions) splitRegion(module, whole, inner, uses);
      pieces.push([instruction]);
    }
  }
  endRun();
  region.instructions = pieces.flat();
}

export function splitLargeFunctions({ module }: PassInput): void {
  for (const whole of module.functions.slice()) {
    if (sizeOf(whole.body) <= (whole === module.main ? LARGEST_TOP_LEVEL : LARGEST_FUNCTION)) continue;
    splitRegion(module, whole, whole.body, countUses(whole.body));
    relinkSources(whole);
  }
}
