// What a value is to the user of one language. The IR has only arrays, tuples and functions, so a front end builds its
// lists and objects out of those. A notation reads them back. The files in notations/ have one for each language.

import type { ArrayValue } from "../interpreter/arrays.js";
import type { Integer } from "../interpreter/integers.js";
import type { Cell, Closure, Tuple, Value } from "../interpreter/values.js";
import type { FunctionDefinition } from "../ir/nodes.js";
import type { Operator } from "../ir/operations.js";
import type { BoxKind } from "./snapshot.js";

/** A variable or an element. */
export interface Entry {
  readonly name: string;
  readonly value: Value;
  /** What stands before the value in its container's text, such as `x := `. */
  readonly label?: string;
  /** What follows the container in an expression for it, such as `[3]`. */
  readonly access?: string;
  /** Set for a captured variable that may still change. */
  readonly cell?: Cell | undefined;
}

/** A value without parts. */
export interface Atom {
  readonly type: string;
  readonly text: string;
}

export interface Compound {
  readonly type: string;
  readonly title: string;
  /** Unset if the language treats it as a plain value, whose sharing no program can see. */
  readonly kind: BoxKind | undefined;
  /** What its entries are written between. Without them, its text is its title. */
  readonly brackets: readonly [open: string, close: string] | undefined;
  /** Set if no program can change it. */
  readonly isConstant?: boolean;
  /** Set if its entries are reached by `[key]`. */
  readonly find?: (key: Value) => Value | undefined;
  readonly size: number;
  entries(from: number, count: number): Entry[];
}

export type View = Atom | Compound;

/** What a notation may ask about the running program. */
export interface World {
  /** A variable of the top level that a front end made up. */
  hidden(name: string): Value | undefined;
  definitionOf(closure: Closure): FunctionDefinition;
  parentOf(definition: FunctionDefinition): FunctionDefinition | undefined;
  /** The user's variables that a closure has captured, or with `all`, made-up ones too. */
  capturedBy(closure: Closure, all?: boolean): Entry[];
  text(value: Value): string;
}

export interface Notation {
  /** What a list of calls names the outermost. */
  readonly topLevel: string;
  quote(text: string): string;
  array(array: ArrayValue<Value>, world: World): View;
  tuple(tuple: Tuple, world: World): View;
  /** Whether none is a value. Otherwise a variable that holds it is not yet set, and is not shown. */
  readonly hasNone: boolean;
  /** Whether functions are values. Otherwise they are not listed among the variables. */
  readonly hasFunctionValues: boolean;
  /** For an argument that is passed by name: its value if that is known, and the function that gives it. */
  readonly delayed?: (value: Value, world: World) => { known: Value | undefined; code: Value } | undefined;

  // The rest is for the expressions that a debugger evaluates.
  /** The operator for `/`, or how it differs from all of them. */
  readonly division: Operator | "real" | "rounded";
  /** Whether "and" binds more tightly than "or". Otherwise they are applied from left to right. */
  readonly andBindsTighter: boolean;
  /** Whether the IR calls a function with just the arguments that the source has. */
  readonly hasPlainCalls: boolean;
  readonly ignoresCase: boolean;
  /** Whether any int but 0 counts as true. */
  readonly takesIntsAsTruth: boolean;
}

export function listed(entries: readonly Entry[]): Pick<Compound, "size" | "entries"> {
  return { size: entries.length, entries: (from, count) => entries.slice(from, from + count) };
}

/** Up to this many of a table's keys are picked out in one pass, which spares sorting them all. */
const MOST_KEYS_PICKED = 200;

function lowestKeys(keys: readonly Integer[], count: number): Integer[] {
  const lowest: Integer[] = [];
  for (const key of keys) {
    if (lowest.length === count && key > (lowest.at(-1) ?? 0)) continue;
    lowest.splice(lowest.findLastIndex((other) => other < key) + 1, 0, key);
    lowest.length = Math.min(lowest.length, count);
  }
  return lowest;
}

/** An array as all the languages write one. A key is shown where it does not follow the one before: `[1, 2, 9: 3]`. */
export function arrayView(array: ArrayValue<Value>, title: string, kind: BoxKind | undefined): Compound {
  const size = array.count;
  let keys: Integer[] = [];
  const keysUpTo = (end: number): Integer[] => {
    if (keys.length < end)
      keys = array.table && end <= MOST_KEYS_PICKED ? lowestKeys(array.table.keys(), MOST_KEYS_PICKED) : array.keys();
    return keys;
  };
  return {
    type: title,
    title,
    kind,
    brackets: ["[", "]"],
    size,
    find: (key) => (typeof key === "number" || typeof key === "bigint" ? array.find(key) : undefined),
    entries(from, count) {
      const end = Math.min(from + count, size);
      const sparse = array.isCompact() ? undefined : keysUpTo(end);
      return Array.from({ length: Math.max(end - from, 0) }, (_, offset) => {
        const index = from + offset;
        const key = sparse?.[index] ?? index + 1;
        const follows = sparse === undefined || BigInt(key) - 1n === BigInt(sparse[index - 1] ?? 0);
        return { name: String(key), value: array.get(key), label: follows ? "" : `${key}: `, access: `[${key}]` };
      });
    },
  };
}
