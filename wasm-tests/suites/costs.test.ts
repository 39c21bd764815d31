// What operations cost, counted in bytes allocated or kept and never in time. docs/costs.md makes the promises.

import { expect, test } from "vitest";
import { execute } from "../../runtime/host/run.js";
import { interpretWith } from "../../src/driver/interpret.js";
import { interpret } from "../../src/index.js";
import { outcomeOf, outcomeOfModule, wasmOf } from "../support/engines.js";
import { filesIn, readText } from "../support/programs.js";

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
  const input = `${index} ${STEPS}`;
  const works = [interpretedWork(input), await compiledWork(true, input), await compiledWork(false, input)];
  for (const { output, bytes } of works) {
    expect(output).toBe(works[0].output);
    expect(bytes / STEPS).toBeLessThan(MOST_BYTES_A_STEP);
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
