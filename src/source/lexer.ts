// One lexer for every language, driven by a Lexicon. It reports what it cannot read and goes on, where
// possible with the token that was meant, so that the parser does not complain a second time.

import { printable } from "../../runtime/host/report.js";
import { INVALID_BYTE } from "./decode.js";
import type { Advice, Reporter } from "./diagnostics.js";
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

export interface Scan {
  /** The last is of kind "end". */
  readonly tokens: readonly Token[];
  /** A line comment stops before its line break. A `#!` line counts as one. */
  readonly comments: readonly Span[];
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
  private readonly comments: Span[] = [];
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

  run(): Scan {
    if (this.text.startsWith("#!")) this.skipComment(this.lineEnd());
    for (this.skipBlanks(); this.offset < this.text.length; this.skipBlanks()) {
      this.start = this.offset;
      this.scanToken();
      this.startsLine = false;
    }
    // The end is placed right after the last token, where something is missing if anything is.
    const end = this.tokens.at(-1)?.span.end ?? 0;
    this.tokens.push({ kind: "end", text: "", span: this.source.span(end, end), startsLine: true });
    return { tokens: this.tokens, comments: this.comments };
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

  private error(message: string, advice: Advice, start = this.start, end = this.offset): void {
    this.reporter.error(this.source.span(start, end), message, advice);
  }

  private lineEnd(): number {
    const end = this.text.indexOf("\n", this.offset);
    return end < 0 ? this.text.length : end;
  }

  private skipComment(end: number): void {
    this.comments.push(this.source.span(this.offset, end));
    this.offset = end;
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
        this.skipComment(end + close.length);
      } else if (this.lexicon.lineComments.some((opener) => this.sees(opener))) {
        this.skipComment(this.lineEnd());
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
    if (mistake !== undefined) {
      const { message, hint, replacement } = mistake;
      this.error(message, { hint, fix: replacement === undefined ? undefined : { text: this.setApart(replacement) } });
    }
    const meant = mistake === undefined ? symbol : mistake.meant;
    if (meant !== undefined) this.push(this.keywords.has(meant) ? "keyword" : "symbol", meant);
    else this.push("invalid", symbol);
  }

  /** A word that takes the place of a symbol needs blanks around it: `a&&b` becomes `a and b`. */
  private setApart(replacement: string): string {
    if (!this.keywords.has(replacement)) return replacement;
    const before = /[^\s([{]/.test(this.text.charAt(this.start - 1)) ? " " : "";
    const after = /\S/.test(this.text.charAt(this.offset)) ? " " : "";
    return before + replacement + after;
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
    this.offset = this.lineEnd();
    this.error(message, advice);
    this.push("invalid", quote);
  }

  private notUtf8(start: number, end: number): void {
    const hint = "the file may be in Windows-1251 or another old code page; save it again as UTF-8";
    this.error("these bytes are not UTF-8: the file's encoding is wrong", { hint }, start, end);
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
    if (plain !== undefined && this.lexicon.symbols.includes(plain)) {
      this.error(`'${character}' is a typographic ${plain === "-" ? "dash" : "character"}`, {
        hint: `type '${plain}' instead; this happens to text pasted from a PDF`,
        fix: { text: plain },
      });
      this.push("symbol", plain);
    } else if (`${TYPOGRAPHIC_QUOTES}"'\``.includes(character)) {
      this.scanWrongQuotes(character);
    } else {
      const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
      const hint = word === undefined ? undefined : "it cannot be part of a name in this language";
      this.error(`unexpected character '${printable(character)}' (${code})`, { hint });
      this.push("invalid", character);
    }
  }

  /** The rest of a string that opens with a quote that is not this language's. */
  private scanWrongQuotes(opener: string): void {
    const quote = this.lexicon.quotes.slice(-1);
    const rest = this.text.slice(this.offset, this.lineEnd());
    const length = rest.search(`[${TYPOGRAPHIC_QUOTES}${quote}${opener}]`);
    const end = this.offset + length + 1;
    const [message, hint] = TYPOGRAPHIC_QUOTES.includes(opener)
      ? [`'${opener}' is a typographic quote`, `type ${quote} instead; this happens to text pasted from a PDF`]
      : [`a string cannot start with ${opener}`, `write it between ${quote} and ${quote}`];
    const fix = { text: quote + rest.slice(0, length) + quote, span: this.source.span(this.start, end) };
    this.error(message, { hint, fix: length < 0 ? undefined : fix });
    this.offset = end;
    this.push(length < 0 ? "invalid" : "string", "");
  }
}

export function scan(source: Source, lexicon: Lexicon, reporter: Reporter): Scan {
  return new Lexer(source, lexicon, reporter).run();
}

export function tokenize(source: Source, lexicon: Lexicon, reporter: Reporter): readonly Token[] {
  return scan(source, lexicon, reporter).tokens;
}
