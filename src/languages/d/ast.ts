// D's syntax tree. A node's span covers all of it, and is positioned where an error in it is reported.

import type { Span } from "../../source/source.js";
import type { Chain, Name, Variant, Variants, WithExtent } from "../../source/tree.js";

export type Expression =
  | Chain<Expression>
  | Variants<{
      literal: { value: bigint | number | boolean | string | null };
      name: { text: string };
      group: { inner: Expression };
      unary: { operator: string; operand: Expression };
      /** `type` is as written: "int", "[]", "array". */
      is: { operand: Expression; type: Name };
      call: { callee: Expression; operands: readonly Expression[] };
      index: { array: Expression; key: Expression };
      element: { tuple: Expression; key: string | number };
      array: { elements: readonly Expression[] };
      tuple: { elements: readonly { readonly name?: Name; readonly value: Expression }[] };
      function: { parameters: readonly Name[]; body: Body };
      /** Stands for an expression with a syntax error. */
      error: object;
    }>;

export type Statement = Variants<{
  var: { definitions: readonly { readonly name: Name; readonly value?: Expression }[] };
  assign: { target: Expression; value: Expression };
  /** A call; in the REPL, any expression, whose value is shown. */
  evaluate: { value: Expression };
  if: { condition: Expression; consequent: Body; alternative: Body };
  /** Without a condition, it runs until `exit`. */
  while: { condition: Expression | undefined; body: Body };
  /** Without `to`, `over` is an array or a tuple. */
  for: { variable: Name | undefined; over: Expression; to: Expression | undefined; body: Body };
  exit: object;
  return: { value: Expression | undefined };
  print: { values: readonly Expression[] };
}>;

/** Its extent is the text of its scope, up to the word that closes it. */
export type Body = readonly WithExtent<Statement>[] & { readonly extent: Span };

export function bodyOf(statements: WithExtent<Statement>[], extent: Span): Body {
  return Object.assign(statements, { extent });
}

export type FunctionLiteral = Variant<Expression, "function">;

export interface Tree {
  readonly kind: "program";
  readonly body: Body;
  /** The names in text that a syntax error made the parser skip, which may have declared them. */
  readonly skippedNames?: ReadonlySet<string>;
  /** Set if an `end` is missing or extra. Scopes are then not what was meant. */
  readonly unbalanced?: boolean;
}
