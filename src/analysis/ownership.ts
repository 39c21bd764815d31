// Finds the variables that are grown by `x := x + [v]`. While such a variable is the only way to its
// array, nobody can tell a new array from the old one with `v` pushed, so compiled code pushes. It keeps a
// flag beside the variable: set by that statement or by `x := […]`, cleared by every read that lets the array get away.

import type { Node, NodeOf, Step, Variable } from "../ir/nodes.js";
import type { Primitive } from "../ir/operations.js";
import { childrenOf, contains } from "../ir/walk.js";
import type { Captures } from "./captures.js";

export interface Ownership {
  readonly variables: ReadonlySet<Variable>;
  /** The `set` nodes of the form `x := x + [v]`, with their `+`. */
  readonly appends: ReadonlyMap<Node, Step>;
  /** The reads of those variables that only look at the array. */
  readonly borrows: ReadonlySet<Node>;
}

/** These keep no reference to their first operand. */
const LOOKING: ReadonlySet<Primitive> = new Set(["index", "store", "remove", "length", "keys", "text"]);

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

  /** Whether a push could happen in `meanwhile`, under the eyes of an operand that holds the old array. */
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
    if (node.kind !== "each" && (node.kind !== "primitive" || !LOOKING.has(node.name))) continue;
    const [first, ...rest] = childrenOf(node);
    if (first?.kind === "get" && variables.has(first.variable) && !mayPush(first.variable, rest)) borrows.add(first);
  }
  return { variables, appends, borrows };
}
