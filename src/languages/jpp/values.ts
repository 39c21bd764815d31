// Combining, comparing and printing JPP's values, by code made for their static types.

import * as ir from "../../ir/build.js";
import { INT } from "../../ir/kinds.js";
import type { Node, Step } from "../../ir/nodes.js";
import { divides } from "../../ir/operations.js";
import type { Span } from "../../source/source.js";
import { Code, type Use } from "../code.js";
import { operatorOf } from "../symbols.js";
import type { Link } from "./terms.js";
import type { Type } from "./types.js";

export function tupleNode(items: readonly Node[], span: Span): Node {
  return ir.tuple(ir.shape(items.map(() => "")), items, span);
}

export function stepOf({ symbol, site }: Link, operand: Node): Step {
  const step = new Code(site.span).step(operatorOf(symbol, { "/": "divide", "&&": "and", "||": "or" }), operand);
  // Saying that only ints are divided lets inference see a zero divisor, even where it knows nothing of the dividend.
  return { ...step, site, accepts: divides(step.operator) ? INT : step.accepts };
}

function component(tuple: Use, index: number, code: Code): Use {
  return () => code.element(tuple(), index + 1);
}

/** Functions are compared by their types, which are the same here. */
export function equalities(type: Type, a: Use, b: Use, code: Code): Node[] {
  if (type.kind === "function") return [];
  if (type.kind !== "tuple") return [code.op(a(), "equal", b())];
  return type.items.flatMap((item, index) =>
    equalities(item, component(a, index, code), component(b, index, code), code),
  );
}

/** The pieces of a value's text. */
export function piecesOf(type: Type, value: Use, code: Code): Node[] {
  if (type.kind === "function") return [ir.constant(type.text)];
  if (type.kind !== "tuple") return [value()];
  const items = type.items.flatMap((item, index) => [
    ir.constant(index === 0 ? "(" : ", "),
    ...piecesOf(item, component(value, index, code), code),
  ]);
  return [...items, ir.constant(")")];
}
