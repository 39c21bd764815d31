// Reads the expressions that a debugger evaluates: a breakpoint's condition, or a name under the mouse.
//
// One grammar serves all the languages, and takes each one's spelling of an operator: `=` and `==`, `and` and `&&`.
// A front end could not serve, as it checks a whole program, and some languages have no way to write `a > 1 and b > 1`.

import type { Constant } from "../ir/nodes.js";
import type { Notation } from "./notation.js";

/** Why an expression has no value. The message is for the user. */
export class EvaluationError extends Error {
  override readonly name = "EvaluationError";
}

export type Expression = { readonly text: string } & (
  | { readonly kind: "constant"; readonly value: Constant }
  | { readonly kind: "name" }
  | { readonly kind: "element"; readonly of: Expression; readonly name: string }
  | { readonly kind: "index"; readonly of: Expression; readonly key: Expression }
  | { readonly kind: "call"; readonly of: Expression; readonly operands: readonly Expression[] }
  | { readonly kind: "is"; readonly of: Expression; readonly type: string }
  | { readonly kind: "unary"; readonly operator: string; readonly of: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly of: Expression; readonly right: Expression }
);

interface Token {
  readonly text: string;
  readonly start: number;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*\??`;
// Digits after a dot number an element, so `t.1.2` has no real in it.
const NUMBER = String.raw`(?<=\.)\d+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?`;
const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const SYMBOL = String.raw`:=|[<>=!/]=|&&|\|\||->|\S`;

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["==", "="],
  ["!=", "/="],
  ["&&", "and"],
  ["||", "or"],
  ["!", "not"],
]);
/** These are names like any other in some of the languages, so a variable comes first. */
export const WORDS: ReadonlyMap<string, boolean | null> = new Map([
  ["true", true],
  ["false", false],
  ["True", true],
  ["False", false],
  ["none", null],
]);
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\\": "\\", '"': '"', "'": "'" };
const COMPARISONS = ["=", "/=", "<", "<=", ">", ">="];
/** This also bounds how deeply the parser and the evaluator recurse. */
const MOST_TOKENS = 200;

class Parser {
  private readonly tokens: Token[];
  private index = 0;
  /** From loose to tight. */
  private readonly levels: readonly (readonly string[])[];

  constructor(
    private readonly source: string,
    private readonly notation: Notation,
  ) {
    const pattern = new RegExp([NAME, NUMBER, STRING, SYMBOL].join("|"), "gu");
    this.tokens = Array.from(source.matchAll(pattern), (match) => ({ text: match[0], start: match.index }));
    if (this.tokens.length > MOST_TOKENS) throw new EvaluationError("the expression is too long");
    const logic = notation.andBindsTighter ? [["or", "xor"], ["and"]] : [["or", "xor", "and"]];
    this.levels = [...logic, COMPARISONS, ["+", "-"], ["*", "/", "%"]];
  }

  whole(): Expression {
    const expression = this.binary(0);
    if (this.peek() === ":=") throw new EvaluationError("variables cannot be changed here; '=' compares");
    return this.index < this.tokens.length ? this.refuse("an operator") : expression;
  }

  private peek(): string {
    const text = this.tokens[this.index]?.text ?? "";
    return SPELLINGS.get(text) ?? text;
  }

  private take(...wanted: readonly string[]): string | undefined {
    const text = this.peek();
    if (!wanted.includes(text)) return undefined;
    this.index++;
    return text;
  }

  private refuse(wanted: string): never {
    const found = this.tokens[this.index]?.text;
    throw new EvaluationError(
      `expected ${wanted}, ${found === undefined ? "but the expression ends" : `not '${found}'`}`,
    );
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.refuse(`'${symbol}'`);
  }

  /** The source from a token to the last one taken. */
  private textFrom(first: number): string {
    return this.source.slice(this.tokens[first]?.start, this.tokens[this.index]?.start).trim();
  }

  private word(pattern: RegExp, wanted: string): string {
    const text = this.tokens[this.index]?.text ?? "";
    if (!pattern.test(text)) this.refuse(wanted);
    this.index++;
    return this.notation.ignoresCase ? text.toLowerCase() : text;
  }

  private binary(level: number): Expression {
    const first = this.index;
    const operators = this.levels[level];
    if (operators === undefined) return this.unary();
    if (operators === COMPARISONS && this.take("not"))
      return { kind: "unary", operator: "not", of: this.binary(level), text: this.textFrom(first) };
    let left = this.binary(level + 1);
    for (let operator = this.take(...operators); operator; operator = this.take(...operators))
      left = { kind: "binary", operator, of: left, right: this.binary(level + 1), text: this.textFrom(first) };
    return left;
  }

  private unary(): Expression {
    const first = this.index;
    const operator = this.take("-", "+", "not");
    if (operator) return { kind: "unary", operator, of: this.unary(), text: this.textFrom(first) };
    let of = this.primary();
    for (let suffix = this.suffix(of, first); suffix; suffix = this.suffix(of, first)) of = suffix;
    return this.take("is") ? { kind: "is", of, type: this.typeName(), text: this.textFrom(first) } : of;
  }

  private typeName(): string {
    const bracket = this.take("[", "{");
    if (bracket) this.expect(bracket === "[" ? "]" : "}");
    return bracket === undefined ? this.word(/^\p{L}/u, "a type") : bracket === "[" ? "array" : "tuple";
  }

  private suffix(of: Expression, first: number): Expression | undefined {
    if (this.take("."))
      return { kind: "element", of, name: this.word(/^[\p{L}_\d]/u, "an element's name"), text: this.textFrom(first) };
    if (this.take("[")) {
      const key = this.binary(0);
      this.expect("]");
      return { kind: "index", of, key, text: this.textFrom(first) };
    }
    if (this.take("->")) this.expect("(");
    else if (!this.take("(")) return undefined;
    const operands: Expression[] = [];
    while (!this.take(")")) {
      if (operands.length > 0 && !this.take(",")) this.refuse("')'");
      operands.push(this.binary(0));
    }
    return { kind: "call", of, operands, text: this.textFrom(first) };
  }

  private primary(): Expression {
    if (this.take("(")) {
      const inner = this.binary(0);
      this.expect(")");
      return inner;
    }
    const text = this.peek();
    if (/^["']./su.test(text)) {
      this.index++;
      return {
        kind: "constant",
        text,
        value: text.slice(1, -1).replace(/\\(.)/g, (all, next) => ESCAPES[next] ?? all),
      };
    }
    const word = this.word(/^[\p{L}_\d]/u, "a name or a value");
    if (/^\d/.test(word)) return { kind: "constant", text, value: /^\d+$/.test(word) ? BigInt(word) : Number(word) };
    return { kind: "name", text: word };
  }
}

/** Throws an EvaluationError if the text is no expression. */
export function parseExpression(text: string, notation: Notation): Expression {
  return new Parser(text, notation).whole();
}

/** The names that an expression reads. One that it only calls may be a predeclared function, and is left out. */
export function namesIn(expression: Expression): string[] {
  switch (expression.kind) {
    case "constant":
      return [];
    case "name":
      return WORDS.has(expression.text) ? [] : [expression.text];
    case "call":
      return [...(expression.of.kind === "name" ? [] : [expression.of]), ...expression.operands].flatMap(namesIn);
    case "index":
      return [expression.of, expression.key].flatMap(namesIn);
    case "binary":
      return [expression.of, expression.right].flatMap(namesIn);
    default:
      return namesIn(expression.of);
  }
}
