// What each instruction does besides giving its results. Passes ask here whether one may be dropped, merged or moved.

import { INLINE, within } from "../analysis/ranges.js";
import { calleesOf, stronglyConnected } from "./call-graph.js";
import type { Instruction, Locations, MirFunction, MirModule, Operation, OperationKind, Region } from "./nodes.js";
import { isBoxing } from "./values.js";
import { forEachInstruction } from "./walk.js";

/** Stands for all of memory. */
export const EVERYWHERE = "*";
const NOWHERE: Locations = [];
/** A function that writes more locations than this is taken to write them all. */
const MOST_LOCATIONS = 300;

type Purity =
  /** Its results depend only on its operands, and on the locations that it reads. */
  | "pure"
  /** As pure, but it follows a pointer or divides, so it may only run where its operands have their types. */
  | "partial"
  /** It makes a new object, so two of them are not the same. */
  | "allocates"
  /** It may fail, and does nothing else. */
  | "checks"
  /** It writes, jumps, or takes input or gives output. */
  | "acts";

const PURITY: Readonly<Record<OperationKind, Purity>> = {
  block: "acts",
  if: "acts",
  loop: "acts",
  switch: "acts",
  break: "acts",
  continue: "acts",
  return: "acts",
  unreachable: "acts",
  call: "acts",
  callIndirect: "acts",
  runtime: "acts",
  fail: "acts",
  failIf: "checks",
  guard: "checks",
  convert: "partial",
  is: "pure",
  hasBrand: "partial",
  hasDescriptor: "partial",
  unary: "partial",
  integer: "partial",
  overflows: "partial",
  real: "pure",
  compare: "pure",
  compareStrings: "partial",
  logic: "pure",
  character: "partial",
  loadGlobal: "pure",
  storeGlobal: "acts",
  allocate: "allocates",
  findField: "checks",
  loadField: "partial",
  storeField: "acts",
  newArray: "allocates",
  longArray: "allocates",
  initialiseElement: "acts",
  arrayHeader: "partial",
  loadElement: "partial",
  storeElement: "acts",
  append: "acts",
  keyAt: "partial",
};

export function purityOf({ operation, operands }: Pick<Instruction, "operation" | "operands">): Purity {
  if (operation.kind === "integer" && operation.checked) return "checks";
  if (operation.kind === "loadElement" && !operation.proven && (operands[1]?.type.range.min ?? 0n) < 1n)
    return "checks";
  if (operation.kind !== "runtime" || operation.external || operation.writes) return PURITY[operation.kind];
  if (operation.collects) return operation.faults ? "acts" : "allocates";
  return operation.faults ? "checks" : "partial";
}

/** Whether it must run even if nothing uses its results. */
export function hasEffect(instruction: Instruction): boolean {
  const purity = purityOf(instruction);
  return purity === "acts" || purity === "checks";
}

export function readsOf(operation: Operation): Locations {
  switch (operation.kind) {
    case "loadGlobal":
      return operation.global.locations;
    case "loadField":
    case "arrayHeader":
    case "loadElement":
      return operation.locations;
    case "runtime":
      return operation.reads ?? NOWHERE;
    default:
      return NOWHERE;
  }
}

/** Leaves out what a call writes. */
function ownWritesOf(operation: Operation): Locations {
  switch (operation.kind) {
    case "storeGlobal":
      return operation.global.locations;
    case "storeField":
      return operation.locations;
    case "storeElement":
      return operation.proven ? operation.locations : [...operation.locations, ...operation.header];
    case "append":
      return [...operation.locations, ...operation.header];
    case "runtime":
      return operation.writes ?? NOWHERE;
    default:
      return NOWHERE;
  }
}

/** Whether it can run the collector: only on a slow path, or as a matter of course. Leaves out calls. */
export function collects({ operation, operands, results }: Instruction): "rarely" | "often" | undefined {
  switch (operation.kind) {
    case "convert": {
      const [from] = operands;
      const isWide = from?.holding === "int" && !within(from.type.range, INLINE);
      return isWide && isBoxing(from.holding, results[0]?.holding ?? "int") ? "rarely" : undefined;
    }
    case "allocate":
    case "newArray":
      return "rarely";
    case "storeElement":
      return operation.proven ? undefined : operands.length > 3 ? "rarely" : "often";
    case "append":
      return operands[2]?.constant === false ? "often" : "rarely";
    case "longArray":
      return "often";
    case "runtime":
      return operation.collects;
    default:
      return undefined;
  }
}

export function overlap(reads: Locations, writes: ReadonlySet<string>): boolean {
  if (reads.length === 0 || writes.size === 0) return false;
  return writes.has(EVERYWHERE) || reads.some((location) => location === EVERYWHERE || writes.has(location));
}

/** What each function writes, itself or through those that it calls. */
export class WriteSummaries {
  private readonly byFunction = new Map<MirFunction, ReadonlySet<string>>();
  private readonly written = new Set<string>();

  constructor(module: MirModule) {
    for (const component of stronglyConnected(module.functions, (caller) => calleesOf(caller, module))) {
      const writes = new Set<string>();
      for (const { body } of component) this.addWrites(body, writes);
      for (const location of writes) if (location !== EVERYWHERE) this.written.add(location);
      const summary = writes.size > MOST_LOCATIONS ? new Set([EVERYWHERE]) : writes;
      for (const member of component) this.byFunction.set(member, summary);
    }
  }

  /** The part of these locations that anything ever writes. The rest keep the values that they were made with. */
  mutable(locations: Locations): Locations {
    return locations.length === 0
      ? locations
      : locations.filter((location) => location === EVERYWHERE || this.written.has(location));
  }

  private addOwn({ operation }: Instruction, writes: Set<string>): void {
    for (const location of ownWritesOf(operation)) writes.add(location);
    if (operation.kind !== "call" && operation.kind !== "callIndirect") return;
    const callees = operation.kind === "call" ? [operation.callee] : operation.targets;
    if (callees === undefined) writes.add(EVERYWHERE);
    for (const callee of callees ?? [])
      for (const location of this.byFunction.get(callee) ?? NOWHERE) writes.add(location);
  }

  private addWrites(region: Region, writes: Set<string>): void {
    forEachInstruction(region, (instruction) => this.addOwn(instruction, writes));
  }

  /** What an instruction writes, with all that is inside it. */
  of(instruction: Instruction): Set<string> {
    const writes = new Set<string>();
    this.addOwn(instruction, writes);
    for (const region of instruction.regions) this.addWrites(region, writes);
    return writes;
  }
}
