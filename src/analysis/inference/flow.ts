// The state of one pass over one instance, which is a function as analysed for one way of calling it. It has the type
// of each local at the current point, and the means to reach the "slots": the places that keep the types of parameters,
// results, globals and elements for the whole program.

import { TYPE_INT } from "../../../runtime/protocol.js";
import { ANY, type Kinds, typeCodes } from "../../ir/kinds.js";
import type { Node, Site, Variable } from "../../ir/nodes.js";
import type { Slot } from "../types/domain.js";
import { isNever, join, joinAll, NEVER, restrict, type Type, withBig } from "../types/lattice.js";
import { membersOf } from "../types/sites.js";
import type { Boundary } from "./boundary.js";
import { type CertainFailure, type Instance, Typing } from "./instances.js";
import { Locals } from "./locals.js";
import type { Solver } from "./solver.js";

/** An evaluated operand. If it was a local, whatever the operation proves about it holds of the local too. */
export interface TypedOperand {
  readonly type: Type;
  readonly local?: Variable | undefined;
  /** The flow's count of assignments when the operand was evaluated. While that is unchanged, so is `local`. */
  readonly evaluatedAt?: number;
}

/** The type code of some value of the type. */
export function typeCodeOf(type: Type): number {
  const [code = TYPE_INT] = typeCodes(type.kinds & ANY);
  const [site] = type.sites.filter(({ kind }) => kind === 1 << code).flatMap(membersOf);
  return (site && "shape" in site ? site.shape?.typeCode : undefined) ?? code;
}

/** What all the passes over one program share. */
export interface InferenceState {
  readonly solver: Solver;
  /** Go on past an operation that must fail, as if it had given anything. Warnings want to see the rest. */
  readonly lenient: boolean;
  /** The values that cross to and from JavaScript. It is made when the program first imports or exports. */
  boundary(): Boundary;
}

export class Flow {
  readonly solver: Solver;
  locals = new Locals();
  readonly typing = new Typing();
  /** How many assignments to locals this pass has evaluated. It serves as a timestamp. */
  private assignments = 0;

  constructor(
    readonly inference: InferenceState,
    readonly instance: Instance,
  ) {
    this.solver = inference.solver;
  }

  read(slot: Slot): Type {
    return this.solver.read(slot, this.instance);
  }

  /**
   * The join of some slots of `holder`'s allocation sites. If it may have unlisted sites, the result may be anything.
   */
  readAll(holder: Type, slots: readonly Slot[]): Type {
    const types = slots.map((slot) => this.read(slot));
    return joinAll(holder.opaque ? [...types, this.solver.unknown] : types);
  }

  /** The locals where two paths meet. It may reuse either. */
  merge(a: Locals | undefined, b: Locals | undefined): Locals | undefined {
    return a && b ? a.merge(b) : (a ?? b);
  }

  isLocal(variable: Variable): boolean {
    const storage = this.solver.captures.storageOf(variable);
    return storage === "local" || storage === "copied";
  }

  get(variable: Variable): Type {
    if (!this.isLocal(variable)) return this.read(this.solver.sharedSlot(variable));
    const type = this.locals.get(variable) ?? NEVER;
    this.typing.reads.set(variable, join(this.typing.reads.get(variable) ?? NEVER, type));
    return type;
  }

  set(variable: Variable, type: Type): void {
    if (!this.isLocal(variable)) {
      this.solver.write(this.solver.sharedSlot(variable), type);
      return;
    }
    this.assignments++;
    this.locals.set(variable, type);
    this.typing.writes.set(variable, join(this.typing.writes.get(variable) ?? NEVER, type));
  }

  operand(node: Node, type: Type): TypedOperand {
    // A front end may wrap the read of a variable in a test, as in `if x is delayed then force(x) else x`. Where the
    // first branch is never reached, the operand is just `x`, and a check of the operand narrows `x`.
    const source = node.kind === "if" && !this.typing.types.has(node.consequent) ? node.alternative : node;
    return {
      type,
      local: source.kind === "get" && this.isLocal(source.variable) ? source.variable : undefined,
      evaluatedAt: this.assignments,
    };
  }

  /** Records that an operand has a narrower type from here on, unless its local may have been assigned since. */
  learn(operand: TypedOperand, type: Type, locals = this.locals): void {
    if (operand.local !== undefined && operand.evaluatedAt === this.assignments) locals.set(operand.local, type);
  }

  /** Records that an operation is reached, and clears any failure on record for it. `site` identifies the operation. */
  reach(site: Site): void {
    this.solver.span = site.span;
    this.typing.outcomes.set(site, undefined);
  }

  /** The type of an operation that cannot succeed. */
  fail(site: Site, failure: CertainFailure): Type {
    this.typing.outcomes.set(site, failure);
    return this.inference.lenient ? this.solver.unknown : NEVER;
  }

  /** An operand's type once it has passed a check of its kind. */
  require(operand: TypedOperand, kinds: Kinds, site: Site, position: number): Type {
    const passing = restrict(operand.type, withBig(kinds));
    if (isNever(passing))
      return restrict(this.fail(site, { fault: "operand", a: typeCodeOf(operand.type), b: position }), withBig(kinds));
    this.learn(operand, passing);
    return passing;
  }
}
