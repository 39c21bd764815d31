// Nested scopes of names, for front ends. Look-up costs the same at any depth.

import { NO_RECORDER, type Recorder } from "./recorder.js";
import type { Span } from "./source.js";

export class Scopes<Binding> {
  /** Each name's bindings, innermost last. */
  private readonly bindings = new Map<string, Binding[]>();
  private current = new Map<string, Binding>();
  private readonly outer: Map<string, Binding>[] = [];

  constructor(private readonly recorder: Recorder = NO_RECORDER) {}

  /** `extent` is the scope's text, for the recorder. */
  open(extent?: Span): void {
    this.outer.push(this.current);
    this.current = new Map();
    this.recorder.open(extent);
  }

  close(): void {
    this.recorder.close();
    for (const name of this.current.keys()) this.bindings.get(name)?.pop();
    this.current = this.outer.pop() ?? new Map();
  }

  /**
   * Runs `body` in a new scope. This takes two more frames of stack than `open` and `close` do, so use those on a path
   * that recurses for each level of nesting.
   */
  within<Result>(body: () => Result, extent?: Span): Result {
    this.open(extent);
    const result = body();
    this.close();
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
