// Turns one function's IR into trees of JavaScript closures, with every variable resolved to a slot of the call's
// frame. linear.ts strings those trees together around the calls.

import type { Captures } from "../analysis/captures.js";
import { ARRAY, NONE } from "../ir/kinds.js";
import type { FunctionDefinition, Loop, Node, NodeOf, Program, Site, Step, Variable } from "../ir/nodes.js";
import { shapeKey } from "../ir/shapes.js";
import { childrenOf, functionLabel } from "../ir/walk.js";
import { getOrAdd } from "../support/maps.js";
import { ArrayValue } from "./arrays.js";
import {
  branch,
  choice,
  counting,
  forLoop,
  type StartTurns,
  sequence,
  thenValue,
  visiting,
  whileLoop,
} from "./control.js";
import { BREAK, type Evaluation, FIRST_PARAMETER_SLOT, type Statement } from "./frames.js";
import { immediateOf } from "./immediates.js";
import { ANY_COUNT, type PreparedBody } from "./instructions.js";
import { Lineariser, type Probes, type Trees } from "./linear.js";
import type { Machine } from "./machine.js";
import { computed, fetch, fetchAll, fixed, Operand } from "./operands.js";
import { appendCode, stepCode } from "./operators.js";
import { elementCode, primitiveCode } from "./primitives.js";
import type { OperationSite, Point } from "./sites.js";
import { Cell, Closure, kindOf, Tuple, type Value, valueOfConstant } from "./values.js";

/** What the functions of one program share. */
export interface Linkage {
  readonly machine: Machine;
  readonly program: Program;
  readonly captures: Captures;
  /**
   * A tuple of each distinct shape (list of element names), without elements. Its shape serves them all, so shapes
   * compare as references.
   */
  readonly emptyTuples: Map<string, Tuple>;
}

/** A longer chain is cut into runs of this many steps, so that running it does not recurse on its length. */
const STEPS_PER_RUN = 8;

export class TreeBuilder implements Trees {
  protected readonly slots = new Map<Variable, number>();
  private readonly machine: Machine;
  private readonly within: Omit<Point, "span">;

  constructor(
    protected readonly linkage: Linkage,
    protected readonly definition: FunctionDefinition,
  ) {
    this.machine = linkage.machine;
    this.within = { within: functionLabel(definition, linkage.program), predeclared: definition.predeclared };
  }

  build(probes?: Probes): PreparedBody {
    const { name, parameters, variadic, body } = this.definition;
    for (const parameter of parameters) this.slotOf(parameter);
    const firstCapturedSlot = FIRST_PARAMETER_SLOT + parameters.length;
    for (const variable of this.linkage.captures.summaryOf(this.definition).captured) this.slotOf(variable);
    const entry = new Lineariser(this.machine, this, probes).layOut(this.preamble(parameters), body);
    const frameSize = FIRST_PARAMETER_SLOT + this.slots.size;
    return { name, arity: variadic ? ANY_COUNT : parameters.length, firstCapturedSlot, frameSize, entry };
  }

  slotOf(variable: Variable): number {
    return getOrAdd(this.slots, variable, () => FIRST_PARAMETER_SLOT + this.slots.size);
  }

  /** Whether a variable's slot holds its value itself. */
  isInSlot(variable: Variable): boolean {
    const storage = this.linkage.captures.storageOf(variable);
    return storage === "local" || storage === "copied";
  }

  /** Whether a variable keeps its value while other operands are evaluated. */
  isSteady(variable: Variable): boolean {
    return this.isInSlot(variable) && !this.linkage.captures.isAssignedInOperand(variable);
  }

  at(site: Site): OperationSite {
    return { ...site, ...this.within };
  }

  /**
   * The statements that start a call or an iteration. Parameters and loop variables arrive as plain values in their
   * slots, and these move the ones that need a cell, a box that closures share, into one.
   */
  preamble(variables: readonly Variable[]): Statement[] {
    return variables
      .filter((variable) => this.linkage.captures.storageOf(variable) === "cell")
      .map((variable) => this.assignment("let", variable, new Operand(this.slotOf(variable), undefined, null)));
  }

  private variable(variable: Variable): Operand {
    const storage = this.linkage.captures.storageOf(variable);
    if (storage === "global") return getOrAdd(this.machine.globals, variable, () => fixed(null));
    const slot = this.slotOf(variable);
    return storage === "cell" ? computed((frame) => (frame[slot] as Cell).value) : new Operand(slot, undefined, null);
  }

  protected assignment(kind: "let" | "set", variable: Variable, source: Operand): Statement {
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

  protected buildInner(definition: FunctionDefinition): PreparedBody {
    return new TreeBuilder(this.linkage, definition).build();
  }

  /** `name` is the variable that the literal initialises, which it may capture. */
  protected closure({ definition }: NodeOf<"function">, name?: Variable): Evaluation {
    const { machine } = this;
    let routine: PreparedBody | undefined;
    const slots = this.linkage.captures
      .summaryOf(definition)
      .captured.map((variable) => (variable === name ? -1 : this.slotOf(variable)));
    const at = { span: definition.span, ...this.within };
    return (frame) => {
      // Built when first wanted, so that building does not recurse on functions within functions.
      routine ??= this.buildInner(definition);
      machine.noteAllocation(8, at);
      const captured: (Value | Cell)[] = new Array(slots.length);
      const closure = new Closure(routine, captured);
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index] as number;
        captured[index] = slot < 0 ? closure : ((frame[slot] ?? null) as Value | Cell);
      }
      return closure;
    };
  }

  /** The code that makes a loop's iterator. `sources` are the ends of a range, or a collection. */
  turns(node: NodeOf<"count"> | NodeOf<"each">, sources: readonly Node[]): StartTurns {
    const [first = fixed(null), second = first] = this.operands(sources);
    const at = this.at(node.site);
    return node.kind === "each" ? visiting(this.machine, first, at) : counting(this.machine, first, second, at);
  }

  private loop(node: Loop): Statement {
    const { machine } = this;
    const body = sequence([...this.preamble(node.kind === "while" ? [] : [node.variable]), this.statement(node.body)]);
    const at = this.at(node.site);
    if (node.kind === "while") return whileLoop(machine, this.operand(node.condition), body, at);
    return forLoop(machine, this.turns(node, childrenOf(node).slice(0, -1)), this.slotOf(node.variable), body, at);
  }

  private statements(nodes: readonly Node[]): Statement[] {
    return nodes.flatMap((node) =>
      node.kind === "block" ? this.statements(node.body) : node.kind === "constant" ? [] : [this.statement(node)],
    );
  }

  statement(node: Node): Statement {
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

  private code(node: Node): Evaluation {
    const operand = this.operand(node);
    return operand.code ?? ((frame) => fetch(operand, frame));
  }

  private operands(nodes: readonly Node[]): Operand[] {
    return nodes.map((node) => this.operand(node));
  }

  private step(left: Operand, step: Step): Evaluation {
    const { operator, accepts, operand, site } = step;
    const [element, ...others] = operand.kind === "array" ? operand.operands : [];
    if (operator === "add" && accepts & ARRAY && element !== undefined && others.length === 0)
      return appendCode(this.machine, step, left, this.operand(element), this.at(site));
    return stepCode(this.machine, step, left, this.operand(operand), this.at(site));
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
      left = computed(this.step(left, step), immediateOf(left, step));
    }
    return runs.length === 0 ? left : computed(thenValue(sequence(runs), left));
  }

  private literal(node: NodeOf<"array"> | NodeOf<"tuple">): Evaluation {
    const { machine } = this;
    const operands = this.operands(node.operands);
    const count = operands.length;
    const at = { span: node.span, ...this.within };
    if (node.kind === "array") {
      return (frame) => {
        machine.noteAllocation(8 + count, at);
        return new ArrayValue(fetchAll(operands, frame, 1));
      };
    }
    const empty = getOrAdd(this.linkage.emptyTuples, shapeKey(node.shape), () => new Tuple(node.shape, []));
    if (count === 0) return () => empty;
    const { shape } = empty;
    const [first, second] = operands;
    if (count === 2 && first && second) {
      return (frame) => {
        machine.noteAllocation(10, at);
        return new Tuple(shape, [fetch(first, frame), fetch(second, frame)]);
      };
    }
    return (frame) => {
      machine.noteAllocation(8 + count, at);
      return new Tuple(shape, fetchAll(operands, frame));
    };
  }

  /** With a `brand`, the test is for a tuple whose shape has that type code: a type that a front end defines. */
  private test({ value, kinds, brand }: NodeOf<"is">): Evaluation {
    const operand = this.operand(value);
    if (kinds === NONE) return (frame) => fetch(operand, frame) === null;
    if (brand === undefined) return (frame) => (kindOf(fetch(operand, frame)) & kinds) !== 0;
    return (frame) => {
      const tuple: Value = fetch(operand, frame);
      return tuple instanceof Tuple && tuple.shape.typeCode === brand;
    };
  }

  /** A node for its value. If it holds a `return`, that value is its function's result. */
  operand(node: Node): Operand {
    const { machine } = this;
    switch (node.kind) {
      case "constant":
        return fixed(
          typeof node.value === "string" ? machine.codePoints.fromJavaScript(node.value) : valueOfConstant(node.value),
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
        throw new Error("a call is an instruction, not part of a tree");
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
