// The operations of the MIR, each declared once: its operands, its results and its effects.
//
// Everything else follows from this table. nodes.ts derives each instruction's TypeScript type from it, so that a
// missing operand does not compile. verify.ts checks how the operands are held, and effects.ts tells the passes what
// may be dropped, merged or moved. The attributes that an operation has besides its operands are in nodes.ts.
//
// Values are NaN-boxed. A "box" is 64 bits: a real as it is, or any other value in the spare bits of a NaN. An integer
// of more than 50 bits does not fit there. It is called "wide", and its box points to a copy on the heap.

import type { Representation } from "../analysis/types/lattice.js";

/**
 * A value's representation in a register:
 *
 *   int, real, bool   a bare i64, f64 or i32
 *   pointer           the i32 address of an object, or none
 *   boxed             a box, in an i64
 *   number            the box of a real, an integer or none, in an f64, so that a real needs no unboxing
 *   word              an i32 that no program sees: a length, an offset or an address
 */
export type Holding = Representation | "word";

/**
 * How an operand or a result must be held. "box" allows the holdings whose bits are a box, and so can be stored on the
 * heap: "boxed", "number" and "real". An "object" is a pointer that cannot be none.
 */
export type HoldingRule = Holding | "box" | "object" | "any";

export type Purity =
  /** Its results depend only on its operands, and on the memory that it reads. */
  | "pure"
  /** As pure, but it follows a pointer or divides, so it may only run where its operands have their types. */
  | "partial"
  /** It makes a new object, so two of them are never the same. */
  | "allocates"
  /** It may fail, and has no other effect. */
  | "checks"
  /** It writes, jumps, takes input or gives output. */
  | "acts"
  /** It only tests the compiler, or counts for a profile. It is never dropped, yet other code may be moved past it. */
  | "asserts";

/** The "contents" are elements, a field or a variable. An array's "header" says where its elements are, and how many. */
export type MemoryPart = "contents" | "header";

/** How often an instruction runs the garbage collector. It is "rarely" if only its slow path can. */
export type CollectionFrequency = "rarely" | "often";

type Named = `${string}: ${HoldingRule}`;

export interface OperationRow {
  readonly operands: readonly Named[];
  /** Set if any number of further operands follows those. */
  readonly more?: Named;
  /** "varying" if the callee, or the jumps to the instruction, decide them. */
  readonly results: readonly HoldingRule[] | "varying";
  readonly purity: Purity;
  /** Set if it also fails when its second operand, a key, is below 1. */
  readonly checksKey?: true;
  /** These two are parts of the memory that the operation's `access` names. */
  readonly reads?: MemoryPart;
  readonly writes?: readonly MemoryPart[];
  /** Set if it may run the collector. "ifWide" means rarely, and only if its operand may be a wide integer. */
  readonly collects?: CollectionFrequency | "ifWide";
  /** About how much wasm it makes, in tens of bytes, where that is not 1. */
  readonly weight?: number;
}

const ON_REAL = { operands: ["operand: real"], results: ["real"], purity: "pure" } as const;
const JUMP = { operands: [], more: "value: any", results: [], purity: "acts" } as const;
const TWO_NUMBERS = ["left: number", "right: number"] as const;
const CONTENTS_AND_HEADER = ["contents", "header"] as const;

export const OPERATIONS = {
  // Control flow.
  block: { operands: [], results: "varying", purity: "acts", weight: 0 },
  if: { operands: ["condition: bool"], results: "varying", purity: "acts" },
  /** The subject is an integer, or a string that is interned, so that comparing addresses is enough. */
  switch: { operands: ["subject: any"], results: "varying", purity: "acts" },
  /** Its operands are the values of its parameters in the first turn. */
  loop: JUMP,
  break: { ...JUMP, weight: 0 },
  continue: JUMP,
  return: JUMP,
  unreachable: { operands: [], results: [], purity: "acts" },

  // Calls. What they write is found from their callees, and runtime-functions.ts has a row for each `runtime` call.
  call: { operands: [], more: "argument: any", results: "varying", purity: "acts", weight: 2 },
  callIndirect: {
    operands: ["closure: boxed"],
    more: "argument: boxed",
    results: "varying",
    purity: "acts",
    weight: 4,
  },
  runtime: { operands: [], more: "argument: any", results: "varying", purity: "acts", weight: 3 },

  // Failures. The details are the values that the error's message mentions.
  fail: { operands: [], more: "detail: any", results: [], purity: "acts" },
  failIf: { operands: ["condition: bool"], more: "detail: any", results: [], purity: "checks", weight: 2 },
  /** Fails unless the value has one of some kinds. Gives the value, unboxed if it can be. */
  guard: { operands: ["value: any"], more: "detail: any", results: ["any"], purity: "checks", weight: 3 },

  // Kinds of value. `box` and `unbox` change a value's representation, and test nothing.
  box: { operands: ["value: any"], results: ["box"], purity: "partial", collects: "ifWide", weight: 0 },
  unbox: { operands: ["value: box"], results: ["any"], purity: "partial", weight: 0 },
  is: { operands: ["value: any"], results: ["bool"], purity: "pure" },
  /**
   * Whether a tuple is of one named type. Its "brand" is the code of that type, which is kept with its element names.
   */
  hasBrand: { operands: ["tuple: object"], results: ["bool"], purity: "partial" },
  hasDescriptor: { operands: ["record: object"], results: ["bool"], purity: "partial" },

  // Booleans.
  not: { operands: ["operand: bool"], results: ["bool"], purity: "pure" },
  logic: { operands: ["left: bool", "right: bool"], results: ["bool"], purity: "pure" },
  /** The operands have the same representation. Pointers are compared by address. */
  compare: { operands: ["left: any", "right: any"], results: ["bool"], purity: "pure" },

  // Integers of 64 bits. A divisor is never 0.
  /** Wraps round on overflow. */
  integer: { operands: ["left: int", "right: int"], results: ["int"], purity: "partial" },
  /** Fails on overflow. */
  checkedInteger: { operands: ["left: int", "right: int"], results: ["int"], purity: "checks" },
  overflows: { operands: ["left: int", "right: int"], results: ["bool"], purity: "partial" },
  wrapTo32: { operands: ["operand: int"], results: ["int"], purity: "pure" },
  widen: { operands: ["operand: word"], results: ["int"], purity: "pure" },
  toReal: { operands: ["operand: int"], results: ["real"], purity: "pure" },

  // Reals.
  real: { operands: ["left: real", "right: real"], results: ["real"], purity: "pure" },
  negate: ON_REAL,
  abs: ON_REAL,
  floor: ON_REAL,
  sqrt: ON_REAL,
  roundToSingle: ON_REAL,
  isNaN: { ...ON_REAL, results: ["bool"] },
  /** A whole real that fits in 64 bits, as an integer. */
  truncate: { ...ON_REAL, results: ["int"] },

  // Numbers that may be integers or reals, in a language whose integers are checked and whose reals are doubles.
  /** Fails if an operand is none, on overflow, and on division by zero. */
  numeric: { operands: TWO_NUMBERS, results: ["number"], purity: "checks", collects: "rarely", weight: 2 },
  /** Fails if an operand is none. */
  compareNumbers: { operands: TWO_NUMBERS, results: ["bool"], purity: "checks", weight: 3 },
  numberToReal: { operands: ["operand: number"], results: ["real"], purity: "partial", weight: 2 },
  /** Reinterprets the bits of a box as a real, with no test. The box of anything but a real gives a NaN. */
  asReal: { operands: ["operand: number"], results: ["real"], purity: "pure" },

  // Strings.
  compareStrings: { operands: ["left: object", "right: object"], results: ["bool"], purity: "partial", weight: 3 },
  stringLength: { operands: ["string: object"], results: ["int"], purity: "partial" },
  character: { operands: ["string: object", "position: int"], results: ["pointer"], purity: "partial", weight: 5 },
  /** The code point of a one-character string. Any other string gives an integer above all code points. */
  codePoint: { operands: ["string: object"], results: ["int"], purity: "partial" },

  // Globals.
  loadGlobal: { operands: [], results: ["any"], purity: "pure", reads: "contents" },
  storeGlobal: { operands: ["value: any"], results: [], purity: "acts", writes: ["contents"] },

  // Records: tuples, closures, and the cells that hold captured variables.
  allocate: {
    operands: [],
    more: "field: box",
    results: ["pointer"],
    purity: "allocates",
    collects: "rarely",
    weight: 8,
  },
  /** Makes the tuple of a long literal, which is filled afterwards by `storeField`. */
  longTuple: { operands: [], results: ["pointer"], purity: "allocates", collects: "often", weight: 3 },
  /** Gives the offset of a tuple's element, or fails if the tuple has no such element. */
  findField: { operands: ["tuple: object"], results: ["word"], purity: "checks", weight: 3 },
  loadField: { operands: ["record: object", "offset: any"], results: ["any"], purity: "partial", reads: "contents" },
  storeField: {
    operands: ["record: object", "offset: any", "value: box"],
    results: [],
    purity: "acts",
    writes: ["contents"],
  },
  tupleLength: { operands: ["tuple: object"], results: ["int"], purity: "partial" },
  arity: { operands: ["closure: object"], results: ["word"], purity: "partial" },
  functionName: { operands: ["closure: object"], results: ["pointer"], purity: "partial" },

  // Arrays. An array's "store" is the separate buffer that has its elements.
  newArray: {
    operands: [],
    more: "element: box",
    results: ["pointer"],
    purity: "allocates",
    collects: "rarely",
    weight: 10,
  },
  /** Makes the array of a long literal. Unless that is all constants, `initialiseElement` then fills it. */
  longArray: { operands: [], results: ["pointer"], purity: "allocates", collects: "often" },
  initialiseElement: { operands: ["array: object", "value: box"], results: [], purity: "acts" },
  /**
   * Gives the highest keys that may be read and written straight in the array's store, that store, and the number of
   * elements.
   */
  arrayHeader: {
    operands: ["array: object"],
    results: ["word", "word", "word", "word"],
    purity: "partial",
    reads: "header",
  },
  loadElement: {
    operands: ["array: object", "key: int", "length: word", "store: word"],
    results: ["any"],
    purity: "partial",
    checksKey: true,
    reads: "contents",
    weight: 4,
  },
  storeElement: {
    operands: ["array: object", "key: int", "value: box", "writable: word", "store: word"],
    results: [],
    purity: "acts",
    checksKey: true,
    writes: CONTENTS_AND_HEADER,
    collects: "rarely",
    weight: 12,
  },
  // The next two have no bounds check: the key is known to have an element in the store. They do not use `array`, but
  // as an operand it stays live, so that the collector does not free its store.
  loadUnchecked: {
    operands: ["array: object", "key: int", "store: word"],
    results: ["any"],
    purity: "partial",
    reads: "contents",
  },
  storeUnchecked: {
    operands: ["array: object", "key: int", "value: box", "store: word"],
    results: [],
    purity: "acts",
    writes: ["contents"],
  },
  /** `array + [value]`. If `isOwned` holds, nothing else can see the array, so it can itself become the result. */
  append: {
    operands: ["array: object", "value: box", "isOwned: bool"],
    results: ["pointer"],
    purity: "acts",
    writes: CONTENTS_AND_HEADER,
    collects: "rarely",
    weight: 12,
  },
  /**
   * For a loop over an array: the key to visit at a position. `keys` is the list that the runtime's `keyList` made
   * before the loop, or none if the keys are just 1 to n.
   */
  keyAt: { operands: ["keys: pointer", "position: int"], results: ["int"], purity: "partial" },

  // Only the checking mode has these: the build for tests that asserts what the optimiser assumed (checking/).
  /** The values that a pass used in place of a load's results, then that load's operands. */
  recheck: { operands: [], more: "value: any", results: [], purity: "asserts", weight: 0 },
  /** Marks an array that `append` would have changed in place, so that `isGivenAway` can catch a later use of it. */
  giveAway: { operands: ["array: object"], results: [], purity: "acts" },
  isGivenAway: { operands: ["array: object"], results: ["bool"], purity: "acts" },

  /** Only a build for a profile has these. probes.ts explains them. */
  probe: { operands: [], more: "touched: any", results: [], purity: "asserts", weight: 0 },
} as const satisfies Record<string, OperationRow>;

export type OperationKind = keyof typeof OPERATIONS;

export function rowOf(kind: OperationKind): OperationRow {
  return OPERATIONS[kind];
}

/** The two halves of an entry such as "key: int". */
export function nameAndRule<Rule extends string>(entry: `${string}: ${Rule}`): [name: string, rule: Rule] {
  return entry.split(": ") as [string, Rule];
}
