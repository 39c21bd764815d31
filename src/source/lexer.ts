// One lexer for every language, driven by a Lexicon. It reports what it cannot read and goes on, where
// possible with the token that was meant, so that the parser does not complain a second time.

import { printable } from "../../runtime/host/report.js";
import { INVALID_BYTE } from "./decode.js";
import type { Reporter } from "./diagnostics.js";
import type { Source, Span } from "./source.js";

export interface Token {
  /** An "invalid" token has been reported already. */
  readonly kind: "name" | "keyword" | "symbol" | "integer" | "real" | "string" | "invalid" | "end";
  /** For a string, its characters. */
  readonly text: string;
  readonly span: Span;
  readonly startsLine: boolean;
}

/** Something that other languages write, and this one does not. */
export interface Mistake {
  readonly message: string;
  readonly hint: string;
  /** The symbol or keyword to go on with. */
  readonly meant?: string;
  /** What puts it right when written in its place. Editors offer this as a fix. */
  readonly replacement?: string;
}

/** Patterns with Unicode classes are kept as text until they are needed, as each slows the command's start. */
export function wordPattern(source: string): RegExp {
  return new RegExp(source, "uy");
}

export interface Lexicon {
  /** For `wordPattern`. */
  readonly name: string;
  readonly keywords: readonly string[];
  readonly symbols: readonly string[];
  /** Sticky. Its group `real` matches if the number is a real. */
  readonly number: RegExp;
  readonly lineComments: readonly string[];
  readonly blockComment?: readonly [open: string, close: string];
  readonly quotes: string;
  readonly multilineStrings: boolean;
  /** What may follow a backslash. Before anything else, a backslash is itself. */
  readonly escapes: Readonly<Record<string, string>>;
  readonly mistakes: Readonly<Record<string, Mistake>>;
  readonly ignoresCase?: boolean;
  /** Whether digits after a dot number an element, so that `t.1.2` holds no real. */
  readonly numberedElements?: boolean;
}

const BLANKS = /[\s\u200b\u2060]*/y;
const DIGITS = /\d+/y;
const WORD = String.raw`[\p{L}\p{M}\p{N}_]+`;
const INVALID_WORD = String.raw`[\p{Cs}\p{L}\p{N}_]+`;
const TYPOGRAPHIC_QUOTES = "“”„«»‘’‚";
const TYPOGRAPHIC_SYMBOLS: Readonly<Record<string, string>> = {
  "–": "-",
  "—": "-",
  "−": "-",
  "‐": "-",
  "‑": "-",
  "×": "*",
  "∗": "*",
  "÷": "/",
  "≤": "<=",
  "≥": ">=",
  "…": "..",
};

class Lexer {
  private readonly text: string;
  private readonly name: RegExp;
  private readonly keywords: ReadonlySet<string>;
  /** Longest first, mistakes included, so that `==` is not read as two `=`. */
  private readonly symbols: readonly string[];
  private readonly tokens: Token[] = [];
  private offset = 0;
  private start = 0;
  private startsLine = true;

  constructor(
    private readonly source: Source,
    private readonly lexicon: Lexicon,
    private readonly reporter: Reporter,
  ) {
    this.text = source.text;
    this.name = wordPattern(lexicon.name);
    this.keywords = new Set(lexicon.keywords);
    this.symbols = [...lexicon.symbols, ...Object.keys(lexicon.mistakes)].sort((a, b) => b.length - a.length);
  }

  run(): Token[] {
    if (this.text.startsWith("#!")) this.skipLine();
    for (this.skipBlanks(); this.offset < this.text.length; this.skipBlanks()) {
      this.start = this.offset;
      this.scanToken();
      this.startsLine = false;
    }
    // The end is placed right after the last token, where something is missing if anything is.
    const end = this.tokens.at(-1)?.span.end ?? 0;
    this.tokens.push({ kind: "end", text: "", span: this.source.span(end, end), startsLine: true });
    return this.tokens;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match !== null) this.offset = pattern.lastIndex;
    return match;
  }

  private sees(text: string): boolean {
    return this.text.startsWith(text, this.offset);
  }

  private push(kind: Token["kind"], text: string): void {
    this.tokens.push({ kind, text, span: this.source.span(this.start, this.offset), startsLine: this.startsLine });
  }

  private error(message: string, hint: string | undefined, start = this.start, end = this.offset): void {
    this.reporter.error(this.source.span(start, end), message, { hint });
  }

  private lineEnd(): number {
    const end = this.text.indexOf("\n", this.offset);
    return end < 0 ? this.text.length : end;
  }

  private skipLine(): void {
    this.offset = this.lineEnd();
  }

  private skipBlanks(): void {
    const from = this.offset;
    for (;;) {
      this.match(BLANKS);
      const [open, close = ""] = this.lexicon.blockComment ?? [];
      if (open !== undefined && this.sees(open)) {
        const end = this.text.indexOf(close, this.offset + open.length);
        if (end < 0) {
          const span = this.source.span(this.offset, this.offset + open.length);
          this.reporter.fatal(span, "this comment is never closed", {
            hint: `end it with '${close}'`,
            unfinished: true,
          });
        }
        this.offset = end + close.length;
      } else if (this.lexicon.lineComments.some((opener) => this.sees(opener))) {
        this.skipLine();
      } else {
        break;
      }
    }
    if (this.text.slice(from, this.offset).includes("\n")) this.startsLine = true;
  }

  private scanToken(): void {
    const { lexicon } = this;
    const name = this.match(this.name)?.[0];
    if (name !== undefined) {
      const word = lexicon.ignoresCase ? name.toLowerCase() : name;
      if (INVALID_BYTE.test(String.fromCodePoint(this.text.codePointAt(this.offset) ?? 0))) this.scanInvalidBytes();
      else this.push(this.keywords.has(word) ? "keyword" : "name", word);
      return;
    }
    const previous = this.tokens.at(-1);
    const isElement = lexicon.numberedElements && previous?.kind === "symbol" && previous.text === ".";
    const number = this.match(isElement ? DIGITS : lexicon.number);
    if (number !== null) {
      this.push(number.groups?.real ? "real" : "integer", number[0]);
      return;
    }
    const symbol = this.symbols.find((candidate) => this.sees(candidate));
    if (symbol !== undefined) this.scanSymbol(symbol);
    else if (lexicon.quotes.includes(this.text.charAt(this.offset))) this.scanString();
    else this.scanStray();
  }

  private scanSymbol(symbol: string): void {
    this.offset += symbol.length;
    const mistake = this.lexicon.mistakes[symbol];
    if (mistake !== undefined) this.error(mistake.message, mistake.hint);
    const meant = mistake === undefined ? symbol : mistake.meant;
    if (meant !== undefined) this.push(this.keywords.has(meant) ? "keyword" : "symbol", meant);
    else this.push("invalid", symbol);
  }

  private scanString(): void {
    const { text, lexicon } = this;
    const quote = text.charAt(this.offset);
    let value = "";
    let end = this.offset + 1;
    for (; text[end] !== quote; end++) {
      if (end >= text.length || (text[end] === "\n" && !lexicon.multilineStrings)) {
        this.unclosedString(quote);
        return;
      }
      const escaped = text[end] === "\\" ? lexicon.escapes[text.charAt(end + 1)] : undefined;
      value += escaped ?? text[end];
      if (escaped !== undefined) end++;
    }
    this.offset = end + 1;
    const invalid = text.slice(this.start, end).search(INVALID_BYTE);
    if (invalid >= 0) this.notUtf8(this.start + invalid, this.start + invalid + 1);
    this.push("string", value);
  }

  private unclosedString(quote: string): void {
    const advice = { hint: `end it with ${quote}`, unfinished: true };
    const message = "this string is never closed";
    // One missing quote turns every later string inside out. The first string to span lines is the likely cause.
    const spanning = this.tokens.find(
      ({ kind, span }) =>
        kind === "string" && this.text[span.start] === quote && this.text.slice(span.start, span.end).includes("\n"),
    );
    if (spanning !== undefined) {
      this.reporter.retract(spanning.span);
      this.reporter.fatal(spanning.span, message, advice);
    }
    this.skipLine();
    this.reporter.error(this.source.span(this.start, this.offset), message, advice);
    this.push("invalid", quote);
  }

  private notUtf8(start: number, end: number): void {
    const hint = "the file may be in Windows-1251 or another old code page; save it again as UTF-8";
    this.error("these bytes are not UTF-8: the file's encoding is wrong", hint, start, end);
  }

  private scanInvalidBytes(): void {
    this.match(wordPattern(INVALID_WORD));
    this.notUtf8(this.start, this.offset);
    this.push("invalid", "");
  }

  private scanStray(): void {
    const character = String.fromCodePoint(this.text.codePointAt(this.offset) ?? 0);
    if (INVALID_BYTE.test(character)) {
      this.scanInvalidBytes();
      return;
    }
    const word = this.match(wordPattern(WORD))?.[0];
    if (word === undefined) this.offset += character.length;
    const plain = TYPOGRAPHIC_SYMBOLS[character];
    const quote = this.lexicon.quotes.at(-1);
    if (plain !== undefined && this.lexicon.symbols.includes(plain)) {
      const what = plain === "-" ? "dash" : "character";
      this.error(
        `'${character}' is a typographic ${what}`,
        `type '${plain}' instead; this happens to text pasted from a PDF`,
      );
      this.push("symbol", plain);
    } else if (`${TYPOGRAPHIC_QUOTES}"'\``.includes(character)) {
      if (TYPOGRAPHIC_QUOTES.includes(character)) {
        this.error(
          `'${character}' is a typographic quote`,
          `type ${quote} instead; this happens to text pasted from a PDF`,
        );
      } else {
        this.error(`a string cannot start with ${character}`, `write it between ${quote} and ${quote}`);
      }
      const length = this.text.slice(this.offset, this.lineEnd()).search(`[${TYPOGRAPHIC_QUOTES}${quote}${character}]`);
      this.offset += length + 1;
      this.push(length < 0 ? "invalid" : "string", "");
    } else {
      const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
      const hint = word === undefined ? undefined : "it cannot be part of a name in this language";
      this.error(`unexpected character '${printable(character)}' (${code})`, hint);
      this.push("invalid", character);
    }
  }
}

export function tokenize(source: Source, lexicon: Lexicon, reporter: Reporter): Token[] {
  return new Lexer(source, lexicon, reporter).run();
}
