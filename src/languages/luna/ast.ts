// Luna's syntax tree.

import type { Span } from "../../source/source.js";
import type { Chain, Name, Variants, WithExtent } from "../../source/tree.js";

export const TYPE_NAMES = ["bool", "int", "double", "list"] as const;
export type TypeName = (typeof TYPE_NAMES)[number];

export type Expression =
  | Chain<Expression>
  | Variants<{
      literal: { value: bigint | number | boolean };
      string: { value: string };
      name: { text: string };
      negate: { operand: Expression };
      /** `a++` or `a--`. */
      step: { target: Name; operator: string };
      call: { callee: Name; operands: readonly Expression[] };
      list: { elements: readonly Expression[] };
    }>;

export interface Declared {
  readonly type: TypeName;
  readonly name: Name;
}

export type Statement = Variants<{
  declare: Declared & { value: Expression | undefined };
  assign: { target: Name; value: Expression };
  evaluate: { value: Expression };
  do: { body: Body };
  if: { condition: Expression; consequent: Body; alternative: Body };
  while: { condition: Expression; body: Body };
  count: { variable: Name; from: Expression; until: Expression; step: Expression; body: Body };
  each: { variable: Name; list: Expression; body: Body; extent: Span };
  return: { value: Expression | undefined };
  print: { values: readonly Expression[] };
}>;

export type Body = readonly WithExtent<Statement>[];

export interface Definition {
  readonly kind: "function";
  readonly name: Name;
  /** `main` has none. */
  readonly result: TypeName | undefined;
  readonly parameters: readonly Declared[];
  readonly body: Body;
  /** All its text. */
  readonly extent: Span;
}

export interface Tree {
  readonly kind: "program";
  /** `main` is the last. */
  readonly functions: readonly Definition[];
}
