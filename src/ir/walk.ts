// Walking the IR without caring what each node means.

import type { Span } from "../source/source.js";
import type { FunctionDefinition, Loop, Node, Program } from "./nodes.js";

/** In the order of evaluation. A function's body is not a child of its literal. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "constant":
    case "get":
    case "break":
    case "function":
      return [];
    case "let":
    case "set":
    case "return":
    case "is":
      return [node.value];
    case "block":
      return node.body;
    case "if":
      return [node.condition, node.consequent, node.alternative];
    case "while":
      return [node.condition, node.body];
    case "count":
      return [node.from, node.to, node.body];
    case "each":
      return [node.collection, node.body];
    case "call":
      return [node.callee, ...node.operands];
    case "chain":
      return [node.first, ...node.steps.map((step) => step.operand)];
    case "array":
    case "tuple":
    case "primitive":
      return node.operands;
    case "element":
      return [node.tuple];
    case "setElement":
      return [node.tuple, node.value];
  }
}

/** A copy of a node with each child replaced. A function's body is not a child. */
export function mapChildren(node: Node, map: (child: Node) => Node): Node {
  switch (node.kind) {
    case "constant":
    case "get":
    case "break":
    case "function":
      return node;
    case "let":
    case "set":
    case "return":
    case "is":
      return { ...node, value: map(node.value) };
    case "block":
      return { ...node, body: node.body.map(map) };
    case "if":
      return {
        ...node,
        condition: map(node.condition),
        consequent: map(node.consequent),
        alternative: map(node.alternative),
      };
    case "while":
      return { ...node, condition: map(node.condition), body: map(node.body) };
    case "count":
      return { ...node, from: map(node.from), to: map(node.to), body: map(node.body) };
    case "each":
      return { ...node, collection: map(node.collection), body: map(node.body) };
    case "call":
      return { ...node, callee: map(node.callee), operands: node.operands.map(map) };
    case "chain":
      return {
        ...node,
        first: map(node.first),
        steps: node.steps.map((step) => ({ ...step, operand: map(step.operand) })),
      };
    case "array":
    case "tuple":
    case "primitive":
      return { ...node, operands: node.operands.map(map) };
    case "element":
      return { ...node, tuple: map(node.tuple) };
    case "setElement":
      return { ...node, tuple: map(node.tuple), value: map(node.value) };
  }
}

/** The node and all below it in the same function, parents first. */
export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  const visit = (node: Node): void => {
    nodes.push(node);
    for (const child of childrenOf(node)) visit(child);
  };
  visit(root);
  return nodes;
}

export function contains(node: Node, matches: (node: Node) => boolean): boolean {
  return matches(node) || childrenOf(node).some((child) => contains(child, matches));
}

export function isLoop(node: Node): node is Loop {
  return node.kind === "while" || node.kind === "count" || node.kind === "each";
}

/** Whether the child is run for its effect or as the node's own value, and is not an operand. */
export function isStatementOf(node: Node, child: Node): boolean {
  if (node.kind === "block") return true;
  if (node.kind === "if") return child !== node.condition;
  return isLoop(node) && child === node.body;
}

/** The user's statements in a function and in the functions inside it, each once, with the function that it is in. */
export function statementsOf(outermost: FunctionDefinition): { span: Span; definition: FunctionDefinition }[] {
  const statements = [];
  const definitions = [outermost];
  for (const definition of definitions) {
    for (const node of nodesIn(definition.body)) {
      if (node.statement?.isStart) statements.push({ span: node.statement.span, definition });
      if (node.kind === "function") definitions.push(node.definition);
    }
  }
  return statements;
}

/** How a list of calls refers to a function; "" for the top level. */
export function functionLabel(definition: FunctionDefinition, program: Program): string {
  if (definition === program.main) return "";
  if (definition.isArgument) return "an argument";
  return definition.name === "" ? "an unnamed function" : `'${definition.name}'`;
}

/** Some place in the source that a node comes from, if it or anything below it has one. */
export function spanIn(node: Node): Span | undefined {
  if (node.statement) return node.statement.span;
  if ("site" in node) return node.site.span;
  if ("span" in node) return node.span;
  if (node.kind === "function") return node.definition.span;
  if (node.kind === "chain") return node.steps[0]?.site.span;
  if (node.kind === "let" && node.variable.span) return node.variable.span;
  for (const child of childrenOf(node)) {
    const span = spanIn(child);
    if (span !== undefined) return span;
  }
  return undefined;
}
