// Copies JavaScript's values into a module.

import { TYPE_ARRAY, TYPE_BOOL, TYPE_FUNC, TYPE_NONE, TYPE_TUPLE } from "../protocol.js";
import { fits64 } from "./bigints.js";
import {
  type BoundaryExports,
  type Callable,
  IN_REGISTER,
  isInRegister,
  type Reference,
  type Transferred,
  type TupleKeys,
} from "./boundary.js";
import type { ModuleMemory } from "./memory.js";
import { describe, wrongType } from "./wrong-type.js";

/**
 * The key that marks the result of `real`. A page may load this code twice, as in two bundles, so the symbol comes from
 * the global registry, and each copy recognises the other's reals.
 */
const REAL = Symbol.for("dwasm.real");

export interface Real {
  valueOf(): number;
}

/** A number that the program should take for a real even if it is whole: `real(2)` is 2.0. */
export function real(value: number): Real {
  if (typeof value !== "number") throw wrongType("real's argument", "a number", value);
  return { [REAL]: value, valueOf: () => value } as Real;
}

/**
 * Where a value is, for errors such as "argument 1 of add, at [0].when": the path of its container, then the text of
 * the last step. An argument has no container.
 */
type Path = readonly [outer: Path | undefined, ...step: unknown[]];

const LONGEST_PATH = 200;

function refuse(path: Path, problem: string): never {
  let steps = "";
  let root = path;
  for (; root[0]; root = root[0]) steps = root.slice(1).join("") + steps;
  throw new TypeError(`${root[1]}${steps && `, at ${steps.slice(-LONGEST_PATH)},`} ${problem}`);
}

/** Integer keys are unnamed elements at those positions, and the names fill the positions that are left. */
function tupleKeys(object: object, path: Path): TupleKeys {
  const keys = Object.keys(object);
  const names = keys.filter((key) => !/^(0|-?[1-9]\d*)$/.test(key));
  let named = 0;
  return keys.map((_, index) =>
    Object.hasOwn(object, index + 1)
      ? index + 1
      : (names[named++] ?? refuse(path, `has an integer key that is not from 1 to ${keys.length}`)),
  );
}

/** An array or a tuple that has been made. `fill` copies its elements later, so that depth takes no stack. */
type Copy = readonly [type: number, reference: Reference, fill: () => void];

/** Pushes copies of the values of one call, which may share their parts. `name` says what an error should call each. */
type PushCopies = (values: readonly unknown[], name: (index: number) => string) => void;

export function fromJavaScript(
  module: BoundaryExports,
  memory: ModuleMemory,
  unbounded: boolean | undefined,
  push: (value: Transferred) => void,
  referenceTo: (callee: Callable) => Reference,
  newTuple: (keys: TupleKeys) => Reference,
): PushCopies {
  const { make, makeReal, makeArray, setItem } = module;

  /**
   * Converts one value. An array or a tuple is made without its elements, which its `fill` adds later. All but numbers
   * are left in the module's register, which holds one value, so the caller must store the result before it converts
   * another.
   */
  function copyIn(value: unknown, path: Path, copies: Map<unknown, Copy>): Transferred {
    if (typeof value === "number") {
      if (!isInRegister(value)) return value;
      makeReal(value);
    } else if (typeof value === "string") {
      module.makeString(memory.offer(value));
    } else if (typeof value === "boolean") {
      make(TYPE_BOOL, Number(value));
    } else if (value === null || value === undefined) {
      make(TYPE_NONE, 0);
    } else if (typeof value === "bigint") {
      if (!fits64(value) && !unbounded) refuse(path, "does not fit in 64 bits");
      module.makeInteger(value, fits64(value) ? 0 : memory.offer(value.toString(16)));
    } else if (typeof value === "function") {
      make(TYPE_FUNC, referenceTo(value as Callable));
    } else if (REAL in Object(value)) {
      makeReal(Number(value));
    } else {
      const copy = copies.get(value) ?? start(value, path, copies);
      copies.set(value, copy);
      make(copy[0], copy[1]);
    }
    return IN_REGISTER;
  }

  function startList(items: ArrayLike<unknown>, holdsReals: boolean, path: Path, copies: Map<unknown, Copy>): Copy {
    const { length } = items;
    const array = makeArray(length);
    const fill = (): void => {
      for (let index = 0; index < length; index++) {
        const item = items[index];
        if (holdsReals) makeReal(item as number);
        setItem(array, index + 1, holdsReals ? IN_REGISTER : copyIn(item, [path, "[", index, "]"], copies));
      }
    };
    return [TYPE_ARRAY, array, fill];
  }

  function startMap(entries: Map<unknown, unknown>, path: Path, copies: Map<unknown, Copy>): Copy {
    const array = makeArray(0);
    const fill = (): void => {
      // 1 and 1n are one key in the program. A copy that was overwritten could be collected while it still waits to be
      // filled.
      const lastByKey = new Map<bigint, readonly [unknown, unknown]>();
      for (const [key, item] of entries) {
        const integer = typeof key === "bigint" || Number.isInteger(key) ? BigInt(key as bigint) : 0n;
        if (integer < 1n || !fits64(integer))
          refuse(path, `has the key ${String(key)}, not an integer from 1 to 2^63 - 1`);
        lastByKey.set(integer, [key, item]);
      }
      for (const [integer, [key, item]] of lastByKey)
        module.setEntry(array, integer, copyIn(item, [path, ".get(", key, ")"], copies));
    };
    return [TYPE_ARRAY, array, fill];
  }

  function startTuple(object: Record<string, unknown>, path: Path, copies: Map<unknown, Copy>): Copy {
    const keys = tupleKeys(object, path);
    const tuple = newTuple(keys);
    const fill = (): void => {
      for (const [index, key] of keys.entries())
        module.setElement(tuple, index + 1, copyIn(object[key], [path, ".", key], copies));
    };
    return [TYPE_TUPLE, tuple, fill];
  }

  /** Each realm has its own Map and Object.prototype, so this uses no `instanceof`. */
  function start(value: object, path: Path, copies: Map<unknown, Copy>): Copy {
    const tag = (value as Map<unknown, unknown>)[Symbol.toStringTag] ?? "";
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && tag !== "DataView"))
      return startList(value as ArrayLike<unknown>, tag.startsWith("Float"), path, copies);
    if (tag === "Map") return startMap(value as Map<unknown, unknown>, path, copies);
    const { getPrototypeOf } = Object;
    if (getPrototypeOf(getPrototypeOf(value) ?? value) !== null)
      refuse(path, `is ${describe(value)}, which D has no value for`);
    return startTuple(value as Record<string, unknown>, path, copies);
  }

  return (values, name) => {
    const copies = new Map<unknown, Copy>();
    for (const [index, value] of values.entries()) push(copyIn(value, [undefined, name(index)], copies));
    for (const [, , fill] of copies.values()) fill();
  };
}
