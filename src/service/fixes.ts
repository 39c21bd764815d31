// Makes the fix that a front end gives with an error into the edits that an editor applies.

import type { Fix } from "../source/diagnostics.js";
import type { Token } from "../source/lexer.js";
import { type Span, textOf } from "../source/source.js";
import type { Offsets } from "./offsets.js";
import type { Survey } from "./survey.js";
import type { QuickFix } from "./types.js";

const LONGEST_IN_TITLE = 50;

/** The other places where the word at `span` stands, means nothing either, and would be put right by `correction`. */
function sameMistakes(span: Span, correction: string, { tokens, names, source, language }: Survey): Span[] {
  const folded = language.lexicon.ignoresCase ? correction.toLowerCase() : correction;
  const first = tokens.findIndex(
    (token) => token.kind === "name" && token.span.start === span.start && token.span.end === span.end,
  );
  const word = tokens[first];
  if (word === undefined) return [];
  const defined = new Set(names.definitions.map(({ entity }) => entity));
  const isAfterDot = (index: number): boolean => tokens[index - 1]?.text === ".";
  const meansNothing = (token: Token): boolean => {
    const occurrence = names.at(token.span);
    return occurrence === undefined || (occurrence.entity !== undefined && !defined.has(occurrence.entity));
  };
  const seesCorrection = (token: Token): boolean => names.isInSight(folded, source, token.span.start);
  // A keyword or a predeclared name is right anywhere, but a variable only where it is in sight.
  const isVariable = seesCorrection(word);
  return tokens
    .filter(
      (token, index) =>
        token !== word && token.kind === "name" && token.text === word.text && isAfterDot(index) === isAfterDot(first),
    )
    .filter((token) => meansNothing(token) && (!isVariable || seesCorrection(token)))
    .map((token) => token.span);
}

function titleOf(replaced: Span, text: string): string {
  const [before, after] = [textOf(replaced), text].map((code) => {
    const line = code.trim().replace(/\s+/g, " ");
    return line.length > LONGEST_IN_TITLE ? `${line.slice(0, LONGEST_IN_TITLE)}…` : line;
  });
  return !after ? `Remove '${before}'` : before ? `Change to '${after}'` : `Insert '${after}'`;
}

export function quickFix(fix: Fix, error: Span, offsets: Offsets, lineBreak: string, survey: () => Survey): QuickFix {
  const { text, span = error, also = [], title = titleOf(span, text) } = fix;
  const repeats = fix.isRespelling ? sameMistakes(span, text, survey()) : [];
  const edits = [{ text, span }, ...also, ...repeats.map((repeat) => ({ text, span: repeat }))]
    .map((edit) => ({ ...offsets.range(edit.span), insert: edit.text.replaceAll("\n", lineBreak) }))
    .sort((a, b) => a.from - b.from);
  return { title: repeats.length > 0 ? `${title} in ${repeats.length + 1} places` : title, edits };
}
