// Copies JavaScript's values into a module.

import { TYPE_ARRAY, TYPE_BOOL, TYPE_FUNC, TYPE_NONE, TYPE_TUPLE } from "../protocol.js";
import { fits64 } from "./bigints.js";
import type { Callable, Crossing, Reference, TupleKeys } from "./boundary.js";
import type { Bridge } from "./bridge.js";
import { describe, wrongType } from "./options.js";

/** Registered, so that each copy of this host knows the reals of the others. */
const REAL = Symbol.for("dwasm.real");

export interface Real {
  valueOf(): number;
}

/** A number that D should take for a real even if it is whole: `real(2)` is 2.0. */
export function real(value: number): Real {
  if (typeof value !== "number") throw wrongType("the argument of real", "a number", value);
  return Object.freeze({ [REAL]: value, valueOf: () => value }) as Real;
}

/** An array or a tuple that has been made, with the way that led to it. */
interface Copy {
  readonly type: number;
  readonly reference: Reference;
  /** Its elements are copied later, from a queue, so that depth takes no stack. */
  readonly fill: () => void;
}

/** The way to a value, for errors: an argument, or a step from some other place. */
interface Path {
  readonly outer?: Path;
  readonly step: () => string;
}

const LONGEST_PATH = 200;

function refuse(path: Path, problem: string): never {
  let steps = "";
  let root = path;
  for (; root.outer; root = root.outer) steps = root.step() + steps;
  if (steps.length > LONGEST_PATH) steps = `…${steps.slice(-LONGEST_PATH)}`;
  throw new TypeError(`${root.step()}${steps && `, at ${steps},`} ${problem}`);
}

/** Integer keys are unnamed elements at those positions, and the names fill the positions that are left. */
function tupleKeys(object: object, path: Path): TupleKeys {
  const keys = Object.keys(object);
  const names = keys.filter((key) => !/^(0|-?[1-9]\d*)$/.test(key));
  if (names.length === keys.length) return names;
  const positions = new Set(keys.map(Number).filter((position, index) => String(position) === keys[index]));
  const named = names.values();
  const placed = keys.map((_, index) => (positions.has(index + 1) ? index + 1 : named.next().value));
  if (placed.includes(undefined)) refuse(path, `has an integer key that is no position from 1 to ${keys.length}`);
  return placed as TupleKeys;
}

function isPlain(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  // Not compared with Object.prototype, as each realm has its own.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Copies the values of one call, which may share their parts. */
export class FromJavaScript {
  private readonly copies = new Map<object, Copy>();

  constructor(private readonly bridge: Bridge) {}

  /** Pushes a copy of each value. `name` says what an error should call one. */
  pushAll(values: readonly unknown[], name: (index: number) => string): void {
    for (const [index, value] of values.entries()) this.bridge.push(this.put(value, { step: () => name(index) }));
    for (const { fill } of this.copies.values()) fill();
  }

  /** Gives a copy of one value, which stays alive until the stack is unwound. */
  copy(value: unknown, name: () => string): Crossing {
    const path = { step: name };
    if (typeof value === "object" && value !== null) this.pushAll([value], name);
    return this.put(value, path);
  }

  /** Gives a value, but for the elements of arrays and tuples. The caller must store it before it makes another. */
  private put(value: unknown, path: Path): Crossing {
    const { module, memory, unbounded } = this.bridge;
    if (typeof value === "number") {
      if (!Number.isNaN(value)) return value;
      module.makeReal(value);
    } else if (typeof value === "string") {
      module.makeString(memory.offer(value));
    } else if (typeof value === "boolean" || value === null || value === undefined) {
      module.make(typeof value === "boolean" ? TYPE_BOOL : TYPE_NONE, Number(value));
    } else if (typeof value === "bigint") {
      if (!fits64(value) && !unbounded) refuse(path, "is an integer that does not fit in 64 bits");
      module.makeInteger(value, fits64(value) ? 0 : memory.offer(value.toString(16)));
    } else if (typeof value === "function") {
      module.make(TYPE_FUNC, this.bridge.referenceTo(value as Callable));
    } else if (typeof value === "object" && REAL in value) {
      module.makeReal(value[REAL] as number);
    } else {
      const copy = this.copies.get(value) ?? this.start(value, path);
      this.copies.set(value, copy);
      module.make(copy.type, copy.reference);
    }
    return Number.NaN;
  }

  private start(value: object, path: Path): Copy {
    const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && kind !== "DataView")) {
      return this.list(value as ArrayLike<unknown>, kind.startsWith("Float"), path);
    }
    if (kind === "Map") return this.map(value as Map<unknown, unknown>, path);
    if (kind === "Object" && isPlain(value)) return this.tuple(value as Record<string, unknown>, path);
    return refuse(path, `is ${describe(value)}, which D has no value for`);
  }

  private list(items: ArrayLike<unknown>, holdsReals: boolean, outer: Path): Copy {
    const { module } = this.bridge;
    const { length } = items;
    const reference = module.makeArray(length);
    const fill = (): void => {
      for (let index = 0; index < length; index++) {
        const item = items[index];
        // A number needs no path, and most items are numbers.
        if (typeof item !== "number") {
          module.setItem(reference, index + 1, this.put(item, { outer, step: () => `[${index}]` }));
        } else if (Number.isNaN(item) || (holdsReals && Number.isInteger(item))) {
          module.makeReal(item);
          module.setItem(reference, index + 1, Number.NaN);
        } else {
          module.setItem(reference, index + 1, item);
        }
      }
    };
    return { type: TYPE_ARRAY, reference, fill };
  }

  private map(entries: Map<unknown, unknown>, outer: Path): Copy {
    const { module } = this.bridge;
    const reference = module.makeArray(0);
    const fill = (): void => {
      for (const [key, item] of entries) {
        const integer = typeof key === "bigint" || Number.isSafeInteger(key) ? BigInt(key as bigint) : 0n;
        if (integer < 1n || !fits64(integer)) {
          const shown = typeof key === "number" || typeof key === "bigint" ? key : describe(key);
          refuse(outer, `is a Map with a key that is not an integer from 1 to 2^63 - 1: ${shown}`);
        }
        module.setEntry(reference, integer, this.put(item, { outer, step: () => `.get(${key})` }));
      }
    };
    return { type: TYPE_ARRAY, reference, fill };
  }

  private tuple(object: Record<string, unknown>, outer: Path): Copy {
    const keys = tupleKeys(object, outer);
    const reference = this.bridge.newTuple(keys);
    const fill = (): void => {
      for (const [index, key] of keys.entries()) {
        const step = (): string => (typeof key === "number" ? `[${key}]` : `.${key}`);
        this.bridge.module.setElement(reference, index + 1, this.put(object[key], { outer, step }));
      }
    };
    return { type: TYPE_TUPLE, reference, fill };
  }
}
