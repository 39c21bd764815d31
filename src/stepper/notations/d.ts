// D's values are the IR's own, but for the dictionary.

import { ArrayValue } from "../../interpreter/arrays.js";
import { literalOf } from "../../interpreter/literals.js";
import { Closure, isString, Tuple, type Value } from "../../interpreter/values.js";
import { positionIn } from "../../ir/shapes.js";
import { arrayView, type Compound, type Entry, listed, type Notation, type World } from "../notation.js";

const METHODS = ["put", "get", "has", "remove", "keys", "size"];

/** The table that a dictionary's methods share, which languages/d/dictionary.ts describes. */
function tableOf({ shape, elements }: Tuple, world: World): Tuple | undefined {
  const isMethod = (value: Value): boolean =>
    value instanceof Closure && world.definitionOf(value).predeclared !== undefined;
  const [first] = elements;
  const isDictionary = shape.names.length === METHODS.length && METHODS.every((name) => shape.names.includes(name));
  if (!isDictionary || !(first instanceof Closure) || !elements.every(isMethod)) return undefined;
  const table = world.capturedBy(first, true).find(({ name }) => name === "table")?.value;
  return table instanceof Tuple ? table : undefined;
}

function elementOf({ shape, elements }: Tuple, name: string): Value {
  return elements[positionIn(shape, name)] ?? null;
}

function dictionaryView(table: Tuple, world: World): Compound | undefined {
  const [inOrder, size] = [elementOf(table, "entries"), elementOf(table, "size")];
  if (!(inOrder instanceof ArrayValue) || typeof size !== "number") return undefined;
  const plain = (key: Value): Value => (isString(key) ? key.toString() : key);
  return {
    type: "dictionary",
    title: "dictionary",
    kind: "tuple",
    brackets: ["dictionary {", "}"],
    size,
    find(key) {
      const sought = plain(key);
      for (let index = 1; index <= inOrder.count; index++) {
        const entry = inOrder.get(index);
        if (entry instanceof Tuple && plain(elementOf(entry, "key")) === sought) return elementOf(entry, "value");
      }
      return undefined;
    },
    entries(from, count) {
      const entries: Entry[] = [];
      for (let index = 1, seen = 0; index <= inOrder.count && entries.length < count; index++) {
        const entry = inOrder.get(index);
        // A removed key leaves none behind.
        if (!(entry instanceof Tuple) || seen++ < from) continue;
        const name = world.text(elementOf(entry, "key"));
        entries.push({ name, value: elementOf(entry, "value"), label: `${name}: `, access: `.get(${name})` });
      }
      return entries;
    },
  };
}

function tupleView({ shape, elements }: Tuple): Compound {
  const entries = elements.map((value, index) => {
    const given = shape.names[index];
    const name = given || String(index + 1);
    return { name, value, label: given ? `${given} := ` : "", access: `.${name}` };
  });
  return { type: "tuple", title: "tuple", kind: "tuple", brackets: ["{", "}"], ...listed(entries) };
}

export const d: Notation = {
  topLevel: "top level",
  quote: literalOf,
  array: (array) => arrayView(array, "array", "array"),
  tuple(tuple, world) {
    const table = tableOf(tuple, world);
    return (table && dictionaryView(table, world)) ?? tupleView(tuple);
  },
  hasNone: true,
  hasFunctionValues: true,
  division: "divide",
  andBindsTighter: false,
  hasPlainCalls: true,
  ignoresCase: false,
  takesIntsAsTruth: false,
};
