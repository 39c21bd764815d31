// What D's parser does about a mistake. It resumes at the next statement, or at the body of the block whose header
// was at fault, so that one run reports each mistake once. The words that open and close a block are taken here too,
// as nearly all the work of taking one is in coping with its absence.

import { type Cursor, describe } from "../../source/cursor.js";
import type { Advice } from "../../source/diagnostics.js";
import type { Token } from "../../source/lexer.js";
import { cover, quoted } from "../../source/source.js";
import { adviceOnWord } from "../habits.js";
import type { Expression } from "./ast.js";
import { HABITS } from "./habits.js";

export const STATEMENT_KEYWORDS = ["var", "if", "while", "for", "loop", "exit", "return", "print"];
const STATEMENT_WORDS = [...STATEMENT_KEYWORDS, "then", "else", "end", "func"];
const ELSE_IF_WORDS = ["elif", "elsif", "elseif"];
export const FUNCTION_WORDS = ["func", "function", "def", "fn", "fun", "procedure"];

export class Recovery {
  readonly skippedNames = new Set<string>();
  unbalanced = false;
  /** Where the statement after the latest skip began. Another error right there is an echo. */
  private resumedAt = -1;

  constructor(private readonly cursor: Cursor) {}

  get hasJustResumed(): boolean {
    return this.resumedAt === this.cursor.index;
  }

  /** Skips an `end` or `else` at the top level. */
  skipStrayCloser(): void {
    const { cursor } = this;
    const stray = cursor.next();
    const hint =
      stray.text === "else"
        ? "'if c => ...' has no 'else'; write if c then ... else ... end"
        : "'if c => ...' and 'func => ...' take no 'end'";
    // After another error, the opener may be in the text that was skipped.
    if (cursor.reporter.errorCount === 0)
      cursor.reporter.error(stray.span, `this '${stray.text}' belongs to no block`, { hint });
    this.unbalanced = true;
  }

  /** Whether the current token is another language's word for `else if`, used as one. */
  seesElseIf(): boolean {
    const { cursor } = this;
    if (cursor.peek().kind !== "name" || !ELSE_IF_WORDS.includes(cursor.peek().text) || cursor.sees(":=", 1))
      return false;
    let ahead = 1;
    while (!cursor.peek(ahead).startsLine && !cursor.sees("then", ahead) && !cursor.sees("if", ahead)) ahead++;
    return cursor.sees("then", ahead);
  }

  /** Whether the current token is the `is` of a function, and not a type test. */
  private seesFunctionBody(): boolean {
    const { cursor } = this;
    if (!cursor.sees("is")) return false;
    let back = -1;
    if (cursor.sees(")", back)) {
      while (cursor.index + back > 0 && back > -100 && !cursor.sees("(", back)) back--;
      back--;
    }
    return FUNCTION_WORDS.includes(cursor.peek(back).text) || FUNCTION_WORDS.includes(cursor.peek(back - 1).text);
  }

  /** Skips the rest of the statement that began at token `start`, with any blocks inside it. */
  skipStatement(start: number): void {
    const { cursor } = this;
    let brackets = 0;
    const nesting = (): number => {
      if (cursor.peek(-1).kind === "symbol" && cursor.index > start)
        brackets += Number("([{".includes(cursor.peek(-1).text)) - Number(")]}".includes(cursor.peek(-1).text));
      return cursor.seesAny(["then", "loop"]) || this.seesFunctionBody()
        ? 1
        : cursor.sees("end") && !cursor.sees(":=", 1)
          ? -1
          : 0;
    };
    const resumes = (): boolean => {
      if (cursor.sees("else") || cursor.sees(";")) return true;
      const isAssignment = cursor.sees(":=", 1) && !cursor.sees(",", -1) && !cursor.sees("{", -1);
      return cursor.peek().startsLine && (brackets <= 0 || isAssignment || cursor.seesAny(STATEMENT_KEYWORDS));
    };
    cursor.skipConstruct(start, nesting, resumes);
    this.noteSkipped(start);
    this.resumedAt = cursor.index;
  }

  private noteSkipped(start: number): void {
    for (const { kind, text } of this.cursor.tokens.slice(start, this.cursor.index))
      if (kind === "name") this.skippedNames.add(text);
  }

  /** Takes the `end` of a block. */
  end(opener: Token, hasElseIf = false): void {
    const { cursor } = this;
    const end = cursor.acceptCloser("end", opener);
    if (end !== undefined) {
      const next = cursor.peek();
      if (
        cursor.seesAny(["if", "while", "for", "func"]) &&
        !next.startsLine &&
        next.text === opener.text &&
        (cursor.peek(1).startsLine || cursor.sees(";", 1))
      ) {
        cursor.reporter.error(cursor.next().span, `a block closes with 'end' alone`, {
          hint: `remove this '${next.text}'`,
          fix: { text: "", span: next.span.source.span(end.span.end, next.span.end) },
        });
      }
      return;
    }
    const open = cursor.likelyUnclosed(opener);
    const before = cursor.tokens[cursor.tokens.indexOf(open) - 1];
    const previous = open.startsLine || before?.kind !== "keyword" ? "" : before.text;
    const follows = hasElseIf && open === opener ? "else" : previous;
    const hint = {
      else: "'else if' opens a new 'if', which needs an 'end' of its own",
      end: "a block closes with 'end' alone",
    }[follows];
    if (!this.unbalanced && !this.hasJustResumed)
      cursor.unexpected("'end'", { hint, ...cursor.adviceOnUnclosed(open, "end", "has no 'end'") });
    this.unbalanced = true;
  }

  /** Parses a block's header. After an error in it, goes on from one of `enders` or from the next line. */
  header<Header>(parse: () => Header, enders: readonly string[]): Header | undefined {
    const { cursor } = this;
    return cursor.recovering(parse, (start) => {
      while (!cursor.seesAny(enders) && !this.seesMistakenOpening() && !cursor.peek().startsLine) cursor.next();
      this.noteSkipped(start);
    });
  }

  /** Takes the word between a header and its body. `headerFailed` keeps it quiet about one more missing word. */
  opening(word: "then" | "loop", headerFailed: boolean): void {
    const { cursor } = this;
    if (cursor.accept(word)) return;
    const found = cursor.peek();
    if (!headerFailed) cursor.missing(word === "then" ? "'then' or '=>'" : "'loop'", this.adviceOnOpening(word));
    if (this.seesMistakenOpening()) cursor.next();
    if (headerFailed || found.startsLine || found !== cursor.peek()) return;
    if (cursor.sees("{")) cursor.abandon();
    this.header(
      () => (cursor.seesAny(STATEMENT_KEYWORDS) && !cursor.sees("loop") ? undefined : cursor.abandon()),
      [word],
    );
    if (cursor.sees(word) || this.seesMistakenOpening()) cursor.next();
  }

  /** After a header, `do` stands for `loop` or `then`, and so does a `then` that is out of place. */
  private seesMistakenOpening(): boolean {
    const { kind, text } = this.cursor.peek();
    return kind !== "string" && (text === "do" || text === "then");
  }

  private adviceOnOpening(word: "then" | "loop"): Advice {
    const { cursor } = this;
    const found = cursor.peek();
    const hint = `a body goes between '${word}' and 'end'`;
    if (cursor.sees(":=")) return { hint: "'=' compares; ':=' assigns", fix: { text: "=" } };
    if (cursor.sees("{")) return { hint };
    if (found.startsLine) return { hint, fix: { text: ` ${word}` } };
    if (this.seesMistakenOpening()) return { hint, fix: { text: word } };
    return (found.kind === "name" && adviceOnWord(found, HABITS, [word, "and", "or", "xor"])) || { hint };
  }
}

/** Reports an expression that stands where a statement should, with a guess at what was meant. */
export function refuseExpression(cursor: Cursor, first: Token, value: Expression): never {
  if (cursor.peek().kind === "invalid") cursor.abandon();
  const written = quoted(value.span);
  if ((cursor.sees("+") && cursor.sees("+", 1)) || (cursor.sees("-") && cursor.sees("-", 1))) {
    const { text, span } = cursor.peek();
    const target = span.source.text.slice(value.span.start, value.span.end);
    cursor.fail(span, `D has no '${text}${text}' operator`, {
      hint: `write ${written} := ${written} ${text} 1`,
      fix: { text: `${target} := ${target} ${text} 1`, span: cover(value.span, cursor.peek(1).span) },
    });
  }
  const advice =
    first.kind === "name" && value.kind !== "index" ? adviceOnWord(first, HABITS, STATEMENT_WORDS) : undefined;
  if (advice !== undefined) return cursor.fail(first.span, `${describe(first)} is not a statement in D`, advice);
  if (value.kind === "name" && !cursor.peek().startsLine && ["integer", "real", "string"].includes(cursor.peek().kind))
    cursor.fail(value.span, "a call needs parentheses", {
      hint: `write ${written}(...), or assign with ${written} := ...`,
    });
  const before = cursor.tokens[cursor.tokens.lastIndexOf(first, cursor.index) - 1];
  const followsOperand = !first.startsLine && before?.kind !== "keyword" && before?.text !== ";";
  const hint = followsOperand
    ? "is an operator or a comma missing before it?"
    : "print it, assign it with ':=', or in a function give it with 'return'";
  return cursor.fail(value.span, "an expression is not a statement unless it is a call", { hint });
}
