// VS Code's "language configuration": comments, brackets, words, and indenting while one types.

import { LANGUAGES, type LanguageName } from "../../src/languages/index.js";

const COMMENT_AFTER = String.raw`\s*(//.*)?$`;

/** A line after which the next goes further in, and one that goes further out itself. Braces need no rule. */
const INDENTATION: Readonly<Record<LanguageName, readonly [increase: string, decrease: string] | undefined>> = {
  d: [String.raw`^(?!\s*//).*(\b(then|else|loop|is)|[(\[{])${COMMENT_AFTER}`, String.raw`^\s*((end|else)\b|[)\]}])`],
  luna: [
    String.raw`^(?!.*\bend\b)\s*(\w+\s+function|function|main|if|else|while|for|do)\b`,
    String.raw`^\s*(end|else)\b`,
  ],
  l4850: [String.raw`^(?!\s*//).*(\b(then|else)|[(\[{])${COMMENT_AFTER}`, String.raw`^\s*((fi|else)\b|[)\]}])`],
  jpp: undefined,
  dino: undefined,
};

export function configurationOf(name: LanguageName): object {
  const { lexicon } = LANGUAGES[name];
  const brackets = ["()", "[]", "{}"].map((pair) => [...pair]).filter(([open = ""]) => lexicon.symbols.includes(open));
  const pairs = [...brackets, ...[...lexicon.quotes].map((quote) => [quote, quote])];
  const [increaseIndentPattern, decreaseIndentPattern] = INDENTATION[name] ?? [];
  return {
    comments: { lineComment: lexicon.lineComments[0], blockComment: lexicon.blockComment },
    brackets,
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
    surroundingPairs: pairs,
    wordPattern: { pattern: String.raw`${lexicon.name}|\d+(\.\d+)?`, flags: "u" },
    indentationRules: increaseIndentPattern && { increaseIndentPattern, decreaseIndentPattern },
  };
}
