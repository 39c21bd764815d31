// The state of emitting one routine, and the values that its code works on.

import type { Findings, Instance } from "../../analysis/instances.js";
import { INLINE, within } from "../../analysis/ranges.js";
import {
  BIG,
  BOOL_TYPE,
  NEVER,
  REAL_TYPE,
  type Representation,
  representationOf,
  type Type,
} from "../../analysis/types.js";
import { ARRAY, FUNC, STRING, TUPLE } from "../../ir/kinds.js";
import type { Constant, Fault, Node, Site, Step, Variable } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import type { Assembler, Expression, MachineType, RuntimeFunction } from "../assembler.js";
import { Body, type Local } from "../body.js";
import type { Frame } from "../error-table.js";
import type { Routine } from "../plan.js";
import type { Unit } from "../unit.js";

/** A value that has been computed. Reading it has no effect, and may be done any number of times. */
export interface Value {
  readonly held: Representation;
  readonly type: Type;
  readonly read: () => Expression;
  /** The local that `read` depends on. */
  readonly local?: Local | undefined;
  readonly constant?: Constant | undefined;
}

/** What emitting a node gives: nothing if control does not go on from it. */
export type Outcome = Value | undefined;

export const MACHINE_TYPES: Readonly<Record<Representation, MachineType>> = {
  int: "i64",
  real: "f64",
  bool: "i32",
  boxed: "i64",
};

export function mayBeReference(type: Type): boolean {
  return (type.kinds & (STRING | ARRAY | TUPLE | FUNC | BIG)) !== 0 || !within(type.range, INLINE);
}

/** A tail call leaves no trace, inlined or not. */
function frameOf({ definition, host, call }: Instance): Frame {
  if (host === undefined || call === undefined) return { definition };
  return { definition, caller: call.tail ? frameOf(host).caller : { frame: frameOf(host), span: call.site.span } };
}

export class Context {
  readonly asm: Assembler;
  readonly body: Body;
  readonly findings: Findings;
  /** Each local variable, or the cell that holds it. */
  readonly variables = new Map<Variable, Local>();
  /** The flags of analysis/ownership.ts. */
  readonly ownerFlags = new Map<Variable, Local>();
  /** The label after the innermost loop. */
  loopExit = "";
  /** The operation being emitted, which gets the blame if memory runs out. */
  span: Span;

  constructor(
    readonly unit: Unit,
    readonly routine: Routine,
    private readonly emitNode: (context: Context, node: Node) => Outcome,
  ) {
    const { definition, findings } = routine.instance;
    this.asm = unit.asm;
    const parameterCount = routine.parameters.length + Number(routine.takesClosure);
    this.body = new Body(unit.asm, routine.name, parameterCount, MACHINE_TYPES[routine.result]);
    this.findings = findings;
    this.span = definition.span;
  }

  /** Whether speed matters more than size here. */
  get isHot(): boolean {
    return !this.routine.isCold || this.body.inLoop;
  }

  isReached(node: Node | Step): boolean {
    return !this.unit.facts.inferred || this.findings.types.has(node);
  }

  typeOf(node: Node | Step): Type {
    return this.unit.facts.inferred ? (this.findings.types.get(node) ?? NEVER) : this.unit.unknown;
  }

  mayOverflow(operation: Node | Step): boolean {
    return !this.unit.facts.inferred || this.findings.mayOverflow.has(operation);
  }

  evaluate(node: Node): Outcome {
    return this.emitNode(this, node);
  }

  /** Evaluates operands in order, and gives them if control gets past the last. */
  evaluateAll(nodes: readonly Node[]): Value[] | undefined {
    const values: Value[] = [];
    for (const node of nodes) {
      const value = this.evaluate(node);
      if (value === undefined) return undefined;
      values.push(value);
    }
    return values;
  }

  localFor(type: Type, held = representationOf(type)): Local {
    return this.body.local(MACHINE_TYPES[held], held === "boxed" && mayBeReference(type));
  }

  valueIn(local: Local, type: Type, held = representationOf(type)): Value {
    return { held, type, local, read: () => this.body.get(local) };
  }

  /** Computes an expression now, into a new local. */
  compute(type: Type, expression: Expression, held = representationOf(type)): Value {
    const local = this.localFor(type, held);
    this.body.set(local, expression);
    return this.valueIn(local, type, held);
  }

  real(expression: Expression): Value {
    return this.compute(REAL_TYPE, expression);
  }

  bool(expression: Expression): Value {
    return this.compute(BOOL_TYPE, expression);
  }

  /** Lets a stack trace that passes through this call be traced to the current span. */
  marked(call: Expression, callsFunction = false): Expression {
    const mark = this.unit.errors.mark({ span: this.span, frame: frameOf(this.routine.instance), callsFunction });
    this.body.piece.marks.push([call, mark]);
    return call;
  }

  /**
   * Calls a runtime function that may collect, and gives its boxed result. The runtime relies on its
   * caller to keep the operands alive.
   */
  allocating(name: RuntimeFunction, operands: readonly (Value | Expression)[], type: Type, rarely = false): Value {
    const { body } = this;
    const local = this.localFor(type, "boxed");
    const call = this.marked(
      this.asm.runtime(name, ...operands.map((operand) => (typeof operand === "number" ? operand : operand.read()))),
    );
    if (rarely) {
      body.rareSafepoint(() => body.put(local, call));
    } else {
      body.put(local, call);
      body.safepoint();
    }
    for (const operand of operands) if (typeof operand !== "number" && operand.local) body.touch(operand.local);
    body.define(local);
    return this.valueIn(local, type, "boxed");
  }

  failure(site: Site, fault: Fault): Expression {
    return this.asm.int32(this.unit.errors.failure(site, fault, frameOf(this.routine.instance)));
  }

  fail(site: Site, fault: Fault, reporter: RuntimeFunction = "failPlain", ...details: Expression[]): undefined {
    this.body.emit(this.asm.runtime(reporter, this.failure(site, fault), ...details));
    return this.body.unreachable();
  }

  failIf(condition: Expression, site: Site, fault: Fault): void {
    this.body.when(condition, () => this.fail(site, fault));
  }
}
