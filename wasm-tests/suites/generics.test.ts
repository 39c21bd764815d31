// The copies that keep the uses of a generic function apart.

import { describe, expect, test } from "vitest";
import { Input } from "../../runtime/host/input.js";
import { Output } from "../../runtime/host/output.js";
import { generate } from "../../scripts/fuzz/generators.js";
import { findCaptures } from "../../src/analysis/captures.js";
import { copyForEachCall, isDeclaration, removeCopies } from "../../src/analysis/generics/copies.js";
import { analyse } from "../../src/analysis/index.js";
import { dump } from "../../src/driver/dump.js";
import { Front } from "../../src/driver/translate.js";
import { Interpreter } from "../../src/interpreter/interpreter.js";
import { verify } from "../../src/ir/verify.js";
import { nodesIn } from "../../src/ir/walk.js";
import { LANGUAGE_NAMES } from "../../src/languages/index.js";

const programOf = (source, options = {}) => new Front(source, options).program();
const typeOf = (name, source) => new RegExp(` ${name} \\(line \\d+\\): (.*) —`).exec(dump("types", source, {}))[1];

function copiesOf(name, source) {
  const { captures } = analyse(programOf(source), true);
  return [...captures.functions.keys()].filter((definition) => definition.name === name).length;
}

const STACK = `var stack := func is
  var items := []
  return {push := func(x) is items[len(items) + 1] := x end, top := func => items[len(items)], all := func => items}
end\n`;

const LIST = `var list := func => {items := []}
var add := func(l, x) is l.items[len(l.items) + 1] := x; for i in 2..len(l.items) loop l.items[i - 1] := l.items[i] end end
var top := func(l) is for x in l.items loop return x end end\n`;

describe("each use has its own types", () => {
  test.each([
    ["closures", `${STACK} var a := stack(), b := stack(); a.push(1); b.push("s"); var got := a.top()`],
    ["a tuple and helpers", `${LIST} var a := list(), b := list(); add(a, 1); add(b, "s"); var got := top(a)`],
    ["dictionary", `var a := dictionary(), b := dictionary(); a.put(1, 1); b.put(1, "s"); var got := a.get(1)`],
    ["sort", `var b := sort(["s", "t"], compare); var got := sort([1, 1], compare)[1]`],
    [
      "a constructor that wraps another",
      `${STACK} var wrap := func => {s := stack()}; var a := wrap(), b := wrap(); a.s.push(1); b.s.push("s"); var got := a.s.top()`,
    ],
    [
      "a constructor that takes a callback",
      `var lazy := func(f) is var value; return func is value := f(); return [value][1] end end
       var a := lazy(func => 1), b := lazy(func => "s"); b(); var got := a()`,
    ],
    [
      "inside a function",
      `var main := func is ${STACK} var a := stack(), b := stack(); a.push(1); b.push("s"); var got := a.top() end; main()`,
    ],
  ])("%s", (_, source) => {
    expect(typeOf("got", source).split(" | ").sort()).toEqual(["int 1", "none"]);
  });
});

describe("copies are few", () => {
  const uses = (values) => STACK + values.map((value, i) => `var s${i} := stack(); s${i}.push(${value})\n`).join("");

  test("uses with the same types share one", () => {
    expect(copiesOf("stack", uses([1, 2, 3]))).toBe(1);
    expect(copiesOf("stack", uses([1, '"a"', 2, '"b"', 3, '"c"', 4, '"d"']))).toBe(2);
  });

  test("a container that is mixed on purpose gets none", () => {
    const program = programOf(`${STACK} var s := stack(); s.push(1); s.push("a")`);
    expect(analyse(program, true).program).toBe(program);
  });

  test("the budget bounds them", () => {
    const dictionaries = (count) =>
      Array.from({ length: count }, (_, i) => `var d${i} := dictionary(); d${i}.put(1, {f${i} := 1})\n`).join("");
    expect(copiesOf("dictionary", dictionaries(4))).toBe(4);
    expect(copiesOf("dictionary", dictionaries(12))).toBeLessThan(12);
  });
});

function outcomeOf(program, { input }) {
  let text = "";
  const output = new Output((piece) => {
    text += piece;
  });
  try {
    new Interpreter(program, { input: new Input(input), output, seed: 1n }).run(program);
    output.finish();
    return text;
  } catch (error) {
    output.finish();
    return `${text}${error.message}`;
  }
}

test("generated programs mean the same with every function copied for every call, and with half the copies removed", () => {
  let copies = 0;
  for (let seed = 0; seed < 25; seed++) {
    const { source, options } = generate(LANGUAGE_NAMES[seed % LANGUAGE_NAMES.length], seed);
    const program = programOf(source, options);
    const captures = findCaptures(program);
    const chosen = [...captures.functions.keys()]
      .flatMap(({ body }) => nodesIn(body))
      .filter((node) => isDeclaration(node) && !captures.isAssigned(node.variable))
      .map(({ value }) => value.definition);
    let budget = 5000;
    const copied = copyForEachCall(program, new Set(chosen), (nodes) => {
      budget -= nodes;
      return budget > 0;
    });
    const removed = copied.families.flatMap((family) =>
      family.flatMap(({ variable }, index) => (index % 2 === 1 ? [[variable, family[index - 1].variable]] : [])),
    );
    copies += removed.length;
    const expected = outcomeOf(program, options);
    for (const rewritten of [copied.program, removeCopies(copied.program, new Map(removed))]) {
      expect(verify(rewritten)).toEqual([]);
      expect(outcomeOf(rewritten, options), `seed ${seed}`).toBe(expected);
    }
  }
  expect(copies).toBeGreaterThan(20);
});
