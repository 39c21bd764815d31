// Building and visiting chains of operators. Both keep a stack of their own in place of a call for each level of
// precedence, so that a parenthesis costs a front end one frame here, however many levels its language has.

import type { Chain, Link, Name } from "./cursor.js";
import { cover, type Span } from "./source.js";

interface Open<Expression> {
  readonly level: number;
  readonly first: Expression;
  readonly links: Link<Expression>[];
  /** It still waits for its right operand. */
  operator: Name;
}

/**
 * Groups a run of operands and operators by precedence. After `a < b + c *` three chains are open, loosest first:
 * `a <`, `b +` and `c *`. If `d -` follows, `d` closes the tightest as `c * d`, which completes `b +`; and `-`,
 * being of that level, continues it.
 */
export class OpenChains<Expression extends { readonly span: Span }> {
  private readonly stack: Open<Expression>[] = [];

  isOpenAt(level: number): boolean {
    return this.stack.some((open) => open.level === level);
  }

  /** Takes an operand, whose last token is at `end`, and the operator after it. A higher level binds tighter. */
  add(operand: Expression, end: Span, operator: Name, level: number): void {
    const left = this.close(operand, end, level);
    const top = this.stack.at(-1);
    if (top?.level === level) {
      top.links.push({ operator: top.operator, operand: left });
      top.operator = operator;
    } else {
      this.stack.push({ level, first: left, links: [], operator });
    }
  }

  /** Ends the chains that bind tighter than `level`, by default all of them, and gives the loosest of those. */
  close(operand: Expression, end: Span, level = -1): Expression {
    let result = operand;
    for (let top = this.stack.at(-1); top !== undefined && top.level > level; top = this.stack.at(-1)) {
      const { first, links, operator } = top;
      this.stack.pop();
      links.push({ operator, operand: result });
      const chain: Chain<Expression> = { kind: "chain", first, links, span: cover(first.span, end) };
      // Every language's Expression includes its own chains, which a type parameter cannot say.
      result = chain as Chain<Expression> & Expression;
    }
    return result;
  }
}

function isChain<Expression extends { readonly kind: string }>(
  expression: Expression,
): expression is Expression & Chain<Expression> {
  return expression.kind === "chain";
}

/** An operator of a chain, with what was made of its right operand. */
export interface Joined<Result> {
  readonly operator: Name;
  readonly operand: Result;
  /** All that the operation has worked on so far, positioned at the operator. */
  readonly span: Span;
}

interface Visit<Expression, Result> {
  readonly chain: Chain<Expression>;
  readonly results: Result[];
}

function joinVisit<Expression extends { readonly span: Span }, Result>(
  { chain, results }: Visit<Expression, Result>,
  join: (first: Result, links: Joined<Result>[], chain: Chain<Expression>) => Result,
): Result {
  // By now there is a result for each operand.
  const [first, ...rest] = results as [Result, ...Result[]];
  const links = chain.links.map(({ operator, operand }, index) => ({
    operator,
    operand: rest[index] as Result,
    span: cover(chain.span, operand.span, operator.span),
  }));
  return join(first, links, chain);
}

/**
 * Works through a chain and the chains among its operands, from left to right and without recursion.
 * `operand` makes a result of anything that is not a chain, and `join` makes a chain's result from those of its parts.
 */
export function reduceChain<Expression extends { readonly kind: string; readonly span: Span }, Result>(
  root: Chain<Expression>,
  operand: (expression: Expression) => Result,
  join: (first: Result, links: Joined<Result>[], chain: Chain<Expression>) => Result,
): Result {
  const outer: Visit<Expression, Result>[] = [];
  let visit: Visit<Expression, Result> = { chain: root, results: [] };
  for (;;) {
    const next = visit.results.length === 0 ? visit.chain.first : visit.chain.links[visit.results.length - 1]?.operand;
    if (next === undefined) {
      const result = joinVisit(visit, join);
      const parent = outer.pop();
      if (parent === undefined) return result;
      parent.results.push(result);
      visit = parent;
    } else if (isChain(next)) {
      outer.push(visit);
      visit = { chain: next, results: [] };
    } else {
      visit.results.push(operand(next));
    }
  }
}
