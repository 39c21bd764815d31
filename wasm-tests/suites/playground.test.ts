// The parts of the playground that need no browser: the tour, the stages' lines, links and sampling.

import { describe, expect, test } from "vitest";
import { fullHeapMessages, outOfMemory } from "../../runtime/host/errors.js";
import { PacedOutput } from "../../runtime/host/pacing.js";
import { parseTutorial } from "../../scripts/build/tour.js";
import { filesIn, readText } from "../../scripts/support/programs.js";
import { timeCompiled } from "../../src/driver/measure.js";
import { check, interpret, run } from "../../src/index.js";
import { sample, verdictOn } from "../../src/playground/comparison/sampling.js";
import { decodeAs, guessCodePage } from "../../src/playground/programs/code-pages.js";
import { fromFragment, toFragment } from "../../src/playground/programs/links.js";
import { SavedPrograms } from "../../src/playground/programs/saved.js";
import { Store } from "../../src/playground/programs/storage.js";
import { plainWork, waitsForTyping } from "../../src/playground/programs/work.js";
import { stageText } from "../../src/playground/stages/stage-text.js";
import { STAGE_NAMES } from "../../src/playground/workers/messages.js";
import { forPage, reportForPage } from "../../src/playground/workers/wording.js";
import { format } from "../../src/service/index.js";
import { decodeSource } from "../../src/source/decode.js";
import { textFormatOf, wasmOf } from "../support/engines.js";

const lessons = parseTutorial(readText("docs/tutorial.md"));

describe("the tour", () => {
  test.each(lessons)("$title does what the tutorial says", async ({ source, input, output, error }) => {
    const wasm = await wasmOf(source);
    for (const engine of [(options) => run(wasm, options), (options) => interpret(source, options)]) {
      let written = "";
      const reason = await engine({ input, write: (text) => (written += text) }).then(
        () => "",
        (failure) => failure.reason,
      );
      expect({ written, reason }).toEqual({ written: output, reason: error });
    }
    if (error === "") expect(check(source)).toEqual([]);
    expect(format(source, {})).toBe(source);
  });

  test("its prose has no markup but code, which is all that the page can show", () => {
    const prose = lessons.flatMap(({ paragraphs, exercise }) => [...paragraphs, exercise]);
    expect(prose.filter((text) => /[`*_[\]]|^[-#|>]/.test(text.replace(/`[^`]+`/g, "code")))).toEqual([]);
  });

  test("a lesson without a program is refused", () => {
    expect(() => parseTutorial("# Tour\n\n## Empty\n\nWords.\n")).toThrow('the lesson "Empty" needs a program');
  });
});

test.each([
  ...filesIn("src/playground/examples").map((file) => [file, readText(file)]),
  ["the lesson on memory", lessons.find(({ slug }) => slug === "memory").source],
])("%s gives the heap plot something to show", async (_, source) => {
  const { heap } = await timeCompiled(await wasmOf(source), "");
  expect(heap.collections).toBeGreaterThan(8);
  expect(new Set(heap.samples.map(({ size }) => size)).size).toBeGreaterThan(2);
});

describe("the stages", () => {
  const work = plainWork("d", '// nothing\nvar n := readInt\n\nvar text := "a\nb" + str(n)\nprint text');

  test.each(STAGE_NAMES)("%s knows which lines of the source it came from", async (stage) => {
    const { text, sourceLines } = await stageText({ work, stage });
    expect(text.split("\n").length).toBe(sourceLines.length);
    expect(sourceLines).toContain(2);
    expect(sourceLines.filter((line) => line === 1 || line === 3)).toEqual([]);
  });

  test("a statement that has no code says why", async () => {
    const source = "var unused := func(x) is\n  return x + 1\nend\nvar a := readInt\nvar b := a\nprint b";
    const { absences } = await stageText({ work: plainWork("d", source), stage: "mir" });
    expect(absences).toMatchObject({ 2: expect.stringContaining("never called") });
    expect(absences).not.toHaveProperty("6");
  });

  test("the WAT is laid out in fewer lines, and says the same", async () => {
    const { text } = await stageText({ work, stage: "wat" });
    const original = await textFormatOf(work.source, { fileName: "program.d" });
    const words = (wat) => wat.match(/;;.*|[()]|[^\s()]+/g).join(" ");
    expect(words(text) === words(original)).toBe(true);
    expect(text.split("\n").length).toBeLessThan(original.split("\n").length / 2);
  });

  test("the WAT folds the runtime away, and a line becomes more with -O0, as the tour says", async () => {
    const work = plainWork("d", lessons.find(({ slug }) => slug === "from-source-to-webassembly").source);
    const madeOfLineTwo = async (optimize) => {
      const { sourceLines, folds } = await stageText({ work: { ...work, optimize }, stage: "wat" });
      const folded = folds.flatMap(({ firstLine, lastLine }) => sourceLines.slice(firstLine - 1, lastLine));
      expect(new Set(folded)).toEqual(new Set([0]));
      return sourceLines.filter((line) => line === 2).length;
    };
    const optimised = await madeOfLineTwo(true);
    expect(optimised).toBeGreaterThan(0);
    expect(await madeOfLineTwo(false)).toBeGreaterThan(optimised);
  });
});

describe("links", () => {
  const work = plainWork("d", "print readString");

  test("a stored v1 link still opens", () => {
    const stored = { language: "jpp", source: 'print "привет 😀";\n', input: "1 2\n", strict: false, bigint: true };
    expect(fromFragment(readText("wasm-tests/stored/format-1/link.txt").trim())).toEqual({
      ...stored,
      optimize: true,
      waits: false,
    });
  });

  test("a v2 link that a release made still opens", () => {
    const link =
      "#v2/PYuxDYAwDARXib7OBGzADjSGmMhS5CDHEQVid5KG7k66e1BIc6fMWJAQ0Wq3Y8ploh421JJCVd4QgzGlVX1Uolf3Ec3BTY7BJ5XGEbvk8f16k3jD4tb5_QA";
    expect(fromFragment(link)).toEqual({ ...plainWork("d", 'print "old one", readInt'), waits: true });
  });

  test("one has the oldest version that can hold it", () => {
    for (const [sent, version, waits] of [
      [work, "#v2/", true],
      [{ ...work, input: "given" }, "#v1/", false],
      [{ ...work, waits: false }, "#v1/", false],
      [{ ...work, input: "given", waits: true }, "#v2/", true],
      [{ ...work, optimize: false }, "#v3/", true],
      [{ ...work, optimize: false, waits: false }, "#v3/", false],
    ]) {
      expect(toFragment(sent).slice(0, 4)).toBe(version);
      expect(fromFragment(toFragment(sent))).toEqual({ ...sent, waits });
    }
  });

  test("v1 never waits, whatever it holds", () => {
    expect(waitsForTyping(fromFragment(toFragment(work).replace("#v2", "#v1")))).toBe(false);
  });

  test("what a sentence or a mail program adds is forgiven", () => {
    const link = toFragment(work);
    for (const mangled of [`${link}.`, `${link}),`, `${link}%22%3E`, `${link.slice(0, 20)}%0A${link.slice(20)}`])
      expect(fromFragment(mangled).source).toBe(work.source);
  });

  test("one that cannot be read says why", () => {
    for (const damaged of [toFragment(work).slice(0, -12), "#top", toFragment({ ...work, language: "c" })])
      expect(fromFragment(damaged)).toContain("damaged");
    expect(fromFragment("#v4/abc")).toContain("newer release");
  });
});

test("a program that was stored before -O0 and file names were kept still opens, optimised", () => {
  const work = { language: "luna", source: "main() print(1) end", input: "5", strict: false, bigint: true };
  const entries = { "dwasm.program.own/a": JSON.stringify({ name: "old", work }) };
  const saved = new SavedPrograms(new Store(() => ({ ...entries, getItem: (key) => entries[key] })));
  expect(saved.list()).toEqual([{ id: "own/a", name: "old", work: { ...work, optimize: true } }]);
});

test("a file that is not UTF-8 is read in a likely code page, and keeps what is UTF-8 in it", () => {
  const read = (...parts) => {
    const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
    const text = decodeSource(bytes);
    return decodeAs(guessCodePage(text), bytes, text);
  };
  // The first two bytes of this word are UTF-8 by chance.
  expect(read("// ", [0xd0, 0xb8, 0xe2, 0x20, 0xf0, 0xe5, 0xea, 0xe0])).toBe("// Рёв река");
  expect(read("// caf", [0xe9])).toBe("// café");
  expect(read("// привет ", [0xec, 0xe8, 0xf0])).toBe("// привет мир");
});

test("advice names the page's controls, and no flag that it lacks", () => {
  const hintOn = (source, options) => forPage(check(source, options)[0].hint);
  expect(forPage(outOfMemory().hint)).toMatch(/^look for data[^-]*$/);
  for (const { hint } of fullHeapMessages()) expect(forPage(hint)).not.toContain("--");
  expect(hintOn("print 99999999999999999999")).toContain("ticking 'bigint'");
  expect(hintOn("print length([])", { strict: true })).not.toContain("--");
  expect(hintOn("print clock()")).toContain("Compare");
  const excerpt = '   1 | print "--bigint makes"';
  expect(reportForPage(excerpt)).toBe(excerpt);
});

test("output is sent at once, and sending takes only a share of the time", () => {
  let [clock, sending] = [0, 0];
  const sent = [];
  const send = (text) => {
    sent.push(text);
    clock += 1;
    sending += 1;
  };
  const output = new PacedOutput(send, () => (clock += 0.01));
  for (let count = 1; count <= 500; count++) {
    output.write("x");
    expect(sent.length).toBe(count);
  }
  expect(sending / clock).toBeLessThan(0.4);
});

describe("Compare", () => {
  const sampleOf = (timeOfRun) => {
    let count = 0;
    return sample(async () => timeOfRun(count++));
  };
  const times = (lowMs, medianMs, highMs, startUpMs = 0.2) => ({ lowMs, medianMs, highMs, startUpMs });

  test("leaves the warm-up out", async () => {
    expect(await sampleOf((run) => [150, 90][run] ?? 30)).toMatchObject({ medianMs: 30, maxMs: 30, runs: 9 });
  });

  test("shows a hiccup in the spread, but does not judge by it", async () => {
    expect(await sampleOf((run) => (run === 10 ? 400 : 30))).toMatchObject({ highMs: 30, maxMs: 400 });
  });

  test("sees through a clock that is coarser than a run", async () => {
    expect(await sampleOf((run) => (run % 4 === 0 ? 1 : 0))).toMatchObject({ minMs: 0.25, maxMs: 0.25 });
  });

  test("repeats a slow program a little, and a very slow one not at all", async () => {
    expect((await sampleOf(() => 2000)).runs).toBe(3);
    expect((await sampleOf(() => 9000)).runs).toBe(1);
  });

  test("gives a ratio only where the times bear one", () => {
    expect(verdictOn(times(8, 10, 20), times(80, 100, 160))).toEqual({ kind: "ratio", median: 10, least: 4, most: 20 });
    expect(verdictOn(times(8, 10, 20), times(15, 16, 17)).kind).toBe("too close");
    expect(verdictOn(times(0.2, 0.2, 0.2), times(1, 1, 1)).kind).toBe("too short");
    expect(verdictOn(times(1, 1, 1), times(9, 9, 9, 8)).kind).toBe("too short");
  });
});
