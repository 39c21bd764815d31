// Chooses the accesses to memory that a profile follows in its model of the processor's cache.
//
// Following all of them would make a run too slow. So it leaves out those that seldom wait for memory: to an object that
// was just used, or is the same on every turn of a loop, and to the elements of an array that a loop visits in order.

import type { Instruction, Region, Value } from "../mir/nodes.js";
import type { OperationKind } from "../mir/operations.js";
import { isConstant, originOf } from "../mir/values.js";
import { idsDefinedIn, isLoop, type Loop } from "../mir/walk.js";

/** An object, or an array's store and a key. */
export type Touched = readonly [Value] | readonly [store: Value, key: Value];

/** The operations that look inside their first operand. */
const ON_OBJECT: readonly OperationKind[] = [
  "loadField",
  "storeField",
  "findField",
  "hasBrand",
  "hasDescriptor",
  "arrayHeader",
  "stringLength",
  "character",
];
/** The operations whose second operand is a key, and whose last is a store. */
const ON_ELEMENT: readonly OperationKind[] = ["loadElement", "storeElement", "loadUnchecked", "storeUnchecked"];

interface Around {
  readonly loop: Loop;
  /** The ids of the values that may differ from turn to turn. */
  readonly varying: ReadonlySet<number>;
}

export function isAllocation({ kind }: Instruction): boolean {
  return kind === "allocate" || kind === "newArray";
}

function isSame(value: Value, around: Around | undefined): boolean {
  const { source, id } = originOf(value);
  return isConstant(value) || source?.kind === "loadGlobal" || (around !== undefined && !around.varying.has(id));
}

/** Whether a key is a loop's variable, give or take something that does not change. */
function isInOrder(key: Value, around: Around | undefined): boolean {
  const { source, id } = originOf(key);
  if (isSame(key, around) || source?.kind === "keyAt" || around?.loop.parameters.some((each) => each.id === id))
    return true;
  if (source?.kind !== "integer" && source?.kind !== "checkedInteger") return false;
  const { operator } = source.operation;
  const [left, right] = source.operands;
  if (operator !== "add" && operator !== "subtract") return false;
  return isSame(right, around) ? isInOrder(left, around) : isSame(left, around) && isInOrder(right, around);
}

function touchedBy({ kind, operands }: Instruction, around: Around | undefined): Touched | undefined {
  const [object, key] = operands;
  if (object && ON_OBJECT.includes(kind)) return isSame(object, around) ? undefined : [object];
  const store = operands.at(-1);
  return store && key && ON_ELEMENT.includes(kind) && !isInOrder(key, around) ? [store, key] : undefined;
}

export function findTouches(body: Region): Map<Instruction, Touched> {
  const touches = new Map<Instruction, Touched>();
  /** What every path to the instruction at hand has touched. */
  const seen = new Set<string>();
  const search = ({ instructions }: Region, around: Around | undefined): void => {
    const added: string[] = [];
    for (const instruction of instructions) {
      const touched = touchedBy(instruction, around);
      const name = (isAllocation(instruction) ? instruction.results : touched)
        ?.map((value) => originOf(value).id)
        .join();
      if (name !== undefined && !seen.has(name)) {
        seen.add(name);
        added.push(name);
        if (touched) touches.set(instruction, touched);
      }
      const inner = isLoop(instruction) ? { loop: instruction, varying: idsDefinedIn(instruction) } : around;
      for (const region of instruction.regions) search(region, inner);
    }
    for (const name of added) seen.delete(name);
  };
  search(body, undefined);
  return touches;
}
