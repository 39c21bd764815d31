// Constructors for IR nodes. Front ends import this as `ir`.

import { TYPE_TUPLE } from "../../runtime/protocol.js";
import type { Span } from "../source/source.js";
import type { Kinds } from "./kinds.js";
import type { Constant, FunctionDefinition, Messages, Node, Shape, Site, Step, Variable } from "./nodes.js";
import type { Operator, Primitive } from "./operations.js";

/** A site without messages is for an operation that the front end knows cannot fail. */
export function site(span: Span, messages: Messages = {}, subject = ""): Site {
  return { span, subject, messages };
}

export function constant(value: Constant): Node {
  return { kind: "constant", value };
}

export function none(): Node {
  return constant(null);
}

export function get(variable: Variable): Node {
  return { kind: "get", variable };
}

export function declare(variable: Variable, value: Node): Node {
  return { kind: "let", variable, value };
}

export function set(variable: Variable, value: Node): Node {
  return { kind: "set", variable, value };
}

export function block(body: readonly Node[]): Node {
  return { kind: "block", body };
}

export function ifElse(condition: Node, consequent: Node, alternative: Node, at: Site): Node {
  return { kind: "if", condition, consequent, alternative, site: at };
}

export function loopWhile(condition: Node, body: Node, at: Site): Node {
  return { kind: "while", condition, body, site: at };
}

export function count(variable: Variable, from: Node, to: Node, body: Node, at: Site): Node {
  return { kind: "count", variable, from, to, body, site: at };
}

export function each(variable: Variable, collection: Node, body: Node, at: Site): Node {
  return { kind: "each", variable, collection, body, site: at };
}

export function breakLoop(): Node {
  return { kind: "break" };
}

export function returnValue(value: Node): Node {
  return { kind: "return", value };
}

export function definition(name: string, parameters: readonly Variable[], body: Node, span: Span): FunctionDefinition {
  return { name, parameters, variadic: false, body, span };
}

export function func(name: string, parameters: readonly Variable[], body: Node, span: Span): Node {
  return { kind: "function", definition: definition(name, parameters, body, span) };
}

export function call(callee: Node, operands: readonly Node[], at: Site, tail = false): Node {
  return { kind: "call", callee, operands, tail, site: at };
}

/** A chain that starts with a chain is one chain, as the steps apply in order whatever their precedence was. */
export function chain(first: Node, steps: readonly Step[]): Node {
  if (steps.length === 0) return first;
  return first.kind === "chain" ? { ...first, steps: first.steps.concat(steps) } : { kind: "chain", first, steps };
}

export function binary(operator: Operator, accepts: Kinds, left: Node, right: Node, at: Site): Node {
  return chain(left, [{ operator, accepts, operand: right, site: at }]);
}

export function is(value: Node, kinds: Kinds, brand?: number): Node {
  return { kind: "is", value, kinds, brand };
}

export function array(operands: readonly Node[], span: Span): Node {
  return { kind: "array", operands, span };
}

export function shape(names: readonly string[], typeCode = TYPE_TUPLE): Shape {
  return { names, typeCode };
}

export function tuple(of: Shape, operands: readonly Node[], span: Span): Node {
  return { kind: "tuple", shape: of, operands, span };
}

export function element(of: Node, key: string | number, at: Site): Node {
  return { kind: "element", tuple: of, key, site: at };
}

export function setElement(of: Node, key: string | number, value: Node, at: Site): Node {
  return { kind: "setElement", tuple: of, key, value, site: at };
}

export function primitive(name: Primitive, operands: readonly Node[], at: Site): Node {
  return { kind: "primitive", name, operands, site: at };
}

/** Marks code as that of one statement in the source. The nodes must stay together, in one block. */
export function statement(extent: Span, code: Node | readonly Node[]): Node[] {
  const span = { ...extent, at: extent.start };
  return [code].flat().map((node, index) => ({ ...node, statement: { span, isStart: index === 0 } }));
}

/** Evaluates `value` once, for a body that may use it any number of times. */
export function using(value: Node, body: (use: () => Node) => Node, name = "value"): Node {
  const variable = { name };
  return block([declare(variable, value), body(() => get(variable))]);
}

/** A run-time error. The message may show the values as {notes}. */
export function raise(span: Span, text: string, hint?: string, values: readonly Node[] = []): Node {
  return primitive("fail", values, site(span, { raised: [hint === undefined ? { text } : { text, hint }] }));
}

/** Writes the values with a space between them, then a line break. A value may come in several pieces. */
export function printLine(values: readonly (Node | Node[])[], span: Span): Node {
  const pieces: Node[] = [];
  for (const piece of [...values.flatMap((value) => [constant(" "), value].flat()).slice(1), constant("\n")]) {
    const last = pieces.at(-1);
    if (
      piece.kind === "constant" &&
      typeof piece.value === "string" &&
      last?.kind === "constant" &&
      typeof last.value === "string"
    ) {
      pieces[pieces.length - 1] = constant(last.value + piece.value);
    } else {
      pieces.push(piece);
    }
  }
  return primitive("write", pieces, site(span));
}
