// The part that a token plays in the layout, and the roles that are the same in every language.

import type { SyntaxToken } from "./syntax.js";

export interface Role {
  /**
   * `if c then a else b end` has, in order, a word that begins a header, one that opens a block, one that divides it
   * and one that closes it. A "bracket" opens something that belongs to no header.
   */
  readonly nesting?: "header" | "open" | "divide" | "close" | "bracket";
  /** It ends a header whose body is one statement or expression, which nothing closes: D's `=>`. */
  readonly hangs?: boolean;
  /** No space goes on this side. */
  readonly tightBefore?: boolean;
  readonly tightAfter?: boolean;
  /** A line that starts with it carries on the line above. */
  readonly continues?: boolean;
  /** A line that follows it carries on its own. */
  readonly isUnfinished?: boolean;
  /** At the start of a line, it goes under the header that began with this word. */
  readonly alignsWith?: string;
}

export const HEADER: Role = { nesting: "header" };
export const OPEN: Role = { nesting: "open" };
export const DIVIDE: Role = { nesting: "divide" };
export const CLOSE: Role = { nesting: "close" };
export const HANG: Role = { hangs: true, continues: true };
export const OPENING_BRACKET: Role = { nesting: "bracket", tightAfter: true };
export const CLOSING_BRACKET: Role = { nesting: "close", tightBefore: true };
export const PREFIX: Role = { isUnfinished: true };
export const INFIX: Role = { continues: true, isUnfinished: true };
export const TIGHT_INFIX: Role = { ...INFIX, tightBefore: true, tightAfter: true };
export const SUFFIX: Role = { tightBefore: true };

/** The roles of the tokens that a language's layout does not mention. */
export function commonRole({ word, kinds, next }: SyntaxToken): Role {
  if (kinds.includes("binary")) return INFIX;
  switch (word) {
    case "(":
    case "[":
      return { ...OPENING_BRACKET, tightBefore: kinds.includes("call") || kinds.includes("index") };
    case ")":
    case "]":
      return CLOSING_BRACKET;
    case "{":
      return { ...OPEN, tightAfter: next?.word === "}" };
    case "}":
      return CLOSE;
    case ",":
    case ";":
      return SUFFIX;
    case ".":
      return TIGHT_INFIX;
    case "=":
      return INFIX;
    case "!":
      return { ...PREFIX, tightAfter: true };
    case "+":
    case "-":
      // Two signs together would be read as one symbol.
      return { ...PREFIX, tightAfter: next?.word !== word };
    default:
      return {};
  }
}
