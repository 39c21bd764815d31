// Inference for the primitives. The table in ir/operations.ts gives their kinds; this adds ranges and elements.

import { INT, MAX_INT, REAL, STRING } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import { acceptedKinds, PRIMITIVES } from "../../ir/operations.js";
import { isRuntimePrimitive, RUNTIME_PRIMITIVES } from "../../ir/runtime-primitives.js";
import { sameValue } from "../remainders.js";
import {
  anyInteger,
  BIG,
  CHARACTER_TYPE,
  INTEGER,
  ints,
  isNever,
  join,
  NEVER,
  NONE_TYPE,
  ofKinds,
  restrict,
  STRING_TYPE,
  type Type,
  withRange,
} from "../types/lattice.js";
import { absoluteRange, fitIntegers, type IntegerResult, integerResult } from "../types/operators.js";
import { INT32, intersection } from "../types/ranges.js";
import type { Flow, TypedOperand } from "./flow.js";
import { arrayElements, newArray, storeInArrays } from "./objects.js";

const KEYS = { min: 1n, max: MAX_INT };
const ZERO = ints({ min: 0n, max: 0n });

function changeSign(flow: Flow, node: NodeOf<"primitive">, number: Type): Type {
  const real = restrict(number, REAL);
  if (!(number.kinds & INTEGER)) return real;
  const { program } = flow.solver;
  const { type }: IntegerResult =
    node.name === "abs" && !(number.kinds & BIG)
      ? fitIntegers(absoluteRange(number.range), program)
      : integerResult("subtract", ZERO, number, program);
  const result = join(type, real);
  return isNever(result) ? flow.fail(node.site, { fault: "overflow" }) : result;
}

function accessArray(
  flow: Flow,
  node: NodeOf<"primitive">,
  operands: readonly TypedOperand[],
  types: readonly Type[],
): Type {
  const [array = NEVER, key = NEVER, value = NONE_TYPE] = types;
  const valid = withRange(restrict(key, INT), intersection(key.range, KEYS));
  if (isNever(valid))
    return flow.fail(node.site, key.kinds & INT ? { fault: "key", a: key.range.max } : { fault: "hugeKey" });
  if (operands[1] !== undefined) flow.learn(operands[1], valid);
  // `remove` counts as a store of none, because a loop that has yet to visit the removed key will find none there.
  if (node.name !== "index") storeInArrays(flow, array, value);
  return node.name === "store" ? NONE_TYPE : join(arrayElements(flow, array), NONE_TYPE);
}

export function inferPrimitive(flow: Flow, node: NodeOf<"primitive">, operands: readonly TypedOperand[]): Type {
  flow.reach(node.site);
  const types: Type[] = [];
  for (const [position, operand] of operands.entries()) {
    const type = flow.require(operand, acceptedKinds(node.name, position), node.site, position);
    if (isNever(type)) return NEVER;
    types.push(type);
  }
  const [first = NEVER] = types;
  const integer = anyInteger(flow.solver.program);
  switch (node.name) {
    case "negate":
    case "abs":
      return changeSign(flow, node, first);
    case "plus":
      return first;
    case "floor":
      return first.kinds & REAL ? integer : first;
    case "sqrt":
      return first.kinds === INT && first.range.max < 0n ? flow.fail(node.site, { fault: "domain" }) : ofKinds(REAL);
    case "index":
    case "store":
    case "remove":
      return accessArray(flow, node, operands, types);
    case "keys":
      return newArray(flow, node, ints(KEYS));
    case "length":
      return ints({ min: 0n, max: INT32.max });
    case "readInt":
      return join(integer, NONE_TYPE);
    case "slice": {
      const [, start, end] = node.operands;
      return start && end && sameValue(start, end) ? CHARACTER_TYPE : STRING_TYPE;
    }
    case "chr":
      return CHARACTER_TYPE;
    case "text":
      return first.kinds === STRING ? first : STRING_TYPE;
    case "importValue":
      return flow.read(flow.inference.boundary().incoming);
    case "exportValue":
      flow.solver.write(flow.inference.boundary().outgoing, types[1] ?? NEVER);
      return NONE_TYPE;
    default: {
      const { result } = PRIMITIVES[node.name];
      const range = isRuntimePrimitive(node.name) ? RUNTIME_PRIMITIVES[node.name].range : undefined;
      return range || !(result & INT) ? ofKinds(result, range) : join(ofKinds(result & ~INT), integer);
    }
  }
}
