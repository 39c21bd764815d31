// Finds the variables that are grown by `x := x + [v]`. While such a variable holds the only reference to its array,
// nobody can tell a new array from the old one with `v` pushed, so compiled code pushes. It keeps a flag beside the
// variable: set by that statement or by `x := […]`, and cleared by every read that lets the reference escape.

import type { Node, NodeOf, Step, Variable } from "../ir/nodes.js";
import type { Primitive } from "../ir/operations.js";
import { childrenOf, contains } from "../ir/walk.js";
import type { Captures } from "./captures.js";

export interface Ownership {
  readonly variables: ReadonlySet<Variable>;
  /** The `set` nodes of the form `x := x + [v]`, with their `+`. */
  readonly appends: ReadonlyMap<Node, Step>;
  /** The reads of those variables that do not let the reference escape, such as the `x` of `x[i]`. */
  readonly borrows: ReadonlySet<Node>;
}

/** The primitives that keep no reference to their first operand. */
const BORROWING: ReadonlySet<Primitive> = new Set(["index", "store", "remove", "length", "keys", "text"]);

/** The `v` of a step `+ [v]`. */
export function appendedElement({ operator, operand }: Step): Node | undefined {
  return operator === "add" && operand.kind === "array" && operand.operands.length === 1
    ? operand.operands[0]
    : undefined;
}

/** `nodes` are all those of the program. */
export function findOwnership(captures: Captures, nodes: readonly Node[]): Ownership {
  const appends = new Map<Node, Step>();
  const variables = new Set<Variable>();
  const borrows = new Set<Node>();

  /**
   * Whether evaluating `meanwhile` might push onto the variable's array. An operand that read the variable earlier
   * would then see the new element, as in `x[f()]` where `f` appends to the global `x`.
   */
  function mayPush(variable: Variable, meanwhile: readonly Node[]): boolean {
    const isGlobal = captures.storageOf(variable) === "global";
    const pushes = (node: Node): boolean =>
      (node.kind === "set" && node.variable === variable) || (isGlobal && node.kind === "call");
    return meanwhile.some((node) => contains(node, pushes));
  }

  function noteAppend(node: NodeOf<"set">): void {
    const { variable, value } = node;
    if (value.kind !== "chain" || value.first.kind !== "get" || value.first.variable !== variable) return;
    const [step, another] = value.steps;
    if (step === undefined || another !== undefined || appendedElement(step) === undefined) return;
    if (captures.storageOf(variable) === "cell" || mayPush(variable, [step.operand])) return;
    appends.set(node, step);
    variables.add(variable);
    borrows.add(value.first);
  }

  for (const node of nodes) if (node.kind === "set") noteAppend(node);
  for (const node of nodes) {
    if (node.kind !== "each" && (node.kind !== "primitive" || !BORROWING.has(node.name))) continue;
    const [first, ...rest] = childrenOf(node);
    if (first?.kind === "get" && variables.has(first.variable) && !mayPush(first.variable, rest)) borrows.add(first);
  }
  return { variables, appends, borrows };
}
