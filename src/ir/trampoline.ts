// Takes the tail calls out of a program, for engines that lack them, and keeps their promise of taking no stack.
// A tail call is put off instead of made, and its function returns a marker. Whoever gets the marker makes the call:
//
//   return g(x)      becomes      let f = g; let a = x; pending = func => f(a); return BOUNCE
//   h(y)             becomes      let r = h(y); while r is BOUNCE: r = pending(); r

import * as ir from "./build.js";
import { TUPLE } from "./kinds.js";
import type { FunctionDefinition, Node, NodeOf, Program, Variable } from "./nodes.js";
import { contains, mapChildren } from "./walk.js";

function hasTailCalls({ body }: FunctionDefinition): boolean {
  return contains(
    body,
    (node) => (node.kind === "call" && node.tail) || (node.kind === "function" && hasTailCalls(node.definition)),
  );
}

export function withoutTailCalls(program: Program): Program {
  if (!hasTailCalls(program.main)) return program;
  const pending: Variable = { name: "pending" };
  /** The marker is the empty tuple of a brand of its own. */
  const bounce = program.typeNames.length;

  function putOff({ callee, operands, site }: NodeOf<"call">, within: FunctionDefinition): Node {
    const parts = [callee, ...operands].map((value) => ({ variable: { name: "operand" }, value }));
    const [first = callee, ...rest] = parts.map(({ variable }) => ir.get(variable));
    // It stands in for its function, so errors in it name that.
    const definition = { ...within, parameters: [], variadic: false, body: ir.call(first, rest, site) };
    return ir.block([
      ...parts.map(({ variable, value }) => ir.declare(variable, value)),
      ir.set(pending, { kind: "function", definition }),
      ir.tuple(ir.shape([], bounce), [], site.span),
    ]);
  }

  function finish(call: NodeOf<"call">): Node {
    const result = { name: "result" };
    const at = ir.site(call.site.span);
    const resume = ir.set(result, ir.call(ir.get(pending), [], at));
    return ir.block([
      ir.declare(result, call),
      ir.loopWhile(ir.is(ir.get(result), TUPLE, bounce), resume, at),
      ir.get(result),
    ]);
  }

  function rewrite(definition: FunctionDefinition): FunctionDefinition {
    const visit = (original: Node): Node => {
      const node = mapChildren(original, visit);
      if (node.kind === "function") return { ...node, definition: rewrite(node.definition) };
      if (node.kind !== "call") return node;
      // The top level has no caller to receive a marker, so its calls are never put off.
      const isPutOff = node.tail && definition !== program.main;
      const code = isPutOff ? putOff(node, definition) : finish({ ...node, tail: false, statement: undefined });
      return { ...code, statement: node.statement };
    };
    return { ...definition, body: visit(definition.body) };
  }

  const main = rewrite(program.main);
  const statements = main.body.kind === "block" ? main.body.body : [main.body];
  const body = ir.block([ir.declare(pending, ir.none()), ...statements]);
  return { ...program, typeNames: [...program.typeNames, "a tail call"], main: { ...main, body } };
}
