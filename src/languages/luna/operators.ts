// The types and the IR of Luna's binary operators.

import * as ir from "../../ir/build.js";
import { BOOL, NUMBER } from "../../ir/kinds.js";
import type { Messages, Node, Site, Step } from "../../ir/nodes.js";
import { isComparison, type Operator } from "../../ir/operations.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { Span } from "../../source/source.js";
import { type ChainLink, Code, type Use } from "../code.js";
import { operatorOf } from "../symbols.js";
import { ZERO_DIVISOR } from "../wording.js";
import { isNumeric, type Type, type Typed, typeNameOf } from "./types.js";

const ARITHMETIC: Messages = {
  ...ZERO_DIVISOR,
  operands: [{ text: "cannot apply '{subject}' to {a:type} and {b:type}", hint: "arithmetic takes int and double" }],
  operand: [{ text: "cannot divide by {a:type}", hint: "arithmetic takes int and double" }],
};
const SAME_TYPE_HINT = "both sides must have the same type; write 1.0 for a double, and 1 for an int";

/**
 * Luna's `/` always gives a double, but the IR divides two ints as ints. So one side is converted. That is the left if
 * possible, because inference can warn of a zero divisor only while the divisor is an int.
 */
function division(left: Type, { type, node }: Typed, site: Site): ChainLink {
  const by = (operand: Node): Step => ({ operator: "divide", accepts: NUMBER, operand, site });
  if (node.kind === "constant") return by(ir.constant(Number(node.value)));
  if (left === "element" || type === "element") return by(ir.primitive("toReal", [node], site));
  if (left === "double" || type === "double") return by(node);
  return (dividend) => ir.chain(new Code(site.span).apply("toReal", dividend()), [by(node)]);
}

function arithmetic(symbol: string, operator: Operator, left: Type, right: Typed, span: Span): [Type, ChainLink] {
  const site = ir.site(span, ARITHMETIC, symbol);
  const sides = [left, right.type];
  const isDouble = operator === "divide" || sides.includes("double");
  return [
    isDouble ? "double" : sides.includes("element") ? "element" : "int",
    operator === "divide" ? division(left, right, site) : { operator, accepts: NUMBER, operand: right.node, site },
  ];
}

/** A bool as 0 or 1, which puts false before true. */
function rank(value: Use, code: Code): Node {
  return code.ifElse(ir.is(value(), BOOL), code.ifElse(value(), ir.constant(1n), ir.constant(0n)), value());
}

function comparison(operator: Operator, leftType: Type, right: Typed, span: Span): ChainLink {
  const code = new Code(span);
  const isDynamic = leftType === "element" || right.type === "element";
  if (!isDynamic && leftType !== "bool") return code.step(operator, right.node);
  return (a) =>
    ir.using(right.node, (b) => {
      const verdict = code.op(rank(a, code), operator, rank(b, code));
      if (!isDynamic) return verdict;
      const both = code.op(code.op(typeNameOf(a, code), "add", ir.constant(" with ")), "add", typeNameOf(b, code));
      const refusal = ir.raise(span, "cannot compare {notes}", SAME_TYPE_HINT, [both]);
      return code.ifElse(code.op(typeNameOf(a, code), "equal", typeNameOf(b, code)), verdict, refusal);
    });
}

/** The type of `left symbol right`, and how to compute it from the left value. */
export function binary(symbol: string, left: Type, right: Typed, span: Span, reporter: Reporter): [Type, ChainLink] {
  const operator = operatorOf(symbol, { "/": "divide" });
  const sides = [left, right.type];
  const refuse = (message: string, hint: string): [Type, ChainLink] => {
    if (!sides.includes("invalid")) reporter.error(span, message, { hint });
    return ["invalid", () => ir.none()];
  };
  if (!isComparison(operator)) {
    if (sides.every(isNumeric) && !sides.includes("invalid")) return arithmetic(symbol, operator, left, right, span);
    return refuse(`cannot apply '${symbol}' to ${left} and ${right.type}`, "arithmetic takes int and double");
  }
  if (sides.includes("list")) return refuse("lists cannot be compared", "compare their elements in a for x in xs loop");
  if (left === right.type || sides.includes("element")) return ["bool", comparison(operator, left, right, span)];
  return refuse(`cannot compare ${left} with ${right.type}`, SAME_TYPE_HINT);
}
