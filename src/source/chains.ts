// Building and visiting chains of operators. Both keep a stack of their own in place of a call for each level of
// precedence, so that a parenthesis costs a front end one frame here, however many levels its language has.

import { cover, type Span } from "./source.js";
import type { Chain, Link, Name } from "./tree.js";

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

/** What syntax trees' chains have in common with those of a checked tree. */
interface Nested<Item> {
  readonly kind: "chain";
  readonly first: Item;
  readonly links: readonly { readonly operand: Item }[];
}

/**
 * Works through a chain and the chains among its operands, from left to right and without recursion.
 * `operand` makes a result of anything that is not a chain, and `join` makes a chain's result from those of its operands.
 */
export function reduceOperands<Item extends { readonly kind: string }, Root extends Nested<Item>, Result>(
  root: Root,
  operand: (item: Item) => Result,
  join: (first: Result, rest: Result[], chain: Root) => Result,
): Result {
  const outer: { chain: Root; results: Result[] }[] = [];
  let visit = { chain: root, results: [] as Result[] };
  for (;;) {
    const next = visit.results.length === 0 ? visit.chain.first : visit.chain.links[visit.results.length - 1]?.operand;
    if (next === undefined) {
      const result = join(visit.results.shift() as Result, visit.results, visit.chain);
      const parent = outer.pop();
      if (parent === undefined) return result;
      parent.results.push(result);
      visit = parent;
    } else if (next.kind === "chain") {
      outer.push(visit);
      // A tree has one kind of chain, which the type parameters cannot say.
      visit = { chain: next as Item & Root, results: [] };
    } else {
      visit.results.push(operand(next));
    }
  }
}

/** An operator of a chain, with what was made of its right operand. */
export interface Joined<Result> {
  readonly operator: Name;
  readonly operand: Result;
  /** All that the operation has worked on so far, positioned at the operator. */
  readonly span: Span;
}

/** The same for a syntax tree, where `join` wants each operand with its operator. */
export function reduceChain<Expression extends { readonly kind: string; readonly span: Span }, Result>(
  root: Chain<Expression>,
  operand: (expression: Expression) => Result,
  join: (first: Result, links: Joined<Result>[], chain: Chain<Expression>) => Result,
): Result {
  return reduceOperands(root, operand, (first, rest, chain) => {
    const links = chain.links.map((link, index) => ({
      operator: link.operator,
      operand: rest[index] as Result,
      span: cover(chain.span, link.operand.span, link.operator.span),
    }));
    return join(first, links, chain);
  });
}
