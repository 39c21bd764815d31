// A function is analysed and compiled once for each way it is called. Each such version is an Instance.

import type { Fault, FunctionDefinition, Node, NodeOf, Site, Step, Variable } from "../ir/nodes.js";
import { Slot, type Type } from "./types.js";

/** A fault with its details, as nodes.ts describes them. */
export interface CertainFailure {
  readonly fault: Fault;
  readonly a?: number | bigint;
  readonly b?: number;
  readonly notes?: readonly string[];
}

/** What the latest pass over an instance found. Code that has no type here is never reached. */
export class Findings {
  readonly types = new Map<Node | Step, Type>();
  /** For each local, all that any read of it can see. That decides how it is held. */
  readonly reads = new Map<Variable, Type>();
  /** For each local, all that is ever stored in it. */
  readonly writes = new Map<Variable, Type>();
  /** What each loop over a collection visits. */
  readonly elements = new Map<Node, Type>();
  /** The calls that have one target. */
  readonly callees = new Map<Node, Instance>();
  /** The function literals that are evaluated. */
  readonly closures = new Set<FunctionDefinition>();
  readonly mayOverflow = new Set<Node | Step>();
  /** Each operation that is reached, with its failure if it cannot succeed. */
  readonly outcomes = new Map<Site, CertainFailure | undefined>();
}

export type Role =
  /** For the calls whose arguments have the same representations. */
  | "shared"
  /** For one call site, into which it will be inlined. */
  | "inline"
  /** For calls through the function table, where everything is boxed. */
  | "indirect";

export class Instance {
  readonly parameters: readonly Slot[];
  readonly result = new Slot();
  findings = new Findings();

  constructor(
    readonly definition: FunctionDefinition,
    readonly role: Role,
    /** For an inline instance, the instance that it goes into, and the call that it replaces. */
    readonly host?: Instance,
    readonly call?: NodeOf<"call">,
  ) {
    this.parameters = definition.parameters.map(() => new Slot());
  }
}

/** What the back end asks of the analysis. Without inference, every answer is "anything". */
export interface Facts {
  readonly main: Instance;
  readonly inferred: boolean;
  indirectInstance(definition: FunctionDefinition): Instance | undefined;
  /** The type of a global or a cell, wherever it is read. */
  sharedType(variable: Variable): Type;
}

/** The instances that the program can reach, in a fixed order. The search for a fixed point leaves others behind. */
export function reachableInstances(facts: Facts, roots: readonly Instance[] = [facts.main]): Instance[] {
  const found = new Set(roots);
  for (const { findings } of found) {
    for (const callee of findings.callees.values()) found.add(callee);
    for (const definition of findings.closures) {
      const entry = facts.indirectInstance(definition);
      if (entry !== undefined) found.add(entry);
    }
  }
  return [...found];
}
