// Each optimisation, seen in the code that it makes. Where a case has a twin, the twin is a program in which it must not apply.

import { expect, test } from "vitest";
import { dump } from "../../src/driver/dump.js";
import { timeCompiled } from "../../src/driver/measure.js";
import { outcomeOfModule, textFormatOf, wasmOf } from "../support/engines.js";
import { readText } from "../support/programs.js";

/** The text of the module's functions whose names start so. */
async function codeOf(name, source, options = {}) {
  const functions = (await textFormatOf(source, options)).split(/^ \(func \$/m).filter((text) => text.startsWith(name));
  expect(functions).not.toEqual([]);
  return functions.join("");
}

/** The code of a function `f` with this body, which a loop keeps from being inlined. */
function bodyOf(parameters, body, operands, before = "") {
  return codeOf(
    "f ",
    `${before} var f := func(${parameters}) is var r := 0 for i in 1..1000 loop ${body} end return r end print f(${operands})`,
  );
}

/** A box is made or opened with one of these. */
const BOXING = /reinterpret|rt\.(un)?boxInt|562949953421312/;

test.each(["d", "lu", "l4", "jpp", "dino"])(
  "recursive Fibonacci has no boxes, allocation or indirect calls: .%s",
  async (suffix) => {
    const fileName = `examples/benchmarks/fibonacci.${suffix}`;
    const code = await codeOf("fib", readText(fileName), { fileName });
    expect(code).toContain("(call $fib");
    expect(code).not.toMatch(BOXING);
    expect(code).not.toMatch(/call_indirect|rt\.refill|rt\.stackTop/);
    expect(await codeOf("fib", readText(fileName), { fileName, optimize: false })).toMatch(/call_indirect/);
  },
);

test("a loop on reals works on f64 locals", async () => {
  const source =
    "var f := func is var x := 0.5 for i in 1..1000 loop x := sqrt(x * 1.5 + i) end return x end print f()";
  expect(await codeOf("f ", source)).toContain("f64.sqrt");
  expect(await codeOf("f ", source)).not.toMatch(BOXING);
  expect(await codeOf("f ", source, { optimize: false })).toMatch(BOXING);
});

test("ranges drop an overflow check", async () => {
  expect(await bodyOf("", "r := i * i + 1", "")).not.toContain("rt.fail");
  expect(await bodyOf("", "r := r * i + 1", "")).toContain("rt.fail");
});

test("a division by a power of two is a shift", async () => {
  expect(await bodyOf("n", "r := n / 8", "floor(readReal)")).not.toMatch(/div_[su]/);
  expect(await bodyOf("n", "r := n / 7", "floor(readReal)")).toMatch(/div_u/);
});

test("a - a / b * b is a remainder, which is small and cannot overflow", () => {
  const typeOf = (expression) =>
    dump("types", `var a := floor(readReal), b := a var r := ${expression} print r`, {}).match(/ r .*/)[0];
  expect(typeOf("a - a / 10 * 10")).toContain("int 0..9");
  expect(typeOf("a - b / 10 * 10")).not.toContain("0..9");
});

test("an element of a tuple of known shape is read without a check", async () => {
  expect(await bodyOf("t", "r := t.y", "{x := 1, y := 2}")).not.toContain("call $rt.");
  expect(await bodyOf("t", "r := t.y", "[{x := 1, y := 2}, {x := 1}][floor(readReal)]")).toContain("call $rt.");
});

test("a function gets a version for each kind of argument", async () => {
  const code = await codeOf("f", "var f := func(x) is for 1..9 loop x := x + x end return x end print f(1), f(0.5)");
  expect(code).toMatch(/\(param \$0 i64\)/);
  expect(code).toMatch(/\(param \$0 f64\)/);
});

test("a small function that is passed as an argument is inlined", async () => {
  expect(await bodyOf("g", "r := g(i)", "func(x) => x * 2")).not.toContain("call");
});

test("only a variable that changes after its capture gets a cell", () => {
  const storage = (after) =>
    dump("types", `var f := func is var v := 1 v := 2 var g := func => v ${after} return g end print f()()`, {}).match(
      / v .*/,
    )[0];
  expect(storage("v := 3")).toContain("cell");
  expect(storage("")).not.toContain("cell");
});

test("a frame holds only what is live across a call that may collect", async () => {
  const source = (callee) => `var g := func(n) is for 1..2 loop n := ${callee} end return n end
    var f := func(t) is for 1..2 loop t.1 := g(1) end return t end print f({0})`;
  expect(await codeOf("f ", source("[n]"))).toContain("rt.stackTop");
  expect(await codeOf("f ", source("2"))).not.toContain("rt.stackTop");
});

test("a function with thousands of locals and branches is still inferred", () => {
  const lines = Array.from(
    { length: 5000 },
    (_, index) => `var v${index + 1} := v${index} + 1 if v${index} > 5 => print 1`,
  );
  expect(dump("types", `var f := func(v0) is ${lines.join("\n")} end f(floor(readReal))`, {})).toMatch(
    /v4999 .* unboxed i64/,
  );
});

test("a long top-level loop gets a function of its own", async () => {
  expect(await textFormatOf("var n := 0 for i in 1..1000000 loop n := n + 1 end print n")).toContain("$top-level.loop");
  expect(await textFormatOf("var n := 0 for i in 1..10 loop n := n + 1 end print n")).not.toContain("$top-level.loop");
});

test("a module holds only the runtime that it uses", async () => {
  expect(await textFormatOf("print 1 + 2")).not.toMatch(/refill|"read"/);
  const source = "var n := readInt print n * n";
  expect(await textFormatOf(source)).not.toContain('"bigint"');
  expect(await textFormatOf(source, { bigint: true })).toContain('"bigint"');
});

test.each([
  ["x := x + [i]", "[]"],
  ["x := x + [i]; held := x", "[]"],
  ['x := x + "c"', '""'],
])("appending does not copy at each step, and so needs few collections: %s", async (step, start) => {
  const wasm = await wasmOf(`var x := ${start}, held for i in 1..1000000 loop ${step} end print len(x)`);
  expect(await outcomeOfModule(wasm)).toEqual({ output: "1000000\n" });
  expect((await timeCompiled(wasm, "")).heap.collections).toBeLessThan(200);
});
