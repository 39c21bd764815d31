// What a generated program may use: only what the interpreter has been seen to do right.

import type { Choices } from "../../support/choices.js";
import type { ConformanceTest } from "../suite.js";

/** One kind of thing to write. Each of its `needs` stands for all the tests whose names start with it. */
export interface Production<Item> {
  readonly weight: number;
  readonly needs?: readonly string[];
  readonly make: () => Item;
}

/** No program can be generated without these tests. */
export const ESSENTIALS = [
  "programs/name-with-digits",
  "variables/initial-value",
  "variables/assignment-reads-the-old-value",
  "variables/variables-are-separate",
  "variables/value-is-fixed-when-assigned",
  "precedence/parentheses-on-the-left",
];

export class Repertoire {
  private readonly verdicts = new Map<string, boolean>();
  /** Generated programs have no errors, and depend on no choice, so those tests say nothing about them. */
  private readonly relevant: readonly string[];

  constructor(
    suite: readonly ConformanceTest[],
    readonly passed: ReadonlySet<string>,
  ) {
    const relevant = suite.filter(({ basis, finishes }) => basis === "specification" && finishes !== "never");
    this.relevant = relevant.map(({ name }) => name);
  }

  /** Whether every test passed whose name starts with one of the prefixes. */
  has(...prefixes: readonly string[]): boolean {
    return prefixes.every((prefix) => this.verdicts.get(prefix) ?? this.decide(prefix));
  }

  private decide(prefix: string): boolean {
    const names = this.relevant.filter((name) => name.startsWith(prefix));
    if (names.length === 0) throw new Error(`the suite has no test that starts with ${prefix}`);
    const verdict = names.every((name) => this.passed.has(name));
    this.verdicts.set(prefix, verdict);
    return verdict;
  }

  choose<Item>(choices: Choices, productions: readonly Production<Item>[]): Item {
    const allowed = productions.filter(({ needs = [] }) => this.has(...needs));
    return choices.weighted(allowed.map(({ weight, make }) => [weight, make]));
  }
}
