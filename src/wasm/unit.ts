// What all the functions of one module share while they are emitted.

import { GLOBAL_ROOTS, VARIADIC, WORD } from "../../runtime/heap/layout.js";
import type { Captures } from "../analysis/captures.js";
import type { Facts } from "../analysis/instances.js";
import { findOwnership, type Ownership } from "../analysis/ownership.js";
import { type Type, unknown } from "../analysis/types.js";
import { findUpdates } from "../analysis/updates.js";
import { boundaryOf, hasBoundary } from "../ir/boundary.js";
import { FUNC } from "../ir/kinds.js";
import type { FunctionDefinition, Node, Program, Variable } from "../ir/nodes.js";
import { contains } from "../ir/walk.js";
import { getOrAdd } from "../source/maps.js";
import type { Assembler, Global, MachineType } from "./assembler.js";
import { Constants } from "./constants.js";
import { ErrorTableBuilder } from "./error-table.js";
import { type Plan, planRoutines } from "./plan.js";

export const TABLE = "functions";

export class Unit {
  readonly plan: Plan;
  readonly constants: Constants;
  readonly errors: ErrorTableBuilder;
  readonly ownership: Ownership;
  readonly updates: ReadonlySet<Node>;
  readonly unknown: Type;
  readonly hasVariadics: boolean;
  readonly comparesFunctions: boolean;
  private readonly keepsNames: boolean;
  private readonly rootAddresses = new Map<Variable, number>();
  private readonly codes = new Map<FunctionDefinition, number>();
  private readonly globals = new Map<string, Global>();
  private readonly globalNumbers = new Map<Variable, number>();

  constructor(
    readonly asm: Assembler,
    readonly program: Program,
    readonly captures: Captures,
    readonly facts: Facts,
  ) {
    const definitions = [...captures.functions.keys()];
    this.plan = planRoutines(facts, captures);
    this.constants = new Constants(GLOBAL_ROOTS + captures.globalCount * WORD);
    this.errors = new ErrorTableBuilder(program);
    this.ownership = facts.inferred
      ? findOwnership(captures)
      : { variables: new Set(), appends: new Map(), borrows: new Set() };
    this.updates = findUpdates(captures);
    this.unknown = unknown(program);
    this.hasVariadics = definitions.some(({ variadic }) => variadic) || hasBoundary(boundaryOf(program));
    const anywhere = (matches: (node: Node) => boolean): boolean =>
      definitions.some(({ body }) => contains(body, matches));
    this.keepsNames = anywhere((node) => node.kind === "primitive" && node.name === "functionName");
    this.comparesFunctions = anywhere(
      (node) => node.kind === "chain" && node.steps.some(({ accepts }) => accepts & FUNC),
    );
  }

  global(name: string, type: MachineType): Global {
    return getOrAdd(this.globals, name, () => this.asm.addGlobal(name, type));
  }

  globalFor(variable: Variable, type: MachineType, suffix = ""): Global {
    const number = getOrAdd(this.globalNumbers, variable, () => this.globalNumbers.size);
    return this.global(`${variable.name}#${number}${suffix}`, type);
  }

  /** Where a global that may hold a reference lives: in memory, for the collector to see. */
  rootAddressOf(variable: Variable): number {
    return getOrAdd(this.rootAddresses, variable, () => this.rootsEnd);
  }

  get rootsEnd(): number {
    return GLOBAL_ROOTS + this.rootAddresses.size * WORD;
  }

  codeOf(definition: FunctionDefinition): number {
    return getOrAdd(this.codes, definition, () => {
      const arity = definition.variadic ? VARIADIC : definition.parameters.length;
      const name = this.keepsNames ? this.constants.string(definition.name) : 0;
      return this.constants.code(this.plan.tableIndexOf(definition), arity, name);
    });
  }
}
