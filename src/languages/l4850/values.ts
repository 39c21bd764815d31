// L4850's values in the IR. Lists, classes, objects, nil and #void are branded tuples;
// the IR's none is no value at all, and marks a global that is still unbound.

import * as ir from "../../ir/build.js";
import { BOOL, FUNC, NUMBER, STRING, TUPLE } from "../../ir/kinds.js";
import type { Conventions, Node } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import type { Code, Helper, Use } from "../code.js";

export const BRANDS = { pair: 8, empty: 9, nil: 10, void: 11, class: 12, object: 13 } as const;
type Brand = keyof typeof BRANDS;

export const CONVENTIONS: Conventions = {
  integers: "wrapping",
  reals: "single",
  realStyle: { digits: "single", plain: [-3, 6], exponent: "pointed", infinity: "Infinity", nan: "NaN" },
  typeNames: [
    ...["an integer", "a float", "a boolean", "a string", "nothing", "an array", "a tuple", "a function"],
    ...["a list", "an empty list", "nil", "#void", "a class", "an object"],
  ],
};

/** No name in a program has a space, so `o.m` cannot reach these elements. */
export const FIRST = "the first";
export const REST = "the rest";
export const LENGTH = "the length";
export const CONSTRUCTOR = "the constructor";

export function has(value: Node, brand: Brand): Node {
  return ir.is(value, TUPLE, BRANDS[brand]);
}

/** A tuple without elements is one constant, equal only to itself. */
export function unique(brand: "empty" | "nil" | "void", span: Span): Node {
  return ir.tuple(ir.shape([], BRANDS[brand]), [], span);
}

export function isList(value: Use, code: Code): Node {
  return code.op(has(value(), "pair"), "or", has(value(), "empty"));
}

export const EQUAL: Helper = {
  name: "equal?",
  parameters: ["a", "b"],
  body(code, prelude, a, b) {
    const lengthsMatch = code.op(code.element(ir.get(a), LENGTH), "equal", code.element(ir.get(b), LENGTH));
    const firstsMatch = prelude.call(EQUAL, [code.element(ir.get(a), FIRST), code.element(ir.get(b), FIRST)], code);
    const comparable = [NUMBER, BOOL, STRING, FUNC, TUPLE].map(
      (kinds) =>
        [code.all([ir.is(ir.get(a), kinds), ir.is(ir.get(b), kinds)]), code.op(ir.get(a), "equal", ir.get(b))] as const,
    );
    return ir.block([
      code.while(code.all([has(ir.get(a), "pair"), has(ir.get(b), "pair")]), [
        code.ifElse(code.all([lengthsMatch, firstsMatch]), ir.none(), ir.returnValue(ir.constant(false))),
        ir.set(a, code.element(ir.get(a), REST)),
        ir.set(b, code.element(ir.get(b), REST)),
      ]),
      code.choose(comparable, ir.constant(false)),
    ]);
  },
};

const WORDS = { empty: "[]", nil: "nil", void: "#void", class: "#class", object: "#object" } as const;

export const SHOW: Helper = {
  name: "print",
  parameters: ["value"],
  body(code, prelude, value) {
    const write = (text: string): Node => code.apply("write", ir.constant(text));
    const list = ir.block([
      write("["),
      code.while(has(ir.get(value), "pair"), [
        prelude.call(SHOW, [code.element(ir.get(value), FIRST)], code),
        ir.set(value, code.element(ir.get(value), REST)),
        code.ifElse(has(ir.get(value), "pair"), write(", "), write("]")),
      ]),
    ]);
    const name = (): Node => code.apply("functionName", ir.get(value));
    const words = Object.entries(WORDS).map(
      ([brand, text]) => [has(ir.get(value), brand as Brand), write(text)] as const,
    );
    return code.choose(
      [
        [ir.is(ir.get(value), NUMBER | BOOL), code.apply("write", ir.get(value))],
        [ir.is(ir.get(value), STRING), code.apply("write", ir.constant("'"), ir.get(value), ir.constant("'"))],
        [
          ir.is(ir.get(value), FUNC),
          code.ifElse(code.op(name(), "equal", ir.constant("")), write("#func"), code.apply("write", name())),
        ],
        ...words,
      ],
      list,
    );
  },
};
