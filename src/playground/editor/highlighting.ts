// Colours for any language, from its lexicon.

import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type Lexicon, wordPattern } from "../../source/lexer.js";

/** A comment or a string that is still open, and what closes it. */
interface State {
  open: { readonly style: "comment" | "string"; readonly closer: string } | undefined;
}

function take(stream: StringStream, pattern: RegExp): string | undefined {
  pattern.lastIndex = stream.pos;
  const text = pattern.exec(stream.string)?.[0];
  stream.pos += text?.length ?? 0;
  return text;
}

export function highlighting(lexicon: Lexicon): Extension {
  const name = wordPattern(lexicon.name);

  function token(stream: StringStream, state: State): string | null {
    const [opener, closer = ""] = lexicon.blockComment ?? [];
    if (state.open === undefined) {
      const quote = [...lexicon.quotes].find((candidate) => stream.match(candidate));
      if (quote !== undefined) state.open = { style: "string", closer: quote };
      else if (opener !== undefined && stream.match(opener)) state.open = { style: "comment", closer };
    }
    const { open } = state;
    if (open !== undefined) {
      while (state.open && !stream.eol()) {
        if (stream.match(open.closer)) state.open = undefined;
        else if (stream.next() === "\\" && open.style === "string" && (stream.peek() ?? "") in lexicon.escapes)
          stream.next();
      }
      if (open.style === "string" && !lexicon.multilineStrings) state.open = undefined;
      return open.style;
    }
    if (lexicon.lineComments.some((start) => stream.match(start))) {
      stream.skipToEnd();
      return "comment";
    }
    const word = take(stream, name);
    if (word !== undefined)
      return lexicon.keywords.includes(lexicon.ignoresCase ? word.toLowerCase() : word) ? "keyword" : null;
    if (take(stream, lexicon.number) !== undefined) return "number";
    stream.next();
    return null;
  }

  const [open, close] = lexicon.blockComment ?? [];
  const languageData = { commentTokens: { line: lexicon.lineComments[0], block: open && { open, close } } };
  return StreamLanguage.define<State>({ startState: () => ({ open: undefined }), token, languageData });
}

/** Enough for every stage's text: a line's first word says what it is, as does a word after `(` or `= `. */
export const listingHighlighting: Extension = StreamLanguage.define({
  token(stream) {
    const before = stream.string.slice(0, stream.pos);
    const isLeading = /^[\s-]*$|(?:^|\s)\($|%.* = $/.test(before);
    if (stream.match(/^(?:;;|; |\/\/ ).*/)) return "comment";
    if (stream.match(/^"(?:[^"\\]|\\.)*"/)) return "string";
    if (stream.match(/^@?\d+:\d+/)) return "comment";
    if (stream.match(/^(?:\$[^\s()]*|[\p{L}\p{N}_]*[%@#]\d+)/u)) return null;
    if (stream.match(/^\d\w*(?:\.\d\w*)?/)) return "number";
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_.]*/u)) return isLeading ? "keyword" : null;
    stream.next();
    return null;
  },
});
