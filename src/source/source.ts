// A source text, spans of it, and how a span becomes a line, a column and an underline.

import { type Place, printable } from "../../runtime/host/report.js";
import { countBelow } from "../support/search.js";

export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  /** The offset that is reported as the position, such as an operator between its operands. */
  readonly at: number;
}

/** A long line is shown this far to either side of the position, in UTF-16 units. */
const EXCERPT_REACH = 70;
const TAB_CELLS = 4;
const NO_WIDTH = /[\p{M}\p{Cf}\p{Emoji_Modifier}]/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/u;

function displayed(text: string): string {
  return printable(text.replaceAll("\t", " ".repeat(TAB_CELLS)));
}

function cellsOf(text: string): number {
  const shown = displayed(text);
  if (/^[ -~]*$/.test(shown)) return shown.length;
  let cells = 0;
  for (const character of shown) cells += NO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return cells;
}

export class Source {
  /** Without a byte-order mark, and with every line break as "\n". */
  readonly text: string;
  private readonly lineBreaks: readonly number[];
  /** Where the characters are that take two UTF-16 units but one column. */
  private readonly pairs: readonly number[];

  constructor(
    readonly name: string,
    text: string,
  ) {
    this.text = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
    const offsetsOf = (pattern: RegExp): number[] => Array.from(this.text.matchAll(pattern), (match) => match.index);
    this.lineBreaks = offsetsOf(/\n/g);
    this.pairs = offsetsOf(/[\u{10000}-\u{10ffff}]/gu);
  }

  span(start: number, end: number): Span {
    return { source: this, start, end, at: start };
  }

  lineOf(offset: number): number {
    return countBelow(this.lineBreaks, offset) + 1;
  }

  lineStart(offset: number): number {
    return (this.lineBreaks[this.lineOf(offset) - 2] ?? -1) + 1;
  }

  /** Moves an offset back if it is in the middle of a character. */
  private whole(offset: number): number {
    return this.pairs[countBelow(this.pairs, offset) - 1] === offset - 1 ? offset - 1 : offset;
  }

  locate({ start, end, at }: Span): Place {
    const line = this.lineOf(at);
    const lineStart = this.lineStart(at);
    const lineEnd = this.lineBreaks[line - 1] ?? this.text.length;
    const isLong = lineEnd - lineStart > 2 * EXCERPT_REACH;
    const from = isLong ? this.whole(Math.max(lineStart, at - EXCERPT_REACH)) : lineStart;
    const until = isLong ? this.whole(Math.min(lineEnd, at + EXCERPT_REACH)) : lineEnd;
    const lead = from > lineStart ? "…" : "";
    // A span that starts on an earlier line is underlined from its position.
    const first = start < lineStart ? at : Math.max(start, from);
    return {
      file: printable(this.name),
      line,
      column: at - lineStart - (countBelow(this.pairs, at) - countBelow(this.pairs, lineStart)) + 1,
      excerpt: lead + displayed(this.text.slice(from, until)).trimEnd() + (until < lineEnd ? "…" : ""),
      indent: lead.length + cellsOf(this.text.slice(from, first)),
      width: Math.max(1, cellsOf(this.text.slice(first, Math.min(end, until)).trimEnd())),
    };
  }
}

export function locate(span: Span): Place {
  return span.source.locate(span);
}

/** From the start of `first` to the end of `last`, positioned at `point`. */
export function cover(first: Span, last: Span, point: Span = first): Span {
  return { source: first.source, start: first.start, end: last.end, at: point.at };
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

/** The empty span at the end of this one, where a fix can insert something. */
export function after({ source, end }: Span): Span {
  return source.span(end, end);
}

const LONGEST_QUOTE = 40;

/** A span's text on one short line, for quoting in a message. */
export function quoted(span: Span): string {
  const text = span.source.text.slice(span.start, Math.min(span.end, span.start + 4 * LONGEST_QUOTE));
  return printable(text.replace(/\s+/g, " "), LONGEST_QUOTE);
}
