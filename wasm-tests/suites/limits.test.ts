// Both sides of each limit on sources, on the default stack.

import { describe, expect, test } from "vitest";
import { Front } from "../../src/driver/translate.js";
import { check } from "../../src/index.js";
import { MAX_TYPE_SIZE } from "../../src/languages/jpp/types.js";
import { MAX_ERRORS, MAX_NESTING, MAX_PARAMETERS, MAX_SOURCE_BYTES } from "../../src/source/limits.js";
import { CODE_SECTION, concatenate, HEADER_BYTES, sized } from "../../src/wasm/binary.js";
import { checkFunctionSizes, checkLocals, MOST_FUNCTION_BYTES, MOST_LOCALS } from "../../src/wasm/engine-limits.js";
import { agreedOutcome, MODES, outcomeOf } from "../support/engines.js";

const times = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const nest =
  (before, open, inner, close, after = "") =>
  (depth) =>
    before + open.repeat(depth) + inner + close.repeat(depth) + after;

/** Each prints 1. */
const NESTINGS = {
  d: {
    parentheses: nest("print ", "(0 + ", "1", ")"),
    arrays: nest("print len(", "[", "1", "]", ")"),
    tuples: nest("print len(", "{", "1", "}", ")"),
    calls: nest("var f := func(x) => x print ", "f(", "1", ")"),
    signs: nest("print 1 + ", "- ", "0", ""),
    blocks: nest("", "if readInt is none then ", "print 1", " end"),
    ranges: nest("var n := 1 ", "for 1..n loop ", "print 1", " end"),
    elements: nest("var a := [1] ", "for x in a loop ", "print x", " end"),
    functions: (depth) => `var x := 1 var f := ${"func => ".repeat(depth)} x print f${"()".repeat(depth)}`,
    suffixes: nest("var t := {1, none} t.2 := t print t", ".2", ".1", ""),
  },
  luna: {
    parentheses: nest("main() print(", "(0 + ", "1", ")", ") end"),
    blocks: nest("main() ", "if (true) ", "print(1)", " end", " end"),
    loops: nest("main() ", "for x in [1] do ", "print(x)", " end", " end"),
    counts: nest("main() ", "for i = 1, 2, 1 do ", "print(i)", " end", " end"),
  },
  l4850: {
    lists: nest("length->(", "[", "1", "]", ")"),
    with: nest("", "with ([x 1]) { ", "x", " }"),
    calls: nest("", "length->(list->(", "1", "))"),
    clauses: nest("cond ", "{false 0} ", "{true 1}", ""),
  },
  jpp: {
    arguments: nest("auto f = func(int x) -> int { return x; }; print ", "f(", "1", ")"),
    elif: nest("if false {} ", "elif false {} ", "else { print 1 }", ""),
  },
  dino: { parentheses: nest("print ", "(1 / ", "1", ")"), blocks: nest("", "{", "print 1", "}") },
};

describe.each(Object.keys(NESTINGS))("nesting in %s", (language) => {
  test.each(Object.keys(NESTINGS[language]))("%s", async (construct) => {
    const program = NESTINGS[language][construct];
    const depth = language === "l4850" && construct === "calls" ? 125 : 250;
    expect(await agreedOutcome(program(depth), { language })).toEqual({ output: "1\n" });
    for (const tooDeep of [MAX_NESTING + 1, 100_000]) {
      expect(check(program(tooDeep), { language }).map(({ message }) => message)).toEqual([
        expect.stringContaining(`limit of ${MAX_NESTING}`),
      ]);
    }
  });
});

test("the limit on nesting is exact", () => {
  const program = nest("print ", "(", "1", ")");
  expect(check(program(MAX_NESTING))).toEqual([]);
  expect(check(program(MAX_NESTING + 1))).toHaveLength(1);
});

const sum = (term) => times(10_000, () => term).join(" + ");

test.each([
  ["a sum of 10,000 terms", "d", `var x := len(str(readInt)) print ${sum("x")}`, "40000"],
  ["a literal of 100,000 elements", "d", `var a := [${times(100_000, (index) => index)}] print a[100000]`, "99999"],
  ["a string of 1 MB", "d", `print len("${"ab".repeat(2 ** 19)}")`, String(2 ** 20)],
  [
    "20,000 lines with 10,000 variables",
    "d",
    `var v0 := 0\n${times(10_000, (index) => `var v${index + 1} := v${index} + 1\nif v${index} < 0 => print v${index}\n`).join("")}print v10000`,
    "10000",
  ],
  ["a sum of 10,000 terms", "luna", `main() int x = 1 print(${sum("x")}) end`, "10000"],
  ["a list of 100,000 elements", "l4850", `length->([${times(100_000, (index) => index)}])`, "100000"],
  ["a sum of 10,000 terms", "jpp", `int x = 1; print ${sum("x")};`, "10000"],
  ["1,000 divisions", "dino", `int x = 1; print 7 ${"/ x".repeat(1000)}`, "7"],
])("%s compiles in %s", async (_, language, source, printed) => {
  for (const engine of [MODES.interpreter, MODES.optimised]) {
    expect(await outcomeOf(engine, source, { language })).toEqual({ output: `${printed}\n` });
  }
});

test("the size of a source", () => {
  const padded = (bytes) => `print 1 //${"я".repeat((bytes - 10) / 2)}`;
  expect(check(padded(MAX_SOURCE_BYTES))).toEqual([]);
  expect(check(`${padded(MAX_SOURCE_BYTES)}!`)[0].message).toContain("limit of 8 MB");
});

test("the number of parameters", async () => {
  const program = (count) =>
    `var f := [func(${times(count, (index) => `p${index}`)}) => p998] print f[1](${times(count, (index) => index)})`;
  expect(await agreedOutcome(program(MAX_PARAMETERS))).toEqual({ output: "998\n" });
  expect(check(program(MAX_PARAMETERS + 1))[0].message).toContain(`at most ${MAX_PARAMETERS}`);
});

test("the size of a JPP type", () => {
  expect(check(`print int * ${MAX_TYPE_SIZE - 1};`, { language: "jpp" })).toEqual([]);
  expect(check(`print int * ${MAX_TYPE_SIZE};`, { language: "jpp" })[0].message).toContain(`limit of ${MAX_TYPE_SIZE}`);
});

test("the number of errors", () => {
  expect(check("exit\n".repeat(MAX_ERRORS - 1))).toHaveLength(MAX_ERRORS - 1);
  expect(check("exit\n".repeat(MAX_ERRORS + 1))).toHaveLength(MAX_ERRORS);
});

test("a line too long for the interpreter fails at its `print`", async () => {
  const { error } = await outcomeOf(MODES.interpreter, 'var s := "ab" for 1..27 loop s := s + s end\nprint s, s, s');
  expect(error).toBe("<input>:2:1: runtime error: out of memory");
});

test("the library recurses 1,000 deep in every mode", async () => {
  const source = "var down := func(n) is if n = 0 => return [] return down(n - 1) + [n] end print len(down(1000))";
  expect(await agreedOutcome(source)).toEqual({ output: "1000\n" });
});

test("a function past what engines allow is refused with its place", () => {
  const front = () => new Front("print 1\nvar f := func => 2", {});
  const { definition } = front().program().main.body.body[1].value;
  const moduleWith = (bytes) => {
    const code = concatenate([Uint8Array.of(1), sized(new Uint8Array(bytes))]);
    return concatenate([new Uint8Array(HEADER_BYTES), Uint8Array.of(CODE_SECTION), sized(code)]);
  };
  front().stage(() => checkLocals(definition, MOST_LOCALS));
  expect(() => front().stage(() => checkLocals(definition, MOST_LOCALS + 1))).toThrow(/:2:\d+: .*50,000 locals/);
  front().stage(() => checkFunctionSizes(moduleWith(MOST_FUNCTION_BYTES), definition));
  expect(() => front().stage(() => checkFunctionSizes(moduleWith(MOST_FUNCTION_BYTES + 1), definition))).toThrow(
    /:2:\d+: .*7,654,321 bytes/,
  );
});
