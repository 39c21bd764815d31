// Finds the comments that are directives of a test, and those that were meant to be.
//
// The search goes line by line, and not by the lexer's comments, because a test may be of a lexical error:
// in `print "abc // expect compile error`, the directive is inside a string that is never closed.

import { Front } from "../driver/translate.js";
import { CompileError } from "../source/diagnostics.js";
import type { Lexicon } from "../source/lexer.js";
import { closest } from "../source/suggest.js";

const KINDS = ["expect", "expect runtime error", "expect compile error", "expect warning", "input", "options"] as const;
export type DirectiveKind = (typeof KINDS)[number];

export interface Directive {
  readonly kind: DirectiveKind;
  readonly text: string;
  readonly line: number;
  /** The offset in its line where its comment opens. The directive takes the rest of the line. */
  readonly offset: number;
}

export interface Mistake {
  readonly line: number;
  readonly message: string;
}

/** The text from something that opens a comment to the end of its line, without the opener and any closer. */
interface Comment {
  readonly text: string;
  readonly offset: number;
}

const DIRECTIVE = new RegExp(`^ (${KINDS.join("|")})(?:: ?(.*)|\\s*)$`, "s");

/** A directive as a comment of the language. */
export function directiveComment(kind: DirectiveKind, text: string, { lineComments, blockComment }: Lexicon): string {
  const content = text === "" ? `${kind}:` : `${kind}: ${text}`;
  const [opener] = lineComments;
  return opener === undefined ? `${blockComment?.[0]} ${content} ${blockComment?.[1]}` : `${opener} ${content}`;
}

/** Every place in a line where a comment may start, from left to right. */
function commentsIn(line: string, { lineComments, blockComment }: Lexicon): Comment[] {
  const comments: Comment[] = [];
  const search = (opener: string, closer?: string): void => {
    for (let offset = line.indexOf(opener); offset >= 0; offset = line.indexOf(opener, offset + 1)) {
      const rest = line.slice(offset + opener.length);
      const isClosed = closer !== undefined && rest.trimEnd().endsWith(closer);
      comments.push({ text: isClosed ? rest.slice(0, rest.lastIndexOf(closer)).replace(/ $/, "") : rest, offset });
    }
  };
  for (const opener of lineComments) search(opener);
  if (blockComment) search(...blockComment);
  return comments.sort((a, b) => a.offset - b.offset);
}

/** Which offsets of the source are inside a string. None are if it does not parse, as its quotes may then be anything. */
function stringMask(source: string, front: Front): Uint8Array {
  const mask = new Uint8Array(source.length);
  try {
    front.tree();
    for (const { kind, span } of front.tokens()) if (kind === "string") mask.fill(1, span.start, span.end);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
  }
  return mask;
}

/** `expect` followed by three plain words or more is taken for a sentence, as in "expect the loop to end". */
const EXPECT_WITHOUT_COLON = /^\s*(expect(?: runtime error| compile error| warning)?)(?![\w:-])(?!(?: [a-z]+){3})/;

/** The directive that a comment nearly is: "expects: 3", "Expect: 3", "expect error: …" or "expect 3". */
function kindMeantBy(comment: string): DirectiveKind | undefined {
  const label = /^\s*([a-z][a-z _-]{2,30}):(?!=)/i.exec(comment)?.[1];
  if (label === undefined) return KINDS.find((kind) => kind === EXPECT_WITHOUT_COLON.exec(comment)?.[1]);
  const words = label.toLowerCase().match(/[a-z]+/g) ?? [];
  const [first = "", ...others] = words;
  const isNear = (word: string): boolean => first.startsWith(word) || closest(first, [word]) !== undefined;
  // "except" and "export" are as near to "expect" as a slip of the fingers is, but are words of their own.
  if (["except", "export", "expert", "aspect", "optional"].includes(first)) return undefined;
  if (others.length === 0) return KINDS.find((kind) => isNear(kind) && first.length <= kind.length + 2);
  if (!isNear("expect") || others.length > 3) return undefined;
  const rest = others.join(" ");
  if (/warn/.test(rest)) return "expect warning";
  if (/comp|syntax|pars/.test(rest)) return "expect compile error";
  return /run|err|fail/.test(rest) ? "expect runtime error" : "expect";
}

export function findDirectives(
  fileName: string,
  source: string,
  firstLine: number,
): { directives: Directive[]; nearMisses: Mistake[] } {
  const front = new Front(source, { fileName });
  const { lexicon } = front.language;
  const inString = stringMask(source, front);
  const directives: Directive[] = [];
  const nearMisses: Mistake[] = [];
  let lineStart = 0;
  for (const [index, text] of source.split("\n").entries()) {
    const line = firstLine + index;
    const comments = commentsIn(text, lexicon).filter(({ offset }) => !inString[lineStart + offset]);
    lineStart += text.length + 1;
    const comment = comments.find(({ text }) => DIRECTIVE.test(text));
    if (comment) {
      const [, kind, content = ""] = DIRECTIVE.exec(comment.text) ?? [];
      // Blanks at the end are part of a line of input or output, but not of the words of a message.
      const text = kind === "expect" || kind === "input" ? content : content.trimEnd();
      directives.push({ kind: kind as DirectiveKind, text, line, offset: comment.offset });
      continue;
    }
    const meant = comments.map(({ text }) => kindMeantBy(text)).find(Boolean);
    if (meant) {
      const message = `this comment is nearly a directive; write '${directiveComment(meant, "…", lexicon)}', or reword it`;
      nearMisses.push({ line, message });
    }
  }
  return { directives, nearMisses };
}
