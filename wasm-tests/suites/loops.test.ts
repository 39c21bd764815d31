// Loops in every spelling: each gets the same fast code, and that code does what the interpreter does.

import { describe, expect, test } from "vitest";
import { SPELLINGS } from "../../scripts/fuzz/d/spellings.js";
import { moduleIn } from "../../scripts/fuzz/modes.js";
import { executeHere } from "../../scripts/fuzz/observe.js";
import { Front } from "../../src/driver/translate.js";
import { turnsOf } from "../../src/mir/analyses/induction.js";
import { listMir } from "../../src/mir/index.js";
import { buildMir } from "../../src/mir/passes/index.js";
import { forEachInstruction } from "../../src/mir/walk.js";
import { listingText } from "../../src/source/listing.js";
import { Choices } from "../../src/support/choices.js";

function mirOf(source, language = "d") {
  return listingText(listMir(new Front(source, { language }).program(), { after: "switches" }));
}

function functionWith(body) {
  const source = `var f := func(a, n, k) is var r := 0 ${body} return r end print f([1, 2, 3], floor(readReal), floor(readReal))`;
  return /^func f\(.*(\n .*)*/m.exec(mirOf(source))[0];
}

const firstLoopOf = (code) => /^( +)loop .*(\n\1 .*)*/m.exec(code)[0];

describe("a loop has a version with no checks of its keys", () => {
  test.each([
    ["while, upwards", "var i := 1 while i <= len(a) loop a[i] := a[i] + 1 i := i + 1 end"],
    ["while, downwards", "var i := len(a) while i > 0 loop r := a[i] i := i - 1 end"],
    ["while, with a step", "var i := 2 while i < n loop r := a[i + 1] i := i + 3 end"],
    ["while, with a step that is not known", "var i := 1 while i <= n loop a[i] := 0 i := i + k end"],
    ["while, until equal", "var i := 1 while i /= n loop r := a[i] i := i + 1 end"],
    ["loop, with a test at its end", "var i := 1 loop r := a[i] i := i + 1 if i > n => exit end"],
    [
      "from both ends",
      "var i := 1, j := n while i < j loop r := a[i] a[i] := a[j] a[j] := r i := i + 1 j := j - 1 end",
    ],
    ["a step in some turns", "var i := 1 while i <= n loop if a[i] > r then r := r + 1 else i := i + 1 end end"],
    ["a key that a test keeps in range", "for i in 1..n loop if i > k => r := a[i - k] end"],
    ["a remainder", "for i in 1..n loop r := a[mod(i, 3) + 1] end"],
  ])("%s", (_, body) => {
    const loop = firstLoopOf(functionWith(body));
    expect(loop).toContain("unchecked");
    expect(loop).not.toMatch(/= loadElement|^ *storeElement|arrayHeader/m);
  });

  test("in a language whose integers wrap round", () => {
    const source = `create listof int named xs
      do 9 times xs[xs.length + 1] = 1
      int i = xs.length
      while (i) {
        xs[i] = xs[i] + 1
        i = i - 1
      }
      print xs`;
    expect(mirOf(source, "dino")).toContain("unchecked loadElement");
  });

  test.each([
    ["a counter that goes both ways", "var i := 1 while i <= n loop r := a[i] i := i + r - 2 end"],
    ["no limit", "var i := 1 while not (a[i] is none) loop i := i + 1 end"],
    ["a test that the bounds cannot use", "for i in 1..n loop if i + k <= 3 => r := a[k + i + 1 - i / 2] end"],
  ])("but not with %s", (_, body) => expect(functionWith(body)).not.toContain("unchecked"));
});

test.each([
  ["while", "var i := 1 while i <= n loop b[i] := 0 i := i + 1 end", "arrayFill"],
  ["backwards", "var i := n while i >= 1 loop b[i] := 0 i := i - 1 end", "arrayFill"],
  ["loop", "var i := 0 loop i := i + 1 b := b + [i] if i >= n => exit end", "arrayFill"],
  ["from what it has", "b[1] := 0 for i in 1..n loop b[i + 1] := b[i] + k end", "arrayFill"],
  ["by appending", "for i in 1..n loop b := b + [i] end", "arrayFill"],
  ["looking ahead", "for i in 1..n loop b[i] := [b[i + 1]] end", "arrayReserve"],
  ["out of order", "for i in 1..n loop b[a[i]] := i end", "arrayReserve"],
  ["with a step", "var i := 1 while i <= n loop b := b + [i] i := i + 2 end", "arrayReserve"],
  ["after the last key", "for i in 1..n loop b[len(b) + 1] := i end", "arrayReserve"],
])("a new array gets its room before it is filled: %s", (_, loop, call) => {
  expect(functionWith(`var b := [] ${loop} r := b`)).toContain(call);
});

test.each([
  ["d", "var i := 9 loop print i i := i - 2 if i < 0 => exit end", 5],
  ["luna", "main() for i = 10, 0, -2 do print(i) end end", 6],
  ["dino", "int i = 0\nwhile (5 - i) {\nprint i\ni = i + 1\n}", 6],
  ["d", "var i := 9 while i > floor(readReal) loop print i i := i - 2 end", undefined],
])("the turns that a loop begins are counted: %s, %s", (language, source, turns) => {
  const counts = [];
  forEachInstruction(buildMir(new Front(source, { language }).program(), { after: "hoist" }).main.body, (loop) => {
    if (loop.kind === "loop") counts.push(turnsOf(loop));
  });
  expect(counts).toEqual([turns]);
});

test.each(["for i in 1..n loop r := r + i / 2.0 end", "while n > 0 loop if n > k => r := r + 0.5\nn := n - 1 end"])(
  "a sum that starts as 0 is not tested in its loop: %s",
  (body) => {
    expect(functionWith(body)).not.toMatch(/numberToReal|isNaN/);
  },
);

test("a run of mixed arithmetic has one test", () => {
  const code = mirOf("var all := [1, 2.5] for p in all loop for q in all loop print (p - q) * (p - q) + p * q end end");
  expect(code.match(/isNaN/g)).toHaveLength(code.match(/writeScalar/g).length);
});

test.each(Object.keys(SPELLINGS))("generated programs agree with the interpreter: %s", async (name) => {
  let finished = 0;
  for (let seed = 1; seed <= 3; seed++) {
    const choose = new Choices(seed);
    const source = choose.several(3, 3, (index) => SPELLINGS[name](choose, `f${index}`, index === 2)).join("\n");
    const expected = await executeHere({ code: source, options: {} });
    expect(await executeHere({ code: await moduleIn("checked", source, {}), options: {} }), source).toEqual(expected);
    if (expected.error === undefined) finished++;
  }
  expect(finished).toBeGreaterThan(0);
});
