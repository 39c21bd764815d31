// Inferred types as text, for hover and completion. Only this file of the service knows the analysis.

import { type Captures, findCaptures } from "../analysis/captures.js";
import { typeText } from "../analysis/inference/describe.js";
import { explore, infer } from "../analysis/inference/infer.js";
import { type Instance, reachableInstances } from "../analysis/inference/instances.js";
import { functionsOf, isNever, joinAll, type Type, tuplesOf } from "../analysis/types/lattice.js";
import * as ir from "../ir/build.js";
import { flatten } from "../ir/flatten.js";
import { FUNC } from "../ir/kinds.js";
import type { FunctionDefinition, Node, NodeOf, Program, Shape, Variable } from "../ir/nodes.js";
import { nodesIn } from "../ir/walk.js";
import type { Entity } from "../source/recorder.js";
import type { Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";

export interface Element {
  /** Its name, or its position if it has none. */
  readonly key: string | number;
  readonly type: string;
}

/** A tuple literal that has some element, and whether a given use of that element can be of this literal's. */
export interface Literal {
  readonly span: Span;
  readonly isMeant: boolean;
  /** Set if it is in a predeclared function, as a dictionary's is, and not in the text. */
  readonly isPredeclared: boolean;
}

/** The `0..9` of `int 0..9` matters to the optimiser, but would bury a type in digits. */
const INTERVAL = / -?[\d.][-\d.]*/g;
/** A language without `none` still has it in a variable before its first value, where no program can see it. */
const UNBOUND = /\bnothing \| | \| nothing\b/g;

/** Lowering gives an undeclared name a variable that nothing makes. This makes each, so that the rest can be analysed. */
function withUndeclared(program: Program): Program {
  const used = new Set<Variable>();
  const made = new Set<Variable>();
  const definitions = [program.main];
  for (const { parameters, body } of definitions) {
    for (const parameter of parameters) made.add(parameter);
    for (const node of nodesIn(body)) {
      if (node.kind === "function") definitions.push(node.definition);
      else if (node.kind === "get" || node.kind === "set") used.add(node.variable);
      else if ("variable" in node) made.add(node.variable);
    }
  }
  const declarations = [...used].filter((variable) => !made.has(variable)).map((free) => ir.declare(free, ir.none()));
  const { body } = program.main;
  const statements = body.kind === "block" ? body.body : [body];
  return { ...program, main: { ...program.main, body: ir.block([...declarations, ...statements]) } };
}

type Analysis = (program: Program, captures: Captures) => Instance[];

const reachable: Analysis = (program, captures) => reachableInstances(infer(program, captures));

function instancesOf(program: Program, hasErrors: boolean, analysis: Analysis): Instance[] {
  try {
    const whole = flatten(hasErrors ? withUndeclared(program) : program);
    return analysis(whole, findCaptures(whole));
  } catch (error) {
    // The IR of a program with errors may break the rules that the analysis relies on.
    if (hasErrors) return [];
    throw error;
  }
}

/** A place where the text says `tuple.key`. */
interface Access {
  readonly span: Span;
  readonly key: string | number;
  readonly tuple: Type;
}

/** What one run of the analysis found. */
class Observations {
  /** All that each variable is seen to hold, in any version of its function. */
  private readonly variables = new Map<Entity, Type[]>();
  private readonly versions = new Map<FunctionDefinition, Instance[]>();
  private readonly accesses: Access[] = [];
  /** The tuples that the literals in the text make. */
  private readonly literals: Type[] = [];
  /** Every literal, with whether it is in a predeclared function. */
  private readonly literalNodes = new Map<NodeOf<"tuple">, boolean>();
  /** The tuples that each `+` makes, with the operands that it makes them of. */
  private readonly joins: { readonly result: Type; readonly operands: readonly Type[] }[] = [];

  constructor(
    private readonly program: Program,
    instances: readonly Instance[],
  ) {
    for (const instance of instances) this.gather(instance);
  }

  private gather(instance: Instance): void {
    const { definition, parameters, typing } = instance;
    getOrAdd(this.versions, definition, () => []).push(instance);
    definition.parameters.forEach((parameter, index) => void this.note(parameter, parameters[index]?.type));
    for (const node of nodesIn(definition.body)) this.visit(node, instance);
    for (const [variable, type] of typing.writes) if (!this.variables.has(variable)) this.note(variable, type);
  }

  private visit(node: Node, { definition, typing: { types } }: Instance): void {
    if (node.kind === "get") this.note(node.variable, types.get(node));
    if (node.kind === "let" || node.kind === "set") this.note(node.variable, types.get(node.value));
    const made = node.kind === "tuple" ? types.get(node) : undefined;
    if (made !== undefined && !definition.predeclared) this.literals.push(made);
    if (node.kind === "tuple") this.literalNodes.set(node, definition.predeclared !== undefined);
    if (node.kind === "chain") {
      node.steps.forEach((step, index) => {
        const result = types.get(step);
        const operands = [node.steps[index - 1] ?? node.first, step.operand].flatMap((part) => types.get(part) ?? []);
        if (result && tuplesOf(result).length > 0) this.joins.push({ result, operands });
      });
    }
    if (node.kind !== "element" && node.kind !== "setElement") return;
    const tuple = types.get(node.tuple);
    if (tuple !== undefined) this.accesses.push({ span: node.site.span, key: node.key, tuple });
  }

  private note(variable: Variable, type: Type | undefined): void {
    if (type !== undefined) getOrAdd(this.variables, variable, () => []).push(type);
  }

  private text(types: readonly Type[], depth: number): string {
    return typeText(joinAll(types), this.program, depth).replace(INTERVAL, "").replace(UNBOUND, "");
  }

  /** A value that can be only one function is shown as its signature. */
  private describe(types: readonly Type[]): string | undefined {
    const type = joinAll(types);
    if (isNever(type)) return undefined;
    const [only, ...others] = new Set(functionsOf(type).map(({ definition }) => definition));
    if (type.kinds !== FUNC || type.opaque || only === undefined || others.length > 0) return this.text([type], 0);
    const versions = this.versions.get(only) ?? [];
    if (versions.length === 0) return `func(${only.parameters.map(({ name }) => name).join(", ")})`;
    const parameters = only.parameters.map(
      ({ name }, index) =>
        `${name}: ${this.text(
          versions.flatMap((version) => version.parameters[index]?.type ?? []),
          1,
        )}`,
    );
    return `func(${parameters.join(", ")}) gives ${this.text(
      versions.map(({ result }) => result.type),
      1,
    )}`;
  }

  ofVariable(variable: Entity): string | undefined {
    return this.describe(this.variables.get(variable) ?? []);
  }

  private elementTypes(tuples: readonly Type[]): Map<string | number, Type[]> {
    const byKey = new Map<string | number, Type[]>();
    for (const { shape, elements } of tuplesOf(joinAll(tuples))) {
      shape?.names.forEach((name, index) => {
        getOrAdd(byKey, name || index + 1, () => []).push(...(elements[index] ? [elements[index].type] : []));
      });
    }
    return byKey;
  }

  /** What stands before the dot that precedes this name, wherever that code is reached. */
  private tuplesBefore(name: Span, key: string): Type[] {
    const isAround = ({ source, end }: Span): boolean => source === name.source && end === name.end;
    return this.accesses.filter((access) => access.key === key && isAround(access.span)).map(({ tuple }) => tuple);
  }

  /** The element that is named here: in the tuples before its dot, or failing that in all that have it. */
  ofElement(name: Span, key: string): string | undefined {
    const here = this.elementTypes(this.tuplesBefore(name, key)).get(key);
    return this.describe(here ?? this.elementTypes(this.literals).get(key) ?? []);
  }

  /** The literals that have the element that is named here; undefined if what precedes its dot is unknown. */
  literalsBehind(name: Span, key: string): Literal[] | undefined {
    const type = joinAll(this.tuplesBefore(name, key));
    if (type.opaque || tuplesOf(type).length === 0) return undefined;
    const sites = new Set(tuplesOf(type));
    // The set grows as it is walked, back through each `+` to the literals.
    for (const site of sites) {
      const makers = site.isLiteral ? [] : this.joins.filter(({ result }) => tuplesOf(result).includes(site));
      for (const operand of makers.flatMap(({ operands }) => operands.flatMap(tuplesOf))) sites.add(operand);
    }
    // Each literal has a shape of its own, which its sites share.
    const shapes = new Set([...sites].map(({ shape }) => shape));
    return this.literalsWith(key, (shape) => shapes.has(shape));
  }

  literalsWith(key: string, isMeant: (shape: Shape) => boolean): Literal[] {
    return [...this.literalNodes]
      .filter(([{ shape }]) => shape.names.includes(key))
      .map(([{ span, shape }, isPredeclared]) => ({ span, isMeant: isMeant(shape), isPredeclared }));
  }

  /** The elements that could be written in place of this one; undefined if what precedes its dot is unknown. */
  elementsBeside(name: Span, key: string): Element[] | undefined {
    const tuples = this.tuplesBefore(name, key);
    const type = joinAll(tuples);
    if (isNever(type) || type.opaque || tuplesOf(type).some(({ shape }) => shape === undefined)) return undefined;
    return [...this.elementTypes(tuples)].map(([found, types]) => ({ key: found, type: this.describe(types) ?? "" }));
  }
}

/**
 * Chooses between two runs of inference. `explore` gives types to all of a half-written program, by calling each unused
 * function with "anything" for its arguments. But that spreads: if an unused `f(x)` calls `square(x)`, then `square`
 * seems to take anything, though every real call passes an int. So where an answer has "anything" in it, the answer of
 * `reachable`, which follows only the code that can run, is preferred.
 */
export class InferredTypes {
  private readonly runs = new Map<Analysis, Observations>();

  constructor(
    private readonly program: Program | undefined,
    private readonly hasErrors: boolean,
  ) {}

  private observed(analysis: Analysis): Observations | undefined {
    const { program, hasErrors, runs } = this;
    return (
      program && getOrAdd(runs, analysis, () => new Observations(program, instancesOf(program, hasErrors, analysis)))
    );
  }

  private best(ask: (observations: Observations | undefined) => string | undefined): string | undefined {
    const explored = ask(this.observed(explore));
    return explored?.includes("anything") ? (ask(this.observed(reachable)) ?? explored) : explored;
  }

  ofVariable(variable: Entity): string | undefined {
    return this.best((observations) => observations?.ofVariable(variable));
  }

  ofElement(name: Span, key: string): string | undefined {
    return this.best((observations) => observations?.ofElement(name, key));
  }

  literalsBehind(name: Span, key: string): Literal[] | undefined {
    return this.observed(explore)?.literalsBehind(name, key) ?? this.observed(reachable)?.literalsBehind(name, key);
  }

  /** Whether the element that is named here may belong to a tuple that a predeclared function made. */
  mayBePredeclared(name: Span, key: string): boolean {
    const literals = this.literalsBehind(name, key) ?? this.observed(explore)?.literalsWith(key, () => true) ?? [];
    return literals.some(({ isMeant, isPredeclared }) => isMeant && isPredeclared);
  }

  elementsBeside(name: Span, key: string): Element[] | undefined {
    return this.observed(explore)?.elementsBeside(name, key) ?? this.observed(reachable)?.elementsBeside(name, key);
  }
}
