// What one run of the plain evaluator has besides its variables: input and output, the calls under way, and a budget.

import { blame, RuntimeError, TRACED_CALLS, type TraceEntry } from "../../../runtime/host/errors.js";
import type { Input } from "../../../runtime/host/input.js";
import { wordingFor } from "../../../runtime/host/messages.js";
import type { Random } from "../../../src/interpreter/random.js";
import type { Fault } from "../../../src/ir/faults.js";
import type { Kinds } from "../../../src/ir/kinds.js";
import type { FunctionDefinition, Program, Site } from "../../../src/ir/nodes.js";
import { functionLabel } from "../../../src/ir/walk.js";
import { locate } from "../../../src/source/source.js";
import { kindOf, textOf, typeCodeOf, type Value } from "./values.js";

/** The evaluator is slow and recursive, so it leaves long or deep runs unfinished. That is no fault of the program. */
export class GivenUp extends Error {}

/** In nodes evaluated. Work on arrays and strings counts too, by their size. */
export interface Budget {
  left: number;
}

export class Run {
  /** The function whose code is running. */
  within: FunctionDefinition;
  /** Outermost first, each with the function that makes it. */
  readonly calls: { readonly site: Site; readonly within: FunctionDefinition }[] = [];

  constructor(
    readonly program: Program,
    readonly input: Input,
    readonly write: (text: string) => void,
    readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.within = program.main;
  }

  spend(work: number): void {
    this.budget.left -= work;
    if (this.budget.left < 0) throw new GivenUp("the run is too long");
  }

  text(value: Value, spell: (text: string) => string = String): string {
    return textOf(value, this.program.realStyle, spell, () => this.spend(1));
  }

  fail(site: Site, fault: Fault, a: bigint | number = 0, b = 0, notes: readonly string[] = []): never {
    const traceEntryOf = (call: Run["calls"][number]): TraceEntry => ({
      ...locate(call.site.span),
      within: functionLabel(call.within, this.program),
      predeclared: call.within.predeclared,
    });
    const trace = this.calls.slice(-TRACED_CALLS).reverse().map(traceEntryOf);
    const { at, calls } = blame(traceEntryOf({ site, within: this.within }), trace);
    const details = { subject: site.subject, a: BigInt(a), b: BigInt(b), notes };
    throw new RuntimeError(at, wordingFor(site.messages[fault] ?? [], details, this.program.typeNames), calls);
  }

  /** Fails unless the operand at `position` is of one of the kinds. */
  require(site: Site, value: Value, kinds: Kinds, position: number): void {
    if ((kindOf(value) & kinds) === 0) this.fail(site, "operand", typeCodeOf(value), position);
  }
}
