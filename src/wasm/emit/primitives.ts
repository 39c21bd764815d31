// The primitives. Their operands' kinds are checked from the table in ir/operations.ts.

import { CODE_NAME, STRING_CODE_POINTS, TAG_STRING } from "../../../runtime/heap/layout.js";
import { BIG_COMPARE } from "../../../runtime/protocol.js";
import { INT32 } from "../../analysis/ranges.js";
import { anyInteger, BIG, INTEGER, ints, restrict, STRING_TYPE, type Type, withBig } from "../../analysis/types.js";
import { ARRAY, INT, MAX_INT, MIN_INT, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { NodeOf, Site } from "../../ir/nodes.js";
import { ARITHMETIC, acceptedKinds, PRIMITIVES } from "../../ir/operations.js";
import { RUNTIME_PRIMITIVES, type RuntimePrimitive } from "../../ir/runtime-primitives.js";
import type { Expression } from "../assembler.js";
import { arrayCount, checkKey, readElement, requireSmallKey, writeElement } from "./arrays.js";
import type { Context, Outcome, Value } from "./context.js";
import { bigArithmetic, integerArithmetic } from "./integers.js";
import { descriptorOf, tupleLength } from "./records.js";
import { addressOf, boxed, byKind, choose, constant, none, requireOperand, rounded, toReal } from "./values.js";

const NEEDS_WALKER = ARRAY | TUPLE | BIG;

function isNegative(context: Context, integer: Value): Expression {
  const { asm } = context;
  if (integer.held === "int") return asm.i64.lt_s(integer.read(), asm.int64(0));
  const order = bigArithmetic(context, BIG_COMPARE, integer, constant(context, 0n), ints({ min: -1n, max: 1n }));
  return asm.i64.lt_s(asm.removeBias(order.read()), asm.int64(0));
}

function changeSign(context: Context, node: NodeOf<"primitive">, number: Value, type: Type): Outcome {
  const { asm } = context;
  const zero = constant(context, 0n);
  const integerType = restrict(type, INTEGER);
  const operation = {
    operator: "subtract",
    site: node.site,
    mayOverflow: context.mayOverflow(node),
    type: integerType,
  } as const;
  const ofInteger = (integer: Value): Outcome => {
    const negate = (): Outcome =>
      integer.held === "int"
        ? integerArithmetic(context, operation, zero, integer)
        : bigArithmetic(context, ARITHMETIC.subtract, zero, integer, integerType);
    if (node.name === "negate") return negate();
    return choose(context, integerType, [{ applies: () => isNegative(context, integer), emit: negate }], () => integer);
  };
  return byKind(context, number, type, [
    [INT, ofInteger],
    [REAL, (real) => context.real(node.name === "abs" ? asm.f64.abs(real.read()) : asm.f64.neg(real.read()))],
    [BIG, ofInteger],
  ]);
}

function floorOfReal(context: Context, real: Value, site: Site): Outcome {
  const { asm, unit } = context;
  const { f64, i64 } = asm;
  const type = anyInteger(unit.program);
  const whole = context.real(f64.floor(real.read()));
  const fits = {
    applies: () => asm.i32.and(f64.ge(whole.read(), f64.const(-(2 ** 63))), f64.lt(whole.read(), f64.const(2 ** 63))),
    emit: () => {
      const integer = i64.trunc_s.f64(whole.read());
      return context.compute(
        restrict(type, INT),
        unit.program.integers === "wrapping" ? i64.extend32_s(integer) : integer,
      );
    },
  };
  return choose(context, type, [fits], () => {
    context.failIf(asm.not(f64.lt(f64.abs(whole.read()), f64.const(Number.POSITIVE_INFINITY))), site, "domain");
    return type.kinds & BIG ? context.allocating("bigFromReal", [whole], type, true) : context.fail(site, "overflow");
  });
}

/** A position in a string. One beyond 64 bits is as good as the nearest that is not. */
function clamped(context: Context, integer: Value): Outcome {
  const { asm } = context;
  const type = ints({ min: MIN_INT, max: MAX_INT });
  return byKind(context, integer, type, [
    [INT, (small) => small],
    [BIG, (big) => context.compute(type, asm.select(isNegative(context, big), asm.int64(MIN_INT), asm.int64(MAX_INT)))],
  ]);
}

function lengthOf(context: Context, value: Value): Outcome {
  const { asm } = context;
  const type = ints({ min: 0n, max: INT32.max });
  const widened = (length: Expression): Value => context.compute(type, asm.i64.extend_u(length));
  return byKind(context, value, type, [
    [ARRAY, (array) => widened(arrayCount(context, array))],
    [STRING, (string) => widened(asm.load("i32", addressOf(context, string), STRING_CODE_POINTS))],
    [TUPLE, (tuple) => widened(tupleLength(context, tuple))],
  ]);
}

function textOf(context: Context, value: Value): Value {
  if (value.type.kinds === STRING) return value;
  return context.allocating(
    value.type.kinds & NEEDS_WALKER ? "anyText" : "scalarText",
    [boxed(context, value)],
    STRING_TYPE,
  );
}

function write(context: Context, value: Value): void {
  const { asm, body } = context;
  const text = value.constant;
  if (typeof text === "string" && text.length === 1 && text < "\x80") {
    body.emit(asm.runtime("writeByte", asm.int32(text.charCodeAt(0))));
  } else if (value.held === "int") {
    body.emit(asm.runtime("writeInt", value.read()));
  } else if (value.type.kinds & NEEDS_WALKER || value.type.kinds === STRING) {
    body.emit(asm.runtime("writeString", addressOf(context, textOf(context, value))));
  } else {
    body.emit(asm.runtime("writeScalar", boxed(context, value).read()));
  }
}

function accessArray(context: Context, node: NodeOf<"primitive">, array: Value, anyKey: Value, value: Value): Outcome {
  const { site } = node;
  const key = requireSmallKey(context, anyKey, site);
  if (key === undefined) return undefined;
  if (node.name === "index") return readElement(context, array, key, context.typeOf(node), site);
  if (node.name === "store") return writeElement(context, array, key, value, site, !context.unit.updates.has(node));
  checkKey(context, key, site);
  return context.allocating("arrayRemove", [array, key], context.typeOf(node));
}

function callRuntime(
  context: Context,
  site: Site,
  { runtime, passing, result, returns, range, fault, effects }: RuntimePrimitive,
  operands: readonly Value[],
  type: Type,
): Outcome {
  const { asm, body } = context;
  const passed: (Value | Expression)[] = fault ? [context.failure(site, fault)] : [];
  for (const [position, operand] of operands.entries()) {
    const how = passing[position];
    const value =
      how === "f64" ? toReal(context, operand) : how === "i64" ? clamped(context, operand) : boxed(context, operand);
    if (value === undefined) return undefined;
    passed.push(how === "address" ? { ...value, read: () => addressOf(context, value) } : value);
  }
  if (effects.includes("allocates") && returns === "boxed") return context.allocating(runtime, passed, type);
  const call = asm.runtime(runtime, ...passed.map((value) => (typeof value === "number" ? value : value.read())));
  if (returns === "f64") return context.real(call);
  if (returns !== "nothing") return context.compute(range ? ints(range) : type, call);
  body.emit(context.marked(call));
  if (effects.includes("allocates")) body.safepoint();
  return result === 0 ? body.unreachable() : none(context);
}

function apply(context: Context, node: NodeOf<"primitive">, operands: readonly Value[]): Outcome {
  const { asm, body } = context;
  const { name, site } = node;
  const type = restrict(context.typeOf(node), withBig(PRIMITIVES[name].result));
  const [first = none(context), second = first, third = first] = operands;
  switch (name) {
    case "negate":
    case "abs":
      return changeSign(context, node, first, type);
    case "plus":
      return first;
    case "not":
      return context.bool(asm.not(first.read()));
    case "floor":
      return byKind(context, first, type, [
        [REAL, (real) => floorOfReal(context, real, site)],
        [INTEGER, (integer) => integer],
      ]);
    case "toReal":
      return toReal(context, first);
    case "sqrt": {
      const real = toReal(context, first);
      if (real) context.failIf(asm.f64.lt(real.read(), asm.f64.const(0)), site, "domain");
      return real && rounded(context, asm.f64.sqrt(real.read()));
    }
    case "index":
    case "store":
    case "remove":
      return accessArray(context, node, first, second, third);
    case "keys":
      return context.allocating("arrayKeys", [first], type);
    case "length":
      return lengthOf(context, first);
    case "slice": {
      const [from, to] = [clamped(context, second), clamped(context, third)];
      return from && to && context.allocating("stringSlice", [first, from, to], type);
    }
    case "text":
      return textOf(context, first);
    case "functionName":
      return context.compute(type, asm.tagged(TAG_STRING, asm.load("i32", descriptorOf(context, first), CODE_NAME)));
    case "write":
      for (const operand of operands) body.scope(() => void write(context, operand));
      body.emit(asm.runtime("endWrite"));
      return none(context);
    case "readInt":
    case "readReal":
      return context.allocating(name, [context.failure(site, "input")], type);
    case "readLine":
      return context.allocating(name, [], type);
    case "fail":
      for (const operand of operands)
        body.emit(asm.runtime("noteString", addressOf(context, textOf(context, operand))));
      return context.fail(site, "raised");
    case "halt":
      body.emit(asm.runtime("stop"));
      return body.unreachable();
    default:
      return callRuntime(context, site, RUNTIME_PRIMITIVES[name], operands, type);
  }
}

export function emitPrimitive(context: Context, node: NodeOf<"primitive">): Outcome {
  const values = context.evaluateAll(node.operands);
  if (values === undefined) return undefined;
  context.span = node.site.span;
  const operands: Value[] = [];
  for (const [position, value] of values.entries()) {
    const operand = requireOperand(context, value, acceptedKinds(node.name, position), node.site, position);
    if (operand === undefined) return undefined;
    operands.push(operand);
  }
  return apply(context, node, operands);
}
