// Parses JPP. A type is an expression, so a declaration shows only when a name follows one.

import type { Cursor } from "../../source/cursor.js";
import type { Token } from "../../source/lexer.js";
import { cover, type Span } from "../../source/source.js";
import type { Name } from "../../source/tree.js";
import { COMPARISONS } from "../symbols.js";
import { assignedValue } from "../updates.js";
import type { Body, Expression, Statement, Tree } from "./ast.js";

const ABOVE_ARROW = [["||"], ["&&"], [...COMPARISONS, "===", "====", "!=="]];
const BELOW_ARROW = [
  ["+", "-"],
  ["*", "/", "%"],
];
const SIMPLE_TYPES = ["int", "bool", "string"] as const;

class Parser {
  constructor(private readonly cursor: Cursor) {}

  program(): Tree {
    const { cursor } = this;
    const first = cursor.peek();
    if (first.kind !== "name" || first.text !== "main" || !cursor.sees("{", 1)) {
      const statements = cursor.sequence(() => false, this.statement, cursor.braces, this.resumes);
      return { kind: "program", body: { statements, span: cursor.reach(first.span) } };
    }
    cursor.next();
    const body = this.block();
    if (!cursor.atEnd && cursor.reporter.errorCount === 0)
      cursor.unexpected("the end of the file", { hint: "all of a program goes inside main { }" });
    return { kind: "program", body };
  }

  /** Whether a statement is likely to start here, after an error. */
  private readonly resumes = (): boolean => {
    const { cursor } = this;
    return cursor.sees(";", -1) || (cursor.peek().startsLine && !cursor.seesAny(["elif", "else", "{"]));
  };

  private block(): Body {
    const { cursor } = this;
    const opener = cursor.expect("{", cursor.sees("=") ? "'==' compares; '=' assigns" : "a body goes in braces");
    cursor.deepen();
    const statements = cursor.sequence(() => cursor.sees("}"), this.statement, cursor.braces, this.resumes);
    cursor.surface();
    return { statements, span: cursor.closeBlock("}", opener) };
  }

  private readonly statement = (): Statement | undefined => {
    const { cursor } = this;
    const { span } = cursor.peek();
    if (cursor.accept(";")) return undefined;
    if (cursor.sees("{")) return { kind: "block", body: this.block(), span };
    if (cursor.sees("if")) return this.conditional();
    if (cursor.accept("while")) return { kind: "while", condition: this.expression(), body: this.block(), span };
    if (cursor.accept("for")) return this.forLoop(span);
    const statement = this.simpleStatement();
    if (cursor.accept(";") || cursor.sees("}") || cursor.atEnd) return statement;
    cursor.missing("';'", cursor.peek().startsLine ? { fix: { text: ";" } } : undefined);
    return cursor.peek().startsLine ? statement : cursor.abandon();
  };

  private forLoop(span: Span): Statement {
    const { cursor } = this;
    const hint = "write for i in 1..10 { }";
    const variable = cursor.name("the loop variable's name");
    cursor.expect("in", hint);
    const from = this.expression();
    if (!cursor.accept("...")) cursor.expect("..", hint);
    return { kind: "for", variable, from, to: this.expression(), body: this.block(), span };
  }

  private conditional(): Statement {
    const { cursor } = this;
    const { span } = cursor.next();
    const condition = this.expression();
    const consequent = this.block();
    if (cursor.sees("else") && cursor.sees("if", 1)) {
      const words = cover(cursor.next().span, cursor.peek().span);
      cursor.reporter.error(words, "JPP has no 'else if'", { hint: "write 'elif'", fix: { text: "elif" } });
    } else if (!cursor.sees("elif")) {
      return { kind: "if", condition, consequent, alternative: cursor.accept("else") && this.block(), span };
    }
    const next = cursor.withExtent(
      cursor.peek().span,
      cursor.nested(() => this.conditional()),
    );
    return {
      kind: "if",
      condition,
      consequent,
      alternative: { statements: [next], span: cursor.reach(next.span) },
      span,
    };
  }

  private simpleStatement(): Statement {
    const { cursor } = this;
    const { span } = cursor.peek();
    if (cursor.accept("print"))
      return {
        kind: "print",
        values: cursor.seesAny([";", "}"]) ? [] : cursor.separated(this.expression),
        span,
      };
    if (cursor.accept("return")) return { kind: "return", value: this.commas(), span };
    const isConstant = cursor.accept("const") !== undefined;
    const first = cursor.accept("auto") ? undefined : this.commas();
    const nameFollows = cursor.peek().kind === "name" && (!cursor.peek().startsLine || first?.kind !== "call");
    if (first === undefined || isConstant || nameFollows) {
      const names = cursor.separated(() => cursor.name("a variable's name"));
      cursor.expect(
        "=",
        cursor.sees("(")
          ? "a function is a value: auto f = func(int x) -> int { ... };"
          : "every variable starts with a value",
      );
      return { kind: "declare", isConstant, type: first, names, value: this.commas(), span };
    }
    if (!cursor.accept("=")) return { kind: "evaluate", value: first, span };
    const targets = (first.kind === "tuple" ? first.items : [first]).map(
      (target): Name =>
        target.kind === "name" ? target : cursor.fail(target.span, "only a variable can be assigned to"),
    );
    return { kind: "assign", targets, value: assignedValue(cursor, span, () => this.commas()), span };
  }

  /** One expression, or a tuple of several. */
  private commas(): Expression {
    const { cursor } = this;
    const first = this.expression();
    if (!cursor.sees(",")) return first;
    const items = [first];
    while (cursor.accept(",")) items.push(this.expression());
    return { kind: "tuple", items, span: cursor.spanFrom(first.span) };
  }

  private readonly expression = (): Expression => this.cursor.operators(ABOVE_ARROW, this.arrow);

  private readonly arrow = (): Expression => {
    const { cursor } = this;
    const { span } = cursor.peek();
    const takesNothing = cursor.sees("(") && cursor.sees(")", 1) && cursor.sees("->", 2);
    if (takesNothing) cursor.index += 2;
    const from = takesNothing ? undefined : cursor.operators(BELOW_ARROW, this.unary);
    if (from !== undefined && !cursor.sees("->")) return from;
    const arrow = cursor.next();
    return { kind: "arrow", from, result: cursor.nested(this.arrow), span: cursor.spanFrom(span, arrow.span) };
  };

  private readonly unary = (): Expression => {
    const { cursor } = this;
    if (cursor.seesAny(["-", "!"])) return this.prefixed(cursor.next());
    return cursor.suffixes(cursor.sees("func") ? this.function(cursor.next()) : this.primary(), this.call);
  };

  private prefixed({ text, span }: Token): Expression {
    const { cursor } = this;
    return { kind: "unary", operator: text, operand: cursor.nested(this.unary), span: cursor.spanFrom(span) };
  }

  private readonly call = (callee: Expression): Expression | undefined => {
    const { cursor } = this;
    const opener = cursor.accept("(");
    if (opener === undefined) return undefined;
    cursor.deepen();
    const operands = cursor.parenthesised(opener, this.expression);
    cursor.surface();
    return { kind: "call", callee, operands, span: cursor.spanFrom(callee.span, opener.span) };
  };

  private primary(): Expression {
    const { cursor } = this;
    const token = cursor.peek();
    const { kind, text, span } = token;
    if (kind === "name") return { kind: "name", ...cursor.name() };
    if (kind === "integer") return { kind: "literal", value: BigInt(cursor.next().text), span };
    if (kind === "real") cursor.fail(span, "JPP has no fractions", { hint: "its numbers are integers" });
    if (kind === "string") return { kind: "literal", value: cursor.next().text, span };
    if (cursor.seesAny(["true", "True", "false", "False"]))
      return { kind: "literal", value: cursor.next().text.toLowerCase() === "true", span };
    const name = SIMPLE_TYPES.find((type) => cursor.accept(type));
    if (name !== undefined) return { kind: "simpleType", name, span };
    if (cursor.accept("type_of"))
      return { kind: "typeOf", operand: this.parenthesised(cursor.expect("(")), span: cursor.spanFrom(span) };
    if (!cursor.accept("("))
      cursor.expected("an expression", {
        hint: text === "else" || text === "elif" ? `this '${text}' follows no 'if'` : undefined,
      });
    const inner = this.parenthesised(token);
    return inner.kind === "tuple" ? { ...inner, span: cursor.spanFrom(span) } : inner;
  }

  private parenthesised(opener: Token): Expression {
    this.cursor.deepen();
    const inner = this.commas();
    this.cursor.surface();
    this.cursor.close(")", opener);
    return inner;
  }

  private function(keyword: Token): Expression {
    const { cursor } = this;
    const hint = "write auto f = func(int x) -> int { ... };";
    const type = (): Expression => cursor.nested(this.arrow);
    const parameters = cursor.parenthesised(cursor.expect("(", hint), () => ({
      type: type(),
      name: cursor.name("a parameter's name"),
    }));
    cursor.expect("->", `a function needs its result type; ${hint}`);
    const result = type();
    const span = cursor.spanFrom(keyword.span);
    return { kind: "function", parameters, result, body: this.block(), span };
  }
}

export function parse(cursor: Cursor): Tree {
  const tree = new Parser(cursor).program();
  cursor.reporter.stopIfErrors();
  return tree;
}
