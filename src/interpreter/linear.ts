// Lays a function out as a list of instructions, so that it can stop at a call and go on later.
// An expression or a whole loop that has no call in it stays one tree of closures. The rest is taken apart:
//
//   if n < 2 => return n                1  unless n < 2, go to 3
//   return fib(n - 1) + fib(n - 2)      2  return n
//                                       3  t1 := call fib(n - 1)
//                                       4  t2 := call fib(n - 2)
//                                       5  return t1 + t2
//
// The stepper, which runs a program for a debugger, must be able to stop at statements too. It asks for "probes" there,
// callbacks that take code apart as calls do.

import type { Loop, Node, NodeOf, Site, Step, Variable } from "../ir/nodes.js";
import { shortCircuits } from "../ir/operations.js";
import { childrenOf, isLoop } from "../ir/walk.js";
import { nextTurn, type StartTurns } from "./control.js";
import type { Frame, Statement } from "./frames.js";
import { type Action, LinearInstruction, Opcode, TAIL } from "./instructions.js";
import type { Machine } from "./machine.js";
import type { Operand } from "./operands.js";
import type { OperationSite } from "./sites.js";

/** What builds the trees of closures for the parts without calls; see builder.ts. */
export interface Trees {
  statement(node: Node): Statement;
  operand(node: Node): Operand;
  turns(node: NodeOf<"count"> | NodeOf<"each">, sources: readonly Node[]): StartTurns;
  preamble(variables: readonly Variable[]): Statement[];
  slotOf(variable: Variable): number;
  isInSlot(variable: Variable): boolean;
  isSteady(variable: Variable): boolean;
  at(site: Site): OperationSite;
}

/** Code that watches a run. It may throw to stop the run, which `execute` can later take up at `next`. */
export type Probe = (frame: Frame, next: LinearInstruction) => void;

/** The probes of one function. An ordinary run has none. */
export interface Probes {
  readonly entry: Probe | undefined;
  before(node: Node): Probe | undefined;
  afterTurn(loop: Loop): Probe | undefined;
  /** `slot` has the call's result. */
  afterCall(call: NodeOf<"call">, slot: number): Probe;
}

const NONE: Node = { kind: "constant", value: null };

/** A place in the list. It is known once the code before it has been laid out. */
interface Label {
  index: number;
}

/** An item of the list: an instruction or, if it has none, a jump to `target`. */
interface Entry {
  readonly instruction?: LinearInstruction;
  readonly target?: Label | undefined;
}

export class Lineariser {
  private readonly entries: Entry[] = [];
  /** The nodes that must be taken apart, as they have a call or a probe in them. */
  private readonly withCalls = new Set<Node>();
  /** The probes that go before nodes and are yet to be laid out, and whether each node is otherwise one tree. */
  private readonly waitingProbes = new Map<Node, { readonly probe: Probe; readonly isTree: boolean }>();
  /** Variables for values that must outlast a call. They are a stack, of which `inUse` are taken. */
  private readonly temporaries: Variable[] = [];
  private readonly isTemporary = new Set<Variable>();
  private inUse = 0;
  private loopEnd: Label | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly trees: Trees,
    private readonly probes?: Probes,
  ) {}

  /** The first instruction of a function. */
  layOut(prologue: readonly Statement[], body: Node): LinearInstruction {
    this.findCalls(body);
    for (const statement of prologue) this.run(statement);
    this.probe(this.probes?.entry);
    this.result(body);
    const { entries } = this;
    const instructionAt = (start: number): LinearInstruction | undefined => {
      let entry = entries[start];
      while (entry?.target && !entry.instruction) entry = entries[entry.target.index];
      return entry?.instruction;
    };
    for (const [index, { instruction, target }] of entries.entries()) {
      if (instruction === undefined) continue;
      instruction.next = instructionAt(index + 1) ?? instruction;
      instruction.target = (target && instructionAt(target.index)) ?? instruction;
    }
    return instructionAt(0) as LinearInstruction;
  }

  private findCalls(node: Node): boolean {
    let hasCall = node.kind === "call";
    for (const child of childrenOf(node)) if (this.findCalls(child)) hasCall = true;
    if (this.probes) {
      hasCall ||= isLoop(node) && this.probes.afterTurn(node) !== undefined;
      const probe = this.probes.before(node);
      if (probe) this.waitingProbes.set(node, { probe, isTree: !hasCall });
      hasCall ||= probe !== undefined;
    }
    if (hasCall) this.withCalls.add(node);
    return hasCall;
  }

  private probe(probe: Probe | undefined): void {
    if (probe === undefined) return;
    const statement: Statement = (frame) => void probe(frame, instruction.next);
    const instruction: LinearInstruction = new LinearInstruction({ opcode: Opcode.Run, statement });
    this.entries.push({ instruction });
  }

  /** Lays out the probe that goes before a node, if it has one. */
  private begin(node: Node): void {
    const waiting = this.probes && this.waitingProbes.get(node);
    if (waiting === undefined) return;
    this.waitingProbes.delete(node);
    if (waiting.isTree) this.withCalls.delete(node);
    this.probe(waiting.probe);
  }

  private add(action: Action, target?: Label): void {
    this.entries.push({ instruction: new LinearInstruction(action), target });
  }

  private run(statement: Statement, target = this.loopEnd): void {
    this.add({ opcode: Opcode.Run, statement }, target);
  }

  /** Lays out a statement without calls. */
  private perform(node: Node): void {
    const { trees } = this;
    // A function literal may capture the variable that it initialises, which the trees see to.
    if ((node.kind === "let" || node.kind === "set") && trees.isInSlot(node.variable) && node.value.kind !== "function")
      this.add({ opcode: Opcode.Assign, operand: trees.operand(node.value), slot: trees.slotOf(node.variable) });
    else this.run(trees.statement(node));
  }

  private jump(target: Label): void {
    this.entries.push({ target });
  }

  private jumpUnless(condition: Node, site: Site, target: Label): void {
    const operand = this.trees.operand(this.value(condition));
    this.add({ opcode: Opcode.Test, operand, at: this.trees.at(site) }, target);
  }

  private place(label: Label = { index: 0 }): Label {
    label.index = this.entries.length;
    return label;
  }

  private temporary(): Variable {
    const variable = this.temporaries[this.inUse] ?? { name: "temporary" };
    this.temporaries[this.inUse++] = variable;
    this.isTemporary.add(variable);
    return variable;
  }

  private assign(variable: Variable, value: Node): void {
    this.perform({ kind: "set", variable, value });
  }

  /** Evaluates a node without calls now, unless nothing could change it. The temporaries from `firstFree` on were its own. */
  private hold(node: Node, firstFree: number): Node {
    if (node.kind === "constant") return node;
    if (node.kind === "get" && (this.isTemporary.has(node.variable) || this.trees.isSteady(node.variable))) return node;
    this.inUse = firstFree;
    const variable = this.temporary();
    this.assign(variable, node);
    return { kind: "get", variable };
  }

  /** Nodes without calls for some operands, which keep their order of evaluation. */
  private values(nodes: readonly Node[]): Node[] {
    const lastWithCall = nodes.map((node) => this.withCalls.has(node)).lastIndexOf(true);
    return nodes.map((node, index) => {
      const firstFree = this.inUse;
      const value = this.value(node);
      return index < lastWithCall ? this.hold(value, firstFree) : value;
    });
  }

  /** `destination` is asked for the result's slot after the operands are laid out. */
  private call(node: NodeOf<"call">, destination: () => number): void {
    const firstFree = this.inUse;
    const [callee, ...passed] = this.values(childrenOf(node)).map((value) => this.trees.operand(value));
    if (callee === undefined) return;
    this.inUse = firstFree;
    const slot = node.tail ? TAIL : destination();
    this.add({ opcode: Opcode.Call, operand: callee, passed, slot, at: this.trees.at(node.site) });
    if (!node.tail) this.probe(this.probes?.afterCall(node, slot));
  }

  private branches(node: NodeOf<"if">, layOutArm: (arm: Node) => void): void {
    const [otherwise, end] = [{ index: 0 }, { index: 0 }];
    const firstFree = this.inUse;
    this.jumpUnless(node.condition, node.site, otherwise);
    this.inUse = firstFree;
    layOutArm(node.consequent);
    this.jump(end);
    this.place(otherwise);
    this.inUse = firstFree;
    layOutArm(node.alternative);
    this.place(end);
    this.inUse = firstFree;
  }

  private chain({ first, steps }: NodeOf<"chain">): Node {
    const firstFree = this.inUse;
    let start = this.value(first);
    let pending: Step[] = [];
    const soFar = (): Node => (pending.length === 0 ? start : { kind: "chain", first: start, steps: pending });
    for (const step of steps) {
      if (!this.withCalls.has(step.operand)) {
        pending.push(step);
      } else if (shortCircuits(step.operator)) {
        start = this.shortCircuit(soFar(), step, firstFree);
        pending = [];
      } else {
        start = this.hold(soFar(), firstFree);
        pending = [{ ...step, operand: this.value(step.operand) }];
      }
    }
    return soFar();
  }

  private shortCircuit(left: Node, step: Step, firstFree: number): Node {
    this.inUse = firstFree;
    const variable = this.temporary();
    const result: Node = { kind: "get", variable };
    const end = { index: 0 };
    this.assign(variable, left);
    if (step.operator === "or") {
      const undecided = { index: 0 };
      this.jumpUnless(result, step.site, undecided);
      this.jump(end);
      this.place(undecided);
    } else {
      this.jumpUnless(result, step.site, end);
    }
    this.assign(variable, { kind: "chain", first: result, steps: [{ ...step, operand: this.value(step.operand) }] });
    this.place(end);
    return result;
  }

  /** Lays out the calls in a node, and gives a node without any that computes the rest. */
  private value(node: Node): Node {
    this.begin(node);
    if (!this.withCalls.has(node)) return node;
    switch (node.kind) {
      case "call": {
        const firstFree = this.inUse;
        this.call(node, () => this.trees.slotOf(this.temporary()));
        this.inUse = firstFree;
        return { kind: "get", variable: this.temporary() };
      }
      case "chain":
        return this.chain(node);
      case "if": {
        const variable = this.temporary();
        this.branches(node, (arm) => this.assign(variable, this.value(arm)));
        return { kind: "get", variable };
      }
      case "block":
        for (const statement of node.body.slice(0, -1)) this.effect(statement);
        return this.value(node.body.at(-1) ?? NONE);
      case "array":
      case "tuple":
      case "primitive":
        return { ...node, operands: this.values(node.operands) };
      case "element":
        return { ...node, tuple: this.value(node.tuple) };
      case "setElement": {
        const [tuple = NONE, value = NONE] = this.values(childrenOf(node));
        return { ...node, tuple, value };
      }
      case "is":
      case "let":
      case "set":
        return { ...node, value: this.value(node.value) };
      default:
        this.effect(node);
        return NONE;
    }
  }

  /** Lays out what starts a loop, and gives the place where each turn starts. After the last, it goes to `end`. */
  private loopHead(node: Loop, end: Label): Label {
    const { trees } = this;
    if (node.kind === "while") {
      const head = this.place();
      this.jumpUnless(node.condition, node.site, end);
      return head;
    }
    const turnsSlot = trees.slotOf(this.temporary());
    const start = trees.turns(node, this.values(childrenOf(node).slice(0, -1)));
    this.run((frame) => {
      frame[turnsSlot] = start(frame);
      return undefined;
    });
    const head = this.place();
    this.run(nextTurn(this.machine, turnsSlot, trees.slotOf(node.variable), trees.at(node.site)), end);
    for (const statement of trees.preamble([node.variable])) this.run(statement);
    return head;
  }

  private loop(node: Loop): void {
    const [outerEnd, end] = [this.loopEnd, { index: 0 }];
    const head = this.loopHead(node, end);
    this.loopEnd = end;
    this.effect(node.body);
    this.probe(this.probes?.afterTurn(node));
    this.jump(head);
    this.place(end);
    this.loopEnd = outerEnd;
  }

  /** Lays out a node whose value nobody wants. */
  private effect(node: Node): void {
    this.begin(node);
    const firstFree = this.inUse;
    // The probe after a call must see the variable as it was, so a watched call cannot put its result straight there.
    const isAssignment = (node.kind === "let" || node.kind === "set") && !this.probes;
    if (node.kind === "block") {
      for (const statement of node.body) this.effect(statement);
    } else if (node.kind === "if") {
      this.branches(node, (arm) => this.effect(arm));
    } else if (node.kind === "return") {
      this.result(node.value);
    } else if (!this.withCalls.has(node)) {
      if (node.kind !== "constant") this.perform(node);
    } else if (node.kind === "while" || node.kind === "count" || node.kind === "each") {
      this.loop(node);
    } else if (isAssignment && node.value.kind === "call" && this.trees.isInSlot(node.variable)) {
      this.call(node.value, () => this.trees.slotOf(node.variable));
    } else {
      const rest = this.value(node);
      if (rest.kind !== "get") this.perform(rest);
    }
    this.inUse = firstFree;
  }

  /** Lays out a node whose value is the function's result. */
  private result(node: Node): void {
    this.begin(node);
    if (node.kind === "block") {
      for (const statement of node.body.slice(0, -1)) this.effect(statement);
      this.result(node.body.at(-1) ?? NONE);
    } else if (node.kind === "if") {
      this.branches(node, (arm) => this.result(arm));
    } else if (node.kind === "return") {
      this.result(node.value);
    } else {
      this.add({ opcode: Opcode.Return, operand: this.trees.operand(this.value(node)) });
    }
  }
}
