// What the generators of all five languages share: the variables in scope, and expressions of a wanted sort.
//
// A sort is the generator's own idea of a type, such as "an array with integers at keys 1 to 3". Asking for operands
// by sort is what lets most programs run to their end.

import type { Choices, Weighted } from "../../src/support/choices.js";

export interface Variable<Sort> {
  readonly name: string;
  readonly sort: Sort;
  /** Never assigned, because the language forbids it or because a loop must end. */
  readonly fixed?: boolean;
}

/** A function that may be called here. `callee` is the expression that gives it. */
export interface Callable<Sort> {
  readonly callee: () => string;
  readonly parameters: readonly Sort[];
  readonly result: Sort;
}

/** The ways to write a sort. The first needs no other expression. */
export type Forms = readonly [() => string, ...(() => string)[]];

const DEEPEST_EXPRESSION = 3;

export abstract class Writer<Sort extends string> {
  protected variables: Variable<Sort>[] = [];
  protected callables: Callable<Sort>[] = [];
  /** How many bodies enclose the code being written. */
  depth = 0;
  private expressionDepth = 0;
  private names = 0;
  /** A third of the programs take risks. */
  private readonly takesRisks: boolean;

  constructor(readonly choose: Choices) {
    this.takesRisks = choose.oneIn(3);
  }

  abstract program(): string;
  abstract statement(): string;
  protected abstract forms(sort: Sort): Forms;

  /** Whether to write something here that may well fail. */
  risks(odds: number): boolean {
    return this.takesRisks && this.choose.oneIn(odds);
  }

  fresh(stem: string): string {
    return `${stem}${this.names++}`;
  }

  declare(name: string, sort: Sort, fixed = false): string {
    this.variables.push({ name, sort, fixed });
    return name;
  }

  offer(callable: Callable<Sort>): void {
    this.callables.push(callable);
  }

  namesOf(sort: Sort): string[] {
    return this.variables.filter((variable) => variable.sort === sort).map(({ name }) => name);
  }

  /** Writes something about a variable that may be assigned, or `otherwise` if there is none of these sorts. */
  about(sorts: readonly Sort[], make: (name: string, sort: Sort) => string, otherwise: () => string): string {
    const candidates = this.variables.filter(({ sort, fixed }) => !fixed && sorts.includes(sort));
    if (candidates.length === 0) return otherwise();
    const { name, sort } = this.choose.pick(candidates);
    return make(name, sort);
  }

  /** What `write` declares is forgotten afterwards. */
  scoped<Result>(write: () => Result): Result {
    const { variables, callables } = this;
    [this.variables, this.callables] = [[...variables], [...callables]];
    this.depth++;
    const result = write();
    this.depth--;
    [this.variables, this.callables] = [variables, callables];
    return result;
  }

  statements(fewest: number, most: number): string {
    return this.choose.several(fewest, most, () => this.statement()).join("\n");
  }

  of(sort: Sort): string {
    const { choose } = this;
    const [literal, ...compound] = this.forms(sort);
    const names = this.namesOf(sort);
    const leaves: Weighted<string>[] = [
      [2, literal],
      [names.length > 0 ? 8 : 0, () => choose.pick(names)],
    ];
    if (this.expressionDepth >= DEEPEST_EXPRESSION) return choose.weighted(leaves);
    const callables = this.callables.filter(({ result }) => result === sort);
    this.expressionDepth++;
    const text = choose.weighted([
      ...leaves,
      [compound.length > 0 ? 9 - 2 * this.expressionDepth : 0, () => choose.any(...compound)],
      [callables.length > 0 ? 3 : 0, () => this.call(choose.pick(callables))],
    ]);
    this.expressionDepth--;
    return text;
  }

  call({ callee, parameters }: Callable<Sort>): string {
    return `${callee()}(${parameters.map((sort) => this.of(sort)).join(", ")})`;
  }

  from(texts: readonly string[]): () => string {
    return () => this.choose.pick(texts);
  }

  infix(left: Sort, operators: readonly string[], right: Sort): () => string {
    return () => `(${this.of(left)} ${this.choose.pick(operators)} ${this.of(right)})`;
  }
}

/** Joins lines, leaving out the empty ones. */
export function lines(...parts: (string | readonly string[])[]): string {
  return parts.flat().filter(Boolean).join("\n");
}
