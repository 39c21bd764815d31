import { describe, expect, test } from "vitest";
import { generate } from "../../scripts/fuzz/generators.js";
import { interpretWith } from "../../src/driver/interpret.js";
import { startStepping } from "../../src/driver/step.js";
import { Random } from "../../src/interpreter/random.js";
import { LANGUAGE_NAMES } from "../../src/languages/index.js";
import { corpusOf } from "../support/corpus.js";

/** Time passes so fast on this clock that a checkpoint is due every 16 steps. */
function hurriedClock() {
  let now = 0;
  return () => (now += 8);
}

function plainRun(source, options) {
  let output = "";
  try {
    interpretWith(source, options, { ...options, write: (text) => (output += text) });
    return { output, error: undefined };
  } catch (error) {
    return { output, error: error.format() };
  }
}

/** What must be the same at a step however it was reached. The marks of change depend on the move. */
function stateAt(stepper) {
  const { furthestStep, isEndKnown, ...state } = stepper.snapshot({ mostBoxes: 8, mostFields: 6, mostCalls: 4 });
  for (const box of state.heap) box.fields = box.folded > 0 ? box.fields.slice(0, 3) : box.fields;
  return JSON.stringify(state, (key, value) => (key === "changed" ? undefined : value));
}

const MOST_STEPS = 3000;
const MOTIONS = ["into", "into", "over", "out", "back", "backOver", "backOut"];

/** Gives false for a program that is too long to check. */
function checkWandering({ name, source, options }, random) {
  const settings = { ...options, seed: 7 };
  // This one is started afresh for each step that is compared, so its states owe nothing to the journal.
  const straight = startStepping(source, settings);
  if (straight.move(MOST_STEPS) === "step") return false;
  const last = straight.step;

  const pieces = (options.input ?? "").split(/(?<=\n)/);
  let output = "";
  const write = (text) => (output += text);
  // Each piece of input is given once, so a stepper that asked again would get the wrong one.
  const stepper = startStepping(source, { ...settings, input: () => pieces.shift(), write, clock: hurriedClock() });
  for (let round = 0; round < 3; round++) {
    stepper.move(Math.min(last, stepper.step + random.upTo(last + 1)));
    stepper.move(stepper.step - random.upTo(Math.ceil(stepper.step * 0.7) + 1) + 1);
    stepper.move(MOTIONS[random.upTo(MOTIONS.length) - 1]);
    straight.move(0);
    straight.calls();
    straight.move(stepper.step);
    expect(stateAt(stepper), name).toBe(stateAt(straight));
  }
  stepper.move("continue");
  const { error, outputLength, step } = stepper.snapshot({ mostBoxes: 0 });
  expect({ output, error: error?.report }, name).toEqual(plainRun(source, settings));
  expect([outputLength, step], name).toEqual([output.length, last]);
  return true;
}

test.each(LANGUAGE_NAMES)("stepping to the end, with steps back on the way, is a plain run: %s", (language) => {
  const random = new Random(1n);
  const written = corpusOf(language, "program").filter(({ name }) => !/^examples|limits|memory/.test(name));
  const stride = Math.ceil(written.length / 12);
  const generated = Array.from({ length: language === "d" ? 5 : 2 }, (_, index) => ({
    ...generate(language, index + 1),
    name: `generated from seed ${index + 1}`,
  }));
  const programs = [...written.filter((_, index) => index % stride === 0), ...generated];
  const checked = programs.filter((program) => checkWandering(program, random));
  expect(checked.length).toBeGreaterThan(programs.length / 2);
});

test("going back undoes stores into every kind of object, and returns through the library", () => {
  const source = `var counter := func is var n := 0; return func is n := n + 1; return n end end
var next := counter(), row := [], far := [], t := {last := 0}, d := dictionary()
for i in 1..30 loop
  row := row + [i]; row[random(i)] := next(); t.last := row
  far[random(1000000000)] := i; if mod(i, 4) = 0 => remove(far, keys(far)[1])
  d.put(mod(i, 7), t.last[1]); d.remove(mod(i, 5))
  for x in sort([3, i, 2], func(a, b) => a - b + 0 * next()) loop write(x) end
end`;
  const forwards = startStepping(source, { seed: 1 });
  const states = [stateAt(forwards)];
  while (forwards.move("into") === "step") states.push(stateAt(forwards));
  // The smaller journal forgets as it goes, so the run is sometimes started again.
  for (const journalWords of [undefined, 5000]) {
    const stepper = startStepping(source, { seed: 1, clock: hurriedClock(), journalWords });
    stepper.move("continue");
    for (let step = states.length - 1; step >= 0; step -= 7) {
      stepper.move(step);
      expect(stateAt(stepper)).toBe(states[step]);
    }
  }
});

const listed = (fields) => fields.map(({ name, text }) => `${name} = ${text}`).join("; ");

function where(stepper) {
  const { kind, calls } = stepper.snapshot();
  return `${kind === "statement" ? "" : `${kind} `}${calls[0].name}:${calls[0].place?.line ?? ""}`;
}

function moves(stepper, ...motions) {
  return motions.map((motion) => {
    stepper.move(motion);
    return where(stepper);
  });
}

function ended(source, language = "d") {
  const stepper = startStepping(source, { language });
  stepper.move("continue");
  return stepper;
}

function evaluated(stepper, text) {
  try {
    return stepper.viewer().text(stepper.evaluate(text, stepper.calls().at(0)));
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const SQUARES = `var square := func(n) is
  var result := n * n
  return result
end
var total := 0
for i in 1..3 loop
  total := total + square(i)
end
print total`;

describe("moves", () => {
  test("into, over and out", () => {
    const stepper = startStepping(SQUARES);
    expect(moves(stepper, "over", "over", "over", "into", "over", "over", "over", "over", "over", "over")).toEqual([
      ...["top level:5", "top level:6", "top level:7", "square:2", "square:3", "returned top level:7"],
      ...["top level:6", "top level:7", "top level:6", "top level:7"],
    ]);
    expect(moves(stepper, "into", "out")).toEqual(["square:2", "returned top level:7"]);
    expect(stepper.snapshot().returned).toEqual({ name: "square(i)", text: "9" });
    expect([stepper.move("out"), stepper.move("into"), stepper.move(1e9)]).toEqual(["end", "end", "end"]);
  });

  test("backwards", () => {
    expect(moves(ended(SQUARES), "backOver", "backOver", "back", "back", "backOut", "backOver", -5, "back")).toEqual([
      ...["top level:9", "top level:6", "returned top level:7", "square:3"],
      ...["top level:7", "top level:6", "top level:1", "top level:1"],
    ]);
  });

  test("over a tail call, and into a function that the library calls", () => {
    const looping = startStepping("defunc f(n) {\nif n < 1 then 0 else f->(n - 1) fi }\nf->(3)", { language: "l4850" });
    expect(moves(looping, "into", "into", "over")).toEqual(["f:2", "f:2", "returned top level:3"]);
    const sorting = startStepping("var order := func(a, b) => a - b\nprint sort([3, 1, 2], order)");
    sorting.move(2);
    expect(sorting.snapshot().calls.map(({ name }) => name)).toEqual(["order", "top level"]);
    expect(moves(sorting, "out")).toEqual(["returned top level:2"]);
  });

  test.each([
    ["d", "loop end"],
    ["luna", "main() while (1) do end end"],
    ["l4850", "defunc f() { f->() } f->()"],
    ["jpp", "while true { }"],
    ["dino", "while (1) { }"],
  ])("an endless loop gives way: %s", (language, source) => {
    const stepper = startStepping(source, { language, clock: hurriedClock() });
    expect(stepper.move("continue", 100)).toBe("unfinished");
    const { step } = stepper;
    expect([stepper.proceed(100), stepper.step > step]).toEqual(["unfinished", true]);
  });

  test("input can be typed as it is needed", () => {
    let output = "";
    const options = { input: "1\n", asksForInput: true, write: (text) => (output += text) };
    const stepper = startStepping("var a := [readInt()]\nprint a\nprint remove(a, 1) + readInt(), readInt()", options);
    expect([stepper.move("continue"), where(stepper), evaluated(stepper, "a")]).toEqual([
      "input",
      "top level:3",
      "[1]",
    ]);
    stepper.supply("2\n");
    expect(stepper.proceed()).toBe("input");
    stepper.supply(undefined);
    expect([stepper.proceed(), stepper.move(0), stepper.move("continue")]).toEqual(["end", "step", "end"]);
    expect(output).toBe("[1]\n3 none\n");
  });
});

describe("breakpoints", () => {
  test("stop a run in both directions, if their conditions hold", () => {
    const stepper = startStepping(SQUARES, { clock: hurriedClock() });
    stepper.setBreakpoints([{ line: 3, condition: "result /= 4" }]);
    const stops = ["continue", "continue", "continue", "backContinue", "backContinue", "backContinue"].map((motion) =>
      stepper.move(motion) === "breakpoint" ? evaluated(stepper, "n") : where(stepper),
    );
    expect(stops).toEqual(["1", "3", "end top level:", "3", "1", "top level:1"]);
  });

  test("land on a statement, or say why not", () => {
    const stepper = startStepping("\nprint 1,\n  2\n// nothing\nfor i in 1..5 loop print i end\n");
    const lines = [1, 3, 4, 6].map((line) => ({ line }));
    const conditions = ["j = 1", "i =", "i = 4"].map((condition) => ({ line: 5, condition }));
    expect(stepper.setBreakpoints([...lines, ...conditions])).toEqual([
      ...[{ line: 2 }, { line: 2 }, { line: 5 }, { problem: "there is no statement on this line, or below it" }],
      { problem: "there is no variable 'j' here" },
      { problem: "expected a name or a value, but the expression ends" },
      { line: 5 },
    ]);
    expect(stepper.move("start")).toBe("breakpoint");
    stepper.setBreakpoints([conditions[2]]);
    expect([stepper.move("continue"), stepper.snapshot().outputLength]).toEqual([
      "breakpoint",
      "1 2\n1\n2\n3\n".length,
    ]);
    expect(stepper.move("continue")).toBe("end");
  });

  test("a condition that has no value stops the run, and says so", () => {
    const stepper = startStepping("var x\nprint x");
    stepper.setBreakpoints([{ line: 2, condition: "x > 1" }]);
    expect([stepper.move("continue"), stepper.conditionProblem]).toEqual([
      "breakpoint",
      "'x > 1' has no value for none and 1",
    ]);
  });
});

describe("what is shown", () => {
  test.each([
    [
      "d",
      'var a := [1.5, "x\\n"], t := {n := none, a}, d := dictionary(), f := func(x) => x, p := pow\na[5] := a\nd.put("k", 1)',
      'a = [1.5, "x\\n", 5: [...]]; t = {n := none, [1.5, "x\\n", 5: [...]]}; d = dictionary {"k": 1}; f = func f(x); p = func pow',
    ],
    [
      "luna",
      "int function f() end\nmain() list xs = [1, 2.5] for i = 0, 2, 1 do double h = i / 2 end end",
      "xs = [1, 2.5]; i = 2; h = 0.5",
    ],
    [
      "l4850",
      "defclass box { vars v, w method put(x) { assign x to v w } }\nassign new box to b b.put->(list->('a', [], 1.5, 2))",
      "box = class box; b = box {v = ['a', [], 1.5, 2], w = nil}",
    ],
    [
      "jpp",
      'auto t = int; auto f = func(int a, int b) -> int { return a; }; auto g = f(1); int m, n = 1, 2; auto p = (m, "s");',
      'f = func f(a, b); g = func f(1); m = 1; n = 2; p = (1, "s")',
    ],
    [
      "dino",
      "define property int thing.size 4\ndefine function empty f() { }\ncreate thing named a\ncreate thing named b\nzap b",
      "a = a {position = 0, height = 0, length = 0, size = 4}; b = b (zapped)",
    ],
  ])("only the user's variables, in the language's notation: %s", (language, source, expected) => {
    expect(listed(ended(source, language).snapshot().calls[0].variables)).toBe(expected);
  });

  test("an error inside the library is at the user's call, with the variables of each call", () => {
    const { error, calls } = ended(
      "var f := func(a) is\n var b := 2\n return sort(a, compare)\nend\nf([1, []])",
    ).snapshot();
    expect(error.report).toContain(":3:");
    expect(calls.map(({ name, place, variables }) => [name, place.line, listed(variables)])).toEqual([
      ["f", 3, "a = [1, []]; b = 2"],
      ["top level", 5, "f = func f(a)"],
    ]);
  });

  test("sharing, cycles and captured variables are arrows to one box", () => {
    const { calls, heap } = ended(`var a := [1], b := a, c := a + []
a[2] := a
var pair := func(n) => {up := func is n := n + 1 end, get := func => n}
var p := pair(5)
p.up()`).snapshot();
    const boxOf = (field) => heap.find(({ id }) => id === field.box);
    const [a, b, c, , p] = calls[0].variables;
    expect([b.box, boxOf(a).fields[1].box]).toEqual([a.box, a.box]);
    expect(c.box).not.toBe(a.box);
    const [up, get] = boxOf(p).fields.map((field) => boxOf(boxOf(field).fields[0]));
    expect(up).toBe(get);
    expect([up.kind, listed(up.fields)]).toEqual(["variable", "n = 6"]);
  });

  test("big data is folded, and what the last step changed is marked even there", () => {
    const stepper = ended("var a := [], n := 0\nfor i in 1..500 loop a[i] := [i] end\na[300] := 0\nn := 1");
    const changes = () => {
      const { calls, heap } = stepper.snapshot({ mostBoxes: 3 });
      return listed([...calls[0].variables, ...heap.flatMap(({ fields }) => fields)].filter(({ changed }) => changed));
    };
    expect(changes()).toBe("n = 1");
    stepper.move("back");
    expect(changes()).toBe("300 = 0");
    const { calls, heap } = stepper.snapshot({ mostBoxes: 3 });
    expect(calls[0].variables[0].text).toMatch(/^\[\[1\], \[2\], .{30,60}… 4\d\d more\]$/);
    expect([heap.length, heap[0].fields.length, heap[0].folded]).toEqual([3, 12, 488]);
    const unfolded = [heap[0].id, heap[0].fields[8].box];
    const wider = stepper.snapshot({ mostBoxes: 3, unfolded }).heap;
    expect([wider[0].fields.length, listed(wider[3].fields)]).toEqual([200, "1 = 9"]);
  });

  test("a long list has the right length at each step", () => {
    const source = "defunc f(n, xs) { f->(n + 1, insert->(n, xs)) } f->(0, [])";
    const stepper = startStepping(source, { language: "l4850" });
    for (const step of [2500, 2501, 1700, 3900]) {
      stepper.move(step);
      expect(evaluated(stepper, "length->(xs)")).toBe(String(step - 1));
    }
  });

  test("deep calls are folded", () => {
    const { calls, foldedCalls } = ended("var f := func(n) is\nif n > 0 => f(n - 1)\nf(n / n)\nend\nf(99)").snapshot();
    expect([calls.length, foldedCalls, calls.at(-1).name]).toEqual([12, 89, "top level"]);
  });
});

describe("expressions", () => {
  test.each([
    ["d", "var a := [{x := 7, 2}], s := 'hé'", "a[1].x / 2 + a[1].2 + len(s) + max(mod(-1, 3), min(1, 5))", "9"],
    ["d", "var a := []", "a[3] is none and not a = 1", "true"],
    ["d", "var a := []", "a.b", "EvaluationError: 'a' is [], which has no element 'b'"],
    ["d", "var a := []", "a := 1", "EvaluationError: variables cannot be changed here; '=' compares"],
    ["d", "var f := func is loop end end", "f()", "EvaluationError: 'f()' takes more than a million steps"],
    ["luna", "main() int n = 7 list xs = [1, 2] end", "n / xs[2]", "3.5"],
    ["luna", "main() int none = 1 end", "none == 1 == true", "true"],
    ["l4850", "assign [7, 2] to xs", "first->(xs) / length->(xs) == 3 && equal?->(xs, xs)", "true"],
    ["jpp", 'auto p = (7, "a"); auto q = (7, "a");', "p.1 % 4 == 3 && p == q", "true"],
    ["dino", "create dinosaur named Rex\nrex run 7", "(REX.position / 2 = 4) * 5", "5"],
  ])("%s: %s; %s", (language, source, expression, expected) => {
    expect(evaluated(ended(source, language), expression)).toBe(expected);
  });

  test("a call leaves the run as it was", () => {
    const source = "var a := [1]\nvar f := func is a[1] := random(1000); print a; return a[1] end\nprint a, f()";
    let output = "";
    const stepper = startStepping(source, { seed: 1, write: (text) => (output += text) });
    stepper.move(2);
    const drawn = evaluated(stepper, "f()");
    expect([evaluated(stepper, "a"), output]).toEqual(["[1]", ""]);
    stepper.move("continue");
    expect(output).toBe(`[${drawn}]\n[${drawn}] ${drawn}\n`);
  });

  test("an argument that is passed by name is worked out when it is asked for", () => {
    const source =
      "auto g = func(int n) -> int { return n * n; };\nauto f = func(int x) -> int {\nreturn x; };\nf(g(3));";
    const stepper = startStepping(source, { language: "jpp" });
    stepper.setBreakpoints([{ line: 3, condition: "x == 9" }]);
    expect(stepper.move("continue")).toBe("breakpoint");
    expect([evaluated(stepper, "x"), listed(stepper.snapshot().calls[0].variables)]).toEqual([
      "9",
      "x = by name: g(3)",
    ]);
  });
});
