// Parses DINO's statements and definitions, and holds them to the manual's bans on nesting.

import type { Cursor } from "../../source/cursor.js";
import type { Token } from "../../source/lexer.js";
import type { Name, WithExtent } from "../../source/tree.js";
import { indentOf } from "../../source/unclosed.js";
import { adviceOnWord } from "../habits.js";
import { assignedValue } from "../updates.js";
import type { Block, Body, ObjectType, Statement, Tree } from "./ast.js";
import { BASIC_TYPES, ExpressionParser } from "./expression-parser.js";
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";

const BANS = {
  if: [
    "an 'if' cannot go inside another 'if', not even after its 'else'",
    "write them one after the other, or move one into a function",
  ],
  loop: ["a loop cannot go inside another loop", "move the inner loop into a function"],
} as const;

class Parser {
  private readonly expressions: ExpressionParser;
  /** The `if` and the loop that the current statement is in. */
  private open: { readonly if?: Token; readonly loop?: Token } = {};
  private zaps = false;

  constructor(private readonly cursor: Cursor) {
    this.expressions = new ExpressionParser(cursor);
  }

  program(): Tree {
    const body = this.statements(
      () => false,
      () => (this.cursor.sees("define") ? this.definition() : this.statement()),
    );
    return { kind: "program", body, zaps: this.zaps };
  }

  private statements(ends: () => boolean, statement: () => Statement): Body {
    const { cursor, open } = this;
    const one = (): Statement | undefined => {
      if (cursor.accept(";")) return undefined;
      this.open = open;
      this.expressions.startStatement();
      const parsed = statement();
      if (!this.seesEnd() && !cursor.sees("}", -1)) cursor.expected("the end of the line");
      return parsed;
    };
    return cursor.sequence(ends, one, cursor.braces, () => cursor.peek().startsLine && !cursor.seesAny(["else", "{"]));
  }

  private seesEnd(): boolean {
    return this.cursor.peek().startsLine || this.cursor.seesAny([";", "}", "else"]);
  }

  private block(): Block {
    const { cursor } = this;
    const opener = cursor.expect("{");
    cursor.deepen();
    const body = this.statements(
      // A definition at the margin is more likely to follow a missing brace than to be meant for this block.
      () => cursor.sees("}") || (cursor.sees("define") && cursor.peek().startsLine && indentOf(cursor.peek()) === 0),
      () => this.statement(),
    );
    cursor.surface();
    return { body, extent: cursor.closeBlock("}", opener) };
  }

  private objectType(): ObjectType {
    const types: ObjectType[] = ["dinosaur", "thing"];
    return types.find((type) => this.cursor.accept(type)) ?? this.cursor.expected("'dinosaur' or 'thing'");
  }

  private definition(): Statement {
    const { cursor, expressions } = this;
    const { span } = cursor.next();
    if (cursor.accept("property")) {
      const type = expressions.type();
      const hint = "write define property int dinosaur.age 0";
      if (cursor.sees(".")) cursor.expected("the property's type", { hint });
      const owner = this.objectType();
      cursor.expect(".", hint);
      const name = expressions.propertyName();
      if (this.seesEnd() || cursor.sees("=")) cursor.expected("the value that it starts with", { hint });
      return { kind: "defineProperty", type, owner, name, value: expressions.expression(), span };
    }
    if (!cursor.accept("function")) cursor.expected("'function' or 'property'");
    if (cursor.peek().kind === "name")
      cursor.expected("the type that the function gives back", { hint: "write 'empty' if it gives back nothing" });
    const result = cursor.accept("empty") ? "empty" : expressions.type();
    const name = cursor.name("the function's name");
    const opener = cursor.expect("(", "write () if the function needs no values");
    const parameters = cursor.parenthesised(opener, () => ({ type: expressions.type(), name: cursor.name() }));
    return { kind: "defineFunction", result, name, parameters, ...this.block(), span };
  }

  /** Parses the rest of an `if` or a loop. */
  private inside(construct: keyof typeof BANS, keyword: Token, parse: () => Statement): Statement {
    const { cursor, open } = this;
    const outer = open[construct];
    const [message, hint] = BANS[construct];
    if (outer)
      cursor.reporter.error(keyword.span, message, {
        hint,
        related: { span: outer.span, message: "it is inside this one" },
      });
    this.open = { ...open, [construct]: keyword };
    const statement = cursor.nested(parse);
    this.open = open;
    this.warnOfIndentation(keyword);
    return statement;
  }

  /** For after an `if` or a loop without braces, whose body is one statement however the next is indented. */
  private warnOfIndentation(keyword: Token): void {
    const { cursor } = this;
    const next = cursor.peek();
    if (!next.startsLine || cursor.atEnd || cursor.seesAny(["}", "else"]) || cursor.sees("}", -1)) return;
    const indent = indentOf(next);
    if (!keyword.startsLine || indent <= indentOf(keyword) || indent !== indentOf(cursor.peek(-1))) return;
    cursor.reporter.warning(next.span, `this line is indented, but is not part of the '${keyword.text}' above`, {
      hint: "put braces around all the statements that belong together",
    });
  }

  /** The one statement that an `if` or a loop governs. */
  private innerStatement(): WithExtent<Statement> {
    return this.cursor.withExtent(this.cursor.peek().span, this.statement());
  }

  private statement(): Statement {
    const { cursor, expressions } = this;
    const first = cursor.peek();
    const { span } = first;
    if (cursor.sees("{")) return { kind: "block", ...this.block(), span };
    if (cursor.accept("if")) return this.inside("if", first, () => this.conditional(first));
    if (cursor.accept("while"))
      return this.inside("loop", first, () => ({
        kind: "while",
        condition: expressions.condition(first),
        body: this.innerStatement(),
        span,
      }));
    if (cursor.accept("do")) {
      const count = expressions.expression();
      cursor.expect("times", "write do 3 times rex run");
      return this.inside("loop", first, () => ({ kind: "times", count, body: this.innerStatement(), span }));
    }
    if (cursor.accept("return"))
      return { kind: "return", value: this.seesEnd() ? undefined : expressions.expression(), span };
    if (cursor.accept("print"))
      return { kind: "print", values: this.seesEnd() ? [] : cursor.separated(() => expressions.expression()), span };
    if (cursor.accept("zap")) {
      this.zaps = true;
      return { kind: "zap", object: expressions.expression(), span };
    }
    if (cursor.accept("create")) return this.creation(first);
    if (cursor.seesAny([...BASIC_TYPES, "listof"])) {
      return {
        kind: "declare",
        type: expressions.type(),
        name: cursor.name(),
        value: expressions.continues ? cursor.accept("=") && expressions.expression() : undefined,
        span,
      };
    }
    if (cursor.sees("define"))
      cursor.fail(span, "'define' cannot go inside anything else", {
        hint: "move it out, to the top level of the program",
      });
    if (first.kind === "name" || cursor.sees("(")) return this.assignmentOrCall(first);
    cursor.unexpected("a statement", { hint: expressions.hintForStray() });
    return cursor.abandon();
  }

  private conditional(keyword: Token): Statement {
    const { cursor } = this;
    const condition = this.expressions.condition(keyword);
    cursor.accept("then");
    const consequent = this.innerStatement();
    if (cursor.sees(";") && cursor.sees("else", 1)) cursor.next();
    return {
      kind: "if",
      condition,
      consequent,
      alternative: cursor.accept("else") && this.innerStatement(),
      span: keyword.span,
    };
  }

  private creation({ span }: Token): Statement {
    const { cursor } = this;
    const named = (hint: string): Name => {
      cursor.expect("named", hint);
      return cursor.name();
    };
    if (cursor.sees("listof")) {
      const type = this.expressions.type();
      const name = named(`a list needs a name: write create ${type} named xs`);
      return { kind: "declare", type, name, value: undefined, span };
    }
    const type = this.objectType();
    return {
      kind: "create",
      type,
      name: named(`write create ${type} named ${type === "thing" ? "fern" : "rex"}`),
      span,
    };
  }

  private assignmentOrCall(first: Token): Statement {
    const { cursor, expressions } = this;
    const target = expressions.call();
    const equals = expressions.continues ? cursor.accept("=") : undefined;
    if (equals && ["name", "property", "index"].includes(target.kind))
      return {
        kind: "assign",
        target,
        value: assignedValue(cursor, first.span, () => expressions.expression()),
        span: first.span,
      };
    if (target.kind === "call" && !equals && this.seesEnd())
      return { kind: "evaluate", value: target, span: target.span };
    if (cursor.peek().kind === "invalid") cursor.abandon();
    const advice = adviceOnWord(first, HABITS, LEXICON.keywords);
    if (advice) cursor.fail(first.span, `no statement starts with '${first.text}'`, advice);
    if (equals) cursor.fail(target.span, "only a variable, a property or an element of a list can be given a value");
    if (target.kind === "call") cursor.expected("the end of the line");
    return cursor.fail(target.span, "this does nothing by itself", {
      hint: "print it, give it a value with '=', or tell it what to do: rex eat",
    });
  }
}

export function parse(cursor: Cursor): Tree {
  const tree = new Parser(cursor).program();
  cursor.reporter.stopIfErrors();
  return tree;
}
