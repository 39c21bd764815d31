// L4850's built-in functions. Each is expanded at its call while the program leaves its name alone.

import * as ir from "../../ir/build.js";
import { NUMBER } from "../../ir/kinds.js";
import type { Node, Site, Variable } from "../../ir/nodes.js";
import { type Code, type Prelude, type Use, useOf, usingAll } from "../code.js";
import { checkedList, type Lists, lengthOf } from "./lists.js";
import { BRANDS, EQUAL, FIRST, has, isList, REST, unique } from "./values.js";

interface Expansion {
  /** As the program spells it. */
  readonly name: string;
  readonly code: Code;
  readonly prelude: Prelude;
  readonly lists: Lists;
}

interface Builtin {
  readonly arity: number;
  expand(expansion: Expansion, ...operands: Use[]): Node;
}

/** Where a built-in takes a list apart. It words the failure to fit what was given instead. */
function listSite({ name, code }: Expansion): Site {
  const refusal = { text: "'{subject}' needs a list, not {a:type}" };
  const isEmpty = {
    a: BRANDS.empty,
    text: "'{subject}' needs a list with an element, not []",
    hint: "test it first with empty?",
  };
  return ir.site(code.span, { operand: [refusal], element: [isEmpty, refusal] }, name);
}

function isOfBrand(list: Use, brand: "empty" | "pair", expansion: Expansion): Node {
  return has(checkedList(list, listSite(expansion), expansion.code), brand);
}

const PREDICATES: Readonly<Record<string, Builtin>> = {
  empty: { arity: 1, expand: (expansion, list) => isOfBrand(list, "empty", expansion) },
  pair: { arity: 1, expand: (expansion, list) => isOfBrand(list, "pair", expansion) },
  list: { arity: 1, expand: ({ code }, value) => isList(value, code) },
  number: { arity: 1, expand: (_, value) => ir.is(value(), NUMBER) },
  equal: { arity: 2, expand: ({ code, prelude }, a, b) => prelude.call(EQUAL, [a(), b()], code) },
};

const FIXED = new Map<string, Builtin>([
  ["first", { arity: 1, expand: (expansion, list) => ir.element(list(), FIRST, listSite(expansion)) }],
  ["rest", { arity: 1, expand: (expansion, list) => ir.element(list(), REST, listSite(expansion)) }],
  [
    "insert",
    {
      arity: 2,
      expand: (expansion, value, list) => expansion.lists.insert(value, list, listSite(expansion), expansion.code),
    },
  ],
  ["length", { arity: 1, expand: (expansion, list) => lengthOf(list, listSite(expansion)) }],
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
export function expandCall(operands: readonly Node[], expansion: Expansion): Node | undefined {
  const { name, code, lists } = expansion;
  if (name === "list") return operands.length > 0 ? lists.of(operands, code) : refuseEmptyList(code);
  const builtin = FIXED.get(name);
  if (builtin?.arity !== operands.length) return undefined;
  // A variable is tested as it is, not copied first, so that inference learns from `if list?->(x)`.
  const [only] = operands;
  if (operands.length === 1 && only?.kind === "get") return builtin.expand(expansion, useOf(only.variable));
  return usingAll(operands, (uses) => builtin.expand(expansion, ...uses));
}

function predeclared({ name, code }: Expansion, parameters: Variable[], body: Node, variadic = false): Node {
  const definition = ir.definition(name, parameters, body, code.span);
  return { kind: "function", definition: { ...definition, variadic, predeclared: "value" } };
}

/** What a predefined name holds at the start. */
export function predefinedValue(expansion: Expansion): Node {
  const { name, code, lists } = expansion;
  if (name === "nil") return unique("nil", code.span);
  const builtin = FIXED.get(name);
  if (builtin !== undefined) {
    const parameters = Array.from({ length: builtin.arity }, () => ({ name: "operand" }));
    return predeclared(expansion, parameters, builtin.expand(expansion, ...parameters.map(useOf)));
  }
  const all = { name: "operands" };
  const body = code.ifElse(
    code.op(code.apply("length", ir.get(all)), "equal", ir.constant(0n)),
    refuseEmptyList(code),
    lists.ofArray(ir.get(all), code),
  );
  return predeclared(expansion, [all], body, true);
}
