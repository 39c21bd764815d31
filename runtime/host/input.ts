// A program's standard input, read by words and by lines.

import { WORD_NO_NUMBER, WORD_REAL, WORD_TOO_LARGE } from "../protocol.js";
import { integerIn, realIn } from "./numerals.js";
import { wrongType } from "./wrong-type.js";

/** All of the input, or a function that gives its next piece and `undefined` at the end. */
export type InputSource = string | (() => string | undefined);

/** A word that is not the number that was asked for. */
export class NotANumber {
  /** One of the WORD_ codes. */
  readonly kind: number;

  constructor(readonly word: string) {
    const isInteger = integerIn(word, true) !== undefined;
    this.kind = isInteger ? WORD_TOO_LARGE : realIn(word) === undefined ? WORD_NO_NUMBER : WORD_REAL;
  }
}

const LINE_BREAK = /\r\n?|\n/g;
const WORD = /(\S+)\s*/y;

export class Input {
  #more: (() => string | undefined) | undefined;
  #text = "";
  #offset = 0;
  #started = false;
  /** What is left of the current line, after a word was taken from it. */
  #line: string | undefined;
  #column = 0;

  constructor(source: InputSource = "") {
    if (typeof source === "string") this.#text = source;
    else this.#more = source;
  }

  /** Asks for more input only when no whole line is waiting, so that a terminal is never read ahead. */
  #nextLine(): string | undefined {
    let searched = this.#offset;
    for (;;) {
      LINE_BREAK.lastIndex = searched;
      const found = LINE_BREAK.exec(this.#text);
      const mayContinue = found === null || (found[0] === "\r" && LINE_BREAK.lastIndex === this.#text.length);
      if (mayContinue && this.#more !== undefined) {
        // Checked only now, because a program that never reads runs with any `input`.
        if (typeof this.#more !== "function") throw wrongType("input", "a string or a function", this.#more);
        const piece = this.#more() ?? undefined;
        if (Object(piece).then) throw wrongType("input's result", "a string", piece);
        if (piece === undefined) this.#more = undefined;
        searched = (found?.index ?? this.#text.length) - this.#offset;
        this.#text = this.#text.slice(this.#offset) + (piece ?? "");
        this.#offset = 0;
        continue;
      }
      if (!this.#started && this.#text.startsWith("\ufeff")) this.#offset = 1;
      this.#started = true;
      if (this.#offset === this.#text.length) return undefined;
      const line = this.#text.slice(this.#offset, found?.index);
      this.#offset = found === null ? this.#text.length : found.index + found[0].length;
      return line;
    }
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
