// How an editor indents while one types, when it sees only a line or two. These are patterns for RegExp.

import type { LanguageName } from "../languages/index.js";

const COMMENT_AFTER = String.raw`\s*(//.*)?$`;

/** A line after which the next goes further in, and one that goes further out itself. Braces need no rule. */
export const INDENTATION: Readonly<Record<LanguageName, readonly [increase: string, decrease: string] | undefined>> = {
  d: [String.raw`^(?!\s*//).*(\b(then|else|loop|is)|[(\[{])${COMMENT_AFTER}`, String.raw`^\s*((end|else)\b|[)\]}])`],
  luna: [
    String.raw`^(?!.*\bend\b)\s*(\w+\s+function|function|main|if|else|while|for|do)\b`,
    String.raw`^\s*(end|else)\b`,
  ],
  l4850: [String.raw`^(?!\s*//).*(\b(then|else)|[(\[{])${COMMENT_AFTER}`, String.raw`^\s*((fi|else)\b|[)\]}])`],
  jpp: undefined,
  dino: undefined,
};
