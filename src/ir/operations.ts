// The operators and primitives of the IR: one table that the analyses and both engines read.

import { BIG_ADD, BIG_DIVIDE, BIG_MODULO, BIG_MULTIPLY, BIG_QUOTIENT, BIG_SUBTRACT } from "../../runtime/protocol.js";
import { ANY, ARRAY, BOOL, FUNC, INT, type Kinds, NONE, NUMBER, REAL, STRING, TUPLE } from "./kinds.js";
import { RUNTIME_PRIMITIVES } from "./runtime-primitives.js";

/**
 * The arithmetic operators, each with the host's code for doing it on integers of any size.
 * `add` also joins strings, arrays and tuples. `divide` rounds integers down and refuses any zero divisor;
 * `quotient` truncates integers and divides reals as IEEE does; `modulo` is what `divide` leaves of integers.
 */
export const ARITHMETIC = {
  add: BIG_ADD,
  subtract: BIG_SUBTRACT,
  multiply: BIG_MULTIPLY,
  divide: BIG_DIVIDE,
  modulo: BIG_MODULO,
  quotient: BIG_QUOTIENT,
} as const;
export type Arithmetic = keyof typeof ARITHMETIC;

/**
 * The comparisons, each with its opposite on integers: `less` has `greaterOrEqual`. Arrays, tuples and functions are
 * equal by identity.
 */
export const COMPARISONS = {
  less: "greaterOrEqual",
  lessOrEqual: "greater",
  greater: "lessOrEqual",
  greaterOrEqual: "less",
  equal: "notEqual",
  notEqual: "equal",
} as const;
export type Comparison = keyof typeof COMPARISONS;

/** `and` and `or` skip their right operand when the left decides; the other three do not. */
type Logic = "and" | "or" | "xor" | "both" | "either";

export type Operator = Arithmetic | Comparison | Logic;

export function isArithmetic(operator: Operator): operator is Arithmetic {
  return operator in ARITHMETIC;
}

export function isComparison(operator: Operator): operator is Comparison {
  return operator in COMPARISONS;
}

export function shortCircuits(operator: Operator): operator is "and" | "or" {
  return operator === "and" || operator === "or";
}

export function divides(operator: Operator): boolean {
  return operator === "divide" || operator === "modulo" || operator === "quotient";
}

export interface Signature {
  /** The kinds accepted of each operand, or one set for any number of operands. */
  readonly operands: readonly Kinds[] | Kinds;
  readonly result: Kinds;
}

export const PRIMITIVES = {
  negate: { operands: [NUMBER], result: NUMBER },
  /** Only checks that its operand is a number. */
  plus: { operands: [NUMBER], result: NUMBER },
  not: { operands: [BOOL], result: BOOL },
  abs: { operands: [NUMBER], result: NUMBER },
  floor: { operands: [NUMBER], result: INT },
  sqrt: { operands: [NUMBER], result: REAL },
  toReal: { operands: [NUMBER], result: REAL },
  index: { operands: [ARRAY, INT], result: ANY },
  store: { operands: [ARRAY, INT, ANY], result: NONE },
  remove: { operands: [ARRAY, INT], result: ANY },
  keys: { operands: [ARRAY], result: ARRAY },
  length: { operands: [ARRAY | TUPLE | STRING], result: INT },
  slice: { operands: [STRING, INT, INT], result: STRING },
  text: { operands: [ANY], result: STRING },
  functionName: { operands: [FUNC], result: STRING },
  /** Writes the text of each operand, with nothing between them. */
  write: { operands: ANY, result: NONE },
  readInt: { operands: [], result: INT | NONE },
  readReal: { operands: [], result: REAL | NONE },
  readLine: { operands: [], result: STRING | NONE },
  /** Raises its site's "raised" fault, with the text of each operand as a note. */
  fail: { operands: ANY, result: 0 },
  /** Ends the program successfully. */
  halt: { operands: [], result: 0 },
  ...RUNTIME_PRIMITIVES,
} as const satisfies Record<string, Signature>;
export type Primitive = keyof typeof PRIMITIVES;

export function acceptedKinds(primitive: Primitive, position: number): Kinds {
  const { operands }: Signature = PRIMITIVES[primitive];
  return typeof operands === "number" ? operands : (operands[position] ?? 0);
}
