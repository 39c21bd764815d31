// The functions of runtime/heap that compiled code calls, each declared once: its signature and its effects.
// Lowering, the passes, the emitter, the linker and the branch hints all read this table.
//
// A wrong row is a wrong program. So a test compares each row with the compiled runtime's call graph, and code built
// with assertions (checking/) tests that no call changes an array's header unless its row says so.
//
// An array's header has its length and the address of its "store", the buffer with its elements. After `b := a + [x]`,
// `b` may take over the store, and `a` is then an "old version", which finds its elements through a log of changes.
// Reading an old version may give it a store of its own again. That change of a header needs no declaring: an old
// version's header has the length 0, so code with a stale copy of it just calls the runtime for every access.

import type { Fault } from "../ir/faults.js";
import type { CollectionFrequency, Holding, MemoryPart } from "./operations.js";

/**
 * How an operand is passed: in one of the representations of operations.ts, or as an array. An "array" is boxed, and an
 * "arrayPointer" is the bare address. A row's `reads` and `writes` are about the operands passed in those two ways.
 */
export type Passing = Holding | "array" | "arrayPointer";

/**
 * The special forms of heap object, whose code is only linked into a program that can make them: old versions of
 * arrays, ropes (strings that are joined lazily) and integers beyond 64 bits.
 */
export type Form = "versions" | "ropes" | "bigIntegers";

export interface RuntimeFunction {
  readonly takes: readonly `${string}: ${Passing}`[];
  /** Unset if it has no result. "never" if it does not return. */
  readonly gives?: Holding | "never";
  /**
   * The ways in which it may fail. For each, the caller passes an extra argument before the operands: the index of that
   * error, with its place and message, in the module's table of errors.
   */
  readonly faults?: readonly Fault[];
  /** Set if it may run the collector. It relies on its caller to keep the operands alive. */
  readonly collects?: CollectionFrequency;
  /**
   * The program's memory that it reads. "contents" is the elements of its array operands, and "everything" is any
   * element of any array or tuple.
   */
  readonly reads?: "contents" | "everything";
  /**
   * The program's memory that it writes: a list of parts of its array operands, or "everyHeader" for the header of any
   * array that the operands can reach, or "everything".
   */
  readonly writes?: readonly MemoryPart[] | "everyHeader" | "everything";
  /** Set if it takes input, gives output or changes the runtime's own state. It is never dropped, merged or moved. */
  readonly isExternal?: true;
  /** Set if a path that calls it is a slow path. The engine is told to expect the other one. */
  readonly isCold?: true;
  /** A module that calls no function that `makes` a form needs none of those that only `handle` it. */
  readonly makes?: Form;
  readonly handles?: Form;
}

const CHANGES_ARRAY = { reads: "contents", writes: ["contents", "header"], collects: "often" } as const;
const OF_REAL = { takes: ["x: real"], gives: "real", faults: ["domain"] } as const;
const OF_TWO_BOXES = { takes: ["left: boxed", "right: boxed"], gives: "boxed" } as const;
const ON_NUMBERS = { ...OF_TWO_BOXES, faults: ["operands", "overflow"], collects: "rarely" } as const;
const READS_INPUT = { takes: [], gives: "boxed", collects: "often", isExternal: true } as const;
/** JavaScript may call back into the program. */
const CALLS_JAVASCRIPT = { collects: "often", reads: "everything", writes: "everything", isExternal: true } as const;
const WALKS_VALUE = {
  takes: ["value: boxed"],
  gives: "boxed",
  reads: "everything",
  writes: "everyHeader",
  collects: "often",
} as const;
const FAILS = { gives: "never", isExternal: true } as const;

const TABLE = {
  // Allocation and roots.
  /** The slow path of allocation, for when the current run of free memory is used up. Gives the object's address. */
  refill: { takes: ["bytes: word"], gives: "word", collects: "rarely", isCold: true },
  pushRoot: { takes: ["value: boxed"], isExternal: true },
  pushPointer: { takes: ["object: pointer"], isExternal: true },
  /** Does nothing. A call of it marks a slow path, and is erased from the finished module. */
  unlikely: { takes: [], isCold: true },

  // Numbers.
  // These two are the slow paths for a "wide" integer: one of 51 to 64 bits, whose box points to the heap.
  boxInt: { takes: ["integer: int"], gives: "boxed", collects: "rarely", isCold: true },
  unboxWide: { takes: ["integer: boxed"], gives: "int", isCold: true },
  // These three do arithmetic on reals and on integers that fit in a box. Where that might allocate or fail, they give
  // the value `none`, and the caller turns to the next three.
  tryAdd: OF_TWO_BOXES,
  trySubtract: OF_TWO_BOXES,
  tryMultiply: OF_TWO_BOXES,
  addNumbers: ON_NUMBERS,
  subtractNumbers: ON_NUMBERS,
  multiplyNumbers: ON_NUMBERS,
  divideNumbers: { ...ON_NUMBERS, faults: ["operands", "overflow", "zeroDivisor"] },
  /** Gives a real that is below, at or above 0, as `left` is below, equal to or above `right`. */
  orderNumbers: { ...OF_TWO_BOXES, gives: "real", faults: ["operands"], isCold: true },
  realOfNumber: { takes: ["number: boxed"], gives: "real", isCold: true },
  bigArithmetic: {
    takes: ["operation: word", "left: boxed", "right: boxed"],
    gives: "boxed",
    collects: "rarely",
    isCold: true,
  },
  bigToReal: { takes: ["integer: boxed"], gives: "real" },
  bigFromReal: { takes: ["whole: real"], gives: "boxed", collects: "rarely" },
  realExp: OF_REAL,
  realLog: OF_REAL,
  realSin: OF_REAL,
  realCos: OF_REAL,
  realPower: { ...OF_REAL, takes: ["base: real", "exponent: real"] },
  realAtan2: { takes: ["y: real", "x: real"], gives: "real" },
  randomUpTo: { takes: ["highest: int"], gives: "int", faults: ["domain"], isExternal: true },

  // Arrays.
  arrayNew: { takes: ["length: word"], gives: "boxed", collects: "often" },
  arrayGet: { takes: ["array: array", "key: int"], gives: "boxed", reads: "contents", isCold: true },
  arraySet: { ...CHANGES_ARRAY, takes: ["array: array", "key: int", "value: boxed"], isCold: true },
  arrayRemove: { ...CHANGES_ARRAY, takes: ["array: array", "key: int"], gives: "boxed", collects: "rarely" },
  /**
   * Pops the last element of an array that has all the keys from 1 up and shares no store. Otherwise it does nothing,
   * and gives none.
   */
  tryPopOwn: {
    takes: ["array: arrayPointer", "key: int"],
    gives: "boxed",
    reads: "contents",
    writes: ["contents", "header"],
  },
  arrayReserve: {
    ...CHANGES_ARRAY,
    takes: ["array: arrayPointer", "first: int", "last: int", "step: int", "most: int"],
  },
  arrayTrim: { ...CHANGES_ARRAY, takes: ["array: arrayPointer"] },
  arrayFill: { ...CHANGES_ARRAY, takes: ["array: arrayPointer", "first: int", "last: int", "element: boxed"] },
  // The three ways to do `+` on arrays. `arrayPush` is `array + [value]` in place, `arrayAppend` is the same as a new
  // array, and `arrayJoin` takes any right operand. Each gives none if a key would pass the highest integer.
  arrayPush: { ...CHANGES_ARRAY, takes: ["array: array", "value: boxed"], gives: "boxed", isCold: true },
  arrayAppend: { ...CHANGES_ARRAY, takes: ["array: array", "value: boxed"], gives: "boxed", makes: "versions" },
  arrayJoin: {
    ...CHANGES_ARRAY,
    takes: ["left: array", "right: array"],
    gives: "boxed",
    writes: ["header"],
    makes: "versions",
  },
  // `keyList` gives the keys as bare integers, for a loop, and `arrayKeys` as an array for the program. Listing an
  // array's keys gives it a store of its own, if it shared one. So these change its header.
  keyList: { takes: ["array: array"], gives: "boxed", writes: ["header"], collects: "rarely", isCold: true },
  arrayKeys: { takes: ["array: array"], gives: "boxed", reads: "contents", writes: ["header"], collects: "often" },
  // These convert any value to a string. `quotedText` writes the strings in it as literals.
  anyText: WALKS_VALUE,
  quotedText: WALKS_VALUE,

  // Tuples.
  tupleNew: { takes: ["shape: word", "count: word"], gives: "boxed", collects: "often" },
  tupleFind: { takes: ["tuple: boxed", "name: pointer"], gives: "word" },
  /** Gives none if the two have a name in common, and notes that name for the error. */
  tupleJoin: { ...OF_TWO_BOXES, reads: "everything", collects: "often", isExternal: true },

  // Strings.
  stringJoin: { ...OF_TWO_BOXES, collects: "often", makes: "ropes" },
  stringEquals: { ...OF_TWO_BOXES, gives: "bool" },
  /** Gives a negative number, 0 or a positive one. `stringOrder` is the same, but gives just -1, 0 or 1. */
  stringCompare: { ...OF_TWO_BOXES, gives: "word" },
  stringOrder: { ...OF_TWO_BOXES, gives: "int" },
  stringCharacter: { takes: ["string: boxed", "position: int"], gives: "boxed" },
  stringSlice: { takes: ["string: boxed", "first: int", "last: int"], gives: "boxed", collects: "often" },
  stringCodePoint: { takes: ["string: pointer"], gives: "int", faults: ["domain"] },
  stringOfCodePoint: { takes: ["codePoint: int"], gives: "boxed", faults: ["domain"] },
  stringFind: { takes: ["string: pointer", "part: pointer"], gives: "int" },
  // These three work with offsets in bytes: that of the string's end, that of the next occurrence of `part`, and the
  // text between two.
  stringEndOffset: { takes: ["string: pointer"], gives: "int" },
  stringNextOffset: { takes: ["string: pointer", "part: pointer", "from: int"], gives: "int" },
  stringBetween: { takes: ["string: pointer", "from: int", "until: int"], gives: "boxed", collects: "often" },
  joinTexts: { takes: ["texts: array", "separator: pointer"], gives: "boxed", reads: "contents", collects: "often" },
  parseNumber: { takes: ["string: pointer"], gives: "boxed", collects: "often" },
  /** Converts a real to a string with a fixed number of decimals. */
  fixedText: { takes: ["x: real", "decimals: int"], gives: "boxed", faults: ["domain"], collects: "often" },
  hashKey: { takes: ["key: boxed"], gives: "int" },
  /** As `anyText`, for a value that is no array, tuple or big integer. It links in less code. */
  scalarText: { takes: ["value: boxed"], gives: "boxed", collects: "often" },

  // Input and output.
  readInt: { ...READS_INPUT, faults: ["input"] },
  readReal: { takes: [], gives: "boxed", faults: ["input"], isExternal: true },
  readLine: READS_INPUT,
  writeByte: { takes: ["byte: word"], isExternal: true },
  writeInt: { takes: ["integer: int"], isExternal: true },
  writeScalar: { takes: ["value: boxed"], isExternal: true },
  writeString: { takes: ["string: pointer"], isExternal: true },
  endWrite: { takes: [], isExternal: true },
  flush: { takes: [], isExternal: true },
  /** Flushes the output, and then ends the program by `halt`. */
  stop: { takes: [], gives: "never", isExternal: true },
  importValue: { ...CALLS_JAVASCRIPT, takes: ["name: boxed"], gives: "boxed" },
  exportValue: { ...CALLS_JAVASCRIPT, takes: ["name: boxed", "value: boxed"] },

  // Failures.
  /** Hands the host a string to put in the message of the failure that follows. */
  noteString: { takes: ["string: pointer"], isExternal: true },
  failPlain: { ...FAILS, takes: ["failure: word"] },
  failWith: { ...FAILS, takes: ["failure: word", "a: int", "b: int"] },
  failOperand: { ...FAILS, takes: ["failure: word", "value: boxed", "position: word"] },
  failOperands: { ...FAILS, takes: ["failure: word", "left: boxed", "right: boxed"] },
  failField: { ...FAILS, takes: ["failure: word", "tuple: boxed"] },
  /** `failOperand` for the primitive `refuse`, whose position is an integer of the program and so has 64 bits. */
  refuseOperand: { ...FAILS, takes: ["value: boxed", "position: int"], faults: ["operand"] },

  // What a module calls before its program starts.
  startRoots: { takes: ["globalsEnd: word", "base: word", "limit: word"], isExternal: true },
  startHeap: { takes: ["base: word", "maxBytes: word"], isExternal: true },
  startCharacters: { takes: [], isExternal: true },
  startBigIntegers: { takes: ["hasJavaScript: word"], isExternal: true, makes: "bigIntegers" },
  /**
   * Sets up calls to and from JavaScript. Every closure points to a static record that describes its code, and
   * `hostCode` is the address of the one for closures that wrap JavaScript functions.
   */
  startBoundary: { takes: ["hostCode: word"], isExternal: true },
  /**
   * Takes the address of the data that says how to print reals and word errors, and gives the heap's limit in bytes.
   */
  startWasi: { takes: ["description: word"], gives: "word", isExternal: true },
  /** Ends the program at once. */
  halt: { takes: [], gives: "never", isExternal: true },
  startInput: { takes: [], isExternal: true },

  // Only a build for a profile calls these.
  profileStart: { takes: ["rows: word"], isExternal: true },
  /** Enters a cache line in the model of the processor's cache, and charges the miss to the counter at `account`. */
  profileMiss: { takes: ["model: word", "line: word", "account: word"], isExternal: true, isCold: true },
  profileTick: { takes: [], isExternal: true, isCold: true },

  // Only the runtime calls these. It exports them so that they keep their names, and the linker can leave them out.
  /** Logs an element's value before it is overwritten, in the `history` that the array's old versions read. */
  logChange: {
    takes: ["history: word", "key: int", "count: word"],
    gives: "bool",
    collects: "rarely",
    handles: "versions",
  },
  /** Gives an old version of an array a store of its own again. */
  materialise: { takes: ["array: arrayPointer"], writes: ["header"], collects: "rarely", handles: "versions" },
  versionGet: {
    takes: ["array: arrayPointer", "version: word", "key: int"],
    gives: "boxed",
    reads: "contents",
    handles: "versions",
  },
  compareRopes: { takes: ["left: pointer", "right: pointer", "length: word"], gives: "word", handles: "ropes" },
  sliceOfRope: {
    takes: ["rope: pointer", "from: word", "until: word"],
    gives: "pointer",
    collects: "often",
    handles: "ropes",
  },
  /** Makes a big integer of the digits that the host has just offered, as after reading, parsing or multiplying one. */
  takeBig: { takes: ["reply: word"], gives: "boxed", collects: "often", handles: "bigIntegers" },
  bigText: { takes: ["big: boxed"], gives: "boxed", collects: "often", handles: "bigIntegers" },
  hexadecimalText: { takes: ["big: boxed"], gives: "word", handles: "bigIntegers" },
  hexadecimalLength: { takes: ["big: boxed"], gives: "word", handles: "bigIntegers" },
  tryFlatten: { takes: ["rope: pointer"], gives: "bool", handles: "ropes" },
} as const satisfies Record<string, RuntimeFunction>;

export type RuntimeFunctionName = keyof typeof TABLE;
export const RUNTIME_FUNCTIONS: Readonly<Record<RuntimeFunctionName, RuntimeFunction>> = TABLE;

/** A list with one `Item` for each operand of a function. */
export type ArgumentsOf<Name extends RuntimeFunctionName, Item> = Name extends unknown
  ? OneForEach<(typeof TABLE)[Name]["takes"], Item>
  : never;

export type OneForEach<Entries extends readonly unknown[], Item> = { readonly [Index in keyof Entries]: Item };

export function holdingOf(passing: Passing): Holding {
  return passing === "array" ? "boxed" : passing === "arrayPointer" ? "pointer" : passing;
}

export function runtimeFunctionsThat(matches: (row: RuntimeFunction) => unknown): RuntimeFunctionName[] {
  return (Object.keys(TABLE) as RuntimeFunctionName[]).filter((name) => matches(RUNTIME_FUNCTIONS[name]));
}
