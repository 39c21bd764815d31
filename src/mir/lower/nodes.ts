// Lowers one function: its entry, its blocks, and the dispatch on each kind of node.

import type { Instance } from "../../analysis/instances.js";
import type { Node, NodeOf } from "../../ir/nodes.js";
import type { MirFunction, Region, Value } from "../nodes.js";
import { ABSENT, constant, NONE_VALUE } from "../values.js";
import { lowerArray } from "./arrays.js";
import { lowerCall, lowerReturn, takeShortcuts } from "./calls.js";
import { lowerIf } from "./conditions.js";
import { Context } from "./context.js";
import { lowerCount, lowerEach, lowerWhile } from "./loops.js";
import { lowerChain } from "./operators.js";
import { lowerPrimitive } from "./primitives.js";
import { lowerElement, lowerTest, lowerTuple } from "./tuples.js";
import type { Unit } from "./unit.js";
import { endScope, initialise, lowerClosure, lowerGet, lowerLet, lowerSet } from "./variables.js";

function lowerBlock(context: Context, { body }: NodeOf<"block">, isUsed: boolean): Value {
  let result = NONE_VALUE;
  for (const [index, node] of body.entries()) {
    if (isUsed && index === body.length - 1) result = context.evaluate(node);
    else context.execute(node);
    if (!context.builder.isReachable) return ABSENT;
  }
  for (const node of body) if (node.kind === "let") endScope(context, node.variable);
  return result;
}

function lowerNode(context: Context, node: Node, isUsed: boolean): Value {
  switch (node.kind) {
    case "constant":
      return constant(node.value);
    case "get":
      return lowerGet(context, node);
    case "let":
      return lowerLet(context, node);
    case "set":
      return lowerSet(context, node);
    case "block":
      return lowerBlock(context, node, isUsed);
    case "if":
      return lowerIf(context, node, isUsed);
    case "while":
      return lowerWhile(context, node);
    case "count":
      return lowerCount(context, node);
    case "each":
      return lowerEach(context, node);
    case "break":
      if (context.loopExit) context.builder.break(context.loopExit);
      return ABSENT;
    case "return":
      return lowerReturn(context, context.evaluate(node.value));
    case "function":
      return lowerClosure(context, node);
    case "call":
      return lowerCall(context, node);
    case "chain":
      return lowerChain(context, node);
    case "is":
      return lowerTest(context, node);
    case "array":
      return lowerArray(context, node);
    case "tuple":
      return lowerTuple(context, node);
    case "element":
    case "setElement":
      return lowerElement(context, node);
    case "primitive":
      return lowerPrimitive(context, node);
  }
}

export function lowerBody(unit: Unit, instance: Instance, target: MirFunction): Region {
  const context = new Context(unit, instance, target, lowerNode);
  const { builder } = context;
  const { parameters, body } = instance.definition;
  return builder.body(() => {
    if (instance === unit.facts.main) {
      // Nobody looks at the program's own value.
      context.execute(body);
      lowerReturn(context, constant(0));
      return;
    }
    const values = [...target.parameters];
    if (unit.takesClosure(instance)) context.closure = builder.unbox(values.shift() ?? ABSENT);
    takeShortcuts(context, values);
    parameters.forEach((parameter, index) => {
      const value = values[index] ?? ABSENT;
      builder.name(value, parameter.name);
      initialise(context, parameter, builder.unbox(builder.narrow(value, value.type)));
    });
    lowerReturn(context, context.evaluate(body));
  });
}
