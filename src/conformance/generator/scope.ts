// The names that the code being generated can see, and what it may do where it stands.

import type { ValueType } from "./pieces.js";

export type Binding =
  /** Parameters and the variables of loops are not assigned to, as the specification does not say that they can be. */
  | { readonly kind: ValueType; readonly name: string; readonly isAssignable: boolean }
  /** Both hold integers. An array has at least the keys 1 to `length`, and an unnamed element has the name "". */
  | { readonly kind: "array"; readonly name: string; readonly length: number; readonly isAssignable: boolean }
  | { readonly kind: "tuple"; readonly name: string; readonly names: readonly string[] }
  /** Each takes and gives integers. A "procedure" has effects, and a "recursion" must get a small argument. */
  | { readonly kind: "function" | "procedure" | "recursion"; readonly name: string; readonly arity: number };

type BindingOf<Kind> = Binding & { readonly kind: Kind };

export interface Scope {
  /** It grows as the scope's declarations are written. */
  readonly bindings: Binding[];
  readonly depth: number;
  readonly inLoop: boolean;
  readonly inFunction: boolean;
  /**
   * Unset in a function that expressions may call. The specification gives no order to the operands of an expression,
   * so such a function must not print, nor assign to anything outside itself.
   */
  readonly mayHaveEffects: boolean;
}

export function visible<Kind extends Binding["kind"]>(scope: Scope, kind: Kind): BindingOf<Kind>[] {
  return scope.bindings.filter((binding): binding is BindingOf<Kind> => binding.kind === kind);
}

export function assignable<Kind extends ValueType | "array">(scope: Scope, kind: Kind): BindingOf<Kind>[] {
  return visible(scope, kind).filter((binding) => "isAssignable" in binding && binding.isAssignable);
}

export function readOnly(binding: Binding): Binding {
  return "isAssignable" in binding ? { ...binding, isAssignable: false } : binding;
}

export function nested(scope: Scope, changes: Partial<Scope> = {}, ...counters: string[]): Scope {
  const added = counters.map((name): Binding => ({ kind: "int", name, isAssignable: false }));
  return {
    ...scope,
    ...changes,
    depth: scope.depth + 1,
    bindings: [...(changes.bindings ?? scope.bindings), ...added],
  };
}
