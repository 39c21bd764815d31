// The marks that say which nodes of the IR are the user's statements.

import { expect, test } from "vitest";
import { listStage } from "../../src/driver/dump.js";
import { Front } from "../../src/driver/translate.js";
import { flatten } from "../../src/ir/flatten.js";
import { withoutTailCalls } from "../../src/ir/trampoline.js";
import { statementsOf } from "../../src/ir/walk.js";
import { LANGUAGE_NAMES } from "../../src/languages/index.js";
import { corpusOf, textOf } from "../support/corpus.js";

/** In each program, « and » stand around every statement. */
const MARKED = {
  d: `«var a := 1, b := sort([2], compare)»
«var f := func(x) => «x + 1»»
«a := b»; «loop «if a = b => «exit»» end»
«var g := func is «for i in 1..2 loop «return i» end» end»
«print f(1),
  g()»`,
  luna: `int function f(int n) «return n» end
main()
  «int a = (1)»
  do «a = f(a)» end
  «for i = 1, 3, 1 do «if (a < i) «a++» else «print(a)» end» end»
end`,
  l4850: `defunc f(n) { «assign n to k» «if n < 1 then «k» else «f->(n - 1)» fi» }
«cond {true «1»}»
«with ([x 1]) { «f->(x)» }»`,
  jpp: `«auto f = func(int n) -> int { «return n;» };»
«int a, b = 1, 2;»
{ «a, b = b, f(a + 1);» }
«if a < 1 { «print a;» } «elif a < 2 { «for i in 1..2 { }» }»»`,
  dino: `define function int f(int n) { «return n» }
«create dinosaur named rex»
«int a = 1»
«do 2 times { «if (a < 2) «a = rex f 2» else «print a»» }»`,
};

function statementsIn(program) {
  return statementsOf(program.main)
    .map(({ span }) => span)
    .sort((a, b) => a.start - b.start || b.end - a.end);
}

test.each(Object.entries(MARKED))("each statement is marked once, and nothing else is: %s", (language, marked) => {
  const source = marked.replace(/[«»]/g, "");
  for (const bigint of [false, true]) {
    const characters = [...source, ""];
    for (const { start, end, at } of statementsIn(new Front(source, { language, bigint }).program())) {
      expect(at).toBe(start);
      characters[start] = `«${characters[start]}`;
      characters[end - 1] += "»";
    }
    expect(characters.join("")).toBe(marked);
  }
});

test.each(LANGUAGE_NAMES)("passes over the IR keep the marks: %s", (language) => {
  for (const { name, source, options } of corpusOf(language, "program").slice(0, 40)) {
    const program = new Front(source, options).program();
    const texts = statementsIn(program).map(textOf);
    const flat = flatten(program, { program: 0, subtree: 2, branches: 1 });
    expect(statementsIn(flat).map(textOf), name).toEqual(texts);
    expect(statementsIn(withoutTailCalls(program)).map(textOf), name).toEqual(texts);
  }
});

test("a statement's line in the IR leads back to its line in the source", () => {
  const source = "var f := func(a, b) is\n  loop\n    a := b\n    exit\n  end\n  return a\nend";
  const lineOf = (code) => {
    const { span } = listStage("ir", source, {}).find(({ text }) => text.trim() === code);
    return span.source.lineOf(span.at);
  };
  expect(["set a = b", "break", "return a"].map(lineOf)).toEqual([3, 4, 6]);
});
