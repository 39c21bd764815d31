// What Luna, L4850, JPP and DINO tell their users, beyond what each language's own programs check.

import { expect, test } from "vitest";
import { filesIn, programsIn, readText } from "../../scripts/support/programs.js";
import { dump } from "../../src/driver/dump.js";
import { check } from "../../src/index.js";
import { languageOfFile } from "../../src/languages/index.js";
import { errorOf, MODES } from "../support/engines.js";

test("first programs, written with the habits of other languages", async () => {
  const reports = programsIn("wasm-tests/first-programs").map(({ name, source, options }) => {
    const diagnostics = check(source, options);
    expect(diagnostics, name).not.toEqual([]);
    const lines = diagnostics.map(
      ({ severity, message, hint, excerpt }) =>
        `${excerpt.trim()}\n  ${severity}: ${message}\n${hint ? `  hint: ${hint}\n` : ""}`,
    );
    return `== ${name.replace(/.*\//, "")}\n${lines.join("")}`;
  });
  await expect(reports.join("\n")).toMatchFileSnapshot("../snapshots/first-programs.txt");
});

test("the examples draw no warnings", () => {
  const examples = filesIn("examples").filter((file) => languageOfFile(file) !== "d");
  expect(examples.length).toBeGreaterThan(8);
  expect(examples.flatMap((fileName) => check(readText(fileName), { fileName }))).toEqual([]);
});

test("a language's name is a suffix of its files", () => {
  expect(["a.luna", "a.LU", "a.l4850", "a.l4"].map(languageOfFile)).toEqual(["luna", "luna", "l4850", "l4850"]);
});

/** Each fails inside something that lowering adds. With it go the line of the error, the calls, and the functions. */
const LOWERED = {
  luna: ["int function f(int n)\n  return 1 / n\nend\nmain()\n  print(f(0))\nend", 2, ["'f' 5"], ["f"]],
  l4850: [
    "defunc apply(f, x) {\n  list->(f->(x), equal?->(x, [1, 2, 3, 4]))\n}\napply->(length, 1)",
    2,
    ["'apply' 4"],
    ["apply"],
  ],
  jpp: [
    "auto f = func(int a, int b) -> int {\n  return a / b;\n};\nauto g = f(1);\nprint g(0), int(f(1, 1));",
    2,
    ["'f' 5"],
    ["f"],
  ],
  dino: [
    'define function int f(int n) {\n  return 1 / n\n}\ncreate dinosaur named rex\nprint rex f (toint "0")',
    2,
    ["'f' 5"],
    ["f"],
  ],
};

test.each(Object.entries(LOWERED))("errors and types show the user's program: %s", async (language, expected) => {
  const [source, line, calls, functions] = expected;
  for (const engine of [MODES.interpreter, MODES.optimised]) {
    const error = await errorOf(engine, source, { language });
    const trace = [...error.format().matchAll(/in (.*), called from <input>:(\d+)/g)];
    expect([error.line, trace.map(([, name, from]) => `${name} ${from}`)]).toEqual([line, calls]);
  }
  const listed = [...dump("types", source, { language }).matchAll(/^func ([^(\n]*)/gm)].map(([, name]) => name);
  expect([...new Set(listed)]).toEqual(functions);
});

test.each([
  ["the left side of 'and' may decide", "var f := func(x) => x and 1\nprint f(readInt is int)", {}],
  ["a range may get integers", 'for n in [1, "a"] loop if n /= "a" => for 1..n loop end end', { bigint: true }],
  ["a predeclared function takes either type", 'var f := func(x) => compare(x, x) print f(1), f("a")', {}],
  ["an element may be there", 'var xs := ["b"] print compare("a", xs[1])', {}],
  ["a comparison may never be needed", "print sort([1], func(a) => a)", {}],
])("no failure is called certain where %s", (_, source, options) => {
  expect(check(source, options).filter(({ message }) => message.includes("will fail"))).toEqual([]);
});

test("a failure that a predeclared function cannot avoid is blamed on its call", () => {
  expect(check("print 1\nprint sort(3, compare)").map(({ line, message }) => `${line}: ${message}`)).toEqual([
    "2: this will fail when it runs: 'sort' needs an array, not int",
  ]);
});
