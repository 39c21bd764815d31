// L4850's values in the IR. Lists, classes, objects, nil and #void are branded tuples;
// the IR's none is no value at all, and marks a global that is still unbound.

import * as ir from "../../ir/build.js";
import { BOOL, FUNC, NUMBER, STRING, TUPLE } from "../../ir/kinds.js";
import type { Conventions, Node, Site } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import type { Code, Helper, Use } from "../code.js";

export const BRANDS = { pair: 8, empty: 9, nil: 10, void: 11, class: 12, object: 13 } as const;
export type Brand = keyof typeof BRANDS;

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
/** Each pair knows how long its list is, or a recursion that tests `length` would be quadratic. */
const LENGTH = "the length";
export const CONSTRUCTOR = "the constructor";

const PAIR = ir.shape([FIRST, REST, LENGTH], BRANDS.pair);

export function has(value: Node, brand: Brand): Node {
  return ir.is(value, TUPLE, BRANDS[brand]);
}

/** A tuple without elements is one constant, equal only to itself. */
export function unique(brand: "empty" | "nil" | "void", span: Span): Node {
  return ir.tuple(ir.shape([], BRANDS[brand]), [], span);
}

export function pair(first: Node, rest: Node, length: Node, span: Span): Node {
  return ir.tuple(PAIR, [first, rest, length], span);
}

/** The length of a list. Any other value fails at `refusal`. */
export function lengthOf(list: Use, refusal: Site): Node {
  const ofPair = ir.element(list(), LENGTH, refusal);
  // The `if` shares its site with the access that can fail, which makes it a guard: see guards.ts.
  return ir.ifElse(has(list(), "empty"), ir.constant(0n), ofPair, refusal);
}

export function isList(value: Use, code: Code): Node {
  return code.op(has(value(), "pair"), "or", has(value(), "empty"));
}

export const LIST_OF_ARRAY: Helper = {
  name: "list",
  parameters: ["elements"],
  body(code, _, elements) {
    const list = { name: "list" };
    const count = (): Node => code.apply("length", ir.get(elements));
    return ir.block([
      ir.declare(list, unique("empty", code.span)),
      code.count(ir.constant(1n), count(), (length) => {
        const index = code.op(code.op(count(), "subtract", length()), "add", ir.constant(1n));
        return [ir.set(list, pair(code.apply("index", ir.get(elements), index), ir.get(list), length(), code.span))];
      }),
      ir.get(list),
    ]);
  },
};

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
        code.when(code.all([lengthsMatch, firstsMatch]), ir.none(), ir.returnValue(ir.constant(false))),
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
        code.when(has(ir.get(value), "pair"), write(", "), write("]")),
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
          code.when(code.op(name(), "equal", ir.constant("")), write("#func"), code.apply("write", name())),
        ],
        ...words,
      ],
      list,
    );
  },
};
