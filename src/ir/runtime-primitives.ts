// The primitives that are one call of a function in runtime/heap. This table says what inference needs of each, and
// mir/runtime-functions.ts how the function is called and what its effects are.

import { ANY, ARRAY, BOOL, INT, type Kinds, MAX_INT, NONE, NUMBER, REAL, STRING } from "./kinds.js";

export interface RuntimePrimitive<Name extends string = string> {
  /** The function's name among the runtime's exports. */
  readonly runtime: Name;
  readonly operands: readonly Kinds[];
  /** 0 if it never returns. */
  readonly result: Kinds;
  /** Bounds an integer result. Without it, that is any integer of the program, unbounded ones included. */
  readonly range?: { readonly min: bigint; readonly max: bigint };
}

export const CODE_POINTS = { min: 0n, max: 0x10ffffn };
const OFFSETS = { min: 0n, max: 2n ** 31n - 1n };

const TABLE = {
  // The fault's `a` is 0 for a result that does not exist, and 1 for one that is too large.
  exp: { runtime: "realExp", operands: [NUMBER], result: REAL },
  log: { runtime: "realLog", operands: [NUMBER], result: REAL },
  sin: { runtime: "realSin", operands: [NUMBER], result: REAL },
  cos: { runtime: "realCos", operands: [NUMBER], result: REAL },
  power: { runtime: "realPower", operands: [NUMBER, NUMBER], result: REAL },
  atan2: { runtime: "realAtan2", operands: [NUMBER, NUMBER], result: REAL },

  /** From 1 to its operand, which the fault gives as `a` if it is below 1. */
  random: { runtime: "randomUpTo", operands: [INT], result: INT, range: { min: 1n, max: MAX_INT } },

  /** The code point of a string of one. The fault's `a` is the length of any other. */
  ord: { runtime: "stringCodePoint", operands: [STRING], result: INT, range: CODE_POINTS },
  /** The fault's `a` is the operand, and its `b` is 1 for a surrogate. */
  chr: { runtime: "stringOfCodePoint", operands: [INT], result: STRING },
  compareStrings: { runtime: "stringOrder", operands: [STRING, STRING], result: INT, range: { min: -1n, max: 1n } },
  /** The number that a string spells, as the readers take it. */
  parseNumber: { runtime: "parseNumber", operands: [STRING], result: NUMBER | NONE },
  /** A real with 0 to 20 decimals. It fails for one that is not finite. */
  fixedText: { runtime: "fixedText", operands: [REAL, INT], result: STRING },
  /** The strings under an array's keys 1 to n, with a separator between them. */
  joinTexts: { runtime: "joinTexts", operands: [ARRAY, STRING], result: STRING },
  /** The text of a value, with each string in it spelt as a literal. */
  quotedText: { runtime: "quotedText", operands: [ANY], result: STRING },
  /** Equal keys have equal hashes, and keys of different types never do. The high bits are the well mixed ones. */
  hashKey: {
    runtime: "hashKey",
    operands: [STRING | INT | BOOL],
    result: INT,
    range: { min: 0n, max: 2n ** 30n - 1n },
  },
  /** Where the second string first starts in the first, in code points from 1; 0 if it does not. */
  find: { runtime: "stringFind", operands: [STRING, STRING], result: INT, range: OFFSETS },

  // The next three count in offsets: the units that an engine stores strings in, from 0. Programs never
  // see one, as the engines differ. Unlike a position in code points, an offset is reached in one step.
  /** The offset of a string's end. */
  endOffset: { runtime: "stringEndOffset", operands: [STRING], result: INT, range: OFFSETS },
  /** Where the second string, not empty, next starts in the first from an offset on; else the first's end. */
  nextOffset: { runtime: "stringNextOffset", operands: [STRING, STRING, INT], result: INT, range: OFFSETS },
  /** The part of a string between two offsets. */
  between: { runtime: "stringBetween", operands: [STRING, INT, INT], result: STRING },

  /** The value that JavaScript gave for a name marked `//dwasm:import`, or none. */
  importValue: { runtime: "importValue", operands: [STRING], result: ANY },
  /** Hands JavaScript the value of a name marked `//dwasm:export`. */
  exportValue: { runtime: "exportValue", operands: [STRING, ANY], result: NONE },

  /** Fails as an operation does whose operand, at the position given second, is of the wrong kind. */
  refuse: { runtime: "refuseOperand", operands: [ANY, INT], result: 0 },
} as const satisfies Record<string, RuntimePrimitive>;

export type RuntimePrimitiveName = keyof typeof TABLE;
type FunctionName = (typeof TABLE)[RuntimePrimitiveName]["runtime"];
export const RUNTIME_PRIMITIVES: Readonly<Record<RuntimePrimitiveName, RuntimePrimitive<FunctionName>>> = TABLE;

export function isRuntimePrimitive(name: string): name is RuntimePrimitiveName {
  return Object.hasOwn(TABLE, name);
}
