// One pass over one instance, which is a function as analysed for one way of calling it: runs its body on types in
// place of values. Types that outlast the pass are kept in slots, whose types only grow.

import { ARRAY, INT, TUPLE } from "../../ir/kinds.js";
import type { FunctionDefinition, Loop, Node, NodeOf, Variable } from "../../ir/nodes.js";
import { nodesIn } from "../../ir/walk.js";
import { getOrAdd } from "../../support/maps.js";
import { Slot } from "../types/domain.js";
import { from, ints, isNever, join, joinAll, NEVER, NONE_TYPE, type Type, typeOfConstant } from "../types/lattice.js";
import { inferCall } from "./calls.js";
import { Conditions } from "./conditions.js";
import { Flow, type InferenceState, type TypedOperand } from "./flow.js";
import type { Instance } from "./instances.js";
import type { Locals } from "./locals.js";
import { accessElement, allElements, newArray, newTuple } from "./objects.js";
import { inferPrimitive } from "./primitives.js";
import type { Solver } from "./solver.js";

/**
 * For each loop, the types at its head of the locals that it assigns. They are kept from one pass to the next, or
 * nested loops would start their searches over and take exponential time.
 */
export type LoopHeads = Map<Loop, Map<Variable, Slot>>;

/**
 * A round is one evaluation of a loop's body, and rounds repeat until the types at the loop's head stop growing. A
 * chain such as `a := b; b := c; c := d` needs a round for each link. So at this limit the loop's variables are pooled:
 * they all get one type, the join of theirs.
 */
const MOST_ROUNDS = 40;

export class Evaluator {
  private readonly solver: Solver;
  private readonly flow: Flow;
  private readonly conditions: Conditions;
  /** The locals at the breaks of the innermost loop. */
  private exits: Locals | undefined;

  constructor(
    inference: InferenceState,
    private readonly instance: Instance,
    private readonly heads: LoopHeads,
  ) {
    this.solver = inference.solver;
    this.flow = new Flow(inference, instance);
    this.conditions = new Conditions(this.flow, (node) => this.evaluate(node));
  }

  run(): void {
    const { flow, instance, solver } = this;
    const { definition } = instance;
    if (instance !== solver.main) {
      for (const [variable, slot] of solver.functionSite(definition).copies) flow.locals.set(variable, flow.read(slot));
    }
    instance.parameters.forEach((slot, index) => {
      const parameter = definition.parameters[index];
      if (parameter !== undefined) flow.set(parameter, flow.read(slot));
    });
    solver.write(instance.result, this.evaluate(definition.body));
    instance.typing = flow.typing;
  }

  private evaluate(node: Node): Type {
    const type = this.typeOf(node);
    this.flow.typing.types.set(node, type);
    return type;
  }

  /** Evaluates operands in order, then the operation on them, unless one of them never gives a value. */
  private apply(nodes: readonly Node[], operation: (operands: TypedOperand[], types: Type[]) => Type): Type {
    const operands: TypedOperand[] = [];
    for (const node of nodes) {
      const type = this.evaluate(node);
      if (isNever(type)) return NEVER;
      operands.push(this.flow.operand(node, type));
    }
    return operation(
      operands,
      operands.map(({ type }) => type),
    );
  }

  private typeOf(node: Node): Type {
    const { flow } = this;
    switch (node.kind) {
      case "constant":
        return typeOfConstant(node.value);
      case "get":
        return flow.get(node.variable);
      case "let":
      case "set":
        return this.assignment(node);
      case "block":
        return this.block(node);
      case "if":
        return this.branches(node);
      case "while":
        return this.loop(node, () => this.conditions.fork(node.condition, node.site));
      case "count":
      case "each":
        return this.loopWithVariable(node);
      case "break":
        this.exits = flow.merge(this.exits, flow.locals.copy());
        return NEVER;
      case "return":
        this.solver.write(this.instance.result, this.evaluate(node.value));
        return NEVER;
      case "function":
        return this.closure(node.definition);
      case "call":
        return this.apply([node.callee, ...node.operands], ([callee], [, ...types]) =>
          callee ? inferCall(flow, node, callee, types) : NEVER,
        );
      case "chain":
      case "is":
        return this.conditions.value(node);
      case "array":
        return this.apply(node.operands, (_, types) => newArray(flow, node, joinAll(types)));
      case "tuple":
        return this.apply(node.operands, (_, types) => newTuple(flow, node, types));
      case "element":
      case "setElement": {
        const nodes = node.kind === "element" ? [node.tuple] : [node.tuple, node.value];
        return this.apply(nodes, ([tuple], [, value]) =>
          tuple ? accessElement(flow, tuple, node.key, node.site, value) : NEVER,
        );
      }
      case "primitive":
        return this.apply(node.operands, (operands) => inferPrimitive(flow, node, operands));
    }
  }

  private assignment({ kind, variable, value }: NodeOf<"let"> | NodeOf<"set">): Type {
    // A function may capture the variable that it initialises.
    if (kind === "let" && value.kind === "function")
      this.flow.set(variable, from(this.solver.functionSite(value.definition)));
    const type = this.evaluate(value);
    if (isNever(type)) return NEVER;
    this.flow.set(variable, type);
    return NONE_TYPE;
  }

  private block({ body }: NodeOf<"block">): Type {
    let type = NONE_TYPE;
    for (const node of body) {
      type = this.evaluate(node);
      if (isNever(type)) return NEVER;
    }
    for (const node of body) if (node.kind === "let") this.flow.locals.set(node.variable, undefined);
    return type;
  }

  /** Evaluates a node from the given locals, and gives the locals after it if it gets there. */
  private path(locals: Locals | undefined, node: Node): { type: Type; locals?: Locals } {
    if (locals === undefined) return { type: NEVER };
    this.flow.locals = locals;
    const type = this.evaluate(node);
    return isNever(type) ? { type } : { type, locals: this.flow.locals };
  }

  private branches(node: NodeOf<"if">): Type {
    const { flow } = this;
    const { whenTrue, whenFalse } = this.conditions.fork(node.condition, node.site);
    const consequent = this.path(whenTrue, node.consequent);
    const alternative = this.path(whenFalse, node.alternative);
    flow.locals = flow.merge(consequent.locals, alternative.locals) ?? flow.locals;
    return join(consequent.type, alternative.type);
  }

  private loopWithVariable(node: NodeOf<"count"> | NodeOf<"each">): Type {
    const { flow } = this;
    return this.apply(node.kind === "count" ? [node.from, node.to] : [node.collection], (operands) => {
      flow.reach(node.site);
      const checked: Type[] = [];
      for (const [position, operand] of operands.entries()) {
        checked.push(flow.require(operand, node.kind === "count" ? INT : ARRAY | TUPLE, node.site, position));
        if (checked.some(isNever)) return NEVER;
      }
      const [first = NEVER, last = NEVER] = checked;
      return this.loop(node, () => {
        const whenFalse = flow.locals.copy();
        const values =
          node.kind === "count" ? ints({ min: first.range.min, max: last.range.max }) : allElements(flow, first);
        if (isNever(values)) return { whenFalse };
        flow.typing.elements.set(node, values);
        flow.set(node.variable, values);
        return { whenTrue: flow.locals, whenFalse };
      });
    });
  }

  private loop(node: Loop, startTurn: () => { whenTrue?: Locals | undefined; whenFalse?: Locals | undefined }): Type {
    const { flow, solver } = this;
    const entry = flow.locals;
    const outerExits = this.exits;
    const head = getOrAdd(this.heads, node, () => {
      const assigned = nodesIn(node).flatMap((inner) =>
        inner.kind === "set" && entry.get(inner.variable) ? [inner.variable] : [],
      );
      return new Map(assigned.map((variable) => [variable, new Slot()]));
    });
    const feed = (locals: Locals): boolean => {
      const before = [...head.values()].map(({ type }) => type);
      solver.span = node.site.span;
      for (const [variable, slot] of head) solver.write(slot, locals.get(variable) ?? NEVER);
      return [...head.values()].some(({ type }, index) => type !== before[index]);
    };
    flow.typing.loopHeads.set(node, head);

    feed(entry);
    for (let round = 1; ; round++) {
      if (round === MOST_ROUNDS) {
        const pool = new Slot();
        for (const slot of head.values()) solver.addToPool(slot, pool);
        solver.imprecisions.push({ kind: "loop", span: node.site.span });
      }
      flow.locals = entry.copy();
      for (const [variable, slot] of head) flow.locals.set(variable, slot.type);
      this.exits = undefined;
      const { whenTrue, whenFalse } = startTurn();
      const after = this.path(whenTrue, node.body).locals;
      if (after !== undefined && feed(after)) {
        // The types recorded in this round came from a head that has since grown, and some may never be overwritten. So
        // the instance gets another pass. In its last pass no loop needs a second round, and nothing is stale.
        solver.revisit(this.instance);
        continue;
      }
      const exit = flow.merge(whenFalse, this.exits);
      this.exits = outerExits;
      flow.locals = exit ?? entry;
      return exit === undefined ? NEVER : NONE_TYPE;
    }
  }

  private closure(definition: FunctionDefinition): Type {
    const site = this.solver.functionSite(definition);
    for (const [variable, slot] of site.copies) this.solver.write(slot, this.flow.get(variable));
    this.flow.typing.closures.add(definition);
    return from(site);
  }
}
