// Lowers one function: its entry, its blocks, and the dispatch on each kind of node.

import type { Instance } from "../../analysis/inference/instances.js";
import type { Node, NodeOf } from "../../ir/nodes.js";
import { nth, zip } from "../../support/lists.js";
import type { MirFunction, Region, Value } from "../nodes.js";
import { constant, NO_VALUE, NONE_VALUE } from "../values.js";
import { lowerArray } from "./arrays.js";
import { callSpecialisedInstance, lowerCall, lowerReturn } from "./calls.js";
import { lowerIf } from "./conditions.js";
import { lowerCount, lowerEach, lowerWhile } from "./loops.js";
import { Lowering } from "./lowering.js";
import { lowerChain } from "./operators.js";
import { lowerPrimitive } from "./primitives.js";
import { lowerElement, lowerTest, lowerTuple } from "./tuples.js";
import type { Unit } from "./unit.js";
import { endScope, initialise, lowerClosure, lowerGet, lowerLet, lowerSet } from "./variables.js";

function lowerBlock(lowering: Lowering, { body }: NodeOf<"block">, isUsed: boolean): Value {
  let result = NONE_VALUE;
  for (const [index, node] of body.entries()) {
    if (isUsed && index === body.length - 1) result = lowering.evaluate(node);
    else lowering.execute(node);
    if (!lowering.builder.isReachable) return NO_VALUE;
  }
  for (const node of body) if (node.kind === "let") endScope(lowering, node.variable);
  return result;
}

function lowerNode(lowering: Lowering, node: Node, isUsed: boolean): Value {
  switch (node.kind) {
    case "constant":
      return constant(node.value);
    case "get":
      return lowerGet(lowering, node);
    case "let":
      return lowerLet(lowering, node);
    case "set":
      return lowerSet(lowering, node);
    case "block":
      return lowerBlock(lowering, node, isUsed);
    case "if":
      return lowerIf(lowering, node, isUsed);
    case "while":
      return lowerWhile(lowering, node);
    case "count":
      return lowerCount(lowering, node);
    case "each":
      return lowerEach(lowering, node);
    case "break":
      if (lowering.loopExit) lowering.builder.break(lowering.loopExit);
      return NO_VALUE;
    case "return": {
      const value = lowering.evaluate(node.value);
      lowering.atStatement();
      return lowerReturn(lowering, value);
    }
    case "function":
      return lowerClosure(lowering, node);
    case "call":
      return lowerCall(lowering, node);
    case "chain":
      return lowerChain(lowering, node);
    case "is":
      return lowerTest(lowering, node);
    case "array":
      return lowerArray(lowering, node);
    case "tuple":
      return lowerTuple(lowering, node);
    case "element":
    case "setElement":
      return lowerElement(lowering, node);
    case "primitive":
      return lowerPrimitive(lowering, node);
  }
}

/** Lowers the body of an instance: a copy of a source function that inference specialised for some of its calls. */
export function lowerBody(unit: Unit, instance: Instance, target: MirFunction): Region {
  const lowering = new Lowering(unit, instance, target, unit.facts.typesIn(instance), lowerNode);
  const { builder } = lowering;
  const { parameters, body } = instance.definition;
  return builder.body(() => {
    if (instance === unit.facts.main) {
      // Nobody looks at the program's own value.
      lowering.execute(body);
      lowerReturn(lowering, constant(0));
      return;
    }
    const takesClosure = unit.takesClosure(instance);
    if (takesClosure) lowering.closure = builder.unbox(nth(target.parameters, 0));
    const values = target.parameters.slice(Number(takesClosure));
    callSpecialisedInstance(lowering, values);
    for (const [parameter, value] of zip(parameters, values)) {
      builder.name(value, parameter.name);
      initialise(lowering, parameter, builder.unbox(builder.narrow(value, value.type)));
    }
    lowerReturn(lowering, lowering.evaluate(body));
  });
}
