// L4850's built-in functions. Each is expanded at its call while the program leaves its name alone.

import * as ir from "../../ir/build.js";
import { NUMBER } from "../../ir/kinds.js";
import type { Node } from "../../ir/nodes.js";
import { type Code, type Prelude, type Use, useOf, usingAll } from "../code.js";
import { BRANDS, EQUAL, FIRST, has, isList, LENGTH, LIST_OF_ARRAY, pair, REST, unique } from "./values.js";

interface Context {
  /** As the program spells it. */
  readonly name: string;
  readonly code: Code;
  readonly prelude: Prelude;
}

interface Builtin {
  readonly arity: number;
  expand(context: Context, ...operands: Use[]): Node;
}

/** Fails unless the list is a pair, in words that fit what it is. */
function part(list: Use, key: string, { name, code }: Context): Node {
  const refusal = { text: "'{subject}' needs a list, not {a:type}" };
  const isEmpty = {
    a: BRANDS.empty,
    text: "'{subject}' needs a list with an element, not []",
    hint: "test it first with empty?",
  };
  return ir.element(list(), key, ir.site(code.span, { operand: [refusal], element: [isEmpty, refusal] }, name));
}

function ofList(list: Use, result: Node, context: Context): Node {
  return context.code.when(isList(list, context.code), result, part(list, FIRST, context));
}

const PREDICATES: Readonly<Record<string, Builtin>> = {
  empty: { arity: 1, expand: (context, list) => ofList(list, has(list(), "empty"), context) },
  pair: { arity: 1, expand: (context, list) => ofList(list, has(list(), "pair"), context) },
  list: { arity: 1, expand: ({ code }, value) => isList(value, code) },
  number: { arity: 1, expand: (_, value) => ir.is(value(), NUMBER) },
  equal: { arity: 2, expand: ({ code, prelude }, a, b) => prelude.call(EQUAL, [a(), b()], code) },
};

const FIXED = new Map<string, Builtin>([
  ["first", { arity: 1, expand: (context, list) => part(list, FIRST, context) }],
  ["rest", { arity: 1, expand: (context, list) => part(list, REST, context) }],
  [
    "insert",
    { arity: 2, expand: (context, value, list) => ofList(list, pair(value(), list(), context.code.span), context) },
  ],
  [
    "length",
    {
      arity: 1,
      expand: (context, list) => ofList(list, context.prelude.call(LENGTH, [list()], context.code), context),
    },
  ],
  [
    "exit",
    { arity: 0, expand: ({ code }) => ir.block([code.apply("write", ir.constant("Exit.\n")), code.apply("halt")]) },
  ],
  ...Object.entries(PREDICATES).flatMap(([stem, builtin]) =>
    [`${stem}?`, `${stem}p`].map((name) => [name, builtin] as const),
  ),
]);

export const PREDEFINED_NAMES = [...FIXED.keys(), "list", "nil"];

/** Longer lists are made from an array, so that the IR stays shallow. */
const LONGEST_NESTED_LIST = 3;

export function listOf(elements: readonly Node[], code: Code, prelude: Prelude): Node {
  if (elements.length > LONGEST_NESTED_LIST) return prelude.call(LIST_OF_ARRAY, [ir.array(elements, code.span)], code);
  return elements.reduceRight((rest, first) => pair(first, rest, code.span), unique("empty", code.span));
}

/** Nothing if the name is no built-in function or the count is wrong: that is left to an ordinary call. */
export function expandCall(operands: readonly Node[], context: Context): Node | undefined {
  if (context.name === "list" && operands.length > 0) return listOf(operands, context.code, context.prelude);
  const builtin = FIXED.get(context.name);
  return builtin?.arity === operands.length
    ? usingAll(operands, (uses) => builtin.expand(context, ...uses))
    : undefined;
}

/** What a predefined name holds at the start. */
export function predefinedValue(context: Context): Node {
  const { name, code, prelude } = context;
  if (name === "nil") return unique("nil", code.span);
  const builtin = FIXED.get(name);
  if (builtin !== undefined) {
    const parameters = Array.from({ length: builtin.arity }, () => ({ name: "operand" }));
    return ir.func(name, parameters, builtin.expand(context, ...parameters.map(useOf)), code.span);
  }
  const all = { name: "operands" };
  const body = code.when(
    code.op(code.apply("length", ir.get(all)), "equal", ir.constant(0n)),
    ir.raise(code.span, "'list' takes one or more arguments, but was given 0", "the empty list is written []"),
    prelude.call(LIST_OF_ARRAY, [ir.get(all)], code),
  );
  return { kind: "function", definition: { ...ir.definition(name, [all], body, code.span), variadic: true } };
}
