// Values as the interpreter holds them. JavaScript's numbers stand for integers, which leaves reals to be wrapped.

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
import { type Integer, integer } from "./integers.js";
import { LongString, type Text } from "./strings.js";

export type Value = Integer | Real | boolean | Text | null | ArrayValue<Value> | Tuple | Closure;

export class Real {
  constructor(readonly value: number) {}
}

export class Tuple {
  /** The last count of live memory that visited this object; see census.ts. */
  censusMark = 0;

  constructor(
    readonly shape: Shape,
    readonly elements: Value[],
  ) {}
}

/** Holds a variable that changes after it is captured. */
export class Cell {
  censusMark = 0;

  constructor(public value: Value) {}
}

/** The code that makes and calls closures gives `Body` its full type. All other code needs only the function's name. */
export class Closure<Body extends { readonly name: string } = { readonly name: string }> {
  censusMark = 0;

  constructor(
    readonly routine: Body,
    readonly captured: (Value | Cell)[],
  ) {}
}

export function isInteger(value: Value): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

export function isString(value: Value): value is Text {
  return typeof value === "string" || value instanceof LongString;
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
