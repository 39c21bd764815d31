// Moving code into a function of its own, which two passes do. The values that the code uses become the function's
// parameters, and those that it defines for others become its results. They keep their ids.

import type { Declaration, Instruction, MirFunction, MirModule, Region, Value } from "./nodes.js";
import { asDeclared, isConstant } from "./values.js";
import { definedBy, forEachInstruction } from "./walk.js";

/** Code that needs more parameters is not outlined. It is well below the 1,000 at which engines refuse a function. */
export const MOST_PARAMETERS = 300;

/** The values that some code uses and does not define. */
export function liveIn(region: Region): Value[] {
  const defined = new Set<number>();
  const used = new Map<number, Value>();
  forEachInstruction(region, (instruction) => {
    for (const operand of instruction.operands)
      if (!isConstant(operand) && !defined.has(operand.id)) used.set(operand.id, asDeclared(operand));
    for (const { id } of definedBy(instruction)) defined.add(id);
  });
  return [...used.values()];
}

/**
 * Points every value of a function at the instruction that now defines it. Passes follow `source` to an instruction's
 * operands, so after code has been moved, a value must not lead into the function that it came from.
 */
export function relinkSources({ parameters, body }: MirFunction): void {
  const sources = new Map<number, Instruction | undefined>(parameters.map(({ id }) => [id, undefined]));
  const relinked = (value: Value): Value => {
    const source = sources.get(value.id);
    return source === value.source ? value : { ...value, source };
  };
  forEachInstruction(body, (instruction) => {
    const lists: { operands: readonly Value[]; results: readonly Value[] } = instruction;
    if (instruction.regions.length === 0) for (const { id } of lists.results) sources.set(id, instruction);
    lists.operands = lists.operands.map(relinked);
    lists.results = lists.results.map(relinked);
  });
}

/** Adds a function to the module, named after the one that its code came from. */
export function addOutlinedFunction(
  module: MirModule,
  whole: MirFunction,
  suffix: string,
  parameters: readonly Value[],
  results: readonly Declaration[],
  body: Region,
): MirFunction {
  const outlined: MirFunction = {
    ...whole,
    name: whole.name.endsWith(`.${suffix}`) ? whole.name : `${whole.name}.${suffix}`,
    parameters: parameters.map((parameter) => ({ ...parameter, source: undefined })),
    results,
    isEntry: false,
    isForOneCallSite: false,
    isOutlined: true,
    body,
  };
  relinkSources(outlined);
  module.functions.push(outlined);
  return outlined;
}
