// A TextMate grammar for any language, made from its lexicon. The rules are in the order that the lexer tries them.

import type { Language } from "../src/languages/language.js";
import { type Lexicon, wordPattern } from "../src/source/lexer.js";

interface Rule {
  readonly name: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly patterns?: readonly Rule[];
}

interface Grammar {
  readonly scopeName: string;
  readonly patterns: readonly Rule[];
}

/** Themes colour these keywords apart from the rest. */
const KEYWORD_SCOPES: Readonly<Record<string, string>> = {
  "constant.language": "true false True False none",
  "storage.type":
    "var func function auto const defunc defclass method vars bool int double string list listof dinosaur thing empty",
};

const PUNCTUATION = "()[]{},;.";

/** Each class of characters that a name might go on with, and one member of it. */
const NAME_CLASSES = { "\\p{L}": "é", "\\p{M}": "\u0301", "\\p{Nd}": "1", _: "_", "?": "?" };

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/#]/g, "\\$&");
}

/** Longest first, so that `<=` is not read as `<`. */
function anyOf(texts: readonly string[]): string {
  return `(?:${texts
    .toSorted((a, b) => b.length - a.length)
    .map(escaped)
    .join("|")})`;
}

function wholeWords(words: readonly string[], { name, ignoresCase }: Lexicon): string {
  const continuesName = (sample: string): boolean => wordPattern(name).exec(`a${sample}`)?.[0] === `a${sample}`;
  const classes = Object.entries(NAME_CLASSES).flatMap(([pattern, sample]) => (continuesName(sample) ? pattern : []));
  return `${ignoresCase ? "(?i)" : ""}${anyOf(words)}(?![${classes.join("")}])`;
}

function comments({ blockComment, lineComments }: Lexicon): Rule[] {
  return [
    { name: "comment.line.shebang", match: "\\A#!.*" },
    ...(blockComment
      ? [{ name: "comment.block", begin: escaped(blockComment[0]), end: escaped(blockComment[1]) }]
      : []),
    ...lineComments.map((opener) => ({ name: "comment.line", match: `${escaped(opener)}.*` })),
  ];
}

function words({ lexicon, library = [] }: Language): Rule[] {
  const scopeOf = (keyword: string): string =>
    Object.entries(KEYWORD_SCOPES).find(([, list]) => list.split(" ").includes(keyword))?.[0] ?? "keyword.control";
  const groups = [...new Set(lexicon.keywords.map(scopeOf))].map((name) => ({
    name,
    match: wholeWords(
      lexicon.keywords.filter((keyword) => scopeOf(keyword) === name),
      lexicon,
    ),
  }));
  const predeclared = library.map(({ name }) => name);
  return [
    ...groups,
    ...(predeclared.length > 0
      ? [{ name: "support.function", match: `(?<![^.]\\.)${wholeWords(predeclared, lexicon)}` }]
      : []),
    { name: "variable.other", match: lexicon.name },
  ];
}

function numbers({ number, numberedElements }: Lexicon): Rule[] {
  return [
    ...(numberedElements ? [{ name: "constant.numeric.element", match: "(?<=\\.)(?<!\\.\\.)[0-9]+" }] : []),
    // Oniguruma's \d takes the digits of every script.
    { name: "constant.numeric", match: number.source.replace("?<real>", "").replaceAll("\\d", "[0-9]") },
  ];
}

function symbols({ symbols, mistakes }: Lexicon): Rule[] {
  const scopeOf = (symbol: string): string =>
    symbol in mistakes
      ? "invalid.illegal"
      : symbol.length === 1 && PUNCTUATION.includes(symbol)
        ? "punctuation"
        : "keyword.operator";
  return [...symbols, ...Object.keys(mistakes)]
    .sort((a, b) => b.length - a.length)
    .map((symbol) => ({ name: scopeOf(symbol), match: escaped(symbol) }));
}

function strings({ quotes, multilineStrings, escapes }: Lexicon): Rule[] {
  const escapable = Object.keys(escapes);
  return [...quotes].map((quote) => ({
    name: "string.quoted",
    begin: quote,
    end: multilineStrings ? quote : `${quote}|$`,
    patterns: escapable.length > 0 ? [{ name: "constant.character.escape", match: `\\\\${anyOf(escapable)}` }] : [],
  }));
}

export function grammarOf(id: string, language: Language): Grammar {
  const { lexicon } = language;
  const rules = [
    ...comments(lexicon),
    ...words(language),
    ...numbers(lexicon),
    ...symbols(lexicon),
    ...strings(lexicon),
  ];
  return { scopeName: `source.${id}`, patterns: rules.map((rule) => ({ ...rule, name: `${rule.name}.${id}` })) };
}
