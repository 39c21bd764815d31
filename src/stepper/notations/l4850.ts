// L4850's lists are chains of pairs, and its objects are tuples of methods that have captured the fields.

import { Closure, Tuple, type Value } from "../../interpreter/values.js";
import type { FunctionDefinition } from "../../ir/nodes.js";
import { BRANDS } from "../../languages/l4850/values.js";
import { type Compound, type Entry, listed, type Notation, type World } from "../notation.js";
import { d } from "./d.js";

function isPair(value: Value | undefined): value is Tuple {
  return value instanceof Tuple && value.shape.typeCode === BRANDS.pair;
}

/** The lengths of the long lists that have been counted. A list never changes, so counting can stop at one of these. */
const knownLengths = new WeakMap<Tuple, number>();
const LONG_LIST = 1000;

/** A pair has its first element, then the rest, and in some programs the length. */
function lengthOf(list: Tuple): number {
  const [, , stored] = list.elements;
  if (typeof stored === "number") return stored;
  const noted: Tuple[] = [];
  let length = 0;
  for (let pair: Value | undefined = list; isPair(pair); pair = pair.elements[1]) {
    const known = knownLengths.get(pair);
    if (known === undefined && length % LONG_LIST === 0) noted.push(pair);
    length += known ?? 1;
    if (known !== undefined) break;
  }
  if (length >= LONG_LIST)
    for (const [index, pair] of noted.entries()) knownLengths.set(pair, length - index * LONG_LIST);
  return length;
}

function listView(list: Tuple): Compound {
  const size = lengthOf(list);
  const entries = (from: number, count: number): Entry[] => {
    const found: Entry[] = [];
    let pair: Value | undefined = list;
    for (let index = 0; isPair(pair) && found.length < count; index++, pair = pair.elements[1])
      if (index >= from)
        found.push({ name: String(index + 1), value: pair.elements[0] ?? null, access: `[${index + 1}]` });
    return found;
  };
  const find = (key: Value): Value | undefined =>
    typeof key === "number" && key > 0 ? entries(key - 1, 1)[0]?.value : undefined;
  return { type: "list", title: "list", kind: "array", isConstant: true, brackets: ["[", "]"], size, find, entries };
}

/** The function that makes the objects of `point` is called "new point". */
function classNameOf(maker: FunctionDefinition | undefined): string | undefined {
  return /^new (.*)/.exec(maker?.name ?? "")?.[1];
}

function objectView({ elements }: Tuple, world: World): Compound {
  const fields = new Map<string, Entry>();
  let className: string | undefined;
  for (const method of elements) {
    // A method can be replaced by any value.
    const name = method instanceof Closure ? classNameOf(world.parentOf(world.definitionOf(method))) : undefined;
    if (name === undefined || !(method instanceof Closure)) continue;
    className ??= name;
    for (const { name, value } of world.capturedBy(method))
      fields.set(name, { name, value, label: `${name} = `, access: `.${name}` });
  }
  const title = className ?? "#object";
  return { type: "object", title, kind: "tuple", brackets: [`${title} {`, "}"], ...listed([...fields.values()]) };
}

export const l4850: Notation = {
  ...d,
  quote: (text) => `'${text.replaceAll("\n", "\\n")}'`,
  tuple(tuple, world) {
    const [first] = tuple.elements;
    switch (tuple.shape.typeCode) {
      case BRANDS.pair:
      case BRANDS.empty:
        return listView(tuple);
      case BRANDS.object:
        return objectView(tuple, world);
      case BRANDS.class:
        return {
          type: "class",
          text: `class ${first instanceof Closure ? classNameOf(world.definitionOf(first)) : ""}`,
        };
      case BRANDS.nil:
        return { type: "nil", text: "nil" };
      default:
        return { type: "void", text: "#void" };
    }
  },
  hasNone: false,
  division: "quotient",
};
