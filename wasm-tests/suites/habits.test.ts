// A phrase of a table of habits takes the place of the errors on its line, so it must never match correct code.

import { expect, test } from "vitest";
import { filesIn, programsIn, readText } from "../../scripts/support/programs.js";
import { check } from "../../src/index.js";
import { recogniseHabits } from "../../src/languages/habits.js";
import { LANGUAGES, languageOfFile } from "../../src/languages/index.js";
import { Source } from "../../src/source/source.js";

/** The lines on which an error of any kind would be put down to a habit. */
function suspectLines({ name, source: text, options }) {
  const { habits, lexicon, suffixes } = LANGUAGES[languageOfFile(options.fileName)];
  if (!habits || !suffixes.some((suffix) => options.fileName.endsWith(suffix))) return [];
  const source = new Source(name, text);
  const errors = [...source.text.matchAll(/.$/gm)].map(({ index }) => ({
    span: source.span(index, index),
    message: "",
  }));
  return recogniseHabits(errors, habits, lexicon)
    .filter(({ message }) => message !== "")
    .map(({ span, message }) => `${name}:${source.lineOf(span.at)}: ${message}`);
}

test("no phrase matches a line of a correct program", () => {
  const examples = filesIn("examples").map((name) => ({ name, source: readText(name), options: { fileName: name } }));
  const correct = programsIn("wasm-tests/programs").filter(({ compileErrors }) => compileErrors.length === 0);
  expect([...examples, ...correct].flatMap(suspectLines)).toEqual([]);
});

test("a line that a phrase matches is still accepted if it is correct", () => {
  expect(check("var a := 1, b := 2\nprint a -- b")).toEqual([]);
});

// A pattern that backtracks exponentially would never finish these.
test.each(Object.keys(LANGUAGES))("long lists beside an error are no trouble to %s's phrases", (language) => {
  for (const item of ["a", "a ", "a,", "a, ", "1 , ", "[a]", "(a) ", "a-"])
    for (const start of ["", "for ", "var ", "f("])
      expect(check(`${start}${item.repeat(150 / item.length)} @`, { language })[0].severity).toBe("error");
});

test.each([
  ["print 7 % 2", "write 7 - 7 / 2 * 2"],
  ["print 2 ** 3", "write 2 * 2 * 2"],
  ["print length([1])", "a predeclared name would help here, but --strict forbids them"],
  ["print ln(2)", "a predeclared name would help here, but --strict forbids them"],
  ["print input()", "a predeclared name would help here, but --strict forbids them"],
  ["print sqtr(2)", "a predeclared name would help here, but --strict forbids them"],
  ["var len := func(a) => 1\nfor i = 1, len(2) do print i end", "write for i in 1..len(2) loop"],
  ["var max := 1\nprint mxa", "did you mean 'max'?"],
  ['print "a" < "b"', "only numbers have an order"],
  ['print "n: " + 1', 'nothing converts to a string by itself; write print "n:", n'],
])("under --strict, the hint for %j recommends no predeclared name", (source, hint) => {
  expect(check(source, { strict: true })[0].hint).toBe(hint);
});
