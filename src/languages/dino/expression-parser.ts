// Parses DINO's types and expressions. Outside brackets, an expression ends with its line.

import type { Cursor } from "../../source/cursor.js";
import type { Token } from "../../source/lexer.js";
import type { Name } from "../../source/tree.js";
import { ORDERINGS } from "../symbols.js";
import type { BasicType, Expression, ValueType } from "./ast.js";
import { ACTIONS, BUILT_IN_PROPERTIES } from "./lexicon.js";

export const BASIC_TYPES: readonly BasicType[] = ["int", "string", "dinosaur", "thing"];
const TYPES_HINT = "the types are int, string, dinosaur, thing, and listof one of those";

const EQUALITIES = ["=", "!="];
export const COMPARING = [...EQUALITIES, ...ORDERINGS];
const ARITHMETIC = [
  ["+", "-"],
  ["*", "/"],
];
const ALL_LEVELS = [EQUALITIES, ORDERINGS, ...ARITHMETIC];

export class ExpressionParser {
  private inCondition = false;
  private inBrackets = false;

  constructor(private readonly cursor: Cursor) {}

  /** Whether the next token belongs to the statement so far. */
  get continues(): boolean {
    return this.inBrackets || !this.cursor.peek().startsLine;
  }

  /** For after an error, which may have left off anywhere. */
  startStatement(): void {
    this.inCondition = false;
    this.inBrackets = false;
  }

  type(): ValueType {
    const { cursor } = this;
    const isList = cursor.accept("listof") !== undefined;
    const hint = cursor.sees("listof") ? "a list cannot hold other lists" : TYPES_HINT;
    const type = BASIC_TYPES.find((basic) => cursor.accept(basic)) ?? cursor.expected("a type", { hint });
    return isList ? `listof ${type}` : type;
  }

  propertyName(): Name {
    return this.cursor.seesAny(BUILT_IN_PROPERTIES) ? this.word() : this.cursor.name("a property's name");
  }

  private word(): Name {
    const { text, span } = this.cursor.next();
    return { text, span };
  }

  /** The parentheses after `if` or `while`. Only the first may compare. */
  condition(keyword: Token): Expression {
    const opener = this.cursor.expect("(", `put what '${keyword.text}' tests in parentheses: ${keyword.text} (x)`);
    this.inCondition = keyword.text === "if";
    const condition = this.enclosed(opener, ")");
    this.inCondition = false;
    return condition;
  }

  expression(): Expression {
    const { cursor } = this;
    const result = cursor.operators(this.inCondition ? ALL_LEVELS : ARITHMETIC, this.unary, () => this.continues);
    if (this.continues && cursor.seesAny(COMPARING)) {
      const hint = "everywhere else, use a number: 'while (10 - n)' repeats until 10 - n is 0";
      cursor.fail(
        cursor.peek().span,
        `you can compare with '${cursor.peek().text}' only in the parentheses of an 'if'`,
        { hint },
      );
    }
    return result;
  }

  private bracketed<Result>(parse: () => Result): Result {
    const outer = this.inBrackets;
    this.inBrackets = true;
    const result = this.cursor.nested(parse);
    this.inBrackets = outer;
    return result;
  }

  private enclosed(opener: Token, closer: string): Expression {
    const inner = this.bracketed(() => this.expression());
    this.cursor.close(closer, opener);
    return inner;
  }

  private readonly unary = (): Expression => {
    const { cursor } = this;
    if (!this.continues) cursor.expected("a value");
    if (!cursor.seesAny(["-", "tostring", "toint"])) return this.call();
    const { text, span } = cursor.next();
    // The sign is part of an integer literal, which lets the lowest int be written.
    if (text === "-" && this.continues && cursor.peek().kind === "integer") {
      return { kind: "literal", value: -BigInt(cursor.next().text), span: cursor.spanFrom(span) };
    }
    return { kind: "unary", operator: text, operand: cursor.nested(this.unary), span: cursor.spanFrom(span) };
  };

  /** A constant, a name, a property or an element, and the call that may follow it. */
  call(): Expression {
    const { cursor } = this;
    const receiver = this.withSuffixes(this.primary());
    const { kind, text } = cursor.peek();
    if (
      !this.continues ||
      receiver.kind === "literal" ||
      !(kind === "name" || (kind === "keyword" && ACTIONS.has(text)))
    )
      return receiver;
    const name = this.word();
    const opener = this.continues ? cursor.accept("(") : undefined;
    const operands = opener ? this.bracketed(() => cursor.parenthesised(opener, () => this.expression())) : [];
    // One value in parentheses may be only the first of several bare arguments.
    while ((!opener || operands.length > 0) && this.seesBareArgument())
      operands.push(this.withSuffixes(this.primary()));
    const call: Expression = {
      kind: "call",
      receiver,
      name,
      operands,
      span: cursor.spanFrom(receiver.span, name.span),
    };
    return this.withSuffixes(call);
  }

  private seesBareArgument(): boolean {
    const { kind } = this.cursor.peek();
    return this.continues && (["name", "integer", "real", "string"].includes(kind) || this.cursor.sees("("));
  }

  private withSuffixes(first: Expression): Expression {
    const { cursor } = this;
    return cursor.suffixes(first, (target) => {
      if (!this.continues || !cursor.seesAny([".", "["])) return undefined;
      const opener = cursor.next();
      if (opener.text === "[")
        return {
          kind: "index",
          list: target,
          position: this.enclosed(opener, "]"),
          span: cursor.spanFrom(target.span, opener.span),
        };
      if (cursor.seesAny([...ACTIONS.keys()]))
        cursor.fail(opener.span, "an action takes no dot", {
          hint: `write a space instead: rex ${cursor.peek().text}`,
        });
      return {
        kind: "property",
        object: target,
        name: this.propertyName(),
        span: cursor.spanFrom(target.span, opener.span),
      };
    });
  }

  private primary(): Expression {
    const { cursor } = this;
    const token = cursor.peek();
    const { kind, span } = token;
    if (kind === "integer") return { kind: "literal", value: BigInt(cursor.next().text), span };
    if (kind === "real") cursor.fail(span, "DINO has only whole numbers");
    if (kind === "string") return { kind: "literal", value: cursor.next().text, span };
    if (cursor.accept("(")) return this.enclosed(token, ")");
    if (cursor.sees("create") && cursor.sees("listof", 1)) {
      cursor.next();
      return { kind: "newList", type: this.type(), span: cursor.spanFrom(span) };
    }
    if (kind !== "name") cursor.expected("a value", { hint: this.hintForStray() });
    const name = cursor.name();
    if (cursor.sees("(") && cursor.peek().span.start === span.end) {
      cursor.fail(span, "a function needs a dinosaur to do it", {
        hint: `put the dinosaur's name first: rex ${name.text}(...)`,
      });
    }
    return { kind: "name", ...name };
  }

  hintForStray(): string | undefined {
    const { kind, text } = this.cursor.peek();
    if (kind !== "keyword") return undefined;
    if (ACTIONS.has(text)) return `say which dinosaur does it: rex ${text}`;
    if (BUILT_IN_PROPERTIES.includes(text)) return `say whose it is: rex.${text}`;
    return text === "else"
      ? "this 'else' follows no 'if'; several statements before it need braces around them"
      : undefined;
  }
}
