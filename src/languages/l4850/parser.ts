// Parses L4850. Nothing separates expressions, so each takes as many tokens as it can.

import type { Cursor } from "../../source/cursor.js";
import type { Token } from "../../source/lexer.js";
import { after, cover, type Span } from "../../source/source.js";
import type { Name } from "../../source/tree.js";
import { COMPARISONS } from "../symbols.js";
import type { Expression, Item, Lambda, Tree } from "./ast.js";
import { MEASURING_NAMES } from "./lists.js";
import { warnOfJuxtaposition } from "./warnings.js";

const LOGIC = [["&&", "||"]];
const LEVELS = [COMPARISONS, ["+", "-"], ["*", "/"]];
const TOP_LEVEL_WORDS = ["defunc", "defclass", "load"];
const NO_MINUS = "there is no unary minus; write 0 - x";

class Parser {
  private readonly assigned = new Set<string>();

  constructor(private readonly cursor: Cursor) {}

  program(): Tree {
    const { cursor } = this;
    // Only a line at the margin is likely to start the next item.
    const startsItem = (): boolean => {
      const { source, start } = cursor.peek().span;
      return cursor.seesAny(TOP_LEVEL_WORDS) || (source.lineStart(start) === start && cursor.peek().kind === "name");
    };
    const items = cursor.sequence(
      () => false,
      () => this.item(),
      () => 0,
      startsItem,
    );
    const measuresLists = cursor.tokens.some(({ kind, text }) => kind === "name" && MEASURING_NAMES.includes(text));
    return { kind: "program", items, assigned: [...this.assigned], measuresLists };
  }

  private item(): Item {
    const { cursor } = this;
    const { span } = cursor.peek();
    if (cursor.accept("defunc"))
      return { kind: "defunc", name: cursor.name("the function's name"), ...this.lambda(span), span };
    if (cursor.accept("load")) {
      if (cursor.peek().kind !== "string") cursor.expected("a file's name in single quotes");
      return { kind: "load", path: cursor.next().text, span: cursor.spanFrom(span) };
    }
    if (cursor.accept("defclass")) return this.class(span);
    const expression = this.expression();
    warnOfJuxtaposition(cursor, "anywhere on its line");
    return expression;
  }

  private class(span: Span): Item {
    const { cursor } = this;
    const name = cursor.name("the class's name");
    const opener = cursor.expect("{");
    const fields = cursor.accept("vars") ? cursor.separated(() => cursor.name("a field's name")) : [];
    const methods = [];
    for (let keyword = cursor.accept("method"); keyword; keyword = cursor.accept("method"))
      methods.push({ name: cursor.name("the method's name"), ...this.lambda(keyword.span) });
    if (!cursor.sees("}") && !this.seesEndOfBody())
      cursor.expected("'method' or '}'", { hint: "a class holds 'vars' with its fields, and then its methods" });
    return { kind: "defclass", name, fields, methods, extent: cover(span, cursor.closeBlock("}", opener)), span };
  }

  private lambda(keyword: Span): Lambda {
    const { cursor } = this;
    const parameters = cursor.parenthesised(cursor.expect("("), () => cursor.name("a parameter's name"));
    return { parameters, ...this.body(keyword) };
  }

  /** Whether a word follows that no body can hold, so that the body's brace must be missing. */
  private seesEndOfBody(): boolean {
    const { cursor } = this;
    return cursor.atEnd || cursor.seesAny(["method", ...TOP_LEVEL_WORDS]);
  }

  /** Nothing marks where an expression starts, so after an error the rest of the body is skipped. */
  private body(keyword: Span): Pick<Lambda, "body" | "extent"> {
    const { cursor } = this;
    const opener = cursor.expect("{", "a body goes in braces");
    const { index, depth } = cursor;
    const body = [];
    try {
      do {
        body.push(this.expression());
        warnOfJuxtaposition(cursor, "anywhere on its line");
      } while (!cursor.sees("}") && !this.seesEndOfBody());
    } catch (error) {
      cursor.recover(error, depth);
      this.skipBody(index);
      // The brace may be what the error was about.
      if (!cursor.sees("}")) return { body, extent: cursor.reach(keyword) };
    }
    return { body, extent: cover(keyword, cursor.closeBlock("}", opener)) };
  }

  private skipBody(start: number): void {
    const { cursor } = this;
    let open = 0;
    for (cursor.index = start; !this.seesEndOfBody(); cursor.next()) {
      open += cursor.braces();
      if (open < 0) return;
    }
  }

  private readonly expression = (): Expression => this.cursor.operators(LOGIC, this.negation);

  private readonly negation = (): Expression => {
    const { cursor } = this;
    const not = cursor.accept("!");
    if (not === undefined) return cursor.operators(LEVELS, this.calls);
    return { kind: "not", operand: cursor.nested(this.negation), span: cursor.spanFrom(not.span) };
  };

  private readonly calls = (): Expression => this.cursor.suffixes(this.operand(), this.call);

  private readonly call = (callee: Expression): Expression | undefined => {
    const { cursor } = this;
    if (cursor.sees(".")) this.refuseDot();
    if (!cursor.accept("->")) return undefined;
    const opener = cursor.expect("(", "a call is written f->(x)");
    cursor.deepen();
    const operands = cursor.parenthesised(opener, this.expression);
    cursor.surface();
    return { kind: "call", callee, operands, span: cursor.spanFrom(callee.span, opener.span) };
  };

  private refuseDot(): never {
    const { cursor } = this;
    const { span } = cursor.peek();
    const before = cursor.peek(-1);
    if (before.kind === "integer")
      cursor.fail(span, "a float needs a digit after its dot", { hint: `write ${before.text}.0`, fix: { text: ".0" } });
    return cursor.fail(span, "only a variable can come before '.'", {
      hint: "name the object first: with ([o ...]) { o.m->() }",
    });
  }

  private constant(): Expression | undefined {
    const { cursor } = this;
    const token = cursor.peek();
    const { kind, text, span } = token;
    if (kind === "integer" && /^0\d/.test(text))
      cursor.fail(span, "an integer cannot start with 0", {
        hint: `write ${BigInt(text)}`,
        fix: { text: String(BigInt(text)) },
      });
    if (kind === "integer") return { kind: "literal", value: BigInt(cursor.next().text), span };
    if (kind === "real") return { kind: "literal", value: Math.fround(Number(cursor.next().text)), span };
    if (kind === "string") return { kind: "literal", value: cursor.next().text, span };
    if (cursor.seesAny(["true", "false"])) return { kind: "literal", value: cursor.next().text === "true", span };
    if (!cursor.accept("[")) return undefined;
    const element = (): Expression =>
      this.constant() ??
      cursor.expected("a constant", {
        hint: "square brackets hold constants only; list->(a, b) takes any expressions",
      });
    return {
      kind: "list",
      elements: cursor.nested(() => cursor.list(token, "]", element)),
      span: cursor.spanFrom(span),
    };
  }

  private operand(): Expression {
    const { cursor } = this;
    if (cursor.peek().kind === "name") return this.named();
    const constant = this.constant();
    if (constant !== undefined) return constant;
    cursor.deepen();
    const compound = this.compound(cursor.peek());
    cursor.surface();
    return compound;
  }

  private named(): Expression {
    const { cursor } = this;
    const object: Expression = { kind: "name", ...cursor.name() };
    const dot = cursor.accept(".");
    return dot
      ? { kind: "method", object, name: cursor.name("a method's name"), span: cursor.spanFrom(object.span, dot.span) }
      : object;
  }

  private compound(first: Token): Expression {
    const { cursor } = this;
    const { span } = first;
    if (cursor.accept("new")) return { kind: "new", name: cursor.name("a class's name"), span: cursor.spanFrom(span) };
    if (cursor.accept("func")) return { kind: "func", ...this.lambda(span), span: cursor.spanFrom(span) };
    if (cursor.accept("if")) return this.conditional(first);
    if (cursor.accept("cond")) return this.cond(first);
    if (cursor.accept("with")) return this.with(first);
    if (cursor.accept("assign")) {
      const value = this.expression();
      cursor.expect("to", "write assign value to name");
      const target = cursor.name("a variable's name");
      this.assigned.add(target.text);
      return { kind: "assign", value, target, span: cursor.spanFrom(span) };
    }
    if (!cursor.accept("(")) cursor.expected("an expression", { hint: this.hintForStray() });
    const inner = this.expression();
    if (cursor.sees(",")) cursor.expected("')'", { hint: "a call is written with an arrow: f->(a, b)" });
    cursor.close(")", first);
    return inner;
  }

  private hintForStray(): string | undefined {
    const { cursor } = this;
    if (cursor.sees("-")) return NO_MINUS;
    if (cursor.sees(")") && cursor.sees("(", -1)) return "a call is written with an arrow: f->()";
    return cursor.seesAny(TOP_LEVEL_WORDS) ? `'${cursor.peek().text}' belongs at the top level` : undefined;
  }

  private conditional(keyword: Token): Expression {
    const { cursor } = this;
    const hint =
      "write if test then a else b fi; each part is one expression, and with () { a b } makes one of several";
    const condition = this.expression();
    cursor.expect("then", hint);
    const consequent = this.expression();
    cursor.expect("else", hint);
    const alternative = this.expression();
    if (!cursor.sees("fi")) {
      // After another error, the `fi` may be in the text that was skipped.
      const isOver = (cursor.peek().startsLine || cursor.sees("}")) && cursor.reporter.errorCount === 0;
      const fix = isOver ? { text: " fi", span: after(cursor.peek(-1).span) } : undefined;
      cursor.expected("'fi'", { hint, fix, related: { span: keyword.span, message: "this 'if' is still open" } });
    }
    cursor.next();
    return { kind: "if", condition, consequent, alternative, span: cursor.spanFrom(keyword.span) };
  }

  /** Each clause is inside the one before, and so counts as a level of nesting. */
  private cond(keyword: Token): Expression {
    const { cursor } = this;
    const { depth } = cursor;
    const clauses = [];
    do {
      const opener = cursor.expect("{", "write cond {test value} {test value}");
      const condition = this.expression();
      warnOfJuxtaposition(cursor, "without a blank");
      clauses.push({ condition, value: this.expression() });
      cursor.close("}", opener);
      if (cursor.sees("{")) cursor.deepen();
    } while (cursor.sees("{"));
    cursor.depth = depth;
    return { kind: "cond", clauses, span: cursor.spanFrom(keyword.span) };
  }

  private with(keyword: Token): Expression {
    const { cursor } = this;
    const opener = cursor.expect("(", "write with ([x 1] [y 2]) { ... }");
    const bindings: { name: Name; value: Expression }[] = [];
    for (let bracket = cursor.accept("["); bracket; bracket = cursor.accept("[")) {
      bindings.push({ name: cursor.name("a variable's name"), value: this.expression() });
      cursor.close("]", bracket);
    }
    cursor.close(")", opener, "'[' or ");
    return { kind: "with", bindings, ...this.body(keyword.span), span: cursor.spanFrom(keyword.span) };
  }
}

export function parse(cursor: Cursor): Tree {
  const tree = new Parser(cursor).program();
  cursor.reporter.stopIfErrors();
  return tree;
}
