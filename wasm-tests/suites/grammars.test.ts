// The generated grammars, in VS Code's own tokenizer, agree with the lexer.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { configurationOf } from "../../editors/vscode/configuration.js";
import { generatedFiles } from "../../editors/vscode/manifest.js";
import { LANGUAGE_NAMES, LANGUAGES } from "../../src/languages/index.js";
import { corpusOf, scanned, textOf } from "../support/corpus.js";

const FILES = generatedFiles("1.0.0");
const { grammars } = FILES["package.json"].contributes;

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => FILES[grammars.find(({ scopeName }) => scopeName === scope).path.slice(2)],
});

/** The outermost scope below the file's own, for each UTF-16 unit of the text. */
async function scopesOf(text, language) {
  const grammar = await registry.loadGrammar(`source.dwasm-${language}`);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const scopes = Array(line.length + 1);
    for (const token of tokens) scopes.fill(token.scopes[1], token.startIndex, token.endIndex);
    return [...scopes];
  });
}

const SCOPES = {
  name: /^(variable|support)/,
  keyword: /^(keyword.control|storage|constant.language)/,
  symbol: /^(keyword.operator|punctuation)/,
  integer: /^constant.numeric/,
  real: /^constant.numeric/,
  string: /^string/,
  comment: /^comment/,
};

const CORNERS = {
  d: "#!run\nt.1.2 1..2 ending end_ концы 'a\\'\\\\' \"b\n// c\" /* ' \n */ x/=1 // */",
  luna: 'x++ "a\\" \\\\ b\n/* " */ doubled 1.5',
  l4850: "if? empty?->(1e5, 2.5E-3) 'a\\' 'b\nc' // '",
  jpp: '#/ a\n# /# x ==== 1...2 "\\"#" # /#\ntype_of type_of2',
  dino: 'PRINT Printer ** " \n ** 2 * 3 "**"',
};

test.each(LANGUAGE_NAMES)("%s", async (language) => {
  const { keywords, symbols } = LANGUAGES[language].lexicon;
  const everyWord = [...keywords, ...keywords.map((word) => `${word}я`), ...symbols].join(" ");
  const programs = corpusOf(language, "tokens").slice(0, 8);
  for (const written of [everyWord, CORNERS[language], ...programs.map(({ source }) => source)]) {
    const { tokens, comments } = scanned(written, language);
    const scopes = await scopesOf(tokens[0].span.source.text, language);
    const wrong = [...tokens.slice(0, -1), ...comments.map((span) => ({ kind: "comment", span }))].filter(
      ({ kind, span }) => !SCOPES[kind].test(scopes[span.start]) || scopes[span.end - 1] !== scopes[span.start],
    );
    expect(wrong.map(({ span }) => `${textOf(span)} is ${scopes[span.start]}`)).toEqual([]);
  }
});

test("another language's operator is marked as wrong", async () => {
  expect((await scopesOf("a == b", "d"))[2]).toMatch(/^invalid/);
});

test.each([
  [
    "d",
    ["if a then", "var f := func(x) is // note", "loop", "else", "var a := ["],
    ["if a => b()", "loop a() end", "// then"],
  ],
  ["luna", ["int function f()", "main()", "if (a)", "for x in xs do"], ["if (a) return 1 end", "int done = 1"]],
  ["l4850", ["if a then", "defunc f() {"], ["if a then 1 else 2 fi"]],
])("typing in %s indents after a line that opens a block", (language, opening, others) => {
  const increases = new RegExp(configurationOf(language).indentationRules.increaseIndentPattern);
  expect([...opening, ...others].filter((line) => increases.test(line))).toEqual(opening);
});
