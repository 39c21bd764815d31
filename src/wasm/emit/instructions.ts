// The wasm for each instruction that is not control flow. Most are a single expression.

import { CODE_ARITY, CODE_NAME, SHAPE_TYPE, STRING_CODE_POINTS } from "../../../runtime/heap/layout.js";
import type { Comparison } from "../../ir/operations.js";
import type { Instruction, Unary, Value } from "../../mir/nodes.js";
import { ABSENT } from "../../mir/values.js";
import type { Expression } from "../assembler.js";
import { storeBox } from "./allocation.js";
import {
  denseElement,
  emitAppend,
  emitHeader,
  emitInitialElement,
  emitLoadElement,
  emitLongArray,
  emitNewArray,
  emitStoreElement,
  keyAt,
} from "./arrays.js";
import { emitCall, emitIndirectCall, emitRuntimeCall } from "./calls.js";
import type { Emitter } from "./emitter.js";
import { overflowed, wrapped } from "./integers.js";
import { descriptorOf, emitFindField, emitRecord, fieldAddress, tupleLength } from "./records.js";
import { MACHINE_TYPES } from "./statics.js";
import { codePointOf, compareStrings, emitCharacter } from "./strings.js";
import { converted, emitFailure, emitGuard, emitWideConversion, hasKind, involvesWide } from "./values.js";

const ON_REALS = {
  add: "add",
  subtract: "sub",
  multiply: "mul",
  divide: "div",
  quotient: "div",
  modulo: "div",
} as const;
const REAL_COMPARISONS = {
  less: "lt",
  lessOrEqual: "le",
  greater: "gt",
  greaterOrEqual: "ge",
  equal: "eq",
  notEqual: "ne",
} as const;
const INT_COMPARISONS = {
  less: "lt_s",
  lessOrEqual: "le_s",
  greater: "gt_s",
  greaterOrEqual: "ge_s",
  equal: "eq",
  notEqual: "ne",
} as const;

/** Whether an instruction is one expression with no effect, which can stand right where its value is used. */
export function isExpression({ operation, operands, results }: Instruction): boolean {
  switch (operation.kind) {
    case "convert":
      return !involvesWide(operands[0] ?? ABSENT, results[0] ?? ABSENT);
    case "integer":
      return !operation.checked;
    case "loadElement":
      return operation.proven;
    case "is":
    case "hasBrand":
    case "hasDescriptor":
    case "unary":
    case "overflows":
    case "real":
    case "compare":
    case "compareStrings":
    case "logic":
    case "loadGlobal":
    case "loadField":
    case "keyAt":
      return true;
    default:
      return false;
  }
}

function unary(emitter: Emitter, operator: Unary, operand: Value): Expression {
  const { asm } = emitter;
  const { f64, i64 } = asm;
  const read = (): Expression => emitter.read(operand);
  switch (operator) {
    case "not":
      return asm.not(read());
    case "negate":
      return f64.neg(read());
    case "abs":
    case "floor":
    case "sqrt":
      return f64[operator](read());
    case "roundToSingle":
      return f64.promote(asm.module.f32.demote(read()));
    case "isNaN":
      emitter.hold(operand);
      return f64.ne(read(), read());
    case "truncate":
      return i64.trunc_s_sat.f64(read());
    case "toReal":
      return f64.convert_s.i64(read());
    case "asReal":
      return read();
    case "wrapTo32":
      return i64.extend32_s(read());
    case "widen":
      return i64.extend_u(read());
    case "stringLength":
      return i64.extend_u(asm.load("i32", read(), STRING_CODE_POINTS));
    case "tupleLength":
      return i64.extend_u(tupleLength(emitter, operand));
    case "codePoint":
      return codePointOf(emitter, operand);
    case "arity":
      return asm.load("i32", descriptorOf(emitter, operand), CODE_ARITY);
    case "functionName":
      return asm.load("i32", descriptorOf(emitter, operand), CODE_NAME);
  }
}

function compare(emitter: Emitter, operator: Comparison, left: Value, right: Value): Expression {
  const type = MACHINE_TYPES[left.holding];
  const instruction =
    type === "f64" ? emitter.asm.f64[REAL_COMPARISONS[operator]] : emitter.asm[type][INT_COMPARISONS[operator]];
  return instruction(emitter.read(left), emitter.read(right));
}

export function expressionOf(emitter: Emitter, { operation, operands, results }: Instruction): Expression {
  const { asm, statics } = emitter;
  const [first = ABSENT, second = ABSENT] = operands;
  const [result = ABSENT] = results;
  switch (operation.kind) {
    case "convert":
      return converted(emitter, first, result.holding);
    case "is":
      return hasKind(emitter, first, operation.kinds);
    case "hasBrand":
      return asm.i32.eq(asm.load("i32", descriptorOf(emitter, first), SHAPE_TYPE), asm.int32(operation.brand));
    case "hasDescriptor":
      return asm.i32.eq(descriptorOf(emitter, first), asm.int32(statics.addressOf(operation.descriptor)));
    case "unary":
      return unary(emitter, operation.operator, first);
    case "integer":
      return wrapped(emitter, operation.operator, first, second);
    case "overflows":
      for (const operand of operands) emitter.hold(operand);
      return overflowed(emitter, operation.operator, first, second, () =>
        wrapped(emitter, operation.operator, first, second),
      );
    case "real":
      return asm.f64[ON_REALS[operation.operator]](emitter.read(first), emitter.read(second));
    case "compare":
      return compare(emitter, operation.operator, first, second);
    case "compareStrings":
      return compareStrings(emitter, operation.operator, first, second);
    case "logic":
      return asm.i32[operation.operator](emitter.read(first), emitter.read(second));
    case "loadGlobal": {
      const home = statics.homeOf(operation.global);
      return typeof home === "number"
        ? asm.load(MACHINE_TYPES[result.holding], asm.int32(0), home)
        : asm.getGlobal(home);
    }
    case "loadField":
      return asm.load(MACHINE_TYPES[result.holding], ...fieldAddress(emitter, first, second));
    case "loadElement":
      return denseElement(emitter, operands, result);
    case "keyAt":
      return keyAt(emitter, first, second);
    default:
      throw new Error(`'${operation.kind}' is not an expression`);
  }
}

/** Those that read each operand once, before they do anything else. Gives whether it was one of them. */
function emitSimple(emitter: Emitter, { operation, operands }: Instruction): boolean {
  const { asm, statics } = emitter;
  const [first = ABSENT, second = ABSENT, third = ABSENT] = operands;
  switch (operation.kind) {
    case "call":
      emitCall(emitter, operation, operands);
      break;
    case "callIndirect":
      emitIndirectCall(emitter, operation, operands);
      break;
    case "runtime":
      emitRuntimeCall(emitter, operation, operands);
      break;
    case "failIf":
      emitter.if(emitter.read(first), () => emitFailure(emitter, operation, operands.slice(1)));
      break;
    case "fail":
      emitFailure(emitter, operation, operands);
      break;
    case "storeField":
      storeBox(emitter, ...fieldAddress(emitter, first, second), third);
      break;
    case "storeGlobal": {
      const home = statics.homeOf(operation.global);
      if (typeof home === "number") emitter.storeRoot(asm.int32(0), home, first);
      else emitter.emit(asm.setGlobal(home, emitter.read(first)));
      break;
    }
    default:
      return false;
  }
  return true;
}

export function emitInstruction(emitter: Emitter, instruction: Instruction): void {
  const { operation, operands, results } = instruction;
  const [first = ABSENT, second = ABSENT] = operands;
  const [result = ABSENT] = results;
  if (isExpression(instruction)) {
    emitter.define(expressionOf(emitter, instruction));
    return;
  }
  if (emitSimple(emitter, instruction)) return;
  for (const operand of operands) emitter.hold(operand);
  switch (operation.kind) {
    case "convert":
      emitWideConversion(emitter, first, result);
      break;
    case "guard":
      emitGuard(emitter, operation, operands, result);
      break;
    case "integer":
      emitter.define(wrapped(emitter, operation.operator, first, second));
      emitter.if(
        overflowed(emitter, operation.operator, first, second, () => emitter.read(result)),
        () => emitter.fail("overflow"),
      );
      break;
    case "character":
      emitCharacter(emitter, first, second);
      break;
    case "allocate":
      emitRecord(emitter, operation.descriptor, operands, result);
      break;
    case "findField":
      emitFindField(emitter, operation, first, result);
      break;
    case "newArray":
      emitNewArray(emitter, operation.room, operands, result);
      break;
    case "longArray":
      emitLongArray(emitter, operation, result);
      break;
    case "initialiseElement":
      emitInitialElement(emitter, operation.key, first, second);
      break;
    case "arrayHeader":
      emitHeader(emitter, first, results);
      break;
    case "loadElement":
      emitLoadElement(emitter, operands, result);
      break;
    case "storeElement":
      emitStoreElement(emitter, operation, operands);
      break;
    case "append":
      emitAppend(emitter, operands, result);
      break;
    default:
      throw new Error(`'${operation.kind}' is control flow`);
  }
}
