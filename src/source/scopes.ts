// Nested scopes of names, for front ends. Look-up costs the same at any depth.

import { NO_RECORDER, type Recorder } from "./recorder.js";
import type { Span } from "./source.js";

export class Scopes<Binding> {
  /** Each name's bindings, innermost last. */
  private readonly bindings = new Map<string, Binding[]>();
  private current = new Map<string, Binding>();

  constructor(private readonly recorder: Recorder = NO_RECORDER) {}

  /** `extent` is the scope's text, for the recorder. */
  within<Result>(body: () => Result, extent?: Span): Result {
    const outer = this.current;
    this.current = new Map();
    const result = extent ? this.recorder.within(extent, body) : body();
    for (const name of this.current.keys()) this.bindings.get(name)?.pop();
    this.current = outer;
    return result;
  }

  /** Replaces a binding of the name in the innermost scope, and hides those further out. */
  declare(name: string, binding: Binding): void {
    const stack = this.bindings.get(name) ?? [];
    if (this.current.has(name)) stack.pop();
    stack.push(binding);
    this.bindings.set(name, stack);
    this.current.set(name, binding);
  }

  find(name: string): Binding | undefined {
    return this.bindings.get(name)?.at(-1);
  }

  findHere(name: string): Binding | undefined {
    return this.current.get(name);
  }

  /** Every binding of the name, outermost first. */
  findAll(name: string): readonly Binding[] {
    return this.bindings.get(name) ?? [];
  }

  names(): string[] {
    return [...this.bindings].filter(([, stack]) => stack.length > 0).map(([name]) => name);
  }
}
