// What an instruction does besides giving its results, from its row in operations.ts or runtime-functions.ts. Passes
// ask here whether it may be dropped, merged or moved.
//
// The main answer is its purity, which operations.ts defines in full:
//
//   pure, partial   no effect; a partial one, such as a load, is only safe where its operands have been checked
//   allocates       makes a new object
//   checks          may fail, and does nothing else
//   acts            has a side effect: it writes, jumps, or does input or output
//   asserts         is there for a self-check or a profile

import { INLINE, within } from "../analysis/types/ranges.js";
import { ANY_HEADER, EVERYWHERE, NOWHERE } from "./memory.js";
import type { Access, Application, Locations, Operation } from "./nodes.js";
import { type CollectionFrequency, type MemoryPart, type Purity, rowOf } from "./operations.js";
import { RUNTIME_FUNCTIONS, type RuntimeFunction } from "./runtime-functions.js";

function purityOfCall({ gives, faults, collects, writes, isExternal }: RuntimeFunction): Purity {
  if (isExternal || writes || gives === "never") return "acts";
  if (collects) return faults ? "acts" : "allocates";
  return faults ? "checks" : "partial";
}

export function purityOf({ operation, operands }: Application): Purity {
  if (operation.kind === "runtime") return purityOfCall(RUNTIME_FUNCTIONS[operation.name]);
  const { purity, checksKey } = rowOf(operation.kind);
  const key = checksKey && purity !== "acts" ? operands[1] : undefined;
  return key && key.type.range.min < 1n ? "checks" : purity;
}

/** Whether a program could notice if it were left out, even though nothing uses its results. */
export function hasEffect(application: Application): boolean {
  const purity = purityOf(application);
  return purity === "acts" || purity === "checks";
}

/** Whether its results come from memory that the program can write. */
export function isLoad(operation: Operation): boolean {
  if (operation.kind !== "runtime") return rowOf(operation.kind).reads !== undefined;
  const row = RUNTIME_FUNCTIONS[operation.name];
  return row.reads !== undefined && purityOfCall(row) === "partial";
}

export function readsOf(operation: Operation): Locations {
  if (!("access" in operation)) return NOWHERE;
  const { reads } = operation.kind === "runtime" ? RUNTIME_FUNCTIONS[operation.name] : rowOf(operation.kind);
  return reads === undefined ? NOWHERE : reads === "everything" ? [EVERYWHERE] : operation.access[reads].reads;
}

function writesTo(access: Access, parts: readonly MemoryPart[]): Locations {
  return parts.flatMap((part) => access[part].writes);
}

/**
 * What the operation itself writes. What a called function of the program writes is in analyses/writes.ts. Both are
 * "locations", the names for parts of memory that memory.ts explains.
 */
export function writesOf(operation: Operation): Locations {
  if (!("access" in operation)) return NOWHERE;
  const { writes } = operation.kind === "runtime" ? RUNTIME_FUNCTIONS[operation.name] : rowOf(operation.kind);
  if (writes === undefined) return NOWHERE;
  return writes === "everything"
    ? [EVERYWHERE]
    : writes === "everyHeader"
      ? [ANY_HEADER]
      : writesTo(operation.access, writes);
}

/**
 * How often the instruction itself may run the garbage collector, or undefined if it never does. A call of one of the
 * program's functions gives undefined too: passes/roots.ts follows the call graph for those.
 */
export function collects({ operation, operands }: Application): CollectionFrequency | undefined {
  if (operation.kind === "runtime") return RUNTIME_FUNCTIONS[operation.name].collects;
  const { collects } = rowOf(operation.kind);
  if (collects !== "ifWide") return collects;
  // Boxing allocates only for a "wide" integer: one outside the 50 bits that fit in the box itself.
  return operands.some(({ holding, type }) => holding === "int" && !within(type.range, INLINE)) ? "rarely" : undefined;
}
