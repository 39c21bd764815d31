// Parses Luna. Line breaks mean nothing to the grammar; after an error, parsing resumes at the next one.

import type { Cursor } from "../../source/cursor.js";
import type { Token } from "../../source/lexer.js";
import { didYouMean } from "../../source/suggest.js";
import { COMPARISONS } from "../symbols.js";
import {
  type Body,
  type Declared,
  type Definition,
  type Expression,
  type Statement,
  type Tree,
  TYPE_NAMES,
  type TypeName,
} from "./ast.js";
import { LEXICON } from "./lexicon.js";

const LEVELS = [COMPARISONS, ["+", "-"], ["*", "/"]];
const TYPES_HINT = "the types are bool, int, double and list";

class Parser {
  constructor(private readonly cursor: Cursor) {}

  program(): Tree {
    const { cursor } = this;
    const functions = cursor.sequence(
      () => false,
      () => this.definition(),
      () => 0,
      () => this.seesDefinition(),
    );
    const main = functions.findIndex(({ result }) => result === undefined);
    const late = functions[main + 1];
    if (main < 0 && cursor.reporter.errorCount === 0) {
      cursor.unexpected("'main'", { hint: "a program ends with main() ... end, which is where it starts to run" });
    } else if (main >= 0 && late !== undefined) {
      cursor.reporter.error(late.name.span, `'${late.name.text}' comes after 'main'`, {
        hint: "a program has one 'main', and its functions go above that",
      });
    }
    return { kind: "program", functions };
  }

  private seesDefinition(): boolean {
    const { cursor } = this;
    if (cursor.sees("main")) return cursor.sees("(", 1) && !cursor.sees("function", -1);
    if (cursor.sees("function")) return !TYPE_NAMES.some((type) => cursor.sees(type, -1));
    return cursor.seesAny(TYPE_NAMES) && cursor.sees("function", 1);
  }

  private type(): TypeName {
    const { cursor } = this;
    return TYPE_NAMES.find((type) => cursor.accept(type)) ?? cursor.expected("a type", { hint: TYPES_HINT });
  }

  private declared(): Declared {
    return { type: this.type(), name: this.cursor.name() };
  }

  private definition(): Definition {
    const { cursor } = this;
    const first = cursor.peek();
    if (!this.seesDefinition()) {
      const hint = cursor.sees("end") ? "this 'end' closes nothing" : "statements go between main() and 'end'";
      cursor.unexpected("a function or 'main'", { hint });
      cursor.abandon();
    }
    const isMain = cursor.accept("main") !== undefined;
    const keyword = cursor.accept("function");
    const result = isMain ? undefined : this.type();
    const opener = isMain ? first : (keyword ?? cursor.expect("function"));
    const name = isMain ? { text: "main", span: first.span } : cursor.name("the function's name");
    const parameters = cursor.parenthesised(cursor.expect("("), () => {
      if (!cursor.sees("...")) return this.declared();
      return cursor.fail(cursor.peek().span, "a function cannot take '...'", { hint: "pass a list instead" });
    });
    return { kind: "function", name, result, parameters, body: this.block(opener) };
  }

  private body(): Body {
    const { cursor } = this;
    // The `do` of a loop opens nothing of its own.
    let awaitsDo = false;
    const nesting = (): number => {
      const opens = cursor.seesAny(["if", "while", "for"]) || (cursor.sees("do") && !awaitsDo);
      if (cursor.seesAny(["while", "for", "do", "end"])) awaitsDo = cursor.seesAny(["while", "for"]);
      return opens ? 1 : -Number(cursor.sees("end"));
    };
    return cursor.nested(() =>
      cursor.sequence(
        () => cursor.seesAny(["end", "else"]) || this.seesDefinition(),
        () => (cursor.accept(";") ? undefined : this.statement()),
        nesting,
      ),
    );
  }

  private block(opener: Token): Body {
    const body = this.body();
    this.cursor.close("end", opener);
    return body;
  }

  private loopBody(opener: Token): Body {
    this.cursor.expect("do", "a loop's body goes between 'do' and 'end'");
    return this.block(opener);
  }

  private condition(): Expression {
    const opener = this.cursor.expect("(", "a condition goes in parentheses");
    const condition = this.expression();
    if (this.cursor.sees("=")) this.cursor.expected("')'", { hint: "'==' compares; '=' assigns" });
    this.cursor.close(")", opener);
    return condition;
  }

  private statement(): Statement {
    const { cursor } = this;
    const first = cursor.peek();
    const { span } = first;
    if (first.kind === "name") return this.assignmentOrCall();
    if (cursor.seesAny(TYPE_NAMES)) {
      return { kind: "declare", ...this.declared(), value: cursor.accept("=") && this.expression(), span };
    }
    if (cursor.accept("do")) return { kind: "do", body: this.block(first), span };
    if (cursor.accept("while")) return { kind: "while", condition: this.condition(), body: this.loopBody(first), span };
    if (cursor.accept("for")) return this.forLoop(first);
    if (cursor.accept("print")) return { kind: "print", values: this.operands(), span };
    if (cursor.accept("return")) {
      return { kind: "return", value: cursor.seesAny(["end", "else", ";"]) ? undefined : this.expression(), span };
    }
    if (!cursor.accept("if")) {
      const hint = `'${first.text}' follows a variable: write a${first.text}, or put a space between two signs`;
      cursor.unexpected("a statement", { hint: cursor.seesAny(["++", "--"]) ? hint : undefined });
      cursor.abandon();
    }
    const condition = this.condition();
    cursor.accept("then");
    const consequent = this.body();
    const alternative = cursor.accept("else") ? this.body() : [];
    cursor.close("end", first);
    return { kind: "if", condition, consequent, alternative, span };
  }

  private assignmentOrCall(): Statement {
    const { cursor } = this;
    const value = this.named();
    if (value.kind !== "name") return { kind: "evaluate", value, span: value.span };
    const { text, span } = value;
    const isDeclaration = cursor.peek().kind === "name" && !cursor.peek().startsLine;
    const hint = didYouMean(text, LEXICON.keywords);
    if (isDeclaration) cursor.fail(span, `'${text}' is not a type`, { hint: hint ?? TYPES_HINT });
    return { kind: "assign", target: { text, span }, span: cursor.expect("=", hint).span, value: this.expression() };
  }

  private forLoop(keyword: Token): Statement {
    const { cursor } = this;
    const { span } = keyword;
    const hint = "write for i = first, limit, step do, or for x in xs do";
    if (cursor.seesAny([...TYPE_NAMES, "("])) cursor.expected("the loop variable's name", { hint });
    const variable = cursor.name("the loop variable's name");
    if (cursor.accept("in"))
      return { kind: "each", variable, list: this.expression(), body: this.loopBody(keyword), span };
    const after = (symbol: string): Expression => {
      cursor.expect(symbol, hint);
      return this.expression();
    };
    const [from, until, step] = [after("="), after(","), after(",")];
    return { kind: "count", variable, from, until, step, body: this.loopBody(keyword), span };
  }

  private operands(): Expression[] {
    return this.cursor.parenthesised(this.cursor.expect("("), () => this.expression());
  }

  private expression(): Expression {
    return this.cursor.operators(LEVELS, () => this.operand());
  }

  private named(): Expression {
    const { cursor } = this;
    const name = cursor.name();
    if (cursor.sees("(")) {
      const opener = cursor.peek();
      const operands = cursor.nested(() => this.operands());
      return { kind: "call", callee: name, operands, span: cursor.spanFrom(name.span, opener.span) };
    }
    if (cursor.sees("["))
      cursor.fail(cursor.peek().span, "a list cannot be indexed", { hint: "visit its elements with for x in xs do" });
    if (!cursor.seesAny(["++", "--"])) return { kind: "name", ...name };
    const operator = cursor.next();
    return { kind: "step", target: name, operator: operator.text, span: cursor.spanFrom(name.span, operator.span) };
  }

  private operand(): Expression {
    const { cursor } = this;
    const token = cursor.peek();
    const { kind, text, span } = token;
    if (kind === "name") return this.named();
    if (kind === "string") return { kind: "string", value: cursor.next().text, span };
    if (kind === "integer") return { kind: "literal", value: BigInt(cursor.next().text), span };
    if (kind === "real") return { kind: "literal", value: Number(cursor.next().text), span };
    if (cursor.seesAny(["true", "false"])) return { kind: "literal", value: cursor.next().text === "true", span };
    if (cursor.accept("-")) {
      // The sign is part of an integer literal, which lets the lowest int be written.
      if (cursor.peek().kind === "integer")
        return { kind: "literal", value: -BigInt(cursor.next().text), span: cursor.spanFrom(span) };
      return { kind: "negate", operand: cursor.nested(() => this.operand()), span: cursor.spanFrom(span) };
    }
    if (cursor.accept("[")) {
      const elements = cursor.nested(() => cursor.list(token, "]", () => this.expression()));
      return { kind: "list", elements, span: cursor.spanFrom(span) };
    }
    if (!cursor.accept("("))
      cursor.expected("an expression", { hint: text === "print" ? "'print' gives no value" : undefined });
    const inner = cursor.nested(() => this.expression());
    cursor.close(")", token);
    return inner;
  }
}

export function parse(cursor: Cursor): Tree {
  const tree = new Parser(cursor).program();
  cursor.reporter.stopIfErrors();
  return tree;
}
