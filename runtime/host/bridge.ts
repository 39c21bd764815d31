// Calls between a program and JavaScript, and what each side must remember of the other's functions.
//
// Each side has its own collector. A function of the program is held in the module for as long as its wrapper, the
// JavaScript function that stands for it, may be called (wrappers.ts). A function of JavaScript is held here until the
// module has collected the closure that stands for it.

import {
  type BoundaryExports,
  type Callable,
  isInRegister,
  type Reference,
  type Transferred,
  type TupleKeys,
} from "./boundary.js";
import { fromJavaScript } from "./from-javascript.js";
import type { ModuleMemory } from "./memory.js";
import type { BoundarySettings } from "./metadata.js";
import { toJavaScript } from "./to-javascript.js";
import { type Held, type Lease, Wrappers } from "./wrappers.js";

/** What the bridge needs of the running program. */
export interface Supervisor {
  /**
   * Set while the embedder's `write` or `input` option runs. The program is then in the middle of an operation, and
   * cannot be entered.
   */
  busy: boolean;
  /** Calls the embedder's code, whose exceptions must pass through unchanged. */
  guard<Result>(work: () => Result): Result;
  /** What the embedder should see of an exception that came out of the module. */
  translate(error: unknown): unknown;
}

/** The first three serve the module's imports of the same names. Each gives its result by pushing it. */
export interface Bridge {
  called(callee: Reference, operands: Transferred, height: number): void;
  imported(name: Transferred, height: number): void;
  exported(name: Transferred, callee: Reference, height: number): void;
  /** To be called after each collection. */
  collected(): void;
  /** How many of the program's functions JavaScript holds, besides the exports. */
  countHeld(): number;
}

/** How many arguments the module's fast entry, `callOnNumbers`, can take. */
const MAX_NUMBER_ARGUMENTS = 4;

/** `importedValues` has the values for `//dwasm:import`, and `functions` receives those of `//dwasm:export`. */
export function connect(
  module: BoundaryExports,
  memory: ModuleMemory,
  boundary: BoundarySettings,
  unbounded: boolean | undefined,
  supervisor: Supervisor,
  importedValues: ReadonlyMap<unknown, unknown>,
  functions: Map<unknown, Callable>,
): Bridge {
  const { unwind, isAlive, shape: shapeOf, callOnNumbers } = module;
  /** How much of the shadow stack belongs to calls that are under way. */
  let height = 0;

  /**
   * The module's object for each JavaScript function, element name and tuple shape (list of names). A function is its
   * own key, and a name or a shape is keyed by its JSON: `"x"` or `["x","y"]`. Compiled code finds an element by the
   * address of its name, so `{x: 1}` from JavaScript must use the very "x" that the program has. That is why the map
   * starts with the program's own names.
   */
  const references = new Map<Callable | string, Reference>(boundary.known);
  /** The other direction. Neither map keeps an object alive: `collected` takes out what the module has freed. */
  const byReference = new Map<Reference, Callable | TupleKeys>();

  const wrappers = new Wrappers(module, (work) => {
    try {
      if (!supervisor.busy) inFrame(work);
    } catch {
      // Letting go of a function may itself need memory or stack. It is tried again after the next call.
    }
  });

  const pushCopies = fromJavaScript(module, memory, unbounded, push, referenceTo, newTuple);
  const copyOut = toJavaScript(module, memory, push, functionAt, keysOf);

  function push(value: Transferred): void {
    height = module.push(value);
  }

  /**
   * Runs `work`, and pops all that it pushed on the shadow stack. When the module has called the host, `base` is the
   * height that it passed: the program's own frames lie below that.
   */
  function inFrame<Result>(work: () => Result, base = height): Result {
    const outer = height;
    height = base;
    try {
      return work();
    } finally {
      height = outer;
      unwind(base);
    }
  }

  function receive(value: Transferred, base?: number): unknown {
    return inFrame(() => copyOut(value), base);
  }

  /** Makes a tuple for its elements to be set. It is left in the register, the module's slot for a value in transit. */
  function newTuple(keys: TupleKeys): Reference {
    const shapeKey = JSON.stringify(keys);
    const shape = references.get(shapeKey) ?? 0;
    const tuple = module.makeTuple(shape, keys.length);
    if (shape !== 0) return tuple;
    for (const [index, key] of keys.entries()) {
      if (typeof key === "number") continue;
      const nameKey = JSON.stringify(key);
      references.set(nameKey, module.setName(tuple, index + 1, references.get(nameKey) ?? 0, memory.offer(key)));
    }
    references.set(shapeKey, shapeOf(tuple));
    return tuple;
  }

  function keysOf(tuple: Reference): TupleKeys {
    const shape = shapeOf(tuple);
    if (!byReference.has(shape)) byReference.set(shape, receive(module.keys(tuple)) as TupleKeys);
    return byReference.get(shape) as TupleKeys;
  }

  /** The module's value for a function. One that came from the module goes back as itself. */
  function referenceTo(callee: Callable): Reference {
    let reference = wrappers.referenceTo(callee) ?? references.get(callee);
    if (reference === undefined) {
      reference = module.makeFunction();
      references.set(callee, reference);
      byReference.set(reference, callee);
    }
    return reference;
  }

  /** JavaScript's value for a function. One that came from JavaScript goes back as itself. */
  function functionAt(reference: Reference, exportName?: string): Callable {
    const own = byReference.get(reference) as Callable | undefined;
    const wrapAs = (held: Held, lease: Lease): Callable => wrap(held, lease, exportName ?? "a D function");
    return own ?? wrappers.wrapperFor(reference, wrapAs, exportName !== undefined);
  }

  function wrap(held: Held, lease: Lease, name: string): Callable {
    const { reference, arity } = held;
    const callOnAnything = (...values: unknown[]): Transferred =>
      inFrame(() => {
        if (values.length !== arity)
          throw new TypeError(`${name} takes ${arity} argument${arity === 1 ? "" : "s"}, not ${values.length}`);
        pushCopies(values, (index) => `argument ${index + 1} of ${name}`);
        return module.call(reference, arity);
      });
    // Written so that an engine needs no array for `values` when they are numbers.
    const wrapper = (...values: unknown[]): unknown => {
      if (lease.isReleased) throw new TypeError(`${name} was called after its release`);
      if (supervisor.busy) throw new Error(`${name} was called inside write or input`);
      const a = arity > 0 ? values[0] : 0;
      const b = arity > 1 ? values[1] : 0;
      const c = arity > 2 ? values[2] : 0;
      const d = arity > 3 ? values[3] : 0;
      const areNumbers =
        typeof a === "number" && typeof b === "number" && typeof c === "number" && typeof d === "number";
      held.calls++;
      try {
        const result =
          areNumbers && values.length === arity && arity <= MAX_NUMBER_ARGUMENTS
            ? callOnNumbers(reference, arity, a, b, c, d)
            : callOnAnything(...values);
        return isInRegister(result) ? receive(result) : result;
      } catch (error) {
        unwind(height);
        throw supervisor.translate(error);
      } finally {
        held.calls--;
        wrappers.releasePending();
      }
    };
    return Object.defineProperty(wrapper, "length", { value: arity });
  }

  return {
    called(reference, operands, base) {
      const callee = byReference.get(reference) as Callable;
      const values = receive(operands, base) as unknown[];
      const name = (): string => `the result of ${callee.name || "a function"}`;
      inFrame(() => pushCopies([supervisor.guard(() => callee(...values))], name), base);
    },
    imported(transferred, base) {
      const name = receive(transferred, base);
      inFrame(() => pushCopies([importedValues.get(name)], () => `imports.${name}`), base);
    },
    exported(transferred, reference, base) {
      const name = receive(transferred, base) as string;
      functions.set(name, functionAt(reference, name));
    },
    collected() {
      for (const [key, reference] of references) if (!isAlive(reference)) references.delete(key);
      for (const [reference] of byReference) if (!isAlive(reference)) byReference.delete(reference);
    },
    countHeld: () => wrappers.countReleasable(),
  };
}
