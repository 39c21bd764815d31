// The values of the plain evaluator, and their text. An integer is a bigint, a real is a number, and a string is
// JavaScript's own. An array is a map from its keys, and no two arrays ever share anything.

import { formatReal, type RealStyle } from "../../../runtime/host/reals.js";
import {
  TYPE_ARRAY,
  TYPE_BOOL,
  TYPE_FUNC,
  TYPE_INT,
  TYPE_NONE,
  TYPE_REAL,
  TYPE_STRING,
} from "../../../runtime/protocol.js";
import { type Kinds, TUPLE } from "../../../src/ir/kinds.js";
import type { Constant, FunctionDefinition, Shape, Variable } from "../../../src/ir/nodes.js";

export type Value = Constant | PlainArray | Tuple | Closure;
export type PlainArray = Map<bigint, Value>;

export class Tuple {
  constructor(
    readonly shape: Shape,
    readonly elements: Value[],
  ) {}
}

/** The variables of one run of a block, a turn of a loop, or a call. */
export class Scope {
  readonly values = new Map<Variable, Value>();

  constructor(private readonly outer?: Scope) {}

  /** The values of the nearest scope that has the variable. */
  homeOf(variable: Variable): Map<Variable, Value> {
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.outer) {
      if (scope.values.has(variable)) return scope.values;
    }
    throw new Error(`'${variable.name}' is used before it is declared`);
  }
}

/** It keeps the whole scope that it was made in, so nobody need know which variables it captures. */
export class Closure {
  constructor(
    readonly definition: FunctionDefinition,
    readonly scope: Scope,
  ) {}
}

export function arrayOf(values: readonly Value[]): PlainArray {
  return new Map(values.map((value, index) => [BigInt(index + 1), value]));
}

/** Ascending. */
export function keysOf(array: PlainArray): bigint[] {
  return [...array.keys()].sort((a, b) => (a < b ? -1 : 1));
}

export function typeCodeOf(value: Value): number {
  if (typeof value === "bigint") return TYPE_INT;
  if (typeof value === "number") return TYPE_REAL;
  if (typeof value === "boolean") return TYPE_BOOL;
  if (typeof value === "string") return TYPE_STRING;
  if (value === null) return TYPE_NONE;
  if (value instanceof Tuple) return value.shape.typeCode;
  return value instanceof Closure ? TYPE_FUNC : TYPE_ARRAY;
}

export function kindOf(value: Value): Kinds {
  return value instanceof Tuple ? TUPLE : 1 << typeCodeOf(value);
}

/** Negative, zero or positive, by code points. */
export function compareStrings(left: string, right: string): number {
  // The order of UTF-8 bytes is that of code points.
  return Buffer.compare(Buffer.from(left), Buffer.from(right));
}

/** `spell` gives the text of each string, and `visit` is told of each value on the way. */
export function textOf(root: Value, style: RealStyle, spell: (text: string) => string, visit: () => void): string {
  const open = new Set<Value>();

  function partsOf(value: PlainArray | Tuple): string[] {
    if (value instanceof Tuple) {
      const { names } = value.shape;
      return value.elements.map((element, index) => (names[index] ? `${names[index]} := ` : "") + text(element));
    }
    return keysOf(value).map(
      (key) => (key === 1n || value.has(key - 1n) ? "" : `${key}: `) + text(value.get(key) ?? null),
    );
  }

  function text(value: Value): string {
    visit();
    if (value === null) return "none";
    if (typeof value === "string") return spell(value);
    if (typeof value === "number") return formatReal(value, style);
    if (typeof value !== "object") return String(value);
    if (value instanceof Closure) return "<func>";
    let inside = "...";
    if (!open.has(value)) {
      open.add(value);
      inside = partsOf(value).join(", ");
      open.delete(value);
    }
    return value instanceof Tuple ? `{${inside}}` : `[${inside}]`;
  }

  return text(root);
}
