// A program's standard input, read by words and by lines.

import { WORD_NO_NUMBER, WORD_REAL, WORD_TOO_LARGE } from "../protocol.js";
import { integerIn, realIn } from "./numerals.js";
import { wrongType } from "./wrong-type.js";

/** All of the input, or a function that gives its next piece and `undefined` at the end. */
export type InputSource = string | (() => string | undefined);

/** A word that is not the number that was asked for. */
export class NotANumber {
  /**
   * What the word is instead, which chooses the error message: an integer that is too large (WORD_TOO_LARGE), a real
   * where an integer was wanted (WORD_REAL), or no number at all (WORD_NO_NUMBER).
   */
  readonly kind: number;

  constructor(readonly word: string) {
    const isInteger = integerIn(word, true) !== undefined;
    this.kind = isInteger ? WORD_TOO_LARGE : realIn(word) === undefined ? WORD_NO_NUMBER : WORD_REAL;
  }
}

const LINE_END = /[\r\n]/g;
const WORD = /(\S+)\s*/y;

export class Input {
  #more: (() => string | undefined) | undefined;
  #text = "";
  #offset = 0;
  /** A character to pass over if it comes next: a byte-order mark at the start, or the LF after a CR. */
  #skipped: string | undefined = "\ufeff";
  /** The start of a line, from earlier pieces. */
  #unfinished = "";
  /** What is left of the current line, after a word was taken from it. */
  #line: string | undefined;
  #column = 0;

  constructor(source: InputSource = "") {
    if (typeof source === "string") this.#text = source;
    else this.#more = source;
  }

  /** Replaces the text by the next piece of input, which may be empty. False at the end. */
  #readPiece(): boolean {
    if (this.#more === undefined) return false;
    // The source is the embedder's option `input`. Its type is checked only at the first read, so that a wrong one does
    // not stop a program that reads nothing.
    if (typeof this.#more !== "function") throw wrongType("input", "a string or a function", this.#more);
    const piece = this.#more() ?? undefined;
    if (Object(piece).then) throw wrongType("input's result", "a string", piece);
    if (piece === undefined) this.#more = undefined;
    this.#text = `${piece ?? ""}`;
    this.#offset = 0;
    return piece !== undefined;
  }

  /**
   * Asks for more input only when no whole line is waiting, so that a terminal is never read ahead. Each piece is
   * searched by itself: to search a line that is still growing would copy all of it each time.
   */
  #nextLine(): string | undefined {
    do {
      if (this.#offset === this.#text.length) continue;
      if (this.#text[this.#offset] === this.#skipped) this.#offset++;
      LINE_END.lastIndex = this.#offset;
      const found = LINE_END.exec(this.#text);
      this.#unfinished += this.#text.slice(this.#offset, found?.index);
      this.#offset = found === null ? this.#text.length : found.index + 1;
      this.#skipped = found?.[0] === "\r" ? "\n" : undefined;
      if (found !== null) return this.#finishLine();
    } while (this.#readPiece());
    return this.#unfinished === "" ? undefined : this.#finishLine();
  }

  #finishLine(): string {
    const line = this.#unfinished;
    this.#unfinished = "";
    return line;
  }

  readLine(): string | undefined {
    const rest = this.#line?.slice(this.#column) ?? this.#nextLine();
    this.#line = undefined;
    return rest;
  }

  #readWord(): string | undefined {
    for (;;) {
      if (this.#line === undefined) {
        this.#line = this.#nextLine();
        this.#column = 0;
        if (this.#line === undefined) return undefined;
      }
      const line = this.#line;
      while (/\s/.test(line.charAt(this.#column))) this.#column++;
      WORD.lastIndex = this.#column;
      const word = WORD.exec(line)?.[1];
      if (word === undefined || WORD.lastIndex === line.length) this.#line = undefined;
      if (word === undefined) continue;
      this.#column += word.length;
      return word;
    }
  }

  readInt(unbounded: boolean): bigint | NotANumber | undefined {
    const word = this.#readWord();
    if (word === undefined) return undefined;
    return integerIn(word, unbounded) ?? new NotANumber(word);
  }

  readReal(): number | NotANumber | undefined {
    const word = this.#readWord();
    if (word === undefined) return undefined;
    return realIn(word) ?? new NotANumber(word);
  }
}
