// Parses D's statements. After an error it resumes at the next statement, or at the body of the block
// whose header was at fault, so that one run reports each mistake once.

import { type Cursor, describe, indentOf } from "../../source/cursor.js";
import type { Advice } from "../../source/diagnostics.js";
import type { Token } from "../../source/lexer.js";
import { cover, quoted } from "../../source/source.js";
import type { Name, Variant } from "../../source/tree.js";
import { adviceOnWord } from "../habits.js";
import { type Body, bodyOf, type Expression, type Statement, type Tree } from "./ast.js";
import { ExpressionParser } from "./expressions.js";
import { HABITS } from "./habits.js";

const STATEMENT_KEYWORDS = ["var", "if", "while", "for", "loop", "exit", "return", "print"];
const STATEMENT_WORDS = [...STATEMENT_KEYWORDS, "then", "else", "end", "func"];
const ELSE_IF_WORDS = ["elif", "elsif", "elseif"];
const FUNCTION_WORDS = ["func", "function", "def", "fn", "fun", "procedure"];

class Parser {
  private readonly expressions: ExpressionParser;
  private readonly skippedNames = new Set<string>();
  private unbalanced = false;
  /** The first block that was closed by an `end` further left than its own line: likely the one that lacks its own. */
  private suspect: Token | undefined;
  /** Where the statement after the latest skip began. Another error right there is an echo. */
  private resumedAt = -1;

  constructor(
    private readonly cursor: Cursor,
    private readonly interactive: boolean,
  ) {
    this.expressions = new ExpressionParser(cursor, this.block.bind(this));
  }

  program(): Tree {
    const { cursor } = this;
    const statements = [...this.body()];
    while (!cursor.atEnd) {
      const stray = cursor.next();
      const hint =
        stray.text === "else"
          ? "'if c => ...' has no 'else'; write if c then ... else ... end"
          : "'if c => ...' and 'func => ...' take no 'end'";
      // After another error, the opener may be in the text that was skipped.
      if (cursor.reporter.errorCount === 0)
        cursor.reporter.error(stray.span, `this '${stray.text}' belongs to no block`, { hint });
      this.unbalanced = true;
      for (const statement of this.body()) statements.push(statement);
    }
    const { source } = cursor.peek().span;
    const body = bodyOf(statements, source.span(0, source.text.length));
    if (cursor.reporter.errorCount === 0) return { kind: "program", body };
    return { kind: "program", body, skippedNames: this.skippedNames, unbalanced: this.unbalanced };
  }

  private seesElseIf(): boolean {
    const { cursor } = this;
    if (cursor.peek().kind !== "name" || !ELSE_IF_WORDS.includes(cursor.peek().text) || cursor.sees(":=", 1))
      return false;
    let ahead = 1;
    while (!cursor.peek(ahead).startsLine && !cursor.sees("then", ahead) && !cursor.sees("if", ahead)) ahead++;
    return cursor.sees("then", ahead);
  }

  private body(inIf = false): Body {
    const { cursor } = this;
    const statements: Statement[] = [];
    const { source, end: start } = cursor.peek(-1).span;
    while (!cursor.atEnd && !cursor.seesAny(["end", "else"]) && !(inIf && this.seesElseIf())) {
      if (cursor.accept(";")) continue;
      const { index, depth } = cursor;
      try {
        statements.push(this.statement());
      } catch (error) {
        cursor.recover(error, depth);
        this.skipStatement(index);
      }
    }
    return bodyOf(statements, source.span(start, cursor.atEnd ? source.text.length : cursor.peek().span.start));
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

  private skipStatement(start: number): void {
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

  private end(opener: Token, hasElseIf = false): void {
    const { cursor } = this;
    const end = cursor.accept("end");
    if (end !== undefined) {
      if (end.startsLine && indentOf(end) < indentOf(opener)) this.suspect ??= opener;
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
    const open = this.suspect ?? opener;
    const before = cursor.tokens[cursor.tokens.indexOf(open) - 1];
    const previous = open.startsLine || before?.kind !== "keyword" ? "" : before.text;
    const follows = hasElseIf && open === opener ? "else" : previous;
    const hint = {
      else: "'else if' opens a new 'if', which needs an 'end' of its own",
      end: "a block closes with 'end' alone",
    }[follows];
    const related = { span: open.span, message: `this '${open.text}' has no 'end'` };
    if (!this.unbalanced && this.resumedAt !== cursor.index) cursor.unexpected("'end'", { related, hint });
    this.unbalanced = true;
  }

  private block(opener: Token): Body {
    this.cursor.deepen();
    const body = this.body();
    this.cursor.surface();
    this.end(opener);
    return body;
  }

  /** Parses a block's header. After an error in it, goes on from one of `enders` or from the next line. */
  private header<Header>(parse: () => Header, enders: readonly string[]): Header | undefined {
    const { cursor } = this;
    return cursor.recovering(parse, (start) => {
      while (!cursor.seesAny(enders) && !this.seesMistakenOpening() && !cursor.peek().startsLine) cursor.next();
      this.noteSkipped(start);
    });
  }

  /** Takes the word between a header and its body. `headerFailed` keeps it quiet about one more missing word. */
  private opening(word: "then" | "loop", headerFailed: boolean): void {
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

  private statement(): Statement {
    const { cursor, expressions } = this;
    const first = cursor.peek();
    const { span } = first;
    const operandFollows = (): boolean => !cursor.peek().startsLine && expressions.seesExpression();
    if (
      FUNCTION_WORDS.includes(first.text) &&
      first.kind !== "string" &&
      cursor.peek(1).kind === "name" &&
      !cursor.peek(1).startsLine
    ) {
      return this.namedFunction();
    }
    if (!cursor.seesAny(STATEMENT_KEYWORDS)) return this.assignmentOrCall();
    if (cursor.sees("loop")) return { kind: "while", condition: undefined, body: this.block(cursor.next()), span };
    switch (cursor.next().text) {
      case "var":
        return { kind: "var", definitions: this.definitions(), span: cursor.spanFrom(span) };
      case "if":
        return this.conditional(first);
      case "while": {
        const condition = this.header(() => expressions.expression(), ["loop"]);
        this.opening("loop", condition === undefined);
        return { kind: "while", condition: condition ?? { kind: "error", span }, body: this.block(first), span };
      }
      case "for":
        return this.forLoop(first);
      case "exit":
        return { kind: "exit", span };
      case "return":
        return { kind: "return", value: operandFollows() ? expressions.expression() : undefined, span };
      default:
        if (cursor.sees("(") && cursor.sees(")", 1) && !cursor.peek().startsLine) {
          cursor.fail(cursor.peek().span, "empty parentheses are not a value", {
            hint: "'print' alone writes an empty line",
            fix: { text: "", span: cover(cursor.peek().span, cursor.peek(1).span) },
          });
        }
        return {
          kind: "print",
          values: operandFollows() ? cursor.separated(expressions.expression) : [],
          span,
        };
    }
  }

  /** A name whose value has an error is still declared, so that editors know it in a half-typed line. */
  private definitions(): Variant<Statement, "var">["definitions"] {
    const { cursor } = this;
    const definitions: { name: Name; value?: Expression }[] = [];
    const define = (): void => {
      const name = cursor.name("a variable's name");
      const position = definitions.push({ name }) - 1;
      if (!cursor.seesAny([":=", "="])) return;
      const operator = cursor.next();
      if (operator.text === "=")
        cursor.reporter.error(operator.span, "'=' compares; it does not assign", {
          hint: `write var ${name.text} := ...`,
          fix: { text: ":=" },
        });
      definitions[position] = { name, value: this.expressions.expression() };
    };
    cursor.recovering(
      () => cursor.separated(define),
      (start) => this.skipStatement(start - 1),
    );
    return definitions;
  }

  private namedFunction(): Statement {
    const { cursor } = this;
    const keyword = cursor.next();
    const name = cursor.name();
    cursor.reporter.error(cursor.spanFrom(keyword.span), "a function gets its name from a variable", {
      hint: `write var ${name.text} := func(...) is ... end`,
    });
    let ahead = 0;
    while (!cursor.peek(ahead).startsLine && !cursor.sees("is", ahead) && !cursor.sees("=>", ahead)) ahead++;
    if (cursor.peek(ahead).startsLine) {
      // Its body is in some other language's syntax, so nothing sensible can be said about the rest.
      cursor.reporter.fatal(keyword.span, "a function gets its name from a variable");
    }
    return { kind: "var", definitions: [{ name, value: this.expressions.function(keyword) }], span: keyword.span };
  }

  private bodyOfOne(parse: () => Statement): Body {
    const { cursor } = this;
    const { span } = cursor.peek();
    return bodyOf([cursor.nested(parse)], cursor.spanFrom(span));
  }

  private conditional(keyword: Token, opener = keyword): Statement {
    const { cursor } = this;
    const { span } = keyword;
    const parsed = this.header(() => this.expressions.expression(), ["then", "=>"]);
    const condition = parsed ?? { kind: "error", span };
    if (cursor.accept("=>")) {
      if (cursor.atEnd || cursor.seesAny(["end", "else", ";"])) cursor.expected("a statement");
      const consequent = this.bodyOfOne(() => this.statement());
      return { kind: "if", condition, consequent, alternative: bodyOf([], span), span };
    }
    this.opening("then", parsed === undefined);
    const consequent = cursor.nested(() => this.body(true));
    if (this.seesElseIf()) {
      const word = cursor.next();
      cursor.reporter.error(word.span, `D has no '${word.text}'`, adviceOnWord(word, HABITS, []));
      return {
        kind: "if",
        condition,
        consequent,
        alternative: this.bodyOfOne(() => this.conditional(word, opener)),
        span,
      };
    }
    const hasElseIf = cursor.sees("else") && cursor.sees("if", 1) && !cursor.peek(1).startsLine;
    const alternative = cursor.accept("else") ? cursor.nested(() => this.body()) : bodyOf([], span);
    this.end(opener, hasElseIf);
    return { kind: "if", condition, consequent, alternative, span };
  }

  private forLoop(keyword: Token): Statement {
    const { cursor, expressions } = this;
    const header = this.header(() => {
      if (cursor.sees(":=", 1) || cursor.sees("var"))
        cursor.fail(cursor.peek(cursor.sees("var") ? 0 : 1).span, "a 'for' names its variable with 'in'", {
          hint: "write for i in 1..10 loop",
        });
      const variable = cursor.sees("in", 1) ? cursor.name("the loop variable's name") : undefined;
      if (variable) cursor.next();
      return { variable, over: expressions.expression(), to: cursor.accept("..") && expressions.expression() };
    }, ["loop"]);
    this.opening("loop", header === undefined);
    const { variable, over, to } = header ?? { over: { kind: "error", span: keyword.span } as const };
    return { kind: "for", variable, over, to, body: this.block(keyword), span: keyword.span };
  }

  private assignmentOrCall(): Statement {
    const { cursor, expressions } = this;
    const first = cursor.peek();
    if (!expressions.seesExpression() || (!this.interactive && cursor.seesAny(["+", "-", ".", "not"]))) {
      const hint =
        cursor.sees(":=") && cursor.peek(-1).kind === "keyword"
          ? `'${cursor.peek(-1).text}' is a reserved word`
          : undefined;
      if (this.resumedAt !== cursor.index) cursor.unexpected("a statement", { hint });
      cursor.abandon();
    }
    const target = this.interactive ? expressions.expression() : expressions.postfix();
    const isAssignable = target.kind === "name" || target.kind === "index" || target.kind === "element";
    if (cursor.sees(":=") || (isAssignable && cursor.sees("="))) {
      const operator = cursor.next();
      if (operator.text === "=")
        cursor.reporter.error(operator.span, "'=' compares; it does not assign", {
          hint: `write ${quoted(target.span)} := ...`,
          fix: { text: ":=" },
        });
      if (!isAssignable) cursor.fail(target.span, "only a variable or an element can be assigned to");
      return {
        kind: "assign",
        target,
        value: expressions.expression(),
        span: cursor.spanFrom(target.span, operator.span),
      };
    }
    if (target.kind === "call" || this.interactive) return { kind: "evaluate", value: target, span: target.span };
    return this.notAStatement(first, target);
  }

  private notAStatement(first: Token, value: Expression): never {
    const { cursor } = this;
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
    if (cursor.sees("/=") && !cursor.peek().startsLine)
      cursor.fail(cursor.peek().span, "'/=' compares; it does not divide", {
        hint: `write ${written} := ${written} / y`,
      });
    if (
      value.kind === "name" &&
      !cursor.peek().startsLine &&
      ["integer", "real", "string"].includes(cursor.peek().kind)
    )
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
}

/** In the REPL any expression is a statement. */
export function parse(cursor: Cursor, interactive = false): Tree {
  return new Parser(cursor, interactive).program();
}
