// The JavaScript functions that stand for a program's functions, and how long the module must keep those alive.
//
// The module holds a function until its wrapper is released or collected. JavaScript's collector cannot see how much
// of the module's heap a wrapper keeps, and may leave it for a long time. That is why there is `release`.

import type { BoundaryExports, Callable, Reference } from "./boundary.js";
import { wrongType } from "./wrong-type.js";

/**
 * The key of a wrapper's release function. A page may load this code twice, as in two bundles, so the symbol comes from
 * the global registry, and each copy can release the other's wrappers.
 */
const RELEASE = Symbol.for("dwasm.release");

/**
 * Says that JavaScript is done with a function that came from the program, so that what it captures can be freed.
 * Calling that function is then a TypeError. Exports, and JavaScript's own functions, are left as they are.
 */
export function release(callee: (...values: never[]) => unknown): void {
  if (typeof callee !== "function") throw wrongType("release's argument", "a function", callee);
  Reflect.get(callee, RELEASE)?.();
}

/** A function that the module holds for JavaScript. */
export interface Held {
  readonly reference: Reference;
  readonly arity: number;
  /** Gives the wrapper, unless that has been collected. It is unset once the wrapper has been released. */
  wrapper?: { deref(): Callable | undefined } | undefined;
  isExport?: boolean;
  /**
   * How many calls of the function are under way. Nothing else may keep it alive while it runs, so the module goes on
   * holding it until they end.
   */
  calls: number;
}

/**
 * A lease is one wrapper's right to call its function, and `release` ends it. It is apart from `Held` because the same
 * function may later get a new wrapper, while the released one must go on refusing calls.
 */
export interface Lease {
  readonly isReleased: boolean;
}

type Wrap = (held: Held, lease: Lease) => Callable;

export class Wrappers {
  readonly #module: BoundaryExports;
  readonly #whenSafe: (work: () => void) => void;
  readonly #held = new Map<Reference, Held>();
  /** The wrappers that have not been released. */
  readonly #references = new WeakMap<Callable, Reference>();
  /**
   * The functions whose wrappers were made in the current job of the event loop. They get their WeakRefs only after it,
   * because making a WeakRef keeps its target alive until the job ends, even if it has been released.
   */
  readonly #fresh = new Set<Held>();
  #isWeakeningQueued = false;
  /** The functions that have lost their wrappers, but that the module still holds. */
  readonly #pending = new Set<Held>();
  readonly #finalizer = new FinalizationRegistry<Held>((held) => {
    // The function may have got a new wrapper since.
    if (held.wrapper && !held.wrapper.deref()) this.#drop(held);
  });

  /** `whenSafe` does some work in the module if that can be entered now, and swallows the work's failure. */
  constructor(module: BoundaryExports, whenSafe: (work: () => void) => void) {
    this.#module = module;
    this.#whenSafe = whenSafe;
  }

  /** How many functions JavaScript could release. */
  countReleasable(): number {
    return [...this.#held.values()].filter(({ wrapper, isExport }) => wrapper && !isExport).length;
  }

  /** The function that a wrapper stands for. A released wrapper stands for none. */
  referenceTo(wrapper: Callable): Reference | undefined {
    return this.#references.get(wrapper);
  }

  /** The function's wrapper. If it has none, `wrap` makes one. */
  wrapperFor(reference: Reference, wrap: Wrap, isExport: boolean): Callable {
    const held = this.#held.get(reference) ?? { reference, arity: this.#module.hold(reference), calls: 0 };
    held.isExport ||= isExport;
    this.#held.set(reference, held);
    return held.wrapper?.deref() ?? this.#newWrapper(held, wrap);
  }

  #newWrapper(held: Held, wrap: Wrap): Callable {
    const lease = { isReleased: false };
    const wrapper = wrap(held, lease);
    const dispose = (): void => {
      if (lease.isReleased || held.isExport) return;
      lease.isReleased = true;
      this.#references.delete(wrapper);
      this.#drop(held);
    };
    for (const key of [RELEASE, Reflect.get(Symbol, "dispose")])
      if (key) Object.defineProperty(wrapper, key, { value: dispose });
    held.wrapper = { deref: () => wrapper };
    this.#references.set(wrapper, held.reference);
    this.#pending.delete(held);
    this.#weakenLater(held);
    return wrapper;
  }

  #weakenLater(held: Held): void {
    this.#fresh.add(held);
    if (this.#isWeakeningQueued) return;
    this.#isWeakeningQueued = true;
    queueMicrotask(() => {
      this.#isWeakeningQueued = false;
      for (const fresh of this.#fresh) {
        const wrapper = fresh.wrapper?.deref() as Callable;
        fresh.wrapper = new WeakRef(wrapper);
        this.#finalizer.register(wrapper, fresh);
      }
      this.#fresh.clear();
    });
  }

  #drop(held: Held): void {
    held.wrapper = undefined;
    this.#fresh.delete(held);
    this.#pending.add(held);
    this.releasePending();
  }

  /** Has the module release the pending functions, as far as it can now. The rest wait for the next time. */
  releasePending(): void {
    if (this.#pending.size === 0) return;
    this.#whenSafe(() => {
      for (const held of this.#pending) {
        if (held.calls > 0) continue;
        this.#module.release(held.reference);
        this.#held.delete(held.reference);
        this.#pending.delete(held);
      }
    });
  }
}
