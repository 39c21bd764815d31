// What is known on one path through a function: the results of instructions that have run, and what tests have
// shown about values. It is an immutable list, so a branch costs nothing, and only its newest facts are looked at,
// so a long function costs no more for each instruction than a short one.

import type { Locations, Operation, Value } from "./nodes.js";

const MOST_FACTS = 96;

export interface Fact {
  /** The id of the value that it is about: the first operand, if there is an operation. */
  readonly subject: number;
  /**
   * This operation on these operands gives these results, until one of the locations is written. Without an
   * operation, the one result is the subject itself, in a form that is more use: narrower, unboxed or constant.
   */
  readonly operation: Operation | undefined;
  readonly operands: readonly Value[];
  readonly results: readonly Value[];
  readonly reads: Locations;
}

export type Available = { readonly fact: Fact; readonly older: Available } | undefined;

export function findFact(available: Available, subject: number, matches: (fact: Fact) => boolean): Fact | undefined {
  let left = MOST_FACTS;
  for (let link = available; link !== undefined && left-- > 0; link = link.older) {
    if (link.fact.subject === subject && matches(link.fact)) return link.fact;
  }
  return undefined;
}

function factsOf(available: Available): Fact[] {
  const facts: Fact[] = [];
  for (let link = available; link !== undefined && facts.length < MOST_FACTS; link = link.older) facts.push(link.fact);
  return facts;
}

export function keepFacts(available: Available, keep: (fact: Fact) => boolean): Available {
  const facts = factsOf(available);
  const kept = facts.filter(keep);
  if (kept.length === facts.length && facts.length < MOST_FACTS) return available;
  return kept.reduceRight<Available>((older, fact) => ({ fact, older }), undefined);
}

/** What is known on both of two paths. */
export function commonFacts(a: Available, b: Available): Available {
  if (a === b) return a;
  const others = new Set(factsOf(b));
  return keepFacts(a, (fact) => others.has(fact));
}
