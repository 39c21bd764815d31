// Calls between a program and JavaScript, and what each side must remember of the other's functions.
//
// Each side has its own collector. A function of the program is held in the module until JavaScript has collected
// its wrapper. A function of JavaScript is held here until the module has collected the closure that stands for it.

import type { BoundaryExports, Callable, Crossing, Reference, TupleKeys } from "./boundary.js";
import { FromJavaScript } from "./from-javascript.js";
import type { ModuleMemory } from "./memory.js";
import type { BoundarySettings } from "./metadata.js";
import { toJavaScript } from "./to-javascript.js";

/** What the bridge needs of the running program. */
export interface Supervisor {
  /** Set while `write` or `input` runs. The program is then in the middle of an operation, and cannot be entered. */
  readonly isBusy: boolean;
  /** Calls the embedder's code, whose exceptions must pass through unchanged. */
  callEmbedder<Result>(work: () => Result): Result;
  /** What the embedder should see of an exception that came out of the module. */
  translate(error: unknown): unknown;
}

const MOST_NUMBERS = 4;

export class Bridge {
  /** Set once the module is instantiated. */
  module!: BoundaryExports;
  readonly exports = new Map<string, Callable>();
  /** How much of the shadow stack belongs to calls that are under way. */
  private height = 0;

  // These two are weak: `forgetDead` takes out what the module has collected.
  /** JavaScript's functions, names after a space, and the keys of shapes as JSON. */
  private readonly references = new Map<Callable | string, Reference>();
  private readonly meanings = new Map<Reference, Callable | TupleKeys>();

  private readonly wrappers = new Map<Reference, WeakRef<Callable>>();
  private readonly wrapped = new WeakMap<Callable, Reference>();
  private readonly finalizer = new FinalizationRegistry<Reference>((reference) => {
    // The function may have got a new wrapper since.
    if (this.wrappers.get(reference)?.deref() || !this.wrappers.delete(reference)) return;
    this.module.release(reference);
  });

  constructor(
    private readonly settings: BoundarySettings,
    readonly unbounded: boolean,
    readonly memory: ModuleMemory,
    private readonly supervisor: Supervisor,
  ) {
    // A tuple's elements are found by the addresses of their names, so the program's own must be used.
    for (const [name, reference] of settings.names) this.references.set(` ${name}`, reference);
    for (const [keys, reference] of settings.shapes) this.references.set(JSON.stringify(keys), reference);
  }

  /** The module's imports that lead to JavaScript. `given` has the values for `//dwasm:import`. */
  imports(given: ReadonlyMap<string, unknown>): WebAssembly.ModuleImports {
    const copy = (value: unknown, name: () => string): Crossing => new FromJavaScript(this).copy(value, name);
    const names = new Map([...given].map(([name, value]) => [value, name]));
    return {
      callFunction: (reference: Reference, operands: Crossing, height: number): Crossing =>
        this.inFrame(() => {
          const callee = this.meanings.get(reference) as Callable;
          const values = toJavaScript(this, operands) as unknown[];
          const result = this.supervisor.callEmbedder(() => callee(...values));
          return copy(result, () => `the result of ${names.get(callee) ?? (callee.name || "a function")}`);
        }, height),
      imported: (crossing: Crossing, height: number): Crossing =>
        this.inFrame(() => {
          const name = toJavaScript(this, crossing) as string;
          return copy(given.get(name), () => `imports.${name}`);
        }, height),
      exported: (crossing: Crossing, reference: Reference, height: number): void =>
        this.inFrame(() => {
          const name = toJavaScript(this, crossing) as string;
          this.exports.set(name, this.functionAt(reference, name));
        }, height),
    };
  }

  /** Keeps a value alive until the frame ends. */
  push(value: Crossing): void {
    this.height = this.module.push(value);
  }

  /** Runs `work`, and pops all that it pushed. An import gives the `height` that the program's own frames reach. */
  inFrame<Result>(work: () => Result, height = this.height): Result {
    const outer = this.height;
    this.height = height;
    try {
      return work();
    } finally {
      this.height = outer;
      this.module.unwind(height);
    }
  }

  forgetDead(): void {
    const { module, references, meanings } = this;
    for (const [key, reference] of references) if (!module.isAlive(reference)) references.delete(key);
    for (const reference of meanings.keys()) if (!module.isAlive(reference)) meanings.delete(reference);
  }

  /** Makes a tuple in the register, for its elements to be set. */
  newTuple(keys: TupleKeys): Reference {
    const { module, references } = this;
    const shapeKey = JSON.stringify(keys);
    const shape = references.get(shapeKey);
    const tuple = module.makeTuple(shape ?? 0, keys.length);
    if (shape !== undefined) return tuple;
    for (const [index, key] of keys.entries()) {
      if (typeof key === "number") continue;
      references.set(
        ` ${key}`,
        module.nameElement(tuple, index + 1, references.get(` ${key}`) ?? 0, this.memory.offer(key)),
      );
    }
    references.set(shapeKey, module.shape(tuple));
    return tuple;
  }

  keysOf(tuple: Reference): TupleKeys {
    const { module, meanings } = this;
    const shape = module.shape(tuple);
    if (!meanings.has(shape)) {
      const keyAt = (_: unknown, index: number): string | number =>
        this.inFrame(() => toJavaScript(this, module.elementKey(tuple, index + 1))) as string | number;
      meanings.set(shape, Array.from({ length: module.elementCount(tuple) }, keyAt));
    }
    return meanings.get(shape) as TupleKeys;
  }

  /** The module's value for a function. One that came from the module goes back as itself. */
  referenceTo(callee: Callable): Reference {
    let reference = this.wrapped.get(callee) ?? this.references.get(callee);
    if (reference === undefined) {
      reference = this.module.makeFunction();
      this.references.set(callee, reference);
      this.meanings.set(reference, callee);
    }
    return reference;
  }

  /** JavaScript's value for a function. One that came from JavaScript goes back as itself. */
  functionAt(reference: Reference, name = ""): Callable {
    let callee = (this.meanings.get(reference) as Callable | undefined) ?? this.wrappers.get(reference)?.deref();
    if (callee === undefined) {
      this.module.hold(reference);
      callee = this.wrap(reference, name);
      this.wrappers.set(reference, new WeakRef(callee));
      this.wrapped.set(callee, reference);
      this.finalizer.register(callee, reference);
    }
    return callee;
  }

  private wrap(reference: Reference, name: string): Callable {
    const { module, supervisor } = this;
    const { callOnNumbers } = module;
    const arity = module.arity(reference);
    const label = name || "a D function";

    const argumentName = (index: number): string => {
      const parameter = this.settings.exports.find((marked) => marked.name === name)?.parameters?.[index];
      return `argument ${index + 1}${parameter ? ` (${parameter})` : ""} of ${label}`;
    };
    const callOnAnything = (...values: unknown[]): Crossing => {
      if (values.length !== arity)
        throw new TypeError(
          `${label} takes ${arity} argument${arity === 1 ? "" : "s"}, but was given ${values.length}`,
        );
      return this.inFrame(() => {
        new FromJavaScript(this).pushAll(values, argumentName);
        return module.call(reference, arity);
      });
    };
    // Written so that an engine needs no array for `values` when they are numbers.
    const wrapper = (...values: unknown[]): unknown => {
      if (supervisor.isBusy) throw new Error(`${label} cannot be called from inside write or input`);
      const a = arity > 0 ? values[0] : 0;
      const b = arity > 1 ? values[1] : 0;
      const c = arity > 2 ? values[2] : 0;
      const d = arity > 3 ? values[3] : 0;
      const areNumbers =
        typeof a === "number" && typeof b === "number" && typeof c === "number" && typeof d === "number";
      try {
        const result =
          areNumbers && values.length === arity && arity <= MOST_NUMBERS
            ? callOnNumbers(reference, arity, a, b, c, d)
            : callOnAnything(...values);
        return Number.isNaN(result) ? this.result() : result;
      } catch (error) {
        module.unwind(this.height);
        throw supervisor.translate(error);
      }
    };
    return Object.defineProperties(wrapper, { name: { value: name }, length: { value: arity } });
  }

  private result(): unknown {
    return this.inFrame(() => toJavaScript(this, Number.NaN));
  }
}
