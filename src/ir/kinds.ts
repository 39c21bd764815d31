// The eight kinds of value. The IR gives no variable or result a kind; operations say which they accept.

import {
  TYPE_ARRAY,
  TYPE_BOOL,
  TYPE_FUNC,
  TYPE_INT,
  TYPE_NONE,
  TYPE_REAL,
  TYPE_STRING,
  TYPE_TUPLE,
} from "../../runtime/protocol.js";

/** A set of kinds: one bit for each, at its type code. */
export type Kinds = number;

export const INT = 1 << TYPE_INT;
export const REAL = 1 << TYPE_REAL;
export const BOOL = 1 << TYPE_BOOL;
export const STRING = 1 << TYPE_STRING;
export const NONE = 1 << TYPE_NONE;
export const ARRAY = 1 << TYPE_ARRAY;
export const TUPLE = 1 << TYPE_TUPLE;
export const FUNC = 1 << TYPE_FUNC;
export const NUMBER = INT | REAL;
export const ANY = (FUNC << 1) - 1;

/** By type code. */
export const KIND_NAMES: readonly string[] = ["int", "real", "bool", "string", "none", "array", "tuple", "func"];

export function typeCodes(kinds: Kinds): number[] {
  return KIND_NAMES.map((_, code) => code).filter((code) => kinds & (1 << code));
}

export function kindsText(kinds: Kinds): string {
  return typeCodes(kinds)
    .map((code) => KIND_NAMES[code])
    .join(" | ");
}

export const MIN_INT = -(2n ** 63n);
export const MAX_INT = 2n ** 63n - 1n;
