// Inference for a program that JavaScript calls and is called by.
//
// Arrays and tuples cross as copies, so JavaScript is just one more allocation site of each kind. Functions cross as
// they are: any that it can get hold of may be called with anything, and may be handed back.

import * as ir from "../../ir/build.js";
import { ARRAY, FUNC, INT, REAL, TUPLE } from "../../ir/kinds.js";
import type { FunctionDefinition } from "../../ir/nodes.js";
import { type AllocationSite, type FunctionSite, Slot } from "../types/domain.js";
import { from, joinAll, restrict } from "../types/lattice.js";
import { membersOf } from "../types/sites.js";
import type { Solver } from "./solver.js";

export class Boundary {
  /** All that JavaScript can hand over, and all that it can be handed. */
  readonly incoming = new Slot();
  readonly outgoing = new Slot();
  /** Stands for every function written in JavaScript. */
  readonly hostFunction: FunctionDefinition;
  private readonly exposed = new Set<AllocationSite>();

  constructor(private readonly solver: Solver) {
    const { main, program, unknown, specialiser } = solver;
    // Its body is never looked at: the slots of its entry are connected instead.
    const body = ir.loopWhile(ir.constant(true), ir.none(), { span: program.main.span, subject: "", messages: {} });
    this.hostFunction = { ...program.main, parameters: [{ name: "arguments" }], variadic: true, body };
    const entry = specialiser.indirect(this.hostFunction);
    for (const slot of solver.argumentSlots(entry, 0)) solver.connect(slot, this.outgoing);
    solver.connect(this.incoming, entry.result);

    const array = solver.arraySite(main, this);
    const tuple = solver.tupleSite(main, this, undefined, false);
    const scalars = { ...restrict(unknown, ~(ARRAY | TUPLE | FUNC)), opaque: false };
    solver.write(
      this.incoming,
      joinAll([scalars, ...[array, tuple, solver.functionSite(this.hostFunction)].map(from)]),
    );
    for (const slot of [array.elements, ...(tuple.open ? [tuple.open.anywhere] : [])])
      solver.connect(this.incoming, slot);
  }

  /** Follows what has gone out since the last call. Gives whether there was any. */
  expose(): boolean {
    const fresh = this.outgoing.type.sites.flatMap(membersOf).filter((site) => !this.exposed.has(site));
    for (const site of fresh) {
      this.exposed.add(site);
      if ("definition" in site) this.exposeFunction(site);
      else for (const slot of [site.elements].flat()) this.solver.connect(slot, this.outgoing);
    }
    return fresh.length > 0;
  }

  private exposeFunction(site: FunctionSite): void {
    const { solver } = this;
    const { definition } = site;
    if (definition === this.hostFunction) return;
    solver.write(this.incoming, from(site));
    const entry = solver.start(solver.specialiser.indirect(definition));
    definition.parameters.forEach((_, position) => {
      for (const slot of solver.argumentSlots(entry, position)) solver.connect(this.incoming, slot);
    });
    solver.connect(entry.result, this.outgoing);
    if (definition.variadic || definition.parameters.length === 0) return;
    // With these, numbers are checked once, on the way in.
    entry.shortcuts = [INT, REAL].map((kind) => {
      const operands = definition.parameters.map(() => restrict(this.incoming.type, kind));
      const shortcut = solver.specialiser.shared(definition, operands);
      solver.enter(shortcut, operands);
      solver.connect(shortcut.result, entry.result);
      return { kind, instance: shortcut };
    });
  }
}
