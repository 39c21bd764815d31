// L4850's built-in functions. Each is expanded at its call while the program leaves its name alone.

import * as ir from "../../ir/build.js";
import { NUMBER } from "../../ir/kinds.js";
import type { Node, Site, Variable } from "../../ir/nodes.js";
import { type Code, type Prelude, type Use, useOf, usingAll } from "../code.js";
import { checkedList, type Lists, lengthOf } from "./lists.js";
import { BRANDS, EQUAL, FIRST, has, isList, REST, unique } from "./values.js";

interface Context {
  /** As the program spells it. */
  readonly name: string;
  readonly code: Code;
  readonly prelude: Prelude;
  readonly lists: Lists;
}

interface Builtin {
  readonly arity: number;
  expand(context: Context, ...operands: Use[]): Node;
}

/** Where a built-in takes a list apart. It words the failure to fit what was given instead. */
function listSite({ name, code }: Context): Site {
  const refusal = { text: "'{subject}' needs a list, not {a:type}" };
  const isEmpty = {
    a: BRANDS.empty,
    text: "'{subject}' needs a list with an element, not []",
    hint: "test it first with empty?",
  };
  return ir.site(code.span, { operand: [refusal], element: [isEmpty, refusal] }, name);
}

function isOfBrand(list: Use, brand: "empty" | "pair", context: Context): Node {
  return has(checkedList(list, listSite(context), context.code), brand);
}

const PREDICATES: Readonly<Record<string, Builtin>> = {
  empty: { arity: 1, expand: (context, list) => isOfBrand(list, "empty", context) },
  pair: { arity: 1, expand: (context, list) => isOfBrand(list, "pair", context) },
  list: { arity: 1, expand: ({ code }, value) => isList(value, code) },
  number: { arity: 1, expand: (_, value) => ir.is(value(), NUMBER) },
  equal: { arity: 2, expand: ({ code, prelude }, a, b) => prelude.call(EQUAL, [a(), b()], code) },
};

const FIXED = new Map<string, Builtin>([
  ["first", { arity: 1, expand: (context, list) => ir.element(list(), FIRST, listSite(context)) }],
  ["rest", { arity: 1, expand: (context, list) => ir.element(list(), REST, listSite(context)) }],
  [
    "insert",
    { arity: 2, expand: (context, value, list) => context.lists.insert(value, list, listSite(context), context.code) },
  ],
  ["length", { arity: 1, expand: (context, list) => lengthOf(list, listSite(context)) }],
  [
    "exit",
    { arity: 0, expand: ({ code }) => ir.block([code.apply("write", ir.constant("Exit.\n")), code.apply("halt")]) },
  ],
  ...Object.entries(PREDICATES).flatMap(([stem, builtin]) =>
    [`${stem}?`, `${stem}p`].map((name) => [name, builtin] as const),
  ),
]);

export const PREDEFINED_NAMES = [...FIXED.keys(), "list", "nil"];

function refuseEmptyList({ span }: Code): Node {
  return ir.raise(span, "'list' takes one or more arguments, but was given 0", "the empty list is written []");
}

/** Nothing if the name is no built-in function or the count is wrong: that is left to an ordinary call. */
export function expandCall(operands: readonly Node[], context: Context): Node | undefined {
  const { name, code, lists } = context;
  if (name === "list") return operands.length > 0 ? lists.of(operands, code) : refuseEmptyList(code);
  const builtin = FIXED.get(name);
  if (builtin?.arity !== operands.length) return undefined;
  // A variable is tested as it is, not copied first, so that inference learns from `if list?->(x)`.
  const [only] = operands;
  if (operands.length === 1 && only?.kind === "get") return builtin.expand(context, useOf(only.variable));
  return usingAll(operands, (uses) => builtin.expand(context, ...uses));
}

function predeclared({ name, code }: Context, parameters: Variable[], body: Node, variadic = false): Node {
  const definition = ir.definition(name, parameters, body, code.span);
  return { kind: "function", definition: { ...definition, variadic, predeclared: "value" } };
}

/** What a predefined name holds at the start. */
export function predefinedValue(context: Context): Node {
  const { name, code, lists } = context;
  if (name === "nil") return unique("nil", code.span);
  const builtin = FIXED.get(name);
  if (builtin !== undefined) {
    const parameters = Array.from({ length: builtin.arity }, () => ({ name: "operand" }));
    return predeclared(context, parameters, builtin.expand(context, ...parameters.map(useOf)));
  }
  const all = { name: "operands" };
  const body = code.ifElse(
    code.op(code.apply("length", ir.get(all)), "equal", ir.constant(0n)),
    refuseEmptyList(code),
    lists.ofArray(ir.get(all), code),
  );
  return predeclared(context, [all], body, true);
}
