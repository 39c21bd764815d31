// Turns one function's IR into a tree of JavaScript closures, with every variable resolved to a slot.

import type { Captures } from "../analysis/captures.js";
import { NONE } from "../ir/kinds.js";
import type { FunctionDefinition, Loop, Node, NodeOf, Program, Site, Variable } from "../ir/nodes.js";
import { functionLabel, shapeKey } from "../ir/walk.js";
import { getOrAdd } from "../source/maps.js";
import { ArrayValue } from "./arrays.js";
import { callCode } from "./calls.js";
import {
  BREAK,
  branch,
  choice,
  countLoop,
  eachLoop,
  type Statement,
  sequence,
  thenValue,
  whileLoop,
} from "./control.js";
import { Interrupt, type Machine, type Operation, type Point } from "./machine.js";
import { computed, fetch, fetchAll, fixed, Operand } from "./operands.js";
import { stepCode } from "./operators.js";
import { elementCode, primitiveCode } from "./primitives.js";
import {
  ANY_COUNT,
  Cell,
  Closure,
  type Code,
  type Frame,
  kindOf,
  type Routine,
  Tuple,
  type Value,
  valueOfConstant,
} from "./values.js";

/** What the functions of one program share. */
export interface Linkage {
  readonly machine: Machine;
  readonly program: Program;
  readonly captures: Captures;
  readonly globals: Map<Variable, Operand>;
  /** A tuple of each distinct shape, without elements. Its shape serves them all, so shapes compare as references. */
  readonly emptyTuples: Map<string, Tuple>;
}

/** A longer chain is cut into runs of this many steps, so that running it does not recurse on its length. */
const STEPS_PER_RUN = 8;

export class RoutineBuilder {
  private readonly slots = new Map<Variable, number>();
  private readonly machine: Machine;
  private readonly within: Omit<Point, "span">;

  constructor(
    private readonly linkage: Linkage,
    private readonly definition: FunctionDefinition,
  ) {
    this.machine = linkage.machine;
    this.within = { within: functionLabel(definition, linkage.program), predeclared: definition.predeclared };
  }

  build(): Routine {
    const { name, parameters, variadic, body } = this.definition;
    for (const parameter of parameters) this.slotOf(parameter);
    const slots = this.linkage.captures.outlineOf(this.definition).captured.map((variable) => this.slotOf(variable));
    const unpack: Statement = (frame) => {
      const { captured } = frame[0] as Closure;
      for (let index = 0; index < slots.length; index++) frame[slots[index] as number] = captured[index] ?? null;
      return undefined;
    };
    const entry = [...(slots.length > 0 ? [unpack] : []), ...this.preamble(parameters)];
    const code = entry.length > 0 ? thenValue(sequence(entry), this.operand(body)) : this.code(body);
    return { name, arity: variadic ? ANY_COUNT : parameters.length, frameSize: this.slots.size + 1, body: code };
  }

  private slotOf(variable: Variable): number {
    return getOrAdd(this.slots, variable, () => this.slots.size + 1);
  }

  private at(site: Site): Operation {
    return { ...site, ...this.within };
  }

  /** What starts a call or a turn of a loop, whose variables arrive as plain slots. */
  private preamble(variables: readonly Variable[]): Statement[] {
    const { isInterrupted } = this.machine.environment;
    const poll: Statement = () => {
      if (isInterrupted?.()) throw new Interrupt();
      return undefined;
    };
    const inCells = variables.filter((variable) => this.linkage.captures.storageOf(variable) === "cell");
    const wrap = (variable: Variable): Statement =>
      this.assignment("let", variable, new Operand(this.slotOf(variable), undefined, null));
    return [...(isInterrupted ? [poll] : []), ...inCells.map(wrap)];
  }

  private variable(variable: Variable): Operand {
    const storage = this.linkage.captures.storageOf(variable);
    if (storage === "global") return getOrAdd(this.linkage.globals, variable, () => fixed(null));
    const slot = this.slotOf(variable);
    return storage === "cell" ? computed((frame) => (frame[slot] as Cell).value) : new Operand(slot, undefined, null);
  }

  private assignment(kind: "let" | "set", variable: Variable, source: Operand): Statement {
    const storage = this.linkage.captures.storageOf(variable);
    if (storage === "global") {
      const home = this.variable(variable);
      return (frame) => {
        home.value = fetch(source, frame);
        return undefined;
      };
    }
    const slot = this.slotOf(variable);
    if (storage !== "cell") {
      return (frame) => {
        frame[slot] = fetch(source, frame);
        return undefined;
      };
    }
    return (frame) => {
      const value = fetch(source, frame);
      if (kind === "let") frame[slot] = new Cell(value);
      else (frame[slot] as Cell).value = value;
      return undefined;
    };
  }

  private declaration({ variable, value }: NodeOf<"let">): Statement {
    if (value.kind !== "function") return this.assignment("let", variable, this.operand(value));
    if (this.linkage.captures.storageOf(variable) !== "cell")
      return this.assignment("let", variable, computed(this.closure(value, variable)));
    return sequence([
      this.assignment("let", variable, fixed(null)),
      this.assignment("set", variable, this.operand(value)),
    ]);
  }

  /** `name` is the variable that the literal initialises, which it may capture. */
  private closure({ definition }: NodeOf<"function">, name?: Variable): Code {
    const { machine } = this;
    const routine = new RoutineBuilder(this.linkage, definition).build();
    const slots = this.linkage.captures
      .outlineOf(definition)
      .captured.map((variable) => (variable === name ? -1 : this.slotOf(variable)));
    const at = { span: definition.span, ...this.within };
    return (frame) => {
      machine.spend(8, at);
      const captured: Frame = new Array(slots.length);
      const closure = new Closure(routine, captured);
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index] as number;
        captured[index] = slot < 0 ? closure : (frame[slot] ?? null);
      }
      return closure;
    };
  }

  private loop(node: Loop): Statement {
    const { machine } = this;
    const at = this.at(node.site);
    const body = sequence([...this.preamble(node.kind === "while" ? [] : [node.variable]), this.statement(node.body)]);
    if (node.kind === "while") return whileLoop(machine, this.operand(node.condition), body, at);
    const slot = this.slotOf(node.variable);
    if (node.kind === "each") return eachLoop(machine, slot, this.operand(node.collection), body, at);
    return countLoop(machine, slot, this.operand(node.from), this.operand(node.to), body, at);
  }

  private statements(nodes: readonly Node[]): Statement[] {
    return nodes.flatMap((node) =>
      node.kind === "block" ? this.statements(node.body) : node.kind === "constant" ? [] : [this.statement(node)],
    );
  }

  private statement(node: Node): Statement {
    switch (node.kind) {
      case "let":
        return this.declaration(node);
      case "set":
        return this.assignment("set", node.variable, this.operand(node.value));
      case "block":
        return sequence(this.statements(node.body));
      case "if": {
        const alternative = node.alternative.kind === "constant" ? undefined : this.statement(node.alternative);
        return branch(
          this.machine,
          this.operand(node.condition),
          this.statement(node.consequent),
          alternative,
          this.at(node.site),
        );
      }
      case "while":
      case "count":
      case "each":
        return this.loop(node);
      case "break":
        return () => BREAK;
      case "return":
        return this.code(node.value);
      default: {
        const code = this.code(node);
        return (frame) => void code(frame);
      }
    }
  }

  private code(node: Node): Code {
    const operand = this.operand(node);
    return operand.code ?? ((frame) => fetch(operand, frame));
  }

  private operands(nodes: readonly Node[]): Operand[] {
    return nodes.map((node) => this.operand(node));
  }

  private chain({ first, steps }: NodeOf<"chain">): Operand {
    const runs: Statement[] = [];
    const soFar = { name: "so far" };
    let left = this.operand(first);
    for (const [index, step] of steps.entries()) {
      if (index > 0 && index % STEPS_PER_RUN === 0) {
        runs.push(this.assignment("set", soFar, left));
        left = this.variable(soFar);
      }
      left = computed(stepCode(this.machine, step, left, this.operand(step.operand), this.at(step.site)));
    }
    return runs.length === 0 ? left : computed(thenValue(sequence(runs), left));
  }

  private literal(node: NodeOf<"array"> | NodeOf<"tuple">): Code {
    const { machine } = this;
    const operands = this.operands(node.operands);
    const count = operands.length;
    const at = { span: node.span, ...this.within };
    if (node.kind === "array") {
      return (frame) => {
        machine.spend(8 + count, at);
        return new ArrayValue(fetchAll(operands, frame, 1));
      };
    }
    const empty = getOrAdd(this.linkage.emptyTuples, shapeKey(node.shape), () => new Tuple(node.shape, []));
    if (count === 0) return () => empty;
    const { shape } = empty;
    return (frame) => {
      machine.spend(8 + count, at);
      return new Tuple(shape, fetchAll(operands, frame));
    };
  }

  private test({ value, kinds, brand }: NodeOf<"is">): Code {
    const operand = this.operand(value);
    if (kinds === NONE) return (frame) => fetch(operand, frame) === null;
    if (brand === undefined) return (frame) => (kindOf(fetch(operand, frame)) & kinds) !== 0;
    return (frame) => {
      const tuple: Value = fetch(operand, frame);
      return tuple instanceof Tuple && tuple.shape.typeCode === brand;
    };
  }

  /** A node for its value. If it holds a `return`, that value is its function's result. */
  private operand(node: Node): Operand {
    const { machine } = this;
    switch (node.kind) {
      case "constant":
        return fixed(
          typeof node.value === "string" ? machine.codePoints.admit(node.value) : valueOfConstant(node.value),
        );
      case "get":
        return this.variable(node.variable);
      case "block": {
        const before = this.statements(node.body.slice(0, -1));
        const last = node.body.at(-1);
        const value = last ? this.operand(last) : fixed(null);
        return before.length === 0 ? value : computed(thenValue(sequence(before), value));
      }
      case "if":
        return computed(
          choice(
            machine,
            this.operand(node.condition),
            this.operand(node.consequent),
            this.operand(node.alternative),
            this.at(node.site),
          ),
        );
      case "return":
        return this.operand(node.value);
      case "function":
        return computed(this.closure(node));
      case "call":
        return computed(
          callCode(machine, this.operand(node.callee), this.operands(node.operands), node.tail, this.at(node.site)),
        );
      case "chain":
        return this.chain(node);
      case "is":
        return computed(this.test(node));
      case "array":
      case "tuple":
        return computed(this.literal(node));
      case "element":
      case "setElement": {
        const source = node.kind === "setElement" ? this.operand(node.value) : undefined;
        return computed(elementCode(machine, this.operand(node.tuple), node.key, source, this.at(node.site)));
      }
      case "primitive":
        return computed(primitiveCode(machine, node.name, this.operands(node.operands), this.at(node.site)));
      case "let":
      case "set":
      case "while":
      case "count":
      case "each":
      case "break":
        return computed(thenValue(this.statement(node), fixed(null)));
    }
  }
}
