// VS Code's "language configuration": comments, brackets, words, and indenting while one types.

import { LANGUAGES, type LanguageName } from "../../src/languages/index.js";
import { INDENTATION } from "../../src/service/indentation.js";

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
