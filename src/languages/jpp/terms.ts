// A checked JPP program: names are resolved, every term has its type, and all that is about types alone is done.

import type { Site, Variable } from "../../ir/nodes.js";
import type { Variants, WithExtent } from "../../source/tree.js";
import type { FunctionType, Type } from "./types.js";

export interface Binding {
  readonly variable: Variable;
  readonly type: Type;
  /** An alias names its type, and does not exist at run time. */
  readonly role: "variable" | "parameter" | "constant" | "alias";
  /** How many functions are around its declaration. */
  readonly depth: number;
  /**
   * How many functions and arguments are around its declaration. An argument is passed by name, so like a function's
   * body it may run at any later time. A use with a greater delay than this sets `isReadLater`.
   */
  readonly delay: number;
  /** Its value, if it is a constant integer. */
  readonly known?: bigint | undefined;
  isAssigned: boolean;
  isReadLater: boolean;
}

export interface Link {
  readonly symbol: string;
  /** Both operands have the type of this one. */
  readonly operand: Term;
  readonly site: Site;
}

export type Term = { readonly type: Type } & Variants<{
  constant: { value: bigint | boolean | string };
  /** A type, where a value could be. */
  type: object;
  variable: { binding: Binding };
  tuple: { items: readonly Term[] };
  unary: { operator: string; operand: Term };
  chain: { first: Term; links: readonly Link[] };
  function: { name: string; parameters: readonly Binding[]; body: Actions };
  /** With fewer operands than parameters, it is a function of the rest. `isPacked` says that one tuple holds them all. */
  call: { callee: Term; signature: FunctionType; operands: readonly Term[]; isPacked: boolean };
  /** A type that is called: a function of the components that are still missing. */
  construct: { operands: readonly Term[]; missing: readonly Type[] };
}>;

export type Action = Variants<{
  /** With several bindings, the value is a tuple of as many. */
  declare: { bindings: readonly Binding[]; value: Term };
  assign: { bindings: readonly Binding[]; value: Term };
  evaluate: { value: Term };
  block: { body: Actions };
  if: { condition: Term; consequent: Actions; alternative: Actions };
  while: { condition: Term; body: Actions };
  for: { binding: Binding; from: Term; to: Term; body: Actions };
  return: { value: Term };
  print: { values: readonly Term[] };
}>;

export type Actions = readonly WithExtent<Action>[];
