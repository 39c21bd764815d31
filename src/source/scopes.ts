// Nested scopes of names, for front ends. Look-up costs the same at any depth.

export class Scopes<Binding> {
  /** Each name's bindings, innermost last. */
  private readonly bindings = new Map<string, Binding[]>();
  private current = new Map<string, Binding>();

  within<Result>(body: () => Result): Result {
    const outer = this.current;
    this.current = new Map();
    const result = body();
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
