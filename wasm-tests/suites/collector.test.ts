import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { errorOf, outcomeOfModule, wasmOf } from "../support/engines.js";

async function runWithin(maxHeapMb, wasm) {
  return outcomeOfModule(wasm, { maxHeapMb });
}

const CHAIN = (links) => `
  var head
  for i in 1..${links} loop head := {value := i, next := head} end
  var count := 0
  while not head is none loop count := count + 1; head := head.next end
  print count`;

test.each([
  [
    "twenty million short-lived objects",
    32,
    "var keep := [0] for i in 1..20000000 loop keep[1] := {i, i} end print keep",
    "[{20000000, 20000000}]",
  ],
  ["a chain of five million links", 400, CHAIN(5_000_000), "5000000"],
  [
    "an array of five million tuples",
    500,
    "var a := [] for i in 1..5000000 loop a[i] := {i, 0.5} end print a[1], a[5000000]",
    "{1, 0.5} {5000000, 0.5}",
  ],
  [
    "dead cycles",
    8,
    "var last for i in 1..2000000 loop var t := {next := none} t.next := [t, func => t] last := t end print last",
    "{next := [{...}, <func>]}",
  ],
  [
    "one allocation of 100 MB",
    400,
    'var s := "0123456789" while len(s) < 100000000 loop s := s + s end print len(s)',
    "167772160",
  ],
  ["a huge key", 1, "var a := [] a[1000000000000] := 1 print a", "[1000000000000: 1]"],
  [
    "memory freed in one size, used in others",
    24,
    `var fill := func(count, make) is var head for i in 1..count loop head := {make(i), head} end return head is {} end
     print fill(350000, func(i) => {i}), fill(100000, func(i) => {i, i, i, i, i, i, i, i, i, i, i, i, i})
     var s := "x" for 1..22 loop s := s + s end print len(s)`,
    "true true\n4194304",
  ],
])("%s fit in %i MB", async (_, megabytes, source, printed) => {
  expect(await runWithin(megabytes, await wasmOf(source))).toEqual({ output: `${printed}\n` });
});

test.each([
  ["tuples", CHAIN(150_000), "150000"],
  ["sparse arrays", "var a := [] for i in 1..60000 loop a[i * 1000] := [i] end print len(keys(a))", "60000"],
  ["strings", 'var a := [] for i in 1..50000 loop a := a + [str(i) + "!"] end print len(str(a))', "388894"],
  [
    "closures",
    "var f := func => 0 for i in 1..100000 loop var g := f f := func => i + len([g]) end print f()",
    "100001",
  ],
])("at any heap limit, %s give the right output or run out of memory", async (_, source, printed) => {
  const wasm = await wasmOf(source);
  const results = new Set();
  for (let megabytes = 0.05; megabytes < 40; megabytes *= 1.2) {
    const { output, error } = await runWithin(megabytes, wasm);
    results.add(error?.replace(/.*runtime error: /, "") ?? output);
  }
  expect([...results]).toEqual(["out of memory", `${printed}\n`]);
});

test("a full heap keeps the output, and names the place", async () => {
  const wasm = await wasmOf('print "kept"\nvar s := "ab"\nloop s := s + s end');
  expect(await runWithin(16, wasm)).toMatchObject({
    output: "kept\n",
    error: "<input>:3:13: runtime error: out of memory",
  });
});

test("a heap that is only too fragmented is told from a full one", async () => {
  const wasm = await wasmOf(`
    var sample := func is
      var all := [], kept := []
      for i in 1..150000 loop all[i] := {i, i, i} end
      for i in 1..150 loop kept[i] := all[i * 1000] end
      return kept
    end
    var kept := sample(), big := []
    for i in 1..400000 loop big[i] := i end
    print len(big), kept[150]`);
  const hintOf = async (module) => (await errorOf(() => run(module, { maxHeapMb: 8 }))).hint;
  expect(await hintOf(wasm)).toMatch(/^only \d MB is live, but the free memory is too fragmented to hold \d+ bytes/);
  expect(await hintOf(await wasmOf("var head loop head := {head, 1} end"))).toContain("grows without end");
});

test.each(["sizes[i]", "len(rows[i])"])("room that was reserved for the keys %s is given back", async (key) => {
  const wasm = await wasmOf(`
    var sizes := [], rows := [], all := []
    for i in 1..5000 loop sizes[i] := mod(i, number("3")) + 1; rows[i] := [i] end
    for 1..500 loop
      var last := []
      for i in 1..len(rows) loop last[${key}] := i end
      all := all + [last]
    end
    print len(all), all[1][1] > 0`);
  expect(await runWithin(4, wasm)).toEqual({ output: "500 true\n" });
});

test("a heap at its limit still has room to flatten a long key", async () => {
  const wasm = await wasmOf(`
    var seen := dictionary(), live := [], base := "", hits := 0
    for i in 1..300000 loop live[i] := i end
    for 1..100 loop base := base + "abcdefghij" end
    for i in 1..50000 loop if seen.has(str(i) + base) => hits := hits + 1 end
    print hits, len(live)`);
  expect(await runWithin(16, wasm)).toEqual({ output: "0 300000\n" });
});

test("a heap limit must be positive", async () => {
  const wasm = await wasmOf("print 1");
  expect(await errorOf(() => run(wasm, { maxHeapMb: 0 }))).toBeInstanceOf(RangeError);
});
