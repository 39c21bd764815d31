// L4850's syntax tree.

import type { Chain, Name } from "../../source/cursor.js";
import type { Variants } from "../../source/tree.js";

export interface Routine {
  readonly parameters: readonly Name[];
  readonly body: readonly Expression[];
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
      func: Routine;
      assign: { value: Expression; target: Name };
      with: { bindings: readonly { readonly name: Name; readonly value: Expression }[]; body: readonly Expression[] };
    }>;

export type Definition = Variants<{
  defunc: Routine & { name: Name };
  defclass: { name: Name; fields: readonly Name[]; methods: readonly (Routine & { readonly name: Name })[] };
}>;

export type Item = Expression | Definition | Variants<{ load: { path: string } }>;

export interface Tree {
  readonly kind: "program";
  readonly items: readonly Item[];
  /** The names that follow `to`, in any scope. */
  readonly assigned: readonly string[];
}
