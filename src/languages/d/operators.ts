// What D's operators and the types after `is` are in the IR.

import { ARRAY, BOOL, FUNC, INT, type Kinds, NONE, NUMBER, REAL, STRING, TUPLE } from "../../ir/kinds.js";
import type { Messages } from "../../ir/nodes.js";
import type { Operator } from "../../ir/operations.js";
import * as messages from "./messages.js";

export const OPERATORS: Readonly<Record<string, readonly [Operator, Kinds, Messages]>> = {
  "+": ["add", NUMBER | STRING | ARRAY | TUPLE, messages.ADDITION],
  "-": ["subtract", NUMBER, messages.ARITHMETIC],
  "*": ["multiply", NUMBER, messages.MULTIPLICATION],
  "/": ["divide", NUMBER, messages.ARITHMETIC],
  "<": ["less", NUMBER, messages.ORDERING],
  "<=": ["lessOrEqual", NUMBER, messages.ORDERING],
  ">": ["greater", NUMBER, messages.ORDERING],
  ">=": ["greaterOrEqual", NUMBER, messages.ORDERING],
  "=": ["equal", NUMBER | STRING | BOOL, messages.EQUALITY],
  "/=": ["notEqual", NUMBER | STRING | BOOL, messages.EQUALITY],
  and: ["and", BOOL, messages.LOGIC],
  or: ["or", BOOL, messages.LOGIC],
  xor: ["xor", BOOL, messages.LOGIC],
};

export const TYPES: Readonly<Record<string, Kinds>> = {
  int: INT,
  real: REAL,
  bool: BOOL,
  string: STRING,
  none: NONE,
  "[]": ARRAY,
  "{}": TUPLE,
  func: FUNC,
};
export const TYPE_ALIASES: Readonly<Record<string, string>> = { array: "[]", tuple: "{}", empty: "none" };
