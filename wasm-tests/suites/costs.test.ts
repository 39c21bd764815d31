// What operations cost, counted in bytes allocated or kept and never in time. docs/costs.md makes the promises.

import { expect, test } from "vitest";
import { Input } from "../../runtime/host/input.js";
import { execute } from "../../runtime/host/run.js";
import { idiomInput } from "../../scripts/bench/growth-input.js";
import { filesIn, readText } from "../../scripts/support/programs.js";
import { interpretWith } from "../../src/driver/interpret.js";
import { interpret } from "../../src/index.js";
import { outcomeOf, outcomeOfModule, wasmOf } from "../support/engines.js";

const IDIOMS = filesIn("scripts/bench/idioms").filter((file) => file.endsWith(".d"));
/** All of them in one program, to compile once. The input chooses one. */
const ALL_IDIOMS = `var chosen := readInt\n${IDIOMS.map((file, index) => `if chosen = ${index} then\n${readText(file)}end`).join("\n")}`;
const modules = {};

/** Copying the whole array or string at each step would take several times as much, or more. */
const STEPS = 20_000;
const MOST_BYTES_A_STEP = 1500;
/** The interpreter asks whether the heap is full each time that it has allocated this much. */
const BYTES_BETWEEN_QUESTIONS = 2 ** 21;

async function compiledWork(optimize, input) {
  modules[optimize] ??= wasmOf(ALL_IDIOMS, { optimize });
  const work = { output: "", bytes: 0 };
  // At most this was allocated: the heap's whole free room, once for each collection and once more.
  let size = 0;
  let live = 0;
  const onHeap = (newSize, newLive) => {
    size = newSize;
    if (newLive === undefined) return;
    work.bytes += size - live;
    live = newLive;
  };
  await execute(await modules[optimize], { input, onHeap, write: (text) => (work.output += text) });
  return { ...work, bytes: work.bytes + size - live };
}

function interpretedWork(input) {
  const work = { output: "", bytes: 0 };
  const isHeapFull = () => {
    work.bytes += BYTES_BETWEEN_QUESTIONS;
    return false;
  };
  interpretWith(ALL_IDIOMS, {}, { input, isHeapFull, write: (text) => (work.output += text) });
  return work;
}

test.each(IDIOMS.map((file, index) => [file, index]))("%s allocates a constant amount a step", async (_, index) => {
  const input = () => idiomInput(STEPS, `${index} `);
  const works = [interpretedWork(input()), await compiledWork(true, input()), await compiledWork(false, input())];
  for (const { output, bytes } of works) {
    expect(output).toBe(works[0].output);
    expect(bytes / STEPS).toBeLessThan(MOST_BYTES_A_STEP);
  }
});

/** At these sizes, a loop whose turns took time in proportion to its data would run far past the time limit. */
const COMPILED_TURNS = 300_000;
const INTERPRETED_TURNS = 40_000;

test.each([
  [
    "a key toggled above and below a window, with appends and old versions in between",
    `var n := readInt, box := {a := []}, old, found := 0, base := 1000000000
     for i in 1..n loop box.a[base + i] := i end
     for i in 1..n loop
       box.a[base + 9 * n] := 0
       old := box.a
       box.a := box.a + [1]
       remove(box.a, base + 9 * n + 1)
       remove(box.a, base + 9 * n)
       box.a[base - n] := 0
       remove(box.a, base - n)
       box.a := box.a + [i]
       found := found + old[base + 9 * n] + box.a[base + n + i] / i
     end
     print found, len(box.a)`,
    (n) => `${n} ${2 * n}`,
  ],
  [
    "a far key toggled whenever a table is about to be full",
    `var n := 131070, a := []
     for i in 1..n loop a[i] := i end
     for 1..readInt loop
       a[1000 * n] := 0
       remove(a, 1000 * n)
       for i in 1..4 loop a[n + i] := 0 end
       for i in 1..4 loop remove(a, n + i) end
     end
     print len(a)`,
    () => "131070",
  ],
  [
    "keys in strides that crowd together, up to the highest",
    `var n := readInt, sum := 0
     for step in [832040, 1134903170, 27777890035288] loop
       var a := []
       for i in 1..n loop a[9223372036854775807 - i * step] := 1 end
       for i in 1..n loop sum := sum + remove(a, 9223372036854775807 - i * step) end
     end
     print sum`,
    (n) => 3 * n,
  ],
  [
    "a look at the start of a long string that grows at both ends",
    `var n := readInt, text := "я", hits := 0
     for 1..24 loop text := text + text end
     for i in 1..n loop
       text := "1 2," + text + "."
       if find(text, ",") = 4 and number(text) is none and find(",", text) is none => hits := hits + 1
       hits := hits + len(split(",", text)) + len(join([1], text))
     end
     print hits`,
    (n) => 3 * n,
  ],
])("%s takes linear time", async (_, source, printed) => {
  const compiled = await outcomeOfModule(await wasmOf(source, { optimize: false }), { input: `${COMPILED_TURNS}` });
  expect(compiled).toEqual({ output: `${printed(COMPILED_TURNS)}\n` });
  const interpreted = await outcomeOf(interpret, source, { input: `${INTERPRETED_TURNS}` });
  expect(interpreted).toEqual({ output: `${printed(INTERPRETED_TURNS)}\n` });
});

test("a long line that comes in many pieces is read in linear time", () => {
  let pieces = 0;
  const input = new Input(() => (pieces++ < COMPILED_TURNS ? "1 ".repeat(50) : undefined));
  expect(input.readInt(false)).toBe(1n);
  expect(input.readLine()).toHaveLength(100 * COMPILED_TURNS - 1);
});

test("input has the same lines wherever it is cut into pieces", () => {
  const text = "\ufeffa\r\n\ufeffb\r\r\n\nc\rd";
  for (let first = 0; first <= text.length; first++) {
    for (let second = first; second <= text.length; second++) {
      const pieces = [text.slice(0, first), text.slice(first, second), text.slice(second)];
      const input = new Input(() => pieces.shift());
      expect(Array.from({ length: 7 }, () => input.readLine())).toEqual(["a", "\ufeffb", "", "", "c", "d", undefined]);
    }
  }
});

test.each([
  [
    "short and middling slices of large strings",
    `var kept := []
     for i in 1..100 loop
       var text := str(i) + "яblock"
       for 1..15 loop text := text + text end
       kept := kept + [slice(text, 5, 25), slice(text, 900, 1100)]
     end
     print len(kept)`,
    "200",
  ],
  [
    "an old version, while the array that took over from it is written and written",
    `var old := []
     for i in 1..100 loop old[i] := i end
     var pair := {now := old + [0]}
     for i in 1..400000 loop pair.now[mod(i, 100) + 1] := {i} end
     print old[7], pair.now[1]`,
    "7 {400000}",
  ],
  [
    "a short queue that a great many elements pass through",
    `var line := {items := [0]}
     for i in 1..400000 loop
       line.items := line.items + [{i}]
       if i > 50 => remove(line.items, i - 50)
     end
     print len(line.items)`,
    "51",
  ],
])("%s fit in a small heap", async (_, source, printed) => {
  const expected = { output: `${printed}\n` };
  expect(await outcomeOfModule(await wasmOf(source, { optimize: false }), { maxHeapMb: 4 })).toEqual(expected);
  expect(await outcomeOf(interpret, source, { maxHeapMb: 4 })).toEqual(expected);
});

test("the interpreter recurses 100,000 deep on the default stack, wherever the call stands", async () => {
  const source = `
    var walk := func(n) is
        if n = 0 => return 0
        for x in [1] loop
            while true loop
                if mod(n, 3) = 0 => return 1 + walk(n - 1)
                if mod(n, 3) = 1 => return [{x, walk(n - 1)}][1].2 + x
                var below
                if n > 0 and (func is below := walk(n - 1) return true end)() => return below + 1
            end
        end
    end
    print walk(100000)`;
  expect(await outcomeOf(interpret, source)).toEqual({ output: "100000\n" });
});

test.each([
  ["a chain of tuples", "var chain\nloop chain := {chain} end", "2:15"],
  ["a local array of closures", "(func is var all := []\nloop all[len(all) + 1] := func => all end end)()", "2:"],
  [
    "deep frames",
    `var f := func(${Array.from({ length: 99 }, (_, i) => `p${i}`)}) =>\nf(${Array(99).fill(0)})\nf(${Array(99).fill(0)})`,
    "2:",
  ],
  ["a string that doubles", 'var s := "ab"\nloop s := s + s end', "2:13"],
])("the interpreter runs out of memory, at a place, with %s", async (_, source, place) => {
  const { error } = await outcomeOf(interpret, source, { maxHeapMb: 16 });
  expect(error).toMatch(new RegExp(`^<input>:${place}\\d*: runtime error: out of memory$`));
});
