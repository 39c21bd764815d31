// Where the missing closer of a block belongs. The parser notices its absence late, often at the end of the file, and
// a closer written there would pull all that lies between into the block. Indentation shows what was meant.

import type { Fix } from "./diagnostics.js";
import type { Token } from "./lexer.js";
import { after, type Span } from "./source.js";

/** The words and symbols after which a body starts, in any of the languages. */
const BODY_STARTERS = ["then", "else", "loop", "is", "do", "{"];
const LINE_COMMENT = /[ \t]*(?:\/\/|#(?!\/)).*/y;

function marginOf({ span: { source, start } }: Token): string {
  const line = source.text.slice(source.lineStart(start), start + 1);
  return line.slice(0, Math.max(0, line.search(/\S/)));
}

/** The indentation of the line that the token is on. */
export function indentOf(token: Token): number {
  return marginOf(token).length;
}

function isOnLineOf({ span: a }: Token, { span: b }: Token): boolean {
  return a.source.lineOf(a.end) === b.source.lineOf(b.start);
}

function afterComment({ span: { source, end } }: Token): Span {
  LINE_COMMENT.lastIndex = end;
  const length = LINE_COMMENT.exec(source.text)?.[0].length ?? 0;
  return source.span(end + length, end + length);
}

/** `taken` are the tokens from the block's opener up to where the parser gave up on its closer. */
export function insertCloser(closer: string, taken: readonly Token[]): Fix | undefined {
  const [opener] = taken;
  if (opener === undefined) return undefined;
  const indent = indentOf(opener);
  const leavesBlock = (token: Token): boolean => {
    const isOwnElse = opener.text === "if" && token.kind === "keyword" && token.text === "else";
    return token !== opener && token.startsLine && indentOf(token) < (isOwnElse ? indent : indent + 1);
  };
  const outside = taken.findIndex(leavesBlock);
  const lastInside = taken[outside - 1] ?? taken.at(-1) ?? opener;
  const isOneLine = isOnLineOf(lastInside, opener);
  const hasBody = !isOneLine || lastInside.kind === "string" || !BODY_STARTERS.includes(lastInside.text);
  // A body that starts right under its header is not indented at all, and then nothing shows where it ends.
  const next = taken[outside];
  if (!hasBody && next && indentOf(next) === indent && next.text !== closer) return undefined;
  const title = `Insert '${closer}' after line ${opener.span.source.lineOf(lastInside.span.end)}`;
  return isOneLine && hasBody
    ? { title, text: ` ${closer}`, span: after(lastInside.span) }
    : { title, text: `\n${marginOf(opener)}${closer}`, span: afterComment(lastInside) };
}
