// What all the functions of a program share while they are lowered.
//
// Each is made from an "instance": a copy of a source function that inference specialised. An instance's `role` says
// which calls it serves: those with like arguments ("shared"), a single call site ("inline"), or the calls through
// wasm's function table ("indirect"). The function for an indirect instance is called an "entry".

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
import { isLoop, nodesIn } from "../../ir/walk.js";
import { getOrAdd } from "../../support/maps.js";
import { IMMUTABLE, variableAccess } from "../memory.js";
import type { Access, Global, MirFunction, MirModule, Value } from "../nodes.js";
import { constant, declare, emptyRecord, NONE_VALUE, newValue } from "../values.js";
import { regionOf } from "../walk.js";
import { findBoxedResults, findCold } from "./conventions.js";
import { Layouts } from "./layouts.js";

const NO_OWNERSHIP: Ownership = { variables: new Set(), appends: new Map(), borrows: new Set() };

/** The function literals that are inside a loop or another function. */
function repeatedLiterals({ main }: Program, captures: Captures): FunctionDefinition[] {
  const bodies = [...captures.functions.keys()].flatMap((definition) =>
    definition === main ? nodesIn(main.body).filter(isLoop) : [definition.body],
  );
  return bodies.flatMap((body) => nodesIn(body)).flatMap((node) => (node.kind === "function" ? [node.definition] : []));
}

export class Unit {
  readonly module: MirModule;
  readonly functions = new Map<Instance, MirFunction>();
  /** The functions that hold an operator's code for many places to call, by operator and kinds of operand. */
  readonly sharedOperators = new Map<string, MirFunction>();
  readonly layouts: Layouts;
  readonly ownership: Ownership;
  /** The stores to arrays that probably replace an element, like `a[i] := a[i] + 1`, and do not add one. */
  readonly updates: ReadonlySet<Node>;
  /** The array literals whose arrays will probably grow. */
  readonly growing: ReadonlySet<Node>;
  /** The instances that run only a few times. */
  readonly cold: ReadonlySet<Instance>;
  readonly unknown: Type;
  readonly untyped: NodeTypes;
  /** Whether a function that inference knows nothing of may be variadic. */
  readonly hasVariadics: boolean;
  /**
   * For `var f := func … f(n - 1) … end`, maps the function to `f`, if closures capture `f` by copying. Inside the
   * function, `f` is the running closure, so it needs no field.
   */
  readonly selfVariables = new Map<FunctionDefinition, Variable>();
  private readonly comparesFunctions: boolean;
  /** The function literals that may be evaluated many times and handed to JavaScript, which can tell two apart. */
  private readonly seenByHost: ReadonlySet<FunctionDefinition>;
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
    const meetsHost = hasBoundary(boundaryOf(program));
    this.hasVariadics = meetsHost || [...captures.functions.keys()].some(({ variadic }) => variadic);
    const repeated = meetsHost ? repeatedLiterals(program, captures) : [];
    this.seenByHost = new Set(repeated.filter((definition) => facts.indirectInstance(definition) !== undefined));
    this.comparesFunctions = nodes.some(
      (node) => node.kind === "chain" && node.steps.some(({ accepts }) => accepts & FUNC),
    );
    for (const node of nodes) {
      if (node.kind === "let" && node.value.kind === "function" && captures.storageOf(node.variable) === "copied")
        this.selfVariables.set(node.value.definition, node.variable);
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

  /** The function that indirect calls of this definition go to, or undefined if there are no such calls. */
  entryOf(definition: FunctionDefinition): MirFunction | undefined {
    const instance = this.facts.indirectInstance(definition);
    return instance && getOrAdd(this.entries, definition, () => this.functionFor(instance));
  }

  /** The variables that a closure holds: all that it captures, except constants and the variable that names itself. */
  fieldsOf(definition: FunctionDefinition): readonly Variable[] {
    let fields = this.fields.get(definition);
    if (fields === undefined) {
      const { captured } = this.captures.summaryOf(definition);
      this.fields.set(definition, captured);
      const isConstant = (variable: Variable): boolean =>
        this.captures.storageOf(variable) === "copied" &&
        this.onlyValueOf(this.facts.sharedType(variable, definition)) !== undefined;
      fields = captured.filter((variable) => variable !== this.selfVariables.get(definition) && !isConstant(variable));
      this.fields.set(definition, fields);
    }
    return fields;
  }

  /**
   * Whether every evaluation of a function literal can give the same static closure. It must hold no variable, and
   * nothing may be able to tell two closures apart. `hostFunction` is never static, as that one definition stands
   * for all the functions written in JavaScript.
   */
  isStatic(definition: FunctionDefinition): boolean {
    const hasIdentity = this.comparesFunctions || this.seenByHost.has(definition);
    return !hasIdentity && definition !== this.facts.hostFunction && this.fieldsOf(definition).length === 0;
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

  /** The names by which alias analysis knows a variable that is a global, or lives in a cell that closures share. */
  accessTo(variable: Variable): Access {
    return this.captures.isAssigned(variable) ? this.mutableAccess(variable, variable.name) : IMMUTABLE;
  }

  private mutableAccess(owner: object, name: string): Access {
    return getOrAdd(this.accesses, owner, () => variableAccess(`${name}#${this.accesses.size}`));
  }

  globalFor(variable: Variable): Global {
    return getOrAdd(this.globals, variable, () => {
      const type = this.facts.sharedType(variable);
      return { name: variable.name, variable, type, holding: representationOf(type), access: this.accessTo(variable) };
    });
  }

  /**
   * The key for a variable's hidden ownership flag. The flag is true while the variable has the only reference to its
   * array, so that `x := x + [v]` can append in place.
   */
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
