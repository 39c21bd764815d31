// DINO's types, as its messages speak of them.

import type { Node } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import type { BasicType, ObjectType, ValueType } from "./ast.js";

/** "invalid" is the type of an expression with an error, and fits anything. */
export type Type = ValueType | "empty" | "invalid";

export interface Typed {
  readonly type: Type;
  readonly node: Node;
  readonly span: Span;
}

const ELEMENTS: Partial<Record<Type, BasicType>> = {
  "listof int": "int",
  "listof string": "string",
  "listof dinosaur": "dinosaur",
  "listof thing": "thing",
};

/** Nothing if it is not a list. */
export function elementOf(type: Type): BasicType | undefined {
  return ELEMENTS[type];
}

export function isObject(type: Type | undefined): type is ObjectType {
  return type === "dinosaur" || type === "thing";
}

export function inWords(type: Type): string {
  return type === "empty" ? "a call that gives nothing back" : type === "int" ? "an int" : `a ${type}`;
}

export function conversionHint(given: Type, wanted: Type): string | undefined {
  if (given === "int" && wanted === "string") return "tostring turns a number into text";
  return given === "string" && wanted === "int" ? "toint turns text into a number" : undefined;
}
