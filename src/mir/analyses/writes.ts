// What each function writes, itself or through the functions that it calls. A "location" is a name for a part of
// memory, such as the elements of the arrays that one literal makes (../memory.ts).

import { writesOf } from "../effects.js";
import { EVERYWHERE, NOWHERE } from "../memory.js";
import type { Instruction, Locations, MirFunction, MirModule, Operation, Region } from "../nodes.js";
import { forEachInstruction } from "../walk.js";
import { calleesOf, stronglyConnected } from "./call-graph.js";

/** A function that writes more locations than this is taken to write them all. */
const MOST_LOCATIONS = 300;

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

  /**
   * The locations, among these, that some instruction writes. The rest keep the values that they were made with. A
   * write to EVERYWHERE makes no named location mutable. That relies on inference: an object that is written through a
   * type with unknown allocation sites must never be read through a type with known ones.
   */
  mutable(locations: Locations): Locations {
    return locations.length === 0
      ? locations
      : locations.filter((location) => location === EVERYWHERE || this.written.has(location));
  }

  private addOwn(operation: Operation, writes: Set<string>): void {
    for (const location of writesOf(operation)) writes.add(location);
    if (operation.kind !== "call" && operation.kind !== "callIndirect") return;
    const callees = operation.kind === "call" ? [operation.callee] : operation.targets;
    if (callees === undefined) writes.add(EVERYWHERE);
    // A callee has no summary yet only while its own component is being summed up.
    for (const callee of callees ?? [])
      for (const location of this.byFunction.get(callee) ?? NOWHERE) writes.add(location);
  }

  private addWrites(region: Region, writes: Set<string>): void {
    forEachInstruction(region, ({ operation }) => this.addOwn(operation, writes));
  }

  ofOperation(operation: Operation): Set<string> {
    const writes = new Set<string>();
    this.addOwn(operation, writes);
    return writes;
  }

  /** What an instruction writes, with all that is inside it. */
  of(instruction: Instruction): Set<string> {
    const writes = this.ofOperation(instruction.operation);
    for (const region of instruction.regions) this.addWrites(region, writes);
    return writes;
  }

  /** Whether these summaries are still safe to use, given fresh ones: they must name every write that those name. */
  covers(fresh: WriteSummaries): boolean {
    const holdsAll = (own: ReadonlySet<string> | undefined, wanted: ReadonlySet<string>): boolean =>
      own !== undefined && (own.has(EVERYWHERE) || [...wanted].every((location) => own.has(location)));
    return (
      holdsAll(this.written, fresh.written) &&
      [...fresh.byFunction].every(([target, writes]) => holdsAll(this.byFunction.get(target), writes))
    );
  }
}
