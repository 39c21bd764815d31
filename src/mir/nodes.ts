// The mid-level IR: typed, structured SSA. Each value is defined once. Control flow nests as wasm's does, and where
// paths join, the jumps carry the values that differ, so there are no phi instructions:
//
//   block ─▶ total            a `break` to a block, an `if` or a `switch` gives its results
//     loop i = 1, sum = 0     a `continue` gives the loop's parameters for the next turn
//       …
//       break sum2            a loop is only left by a jump to something around it
//       continue i2, sum2
//
// A value may be used wherever its definition dominates the use, even outside its region. The one exception is a
// loop: its values only leave as the operands of jumps, so that a loop can be copied or moved as a whole.
//
// operations.ts lists each operation's operands, results and effects.

import type { Type } from "../analysis/types/lattice.js";
import type { Fault } from "../ir/faults.js";
import type { Kinds } from "../ir/kinds.js";
import type { Constant, FunctionDefinition, Node, Program, Shape, Site, Variable } from "../ir/nodes.js";
import type { Arithmetic, Comparison } from "../ir/operations.js";
import type { Span } from "../source/source.js";
import type { Holding, MemoryPart, OPERATIONS, OperationKind } from "./operations.js";
import type { Probe } from "./probes.js";
import type { OneForEach, RuntimeFunctionName } from "./runtime-functions.js";

/**
 * A record is a heap object with a fixed number of fields: a tuple, a closure, or a cell, which holds one captured
 * variable. Its descriptor is the static data that it points to: a tuple's shape, which lists its element names, or a
 * closure's code. A cell has none.
 */
export type Descriptor = Shape | FunctionDefinition | undefined;

/** A tuple or closure with nothing in it, which lies in the module's static data. */
export interface EmptyRecord {
  readonly descriptor: Descriptor;
}

/** What a definition says of a value. */
export interface Declaration {
  /** The type that the value has wherever it is used. It may rest on earlier tests, so moving the definition can void it. */
  readonly declared: Type;
  /** Its representation in a register, such as a bare integer or a box. */
  readonly holding: Holding;
}

/**
 * An operand. Two with one `id` are the same value, but may differ in `type`, which is what is known of it at the
 * place of use: after `if x is int`, uses of `x` have the type int.
 */
export interface Value extends Declaration {
  readonly id: number;
  readonly type: Type;
  /** Set if the value is a constant. No instruction defines a constant, and all have the `id` -1. */
  readonly constant?: Constant | EmptyRecord | undefined;
  /** The instruction that computes it. Parameters have none, and nor have the results of a join. */
  readonly source?: Instruction | undefined;
}

/** The function that some code was written in, and if that was inlined, the call that it was inlined at. */
export interface CallChain {
  readonly definition: FunctionDefinition;
  readonly caller?: { readonly chain: CallChain; readonly span: Span };
}

/** Where an instruction comes from. `site` has its position in the source and the texts of its errors. */
export interface Place {
  readonly site: Site;
  readonly chain: CallChain;
}

/**
 * Names for parts of memory, such as "7.next" for the element `next` of the tuples from allocation site 7.
 * A write can only change what a read gives if their locations have a name in common.
 */
export type Locations = readonly string[];

/** The locations that stand for each part of an object or a variable, when that part is read and when it is written. */
export type Access = Readonly<Record<MemoryPart, { readonly reads: Locations; readonly writes: Locations }>>;

export interface Global {
  readonly name: string;
  /** The program's variable that it holds. The compiler's own globals have none. */
  readonly variable?: Variable;
  readonly type: Type;
  readonly holding: Holding;
  /** The locations of the global. They are empty if it is never assigned after it is initialised. */
  readonly access: Access;
}

/**
 * A run-time error. If an operand of a source operation has the wrong kind, `position` says which, from 0. The values
 * that the message mentions are not here: they are operands of the instruction that fails.
 */
export interface Failure {
  readonly fault: Fault;
  readonly position?: number | undefined;
}

interface Call {
  /** A tail call ends its region. */
  readonly tail: boolean;
  /** Whether stack traces show the call. They never show a tail call in the source, however it is compiled. */
  readonly traced: boolean;
}

interface Accessing {
  access: Access;
}

/** What operations have besides their operands. */
interface Attributes {
  /** The keys of each region. The last region has none, and is the default. */
  switch: { cases: readonly (readonly (bigint | string)[])[] };
  break: { target: Instruction };
  continue: { target: Instruction };
  call: Call & { callee: MirFunction };
  /** Without `targets`, it may reach anything. */
  callIndirect: Call & { targets: readonly MirFunction[] | undefined };
  runtime: Accessing & { name: RuntimeFunctionName };

  fail: Failure;
  failIf: Failure;
  guard: Failure & { kinds: Kinds };
  /** The load that `pass` removed or hoisted, and how that load's results were declared. */
  recheck: { load: Operation; loaded: readonly Declaration[]; pass: string };
  probe: { probe: Probe };

  is: { kinds: Kinds };
  /** A brand marks a tuple as being of a named type of its own. It is an index into the program's type names. */
  hasBrand: { brand: number };
  hasDescriptor: { descriptor: Descriptor };
  logic: { operator: "and" | "or" | "xor" };
  compare: { operator: Comparison };
  compareStrings: { operator: Comparison };
  integer: { operator: Arithmetic };
  checkedInteger: { operator: Arithmetic };
  overflows: { operator: Arithmetic };
  real: { operator: Arithmetic };
  /**
   * Arithmetic on operands that may each be an integer or a real. `isCold` is set where it seldom runs, as after a
   * guess of passes/guess-reals.ts has failed.
   */
  numeric: { operator: "add" | "subtract" | "multiply" | "divide"; isCold: boolean };
  compareNumbers: { operator: Comparison };

  loadGlobal: Accessing & { global: Global };
  storeGlobal: Accessing & { global: Global };

  /** `fields` has the locations of each field, so that a later load of one can be replaced by its operand here. */
  allocate: { descriptor: Descriptor; fields: readonly Access[] };
  /** For a literal with too many elements to be operands. The tuple is allocated first, and filled by stores. */
  longTuple: { shape: Shape };
  /** The tuple's shape is compared with `shapes` first. If `elsewhere` is set, other shapes may have the key too. */
  findField: { key: string | number; shapes: readonly Shape[]; elsewhere: boolean };
  loadField: Accessing;
  storeField: Accessing;

  /** The array gets spare capacity for `room` more elements. */
  newArray: { room: number };
  /** As `longTuple`, and also for a literal that seldom runs. `constants` has the elements, if all are constants. */
  longArray: { length: number; constants: readonly Constant[] | undefined };
  initialiseElement: { key: number };
  arrayHeader: Accessing;
  /** `present` is the type of the elements that the array holds. The load may also give `none`, for an absent key. */
  loadElement: Accessing & { present: Type };
  /** `mayAdd` is a guess that the key is often new. */
  storeElement: Accessing & { mayAdd: boolean };
  loadUnchecked: Accessing;
  storeUnchecked: Accessing;
  append: Accessing;
}

type Row<Kind extends OperationKind> = (typeof OPERATIONS)[Kind];

export type OperationOf<Kind extends OperationKind> = Kind extends keyof Attributes
  ? { readonly kind: Kind } & Readonly<Attributes[Kind]>
  : { readonly kind: Kind };
export type Operation = OperationOf<OperationKind>;

export type OperandsOf<Kind extends OperationKind> = Kind extends unknown
  ? Row<Kind> extends { readonly more: string }
    ? readonly [...OneForEach<Row<Kind>["operands"], Value>, ...Value[]]
    : OneForEach<Row<Kind>["operands"], Value>
  : never;

export type ResultsOf<Kind extends OperationKind, Item = Value> = Kind extends unknown
  ? Row<Kind>["results"] extends readonly unknown[]
    ? OneForEach<Row<Kind>["results"], Item>
    : readonly Item[]
  : never;

/** An operation with its operands. `kind` repeats the operation's, so that testing it narrows both fields. */
export type Application<Kind extends OperationKind = OperationKind> = Kind extends unknown
  ? { readonly kind: Kind; readonly operation: OperationOf<Kind>; operands: OperandsOf<Kind> }
  : never;

/** What the shadow stack must hold at a safepoint: an instruction that may collect. passes/roots.ts works it out. */
export interface Roots {
  /** The slots to write first. */
  readonly stores: readonly (readonly [slot: number, value: Value])[];
  readonly slotsInUse: number;
  /** The values to push on top of those slots. */
  readonly pushes: readonly Value[];
  /** If set, all this is only done if the slow path is taken. If not, the stores come before the instruction. */
  readonly isOnSlowPath?: boolean;
}

export interface InstructionWith<Kind extends OperationKind> {
  readonly kind: Kind;
  readonly operation: OperationOf<Kind>;
  readonly place: Place;
  operands: OperandsOf<Kind>;
  results: ResultsOf<Kind>;
  /** Only a loop has any. */
  parameters: readonly Value[];
  regions: readonly Region[];
  /** Whether control can go on to the next instruction. Only the last of a region has this false. */
  continues: boolean;
  roots?: Roots | undefined;
}

export type InstructionOf<Kind extends OperationKind> = Kind extends unknown ? InstructionWith<Kind> : never;
export type Instruction = { [Kind in OperationKind]: InstructionWith<Kind> }[OperationKind];

export interface Region {
  instructions: Instruction[];
  /** Whether it is expected to run seldom. */
  readonly cold: boolean;
}

export interface MirFunction {
  /** Several functions may have the same name. */
  readonly name: string;
  readonly definition: FunctionDefinition;
  readonly parameters: readonly Value[];
  /** A function that can only give none has no result. Only code that a pass has outlined has several. */
  readonly results: readonly Declaration[];
  /**
   * An entry is the top level, or a function that is called indirectly, through wasm's function table. Its callers know
   * nothing of its types, so its parameters and result are boxed.
   */
  readonly isEntry: boolean;
  /** Whether it is a copy of its source function that inference specialised for a single call site. */
  readonly isForOneCallSite: boolean;
  /** Set if a pass made it of a part of another function. */
  readonly isOutlined?: true;
  /**
   * Set only for a shared operator: a function with the code of an operator such as `+`, which many places call. Its
   * errors must name the caller's place. So for each fault listed here, the caller passes one more argument: the index
   * of that error in the module's table of messages.
   */
  readonly faults?: readonly Fault[] | undefined;
  body: Region;
  /** Its part of the shadow stack, if it may collect. A recursive function must check that its slots fit. */
  frame?: { readonly slots: number; readonly isRecursive: boolean };
}

export interface MirModule {
  readonly program: Program;
  readonly main: MirFunction;
  functions: MirFunction[];
  /** The definitions that were lowered, even if the passes have since removed their functions. */
  readonly lowered: Set<FunctionDefinition>;
  /** The functions that may be called indirectly, and so go in wasm's function table. */
  readonly entries: ReadonlyMap<FunctionDefinition, MirFunction>;
  /** The source's names for values, by id. */
  readonly names: Map<number, string>;
  valueCount: number;
  /**
   * In a build for a profile, the nodes before which lowering leaves a probe, each with its marks. A mark is the index
   * of an event that the profile counts: a statement runs, a loop begins a turn, or a function is called.
   */
  marksAt?: ReadonlyMap<Node, readonly number[]> | undefined;
  /** In a build for a profile, the size of the memory that its probes count in. */
  reservedBytes?: number;
}
