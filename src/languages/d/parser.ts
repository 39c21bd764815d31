// Parses D's statements. How it goes on after an error is in recovery.ts.

import type { Cursor } from "../../source/cursor.js";
import type { Token } from "../../source/lexer.js";
import { after, cover, quoted } from "../../source/source.js";
import type { Name, Variant, WithExtent } from "../../source/tree.js";
import { adviceOnWord } from "../habits.js";
import { assignedValue, infix } from "../updates.js";
import { type Body, bodyOf, type Expression, type Statement, type Tree } from "./ast.js";
import { ExpressionParser } from "./expressions.js";
import { HABITS } from "./habits.js";
import { FUNCTION_WORDS, Recovery, refuseExpression, STATEMENT_KEYWORDS } from "./recovery.js";
import { remainder } from "./rewrites.js";

/** What `target operator= value` should be assigned. */
function combined(target: string, operator: string, value: string): string {
  return operator === "%" ? remainder(target, value) : infix(target, operator, value);
}

class Parser {
  private readonly expressions: ExpressionParser;
  private readonly recovery: Recovery;

  constructor(
    private readonly cursor: Cursor,
    private readonly interactive: boolean,
  ) {
    this.expressions = new ExpressionParser(cursor, this.block.bind(this));
    this.recovery = new Recovery(cursor);
  }

  program(): Tree {
    const { cursor, recovery } = this;
    const statements = [...this.body()];
    while (!cursor.atEnd) {
      recovery.skipStrayCloser();
      for (const statement of this.body()) statements.push(statement);
    }
    const { source } = cursor.peek().span;
    const body = bodyOf(statements, source.span(0, source.text.length));
    if (cursor.reporter.errorCount === 0) return { kind: "program", body };
    return { kind: "program", body, skippedNames: recovery.skippedNames, unbalanced: recovery.unbalanced };
  }

  private body(inIf = false): Body {
    const { cursor } = this;
    const statements: WithExtent<Statement>[] = [];
    const { source, end: start } = cursor.peek(-1).span;
    while (!cursor.atEnd && !cursor.seesAny(["end", "else"]) && !(inIf && this.recovery.seesElseIf())) {
      if (cursor.accept(";")) continue;
      const { index, depth } = cursor;
      try {
        statements.push(cursor.withExtent(cursor.peek().span, this.statement()));
      } catch (error) {
        cursor.recover(error, depth);
        this.recovery.skipStatement(index);
      }
    }
    return bodyOf(statements, source.span(start, cursor.atEnd ? source.text.length : cursor.peek().span.start));
  }

  private block(opener: Token): Body {
    this.cursor.deepen();
    const body = this.body();
    this.cursor.surface();
    this.recovery.end(opener);
    return body;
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
        const condition = this.recovery.header(() => expressions.expression(), ["loop"]);
        this.recovery.opening("loop", condition === undefined);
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
      (start) => this.recovery.skipStatement(start - 1),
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
    return bodyOf([cursor.withExtent(span, cursor.nested(parse))], cursor.spanFrom(span));
  }

  private conditional(keyword: Token, opener = keyword): Statement {
    const { cursor } = this;
    const { span } = keyword;
    const parsed = this.recovery.header(() => this.expressions.expression(), ["then", "=>"]);
    const condition = parsed ?? { kind: "error", span };
    if (cursor.accept("=>")) {
      if (cursor.atEnd || cursor.seesAny(["end", "else", ";"])) cursor.expected("a statement");
      const consequent = this.bodyOfOne(() => this.statement());
      return { kind: "if", condition, consequent, alternative: bodyOf([], span), span };
    }
    this.recovery.opening("then", parsed === undefined);
    const consequent = cursor.nested(() => this.body(true));
    if (this.recovery.seesElseIf()) {
      const word = cursor.next();
      cursor.reporter.error(word.span, `D has no '${word.text}'`, adviceOnWord(word, HABITS, []));
      const alternative = this.bodyOfOne(() => this.conditional(word, opener));
      const also = cursor.sees("end", -1) ? [{ text: " end", span: after(cursor.peek(-1).span) }] : [];
      cursor.reporter.advise(word.span, { fix: { text: "else if", also } });
      return { kind: "if", condition, consequent, alternative, span };
    }
    const hasElseIf = cursor.sees("else") && cursor.sees("if", 1) && !cursor.peek(1).startsLine;
    const alternative = cursor.accept("else") ? cursor.nested(() => this.body()) : bodyOf([], span);
    this.recovery.end(opener, hasElseIf);
    return { kind: "if", condition, consequent, alternative, span };
  }

  private forLoop(keyword: Token): Statement {
    const { cursor, expressions } = this;
    const header = this.recovery.header(() => {
      if (cursor.sees(":=", 1) || cursor.sees("var"))
        cursor.fail(cursor.peek(cursor.sees("var") ? 0 : 1).span, "a 'for' names its variable with 'in'", {
          hint: "write for i in 1..10 loop",
        });
      const variable = cursor.sees("in", 1) ? cursor.name("the loop variable's name") : undefined;
      if (variable) cursor.next();
      return { variable, over: expressions.expression(), to: cursor.accept("..") && expressions.expression() };
    }, ["loop"]);
    this.recovery.opening("loop", header === undefined);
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
      if (!this.recovery.hasJustResumed) cursor.unexpected("a statement", { hint });
      cursor.abandon();
    }
    const target = this.interactive ? expressions.expression() : expressions.postfix();
    const isAssignable = target.kind === "name" || target.kind === "index" || target.kind === "element";
    const seesDivision = cursor.sees("/=") && !cursor.peek().startsLine;
    if (cursor.sees(":=") || (isAssignable && (cursor.sees("=") || seesDivision))) {
      const operator = cursor.next();
      if (seesDivision)
        cursor.reporter.error(operator.span, "'/=' compares; it does not divide", {
          hint: `write ${quoted(target.span)} := ${quoted(target.span)} / ...`,
        });
      if (operator.text === "=")
        cursor.reporter.error(operator.span, "'=' compares; it does not assign", {
          hint: `write ${quoted(target.span)} := ...`,
          fix: { text: ":=" },
        });
      if (!isAssignable) cursor.fail(target.span, "only a variable or an element can be assigned to");
      return {
        kind: "assign",
        target,
        value: assignedValue(cursor, first.span, expressions.expression, ":=", combined),
        span: cursor.spanFrom(target.span, operator.span),
      };
    }
    if (target.kind === "call" || this.interactive) return { kind: "evaluate", value: target, span: target.span };
    return refuseExpression(cursor, first, target);
  }
}

/** In the REPL any expression is a statement. */
export function parse(cursor: Cursor, interactive = false): Tree {
  return new Parser(cursor, interactive).program();
}
