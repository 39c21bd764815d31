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
} from "../../analysis/types.js";
import { ARRAY, INT, STRING, TUPLE } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import { acceptedKinds, PRIMITIVES } from "../../ir/operations.js";
import { RUNTIME_PRIMITIVES, type RuntimePrimitive } from "../../ir/runtime-primitives.js";
import { EVERYWHERE } from "../effects.js";
import type { RuntimeCall, Value } from "../nodes.js";
import { ABSENT, constant, NONE_VALUE, word } from "../values.js";
import { accessArray, lengthOf } from "./arrays.js";
import type { Context } from "./context.js";
import { absolute, clamped, compare, floor, negate, squareRoot, toReal } from "./numbers.js";

/** The text of these is put together on the heap. */
const NEEDS_WALKER = ARRAY | TUPLE | BIG;
const ALL_MEMORY = [EVERYWHERE];

function textOf(context: Context, value: Value): Value {
  if (value.type.kinds === STRING) return value;
  const call = value.type.kinds & NEEDS_WALKER ? { name: "anyText", reads: ALL_MEMORY } : { name: "scalarText" };
  return context.runtime({ ...call, collects: "often" }, [context.boxed(value)], STRING_TYPE);
}

function perform({ builder }: Context, name: string, ...operands: Value[]): void {
  builder.add({ kind: "runtime", name, external: true }, operands);
}

function write(context: Context, value: Value): void {
  const text = value.constant;
  if (typeof text === "string" && text.length === 1 && text < "\x80")
    perform(context, "writeByte", word(text.charCodeAt(0)));
  else if (value.holding === "int") perform(context, "writeInt", value);
  else if (value.type.kinds & NEEDS_WALKER || value.type.kinds === STRING)
    perform(context, "writeString", textOf(context, value));
  else perform(context, "writeScalar", context.boxed(value));
}

function callRuntime(context: Context, primitive: RuntimePrimitive, operands: readonly Value[], type: Type): Value {
  const { builder } = context;
  const { runtime: name, passing, returns, result, range, fault, effects } = primitive;
  const passed = operands.map((operand, position) => {
    const how = passing[position];
    if (how === "f64") return toReal(context, operand);
    return how === "i64" ? clamped(context, operand) : how === "boxed" ? context.boxed(operand) : operand;
  });
  const call: RuntimeCall = {
    name,
    faults: fault && [fault],
    collects: effects.includes("allocates") ? "often" : undefined,
    reads: effects.includes("reads") ? ALL_MEMORY : undefined,
    writes: effects.includes("writes") ? ALL_MEMORY : undefined,
    external: effects.includes("external") || result === 0,
  };
  if (returns === "boxed") return context.runtime(call, passed, type);
  if (returns !== "nothing")
    return builder.value({ kind: "runtime", ...call }, passed, range ? ints(range) : ofKinds(result));
  builder.add({ kind: "runtime", ...call }, passed);
  return result === 0 ? builder.end({ kind: "unreachable" }) : NONE_VALUE;
}

/** A character's code point follows from its address. The runtime is only called to refuse any other string. */
function codePointOf(context: Context, string: Value, type: Type): Value {
  const { builder } = context;
  const codePoint = context.unary("codePoint", string, ofKinds(INT));
  const isBeyond = compare(context, "greater", codePoint, constant(RUNTIME_PRIMITIVES.ord.range?.max ?? 0n));
  const refuse = (): undefined => {
    callRuntime(context, RUNTIME_PRIMITIVES.ord, [string], type);
    builder.end({ kind: "unreachable" });
  };
  builder.if(isBeyond, refuse, undefined, [0]);
  return builder.narrow(codePoint, ints(RUNTIME_PRIMITIVES.ord.range ?? type.range));
}

function apply(context: Context, node: NodeOf<"primitive">, operands: readonly Value[]): Value {
  const { builder } = context;
  const { name } = node;
  const type = restrict(context.typeOf(node), withBig(PRIMITIVES[name].result));
  const [first = ABSENT, second = ABSENT, third = ABSENT] = operands;
  switch (name) {
    case "negate":
      return negate(context, first);
    case "abs":
      return absolute(context, first);
    case "plus":
      return first;
    case "not":
      return context.unary("not", first, BOOL_TYPE);
    case "floor":
      return floor(context, first);
    case "toReal":
      return toReal(context, first);
    case "sqrt":
      return squareRoot(context, first);
    case "index":
    case "store":
    case "remove":
      return accessArray(context, node, operands);
    case "keys":
      return context.runtime({ name: "arrayKeys", collects: "often", reads: ALL_MEMORY }, [context.boxed(first)], type);
    case "length":
      return lengthOf(context, first);
    case "slice": {
      const from = clamped(context, second);
      if (type.strings === CHARACTERS) return builder.value({ kind: "character" }, [first, from], CHARACTER_TYPE);
      return context.runtime(
        { name: "stringSlice", collects: "often" },
        [context.boxed(first), from, clamped(context, third)],
        type,
      );
    }
    case "ord":
      return codePointOf(context, first, type);
    case "text":
      return textOf(context, first);
    case "functionName":
      return context.unary("functionName", first, STRING_TYPE);
    case "write":
      for (const operand of operands) write(context, operand);
      perform(context, "endWrite");
      return NONE_VALUE;
    case "readInt":
    case "readReal":
      return context.runtime({ name, collects: "often", external: true, faults: ["input"] }, [], type);
    case "readLine":
      return context.runtime({ name, collects: "often", external: true }, [], type);
    case "fail":
      for (const operand of operands) perform(context, "noteString", textOf(context, operand));
      return context.fail({ fault: "raised" });
    case "halt":
      perform(context, "stop");
      return builder.end({ kind: "unreachable" });
    default:
      return callRuntime(context, RUNTIME_PRIMITIVES[name], operands, type);
  }
}

export function lowerPrimitive(context: Context, node: NodeOf<"primitive">): Value {
  const values = context.evaluateAll(node.operands);
  context.at(node.site);
  const operands = values.map((value, position) =>
    context.require(value, acceptedKinds(node.name, position), position),
  );
  return context.builder.isReachable ? apply(context, node, operands) : ABSENT;
}
