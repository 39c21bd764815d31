// Cuts a very deep nest of branches and loops into functions, for flatten.ts. The optimiser spends two or three
// kilobytes of stack on each level of such a nest, but compiles each function by itself.
//
// The part that is cut off becomes a function that is called at once. It runs more slowly, as the variables that it
// shares are captured, and it shows in a list of calls; only a program near the limit on nesting pays that.

import type { Span } from "../source/source.js";
import * as ir from "./build.js";
import type { Node } from "./nodes.js";
import { shortCircuits } from "./operations.js";
import { childrenOf, isLoop } from "./walk.js";

/** What a node holds, outside the functions in it. */
interface Summary {
  /** How deeply branches nest in it. A loop counts as two. */
  readonly depth: number;
  readonly returns: boolean;
  /** Whether it breaks out of a loop around it. */
  readonly breaks: boolean;
  readonly hasTailCall: boolean;
}

/** Where a node is in the source, if it is a branch or a loop. */
function branchSpanOf(node: Node): Span | undefined {
  if (node.kind === "chain") return node.steps.find(({ operator }) => shortCircuits(operator))?.site.span;
  return node.kind === "if" || isLoop(node) ? node.site.span : undefined;
}

/**
 * Wraps the code in a function, and calls that. A `return` in it would now leave only the new function. So the function
 * sets a flag when it runs to its end, and if the flag is not set, the caller returns the result too.
 */
function outlined(code: Node, span: Span, { returns, hasTailCall }: Summary): Node {
  const call = (body: Node): Node => ir.call(ir.func("nested code", [], body, span), [], ir.site(span), hasTailCall);
  if (!returns) return call(code);
  const [finished, result] = [{ name: "finished" }, { name: "result" }];
  return ir.block([
    ir.declare(finished, ir.constant(false)),
    ir.declare(result, call(ir.block([code, ir.set(finished, ir.constant(true))]))),
    ir.ifElse(ir.get(finished), ir.none(), ir.returnValue(ir.get(result)), ir.site(span)),
  ]);
}

export class Nests {
  private readonly summaries = new Map<Node, Summary>();

  constructor(private readonly deepest: number) {}

  /**
   * Gives `code`, which stands for `node`, or a call in its place if the nest has grown too deep.
   * It must have been given the deep nodes inside this one already.
   */
  cut(node: Node, code: Node, isValueUsed: boolean): Node {
    const summary = this.summaryOf(node);
    const span = branchSpanOf(node);
    const isMovable = !summary.breaks && !(summary.returns && (isValueUsed || summary.hasTailCall));
    const isCut = span !== undefined && summary.depth >= this.deepest && isMovable;
    this.summaries.set(node, isCut ? { ...summary, depth: 0 } : summary);
    return isCut ? outlined(code, span, summary) : code;
  }

  private summaryOf(node: Node): Summary {
    const parts = childrenOf(node).map((child) => this.summaries.get(child) ?? this.summaryOf(child));
    const own = isLoop(node) ? 2 : Number(branchSpanOf(node) !== undefined);
    return {
      depth: own + parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
      returns: node.kind === "return" || parts.some(({ returns }) => returns),
      breaks: node.kind === "break" || (!isLoop(node) && parts.some(({ breaks }) => breaks)),
      hasTailCall: (node.kind === "call" && node.tail) || parts.some(({ hasTailCall }) => hasTailCall),
    };
  }
}
