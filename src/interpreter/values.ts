// Values as the interpreter holds them. An integer is a number while it is exact as one, and a bigint
// beyond that, so each integer has one form. That leaves reals to be wrapped.

import {
  TYPE_ARRAY,
  TYPE_BOOL,
  TYPE_FUNC,
  TYPE_INT,
  TYPE_NONE,
  TYPE_REAL,
  TYPE_STRING,
} from "../../runtime/protocol.js";
import { TUPLE } from "../ir/kinds.js";
import type { Constant, Shape } from "../ir/nodes.js";
import { ArrayValue } from "./arrays.js";
import type { Instruction } from "./calls.js";
import type { Turns } from "./control.js";
import { LongString, type Text } from "./strings.js";

export type Integer = number | bigint;
export type Value = Integer | Real | boolean | Text | null | ArrayValue | Tuple | Closure;

export class Real {
  constructor(readonly value: number) {}
}

export class Tuple {
  /** The last census that counted this object; see census.ts. */
  census = 0;

  constructor(
    readonly shape: Shape,
    readonly elements: Value[],
  ) {}
}

/** Holds a variable that changes after it is captured. */
export class Cell {
  census = 0;

  constructor(public value: Value) {}
}

/** The slots of one call: the caller's frame, the parameters, what the closure has captured, then the other variables. */
export type Frame = (Value | Cell | Frame | Turns)[];
export const CALLER_SLOT = 0;
export const FIRST_PARAMETER_SLOT = 1;

/** Evaluates one node. The whole program is built from these before it starts. */
export type Evaluation = (frame: Frame) => Value;

export const ANY_COUNT = -1;

export interface PreparedBody {
  readonly name: string;
  /** ANY_COUNT if it is variadic. */
  readonly arity: number;
  readonly firstCapturedSlot: number;
  readonly frameSize: number;
  readonly entry: Instruction;
}

export class Closure {
  census = 0;

  constructor(
    readonly routine: PreparedBody,
    readonly captured: Frame,
  ) {}
}

export function isInteger(value: Value): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

export function isString(value: Value): value is Text {
  return typeof value === "string" || value instanceof LongString;
}

export function integer(value: bigint): Integer {
  return value >= -Number.MAX_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

export function valueOfConstant(constant: Constant): Value {
  if (typeof constant === "bigint") return integer(constant);
  return typeof constant === "number" ? new Real(constant) : constant;
}

export function typeCodeOf(value: Value): number {
  if (isInteger(value)) return TYPE_INT;
  if (typeof value === "string") return TYPE_STRING;
  if (typeof value === "boolean") return TYPE_BOOL;
  if (value === null) return TYPE_NONE;
  if (value instanceof Tuple) return value.shape.typeCode;
  if (value instanceof Real) return TYPE_REAL;
  if (value instanceof ArrayValue) return TYPE_ARRAY;
  return value instanceof LongString ? TYPE_STRING : TYPE_FUNC;
}

export function kindOf(value: Value): number {
  return value instanceof Tuple ? TUPLE : 1 << typeCodeOf(value);
}
