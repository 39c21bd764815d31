// What all the functions of a program share while they are lowered.

import type { Captures } from "../../analysis/captures.js";
import {
  type Facts,
  type Instance,
  type NodeTypes,
  reachableInstances,
  untyped,
} from "../../analysis/inference/instances.js";
import { findOwnership, type Ownership } from "../../analysis/ownership.js";
import { BOOL_TYPE, from, onlyInteger, representationOf, type Type, unknown } from "../../analysis/types/lattice.js";
import { isGroup } from "../../analysis/types/sites.js";
import { findGrowing, findUpdates } from "../../analysis/updates.js";
import { boundaryOf, hasBoundary } from "../../ir/boundary.js";
import { FUNC, NONE } from "../../ir/kinds.js";
import type { FunctionDefinition, Node, Program, Variable } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { getOrAdd } from "../../support/maps.js";
import { IMMUTABLE, variableAccess } from "../memory.js";
import type { Access, Global, MirFunction, MirModule, Value } from "../nodes.js";
import { constant, declare, emptyRecord, NONE_VALUE, newValue } from "../values.js";
import { regionOf } from "../walk.js";
import { findBoxedResults, findCold } from "./conventions.js";
import { Layouts } from "./layouts.js";

const NO_OWNERSHIP: Ownership = { variables: new Set(), appends: new Map(), borrows: new Set() };

export class Unit {
  readonly module: MirModule;
  readonly functions = new Map<Instance, MirFunction>();
  readonly sharedOperators = new Map<string, MirFunction>();
  readonly layouts: Layouts;
  readonly ownership: Ownership;
  readonly updates: ReadonlySet<Node>;
  readonly growing: ReadonlySet<Node>;
  readonly cold: ReadonlySet<Instance>;
  readonly unknown: Type;
  readonly untyped: NodeTypes;
  /** Whether a function that inference knows nothing of may be variadic. */
  readonly hasVariadics: boolean;
  /** For a function literal that initialises a variable and uses it, that variable. It is the closure itself. */
  readonly ownNames = new Map<FunctionDefinition, Variable>();
  private readonly comparesFunctions: boolean;
  private readonly boxedResults: ReadonlySet<Instance>;
  private readonly entries = new Map<FunctionDefinition, MirFunction>();
  private readonly fields = new Map<FunctionDefinition, readonly Variable[]>();
  private readonly globals = new Map<object, Global>();
  private readonly ownerFlags = new Map<Variable, object>();
  private readonly accesses = new Map<object, Access>();

  constructor(
    readonly program: Program,
    readonly captures: Captures,
    readonly facts: Facts,
  ) {
    const nodes = [...captures.functions.keys()].flatMap(({ body }) => nodesIn(body));
    const instances = reachableInstances(facts);
    this.ownership = facts.inferred ? findOwnership(captures, nodes) : NO_OWNERSHIP;
    this.updates = findUpdates(nodes);
    this.growing = findGrowing(nodes, this.updates, this.ownership.variables);
    this.cold = findCold(instances, facts.main, captures);
    this.boxedResults = findBoxedResults(instances);
    this.unknown = unknown(program);
    this.untyped = untyped(program, captures);
    this.layouts = new Layouts(this.unknown);
    this.hasVariadics =
      [...captures.functions.keys()].some(({ variadic }) => variadic) || hasBoundary(boundaryOf(program));
    this.comparesFunctions = nodes.some(
      (node) => node.kind === "chain" && node.steps.some(({ accepts }) => accepts & FUNC),
    );
    for (const node of nodes) {
      if (node.kind === "let" && node.value.kind === "function" && captures.storageOf(node.variable) === "copied")
        this.ownNames.set(node.value.definition, node.variable);
    }
    const main: MirFunction = {
      name: "top-level",
      definition: program.main,
      parameters: [],
      results: [declare(this.unknown, "boxed")],
      isEntry: true,
      isForOneCallSite: false,
      body: regionOf(),
    };
    this.functions.set(facts.main, main);
    this.module = {
      program,
      main,
      functions: [],
      lowered: new Set(),
      entries: this.entries,
      names: new Map(),
      valueCount: 0,
    };
  }

  /** Whether an instance's first parameter is its closure. */
  takesClosure({ role, definition }: Instance): boolean {
    return role === "indirect" || !this.isStatic(definition);
  }

  /** The function for an instance. Asking for it is what gets it lowered. */
  functionFor(instance: Instance): MirFunction {
    return getOrAdd(this.functions, instance, () => {
      const { definition, role, result } = instance;
      const isEntry = role === "indirect";
      const types = [
        ...(this.takesClosure(instance) ? [this.facts.closureType(definition)] : []),
        ...instance.parameters.map(({ type }) => type),
      ];
      const isBoxed = isEntry || this.boxedResults.has(instance);
      return {
        name: definition.name || "unnamed-function",
        definition,
        parameters: types.map((type) => newValue(this.module, declare(type, isEntry ? "boxed" : undefined))),
        results: isBoxed ? [declare(result.type, "boxed")] : result.type.kinds & ~NONE ? [declare(result.type)] : [],
        isEntry,
        isForOneCallSite: role === "inline",
        body: regionOf(),
      };
    });
  }

  /** Nothing, if the function is never called through the table. */
  entryOf(definition: FunctionDefinition): MirFunction | undefined {
    const instance = this.facts.indirectInstance(definition);
    return instance && getOrAdd(this.entries, definition, () => this.functionFor(instance));
  }

  /** The variables that a closure holds: those that it captures, but for itself and for constants. */
  fieldsOf(definition: FunctionDefinition): readonly Variable[] {
    let fields = this.fields.get(definition);
    if (fields === undefined) {
      const { captured } = this.captures.summaryOf(definition);
      this.fields.set(definition, captured);
      const isConstant = (variable: Variable): boolean =>
        this.captures.storageOf(variable) === "copied" &&
        this.onlyValueOf(this.facts.sharedType(variable, definition)) !== undefined;
      fields = captured.filter((variable) => variable !== this.ownNames.get(definition) && !isConstant(variable));
      this.fields.set(definition, fields);
    }
    return fields;
  }

  /** Whether one closure can stand for all. Functions that are compared must differ each time that they are made. */
  isStatic(definition: FunctionDefinition): boolean {
    return !this.comparesFunctions && definition !== this.facts.hostFunction && this.fieldsOf(definition).length === 0;
  }

  /** The one value that a type allows, if there is just one. */
  onlyValueOf(type: Type): Value | undefined {
    const integer = onlyInteger(type);
    if (integer !== undefined) return constant(integer);
    if (type.kinds === NONE) return NONE_VALUE;
    const [site, other] = type.sites;
    if (
      type.kinds !== FUNC ||
      type.opaque ||
      !site ||
      other ||
      isGroup(site) ||
      site.kind !== FUNC ||
      !("definition" in site)
    )
      return undefined;
    return this.isStatic(site.definition) ? emptyRecord(site.definition, from(site)) : undefined;
  }

  /** The access to a variable that is a global or lives in a cell. */
  accessTo(variable: Variable): Access {
    return this.captures.isAssigned(variable) ? this.mutableAccess(variable, variable.name) : IMMUTABLE;
  }

  private mutableAccess(owner: object, name: string): Access {
    return getOrAdd(this.accesses, owner, () => variableAccess(`${name}#${this.accesses.size}`));
  }

  globalFor(variable: Variable): Global {
    return getOrAdd(this.globals, variable, () => {
      const type = this.facts.sharedType(variable);
      return { name: variable.name, type, holding: representationOf(type), access: this.accessTo(variable) };
    });
  }

  /** What stands for the flag that analysis/ownership.ts keeps beside a variable. */
  ownerFlagOf(variable: Variable): object {
    return getOrAdd(this.ownerFlags, variable, () => ({ name: `${variable.name}.owned` }));
  }

  globalOwnerFlagOf(variable: Variable): Global {
    const flag = this.ownerFlagOf(variable);
    const name = `${variable.name}.owned`;
    return getOrAdd(this.globals, flag, () => ({
      name,
      type: BOOL_TYPE,
      holding: "bool",
      access: this.mutableAccess(flag, name),
    }));
  }
}
