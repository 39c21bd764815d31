// Each optimisation, seen in the code that it makes. Where a case has a twin, the twin is a program in which it must not apply.

import { describe, expect, test } from "vitest";
import { readText } from "../../scripts/support/programs.js";
import { dump } from "../../src/driver/dump.js";
import { timeCompiled } from "../../src/driver/measure.js";
import { Front } from "../../src/driver/translate.js";
import { Analyses } from "../../src/mir/analyses/index.js";
import { listMir, PASS_NAMES } from "../../src/mir/index.js";
import { buildMir } from "../../src/mir/passes/index.js";
import { verifyMir } from "../../src/mir/verify.js";
import { listingText } from "../../src/source/listing.js";
import { agreedOutcome, outcomeOfModule, textFormatOf, wasmOf } from "../support/engines.js";

const times = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const count = (text, pattern) => text.match(new RegExp(pattern, "g"))?.length ?? 0;

function mirOf(source, options = {}) {
  return listingText(listMir(new Front(source, options).program(), options));
}

/** The MIR of the functions whose names start so. */
function codeOf(name, source, options = {}) {
  const functions = mirOf(source, options)
    .split(/^func /m)
    .filter((text) => text.startsWith(name));
  expect(functions).not.toEqual([]);
  return functions.join("").trim();
}

/** A function `f` with this in a loop, which keeps it from being inlined. */
function programWith(parameters, body, operands, before = "") {
  return `${before} var f := func(${parameters}) is var r := 0 for i in 1..1000 loop ${body} end return r end print f(${operands})`;
}

const bodyOf = (...parts) => codeOf("f(", programWith(...parts), { after: "switches" });

/** The first loop of some code, without what comes before and after it. */
function firstLoopOf(code) {
  return /^( +)loop .*(\n\1 .*)*/m.exec(code)[0];
}

const ANY_INT = "floor(readReal)";

describe("types", () => {
  test.each(["d", "lu", "l4", "jpp", "dino"])(
    "recursive Fibonacci has no boxes, allocation or indirect calls: .%s",
    (suffix) => {
      const fileName = `examples/benchmarks/fibonacci.${suffix}`;
      const code = codeOf("fib", readText(fileName), { fileName });
      expect(code).toContain("call fib");
      expect(code).not.toMatch(/box|allocate|indirect|roots/);
      expect(codeOf("fib", readText(fileName), { fileName, optimize: false })).toMatch(/call indirect/);
    },
  );

  test("ranges drop an overflow check", () => {
    expect(bodyOf("", "r := i * i + 1", "")).not.toContain("checked");
    expect(bodyOf("", "r := r * i + 1", "")).toContain("checked");
  });

  test("a division by a power of two is a shift", async () => {
    const wasmFor = async (body) =>
      /\(func \$f\b[\s\S]*?\n \)/.exec(await textFormatOf(programWith("n", body, ANY_INT)))[0];
    expect(await wasmFor("r := n / 8")).not.toMatch(/div_[su]/);
    expect(await wasmFor("r := n / 7")).toMatch(/div_u/);
  });

  test("a - a / b * b is a remainder, which is small and cannot overflow", () => {
    const typeOf = (expression) =>
      dump("types", `var a := ${ANY_INT}, b := a var r := ${expression} print r`, {}).match(/ r .*/)[0];
    expect(typeOf("a - a / 10 * 10")).toContain("int 0..9");
    expect(typeOf("a - b / 10 * 10")).not.toContain("0..9");
    expect(bodyOf("", "r := r + (i - i / 10 * 10)", "")).toContain("modulo i");
  });

  test("an element of a tuple of known shape is read without a check", () => {
    expect(bodyOf("t", "r := t.y", "{x := 1.5, y := 2.5}")).not.toMatch(/findField|guard/);
    expect(bodyOf("t", "r := t.y", `[{x := 1, y := 2.5}, {x := 1}][${ANY_INT}]`)).toContain("findField");
  });

  test("a function gets a version for each kind of argument", () => {
    const code = mirOf("var f := func(x) is for 1..9 loop x := x + x end return x end print f(1), f(0.5)");
    expect(code).toMatch(/^func f\S*\(x%1: int/m);
    expect(code).toMatch(/^func f\S*\(x%1: real/m);
  });

  test("a sum that starts as 0 stays in a floating-point register, and a link that may be none is a bare address", () => {
    expect(bodyOf("", "r := r + 0.5", "")).toMatch(/loop .* %\d+: real = 0\.0\n +r%\d+: real = add/);
    const list = "{next := {next := none}}";
    expect(codeOf("f", `var f := func(n) is while not (n is none) loop n := n.next end end f(${list})`)).not.toContain(
      "box",
    );
  });

  test("a sum that starts as 0 is not guessed at where its terms are", () => {
    expect(bodyOf("terms", "r := r + terms[i]", "[1, 0.5]")).toContain("asReal");
    expect(bodyOf("terms", "r := r + terms[i]", "[1, 0.5]")).not.toContain("asReal r");
    expect(bodyOf("terms", "r := r * r + terms[i]", "[1, 0.5]")).toContain("asReal r");
  });

  test("only a variable that changes after its capture gets a cell", () => {
    const storage = (after) =>
      dump(
        "types",
        `var f := func is var v := 1 v := 2 var g := func => v ${after} return g end print f()()`,
        {},
      ).match(/ v .*/)[0];
    expect(storage("v := 3")).toContain("cell");
    expect(storage("")).not.toContain("cell");
  });

  test("`+` on tuples of any shape keeps their names apart", () => {
    const source = `var t := {a := 1.5} for 1..${ANY_INT} loop t := t + {"x"} end var r := t.a print r`;
    expect(dump("types", source, {})).toMatch(/ r .*: real — /);
  });
});

describe("inference loses precision only where the cost is", () => {
  const hotLoop = programWith("a", "r := r + a[i] * 2", "[1, 2]");
  const literals = (
    shapeOf,
  ) => `var t := none ${times(150, (index) => `if readInt is int => t := {${shapeOf(index)} := 1, next := t}`).join("\n")}
    while not (t is none) loop t := t.next end`;
  const functions = `var all := [${times(40, (index) => `func(x) => x + ${index}`)}] for g in all loop print g(1) end`;
  const chain = `var ${times(200, (index) => `v${index} := 0`)} for 1..9 loop ${times(199, (index) => `v${index} := v${index + 1}`).join(" ")} v199 := "x" end print v0`;

  test.each([
    ["literals of one shape", literals(() => "value"), /line \d+: tuples from more than 12 places .* all 150/],
    ["literals of many shapes", literals((index) => `field${index}`), /all 150 are taken together/],
    ["functions in one array", functions, /funcs from more than 12 places/],
    ["a long chain of assignments", chain, /line 1: the variables that this loop assigns/],
  ])("%s", (_, unrelated, report) => {
    expect(dump("types", `${unrelated}\n${hotLoop}`, {})).toMatch(report);
    expect(codeOf("f(", `${unrelated}\n${hotLoop}`)).toBe(codeOf("f(", hotLoop));
    expect(dump("types", hotLoop, {})).not.toContain("precision");
  });

  test("a function with thousands of locals and branches is still inferred", () => {
    const lines = times(5000, (index) => `var v${index + 1} := v${index} + 1 if v${index} > 5 => print 1`);
    expect(dump("types", `var f := func(v0) is ${lines.join("\n")} end f(${ANY_INT})`, {})).toMatch(
      /v4999 .* unboxed i64/,
    );
  });
});

describe("passes", () => {
  test("a repeated read is done once, unless a store may change it", () => {
    const reads = (between) =>
      count(
        codeOf(
          "f(",
          `var f := func(a, b) is print a.x ${between} print a.x end var p := {x := ${ANY_INT}, y := 1} f(p, p)`,
          { after: "dead-code" },
        ),
        "loadField",
      );
    expect(reads("b.y := 2")).toBe(1);
    expect(reads("b.x := 2")).toBe(2);
  });

  test("closures and methods are inlined, and a call with a few targets tests for each", () => {
    expect(bodyOf("g", "r := g(i)", "func(x) => x * 2")).not.toMatch(/\bcall\b/);
    const shapes = (kinds) => `[${times(kinds, (index) => `{area := func(x) => x * ${index + 2}}`)}]`;
    expect(bodyOf("all", "for s in all loop r := s.area(i) end", shapes(3))).toMatch(/is closure/);
    expect(bodyOf("all", "for s in all loop r := s.area(i) end", shapes(3))).not.toMatch(/\bcall\b/);
    expect(bodyOf("all", "for s in all loop r := s.area(i) end", shapes(9))).toContain("call indirect");
  });

  test.each([
    ["returned by a helper", "r := add({x := i, y := 1}, {x := 2, y := r}).x"],
    ["carried round a loop", "var p := {x := 0, y := 0} for 1..i loop p := add(p, {x := 1, y := i}) end r := p.y"],
    ["or none", "var p if i > r => p := {x := i} if not (p is none) => r := p.x"],
    ["changed in place", "var p := {x := 0} for 1..i loop p.x := p.x + 2 end r := p.x"],
    ["a closure and its cell", "var n := 0 var next := func is n := n + i return n end r := next() + next()"],
  ])("a temporary is never allocated: %s", (_, body) => {
    const add = "var add := func(a, b) => {x := a.x + b.x, y := a.y + b.y}";
    expect(codeOf("f", programWith("", body, "", add))).not.toContain("allocate");
    expect(codeOf("", programWith("", body, "", add), { after: "dead-code" })).toContain("allocate");
  });

  test("a tuple that escapes is allocated", () => {
    expect(bodyOf("keep", "var p := {x := i} keep[1] := p r := p.x", "[]")).toContain("allocate");
  });

  test("an invariant load leaves its loop, unless the loop may change it", () => {
    const loop = (extra) => firstLoopOf(bodyOf("t, u", `r := r + t.x ${extra}`, "p, p", `var p := {x := ${ANY_INT}}`));
    expect(loop("")).not.toContain("loadField");
    expect(loop("u.x := i")).toContain("loadField");
  });

  test("a dictionary's key is hashed once for several searches", () => {
    const before = 'var d := dictionary() d.put("a", 1)';
    const loopOf = (body) => firstLoopOf(bodyOf("keys", body, '["a", str(readString)]', before));
    expect(count(loopOf("var k := keys[i] if d.has(k) => r := d.get(k)"), "hashKey")).toBe(1);
    expect(count(loopOf("if d.has(keys[i]) => r := d.get(keys[1 + i])"), "hashKey")).toBe(2);
  });

  test("a search of a string is not made ahead of a loop that may have no turn", () => {
    const loopOf = (header) =>
      firstLoopOf(
        codeOf(
          "f(",
          `var f := func(s, n) is ${header} loop print find(s, "x") n := n - 1 end end f(str(readString), ${ANY_INT})`,
          { after: "hoist" },
        ),
      );
    expect(loopOf("while n > 0")).toContain("stringFind");
    expect(loopOf("for 1..n")).not.toContain("stringFind");
  });

  test("a loop over dense arrays has a version with no checks", () => {
    const code = bodyOf("a, b", "a[1][i] := a[1][i] + b[i + 1]", "[[0.5]], [0.5]");
    expect(count(code, "loop ")).toBe(2);
    expect(firstLoopOf(code)).not.toMatch(/guard|arrayHeader|= loadElement|^ *storeElement/m);
    expect(count(bodyOf("a", "r := r + a[r + 1]", "[1]"), "loop ")).toBe(1);
  });

  test.each(["a[j] := j", "a := a + [j]"])("an array is given its room before a loop fills it: %s", (step) => {
    const filledBy = (body) => bodyOf("", `var a := [] for j in 1..i loop ${body} end r := len(a)`, "");
    expect(filledBy(step)).toContain("arrayFill");
    expect(filledBy(`${step} print len(a)`)).toContain("arrayReserve");
    expect(filledBy(`if j > r => ${step}`)).not.toMatch(/arrayFill|arrayReserve/);
    expect(filledBy(`${step} if j > r => exit`)).not.toMatch(/arrayFill|arrayReserve/);
  });

  test("a key in a branch is guessed to be in range, unless the branch tests the counter in some obscure way", () => {
    const under = (condition) => bodyOf("a, b", `if ${condition} => r := a[i + 1]`, "[1, 5], [1, 2]");
    expect(under("b[i] = 2")).toContain("unchecked loadElement a");
    expect(under("i * i < 500")).not.toContain("unchecked loadElement a");
  });

  test("reading and comparing characters and tags makes no call and allocates nothing", async () => {
    const source = programWith(
      "s",
      'var c := slice(s, i, i) if c >= "0" and c <= "9" or s = "a longer tag" => r := r + 1',
      "str(readString)",
    );
    expect(codeOf("f(", source)).not.toMatch(/runtime|roots/);
    expect(await textFormatOf(source)).not.toMatch(/stringEquals|stringCompare|stringSlice/);
  });

  test.each([
    [
      "nested",
      (tests) =>
        `${tests.map((is, index) => `if ${is} then r := r + ${index} else`).join(" ")} r := 0 ${"end ".repeat(tests.length)}`,
    ],
    ["one after another", (tests) => tests.map((is, index) => `if ${is} => r := r + ${index}`).join("\n")],
  ])("a chain of comparisons becomes a switch: %s", async (_, chain) => {
    const tags = '["ab", "cd", "ef", "gh", "ij", "kl"]';
    const onIntegers = programWith("", chain(["i = 1", "i = 2 or i = 9", "i = 3", "i = 5", "i = 6"]), "");
    const onTags = programWith(
      "all",
      `var t := all[mod(i, 6) + 1] ${chain(JSON.parse(tags).map((tag) => `t = "${tag}"`))}`,
      tags,
    );
    for (const source of [onIntegers, onTags]) expect(await textFormatOf(source)).toContain("br_table");
    expect(bodyOf("", chain(["i = 1", "i = 2"]), "")).not.toContain("switch");
  });

  test("a switch too wide for one table has several", async () => {
    const arm = (row) => `if ${times(100, (at) => `n = ${(row * 100 + at) * 24}`).join(" or ")} then print ${row} else`;
    const source = `var n := floor(readReal) ${times(28, arm).join(" ")} print "no" ${"end ".repeat(28)}`;
    expect(await outcomeOfModule(await wasmOf(source), { input: "67176" })).toEqual({ output: "27\n" });
  });

  test("a branch that only chooses between integers is a select", async () => {
    const selectsIn = async (body) =>
      count(/\(func \$f\b[\s\S]*?\n \)/.exec(await textFormatOf(programWith("n", body, ANY_INT)))[0], "\\(select");
    expect(await selectsIn("if i > n => r := r + n")).toBe(1);
    expect(await selectsIn("if i > 5 and i > n => r := i")).toBe(1);
    expect(await selectsIn("if i > n => r := r * n")).toBe(0);
  });

  test("a long top-level loop gets a function of its own", () => {
    expect(mirOf("var n := 0 for i in 1..1000000 loop n := n + 1 end print n")).toContain("func top-level.loop");
    expect(mirOf("var n := 0 for i in 1..10 loop n := n + 1 end print n")).not.toContain("top-level.loop");
  });

  test("a very long function is cut into parts", async () => {
    const source = `var f := func(x) => [${times(400, () => "x + x")}] for v in [1, 1.5, "a"] loop print f(v)[400] end`;
    expect(mirOf(source)).toContain("func f.part");
    expect(await agreedOutcome(source)).toEqual({ output: "2\n3.0\naa\n" });
  });

  test("only what is live across a call that may collect is a root", () => {
    const source = (result) => `var g := func(n) is for 1..2 loop for 1..2 loop n := ${result} end end return n end
      var f := func(t) is for 1..2 loop t.1 := g(1) end return t end print f({0})`;
    expect(codeOf("f(", source("[n]"))).toContain("roots t");
    expect(codeOf("f(", source("2"))).not.toContain("roots");
  });

  test("the MIR can be shown after each of them", () => {
    const source = readText("examples/benchmarks/applications/stack-machine.d");
    const dumps = PASS_NAMES.filter((name) => name !== "split").map((after) => mirOf(source, { after }));
    expect(new Set(dumps).size).toBeGreaterThanOrEqual(dumps.length - 3);
    expect(dumps.at(-1)).toBe(mirOf(source));
  });
});

test.each([
  ["a use before its definition", (body) => body.instructions.shift(), "may not be defined"],
  ["a region with no end", (body) => body.instructions.pop(), "wrong place"],
  [
    "a missing operand",
    (body) => (body.instructions.find(({ operands }) => operands.length > 0).operands = []),
    "lacks its operand",
  ],
  ["a value defined twice", (body) => body.instructions.unshift(body.instructions[0]), "defined twice"],
])("the verifier finds %s", (_, damage, problem) => {
  const module = buildMir(new Front("print readInt", {}).program());
  const input = { module, analyses: new Analyses(module) };
  expect(verifyMir(input)).toEqual([]);
  damage(module.main.body);
  expect(verifyMir(input).join()).toContain(problem);
});

test("listings say which functions were inlined, and which are never called", async () => {
  const source = "var twice := func(x) => x * 2\nvar unused := func => 1\nfor i in 1..readInt loop print twice(i) end";
  for (const listing of [mirOf(source), await textFormatOf(source)]) {
    expect(listing).toContain("'twice' (line 1) was inlined into its callers");
    expect(listing).toContain("'unused' (line 2) is never called");
  }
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
