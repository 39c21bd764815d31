// The instructions that are one wasm expression with no effect. Such an instruction need not have a local: it can
// stand right where its value is used.

import { CODE_ARITY, CODE_NAME, SHAPE_TYPE, STRING_CODE_POINTS } from "../../../runtime/heap/layout.js";
import type { Comparison } from "../../ir/operations.js";
import type { Instruction, InstructionOf, Value } from "../../mir/nodes.js";
import type { OperationKind } from "../../mir/operations.js";
import type { Expression } from "../assembler.js";
import { denseElement, keyAt } from "./arrays.js";
import type { Emitter } from "./emitter.js";
import { overflowed, wrapped } from "./integers.js";
import { descriptorOf, fieldAddress, tupleLength } from "./records.js";
import { MACHINE_TYPES } from "./statics.js";
import { codePointOf, compareStrings } from "./strings.js";
import { converted, hasKind, involvesHeapInteger } from "./values.js";

const ON_REALS = {
  add: "add",
  subtract: "sub",
  multiply: "mul",
  divide: "div",
  quotient: "div",
  modulo: "div",
} as const;
export const REAL_COMPARISONS = {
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

function compare(emitter: Emitter, operator: Comparison, left: Value, right: Value): Expression {
  const type = MACHINE_TYPES[left.holding];
  const instruction =
    type === "f64" ? emitter.asm.f64[REAL_COMPARISONS[operator]] : emitter.asm[type][INT_COMPARISONS[operator]];
  return instruction(emitter.read(left), emitter.read(right));
}

function loadGlobal(
  { asm, statics }: Emitter,
  { operation, results: [result] }: InstructionOf<"loadGlobal">,
): Expression {
  const home = statics.homeOf(operation.global);
  return typeof home === "number" ? asm.load(MACHINE_TYPES[result.holding], asm.int32(0), home) : asm.getGlobal(home);
}

type Builders = { readonly [Kind in OperationKind]?: (e: Emitter, instruction: InstructionOf<Kind>) => Expression };

const EXPRESSIONS = {
  box: (e, { operands: [value], results: [box] }) => converted(e, value, box.holding),
  unbox: (e, { operands: [box], results: [value] }) => converted(e, box, value.holding),
  is: (e, { operation, operands: [value] }) => hasKind(e, value, operation.kinds),
  // A tuple's descriptor is its "shape", which has its element names and a type code. A brand is such a code, by which
  // a front end defines a type of its own.
  hasBrand: (e, { operation, operands: [tuple] }) =>
    e.asm.i32.eq(e.asm.load("i32", descriptorOf(e, tuple), SHAPE_TYPE), e.asm.int32(operation.brand)),
  hasDescriptor: (e, { operation, operands: [record] }) =>
    e.asm.i32.eq(descriptorOf(e, record), e.asm.int32(e.statics.addressOf(operation.descriptor))),

  not: (e, { operands: [operand] }) => e.asm.not(e.read(operand)),
  logic: (e, { operation, operands: [left, right] }) => e.asm.i32[operation.operator](e.read(left), e.read(right)),
  compare: (e, { operation, operands }) => compare(e, operation.operator, ...operands),

  integer: (e, { operation, operands }) => wrapped(e, operation.operator, ...operands),
  overflows(e, { operation: { operator }, operands }) {
    for (const operand of operands) e.hold(operand);
    return overflowed(e, operator, ...operands, () => wrapped(e, operator, ...operands));
  },
  wrapTo32: (e, { operands: [integer] }) => e.asm.i64.extend32_s(e.read(integer)),
  widen: (e, { operands: [word] }) => e.asm.i64.extend_u(e.read(word)),
  toReal: (e, { operands: [integer] }) => e.asm.f64.convert_s.i64(e.read(integer)),

  real: (e, { operation, operands: [left, right] }) =>
    e.asm.f64[ON_REALS[operation.operator]](e.read(left), e.read(right)),
  negate: (e, { operands: [real] }) => e.asm.f64.neg(e.read(real)),
  abs: (e, { operands: [real] }) => e.asm.f64.abs(e.read(real)),
  floor: (e, { operands: [real] }) => e.asm.f64.floor(e.read(real)),
  sqrt: (e, { operands: [real] }) => e.asm.f64.sqrt(e.read(real)),
  roundToSingle: (e, { operands: [real] }) => e.asm.f64.promote(e.asm.module.f32.demote(e.read(real))),
  isNaN(e, { operands: [real] }) {
    e.hold(real);
    return e.asm.isNaN(() => e.read(real));
  },
  truncate: (e, { operands: [real] }) => e.asm.i64.trunc_s_sat.f64(e.read(real)),
  asReal: (e, { operands: [number] }) => e.read(number),

  compareStrings: (e, { operation, operands }) => compareStrings(e, operation.operator, ...operands),
  stringLength: (e, { operands: [string] }) =>
    e.asm.i64.extend_u(e.asm.load("i32", e.read(string), STRING_CODE_POINTS)),
  codePoint: (e, { operands: [string] }) => codePointOf(e, string),

  loadGlobal,
  loadField: (e, { operands, results: [result] }) =>
    e.asm.load(MACHINE_TYPES[result.holding], ...fieldAddress(e, ...operands)),
  tupleLength: (e, { operands: [tuple] }) => e.asm.i64.extend_u(tupleLength(e, tuple)),
  arity: (e, { operands: [closure] }) => e.asm.load("i32", descriptorOf(e, closure), CODE_ARITY),
  functionName: (e, { operands: [closure] }) => e.asm.load("i32", descriptorOf(e, closure), CODE_NAME),
  loadUnchecked: (e, { operands: [, key, store], results: [result] }) => denseElement(e, store, key, result),
  keyAt: (e, { operands }) => keyAt(e, ...operands),
} satisfies Builders;

/** The kinds that are always expressions. A conversion is one unless it must allow for an integer on the heap. */
export type ExpressionKind = Exclude<keyof typeof EXPRESSIONS, "box" | "unbox">;

export function isExpression({ kind, operands, results }: Instruction): boolean {
  return kind === "box" || kind === "unbox" ? !involvesHeapInteger(operands[0], results[0]) : kind in EXPRESSIONS;
}

export function expressionOf(emitter: Emitter, instruction: Instruction): Expression {
  // The table's type pairs each builder with its kind, which a lookup by any kind forgets.
  const build = (EXPRESSIONS as Builders)[instruction.kind] as (e: Emitter, instruction: Instruction) => Expression;
  return build(emitter, instruction);
}
