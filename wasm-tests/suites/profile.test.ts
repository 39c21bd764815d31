// `run --profile`. A profile is made from counts, so all of this is the same on every machine.

import { describe, expect, test } from "vitest";
import { RUNTIMES } from "../../generated/runtime.js";
import { APPEND_ENTRIES, APPEND_ENTRY_BYTES, APPENDS, SPARE_ROW } from "../../runtime/heap/accounts.js";
import { WASI_DATA, WASI_DATA_BYTES } from "../../runtime/heap/layout.js";
import { execute } from "../../runtime/host/run.js";
import { readText } from "../../scripts/support/programs.js";
import { compileWith } from "../../src/driver/compile.js";
import { listStage } from "../../src/driver/dump.js";
import { RUNTIME_CAUSES } from "../../src/profile/causes.js";
import { formatProfile, forProfile, Recorder } from "../../src/profile/index.js";
import { describeLine } from "../../src/profile/report.js";
import { finished, sandbox, watch } from "../support/command.js";

async function profiled(source, options = {}) {
  const { wasm } = await compileWith(source, options, { instrument: forProfile });
  const recorder = new Recorder(wasm);
  let output = "";
  const write = (text) => {
    output += text;
  };
  const error = await execute(wasm, { write, moreImports: recorder.imports }).catch((thrown) => thrown);
  return { ...recorder.profile(), output, error };
}

const shareOf = ({ causes }, name) => causes.find((cause) => cause.name === name)?.share ?? 0;
const callsOf = ({ functions }) => Object.fromEntries(functions.map(({ name, calls }) => [name, calls]));

/** A line of these programs that runs ends with `×` and how often it does. */
function withCounts(marked) {
  const counts = marked.split("\n").flatMap((text, index) => {
    const [, runs] = text.split("×");
    return runs ? [[index + 1, Number(runs)]] : [];
  });
  return { source: marked.replace(/×\d+/g, ""), counts };
}

const countsOf = ({ lines }) => lines.map(({ line, runs }) => [line, runs]).sort(([a], [b]) => a - b);

const COUNTED = {
  d: `var name := func(n) is ×12
  if n = 1 => return "a" ×12
  if n = 2 => return "b" ×10
  if n = 3 or n = 4 => return "c" ×8
  if n = 5 => return "d" ×4
  return "e" ×2
end
var a := [], unused := 0 ×1
for i in 1..12 loop ×12
  a[i] := name(mod(i, 6)) ×12
  unused := 2 ×12
  if i > 20 then ×12
    print i
  end
end
print join(sort(a, compare), "") ×1`,
  luna: `int function name(int n) ×12
  if (n < 3) ×12
    return 0 ×2
  end
  return n ×10
end
main()
  int sum = 0 ×1
  for i = 1, 13, 1 do ×12
    sum = sum + name(i) ×12
  end
  print(sum) ×1
end`,
  l4850: `defunc name(n) { ×12
  if n < 2 ×12
  then 0 ×1
  else name->(n - 1) fi ×11
}
name->(12) ×1`,
  jpp: `auto name = func(int n) -> int { ×12
  if n < 3 { ×12
    return 0; ×2
  }
  return n; ×10
};
int sum = 0; ×1
for i in 1..12 { ×12
  sum = sum + name(i); ×12
}
print sum; ×1`,
  dino: `define function int name(int n) { ×12
  return n + 1 ×12
}
create dinosaur named rex ×1
int sum = 0 ×1
do 12 times { ×12
  sum = rex name sum ×12
}
print sum ×1`,
};

describe("counts are exact", () => {
  const cases = Object.keys(COUNTED).map((language) => [language, {}]);
  test.each([...cases, ["d", { optimize: false }], ["d", { bigint: true }], ["d", { gcStress: true }]])(
    "%s %o",
    async (language, options) => {
      const { source, counts } = withCounts(COUNTED[language]);
      const profile = await profiled(source, { language, ...options });
      expect(profile.error).toBeUndefined();
      expect(countsOf(profile)).toEqual(counts);
      expect(callsOf(profile).name).toBe(12);
      expect(Object.keys(callsOf(profile)).filter((name) => name !== "name")).toEqual([
        language === "luna" ? "main" : "(top level)",
      ]);
      expect(profile.functions.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1);
    },
  );

  test("where the compiler makes copies of a function", async () => {
    const { source, counts } = withCounts(`var box := func(held) is ×2
  var items := [held] ×2
  return {get := func => items[1]} ×300
end
var number := box(1), text := box("a"), sum := 0 ×1
for i in 1..100 loop sum := sum + number.get() end ×100
for i in 1..200 loop sum := sum + len(text.get()) end ×200`);
    const profile = await profiled(source);
    expect(countsOf(profile)).toEqual(counts);
    expect(profile.functions.map(({ calls }) => calls).sort()).toEqual([1, 2, 300]);
  });

  test("up to an error, which is reported as ever", async () => {
    const { source, counts } = withCounts(`var part := func(n) => 100 / n ×5
var sum := 0 ×1
for i in -4..4 loop ×5
  sum := sum + part(i) ×5
  sum := sum + 1 ×4
end
print sum`);
    const profile = await profiled(source);
    expect(countsOf(profile)).toEqual(counts);
    expect(profile.error.format(false)).toMatch(/^<input>:1:28: runtime error: division by zero.*<input>:4:/s);
  });
});

describe("the culprit is blamed", () => {
  test("when it is inlined", async () => {
    const source = `var scramble := func(x) => mod(mod(x * x + 7, x + 3) * 5 + 1, x + 2)
      var step := func(x) => x + 1
      var sum := 0
      for i in 1..10000 loop sum := step(sum) + scramble(i) end
      print sum`;
    expect(listStage("mir", source, {}).filter(({ text }) => /\bcall (scramble|step)/.test(text))).toEqual([]);
    const { functions, lines } = await profiled(source);
    expect(functions[0]).toMatchObject({ name: "scramble", line: 1, calls: 10000 });
    expect(functions[0].share).toBeGreaterThan(0.7);
    expect(lines[0].line).toBe(1);
  });

  test("for a hidden copy, though other lines run far more often", async () => {
    const { functions, lines } = await profiled(`var items := [], sum := 0
      var peek := func(x) is
        var longer := items + [x]
        return len(longer)
      end
      for i in 1..10000 loop items[i] := i end
      for i in 1..300 loop sum := sum + peek(i) end
      for i in 1..50000 loop sum := sum + i end
      print sum`);
    expect(functions[0].name).toBe("peek");
    expect(lines[0]).toMatchObject({ line: 3, runs: 300, text: "var longer := items + [x]" });
    expect(lines[0].share).toBeGreaterThan(0.7);
    expect(lines[0].causes[0].name).toBe("copying");
    expect(describeLine(lines[0])).toMatch(/^\d\d\.\d% of the time, 300 runs \(copying \d\d\.\d%/);
  });

  test.each([
    ["a second append", "box.items := box.items + [i]"],
    ["a store", "box.items[1] := i"],
  ])("for a copy at %s, with the line that made it necessary", async (_, change) => {
    const profile = await profiled(`var box := {items := [], longer := []}
      for i in 1..5000 loop box.items := box.items + [i] end
      for i in 1..500 loop
        box.longer := box.items + [0]
        ${change}
      end
      print len(box.items), len(box.longer)`);
    expect(profile.lines.filter((line) => line.copiesBecauseOf)).toMatchObject([
      { line: 5, copiesBecauseOf: { line: 4 } },
    ]);
    expect(formatProfile(profile)).toContain("it copies an array that line 4 has already appended to");
  });

  test("for the collections that its garbage causes", async () => {
    const { lines } = await profiled(`var kept, last := [0]
      for i in 1..20000 loop kept := {i, kept} end
      for i in 1..500000 loop last[1] := {i, i, i} end
      print kept.1, last`);
    expect(lines[0].line).toBe(3);
    expect(shareOf(lines[0], "collector")).toBeGreaterThan(0.05);
  });

  test("for the library, by the name that it called, but not for what that calls back", async () => {
    const { functions, lines } = await profiled(`var few := [2, 1], many := [], seen := dictionary()
      for i in 1..2000 loop many[i] := mod(i * 7919, 2003) end
      var order := func(a, b) => a - b
      few := sort(few, order)
      many := sort(many, order)
      for x in many loop seen.put(x, 1) end
      print few, seen.size()`);
    const line = (number) => lines.find((each) => each.line === number);
    expect(functions.map(({ name }) => name)).toEqual(["(top level)", "order"]);
    expect(shareOf(line(5), "sort")).toBeGreaterThan(100 * shareOf(line(4), "sort"));
    expect(shareOf(line(5), "sort")).toBeGreaterThan(0.9 * line(5).share);
    expect(line(6).causes[0].name).toBe("put");
    expect(line(3)).toMatchObject({ causes: [], runs: functions[1].calls });
  });

  test("for reading all over a large array, beside the same code on a small one", async () => {
    const { lines } = await profiled(`var small := [], large := [], a := 0, b := 0, few := 1009, many := 1000003
      for i in 1..few loop small[i] := i end for i in 1..many loop large[i] := i end
      for i in 1..100000 loop a := a + small[mod(i * 7919, few) + 1] end
      for i in 1..100000 loop b := b + large[mod(i * 7919, many) + 1] end
      print a, b`);
    const [near, far] = [3, 4].map((number) => lines.find(({ line }) => line === number));
    expect(shareOf(near, "cache misses")).toBeLessThan(0.01);
    expect(shareOf(far, "cache misses")).toBeGreaterThan(5 * near.share);
  });

  test("for big integers", async () => {
    const [hottest] = (await profiled("var n := 1\nfor i in 1..500 loop n := n * i end\nprint n > 0", { bigint: true }))
      .lines;
    expect([hottest.line, shareOf(hottest, "big integers") > 0.3]).toEqual([2, true]);
  });

  test("for an argument passed by name, where that was written", async () => {
    const source = `auto often = func(int x) -> int { for i in 1..1000 { print x; } return 0; };
      auto caller = func(int n) -> int { return often(n * n / (n + 1) / (n + 2) / (n + 3) / (n - 1) / (n - 2)); };
      print caller(9);`;
    const profile = await profiled(source, { language: "jpp" });
    expect(callsOf(profile)).toEqual({ "(top level)": 1, caller: 1, often: 1 });
    // One evaluation of the argument would be lost beside all the printing.
    expect(profile.functions.find(({ name }) => name === "caller").share).toBeGreaterThan(0.01);
  });

  test("in a file that the program loads", async () => {
    const readFile = () => "\ndefunc down(n) { if n < 1 then 0 else down->(n - 1) + 1 fi }";
    const profile = await profiled("load 'lib.l4'\ndown->(2000)", { fileName: "main.l4", readFile });
    expect(formatProfile(profile)).toMatch(/ 2,001 +lib\.l4:2 +down\b/);
  });
});

test.each([
  ["luna", "main() int n = 0 for i = 1, 999, 1 do n = n + 5000 / i end print(n) end"],
  ["dino", "int n = 1\ndo 999 times {\n n = n + 5000 / n\n}\nprint n"],
])("what a division is lowered to in %s is the line's own work", async (language, source) => {
  const { causes, error } = await profiled(source, { language });
  expect(error).toBeUndefined();
  expect(causes.map(({ name }) => name).filter((name) => name !== "cache misses")).toEqual(["output"]);
});

test("a module that is not for a profile has none of it", async () => {
  const { wasm } = await compileWith("var a := [1] print a + a", {}, {});
  expect(Buffer.from(wasm).includes("profile")).toBe(false);
  expect(() => new Recorder(wasm)).toThrow("not built for a profile");
});

test("what a profile assumes of the runtime is still so", () => {
  const names = Object.keys(RUNTIMES.js.uses);
  expect(Object.values(RUNTIME_CAUSES).filter((pattern) => !names.some((name) => pattern.test(name)))).toEqual([]);
  expect(names).toEqual(expect.arrayContaining(["refill", "materialise", "heapChanged", "arrayAppend", "arrayJoin"]));
  expect(SPARE_ROW).toBeGreaterThanOrEqual(WASI_DATA);
  expect(APPENDS + APPEND_ENTRIES * APPEND_ENTRY_BYTES).toBeLessThanOrEqual(WASI_DATA + WASI_DATA_BYTES);
});

test("the manual's program has the slow line that the manual shows", async () => {
  const blocks = readText("docs/debugging.md").split(/^```.*\n/m);
  const mended = blocks[1]
    .replace(/^var empty.*\n/m, "")
    .replace("[empty, empty]", "[{parcels := []}, {parcels := []}]");
  const hottest = (text) => text.match(/source\n(.*\n){3}/)[0].replace(/[\d.]+%| +/g, "");
  const shown = blocks.find((block) => block.startsWith("Profile:"));
  expect(hottest(formatProfile(await profiled(mended)))).toBe(hottest(shown));
});

describe("the command", () => {
  const SPIN = "var spin := func(n) is\n  loop n := mod(n * 3, 1000) end\nend\n";

  test("reports after the error, and keeps the two kinds of module apart in its cache", async () => {
    const { dwasm } = sandbox({ "a.d": "var n := readInt\nprint n\nprint 1 / n" });
    const plain = await dwasm("run a.d", "0");
    const { stdout, stderr, status } = await dwasm("run a.d --profile", "0");
    expect({ stdout, status }).toEqual({ stdout: "0\n", status: 1 });
    expect(stderr.slice(0, plain.stderr.length)).toBe(plain.stderr);
    expect(stderr).toMatch(/\nProfile: .* 1 +1 {2}var n := readInt\n/s);
    expect(await dwasm("run a.d", "0")).toEqual(plain);
  });

  test("reports after Ctrl-C, in a loop and while waiting for input", async () => {
    const { start } = sandbox({ "a.d": `${SPIN}print "go"\nvar n := readInt\nprint "read"\nspin(n)` });
    for (const [input, last, hottest] of [
      ["1\n", "read", /%\s+[\d,]+ +2 {2}loop n := /],
      ["", "go", / 1 +4 {2}print "go"/],
    ]) {
      const child = start("run a.d --profile");
      const result = finished(child);
      child.stdin.write(input);
      await watch(child.stdout)(last);
      child.kill("SIGINT");
      expect(await result).toMatchObject({ status: "SIGINT", stderr: expect.stringMatching(hottest) });
    }
  });

  test("refuses what it cannot measure", async () => {
    const { dwasm } = sandbox({ "a.d": "print 1", "a.wasm": "" });
    expect(await dwasm("run a.d --profile --interpret")).toMatchObject({ stdout: "", status: 2 });
    expect((await dwasm("run a.wasm --profile")).stderr).toContain("--profile applies to source files");
  });
});
