// What is known on one path through a function: its available expressions, and what tests have shown about values.
// It is an immutable list, so a branch costs nothing. Only its newest facts are looked at, so a long function costs
// no more for each instruction than a short one.

import type { Locations, Operation, Value } from "./nodes.js";

const MOST_FACTS = 96;

/** This operation on these operands gives these results, until one of the locations that it `reads` is written. */
export interface Expression {
  readonly sort: "expression";
  readonly operation: Operation;
  readonly operands: readonly Value[];
  readonly results: readonly Value[];
  readonly reads: Locations;
}

/** The subject is also known in a form that is of more use: narrower, unboxed or constant. */
export interface Refinement {
  readonly sort: "refinement";
  readonly better: Value;
}

/** `subject` is the id of the value that the fact is about. For an expression, that is its first operand. */
export type Fact = (Expression | Refinement) & { readonly subject: number };

export type Available = { readonly fact: Fact; readonly older: Available } | undefined;

/** The newest fact of one sort about a value, among those that match. */
export function findFact<Sort extends Fact["sort"]>(
  available: Available,
  sort: Sort,
  subject: number,
  matches: (fact: Fact & { sort: Sort }) => boolean = () => true,
): (Fact & { sort: Sort }) | undefined {
  const isWanted = (fact: Fact): fact is Fact & { sort: Sort } => fact.sort === sort;
  let left = MOST_FACTS;
  for (let link = available; link !== undefined && left-- > 0; link = link.older) {
    const { fact } = link;
    if (fact.subject === subject && isWanted(fact) && matches(fact)) return fact;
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
