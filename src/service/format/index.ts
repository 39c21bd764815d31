// The formatter. It sets indentation and spacing, and changes nothing else.

import { Front, type SourceOptions } from "../../driver/translate.js";
import { Cursor } from "../../source/cursor.js";
import { decodeSource } from "../../source/decode.js";
import { scan } from "../../source/lexer.js";
import { applyEdits } from "../edits.js";
import { Offsets } from "../offsets.js";
import type { Edit } from "../types.js";
import { encoderOf } from "./encoding.js";
import { LAYOUTS } from "./layouts.js";
import { type Spaced, spaceOut } from "./spacing.js";
import { syntaxOf } from "./syntax.js";

function layOut(text: string, options: SourceOptions): Spaced[] {
  const front = new Front(text, options);
  const { language, reporter } = front;
  const { source } = front.translation;
  const { tokens, comments, tree } = front.stage(() => {
    const scanned = scan(source, language.lexicon, reporter);
    return { ...scanned, tree: language.parse(new Cursor(scanned.tokens, reporter)) };
  });
  return spaceOut(source, syntaxOf(tokens, tree), comments, LAYOUTS[front.languageName]);
}

const LINE_BREAKS = /\r\n|\r|\n/g;

/** Throws a CompileError if the text does not parse. */
export function formattingEdits(text: string, options: SourceOptions): Edit[] {
  const items = layOut(text, options);
  const offsets = new Offsets(text);
  const edits: Edit[] = [];
  let from = offsets.toEditor(0);
  const fill = (to: number, insert: string): void => {
    if (text.slice(from, to) !== insert) edits.push({ from, to, insert });
  };
  for (const { span, spaces } of items) {
    const range = offsets.range(span);
    const breaks = text.slice(from, range.from).match(LINE_BREAKS) ?? [];
    // With the blanks between them gone, a "\r" and a "\n" would become one line break.
    const kept = breaks.map((ending, index) => (ending === "\r" && breaks[index + 1] === "\n" ? "\r\n" : ending));
    fill(range.from, kept.join("") + " ".repeat(spaces));
    from = range.to;
  }
  const lastBreak = text.slice(from).match(LINE_BREAKS)?.[0] ?? text.match(LINE_BREAKS)?.[0] ?? "\n";
  fill(text.length, items.length > 0 ? lastBreak : "");
  return edits;
}

export function format(text: string, options: SourceOptions): string {
  return applyEdits(text, formattingEdits(text, options));
}

/** Formats a file's content, in its own encoding. Throws a CompileError if it is not a program that parses. */
export function formatBytes(bytes: Uint8Array, options: SourceOptions): Uint8Array {
  const text = decodeSource(bytes);
  const encode = text === undefined ? undefined : encoderOf(bytes, text);
  if (text !== undefined && encode !== undefined) return encode(format(text, options));
  const front = new Front("", options);
  const message = "this is not a text file, or its encoding is damaged";
  return front.stage(() => front.reporter.fatal(front.translation.source.span(0, 0), message));
}
