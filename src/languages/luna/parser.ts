// Parses Luna. Line breaks mean nothing to the grammar; after an error, parsing resumes at the next one.

import type { Cursor } from "../../source/cursor.js";
import type { Token } from "../../source/lexer.js";
import { cover, type Span } from "../../source/source.js";
import { adviceOnWord } from "../habits.js";
import { COMPARISONS } from "../symbols.js";
import { assignedValue } from "../updates.js";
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
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";

const LEVELS = [COMPARISONS, ["+", "-"], ["*", "/"]];
const TYPES_HINT = "the types are bool, int, double and list";
const LOOP_HINT = "a loop's body goes between 'do' and 'end'";

class Parser {
  /** Set once an `else if` has been seen, which is the usual reason for a missing `end`. */
  private hintForEnd: string | undefined;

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
    const body = this.body();
    return { kind: "function", name, result, parameters, body, extent: cover(first.span, this.end(opener)) };
  }

  private body(enders = ["end"]): Body {
    const { cursor } = this;
    // The `do` of a loop opens nothing of its own.
    let awaitsDo = false;
    const nesting = (): number => {
      const opens = cursor.seesAny(["if", "while", "for"]) || (cursor.sees("do") && !awaitsDo);
      if (cursor.seesAny(["while", "for", "do", "end"])) awaitsDo = cursor.seesAny(["while", "for"]);
      return opens ? 1 : -Number(cursor.sees("end"));
    };
    cursor.deepen();
    const body = cursor.sequence(() => cursor.seesAny(enders) || this.seesDefinition(), this.statement, nesting);
    cursor.surface();
    return body;
  }

  private end(opener: Token): Span {
    return this.cursor.closeBlock("end", opener, this.hintForEnd);
  }

  private block(opener: Token): Body {
    const body = this.body();
    this.end(opener);
    return body;
  }

  private loopBody(opener: Token): Body {
    this.cursor.expect("do", LOOP_HINT);
    return this.block(opener);
  }

  private condition(): Expression {
    const opener = this.cursor.expect("(", "a condition goes in parentheses");
    const condition = this.expression();
    if (this.cursor.sees("=")) this.cursor.expected("')'", { hint: "'==' compares; '=' assigns" });
    this.cursor.close(")", opener);
    return condition;
  }

  private readonly statement = (): Statement | undefined => {
    const { cursor } = this;
    if (cursor.accept(";")) return undefined;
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
    return cursor.accept("if") ? this.conditional(first) : this.stray(first);
  };

  private stray(first: Token): Statement {
    const { cursor } = this;
    const { text, span } = first;
    if (cursor.sees("else")) {
      // After an `end`, the `if` was closed too soon, and this branch has an `end` of its own.
      const hasEnd = cursor.sees("end", -1);
      cursor.reporter.error(span, "this 'else' is in no 'if'", { hint: "an 'if' has one 'end', after its 'else'" });
      cursor.next();
      return { kind: "do", body: hasEnd ? this.block(first) : [], span };
    }
    const hint = `'${text}' follows a variable: write a${text}, or put a space between two signs`;
    cursor.unexpected("a statement", { hint: cursor.seesAny(["++", "--"]) ? hint : undefined });
    return cursor.abandon();
  }

  private conditional(keyword: Token): Statement {
    const { cursor } = this;
    const condition = this.condition();
    cursor.accept("then");
    const consequent = this.body(["end", "else"]);
    if (cursor.sees("else") && cursor.sees("if", 1) && !cursor.peek(1).startsLine)
      this.hintForEnd = "'else if' opens a new 'if', which needs an 'end' of its own";
    const alternative = cursor.accept("else") ? this.body() : [];
    this.end(keyword);
    return { kind: "if", condition, consequent, alternative, span: keyword.span };
  }

  private assignmentOrCall(): Statement {
    const { cursor } = this;
    const value = this.named();
    if (value.kind !== "name") return { kind: "evaluate", value, span: value.span };
    const { text, span } = value;
    const isDeclaration = cursor.peek().kind === "name" && !cursor.peek().startsLine;
    if (cursor.accept("="))
      return { kind: "assign", target: { text, span }, value: assignedValue(cursor, span, this.expression), span };
    const advice = adviceOnWord(value, HABITS, LEXICON.keywords);
    if (isDeclaration) cursor.fail(span, `'${text}' is not a type`, advice ?? { hint: TYPES_HINT });
    if (advice && cursor.peek().kind !== "invalid") cursor.fail(span, `'${text}' is not a statement in Luna`, advice);
    return cursor.expected("'='");
  }

  private forLoop(keyword: Token): Statement {
    const { cursor } = this;
    const { span } = keyword;
    const hint = "write for i = first, limit, step do, or for x in xs do";
    if (cursor.seesAny([...TYPE_NAMES, "("])) cursor.expected("the loop variable's name", { hint });
    const variable = cursor.name("the loop variable's name");
    if (cursor.accept("in")) {
      const list = this.expression();
      cursor.expect("do", LOOP_HINT);
      return { kind: "each", variable, list, body: this.body(), extent: this.end(keyword), span };
    }
    const after = (symbol: string): Expression => {
      cursor.expect(symbol, hint);
      return this.expression();
    };
    const [from, until, step] = [after("="), after(","), after(",")];
    return { kind: "count", variable, from, until, step, body: this.loopBody(keyword), span };
  }

  private operands(): Expression[] {
    return this.cursor.parenthesised(this.cursor.expect("("), this.expression);
  }

  private readonly expression = (): Expression => this.cursor.operators(LEVELS, this.operand);

  private named(): Expression {
    const { cursor } = this;
    const name = cursor.name();
    if (cursor.sees("(")) {
      const opener = cursor.peek();
      cursor.deepen();
      const operands = this.operands();
      cursor.surface();
      return { kind: "call", callee: name, operands, span: cursor.spanFrom(name.span, opener.span) };
    }
    if (cursor.sees("["))
      cursor.fail(cursor.peek().span, "a list cannot be indexed", { hint: "visit its elements with for x in xs do" });
    if (!cursor.seesAny(["++", "--"])) return { kind: "name", ...name };
    const operator = cursor.next();
    return { kind: "step", target: name, operator: operator.text, span: cursor.spanFrom(name.span, operator.span) };
  }

  private readonly operand = (): Expression => {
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
      return { kind: "negate", operand: cursor.nested(this.operand), span: cursor.spanFrom(span) };
    }
    if (cursor.accept("[")) {
      const elements = cursor.nested(() => cursor.list(token, "]", this.expression));
      return { kind: "list", elements, span: cursor.spanFrom(span) };
    }
    if (!cursor.accept("("))
      cursor.expected("an expression", { hint: text === "print" ? "'print' gives no value" : undefined });
    const inner = cursor.nested(this.expression);
    cursor.close(")", token);
    return inner;
  };
}

export function parse(cursor: Cursor): Tree {
  const tree = new Parser(cursor).program();
  cursor.reporter.stopIfErrors();
  return tree;
}
