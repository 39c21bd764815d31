// DINO's syntax tree. Names are in lower case.

import type { Span } from "../../source/source.js";
import type { Chain, Name, Variants, WithExtent } from "../../source/tree.js";

export type ObjectType = "dinosaur" | "thing";
export type BasicType = "int" | "string" | ObjectType;
export type ValueType = BasicType | `listof ${BasicType}`;

export type Expression =
  | Chain<Expression>
  | Variants<{
      literal: { value: bigint | string };
      name: { text: string };
      unary: { operator: string; operand: Expression };
      property: { object: Expression; name: Name };
      index: { list: Expression; position: Expression };
      /** A call of a function, or an action such as `rex sleep`. */
      call: { receiver: Expression; name: Name; operands: readonly Expression[] };
      newList: { type: ValueType };
    }>;

export interface Declared {
  readonly type: ValueType;
  readonly name: Name;
}

export type Body = readonly WithExtent<Statement>[];

export interface Block {
  readonly body: Body;
  /** With its braces. */
  readonly extent: Span;
}

export type Statement = Variants<{
  declare: Declared & { value: Expression | undefined };
  create: { type: ObjectType; name: Name };
  assign: { target: Expression; value: Expression };
  evaluate: { value: Expression };
  block: Block;
  if: { condition: Expression; consequent: WithExtent<Statement>; alternative: WithExtent<Statement> | undefined };
  times: { count: Expression; body: WithExtent<Statement> };
  while: { condition: Expression; body: WithExtent<Statement> };
  return: { value: Expression | undefined };
  print: { values: readonly Expression[] };
  zap: { object: Expression };
  defineProperty: Declared & { owner: ObjectType; value: Expression };
  defineFunction: {
    result: ValueType | "empty";
    name: Name;
    parameters: readonly Declared[];
  } & Block;
}>;

export interface Tree {
  readonly kind: "program";
  readonly body: Body;
  /** Whether the program has a `zap`. Without one, no object needs checking before it is used. */
  readonly zaps: boolean;
}
