// Quick fixes, and the hints that go with them, in the program's own words.

import { describe, expect, test } from "vitest";
import { check } from "../../src/driver/check.js";
import { applyEdits, openDocument } from "../../src/service/index.js";

/** Applies the first fix that is offered, for as long as there is one. */
function mended(text, options) {
  const fix = openDocument(text, options)
    .problems()
    .find((problem) => problem.fix)?.fix;
  return fix ? mended(applyEdits(text, fix.edits), options) : text;
}

const firstProblem = (text, options = {}) => openDocument(text, options).problems()[0];
const fixedOnce = (text, options = {}) => applyEdits(text, firstProblem(text, options).fix.edits);

describe("habits in D", () => {
  const declared = "var n := 1, k := 2, a := [1] print n, k, a\n";

  test.each([
    ["n += k", "n := n + k"],
    ["n+=k * 2 - 1", "n := n + k * 2 - 1"],
    ["a[len(a)] -= n + k // less", "a[len(a)] := a[len(a)] - (n + k) // less"],
    ["n *= -k", "n := n * -k"],
    ["n /= k * 2", "n := n / (k * 2)"],
    ["n %= k + 1", "n := mod(n, k + 1)"],
    ["n = 5", "n := 5"],
    ["x = 5\nx = x + 1\nprint x", "var x := 5\nx := x + 1\nprint x"],
    ["print func(x) => x\nx = 5 print x", "print func(x) => x\nvar x := 5 print x"],
    ["x := 5 print x", "var x := 5 print x"],
    ["print(n, k)", "print n, k"],
    ['print (\n  "(", len(a),\n)', 'print "(", len(a)'],
    ["print 1, (n, k)", "print 1, {n, k}"],
    ["print n % 2 = 0", "print mod(n, 2) = 0"],
    ["print 1 + n * k % (k + 1) * 3 % 2", "print 1 + mod(mod(n * k, k + 1) * 3, 2)"],
    ["print n mod 10", "print mod(n, 10)"],
    ["print 2 * -n ** (k + 1)", "print 2 * -pow(n, k + 1)"],
    ["print true or 1 < n <= k", "print true or (1 < n and n <= k)"],
    ["for i in range(3) loop end for j in range(n) loop end", "for i in 0..2 loop end for j in 0..n - 1 loop end"],
    ["for i in range(1, n + 1) loop end", "for i in 1..n loop end"],
    ["for i in range(len(a)) loop end", "for i in 1..len(a) loop end"],
    ["for i in range(2, k):\n    print i\nprint n", "for i in 2..k - 1 loop\n    print i\nend\nprint n"],
    ["for i = 1, n do print i end", "for i in 1..n loop print i end"],
    ["append(a, n + 1)", "a := a + [n + 1]"],
    [
      "if n = 1 then\nelif n = 2 then\nelif n = 3 then\nelse\nend\nprint n",
      "if n = 1 then\nelse if n = 2 then\nelse if n = 3 then\nelse\nend end end\nprint n",
    ],
    [
      "if n == 1:\n    k += 1\nelif n % 2 != 0:\n    print(n, k)\nprint n",
      "if n = 1 then\n    k := k + 1\nelse if mod(n, 2) /= 0 then\n    print n, k\nend\nend\nprint n",
    ],
  ])("%j is mended", (wrong, right) => {
    expect(mended(declared + wrong)).toBe(declared + right);
    expect(check(declared + right)).toEqual([]);
  });

  test.each([
    ["k += n", "write k := k + n"],
    ["print k % n", "write mod(k, n), or k - k / n * n"],
    ["print(k, n)", "print k, n"],
    ["for j in range(1, k) loop end", "write for j in 1..k - 1 loop"],
    ["print sqr(n + 1)", "write (n + 1) * (n + 1)"],
    ["print copy(a)", "a + []"],
    ['print a["x"]', "dictionary()"],
    ['var m := {} m["x"] := 1', "dictionary()"],
    ["a[true] := 1", "dictionary()"],
    ["print new HashMap()", "dictionary()"],
    ["print k in a", "m.has(k)"],
    ["print keys(dictionary())", "m.keys()"],
    ["print remove(dictionary(), 1)", "m.remove(k)"],
    ["dictionary().set(1, 2)", "did you mean 'put'?"],
    ["print a[:]", "a + []"],
    ["print [...a]", "a + []"],
    ['trim(" a")', "s := trim(s)"],
    ["print clock()", "dwasm bench"],
    ["print clock", "dwasm bench"],
    ["print time.now()", "dwasm bench"],
  ])("the hint for %j has %j", (wrong, hint) => expect(firstProblem(declared + wrong).hint).toContain(hint));

  test.each([
    'import "lib.d"',
    'include "lib.d"',
    '#include "lib.d"',
    "import lib",
    'import { f } from "lib"',
    'load("a")',
    "load lib",
    "import ./lib.d",
    "include <lib.d>",
    'from "lib.d" import f',
    'var lib := import "lib.d"',
    'print 1 import "lib.d"',
  ])("%s is told that a program is one file", (text) =>
    expect(check(text).map(({ message, hint }) => message + hint)).toEqual([expect.stringContaining("is one file")]),
  );

  test.each(["a[random(6)] += 1", "for i in range(1, n, 2) loop end", "print 1 < readInt < 3", "x += 1"])(
    "no fix changes what %j means",
    (wrong) => expect(check(mended(declared + wrong))[0].severity).toBe("error"),
  );

  test("under --strict a fix uses no predeclared name", () => {
    expect(mended("var n := 7 print 2 - n % 2, n ** 2", { strict: true })).toBe(
      "var n := 7 print 2 - (n - n / 2 * 2), (n * n)",
    );
  });
});

test.each([
  ["luna", "main() int n = 1 n -= (n) + 2 end", "main() int n = 1 n = n - ((n) + 2) end"],
  ["jpp", "int n = 1; n %= n + 1;", "int n = 1; n = n % (n + 1);"],
  ["jpp", "int n = 1; n++;", "int n = 1; n = n + 1;"],
  ["dino", "create dinosaur named rex\nrex.height += 2", "create dinosaur named rex\nrex.height = rex.height + 2"],
  ["l4850", "defunc f(n) { n *= n + 1 }", "defunc f(n) { assign n * (n + 1) to n }"],
])("an update is mended in %s", (language, wrong, right) => {
  expect(fixedOnce(wrong, { language })).toBe(right);
});

describe("a block without its end", () => {
  // « and » stand around what is missing.
  test.each([
    [
      "d",
      "for",
      "var f := func(n) is\n    for i in 1..n loop\n        print i // each«\n    end»\n\n    return n\nend\nprint f(2)",
    ],
    ["d", "if", "var f := func(n) is\n\tif n = 0 then return 1« end» // base\n\treturn n\nend\nprint f(2)"],
    ["d", "if", "loop\n  if true then\n    exit\n  else\n    print 1«\n  end»\nend\nprint 2"],
    ["d", "while", "if true then\n  while false loop\n    print 1«\n  end»\nelse\n  print 2\nend"],
    ["d", "for", "  loop\n    exit\n end\nfor 1..2 loop\r\n  print 1«\r\nend»\r\nprint 2"],
    ["d", "func", "print sort([1], func(a, b) is\n  return a - b«\nend»\nprint 1"],
    [
      "luna",
      "while",
      "int function f(int n)\n  while (n > 0) do\n    n--«\n  end»\n  return n\nend\nmain() print(f(1)) end",
    ],
    ["jpp", "{", "auto f = func(int n) -> int {\n  if n > 0 {\n    print n;«\n  }»\n  return n;\n};\nprint f(1);"],
    ["dino", "{", "do 2 times {\n  print 1«\n}»\nprint 2"],
    ["l4850", "{", "defunc f(n) {\n  n«\n}»\ndefunc g() { f->(1) }"],
  ])("in %s is marked at its %j, and closed where its indentation ends", (language, opener, marked) => {
    const text = marked.replace(/«.*»/s, "");
    const { from, to, related, fix } = firstProblem(text, { language });
    expect(text.slice(from, to)).toBe(opener);
    expect(related.from).toBeGreaterThan(to);
    expect(applyEdits(text, fix.edits)).toBe(marked.replace(/[«»]/g, ""));
  });

  test("gets no fix if its body is not indented", () => {
    expect(firstProblem("for 1..2 loop\nprint 1\nprint 2").fix).toBeUndefined();
  });
});

test.each([
  ["d", "var total := 1\nprint totl\ntotl := totl + {totl := 1}.totl", 3],
  ["d", "var f := func(total) => totl + totl\nprint totl", 2],
  ["d", "print null, null", 2],
  ["d", "var t := {total := 1}\nprint t.totl\nt.totl := 2", 2],
  ["luna", "main() int total = 1 print(totl) totl = totl + 1 end", 3],
  ["l4850", "assign 1 to total totl + totl + total", 2],
  ["jpp", "int total = 1; print totl, totl;", 2],
  ["dino", "int total = 1\nprint totl, TOTL", 2],
])("one fix mends every use of a misspelt name in %s: %j", (language, text, count) => {
  const { edits, title } = firstProblem(text, { language }).fix;
  expect(edits.length).toBe(count);
  expect(title).toContain(`in ${count} places`);
});

describe("an element that no tuple has", () => {
  const program = (directive) =>
    `${directive}\nvar f := func(node) => node.nmae\nvar t := {name := 1}\nfor 1..readInt loop t := t + {2} end\nprint f(t)`;

  test("draws a warning where inference knows no shape", () => {
    expect(check(program("")).map(({ line, hint }) => [line, hint])).toEqual([[2, "did you mean 'name'?"]]);
    expect(fixedOnce(program(""))).toContain("node.name");
  });

  test("counts the functions of a dictionary, but not the names of its table", () => {
    const hints = (use) =>
      check(`var d := dictionary() print d, {name := 1}, func(x) => x.${use}`).map(({ hint }) => hint);
    expect(["put", "names", "hsah"].map(hints)).toEqual([[], ["did you mean 'name'?"], [undefined]]);
  });

  test("draws none if JavaScript can hand the program tuples", () => {
    expect(check(program("//dwasm:export"))).toEqual([]);
  });
});
