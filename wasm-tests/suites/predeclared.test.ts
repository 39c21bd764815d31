// D's predeclared functions: their errors, and their answers against JavaScript's on many inputs.
// Each test compiles one program, and steers it by its input.

import { expect, test } from "vitest";
import { readText } from "../../scripts/support/programs.js";
import { Front } from "../../src/driver/translate.js";
import { interpret, run } from "../../src/index.js";
import { hashKey } from "../../src/interpreter/hashing.js";
import { listProgram } from "../../src/ir/print.js";
import { BUILTINS } from "../../src/languages/d/builtins.js";
import { listingText } from "../../src/source/listing.js";
import { errorOf, wasmOf } from "../support/engines.js";

async function enginesFor(source) {
  const wasm = await wasmOf(source);
  return [(options) => interpret(source, options), (options) => run(wasm, options)];
}

async function linesFrom(engine, options) {
  let output = "";
  await engine({ ...options, write: (text) => (output += text) });
  return output.split("\n").slice(0, -1);
}

async function expectLines(source, input, expected) {
  for (const engine of await enginesFor(source))
    expect(await linesFrom(engine, { input: `${input.join("\n")}\n` })).toEqual(expected);
}

/** Gives integers below a bound, the same ones on each run. */
function chooser() {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

const FAILURES = [
  ["mod(1, 0)", "division by zero"],
  ["mod(1.5, 1)", "'mod' needs two ints, not real and int"],
  ['min("a", 1)', "'min' needs two numbers, not string and int"],
  ["max(1, 2, 3)", "max(a, max(b, c))"],
  ['round(number("1e999"))', "no nearest int"],
  ['round(number("1e19"))', "overflow in 'round'"],
  ["pow(2, 63)", "overflow in 'pow'"],
  ["pow(0, -1)", "does not exist"],
  ["pow(-8, 0.5)", "does not exist"],
  ["exp(1000)", "too large"],
  ["log(0)", "above 0"],
  ['sin(number("1e999"))', "finite"],
  ["random(0)", "1 or more, not 0"],
  ['ord("ab")', "this one has 2"],
  ["chr(55296)", "surrogate"],
  ["chr(-1)", "not -1"],
  ['compare(1, "a")', "not int and string"],
  ["number(1)", "'number' needs a string"],
  ["fixed(1.5, 21)", "not 21"],
  ["fixed(1.5, 2.0)", "count of decimals"],
  ['find("a", 1)', "'find' needs two strings, not int"],
  ['split(none, "")', "'split' needs two strings, not none"],
  ['join("", [])', "the array comes first"],
  ["sort({1}, compare)", "'sort' needs an array, not tuple"],
  ["sort([], 1)", "needs a function"],
  ["sort([2, 1], func(x) => x)", "takes 1 argument"],
  ["sort([2, 1], func(x, y) => x < y)", "must give a number, not bool"],
  ['sort([2, "a"], compare)', "'compare' needs two numbers or two strings"],
  ["trim(1)", "'trim' needs a string, not int"],
  ["dictionary().put([1], 2)", "key must be a string, an int or a bool, not array"],
  ["dictionary().get(1.0)", "not real"],
  ["dictionary().has(none)", "not none"],
  ["dictionary().remove({})", "not tuple"],
  ["dictionary([1])", "starts empty"],
  ["alias(1, 0)", "division by zero"],
  ['sorter([2, "a"], order)', "'compare' needs two numbers or two strings"],
  ["readInt", "readString", "abc"],
  ["readInt", "readReal", "2.5"],
  ["readInt", "--bigint", "9".repeat(20)],
  ["readInt + 1", "readInt gives none at the end of input"],
  ['number("x") < 1', "gives none if s is not a number"],
];

test("an error is at the user's call, with none of the library's frames", async () => {
  const source = [
    "var alias := mod, sorter := sort, order := compare; var attempt := func(which) is",
    ...FAILURES.map(([call], index) => `if which = ${index} => print ${call}`),
    "var inverse := func(x, y) => 1 / x",
    "print sort([1, 0], inverse) end",
    "attempt(readInt)",
  ].join("\n");
  const last = FAILURES.length + 4;
  const framesOf = ({ line, calls }) => [line, ...calls.map((call) => call.line)];
  for (const engine of await enginesFor(source)) {
    const failure = (input) => errorOf((_, options) => engine(options), "", { input });
    for (const [index, [call, text, input = ""]] of FAILURES.entries()) {
      const error = await failure(`${index} ${input}`);
      expect(`${error.reason} / ${error.hint}`, call).toContain(text);
      expect(framesOf(error), call).toEqual([index + 2, last]);
      expect(error.format(), call).toContain("in 'attempt', called from");
    }
    expect(framesOf(await failure("-1"))).toEqual([last - 2, last - 1, last]);
  }
});

test("find and split agree with JavaScript, also where the text repeats", async () => {
  const choose = chooser();
  const cases = Array.from({ length: 1500 }, () => {
    const letters = [["a", "b"], [..."aaaaaaab"], ["a", "я", "😀"]][choose(3)];
    const word = (length) => Array.from({ length }, () => letters[choose(letters.length)]).join("");
    const unit = word(1 + choose(4));
    const repeating = (most) => unit.repeat(choose(most)) + word(choose(3));
    const part = repeating(50) + repeating(20) || "a";
    return [repeating(150) + repeating(80) + (choose(2) ? part : "") + repeating(80) + part.repeat(choose(2)), part];
  });
  const position = (text, part) => (text.includes(part) ? [...text.slice(0, text.indexOf(part))].length + 1 : "none");
  await expectLines(
    `loop
      var text := readString, part := readString
      if text is none => exit
      print find(text, part), join(split(text, part), "|")
    end`,
    cases.flat(),
    cases.map(([text, part]) => `${position(text, part)} ${text.split(part).join("|")}`),
  );
});

test("fixed rounds as toFixed does", async () => {
  const choose = chooser();
  const reals = [0, 0.5, 0.125, 9.995, 999.9999, 5e-324, 1e-20, 5e-21, 2 ** 69];
  for (let count = 0; count < 1000; count++) reals.push((choose(2e9) - 1e9) * [2, 10][count % 2] ** (choose(45) - 33));
  const cases = reals.flatMap((real) => [0, 2, choose(21), 20].map((decimals) => [real, decimals]));
  await expectLines(
    "loop var x := readReal; if x is none => exit; print fixed(x, readInt) end",
    [...cases.map((pair) => pair.join(" ")), `${-Number.MAX_VALUE} 1`],
    [...cases.map(([real, decimals]) => real.toFixed(decimals)), `${BigInt(-Number.MAX_VALUE)}.0`],
  );
});

test("sort is stable, and never needs more than n log n comparisons", async () => {
  const choose = chooser();
  const shapes = [() => choose(100), (i) => i, (i) => -i, (i) => -(i >> 1), (i) => i % 7, (i, n) => Math.min(i, n - i)];
  const lists = shapes.flatMap((shape) =>
    [1, 2, 3, 4, 5, 16, 17, 1000].map((length) => Array.from({ length }, (_, index) => shape(index, length))),
  );
  await expectLines(
    `loop
      var line := readString
      if line is none => exit
      var values := split(line, " "), calls := 0, n := len(values)
      var order := func(i, j) is calls := calls + 1; return number(values[i]) - number(values[j]) end
      print join(sort(keys(values), order), " "), calls <= n * (log(n) / log(2) + 1)
    end`,
    lists.map((list) => list.join(" ")),
    lists.map((list) =>
      [...list.map((_, index) => index + 1).sort((i, j) => list[i - 1] - list[j - 1]), true].join(" "),
    ),
  );
});

test("a dictionary agrees with a Map as it grows, shrinks and churns", async () => {
  const choose = chooser();
  const model = new Map();
  const commands = [];
  const expected = [];
  for (const [keyCount, putsInTen] of [
    [6, 5],
    [600, 9],
    [600, 1],
    [60, 6],
  ]) {
    for (let step = 1; step <= 2000; step++) {
      const [number, isText, isPut] = [choose(keyCount) - 3, choose(2) === 1, choose(10) < putsInTen];
      const key = isText ? `"${number}"` : `${number}`;
      commands.push(`${number} ${Number(isText)} ${isPut ? step : 0}`);
      const before = `${model.has(key)} ${model.get(key) ?? "none"}`;
      const result = (!isPut && model.get(key)) || "none";
      if (isPut) model.set(key, step);
      else model.delete(key);
      expected.push(`${before} ${result} ${model.size}`);
      if (isPut && step % 50 === 0) expected.push(`[${[...model.keys()].join(", ")}]`);
    }
  }
  await expectLines(
    `var d := dictionary()
    loop
      var key := readInt
      if key is none => exit
      if readInt = 1 => key := str(key)
      var value := readInt
      if value = 0 then print d.has(key), d.get(key), d.remove(key), d.size()
      else print d.has(key), d.get(key), d.put(key, value), d.size() end
      if value > 0 and mod(value, 50) = 0 => print show(d.keys())
    end`,
    commands,
    expected,
  );
});

test("keys with a pattern are spread evenly by the interpreter's hash", () => {
  const patterns = [(i) => i, (i) => i * 832040, (i) => -i * 2 ** 32, (i) => BigInt(i) << 60n, (i) => `key ${i}.`];
  for (const pattern of patterns) {
    const homes = new Set(Array.from({ length: 4096 }, (_, index) => hashKey(pattern(index + 1)) >> 18));
    // Random homes would take 1 - 1/e of the slots.
    expect(homes.size, String(pattern)).toBeGreaterThan(4096 * 0.6);
  }
});

test("one seed gives one sequence, which is evenly spread", async () => {
  const [interpreted, compiled] = await enginesFor(`var counts := [0, 0, 0, 0, 0, 0]
    for 1..6000 loop var face := random(6); counts[face] := counts[face] + 1 end
    print join(counts, " ")
    for n in [1, 4294967296, 4294967297, 9007199254740993, 9223372036854775807] loop print random(n) end`);
  const seen = new Set();
  for (const seed of [0, 1, 2 ** 40]) {
    const lines = await linesFrom(interpreted, { seed });
    expect(await linesFrom(compiled, { seed })).toEqual(lines);
    expect(lines[0].split(" ").filter((count) => Math.abs(count - 1000) < 120)).toHaveLength(6);
    seen.add(lines.join());
  }
  for (const engine of [interpreted, interpreted, compiled, compiled]) seen.add((await linesFrom(engine, {})).join());
  expect(seen.size).toBe(7);
});

test("a program has only the part of the prelude that it uses", () => {
  const functionsIn = (source) =>
    listingText(listProgram(new Front(source, {}).program())).match(/(?<=^let )\w+(?= = function)/gm);
  expect(functionsIn('print mod(1, 2), max(1, 2), ord("a")')).toBeNull();
  expect(functionsIn('print split("a", "")')).toEqual(["split"]);
});

test("the manual has every predeclared name", () => {
  const manual = readText("docs/d.md");
  expect([...BUILTINS.values()].filter(({ usage }) => !manual.includes(`\`${usage.replace("()", "")}\``))).toEqual([]);
});
