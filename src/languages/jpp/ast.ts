// JPP's syntax tree. Types are expressions like any other; the checker tells them apart.

import type { Span } from "../../source/source.js";
import type { Chain, Name, Variants, WithExtent } from "../../source/tree.js";

export type Expression =
  | Chain<Expression>
  | Variants<{
      literal: { value: bigint | boolean | string };
      name: { text: string };
      simpleType: { name: "int" | "bool" | "string" };
      typeOf: { operand: Expression };
      /** Without `from`, it is `() -> result`. */
      arrow: { from: Expression | undefined; result: Expression };
      tuple: { items: readonly Expression[] };
      unary: { operator: string; operand: Expression };
      call: { callee: Expression; operands: readonly Expression[] };
      function: {
        parameters: readonly { readonly type: Expression; readonly name: Name }[];
        result: Expression;
        body: Body;
      };
    }>;

export type Statement = Variants<{
  /** Without a type, it is `auto`. */
  declare: { isConstant: boolean; type: Expression | undefined; names: readonly Name[]; value: Expression };
  assign: { targets: readonly Name[]; value: Expression };
  evaluate: { value: Expression };
  block: { body: Body };
  if: { condition: Expression; consequent: Body; alternative: Body | undefined };
  while: { condition: Expression; body: Body };
  for: { variable: Name; from: Expression; to: Expression; body: Body };
  return: { value: Expression };
  print: { values: readonly Expression[] };
}>;

export interface Body {
  readonly statements: readonly WithExtent<Statement>[];
  /** With its braces. */
  readonly span: Span;
}

export interface Tree {
  readonly kind: "program";
  readonly body: Body;
}
