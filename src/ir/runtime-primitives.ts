// The primitives that are one call of a function in runtime/heap. The table says all that inference and
// the back end need, so adding one takes a row here, that function, and its meaning in the interpreter.

import type { Fault } from "./faults.js";
import { ANY, ARRAY, BOOL, INT, type Kinds, MAX_INT, NONE, NUMBER, REAL, STRING } from "./kinds.js";

/**
 * How a value crosses to or from the runtime. An "address" is the i32 of a reference. Any number becomes
 * an "f64" as it would in arithmetic. An integer beyond 64 bits becomes the nearest "i64".
 */
type Passing = "boxed" | "address" | "i64" | "f64";

type Effect =
  /** It may collect, and relies on its caller to keep the operands alive. */
  | "allocates"
  /** It reads the elements of arrays and tuples, to any depth. */
  | "reads"
  | "writes"
  /** It takes input, gives output or draws a random number, so it is never dropped, merged or moved. */
  | "external";

export interface RuntimePrimitive {
  /** The function's name among the runtime's exports. */
  readonly runtime: string;
  readonly operands: readonly Kinds[];
  readonly passing: readonly Passing[];
  /** 0 if it never returns. */
  readonly result: Kinds;
  /** With "nothing", the result is none. */
  readonly returns: Passing | "nothing";
  /** Bounds an integer result. Without it, that is any integer of the program, unbounded ones included. */
  readonly range?: { readonly min: bigint; readonly max: bigint };
  /** Set if it may fail. The function then takes the number of this failure at the site, before its operands. */
  readonly fault?: Fault;
  readonly effects: readonly Effect[];
}

const LONGEST_STRING = 2n ** 31n - 1n;

function ofReals(runtime: string, count: number, fault?: Fault): RuntimePrimitive {
  return {
    runtime,
    operands: new Array<Kinds>(count).fill(NUMBER),
    passing: new Array<Passing>(count).fill("f64"),
    result: REAL,
    returns: "f64",
    ...(fault && { fault }),
    effects: [],
  };
}

const TABLE = {
  // The fault's `a` is 0 for a result that does not exist, and 1 for one that is too large.
  exp: ofReals("realExp", 1, "domain"),
  log: ofReals("realLog", 1, "domain"),
  sin: ofReals("realSin", 1, "domain"),
  cos: ofReals("realCos", 1, "domain"),
  power: ofReals("realPower", 2, "domain"),
  atan2: ofReals("realAtan2", 2),

  /** From 1 to its operand, which the fault gives as `a` if it is below 1. */
  random: {
    runtime: "randomUpTo",
    operands: [INT],
    passing: ["i64"],
    result: INT,
    returns: "i64",
    range: { min: 1n, max: MAX_INT },
    fault: "domain",
    effects: ["external"],
  },

  /** The code point of a string of one. The fault's `a` is the length of any other. */
  ord: {
    runtime: "stringCodePoint",
    operands: [STRING],
    passing: ["address"],
    result: INT,
    returns: "i64",
    range: { min: 0n, max: 0x10ffffn },
    fault: "domain",
    effects: [],
  },
  /** The fault's `a` is the operand, and its `b` is 1 for a surrogate. */
  chr: {
    runtime: "stringOfCodePoint",
    operands: [INT],
    passing: ["i64"],
    result: STRING,
    returns: "boxed",
    fault: "domain",
    effects: [],
  },
  compareStrings: {
    runtime: "stringOrder",
    operands: [STRING, STRING],
    passing: ["boxed", "boxed"],
    result: INT,
    returns: "i64",
    range: { min: -1n, max: 1n },
    effects: [],
  },
  /** The number that a string spells, as the readers take it. */
  parseNumber: {
    runtime: "parseNumber",
    operands: [STRING],
    passing: ["address"],
    result: NUMBER | NONE,
    returns: "boxed",
    effects: ["allocates"],
  },
  /** A real with 0 to 20 decimals. It fails for one that is not finite. */
  fixedText: {
    runtime: "fixedText",
    operands: [REAL, INT],
    passing: ["f64", "i64"],
    result: STRING,
    returns: "boxed",
    fault: "domain",
    effects: ["allocates"],
  },
  /** The strings under an array's keys 1 to n, with a separator between them. */
  joinTexts: {
    runtime: "joinTexts",
    operands: [ARRAY, STRING],
    passing: ["boxed", "address"],
    result: STRING,
    returns: "boxed",
    effects: ["allocates", "reads"],
  },
  /** The text of a value, with each string in it spelt as a literal. */
  quotedText: {
    runtime: "quotedText",
    operands: [ANY],
    passing: ["boxed"],
    result: STRING,
    returns: "boxed",
    effects: ["allocates", "reads"],
  },
  /** Equal keys have equal hashes, and keys of different types never do. The high bits are the well mixed ones. */
  hashKey: {
    runtime: "hashKey",
    operands: [STRING | INT | BOOL],
    passing: ["boxed"],
    result: INT,
    returns: "i64",
    range: { min: 0n, max: 2n ** 30n - 1n },
    effects: [],
  },
  /** Where the second string first starts in the first, in code points from 1; 0 if it does not. */
  find: {
    runtime: "stringFind",
    operands: [STRING, STRING],
    passing: ["address", "address"],
    result: INT,
    returns: "i64",
    range: { min: 0n, max: LONGEST_STRING },
    effects: [],
  },

  // The next three count in offsets: the units that an engine stores strings in, from 0. Programs never
  // see one, as the engines differ. Unlike a position in code points, an offset is reached in one step.
  /** The offset of a string's end. */
  endOffset: {
    runtime: "stringEndOffset",
    operands: [STRING],
    passing: ["address"],
    result: INT,
    returns: "i64",
    range: { min: 0n, max: LONGEST_STRING },
    effects: [],
  },
  /** Where the second string, not empty, next starts in the first from an offset on; else the first's end. */
  nextOffset: {
    runtime: "stringNextOffset",
    operands: [STRING, STRING, INT],
    passing: ["address", "address", "i64"],
    result: INT,
    returns: "i64",
    range: { min: 0n, max: LONGEST_STRING },
    effects: [],
  },
  /** The part of a string between two offsets. */
  between: {
    runtime: "stringBetween",
    operands: [STRING, INT, INT],
    passing: ["address", "i64", "i64"],
    result: STRING,
    returns: "boxed",
    effects: ["allocates"],
  },

  /** The value that JavaScript gave for a name marked `//dwasm:import`, or none. */
  importValue: {
    runtime: "importValue",
    operands: [STRING],
    passing: ["boxed"],
    result: ANY,
    returns: "boxed",
    effects: ["allocates", "reads", "writes", "external"],
  },
  /** Hands JavaScript the value of a name marked `//dwasm:export`. */
  exportValue: {
    runtime: "exportValue",
    operands: [STRING, ANY],
    passing: ["boxed", "boxed"],
    result: NONE,
    returns: "nothing",
    effects: ["allocates", "reads", "writes", "external"],
  },

  /** Fails as an operation does whose operand, at the position given second, is of the wrong kind. */
  refuse: {
    runtime: "refuseOperand",
    operands: [ANY, INT],
    passing: ["boxed", "i64"],
    result: 0,
    returns: "nothing",
    fault: "operand",
    effects: [],
  },
} satisfies Record<string, RuntimePrimitive>;

export type RuntimePrimitiveName = keyof typeof TABLE;
export const RUNTIME_PRIMITIVES: Readonly<Record<RuntimePrimitiveName, RuntimePrimitive>> = TABLE;

export function isRuntimePrimitive(name: string): name is RuntimePrimitiveName {
  return Object.hasOwn(TABLE, name);
}
