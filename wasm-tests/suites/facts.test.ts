// The checking mode. Each test makes the compiler believe one false fact, and the program must then name it.

import { afterEach, expect, test, vi } from "vitest";
import { MISTAKES, withMistake } from "../../scripts/fuzz/plant.js";
import { readText } from "../../scripts/support/programs.js";
import { meet, ofKinds } from "../../src/analysis/types/lattice.js";
import { compileWith } from "../../src/driver/compile.js";
import { Front } from "../../src/driver/translate.js";
import { INT } from "../../src/ir/kinds.js";
import { WriteSummaries } from "../../src/mir/analyses/writes.js";
import { listMir } from "../../src/mir/index.js";
import { buildMir, PASS_NAMES } from "../../src/mir/passes/index.js";
import { listModule } from "../../src/mir/print.js";
import { RUNTIME_FUNCTIONS } from "../../src/mir/runtime-functions.js";
import { TRUE } from "../../src/mir/values.js";
import { verifyMir } from "../../src/mir/verify.js";
import { forEachInstruction } from "../../src/mir/walk.js";
import { listingText } from "../../src/source/listing.js";
import { outcomeOfModule } from "../support/engines.js";

const ROWS = { ...RUNTIME_FUNCTIONS };
afterEach(() => {
  Object.assign(RUNTIME_FUNCTIONS, ROWS);
  vi.restoreAllMocks();
});

/** Runs a program in the checking mode. `damage` is given each instruction, once `pass` has run. */
async function checked(source, { pass = "lower", damage = () => {}, input = "" } = {}) {
  const inspect = ({ module }, finished) => {
    if (finished === pass) for (const { body } of module.functions) forEachInstruction(body, damage);
  };
  const { wasm } = await compileWith(source, { fileName: "p.d" }, { testing: { checkFacts: true, inspect } });
  return outcomeOfModule(wasm, { input });
}

const SHARED = readText("wasm-tests/programs/d/arrays/read-while-shared.d");

test.each([
  ["keyList", "19:\\d+: .*'keyList' does not change an array's header, which is false \\(pass: lower\\)"],
  ["arrayKeys", "22:\\d+: .*'arrayKeys' does not change an array's header"],
  ["anyText", "23:\\d+: .*'anyText' does not change an array's header"],
])("a change of a header that %s does not declare is caught, with no collection", async (name, message) => {
  RUNTIME_FUNCTIONS[name] = { ...ROWS[name], writes: undefined };
  expect((await checked(SHARED)).error).toMatch(new RegExp(message));
});

test("a header that is reused after a change deep inside a call's operand is caught", async () => {
  RUNTIME_FUNCTIONS.anyText = { ...ROWS.anyText, writes: undefined };
  const { error } = await checked(SHARED.replace("byText(sharing(n)), ", ""));
  expect(error).toMatch(/:24:\d+: .*an array's header has not changed, which is false \(pass: (simplify|inline)\)/);
});

test.each([
  ["simplify", "var t := {x := readInt}, u := [t] t.x := 1 u[1].x := 2 print t.x u[1] := t print u"],
  ["hoist", "var t := {x := 0} var f := func(u, v) is for i in 1..9 loop u.x := v.x + i end end f(t, t) print t"],
])("a load that %s wrongly leaves out is caught", async (pass, source) => {
  expect((await checked(source)).error).toBeUndefined();
  vi.spyOn(WriteSummaries.prototype, pass === "hoist" ? "of" : "ofOperation").mockReturnValue(new Set());
  expect((await checked(source)).error).toMatch(new RegExp(`'loadField' would give the value .*\\(pass: ${pass}\\)`));
});

test.each([
  ["a kind", '"two"', "int, which"],
  ["a range", "7", "int 0..5, which"],
])("%s that inference got wrong is caught", async (_, element, claim) => {
  const wrong = ofKinds(INT, element === "7" ? { min: 0n, max: 5n } : undefined);
  const damage = (instruction) => {
    if (instruction.kind === "loadField")
      instruction.results = instruction.results.map((result) => ({
        ...result,
        declared: meet(result.declared, wrong),
        type: meet(result.type, wrong),
      }));
  };
  const { error } = await checked(`for t in [{x := readInt}, {x := ${element}}] loop print t.x end`, {
    damage,
    input: "1",
  });
  expect(error).toMatch(/^p\.d:1:\d+: runtime error: the compiler assumed that a value is /);
  expect(error).toContain(`${claim} is false (pass: lower)`);
});

test.each([
  ["a[3] := 0 remove(a, 2)", "an array has no holes"],
  ["remove(a, 9)", "a key is within an array's bounds"],
])("an access that was wrongly left unchecked is caught: %s", async (change, fact) => {
  const source = `var f := func(a, n) is var s := 0 for i in 1..n loop if a[i] is int => s := s + a[i] end return s end
    var a := [1, 2, 3, 4, 5, 6, 7, 8, 9] ${change} print f(a, readInt)`;
  const damage = (instruction) => {
    // Every test that could send the loop to its general version passes.
    if (instruction.kind === "if" && instruction.regions[0].instructions[0].operation.target === instruction)
      instruction.operands = [TRUE];
  };
  expect((await checked(source, { input: "9" })).error).toBeUndefined();
  expect((await checked(source, { pass: "version-loops", damage, input: "9" })).error).toContain(
    `${fact}, which is false (pass: version-loops)`,
  );
});

test("a push to an array that another variable can see is caught", async () => {
  const source = "var a := [], b := []\nfor i in 1..3 loop b := a; a := a + [i]; a := a + [i]; print len(b) end";
  const damage = (instruction) => {
    if (instruction.kind !== "runtime" || instruction.operation.name !== "arrayAppend") return;
    const [array, value] = instruction.operands;
    const push = { kind: "append", access: instruction.operation.access };
    Object.assign(instruction, { kind: "append", operation: push, operands: [array.source.operands[0], value, TRUE] });
  };
  expect((await checked(source)).error).toBeUndefined();
  expect((await checked(source, { damage })).error).toMatch(/^p\.d:2:.*nothing else could see an array/);
});

test("the checking mode optimises as an ordinary compilation does", () => {
  const program = new Front(readText("examples/benchmarks/applications/stack-machine.d"), {}).program();
  const countsIn = (listing) =>
    ["switch", "unchecked", "= call", "allocate"].map((word) => listingText(listing).split(word).length);
  const after = "resumable-loops";
  expect(countsIn(listModule(buildMir(program, { checkFacts: true, after })))).toEqual(
    countsIn(listMir(program, { after })),
  );
});

test("summaries that a pass has made stale are discarded, and the verifier knows them", () => {
  const source = "var n := 0 var f := func is n := n + 1 end for i in 1..readInt loop f() end print n";
  const kept = [];
  buildMir(new Front(source, {}).program(), {
    inspect({ module, analyses }, pass) {
      if (pass === "switches") kept.push(analyses.writes);
      if (pass !== "resumable-loops") return;
      expect(analyses.writes).not.toBe(kept[0]);
      expect(kept[0].covers(analyses.writes)).toBe(false);
      expect(verifyMir({ module, analyses: { areStale: () => true } }).join()).toContain("stale");
    },
  });
  expect(kept).toHaveLength(1);
});

test("each pass has a planted mistake, whose patch still matches the source", () => {
  expect(MISTAKES.map(({ pass }) => pass)).toEqual(expect.arrayContaining(PASS_NAMES.slice(1)));
  for (const mistake of MISTAKES) expect(withMistake(mistake)).not.toBe(readText(`src/mir/passes/${mistake.pass}.ts`));
});
