// D's predeclared names. Each is one primitive of the IR, so inference knows it and an unused one costs nothing.

import * as ir from "../../ir/build.js";
import type { Messages, Node } from "../../ir/nodes.js";
import { PRIMITIVES, type Primitive, type Signature } from "../../ir/operations.js";
import type { Span } from "../../source/source.js";
import { BUILTINS as MESSAGES, SIGN } from "./messages.js";

export interface Builtin {
  readonly name: string;
  /** Unset for `empty`. */
  readonly primitive: Primitive | undefined;
  readonly messages: Messages;
}

const TABLE: readonly (readonly [string, Primitive | undefined, Messages])[] = [
  ["empty", undefined, {}],
  ["readInt", "readInt", MESSAGES.readInt],
  ["readReal", "readReal", MESSAGES.readReal],
  ["readString", "readLine", {}],
  ["len", "length", MESSAGES.len],
  ["keys", "keys", MESSAGES.keys],
  ["remove", "remove", MESSAGES.remove],
  ["slice", "slice", MESSAGES.slice],
  ["str", "text", {}],
  ["floor", "floor", MESSAGES.floor],
  ["abs", "abs", SIGN],
  ["sqrt", "sqrt", MESSAGES.sqrt],
];

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  TABLE.map(([name, primitive, messages]) => [name, { name, primitive, messages }]),
);

export function arityOf({ primitive }: Builtin): number | undefined {
  const signature: Signature | undefined = primitive && PRIMITIVES[primitive];
  return typeof signature?.operands === "object" ? signature.operands.length : undefined;
}

export function applyBuiltin({ name, primitive, messages }: Builtin, operands: readonly Node[], span: Span): Node {
  return primitive ? ir.primitive(primitive, operands, ir.site(span, messages, name)) : ir.none();
}

/** The name written bare: a reader reads, and the others are function values. */
export function builtinValue(builtin: Builtin, span: Span): Node {
  const parameters = Array.from({ length: arityOf(builtin) ?? 0 }, () => ({ name: "operand" }));
  const applied = applyBuiltin(builtin, parameters.map(ir.get), span);
  return parameters.length === 0 ? applied : ir.func(builtin.name, parameters, applied, span);
}
