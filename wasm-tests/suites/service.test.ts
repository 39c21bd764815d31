// The language service. In these texts a `|` before a name marks the cursor.

import { describe, expect, test } from "vitest";
import { programsIn } from "../../scripts/support/programs.js";
import { check } from "../../src/driver/check.js";
import { LANGUAGE_NAMES, LANGUAGES } from "../../src/languages/index.js";
import { applyEdits, openDocument } from "../../src/service/index.js";
import { corpusOf, passes, scanned } from "../support/corpus.js";

function at(language, marked, options = {}) {
  const text = marked.replace("|", "");
  return { text, offset: marked.indexOf("|"), document: openDocument(text, { language, ...options }) };
}

describe("problems", () => {
  test("are those of `check`, on every test program", () => {
    for (const { source, options, compileErrors, warnings } of programsIn("wasm-tests/programs")) {
      if (compileErrors.length + warnings.length === 0) continue;
      const problems = openDocument(source, options).problems();
      expect(problems.map(({ message }) => message)).toEqual(
        check(source, options).map(({ message }) => expect.stringContaining(message)),
      );
    }
  });

  test("have the editor's offsets", () => {
    const { text, document } = at("d", '\ufeffvar я := "😀"\r\n\r\nprint я, "😀", нет\r\n');
    expect(document.problems().map(({ from, to }) => text.slice(from, to))).toEqual(["нет"]);
  });

  test.each([
    ["d", "var total := 1 print totl", "var total := 1 print total"],
    ["d", "print true&&false", "print true and false"],
    ["d", "print “hi”", 'print "hi"'],
    ["d", "print 2 × 3", "print 2 * 3"],
    ["luna", "main() int count = 1 print(cuont) end", "main() int count = 1 print(count) end"],
    ["l4850", '"hi"', "'hi'"],
    ["jpp", "int x := 1;", "int x = 1;"],
    ["dino", "if (1 == 1) print 1", "if (1 = 1) print 1"],
  ])("in %s, the fix for %s", (language, text, fixed) => {
    expect(applyEdits(text, openDocument(text, { language }).problems()[0].fix.edits)).toBe(fixed);
  });

  test("in a loaded file are shown at its `load`", () => {
    const { text, document } = at("l4850", "load 'a.l4' load 'b.l4'", {
      readFile: (path) => (path === "b.l4" ? "\r\n1 + )" : "1"),
    });
    const [{ from, to, message, related }] = document.problems();
    expect(text.slice(from, to)).toBe("'b.l4'");
    expect(message).toMatch(/^in b.l4, line 2: expected/);
    expect(related).toMatchObject({ file: "b.l4", from: 6, to: 7 });
  });
});

describe("hover", () => {
  test.each([
    ["d", "var |x := 1.5", "x: real"],
    ["d", "var x := 1.5 x := 'a' print |x", "x: real | string"],
    ["d", "var f := func(a) => [a] print |f(1.5), f('s')", "f: func(a: real | string) gives array of (real | string)"],
    ["d", "var p := {x := 1.5}, q := {x := 'a'} print p.|x, q", "x: real"],
    ["d", "var f := func(|a) => a, unused := func(b) => f(b) print f(-3), f(7)", "a: int"],
    ["d", "for |word in ['a'] loop end", "word: string"],
    ["d", "var |x := 1.5\nprint nowhere\nvar y := (\nif x > 0 then", "x: real"],
    ["luna", "main() double |d = 1 end", "d: double"],
    ["luna", "int function |f(int a) end main() end", "int function f(int a)"],
    ["l4850", "defunc f() { |n } assign 7 to n f->()", "n: integer"],
    ["l4850", "with ([|b true]) { b }", /^b: bool/],
    ["jpp", "auto |p = (1, true);", "p: (int, bool)"],
    ["dino", "create dinosaur named rex\n|REX sleep", "REX: dinosaur"],
  ])("in %s, %j", (language, marked, code) => {
    const { document, offset } = at(language, marked);
    expect(document.hover(offset).code).toEqual(code instanceof RegExp ? expect.stringMatching(code) : code);
  });

  test.each([
    ["d", "print |len([])", "len"],
    ["l4850", "|first->([1])", "first"],
    ["dino", "create dinosaur named rex\nrex |SLEEP", "sleep"],
  ])("gives the manual's line in %s", (language, marked, name) => {
    const { document, offset } = at(language, marked);
    expect(document.hover(offset).summary).toBe(
      LANGUAGES[language].library.find((entry) => entry.name === name).summary,
    );
  });

  test("does not take the program's own name for the library's", () => {
    const { document, offset } = at("d", "var len := 1.5 print |len");
    expect(document.hover(offset)).toMatchObject({ code: "len: real", summary: undefined });
  });
});

test("definitions and references respect scopes", () => {
  const { document, offset } = at("d", "var a := 1 var f := func(a) => a print |a");
  expect(document.definitions(offset)).toEqual([{ from: 4, to: 5 }]);
  expect(document.references(offset, false)).toEqual([{ from: offset, to: offset + 1 }]);
  expect(document.references(25, true).map(({ from }) => from)).toEqual([25, 31]);
});

test.each([
  ["d", "var owner := {name := 1}, pet := {^name := 2} print pet.|name, owner"],
  ["d", "var pet := {owner := {name := 1}, ^name := 2} print pet.|name"],
  ["d", "var pet := {name := 2, owner := {^name := 1}} print pet.owner.|name"],
  ["d", "var a := {name := 1}, b := {^name := 2} + {age := 3}, f := func(pet) => pet.|name print f(b + {4})"],
  ["d", "var a := {name := 1} for pet in [{^name := 2}, {^name := 3}] loop pet.|name := 4 end"],
  ["d", "var a := {^name := 1}, b := {^name := 2}, unused := func(pet) => pet.|name"],
  [
    "l4850",
    "defclass a { method m() { 1 } } defclass b { method ^m() { 2 } } assign new a to p assign new b to o o.|m",
  ],
])("an element's definition is in the tuples that can be meant: %s, %j", (language, marked) => {
  const { document, offset } = at(language, marked.replaceAll("^", ""));
  const expected = [...marked.replace("|", "").matchAll(/\^/g)].map(({ index }, earlier) => index - earlier);
  expect(document.definitions(offset).map(({ from }) => from)).toEqual(expected);
});

test("a definition may be in a loaded file", () => {
  const { document, offset } = at("l4850", "load 'a.l4' |f->()", { readFile: () => "\r\ndefunc f() { 1 }" });
  expect(document.definitions(offset)).toEqual([{ file: "a.l4", from: 9, to: 10 }]);
  expect(document.rename(offset, "g").refusal).toContain("a.l4");
});

test.each([
  ["d", "var f := func(n) is var t := {x := n} end\nvar y := (\nvar z", "f(t) y z"],
  ["luna", "int function f(int n) int k = n end main() int j", "f(k) j"],
  ["l4850", "defclass c { vars v method m() { 1 } } assign 1 to g assign 2 to g", "c(v m) g"],
  ["jpp", "main { auto f = func(int n) -> int { int k = n; return k; }; int j = 1; }", "f(k) j"],
  ["dino", "define function empty Nap() { int k }\ncreate thing named fern", "Nap(k) fern"],
])("the outline in %s", (language, text, expected) => {
  const outline = (symbols) =>
    symbols.map(({ name, children }) => (children.length > 0 ? `${name}(${outline(children)})` : name)).join(" ");
  expect(outline(openDocument(text, { language }).symbols()).replace(/main\((.*)\)/, "$1")).toBe(expected);
});

describe("completion", () => {
  const labels = (language, marked) => {
    const { document, offset } = at(language, marked);
    return document.completions(offset)?.items.map(({ label }) => label);
  };

  test.each([
    ["d", "var a var f := func(p) is\n var inner\n |\nend\nvar later", "a f p inner len while", "later"],
    ["d", "var f := func(p) is var inner end\nprint |", "f", "p inner"],
    ["d", "if true then var a else\n|\nend", "print", "a"],
    ["d", "var f := func(p) is\n for i in 1..p loop\n  print len(|", "p i", ""],
    ["d", "var f\nf([1], func(item) => it|\nprint 1", "item", ""],
    ["d", "var f\nf(func(item) is\n  if |\nend)", "f item", ""],
    ["luna", "int function f(int a)\n  |\nend\nint function g(int b) end", "a f g while", "b"],
    ["luna", "main()\n  for x in [1] do\n    print(|", "x", ""],
    ["l4850", "defunc f(a) { with ([b 1]) { | } } defunc g(c) { c }", "a b f g first cond", "c"],
    ["l4850", "defclass k { vars v method m() { 1 + |\n} method n() { 1 } }", "v m n k", ""],
    ["jpp", "int a = 1; { int b = 2; }\nauto f = func(int p) -> int {\n  return |", "a f p", "b"],
    ["dino", "create dinosaur named Rex\ndefine function empty nap() { int k }\nrex |", "Rex nap sleep", "k height"],
    ["dino", "define property int thing.age 0\ncreate thing named t\nprint t.|", "age height", "t print"],
  ])("in %s, %j", (language, marked, wanted, unwanted) => {
    const found = labels(language, marked);
    expect(found).toEqual(expect.arrayContaining(wanted.split(" ")));
    expect(found.filter((label) => unwanted.split(" ").includes(label))).toEqual([]);
  });

  test.each([
    ["d", "var t := {a := 1, 2}, u := {b := 1}\nt.|\nprint u", "a 2"],
    ["d", "var t := {a := {deep := 1}}\nif t.a.d|", "deep"],
    ["d", "var f := func(p) is\n  print len(p.|\nend\nf({x := 1})\nprint {y := 1}", "x"],
    ["d", "var t := {a := 1} + {b := 2}\nprint nowhere\nt.| := 1", "a b"],
    ["d", "var f := func(p) => p.|\nprint {y := 1}", "y"],
    ["d", "var s := 'a', t := {a := 1}\nprint s.|", ""],
    ["d", "var counts := dictionary()\ncounts.|", "put get has remove keys size"],
    ["l4850", "defclass a { method m() { 1 } } defclass b { method n() { 1 } } assign new a to o\no.|", "m"],
  ])("after a dot in %s, %j", (language, marked, expected) =>
    expect(labels(language, marked).join(" ")).toBe(expected),
  );

  test.each(["// a |", "/* a |", "print 'a|'", "print 1|", "print 1.|", "var a|", "var f := func(a|) => 1"])(
    "offers nothing at %j",
    (marked) => expect(labels("d", marked)).toBeUndefined(),
  );

  test("after `is` offers the types, unless a function's body starts there", () => {
    expect(labels("d", "print len([]) is in|").join(" ")).toBe(
      "int real bool string none [] {} func array tuple empty",
    );
    for (const head of ["func", "func(a, b)"]) expect(labels("d", `var f := ${head} is pr|`)).toContain("print");
  });

  test("where an assignment may make a name, offers what has been typed first", () => {
    expect(labels("l4850", "assign 1 to stack assign 2 to s|").slice(0, 2)).toEqual(["s", "stack"]);
  });

  test("replaces what has been typed", () => {
    const { document, offset } = at("d", "var имя\r\nprint '😀', им|");
    expect(document.completions(offset)).toMatchObject({ from: offset - 2, to: offset });
  });
});

describe("rename", () => {
  const renamed = (language, marked, name) => {
    const { text, document, offset } = at(language, marked);
    const result = document.rename(offset, name);
    return result.refusal ?? applyEdits(text, result);
  };

  test.each([
    [
      "d",
      "var |a var f := func(a) => a print a, {a := a}.a, 'a'",
      "b",
      "var b var f := func(a) => a print b, {a := b}.a, 'a'",
    ],
    ["d", "var t := {|a := 1}, a print t.a, a", "b", "var t := {b := 1}, a print t.b, a"],
    ["d", "print dictionary(), {|size := 1}.size", "n", "print dictionary(), {n := 1}.n"],
    ["d", "var |a, A print a, A", "len", "var len, A print len, A"],
    ["d", "var |a\r\nprint a\r\nprint (", "я", "var я\r\nprint я\r\nprint ("],
    [
      "luna",
      "int function f() int |f = f() return f end main() end",
      "g",
      "int function f() int g = f() return g end main() end",
    ],
    [
      "l4850",
      "defclass c { method |m() { m->() } } assign new c to o o.m",
      "ok?",
      "defclass c { method ok?() { ok?->() } } assign new c to o o.ok?",
    ],
    ["jpp", "int |a = 1; int a = a; print a;", "b", "int b = 1; int a = b; print a;"],
    ["dino", "int Age\n|AGE = age", "Years", "int Years\nYears = Years"],
  ])("in %s, %j", (language, marked, name, expected) => expect(renamed(language, marked, name)).toBe(expected));

  test.each([
    ["d", "var |a var f := func(b) => a + b", "b", /already in use.*line 1/],
    ["d", "var b\nvar f := func(|a) =>\na + b", "b", /already in use.*line 3/],
    ["d", "var |a print len([])", "len", /already in use/],
    ["d", "var |a print b", "b", /already in use|errors/],
    ["d", "var |a, b", "b", /already declared/],
    ["d", "print {|a := 1, b := 2}", "b", /already has/],
    ["d", "var |a", "end", /reserved/],
    ["d", "var |a", "a b", /not a name/],
    ["d", "var |a", "", /not a name/],
    ["d", "print |len([])", "size", /predeclared/],
    ["d", "var d := dictionary(), t := {|size := 1}\nprint t.size\nprint d.size()", "n", /line 3 may be predeclared/],
    ["d", "var |a\nprint a +* a", "b", /errors first.*line 2/],
    ["d", "|print 1", "b", /no name/],
    ["luna", "main() do int |a end do int b end end", "b", /already in use/],
    ["luna", "main() int |a end", "a_b", /not a name/],
    ["l4850", "defunc |f() { 1 } defunc g() { 2 }", "g", /already in use/],
    ["l4850", "defunc |f() { g->() }", "g", /already in use/],
    ["dino", "int |a\nint b", "B", /already taken/],
    ["dino", "int |a", "PRINT", /reserved/],
    ["dino", "define function empty f(int |a) { dino sleep }", "Dino", /already/],
  ])("in %s, refuses %j to %j", (language, marked, name, reason) =>
    expect(renamed(language, marked, name)).toMatch(reason),
  );
});

describe.each(LANGUAGE_NAMES)("on the programs in %s", (language) => {
  const corpus = corpusOf(language, "program");

  // Rename relies on this: a name that the front end forgot to record would be left behind.
  test("every name is recorded", () => {
    const forgotten = corpus.flatMap(({ name, source, options }) => {
      const document = openDocument(source, options);
      const { tokens } = scanned(source, language);
      // D's types after `is`, and JPP's `main {`, are words that the lexer takes for names.
      const isWord = (index) => tokens[index - 1]?.text === "is" || (index === 0 && tokens[0].text === "main");
      const names = tokens.filter(({ kind }, index) => kind === "name" && !isWord(index));
      const recorded = names.filter(({ span }) => document.references(span.start, true).length > 0);
      // In L4850 a name that stands for nothing is no compile error.
      const mustBe = ({ text }) => language !== "l4850" || recorded.some((other) => other.text === text);
      return names.filter((token) => mustBe(token) && !recorded.includes(token)).map(({ text }) => `${name}: ${text}`);
    });
    expect(forgotten).toEqual([]);
  });

  test("every request is answered while one is typed", () => {
    const { source, options } = corpus.findLast(({ name }) => name.startsWith("examples"));
    for (let length = 0; length < source.length; length += 17) {
      const text = source.slice(0, length);
      const document = openDocument(text, options);
      expect(document.problems().some(({ severity }) => severity === "error")).toBe(!passes(text, options, "program"));
      for (const { edits } of document.problems().flatMap(({ fix }) => fix ?? []))
        expect(
          edits.every(({ from, to }, index) => (edits[index - 1]?.to ?? 0) <= from && from <= to && to <= length),
        ).toBe(true);
      for (const { nameRange, name } of document.symbols()) {
        expect(document.hover(nameRange.from)?.code ?? name).toContain(name);
      }
      expect(document.completions(length)?.to ?? length).toBe(length);
    }
  });
});
