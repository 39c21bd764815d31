// A plain evaluator of the IR, for tests to hold both engines against. The engines have the same versioned arrays, the
// same ropes and the same analysis of captures, so a mistake in one of those designs would be in both. This has none:
// it walks the tree, looks variables up in a chain of scopes, copies arrays and keeps strings flat. It shares only the
// front ends, the wording of errors, the host's reading and writing of numbers, and the sequence of random numbers.

import { Halt, isStackOverflow } from "../../../runtime/host/errors.js";
import { Input } from "../../../runtime/host/input.js";
import { seedOf } from "../../../runtime/host/options.js";
import type { InterpretOptions } from "../../../src/driver/interpret.js";
import { Front } from "../../../src/driver/translate.js";
import { Random } from "../../../src/interpreter/random.js";
import { ARRAY, BOOL, FUNC, INT, TUPLE } from "../../../src/ir/kinds.js";
import type { Loop, Node, NodeOf, Site, Variable } from "../../../src/ir/nodes.js";
import { acceptedKinds } from "../../../src/ir/operations.js";
import { type Observation, observe } from "../observe.js";
import { applyOperator } from "./operators.js";
import { MEANINGS } from "./primitives.js";
import { type Budget, GivenUp, Run } from "./run.js";
import { arrayOf, Closure, keysOf, kindOf, type PlainArray, Scope, Tuple, type Value } from "./values.js";

/** How deeply nodes may be under way at once. This keeps well clear of the end of JavaScript's stack. */
const DEEPEST = 1500;

/** What a node gives in place of a value when it leaves its loop or its function. */
abstract class Jump {}

class Break extends Jump {}

class Return extends Jump {
  constructor(readonly value: Value) {
    super();
  }
}

/** A call whose operands have been checked. A tail call is handed to the caller to make. */
class Call extends Jump {
  constructor(
    readonly callee: Closure,
    readonly operands: readonly Value[],
  ) {
    super();
  }
}

class Evaluator {
  private depth = 0;
  /** There is only one tuple without elements of each type. */
  private readonly emptyTuples = new Map<number, Tuple>();

  constructor(private readonly run: Run) {}

  evaluate(node: Node, scope: Scope): Value | Jump {
    this.run.spend(1);
    if (++this.depth > DEEPEST) throw new GivenUp("the run is too deep");
    const result = this.meaningOf(node, scope);
    this.depth--;
    return result;
  }

  private meaningOf(node: Node, scope: Scope): Value | Jump {
    switch (node.kind) {
      case "constant":
        return node.value;
      case "get":
        return scope.homeOf(node.variable).get(node.variable) ?? null;
      case "let":
        scope.values.set(node.variable, this.operand(node.value, scope));
        return null;
      case "set":
        scope.homeOf(node.variable).set(node.variable, this.operand(node.value, scope));
        return null;
      case "block":
        return this.block(node.body, new Scope(scope));
      case "if":
        return this.evaluate(this.test(node.condition, node.site, scope) ? node.consequent : node.alternative, scope);
      case "while":
      case "count":
      case "each":
        return this.loop(node, scope);
      case "break":
        return new Break();
      case "return": {
        const result = this.evaluate(node.value, scope);
        return result instanceof Jump ? result : new Return(result);
      }
      case "function":
        return new Closure(node.definition, scope);
      case "call":
        return this.call(node, scope);
      case "chain":
        return this.chain(node, scope);
      case "is": {
        const value = this.operand(node.value, scope);
        if (node.brand === undefined) return (kindOf(value) & node.kinds) !== 0;
        return value instanceof Tuple && value.shape.typeCode === node.brand;
      }
      case "array":
        return arrayOf(this.operands(node.operands, scope));
      case "tuple":
        return this.tuple(node, scope);
      case "element":
      case "setElement":
        return this.element(node, scope);
      case "primitive":
        return this.primitive(node, scope);
    }
  }

  private operand(node: Node, scope: Scope): Value {
    const result = this.evaluate(node, scope);
    if (result instanceof Jump) throw new Error("a jump leaves an operand");
    return result;
  }

  private operands(nodes: readonly Node[], scope: Scope): Value[] {
    return nodes.map((node) => this.operand(node, scope));
  }

  private test(condition: Node, site: Site, scope: Scope, position = 0): boolean {
    const value = this.operand(condition, scope);
    this.run.require(site, value, BOOL, position);
    return value === true;
  }

  private block(body: readonly Node[], scope: Scope): Value | Jump {
    let result: Value | Jump = null;
    for (const node of body) {
      result = this.evaluate(node, scope);
      if (result instanceof Jump) break;
    }
    return result;
  }

  /** The scope of each turn, made only when the turn before has ended. */
  private *turns(node: Loop, scope: Scope): Iterable<Scope> {
    const { run } = this;
    if (node.kind === "while") {
      while (this.test(node.condition, node.site, scope)) yield scope;
    } else if (node.kind === "count") {
      const bounds = this.operands([node.from, node.to], scope);
      for (const [position, bound] of bounds.entries()) run.require(node.site, bound, INT, position);
      const [first, last] = bounds as [bigint, bigint];
      for (let counter = first; counter <= last; counter++) yield scopeWith(scope, [node.variable], [counter]);
    } else {
      const collection = this.operand(node.collection, scope);
      run.require(node.site, collection, ARRAY | TUPLE, 0);
      if (collection instanceof Tuple) {
        for (const element of collection.elements) yield scopeWith(scope, [node.variable], [element]);
        return;
      }
      const array = collection as PlainArray;
      run.spend(array.size);
      for (const key of keysOf(array)) yield scopeWith(scope, [node.variable], [array.get(key) ?? null]);
    }
  }

  private loop(node: Loop, scope: Scope): null | Jump {
    for (const turn of this.turns(node, scope)) {
      const result = this.evaluate(node.body, turn);
      if (result instanceof Jump) return result instanceof Break ? null : result;
    }
    return null;
  }

  private call(node: NodeOf<"call">, scope: Scope): Value | Jump {
    const { run } = this;
    const callee = this.operand(node.callee, scope);
    const operands = this.operands(node.operands, scope);
    run.require(node.site, callee, FUNC, 0);
    const { variadic, parameters } = (callee as Closure).definition;
    if (!variadic && operands.length !== parameters.length)
      run.fail(node.site, "arity", parameters.length, operands.length);
    let result: Value | Jump = new Call(callee as Closure, variadic ? [arrayOf(operands)] : operands);
    if (node.tail) return result;
    const { within } = run;
    run.calls.push({ site: node.site, within });
    while (result instanceof Call) {
      const { definition, scope: outer }: Closure = result.callee;
      run.within = definition;
      result = this.evaluate(definition.body, scopeWith(outer, definition.parameters, result.operands));
    }
    run.calls.pop();
    run.within = within;
    return result instanceof Return ? result.value : result;
  }

  private chain({ first, steps }: NodeOf<"chain">, scope: Scope): Value {
    let value = this.operand(first, scope);
    for (const step of steps) {
      if (step.operator === "and" || step.operator === "or") {
        this.run.require(step.site, value, BOOL, 0);
        if (value === (step.operator === "and")) value = this.test(step.operand, step.site, scope, 1);
      } else {
        value = applyOperator(this.run, step, value, this.operand(step.operand, scope));
      }
    }
    return value;
  }

  private tuple({ shape, operands }: NodeOf<"tuple">, scope: Scope): Tuple {
    const tuple = new Tuple(shape, this.operands(operands, scope));
    if (operands.length > 0) return tuple;
    if (!this.emptyTuples.has(shape.typeCode)) this.emptyTuples.set(shape.typeCode, tuple);
    return this.emptyTuples.get(shape.typeCode) ?? tuple;
  }

  private element(node: NodeOf<"element"> | NodeOf<"setElement">, scope: Scope): Value {
    const tuple = this.operand(node.tuple, scope);
    const value = node.kind === "setElement" ? this.operand(node.value, scope) : null;
    this.run.require(node.site, tuple, TUPLE, 0);
    const { shape, elements } = tuple as Tuple;
    const index = typeof node.key === "string" ? shape.names.indexOf(node.key) : node.key - 1;
    if (index < 0 || index >= elements.length)
      this.run.fail(node.site, "element", shape.typeCode, elements.length, shape.names.filter(Boolean));
    if (node.kind === "element") return elements[index] ?? null;
    elements[index] = value;
    return null;
  }

  private primitive({ name, operands, site }: NodeOf<"primitive">, scope: Scope): Value {
    const values = this.operands(operands, scope);
    for (const [position, value] of values.entries())
      this.run.require(site, value, acceptedKinds(name, position), position);
    return MEANINGS[name](this.run, site, ...(values as never[]));
  }
}

function scopeWith(outer: Scope, variables: readonly Variable[], values: readonly Value[]): Scope {
  const scope = new Scope(outer);
  for (const [index, variable] of variables.entries()) scope.values.set(variable, values[index] ?? null);
  return scope;
}

function evaluate(source: string, options: InterpretOptions, budget: Budget): void {
  const front = new Front(source, options);
  // The engines get this IR after `flatten`, which is thus checked too.
  const program = front.stage(() => front.language.lower(front.language.parse(front.cursor()), front.translation));
  const { input, write = () => {}, seed } = options;
  const run = new Run(program, new Input(input), write, new Random(seedOf(seed)), budget);
  try {
    new Evaluator(run).evaluate(program.main.body, new Scope());
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
  }
}

export interface PlainRun {
  /** If the evaluator gave up, this has the output up to there. */
  readonly observation: Observation;
  readonly hasGivenUp: boolean;
  /** In nodes evaluated, so it is the same on every machine. */
  readonly work: number;
}

export async function observePlain(source: string, options: InterpretOptions, mostWork: number): Promise<PlainRun> {
  const budget = { left: mostWork };
  let hasGivenUp = false;
  const observation = await observe(async (write) => {
    try {
      evaluate(source, { ...options, write }, budget);
    } catch (error) {
      if (!(error instanceof GivenUp || isStackOverflow(error))) throw error;
      hasGivenUp = true;
    }
  });
  return { observation, hasGivenUp, work: mostWork - budget.left };
}
