// Parses D's expressions.

import type { Cursor } from "../../source/cursor.js";
import type { Advice } from "../../source/diagnostics.js";
import type { Token } from "../../source/lexer.js";
import { cover, quoted } from "../../source/source.js";
import { suggestSpelling } from "../../source/suggest.js";
import type { Variant } from "../../source/tree.js";
import { write } from "../habits.js";
import { type Body, bodyOf, type Expression } from "./ast.js";
import { COMPARISONS } from "./lexicon.js";
import { adviseOnOperators } from "./rewrites.js";

const SIGNS = ["+", "-"];
const LEVELS = [["and", "or", "xor"], COMPARISONS, SIGNS, ["*", "/"]];
const TYPE_WORDS = ["int", "real", "bool", "string", "none", "func", "array", "tuple", "empty"];
const FOREIGN_TYPES = new Map(
  Object.entries({
    integer: "int",
    float: "real",
    double: "real",
    boolean: "bool",
    str: "string",
    nil: "none",
    null: "none",
    list: "[]",
    function: "func",
  }),
);
const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["none", null],
]);
const STARTERS = ["(", "[", "{", "+", "-", ".", "not", "func", ...CONSTANTS.keys()];

export class ExpressionParser {
  constructor(
    private readonly cursor: Cursor,
    /** Parses the statements of a function up to its `end`. */
    private readonly functionBody: (opener: Token) => Body,
  ) {}

  seesExpression(): boolean {
    const { kind } = this.cursor.peek();
    return kind === "keyword" || kind === "symbol" ? this.cursor.seesAny(STARTERS) : kind !== "end";
  }

  readonly expression = (): Expression => {
    const { cursor } = this;
    const expression = cursor.operators(LEVELS, this.unary, this.refuseChaining);
    if (cursor.reporter.errorCount > 0) adviseOnOperators(expression, cursor.reporter);
    return expression;
  };

  private readonly refuseChaining = (repeats: boolean): boolean => {
    const { cursor } = this;
    if (repeats && cursor.seesAny(COMPARISONS))
      cursor.reporter.error(cursor.peek().span, "comparisons cannot be chained", { hint: "write a < b and b < c" });
    return true;
  };

  private prefixed(operand: () => Expression): Expression {
    const { text, span } = this.cursor.next();
    return { kind: "unary", operator: text, operand: this.cursor.nested(operand), span: this.cursor.spanFrom(span) };
  }

  private readonly unary = (): Expression => {
    const { cursor } = this;
    if (cursor.sees("not")) return this.prefixed(this.unary);
    return this.tested(cursor.seesAny(SIGNS) ? this.signed() : cursor.suffixes(this.primary(), this.suffix));
  };

  /** The operand, with the `is` that may follow it. */
  private tested(operand: Expression): Expression {
    const { cursor } = this;
    const is = cursor.accept("is");
    if (is === undefined) return operand;
    const start = cursor.peek().span;
    const type = { text: this.type(), span: cursor.spanFrom(start) };
    return { kind: "is", operand, type, span: cursor.spanFrom(operand.span, is.span) };
  }

  private type(): string {
    const { cursor } = this;
    if (cursor.accept("[")) return `[${cursor.expect("]").text}`;
    if (cursor.accept("{")) return `{${cursor.expect("}").text}`;
    const { kind, text } = cursor.peek();
    if (kind !== "string" && TYPE_WORDS.includes(text)) return cursor.next().text;
    const meant = FOREIGN_TYPES.get(text);
    const advice = meant ? write(meant) : suggestSpelling(text, TYPE_WORDS);
    if (text === "not") cursor.expected("a type", { hint: "write not (x is none)" });
    if (["integer", "real", "string"].includes(kind) || cursor.seesAny(["true", "false"]))
      cursor.expected("a type", { hint: "'is' tests a type; '=' compares with a value" });
    return cursor.expected(
      "a type",
      advice ?? { hint: "the types are int, real, bool, string, none, [], {} and func" },
    );
  }

  private readonly signed = (): Expression =>
    this.cursor.seesAny(SIGNS) ? this.prefixed(this.signed) : this.postfix();

  postfix(): Expression {
    return this.cursor.suffixes(this.primary(), this.suffix);
  }

  private readonly suffix = (target: Expression): Expression | undefined => {
    const { cursor } = this;
    if (cursor.sees(".")) return this.element(target, cursor.next());
    // A bracket that starts a line starts a statement.
    if (!cursor.seesAny(["(", "["]) || cursor.peek().startsLine) return undefined;
    cursor.deepen();
    const opener = cursor.next();
    if (opener.text === "(") {
      const operands = cursor.parenthesised(opener, this.expression, true);
      cursor.surface();
      return { kind: "call", callee: target, operands, span: cursor.spanFrom(target.span, opener.span) };
    }
    const key = this.expression();
    cursor.close("]", opener);
    cursor.surface();
    return { kind: "index", array: target, key, span: cursor.spanFrom(target.span, opener.span) };
  };

  private element(target: Expression, opener: Token): Expression {
    const { cursor } = this;
    const whole = () => cursor.spanFrom(target.span, opener.span);
    const next = cursor.peek();
    if (
      target.kind === "literal" &&
      typeof target.value === "bigint" &&
      (next.kind !== "name" || next.span.start > opener.span.end)
    ) {
      cursor.fail(whole(), "a real needs a digit after its dot", write(`${target.value}.0`, `write ${target.value}.0`));
    }
    const key = next.kind === "integer" ? Number(cursor.next().text) : cursor.name("an element's name or number").text;
    return { kind: "element", tuple: target, key, span: whole() };
  }

  private number(): Expression {
    const { cursor } = this;
    const { kind, text, span } = cursor.next();
    const next = cursor.peek();
    if (next.kind === "name" && next.span.start === span.end) {
      const written = /^[\d.]+e[-+]?\d{1,2}\b/i.exec(span.source.text.slice(span.start, span.start + 60))?.[0];
      if (written === undefined)
        return cursor.fail(cover(span, next.span), "a name cannot start with a digit", {
          hint: "to multiply, write '*'",
        });
      const digits = Number(written).toLocaleString("en", {
        useGrouping: false,
        minimumFractionDigits: 1,
        maximumSignificantDigits: 17,
      });
      const real = digits.includes(".") ? digits : `${digits}.0`;
      const advice = write(real, `write the digits out: ${real}`);
      cursor.fail(span.source.span(span.start, span.start + written.length), "D's numbers have no exponent", advice);
    }
    return { kind: "literal", value: kind === "real" ? Number(text) : BigInt(text), span };
  }

  private primary(): Expression {
    const { cursor } = this;
    if (cursor.sees("func")) return this.function(cursor.next());
    if (!cursor.seesAny(["(", "[", "{"])) return this.atom();
    cursor.deepen();
    const inner = this.bracketed(cursor.next());
    cursor.surface();
    return inner;
  }

  private atom(): Expression {
    const { cursor } = this;
    const token = cursor.peek();
    const { kind, text, span } = token;
    if (kind === "integer" || kind === "real") return this.number();
    if (kind === "string") return { kind: "literal", value: cursor.next().text, span };
    if (kind === "name" && text === "function" && this.seesParametersAndBody()) {
      cursor.reporter.error(span, "a function starts with 'func'", write("func", "write 'func' instead of 'function'"));
      return this.function(cursor.next());
    }
    if (kind === "name") return { kind: "name", text: cursor.next().text, span };
    const constant = kind === "keyword" ? CONSTANTS.get(text) : undefined;
    if (constant !== undefined) return { kind: "literal", value: constant, span: cursor.next().span };
    if (cursor.sees(".") && cursor.peek(1).kind === "integer") {
      const whole = cover(span, cursor.peek(1).span);
      cursor.fail(
        whole,
        "a real needs a digit before its dot",
        write(`0.${cursor.peek(1).text}`, `write 0${quoted(whole)}`),
      );
    }
    const [sign, again] = [cursor.peek(-2), cursor.peek(-1)];
    if (SIGNS.some((text) => cursor.sees(text, -2) && cursor.sees(text, -1)) && sign.span.end === again.span.start)
      cursor.fail(cover(sign.span, again.span), `D has no '${sign.text}${sign.text}' operator`, {
        hint: `change the variable in a statement of its own: x := x ${sign.text} 1`,
      });
    return cursor.expected("an expression", {
      hint: cursor.sees("not") ? "put parentheses around 'not' and its operand" : undefined,
    });
  }

  /** Whether `function` is being used as the keyword, and not as a name. */
  private seesParametersAndBody(): boolean {
    const { cursor } = this;
    if (!cursor.sees(":=", -1) || !cursor.sees("(", 1)) return false;
    let ahead = 2;
    while (cursor.peek(ahead).kind === "name" || cursor.sees(",", ahead)) ahead++;
    const isTest = [...TYPE_WORDS, "[", "{"].includes(cursor.peek(ahead + 2).text);
    return cursor.sees(")", ahead) && (cursor.sees("=>", ahead + 1) || (cursor.sees("is", ahead + 1) && !isTest));
  }

  private bracketed(opener: Token): Expression {
    const { cursor } = this;
    if (opener.text === "[") {
      return {
        kind: "array",
        elements: cursor.list(opener, "]", this.expression, true),
        span: cursor.spanFrom(opener.span),
      };
    }
    if (opener.text === "{")
      return {
        kind: "tuple",
        elements: cursor.list(opener, "}", this.tupleElement, true),
        span: cursor.spanFrom(opener.span),
      };
    const start = cursor.index - 1;
    const inner = this.expression();
    if (cursor.sees(",")) cursor.expected("')'", this.adviceOnList(start));
    cursor.close(")", opener);
    return { kind: "group", inner, span: cursor.spanFrom(opener.span) };
  }

  /** For several values in the parentheses that open at token `start`. They are meant for `print`, or as a tuple. */
  private adviceOnList(start: number): Advice {
    const { cursor } = this;
    const at = (index: number): Token => cursor.peek(index - cursor.index);
    const sees = (text: string, index: number): boolean => cursor.sees(text, index - cursor.index);
    let end = cursor.index;
    for (let open = 1; at(end).kind !== "end"; end++) {
      open += Number(sees("(", end)) - Number(sees(")", end));
      if (open === 0) break;
    }
    const followsPrint = sees("print", start - 1);
    const advice = followsPrint ? "'print' takes its values without parentheses: print" : "a tuple goes in braces:";
    if (at(end).kind === "end") return { hint: `${advice} ${followsPrint ? "a, b" : "{a, b}"}` };
    const [opener, closer] = [at(start).span, at(end).span];
    const values = cover(at(start + 1).span, at(sees(",", end - 1) ? end - 2 : end - 1).span);
    if (!followsPrint) {
      const fix = { title: "Change to braces", text: "{", span: opener, also: [{ text: "}", span: closer }] };
      return { hint: `${advice} {${quoted(values)}}`, fix };
    }
    // The first value must be on the line of its `print`.
    const { source } = opener;
    const [before, behind] = [source.span(at(start - 1).span.end, values.start), source.span(values.end, closer.end)];
    const fix = { title: "Remove the parentheses", text: " ", span: before, also: [{ text: "", span: behind }] };
    return { hint: `${advice} ${quoted(values)}`, fix };
  }

  private readonly tupleElement = (): Variant<Expression, "tuple">["elements"][number] => {
    const { cursor } = this;
    if (!cursor.sees(":=", 1) || (cursor.peek().kind !== "name" && cursor.peek().kind !== "keyword"))
      return { value: this.expression() };
    const name = cursor.name();
    cursor.next();
    return { name, value: this.expression() };
  };

  /** What follows the keyword. */
  function(keyword: Token): Expression {
    const { cursor } = this;
    const opener = cursor.accept("(");
    const parameters = opener ? cursor.parenthesised(opener, () => cursor.name("a parameter's name"), true) : [];
    let body: Body;
    if (cursor.accept("=>")) {
      if (cursor.seesAny(["return", "print", "if", "var"])) {
        cursor.expected("an expression", { hint: "'=>' takes one expression; statements go between 'is' and 'end'" });
      }
      const value = cursor.nested(this.expression);
      body = bodyOf([{ kind: "return", value, span: value.span, extent: value.span }], value.span);
    } else {
      if (!cursor.accept("is")) {
        cursor.missing("'is' or '=>'", { hint: "write func(x) is ... end, or func(x) => x + 1" });
        if (!cursor.peek().startsLine) cursor.abandon();
      }
      body = this.functionBody(keyword);
    }
    return { kind: "function", parameters, body, span: cursor.spanFrom(keyword.span) };
  }
}
