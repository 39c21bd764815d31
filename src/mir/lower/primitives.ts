// The primitives. Their operands' kinds are checked from the table in ir/operations.ts.

import {
  BIG,
  BOOL_TYPE,
  CHARACTER_TYPE,
  CHARACTERS,
  ints,
  ofKinds,
  restrict,
  STRING_TYPE,
  type Type,
  withBig,
} from "../../analysis/types/lattice.js";
import { ARRAY, INT, STRING, TUPLE } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import { acceptedKinds, PRIMITIVES } from "../../ir/operations.js";
import { CODE_POINTS, RUNTIME_PRIMITIVES, type RuntimePrimitiveName } from "../../ir/runtime-primitives.js";
import { nth, zip } from "../../support/lists.js";
import { callAnyRuntime, callRuntime } from "../calling.js";
import type { Value } from "../nodes.js";
import { nameAndRule } from "../operations.js";
import { RUNTIME_FUNCTIONS } from "../runtime-functions.js";
import { constant, NO_VALUE, word } from "../values.js";
import { asKey, lengthOf, readElement, removeElement, storeElement } from "./arrays.js";
import type { Lowering } from "./lowering.js";
import { absolute, clamped, floor, negate, squareRoot, toReal } from "./numbers.js";

/** The kinds whose text is put together on the heap. */
const HAS_LONG_TEXT = ARRAY | TUPLE | BIG;

function textOf({ builder }: Lowering, value: Value): Value {
  if (value.type.kinds === STRING) return value;
  return callRuntime(builder, value.type.kinds & HAS_LONG_TEXT ? "anyText" : "scalarText", [value], STRING_TYPE);
}

function write(lowering: Lowering, value: Value): void {
  const { builder } = lowering;
  const text = value.constant;
  if (typeof text === "string" && text.length === 1 && text < "\x80")
    callRuntime(builder, "writeByte", [word(text.charCodeAt(0))]);
  else if (value.holding === "int") callRuntime(builder, "writeInt", [value]);
  else if (value.type.kinds & HAS_LONG_TEXT || value.type.kinds === STRING)
    callRuntime(builder, "writeString", [textOf(lowering, value)]);
  else callRuntime(builder, "writeScalar", [value]);
}

/**
 * Calls the runtime function that implements a primitive. An operand that it takes as a real is converted to one, and
 * an operand that it takes as an integer is clamped to 64 bits.
 */
function callRuntimePrimitive(
  lowering: Lowering,
  name: RuntimePrimitiveName,
  operands: readonly Value[],
  type: Type,
): Value {
  const { runtime } = RUNTIME_PRIMITIVES[name];
  const passed = zip(operands, RUNTIME_FUNCTIONS[runtime].takes).map(([operand, entry]) => {
    const [, passing] = nameAndRule(entry);
    return passing === "real" ? toReal(lowering, operand) : passing === "int" ? clamped(lowering, operand) : operand;
  });
  return callAnyRuntime(lowering.builder, runtime, passed, type);
}

/**
 * All one-character strings lie in one static table, in order, so the code point is computed from the address. Any
 * other string gives a number that is too high, and the runtime is then called to report the error.
 */
function codePointOf(lowering: Lowering, string: Value): Value {
  const { builder } = lowering;
  const codePoint = builder.value({ kind: "codePoint" }, [string], ofKinds(INT));
  const refuse = (): undefined => {
    callRuntimePrimitive(lowering, "ord", [string], ints(CODE_POINTS));
    builder.unreachable();
  };
  builder.if(builder.compare(codePoint, "greater", constant(CODE_POINTS.max)), refuse, undefined, [0]);
  return builder.narrow(codePoint, ints(CODE_POINTS));
}

function apply(lowering: Lowering, node: NodeOf<"primitive">, operands: readonly Value[]): Value {
  const { builder } = lowering;
  const { name } = node;
  const type = restrict(lowering.typeOf(node), withBig(PRIMITIVES[name].result));
  const operand = (position: number): Value => nth(operands, position);
  switch (name) {
    case "negate":
      return negate(lowering, operand(0));
    case "abs":
      return absolute(lowering, operand(0));
    case "plus":
      return operand(0);
    case "not":
      return builder.value({ kind: "not" }, [operand(0)], BOOL_TYPE);
    case "floor":
      return floor(lowering, operand(0));
    case "toReal":
      return toReal(lowering, operand(0));
    case "sqrt":
      return squareRoot(lowering, operand(0));
    case "index":
      return readElement(lowering, operand(0), asKey(lowering, operand(1)), type);
    case "store":
      return storeElement(lowering, node, operand(0), asKey(lowering, operand(1)), operand(2));
    case "remove":
      return removeElement(lowering, operand(0), asKey(lowering, operand(1)), type);
    case "keys":
      return callRuntime(builder, "arrayKeys", [operand(0)], type);
    case "length":
      return lengthOf(lowering, operand(0));
    case "slice": {
      const from = clamped(lowering, operand(1));
      if (type.strings === CHARACTERS) return builder.value({ kind: "character" }, [operand(0), from], CHARACTER_TYPE);
      return callRuntime(builder, "stringSlice", [operand(0), from, clamped(lowering, operand(2))], type);
    }
    case "ord":
      return codePointOf(lowering, operand(0));
    case "text":
      return textOf(lowering, operand(0));
    case "functionName":
      return builder.value({ kind: "functionName" }, [operand(0)], STRING_TYPE);
    case "write":
      for (const value of operands) write(lowering, value);
      return callRuntime(builder, "endWrite", []);
    case "readInt":
    case "readReal":
    case "readLine":
      return callRuntime(builder, name, [], type);
    case "fail":
      for (const value of operands) callRuntime(builder, "noteString", [textOf(lowering, value)]);
      return builder.fail({ fault: "raised" });
    case "halt":
      return callRuntime(builder, "stop", []);
    default: {
      const { range } = RUNTIME_PRIMITIVES[name];
      return callRuntimePrimitive(lowering, name, operands, range ? ints(range) : type);
    }
  }
}

export function lowerPrimitive(lowering: Lowering, node: NodeOf<"primitive">): Value {
  const values = lowering.evaluateAll(node.operands);
  lowering.at(node.site);
  const operands = values.map((value, position) =>
    lowering.require(value, acceptedKinds(node.name, position), position),
  );
  return lowering.builder.isReachable ? apply(lowering, node, operands) : NO_VALUE;
}
