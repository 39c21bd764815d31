// A function is analysed and compiled once for each way it is called. Each such version is an Instance.
//
// A Slot is a place where inference keeps a type that only grows, such as a parameter's. A Site identifies an operation
// that can fail.

import type { Fault } from "../../ir/faults.js";
import type { Kinds } from "../../ir/kinds.js";
import type { FunctionDefinition, Loop, Node, Program, Site, Step, Variable } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import type { Span } from "../../source/source.js";
import type { Captures } from "../captures.js";
import { type Group, Slot } from "../types/domain.js";
import { NEVER, type Type, unknown } from "../types/lattice.js";

/**
 * A fault that an operation cannot avoid. `a`, `b` and `notes` fill in its message, and their meaning depends on the
 * fault: for "arity", `a` is the number of arguments wanted and `b` the number given. ir/faults.ts lists them all.
 */
export interface CertainFailure {
  readonly fault: Fault;
  readonly a?: number | bigint;
  readonly b?: number;
  readonly notes?: readonly string[];
}

/** What lowering asks about the code of one instance. */
export interface NodeTypes {
  isReached(node: Node | Step): boolean;
  typeOf(node: Node | Step): Type;
  /** What the variable of a loop over a collection can hold. */
  elementsVisitedBy(loop: Loop): Type;
  /** The locals that a loop assigns, with what they can hold at the start of a turn. */
  assignedBy(loop: Loop): [Variable, Type][];
}

/** The answers without inference: all code may be reached, and any value may be anything. */
export function untyped(program: Program, captures: Captures): NodeTypes {
  const anything = unknown(program);
  return {
    isReached: () => true,
    typeOf: () => anything,
    elementsVisitedBy: () => anything,
    assignedBy: (loop) =>
      nodesIn(loop).flatMap((node): [Variable, Type][] =>
        node.kind === "set" && captures.storageOf(node.variable) !== "cell" ? [[node.variable, anything]] : [],
      ),
  };
}

/** What the latest pass over an instance inferred. Code that has no type here is never reached. */
export class Typing implements NodeTypes {
  readonly types = new Map<Node | Step, Type>();
  /** For each local, all that any read of it can see. */
  readonly reads = new Map<Variable, Type>();
  /** For each local, all that is ever stored in it. */
  readonly writes = new Map<Variable, Type>();
  /** For each loop, what the locals that it assigns can hold at the start of a turn. */
  readonly loopHeads = new Map<Node, ReadonlyMap<Variable, Slot>>();
  /** What each loop over a collection visits. */
  readonly elements = new Map<Node, Type>();
  /** The targets of each call that has few enough to call them directly. */
  readonly callees = new Map<Node, readonly Instance[]>();
  /** The function literals that are evaluated. */
  readonly closures = new Set<FunctionDefinition>();
  /** Each operation that is reached, with its failure if it cannot succeed. */
  readonly outcomes = new Map<Site, CertainFailure | undefined>();

  isReached(node: Node | Step): boolean {
    return this.types.has(node);
  }

  typeOf(node: Node | Step): Type {
    return this.types.get(node) ?? NEVER;
  }

  elementsVisitedBy(loop: Loop): Type {
    return this.elements.get(loop) ?? NEVER;
  }

  assignedBy(loop: Loop): [Variable, Type][] {
    return Array.from(this.loopHeads.get(loop) ?? [], ([variable, { type }]) => [variable, type]);
  }
}

export type Role =
  /** For all the calls whose arguments are held alike in compiled code: as an i64, an f64, boxed and so on. */
  | "shared"
  /** For one call alone, so that a small function is as well typed as if it were written in place. */
  | "inline"
  /** For calls through the function table, where everything is boxed. */
  | "indirect";

export class Instance {
  readonly parameters: readonly Slot[];
  readonly result = new Slot();
  typing = new Typing();
  /**
   * For an indirect instance that JavaScript may call: instances specialised for arguments that all have one kind.
   * Compiled code tests the arguments and calls one of these if it can, in place of the general body.
   */
  shortcuts: readonly { readonly kind: Kinds; readonly instance: Instance }[] = [];

  constructor(
    readonly definition: FunctionDefinition,
    readonly role: Role,
    /** For an inline instance, the instance that its call is in. */
    readonly caller?: Instance,
  ) {
    this.parameters = definition.parameters.map(() => new Slot());
  }
}

/** A place where inference settled for less than it might have known, to keep its time in bounds. */
export type Imprecision =
  /** Too many allocation sites met in one slot, so they were merged into a group that inference treats as one. */
  | { readonly kind: "group"; readonly span: Span; readonly group: Group }
  /** The variables of a loop, or all the slots that a function reads, were given a single type between them. */
  | { readonly kind: "loop" | "function"; readonly span: Span };

/** What the back end asks of the analysis. Without inference, every answer is "anything". */
export interface Facts {
  readonly main: Instance;
  readonly inferred: boolean;
  readonly imprecisions: readonly Imprecision[];
  /** Stands for every function written in JavaScript, if the program can meet one. */
  readonly hostFunction: FunctionDefinition | undefined;
  typesIn(instance: Instance): NodeTypes;
  indirectInstance(definition: FunctionDefinition): Instance | undefined;
  closureType(definition: FunctionDefinition): Type;
  /**
   * The type of a variable that several functions use, which has nothing to do with the role "shared". A global, or a
   * variable in a heap cell, has one type everywhere. For one that is captured by value, it is the type in `within`.
   */
  sharedType(variable: Variable, within?: FunctionDefinition): Type;
}

/** The instances that the program can reach, in a fixed order. The search for a fixed point leaves others behind. */
export function reachableInstances(facts: Facts, roots: readonly Instance[] = [facts.main]): Instance[] {
  const found = new Set(roots);
  for (const { typing, shortcuts } of found) {
    for (const callees of typing.callees.values()) for (const callee of callees) found.add(callee);
    for (const { instance } of shortcuts) found.add(instance);
    for (const definition of typing.closures) {
      const indirect = facts.indirectInstance(definition);
      if (indirect !== undefined) found.add(indirect);
    }
  }
  return [...found];
}
