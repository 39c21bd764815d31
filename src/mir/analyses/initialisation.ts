// Tells whether a global has its first value by the time that a loop starts. Until then it holds zero bits, whatever
// its type says, so a load of it may not be moved ahead of the loop.
//
// A function's own code can only name variables that are declared by then. But inlining knows nothing of time:
//
//   var f := func(x) => x
//   for i in 1..n loop sum := sum + f(i) end      Both functions are inlined here, behind a test of which `f` is.
//   var d := readInt                              The second never runs in this loop, and `d` is not yet set.
//   f := func(x) => x / d

import type { FunctionDefinition, Node, Program, Site, Variable } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import type { Instruction } from "../nodes.js";
import type { Loop } from "../walk.js";

/** The statements of the top level that always run, in order. */
function unconditionalStatements(node: Node): Node[] {
  return node.kind === "block" ? node.body.flatMap(unconditionalStatements) : [node];
}

export class Initialisation {
  /** For each variable, function and operation, the index of the top-level statement that declares or contains it. */
  private readonly declaredIn = new Map<Variable, number>();
  private readonly containedIn = new Map<FunctionDefinition | Site, number>();

  constructor(private readonly program: Program) {
    for (const [index, statement] of unconditionalStatements(program.main.body).entries()) {
      if (statement.kind === "let") this.declaredIn.set(statement.variable, index);
      const bodies = [statement];
      for (const body of bodies) {
        for (const node of nodesIn(body)) {
          if (body === statement && "site" in node) this.note(node.site, index);
          if (node.kind !== "function") continue;
          this.note(node.definition, index);
          bodies.push(node.definition.body);
        }
      }
    }
  }

  /** If several statements share a part, the earliest counts. */
  private note(part: FunctionDefinition | Site, index: number): void {
    if (!this.containedIn.has(part)) this.containedIn.set(part, index);
  }

  /** Whether an instruction of a loop is a load of a global that may still be unset when the loop starts. */
  mayBeTooEarly({ operation, place }: Instruction, { place: { chain, site } }: Loop): boolean {
    if (operation.kind !== "loadGlobal" || place.chain.definition === chain.definition) return false;
    const { variable } = operation.global;
    if (variable === undefined) return false;
    // No function can run before the statement that makes it.
    const start = this.containedIn.get(chain.definition === this.program.main ? site : chain.definition);
    const declared = this.declaredIn.get(variable);
    return start === undefined || declared === undefined || declared >= start;
  }
}
