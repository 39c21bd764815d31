// The mid-level IR: typed, structured SSA. Each value is defined once. Control flow nests as wasm's does, and where
// paths join, the jumps carry the values that differ, so there are no phi instructions:
//
//   block ─▶ total            a `break` to a block, an `if` or a `switch` gives its results
//     loop i = 1, sum = 0     a `continue` gives the loop's parameters for the next turn
//       …
//       break sum2            a loop is only left by a jump to something around it
//       continue i2, sum2
//
// A value may be used wherever its definition is sure to have run, even outside its region. The one exception is a
// loop: its values only leave as the operands of jumps, so that a loop can be copied or moved as a whole.

import type { Representation, Type } from "../analysis/types.js";
import type { Fault } from "../ir/faults.js";
import type { Kinds } from "../ir/kinds.js";
import type { Constant, FunctionDefinition, Program, Shape, Site } from "../ir/nodes.js";
import type { Arithmetic, Comparison } from "../ir/operations.js";
import type { Span } from "../source/source.js";

/** A "word" is an i32 that no program sees: a length, an offset, or the address of an array's store. */
export type Holding = Representation | "word";

/** What the second field of a record points at. A cell has none. */
export type Descriptor = Shape | FunctionDefinition | undefined;

/** A tuple or closure with nothing in it, which lies in the module's static data. */
export interface EmptyRecord {
  readonly descriptor: Descriptor;
}

/**
 * An operand. Two with one `id` are the same value, but may differ in `type`, which is what is known of it at the
 * place of use: after `if x is int`, uses of `x` have the type int.
 */
export interface Value {
  readonly id: number;
  readonly holding: Holding;
  readonly type: Type;
  /** What is known of it everywhere. */
  readonly declared: Type;
  /** A constant has no id, and no instruction defines it. */
  readonly constant?: Constant | EmptyRecord | undefined;
  readonly source?: Instruction | undefined;
}

/** A call of a function, with the call that it was inlined at. */
export interface Frame {
  readonly definition: FunctionDefinition;
  readonly caller?: { readonly frame: Frame; readonly span: Span };
}

/** Where an instruction comes from, and so what its errors say. */
export interface Place {
  readonly site: Site;
  readonly frame: Frame;
}

/**
 * Names for parts of memory, such as "7.next" for the element `next` of the tuples from allocation site 7.
 * Two accesses can only touch the same word if they have a name in common.
 */
export type Locations = readonly string[];

export interface Global {
  readonly name: string;
  readonly type: Type;
  readonly holding: Holding;
  /** Empty if it is only ever initialised. */
  readonly locations: Locations;
  /** Set if it only carries a value from a `return` to the caller. The collector cannot run meanwhile. */
  readonly isScratch?: boolean;
}

/** `position` is that of the operand at fault. The other details are operands of the instruction that fails. */
export interface Failure {
  readonly fault: Fault;
  readonly position?: number | undefined;
}

export type Unary =
  | "not"
  // On reals.
  | "negate"
  | "abs"
  | "floor"
  | "sqrt"
  | "roundToSingle"
  | "isNaN"
  /** A whole real that fits, as an integer. */
  | "truncate"
  /** An integer or a number, as a real. */
  | "toReal"
  /** A number's bits as a real, which is a NaN if the number is anything else. */
  | "asReal"
  | "wrapTo32"
  /** A word as an integer. */
  | "widen"
  | "stringLength"
  | "tupleLength"
  /** The code point of a string of one; some other integer for any other string. */
  | "codePoint"
  | "arity"
  | "functionName";

/** A call into runtime/heap. */
export interface RuntimeCall {
  readonly name: string;
  readonly collects?: "rarely" | "often" | undefined;
  readonly reads?: Locations | undefined;
  readonly writes?: Locations | undefined;
  /** It takes input or gives output, so it is never dropped, merged or moved. */
  readonly external?: boolean;
  /** The ways in which it may fail. Their numbers go before its operands. */
  readonly faults?: readonly Fault[] | undefined;
  /** Set for `tupleNew`, whose first argument is this shape. */
  readonly shape?: Shape;
}

interface Call {
  /** A tail call ends its region. */
  readonly tail: boolean;
  /** Whether an error's list of calls shows it. A tail call in the source never does, however it is compiled. */
  readonly traced: boolean;
}

/** Each with its operands, where the name does not say. */
interface Operations {
  block: object;
  /** A condition. */
  if: object;
  /** The parameters' first values. */
  loop: object;
  /** An integer, or a string that is equal to a literal only if it is that literal. The last region is the default. */
  switch: { cases: readonly (readonly (bigint | string)[])[] };
  break: { target: Instruction };
  continue: { target: Instruction };
  return: object;
  unreachable: object;
  call: Call & { callee: MirFunction };
  /** The closure, then the arguments. Without `targets`, it may reach anything. */
  callIndirect: Call & { targets: readonly MirFunction[] | undefined };
  runtime: RuntimeCall;

  /** The failure's details. */
  fail: Failure;
  /** A condition that must be false, then the details. */
  failIf: Failure;
  /** A value that must have one of the kinds, then the details. It gives the value, unboxed if it can be. */
  guard: Failure & { kinds: Kinds };

  /** Boxes or unboxes, with no check. */
  convert: object;
  is: { kinds: Kinds };
  hasBrand: { brand: number };
  hasDescriptor: { descriptor: Descriptor };
  unary: { operator: Unary };
  /** On 64-bit integers, with a divisor that is not 0. It fails on overflow if it is checked, and wraps if not. */
  integer: { operator: Arithmetic; checked: boolean };
  overflows: { operator: Arithmetic };
  real: { operator: Arithmetic };
  /** Two values of one holding. Pointers are compared by address. */
  compare: { operator: Comparison };
  compareStrings: { operator: Comparison };
  logic: { operator: "and" | "or" | "xor" };
  /** A string and a position. */
  character: object;

  loadGlobal: { global: Global };
  storeGlobal: { global: Global };

  /** A tuple, a closure or a cell, from the values in it. `fields` has where each of them will be. */
  allocate: { descriptor: Descriptor; fields: readonly Locations[] };
  /** A tuple. It gives the offset of an element, or fails. If `elsewhere`, shapes other than these may have it too. */
  findField: { key: string | number; shapes: readonly Shape[]; elsewhere: boolean };
  /** A record and an offset, and the value to store. */
  loadField: { locations: Locations };
  storeField: { locations: Locations };

  /** Its elements. Its store has `room` for this many more. */
  newArray: { room: number };
  /** Makes the array of a literal that is filled in afterwards, by `initialiseElement`, unless it is all constants. */
  longArray: { length: number; constants: readonly Constant[] | undefined };
  initialiseElement: { key: number };
  /** An array. It gives the words that `Header` lists. */
  arrayHeader: { locations: Locations };
  /**
   * An array, a key, and the length and store from its header. Without those two it only calls the runtime, which
   * takes less code. If `proven`, the key is known to be there, and the result has the type `present`.
   */
  loadElement: { locations: Locations; proven: boolean; present: Type };
  /** An array, a key, a value, and the writable length and store. `mayAdd` guesses that the key is often new. */
  storeElement: { locations: Locations; header: Locations; proven: boolean; mayAdd: boolean };
  /** An array, a value, and whether nothing else can see the array, so that it can itself become the result. */
  append: { locations: Locations; header: Locations };
  /** The keys that an array had, or none if they were 1 to n, and a position among them. */
  keyAt: object;
}

/** The results of `arrayHeader`, by position. */
export const Header = { length: 0, writable: 1, store: 2, count: 3 } as const;

export type OperationKind = keyof Operations;
export type OperationOf<Kind extends OperationKind> = { readonly kind: Kind } & Readonly<Operations[Kind]>;
export type Operation = { [Kind in OperationKind]: OperationOf<Kind> }[OperationKind];

/** What the shadow stack must hold while an instruction collects. passes/roots.ts works it out. */
export interface Roots {
  /** The slots to write first, with no value for one that is only to be cleared. */
  readonly stores: readonly (readonly [slot: number, value: Value | undefined])[];
  readonly slotsInUse: number;
  /** To go on top of those. */
  readonly pushes: readonly Value[];
  /** If set, all this is only done if the slow path is taken. If not, the stores come before the instruction. */
  readonly isOnSlowPath?: boolean;
}

export interface Instruction {
  readonly operation: Operation;
  readonly place: Place;
  operands: readonly Value[];
  results: readonly Value[];
  /** A loop's. */
  parameters: readonly Value[];
  regions: readonly Region[];
  /** Whether control can go on to the next instruction. Only the last of a region has this false. */
  continues: boolean;
  roots?: Roots | undefined;
}

export interface Region {
  instructions: Instruction[];
  /** Whether it is expected to run seldom. */
  readonly cold: boolean;
}

export interface MirFunction {
  /** Several may have the same. */
  readonly name: string;
  readonly definition: FunctionDefinition;
  readonly parameters: readonly Value[];
  /** Nothing, if the result can only be none. */
  readonly result: Representation | undefined;
  readonly resultType: Type;
  /** An entry is called from outside or through the table, so its parameters and result are boxed. */
  readonly isEntry: boolean;
  /** Whether it was typed for one call alone. */
  readonly isForOneCall: boolean;
  /**
   * Set for an operator's code that many places share. It fails on behalf of its caller, which passes it the number
   * of each of these failures, after its other arguments.
   */
  readonly faults?: readonly Fault[] | undefined;
  body: Region;
  /** Set by passes/roots.ts if it may collect. A recursive function must check that its slots fit. */
  frame?: { readonly slots: number; readonly isRecursive: boolean };
}

export interface MirModule {
  readonly program: Program;
  readonly main: MirFunction;
  functions: MirFunction[];
  /** The functions that go in the table. */
  readonly entries: ReadonlyMap<FunctionDefinition, MirFunction>;
  /** The source's names for values, by id. */
  readonly names: Map<number, string>;
  valueCount: number;
}
