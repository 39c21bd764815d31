// Every pass recurses on the depth of the IR, and one level of nesting in the source can be many in the IR:
// `1 + 2 * f(…)` is three. So that the limit on nesting fits a small stack, this pass takes very deep expressions
// apart, and names their operands in the order of evaluation:
//
//   x + f(DEEP)      becomes      { let a = x; let b = f; let c = DEEP; let d = b(c); a + d }
//
// What stays nested is what may not run, or may run again: branches, loops and functions; nests.ts deals with those.
// Ordinary programs are far too shallow to be touched. The pass itself works from a list, innermost nodes first.

import * as ir from "./build.js";
import { Nests } from "./nests.js";
import type { Node, NodeOf, Program, Step } from "./nodes.js";
import { shortCircuits } from "./operations.js";
import { childrenOf, isLoop, isStatementOf } from "./walk.js";

const LIMITS = {
  /** A program of at most this many levels is left as it is, and in a deeper one, a subtree of at most this many. */
  program: 160,
  subtree: 32,
  /** How deeply branches may nest in one function. A long `else if` that dispatches on a number should stay whole. */
  branches: 128,
};

function partsOf(node: Node): readonly Node[] {
  return node.kind === "function" ? [node.definition.body] : childrenOf(node);
}

function isDeeperThan(levels: number, node: Node): boolean {
  if (levels === 0) return true;
  for (const part of partsOf(node)) if (isDeeperThan(levels - 1, part)) return true;
  return false;
}

/** The statements that take the place of one deep node, whose own deep parts have been flattened already. */
class Sequence {
  private readonly statements: Node[] = [];

  constructor(private readonly flattened: ReadonlyMap<Node, Node>) {}

  of(node: Node): Node {
    const { statement } = node;
    const last = this.rebuild({ ...node, statement: undefined });
    const code = [...this.statements, last];
    if (statement === undefined) return code.length === 1 ? last : ir.block(code);
    if (code.length === 1 && last.kind !== "block") return { ...last, statement };
    // A block may be spliced into another, which would drop its own mark. So the mark moves to the nodes in it.
    const continued = { ...statement, isStart: false };
    const rest = code.map((part) => ({ ...part, statement: part.statement ?? continued }));
    return ir.block([{ ...ir.none(), statement }, ...rest]);
  }

  /** A part that may not run, or may run again, so that nothing can be moved out of it. */
  private inPlace(part: Node): Node {
    return this.flattened.get(part) ?? part;
  }

  /** Moves a part's statements here, and gives what is left to compute its value. */
  private spliced(part: Node): Node {
    const flat = this.flattened.get(part);
    if (flat?.kind !== "block") return flat ?? part;
    for (const statement of flat.body) this.statements.push(statement);
    return flat.body.at(-1)?.kind === "let" ? ir.none() : (this.statements.pop() ?? ir.none());
  }

  private named(value: Node): Node {
    if (value.kind === "constant") return value;
    const variable = { name: "operand" };
    this.statements.push(ir.declare(variable, value));
    return ir.get(variable);
  }

  /**
   * Gives the operands, with the deep ones moved into variables. The operands before a deep one are moved too: in `f()
   * + DEEP`, moving only DEEP would make it run before `f()`.
   */
  private operands<const Nodes extends readonly Node[]>(nodes: Nodes): { [Index in keyof Nodes]: Node } {
    const lastDeep = nodes.findLastIndex((node) => this.flattened.has(node));
    const operands = nodes.map((node, index) => (index <= lastDeep ? this.named(this.spliced(node)) : node));
    // `map` keeps the length, which its type does not say.
    return operands as { [Index in keyof Nodes]: Node };
  }

  private chain(node: NodeOf<"chain">): Node {
    let [first] = this.operands([node.first]);
    let steps: Step[] = [];
    for (const step of node.steps) {
      if (!this.flattened.has(step.operand)) {
        steps.push(step);
      } else if (shortCircuits(step.operator)) {
        first = this.shortCircuit(ir.chain(first, steps), step);
        steps = [];
      } else {
        first = this.named(ir.chain(first, steps));
        steps = [{ ...step, operand: this.named(this.spliced(step.operand)) }];
      }
    }
    return ir.chain(first, steps);
  }

  /** `a and b` becomes `let r = a and true; if r { set r = true and b }`, which checks each side as before. */
  private shortCircuit(left: Node, step: Step): Node {
    const isAnd = step.operator === "and";
    const result = { name: "result" };
    const branch = new Sequence(this.flattened);
    const right = ir.chain(ir.constant(isAnd), [{ ...step, operand: branch.spliced(step.operand) }]);
    const undecided = ir.block([...branch.statements, ir.set(result, right)]);
    const [whenTrue, whenFalse] = isAnd ? [undecided, ir.none()] : [ir.none(), undecided];
    this.statements.push(
      ir.declare(result, ir.chain(left, [{ ...step, operand: ir.constant(isAnd) }])),
      ir.ifElse(ir.get(result), whenTrue, whenFalse, ir.site(step.site.span)),
    );
    return ir.get(result);
  }

  private rebuild(node: Node): Node {
    switch (node.kind) {
      case "constant":
      case "get":
      case "break":
        return node;
      case "let":
      case "set":
      case "return":
        return { ...node, value: this.spliced(node.value) };
      case "is":
        return { ...node, value: this.operands([node.value])[0] };
      case "block": {
        for (const statement of node.body) {
          const rest = this.spliced(statement);
          this.statements.push(rest);
        }
        return ir.block(this.statements.splice(0));
      }
      case "if": {
        const [condition] = this.operands([node.condition]);
        const [consequent, alternative] = [this.inPlace(node.consequent), this.inPlace(node.alternative)];
        return { ...node, condition, consequent, alternative };
      }
      case "while":
        return { ...node, condition: this.inPlace(node.condition), body: this.inPlace(node.body) };
      case "count": {
        const [from, to] = this.operands([node.from, node.to]);
        return { ...node, from, to, body: this.inPlace(node.body) };
      }
      case "each":
        return { ...node, collection: this.operands([node.collection])[0], body: this.inPlace(node.body) };
      case "function":
        return { ...node, definition: { ...node.definition, body: this.inPlace(node.definition.body) } };
      case "call": {
        const [callee, ...operands] = this.operands([node.callee, ...node.operands]);
        return { ...node, callee, operands };
      }
      case "chain":
        return this.chain(node);
      case "array":
      case "tuple":
      case "primitive":
        return { ...node, operands: this.operands(node.operands) };
      case "element":
        return { ...node, tuple: this.operands([node.tuple])[0] };
      case "setElement": {
        const [tuple, value] = this.operands([node.tuple, node.value]);
        return { ...node, tuple, value };
      }
    }
  }
}

/** Whether anything looks at the value of a part of a node, given whether anything looks at the node's. */
function usesValue(node: Node, part: Node, isValueUsed: boolean): boolean {
  if (!isStatementOf(node, part)) return true;
  return isValueUsed && !isLoop(node) && (node.kind !== "block" || part === node.body.at(-1));
}

/** Tests lower the limits, to put ordinary programs through the pass. */
export function flatten(program: Program, limits = LIMITS): Program {
  const { body } = program.main;
  if (!isDeeperThan(limits.program, body)) return program;
  const deep = [{ node: body, isValueUsed: false }];
  for (const { node, isValueUsed } of deep) {
    for (const part of partsOf(node))
      if (isDeeperThan(limits.subtree, part))
        deep.push({ node: part, isValueUsed: usesValue(node, part, isValueUsed) });
  }
  const flattened = new Map<Node, Node>();
  const nests = new Nests(limits.branches);
  for (const { node, isValueUsed } of deep.reverse())
    flattened.set(node, nests.cut(node, new Sequence(flattened).of(node), isValueUsed));
  return { ...program, main: { ...program.main, body: flattened.get(body) ?? body } };
}
