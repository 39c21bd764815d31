// Decides the white space before each token and comment. Line breaks are the writer's, and stay where they are.

import type { Source, Span } from "../../source/source.js";
import { Indenter } from "./indenter.js";
import type { Layout } from "./layouts.js";
import { commonRole, type Role } from "./roles.js";
import type { SyntaxToken } from "./syntax.js";

/** A token, or a comment if it has none. */
export interface Spaced {
  readonly span: Span;
  readonly token: SyntaxToken | undefined;
  readonly startsLine: boolean;
  /** How many spaces go before it on its line. */
  spaces: number;
}

function roleOf(token: SyntaxToken | undefined, { rules }: Layout): Role {
  if (token === undefined) return {};
  const rule = rules[token.word];
  return (typeof rule === "function" ? rule(token) : rule) ?? commonRole(token);
}

function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

function inOrder(source: Source, tokens: readonly SyntaxToken[], comments: readonly Span[]): Spaced[] {
  const all = [
    ...tokens.map((token) => ({ span: token.span, token })),
    // The blanks that end a line are no part of its comment.
    ...comments.map((span) => ({
      span: { ...span, end: span.start + textOf(span).trimEnd().length },
      token: undefined,
    })),
  ].sort((a, b) => a.span.start - b.span.start);
  return all.map((item, index) => ({
    ...item,
    startsLine: index === 0 || source.text.slice(all[index - 1]?.span.end, item.span.start).includes("\n"),
    spaces: 0,
  }));
}

function linesOf(items: readonly Spaced[]): Spaced[][] {
  const lines: Spaced[][] = [];
  for (const item of items) {
    if (item.startsLine) lines.push([item]);
    else lines.at(-1)?.push(item);
  }
  return lines;
}

/** Comments that end neighbouring lines of one level start in one column. */
function alignComments(lines: readonly (readonly Spaced[])[], source: Source): void {
  let run: { comment: Spaced; width: number; line: number; indent: number }[] = [];
  const finishRun = (): void => {
    const widest = run.reduce((most, { width }) => Math.max(most, width), 0);
    for (const { comment, width } of run) comment.spaces = widest - width + 1;
    run = [];
  };
  for (const items of lines) {
    const [first, comment] = [items[0], items.at(-1)];
    if (first?.token === undefined || comment === undefined || comment.token !== undefined) continue;
    const line = source.lineOf(first.span.start);
    if (source.lineOf(comment.span.end) !== line) continue;
    if (run.at(-1)?.line !== line - 1 || run.at(-1)?.indent !== first.spaces) finishRun();
    const width = items.slice(0, -1).reduce((sum, { spaces, span }) => sum + spaces + [...textOf(span)].length, 0);
    run.push({ comment, width, line, indent: first.spaces });
  }
  finishRun();
}

export function spaceOut(
  source: Source,
  tokens: readonly SyntaxToken[],
  comments: readonly Span[],
  layout: Layout,
): Spaced[] {
  const items = inOrder(source, tokens, comments);
  const lines = linesOf(items);
  const indenter = new Indenter();
  let upcoming = tokens[0];
  for (const line of lines) {
    const leading = roleOf(upcoming, layout);
    const hasCode = line.some(({ token }) => token !== undefined);
    const level = hasCode ? indenter.levelOf(leading) : indenter.levelOfComment(leading);
    if (hasCode) indenter.startLine(leading);
    let before: Role = {};
    for (const item of line) {
      const { token } = item;
      const role = roleOf(token, layout);
      // A comment could run together with a sign before it, so only a bracket may touch one.
      const isTight = token
        ? before.tightAfter || role.tightBefore
        : before.tightAfter && before.nesting === "bracket" && item !== line.at(-1);
      item.spaces = item.startsLine ? level * layout.indentWidth : isTight ? 0 : 1;
      before = role;
      if (token === undefined) continue;
      indenter.pass(token.word, role);
      upcoming = token.next;
    }
  }
  alignComments(lines, source);
  return items;
}
