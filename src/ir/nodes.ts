// The intermediate representation: a tree of expressions with resolved names and no types.
// Every node has a value. Operands are evaluated left to right, and only then checked.

import type { Message } from "../../runtime/host/messages.js";
import type { RealStyle } from "../../runtime/host/reals.js";
import type { Span } from "../source/source.js";
import type { Fault } from "./faults.js";
import type { Kinds } from "./kinds.js";
import type { Operator, Primitive } from "./operations.js";

export type Messages = Readonly<Partial<Record<Fault, readonly Message[]>>>;

/** Where something can fail, and what to say if it does. */
export interface Site {
  readonly span: Span;
  readonly subject: string;
  readonly messages: Messages;
}

/** A variable is this object's identity; the name is for people. */
export interface Variable {
  readonly name: string;
  /** Its declaration; none if the front end made it up. */
  readonly span?: Span | undefined;
}

export interface Shape {
  /** "" for an element without a name. */
  readonly names: readonly string[];
  /** Indexes the program's type names. A code past the eight kinds brands a tuple as a type of its own. */
  readonly typeCode: number;
}

export interface FunctionDefinition {
  /** "" if it has none. */
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** If set, its one parameter receives all the arguments as an array. */
  readonly variadic: boolean;
  readonly body: Node;
  readonly span: Span;
  /**
   * Set on the code of a predeclared function, which errors leave out: they blame the call that the user wrote.
   * A "call" is a copy made for one call, and all its spans are that call's already. A "value" may be called from
   * anywhere, and its spans are those of just one of its uses.
   */
  readonly predeclared?: "call" | "value" | undefined;
  /** Set on predeclared code that does part of an operator's work, so that the user knows no name for it. */
  readonly isImplicit?: boolean | undefined;
  /** Set on a function that only delays an argument passed by name. The code is the user's, but the function is not. */
  readonly isArgument?: boolean | undefined;
}

/** One operation of a chain. It takes two numbers, or two values of one kind, if `accepts` has their kinds. */
export interface Step {
  readonly operator: Operator;
  readonly accepts: Kinds;
  readonly operand: Node;
  readonly site: Site;
}

/** An integer, a real, a boolean, a string or none. */
export type Constant = bigint | number | boolean | string | null;

interface Fields {
  constant: { value: Constant };
  get: { variable: Variable };
  /**
   * Makes a fresh variable, visible to the rest of its block. If the value is a function literal, that
   * function sees the variable too; in the program's own block, so do those of the `let`s right around it.
   */
  let: { variable: Variable; value: Node };
  set: { variable: Variable; value: Node };
  /** Has the value of its last node. */
  block: { body: readonly Node[] };
  if: { condition: Node; consequent: Node; alternative: Node; site: Site };
  while: { condition: Node; body: Node; site: Site };
  /** Counts up through both ends, with a fresh variable each turn. */
  count: { variable: Variable; from: Node; to: Node; body: Node; site: Site };
  /** Visits the elements of a tuple, or of an array under the keys that it had at the start. */
  each: { variable: Variable; collection: Node; body: Node; site: Site };
  /** `break` and `return` stand only in blocks, branches and loop bodies, never inside an operand. */
  break: object;
  return: { value: Node };
  function: { definition: FunctionDefinition };
  /** A tail call takes no stack. It stands only where its value is its function's result. */
  call: { callee: Node; operands: readonly Node[]; tail: boolean; site: Site };
  /** Applies each step to the result so far. */
  chain: { first: Node; steps: readonly Step[] };
  /** Tests for some kinds, or for the tuples of one brand. */
  is: { value: Node; kinds: Kinds; brand: number | undefined };
  array: { operands: readonly Node[]; span: Span };
  /** Without elements, it is the one tuple of its shape. */
  tuple: { shape: Shape; operands: readonly Node[]; span: Span };
  /** The key is a name, or a position from 1. */
  element: { tuple: Node; key: string | number; site: Site };
  setElement: { tuple: Node; key: string | number; value: Node; site: Site };
  primitive: { name: Primitive; operands: readonly Node[]; site: Site };
}

/**
 * Says that a node is the code of a statement that the user wrote. One statement may become several nodes in a row:
 * `var a := 1, b := 2` is two `let`s. Each has a mark with the same span, and only the first starts the statement.
 *
 * A node without a mark belongs to the nearest marked node around it in its function. If there is none, the front end
 * made it up. Marks change nothing that a program does.
 */
export interface StatementMark {
  /** All the statement's text, its bodies too, positioned at its start. */
  readonly span: Span;
  /** Whether each run of this node is one run of the statement. A stepper stops here, and a profiler counts here. */
  readonly isStart: boolean;
}

export type NodeOf<Kind extends keyof Fields> = {
  readonly kind: Kind;
  readonly statement?: StatementMark | undefined;
} & Readonly<Fields[Kind]>;
export type Node = { [Kind in keyof Fields]: NodeOf<Kind> }[keyof Fields];
export type Loop = NodeOf<"while"> | NodeOf<"count"> | NodeOf<"each">;

/** What a language fixes for a whole program. */
export interface Conventions {
  /** "checked" integers have 64 bits and fail on overflow; "wrapping" ones have 32. */
  readonly integers: "checked" | "unbounded" | "wrapping";
  readonly reals: "double" | "single";
  readonly realStyle: RealStyle;
  /** By type code. */
  readonly typeNames: readonly string[];
}

export interface Program extends Conventions {
  /** The top level, as a function without parameters. It has a name only if the user wrote it as a function. */
  readonly main: FunctionDefinition;
}
