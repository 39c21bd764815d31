// What the formatter knows of a program: its tokens, with a little of what the parser made of each.

import type { Token } from "../../source/lexer.js";
import type { Span } from "../../source/source.js";

export interface SyntaxToken {
  /** The keyword or symbol; "" for a name or a literal. */
  readonly word: string;
  readonly isName: boolean;
  readonly span: Span;
  /** The kinds of the nodes that are positioned at it: "call" for the `(` of a call, "binary" for such an operator. */
  readonly kinds: readonly string[];
  previous?: SyntaxToken | undefined;
  next?: SyntaxToken | undefined;
  /** For a closing bracket, its opening one. */
  opener?: SyntaxToken | undefined;
}

export const OPENING_BRACKETS = ["(", "[", "{"];
const CLOSING_BRACKETS = [")", "]", "}"];

/** Every front end's tree is plain objects, and all keep their binary operators in the links of chains. */
function kindsByOffset(tree: unknown): Map<number, string[]> {
  const kinds = new Map<number, string[]>();
  const note = ({ at }: Span, kind: string): void => void kinds.set(at, [...(kinds.get(at) ?? []), kind]);
  const pending = [tree];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null || "source" in value) continue;
    const { kind, span, operator }: { kind?: string; span?: Span; operator?: { span?: Span } } = value;
    if (kind !== undefined && span !== undefined) note(span, kind);
    else if (operator?.span !== undefined) note(operator.span, "binary");
    for (const part of Object.values(value)) pending.push(part);
  }
  return kinds;
}

export function syntaxOf(tokens: readonly Token[], tree: unknown): SyntaxToken[] {
  const kinds = kindsByOffset(tree);
  const syntax = tokens.slice(0, -1).map(
    ({ kind, text, span }): SyntaxToken => ({
      word: kind === "keyword" || kind === "symbol" ? text : "",
      isName: kind === "name",
      span,
      kinds: kinds.get(span.start) ?? [],
    }),
  );
  const open: SyntaxToken[] = [];
  syntax.forEach((token, index) => {
    token.previous = syntax[index - 1];
    token.next = syntax[index + 1];
    if (OPENING_BRACKETS.includes(token.word)) open.push(token);
    if (CLOSING_BRACKETS.includes(token.word)) token.opener = open.pop();
  });
  return syntax;
}
