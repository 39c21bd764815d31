// What two passes share to move code into a function of its own. Values keep their ids: those from outside become
// its parameters, and those that it gives back cross in scratch globals, as a function has only one result.

import { ofKinds } from "../analysis/types.js";
import { INT } from "../ir/kinds.js";
import { getOrAdd } from "../support/maps.js";
import type { Builder } from "./builder.js";
import type { Global, Holding, MirFunction, MirModule, Region, Value } from "./nodes.js";
import { asDeclared, isConstant, WORD_TYPE } from "./values.js";
import { forEachInstruction, joinedValues } from "./walk.js";

/** Engines allow a function 1,000. */
export const MOST_PARAMETERS = 300;

const scratchGlobals = new WeakMap<MirModule, Map<string, Global>>();

/** A global for each of some values. */
function scratchFor(module: MirModule, values: readonly Value[]): Global[] {
  const globals = getOrAdd(scratchGlobals, module, () => new Map<string, Global>());
  const counts = new Map<Holding, number>();
  return values.map(({ holding }) => {
    const name = `scratch.${holding}.${counts.set(holding, (counts.get(holding) ?? 0) + 1).get(holding)}`;
    return getOrAdd(globals, name, () => ({ name, type: WORD_TYPE, holding, locations: [name], isScratch: true }));
  });
}

export function storeInScratch(builder: Builder, values: readonly Value[]): void {
  const passed = values.filter((value) => !isConstant(value));
  for (const [index, global] of scratchFor(builder.module, passed).entries())
    builder.add({ kind: "storeGlobal", global }, passed.slice(index, index + 1));
}

/** Gives the caller's copies of what `storeInScratch` stored. */
export function loadFromScratch(builder: Builder, values: readonly Value[]): Value[] {
  const globals = scratchFor(
    builder.module,
    values.filter((value) => !isConstant(value)),
  ).reverse();
  return values.map((value) => {
    const global = isConstant(value) ? undefined : globals.pop();
    return global ? builder.value({ kind: "loadGlobal", global }, [], value.type, value.holding) : value;
  });
}

/** The values that some code uses and does not define. */
export function liveIn(region: Region): Value[] {
  const defined = new Set<number>();
  const used = new Map<number, Value>();
  forEachInstruction(region, (instruction) => {
    for (const operand of instruction.operands)
      if (!isConstant(operand) && !defined.has(operand.id)) used.set(operand.id, asDeclared(operand));
    for (const { id } of joinedValues(instruction)) defined.add(id);
  });
  return [...used.values()];
}

/** Adds a function to the module, named after the one that its code came from. */
export function addPart(
  module: MirModule,
  whole: MirFunction,
  suffix: string,
  result: "int" | undefined,
  parameters: readonly Value[],
  body: Region,
): MirFunction {
  const name = whole.name.endsWith(`.${suffix}`) ? whole.name : `${whole.name}.${suffix}`;
  const part = {
    ...whole,
    name,
    parameters,
    result,
    resultType: ofKinds(INT),
    isEntry: false,
    isForOneCall: false,
    body,
  };
  module.functions.push(part);
  return part;
}
