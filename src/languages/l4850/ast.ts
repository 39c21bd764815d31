// L4850's syntax tree.

import type { Span } from "../../source/source.js";
import type { Chain, Name, Variants } from "../../source/tree.js";

/** What a function, a `func` and a method have in common. */
export interface Lambda {
  readonly parameters: readonly Name[];
  readonly body: readonly Expression[];
  /** All its text, from its keyword on. */
  readonly extent: Span;
}

export type Expression =
  | Chain<Expression>
  | Variants<{
      literal: { value: bigint | number | boolean | string };
      list: { elements: readonly Expression[] };
      name: { text: string };
      method: { object: Expression; name: Name };
      not: { operand: Expression };
      call: { callee: Expression; operands: readonly Expression[] };
      new: { name: Name };
      if: { condition: Expression; consequent: Expression; alternative: Expression };
      cond: { clauses: readonly { readonly condition: Expression; readonly value: Expression }[] };
      func: Lambda;
      assign: { value: Expression; target: Name };
      with: {
        bindings: readonly { readonly name: Name; readonly value: Expression }[];
        body: readonly Expression[];
        extent: Span;
      };
    }>;

export type Definition = Variants<{
  defunc: Lambda & { name: Name };
  defclass: {
    name: Name;
    fields: readonly Name[];
    methods: readonly (Lambda & { readonly name: Name })[];
    extent: Span;
  };
}>;

export type Item = Expression | Definition | Variants<{ load: { path: string } }>;

export interface Tree {
  readonly kind: "program";
  readonly items: readonly Item[];
  /** The names that follow `to`, in any scope. */
  readonly assigned: readonly string[];
  /** Whether it names a built-in that needs the lengths of lists. */
  readonly measuresLists: boolean;
}
