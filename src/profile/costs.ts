// What work costs, in tenths of a processor's cycle. A profile multiplies these by exact counts, and reads no clock.
//
// They are averages for a processor that runs several instructions at once. runtime/heap/profile.ts has the
// costs of waiting for memory.
// `npm run bench -- profile` compares the shares that they give with those of real time.

import type { Instruction } from "../mir/nodes.js";
import type { OperationKind } from "../mir/operations.js";

const USUAL_OPERATION = 3;

const OPERATIONS: Partial<Record<OperationKind, number>> = {
  block: 0,
  loop: 0,
  break: 0,
  unreachable: 0,
  if: 6,
  switch: 50,
  continue: 6,
  return: 35,
  call: 30,
  callIndirect: 60,
  runtime: 25,
  failIf: 4,
  guard: 8,
  box: 2,
  unbox: 2,
  is: 4,
  hasBrand: 8,
  hasDescriptor: 5,
  checkedInteger: 8,
  overflows: 6,
  toReal: 8,
  numeric: 15,
  compareNumbers: 15,
  numberToReal: 10,
  truncate: 15,
  sqrt: 60,
  compareStrings: 12,
  character: 20,
  allocate: 25,
  newArray: 45,
  findField: 12,
  loadField: 6,
  storeField: 6,
  arrayHeader: 8,
  loadElement: 14,
  storeElement: 16,
  loadUnchecked: 7,
  storeUnchecked: 7,
  append: 35,
};

/** The operations that cost more for each operand, which they must pass or store. */
const PER_OPERAND: Partial<Record<OperationKind, number>> = { call: 4, callIndirect: 4, allocate: 5, newArray: 5 };
const PER_ROOT = 6;

function costOfArithmetic({ operation, operands }: Instruction): number | undefined {
  const { kind } = operation;
  if (kind !== "integer" && kind !== "checkedInteger" && kind !== "overflows" && kind !== "real") return undefined;
  const { operator } = operation;
  if (operator === "add" || operator === "subtract") return kind === "real" ? 7 : undefined;
  if (operator === "multiply") return kind === "integer" || kind === "real" ? 8 : 25;
  if (kind === "real") return 45;
  // A division by a constant becomes a multiplication.
  return operands[1]?.constant === undefined ? 100 : 35;
}

/** Without its regions, and without the work of what it calls. */
export function costOf(instruction: Instruction): number {
  const { kind, operands, roots } = instruction;
  const saved = roots && !roots.isOnSlowPath ? roots.stores.length + roots.pushes.length : 0;
  const own = costOfArithmetic(instruction) ?? OPERATIONS[kind] ?? USUAL_OPERATION;
  return own + (PER_OPERAND[kind] ?? 0) * operands.length + PER_ROOT * saved;
}

/** The runtime is costed by its wasm instructions. Those that only name a local, a constant or a block are free. */
export const WASM_COSTS = { branch: 7, call: 35, memory: 6, division: 80, other: 3 } as const;

/** `memory.copy` and `memory.fill` call out of the engine, and then cost so much for each byte. */
export const BULK_CALL = 150;
export const BULK_BYTE = 1;

/** The work of the host's functions, by the names that the runtime imports them under. */
export const HOST_COSTS: Readonly<Record<string, number>> = {
  write: 600,
  formatReal: 6000,
  read: 3000,
  parse: 5000,
  take: 1000,
  exp: 400,
  log: 400,
  sin: 500,
  cos: 500,
  atan2: 800,
  pow: 1200,
};
export const USUAL_HOST_COST = 2000;
