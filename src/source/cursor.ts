// A parser's position in its tokens, with the steps that every recursive-descent parser here takes.
//
// The limit on nesting must fit a browser's worker, which leaves about ten frames for each level. So a parser keeps the
// rules that it hands to these steps as arrow-function fields, since wrapping a method in a closure costs a frame; and
// on the paths that recurse it brackets a rule with `deepen` and `surface` rather than calling `nested`.

import { OpenChains } from "./chains.js";
import type { Advice, Reporter } from "./diagnostics.js";
import type { Token } from "./lexer.js";
import { MAX_NESTING, MAX_PARAMETERS } from "./limits.js";
import { after, cover, quoted, type Span } from "./source.js";
import type { Name, WithExtent } from "./tree.js";
import { indentOf, insertCloser } from "./unclosed.js";

/** Thrown to abandon a construct after reporting an error in it. `recovering` catches it. */
class Abandon {}

export function describe(token: Token): string {
  if (token.kind === "end") return "the end of the file";
  return token.kind === "string" ? "a string" : `'${quoted(token.span)}'`;
}

export class Cursor {
  index = 0;
  /** How deeply the construct being parsed is nested. */
  depth = 0;
  /** The blocks that were closed further left than the line that opened them, in the order in which they were closed. */
  private readonly misaligned: Token[] = [];

  constructor(
    readonly tokens: readonly Token[],
    readonly reporter: Reporter,
  ) {}

  /** Looking past the end gives the end. */
  peek(ahead = 0): Token {
    const token = this.tokens[Math.max(0, this.index + ahead)] ?? this.tokens.at(-1);
    if (token === undefined) throw new Error("a token list always has its end");
    return token;
  }

  get atEnd(): boolean {
    return this.peek().kind === "end";
  }

  next(): Token {
    const token = this.peek();
    if (!this.atEnd) this.index++;
    return token;
  }

  /** Whether the token is this keyword or symbol. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === "keyword" || token.kind === "symbol");
  }

  seesAny(texts: readonly string[]): boolean {
    return texts.some((text) => this.sees(text));
  }

  accept(text: string): Token | undefined {
    return this.sees(text) ? this.next() : undefined;
  }

  /** From `first` to the last token taken. */
  spanFrom(first: Span, point: Span = first): Span {
    return cover(first, this.peek(-1).span, point);
  }

  /** Gives a node that began at `first`, and has just been parsed, its extent. One that has its own keeps that. */
  withExtent<Node extends object>(first: Span, node: Node): WithExtent<Node> {
    return { extent: this.spanFrom(first), ...node };
  }

  fail(span: Span, message: string, advice?: Advice): never {
    this.reporter.error(span, message, advice);
    throw new Abandon();
  }

  /** Reports that something else should be here. If the line ended too soon, it points at that end. */
  missing(what: string, advice?: Advice): void {
    const token = this.peek();
    const before = this.peek(-1);
    if (token.kind === "invalid" || (before.kind === "invalid" && this.index > 0)) return;
    if (token.startsLine && token.kind !== "end" && this.index > 0) {
      this.reporter.error(after(before.span), `expected ${what} after ${describe(before)}`, advice);
    } else {
      this.unexpected(what, advice);
    }
  }

  unexpected(what: string, advice?: Advice): void {
    const token = this.peek();
    if (token.kind === "invalid") return;
    this.reporter.error(token.span, `expected ${what}, but found ${describe(token)}`, {
      ...advice,
      unfinished: this.atEnd,
    });
  }

  abandon(): never {
    throw new Abandon();
  }

  expected(what: string, advice?: Advice): never {
    this.missing(what, advice);
    return this.abandon();
  }

  expect(text: string, hint?: string): Token {
    return this.accept(text) ?? this.expected(`'${text}'`, { hint });
  }

  close(text: string, opener: Token, alternatives = ""): Token {
    const closer = this.accept(text);
    if (closer !== undefined) return closer;
    const related = { span: opener.span, message: `this '${opener.text}' is still open` };
    const last = this.peek(-1).span;
    // Over several lines, what is missing may as well be a comma.
    const endsItsLine = this.peek().startsLine && last.source.lineStart(last.end) <= opener.span.start;
    return this.expected(`${alternatives}'${text}'`, {
      related,
      fix: endsItsLine ? { text, span: after(last) } : undefined,
    });
  }

  /**
   * Takes the word or bracket that ends a block, and gives the block's text. If that is missing, the block is kept all
   * the same, as editors want its names, and takes in the blanks that follow it.
   */
  closeBlock(text: string, opener: Token, hint?: string): Span {
    const closer = this.acceptCloser(text, opener);
    if (closer !== undefined) return cover(opener.span, closer.span);
    const open = this.likelyUnclosed(opener);
    this.missing(`'${text}'`, { hint, ...this.adviceOnUnclosed(open, text, "is still open") });
    return this.reach(opener.span);
  }

  /** A note at a block that lacks its closer, and the fix. */
  adviceOnUnclosed(opener: Token, closer: string, complaint: string): Advice {
    return {
      related: { span: opener.span, message: `this '${opener.text}' ${complaint}`, isCause: true },
      fix: insertCloser(closer, this.tokens.slice(this.tokens.indexOf(opener), this.index)),
    };
  }

  /** Takes the closer of a block, if it is next, and notes for `likelyUnclosed` whether the two line up. */
  acceptCloser(text: string, opener: Token): Token | undefined {
    const closer = this.accept(text);
    if (closer?.startsLine && indentOf(closer) < indentOf(opener)) this.misaligned.push(opener);
    return closer;
  }

  /**
   * Which block to blame when `opener` finds no closer. An inner block that lacks its own takes the next one, so it is
   * always the outermost that is left open. Indentation shows what was meant:
   *
   *   while a loop        the parser finds no `end` for this,
   *       if b then       but this is to blame,
   *   end                 as it was closed further left than it was opened
   */
  likelyUnclosed(opener: Token): Token {
    return this.misaligned.find(({ span }) => span.start > opener.span.start) ?? opener;
  }

  /** From `first` as far as the next token, or the end of the source. */
  reach({ source, start }: Span): Span {
    return source.span(start, this.atEnd ? source.text.length : this.peek().span.start);
  }

  name(what = "a name"): Name {
    const token = this.peek();
    if (token.kind === "name") return { text: this.next().text, span: token.span };
    const isReserved = token.kind === "keyword" && !token.startsLine;
    return this.expected(what, {
      hint: isReserved ? `'${token.text}' is a reserved word; choose another name` : undefined,
    });
  }

  deepen(): void {
    if (++this.depth <= MAX_NESTING) return;
    this.reporter.fatal(this.peek().span, `this is nested deeper than the limit of ${MAX_NESTING} levels`, {
      hint: "move some of it into a variable or a function",
    });
  }

  /** Undoes `deepen`. */
  surface(): void {
    this.depth--;
  }

  /** Applies `suffix` for as long as it gives something. Each counts as a level of nesting. */
  suffixes<Expression>(first: Expression, suffix: (target: Expression) => Expression | undefined): Expression {
    const { depth } = this;
    let result = first;
    for (let next = suffix(result); next !== undefined; next = suffix(result)) {
      this.deepen();
      result = next;
    }
    this.depth = depth;
    return result;
  }

  nested<Result>(parse: () => Result): Result {
    this.deepen();
    const result = parse();
    this.surface();
    return result;
  }

  /** Runs `parse`. If it is abandoned, `resume` skips to where parsing can go on, given where it began. */
  recovering<Result>(parse: () => Result, resume: (start: number) => void): Result | undefined {
    const { index, depth } = this;
    try {
      return parse();
    } catch (error) {
      this.recover(error, depth);
      resume(index);
      return undefined;
    }
  }

  /** For the `catch` around a construct that began at `depth`: throws again whatever is not its abandonment. */
  recover(error: unknown, depth: number): void {
    if (!(error instanceof Abandon)) throw error;
    this.depth = depth;
  }

  /**
   * Skips the rest of a construct that began at `start`: past the failure, to the next token where
   * `resumes` holds outside every block that the construct opened. `nesting` says how the current
   * token changes the count of open blocks.
   */
  skipConstruct(start: number, nesting: () => number, resumes: () => boolean): void {
    const failure = Math.max(this.index, start + 1);
    let open = 0;
    for (this.index = start; !this.atEnd; this.index++) {
      const change = nesting();
      if (this.index >= failure && open <= 0 && (change < 0 || resumes())) return;
      open += change;
    }
  }

  /** Items up to where `ends` holds. One with an error is skipped, by default to the next line outside its blocks. */
  sequence<Item extends object>(
    ends: () => boolean,
    item: () => Item | undefined,
    nesting: () => number,
    resumes = (): boolean => this.peek().startsLine,
  ): WithExtent<Item>[] {
    const items: WithExtent<Item>[] = [];
    while (!this.atEnd && !ends()) {
      const { index, depth } = this;
      const { span } = this.peek();
      try {
        const parsed = item();
        if (parsed !== undefined) items.push(this.withExtent(span, parsed));
      } catch (error) {
        this.recover(error, depth);
        this.skipConstruct(index, nesting, resumes);
      }
    }
    return items;
  }

  /** For `sequence` in a language whose blocks are in braces. */
  readonly braces = (): number => Number(this.sees("{")) - Number(this.sees("}"));

  /** One or more items between commas. */
  separated<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Items between commas, after `opener` and up to `closer`. */
  list<Item>(opener: Token, closer: string, item: () => Item, trailingComma = false): Item[] {
    const items: Item[] = [];
    if (!this.sees(closer)) {
      do items.push(item());
      while (this.accept(",") && !(trailingComma && this.sees(closer)));
    }
    this.close(closer, opener, "',' or ");
    return items;
  }

  /** A list of parameters or arguments, after its "(". */
  parenthesised<Item>(opener: Token, item: () => Item, trailingComma = false): Item[] {
    const items = this.list(opener, ")", item, trailingComma);
    if (items.length > MAX_PARAMETERS) {
      this.reporter.error(opener.span, `a function takes at most ${MAX_PARAMETERS} arguments`);
    }
    return items;
  }

  /**
   * Left-associative operators, loosest level first, between operands. `continues` may refuse the next operator;
   * it is told whether that would be the second or a later one of its chain.
   */
  operators<Expression extends { readonly span: Span }>(
    levels: readonly (readonly string[])[],
    operand: () => Expression,
    continues?: (repeats: boolean) => boolean,
  ): Expression {
    const chains = new OpenChains<Expression>();
    let last: Expression;
    do last = operand();
    while (this.operator(chains, last, levels, continues));
    return chains.close(last, this.peek(-1).span);
  }

  /** Takes the operator after `left`, if there is one. */
  private operator<Expression extends { readonly span: Span }>(
    chains: OpenChains<Expression>,
    left: Expression,
    levels: readonly (readonly string[])[],
    continues: ((repeats: boolean) => boolean) | undefined,
  ): boolean {
    const level = levels.findIndex((operators) => this.seesAny(operators));
    if (level < 0 || continues?.(chains.isOpenAt(level)) === false) return false;
    const end = this.peek(-1).span;
    const { text, span } = this.next();
    chains.add(left, end, { text, span }, level);
    return true;
  }
}
