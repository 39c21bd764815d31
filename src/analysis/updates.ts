// Guesses which array writes are "updates", which replace an element, as `a[i] := a[i] + 1` and a swap do, and so need
// no fast path for adding one, and which array literals will grow. A wrong guess costs only speed.

import type { Node, Variable } from "../ir/nodes.js";
import { contains, nodesIn } from "../ir/walk.js";
import { sameValue } from "./remainders.js";

/** How many of the reads before a store are compared with it. */
const READS_REMEMBERED = 8;

/** `nodes` are all those of the program, in order. */
export function findUpdates(nodes: readonly Node[]): Set<Node> {
  const updates = new Set<Node>();
  const isRead = (node: Node): boolean => node.kind === "primitive" && node.name === "index";
  // An element that is tested with `is` may well be missing.
  const tested = new Set<Node>();
  let reads: Node[] = [];
  for (const node of nodes) {
    if (node.kind === "is") tested.add(node.value);
    if (isRead(node) && !tested.has(node)) reads = [...reads, node].slice(-READS_REMEMBERED);
    if (node.kind === "set")
      reads = reads.filter((read) => !contains(read, (part) => part.kind === "get" && part.variable === node.variable));
    if (node.kind !== "primitive" || node.name !== "store") continue;
    const target: Node = { ...node, name: "index", operands: node.operands.slice(0, 2) };
    const nearby = [...reads, ...nodesIn(node).filter(isRead)];
    if (nearby.some((read) => sameValue(target, read))) updates.add(node);
  }
  return updates;
}

/** The array literals that are given to a variable which is `appended` to, or stored into by other than an update. */
export function findGrowing(
  nodes: readonly Node[],
  updates: ReadonlySet<Node>,
  appended: Iterable<Variable>,
): Set<Node> {
  const variables = new Set(appended);
  for (const node of nodes) {
    const [array] = node.kind === "primitive" && node.name === "store" && !updates.has(node) ? node.operands : [];
    if (array?.kind === "get") variables.add(array.variable);
  }
  return new Set(
    nodes.flatMap((node) =>
      (node.kind === "let" || node.kind === "set") && node.value.kind === "array" && variables.has(node.variable)
        ? node.value
        : [],
    ),
  );
}
