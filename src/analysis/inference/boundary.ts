// Inference for a program that JavaScript calls and is called by.
//
// Arrays and tuples cross as copies, so JavaScript is just one more allocation site of each kind. Functions cross as
// they are: any that it can get hold of may be called with anything, and may be handed back.
//
// A slot is a place where inference keeps a type, and `connect` makes all that one slot holds flow into another. An
// instance is a function as analysed for one way of calling it. The "indirect" one takes calls from unknown callers.

import * as ir from "../../ir/build.js";
import { ARRAY, FUNC, INT, REAL, TUPLE } from "../../ir/kinds.js";
import type { FunctionDefinition } from "../../ir/nodes.js";
import { type AllocationSite, type FunctionSite, Slot } from "../types/domain.js";
import { from, joinAll, restrict } from "../types/lattice.js";
import { membersOf } from "../types/sites.js";
import type { Solver } from "./solver.js";

export class Boundary {
  /** `incoming` holds every value that JavaScript can give the program, and `outgoing` every value that it can get. */
  readonly incoming = new Slot();
  readonly outgoing = new Slot();
  /** Stands for every function written in JavaScript. */
  readonly hostFunction: FunctionDefinition;
  private readonly exposed = new Set<AllocationSite>();

  constructor(private readonly solver: Solver) {
    const { main, program, unknown, specialiser } = solver;
    // The body is never analysed. Instead, the function's arguments flow to `outgoing`, and its result is `incoming`.
    const body = ir.loopWhile(ir.constant(true), ir.none(), { span: program.main.span, subject: "", messages: {} });
    this.hostFunction = { ...program.main, parameters: [{ name: "arguments" }], variadic: true, body };
    const indirect = specialiser.indirect(this.hostFunction);
    for (const slot of solver.argumentSlots(indirect, 0)) solver.connect(slot, this.outgoing);
    solver.connect(this.incoming, indirect.result);

    const array = solver.arraySite(main, this);
    const tuple = solver.tupleSite(main, this, undefined, false);
    const scalars = { ...restrict(unknown, ~(ARRAY | TUPLE | FUNC)), opaque: false };
    solver.write(
      this.incoming,
      joinAll([scalars, ...[array, tuple, solver.functionSite(this.hostFunction)].map(from)]),
    );
    for (const slot of [array.elements, ...(tuple.open ? [tuple.open.writtenByPosition] : [])])
      solver.connect(this.incoming, slot);
  }

  /** Makes all that is reachable from the newly outgoing objects outgoing too, and tells whether there were any. */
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
    const indirect = solver.start(solver.specialiser.indirect(definition));
    definition.parameters.forEach((_, position) => {
      for (const slot of solver.argumentSlots(indirect, position)) solver.connect(this.incoming, slot);
    });
    solver.connect(indirect.result, this.outgoing);
    if (definition.variadic || definition.parameters.length === 0) return;
    // Two more instances, for arguments that are all ints and all reals. The indirect instance tests for those cases
    // first, so that numbers from JavaScript are checked once, and not at each operation in the body.
    indirect.shortcuts = [INT, REAL].map((kind) => {
      const operands = definition.parameters.map(() => restrict(this.incoming.type, kind));
      const shortcut = solver.specialiser.shared(definition, operands);
      solver.enter(shortcut, operands);
      solver.connect(shortcut.result, indirect.result);
      return { kind, instance: shortcut };
    });
  }
}
