import { describe, expect, test } from "vitest";
import { generate, indented } from "../../scripts/fuzz/generators.js";
import { judge } from "../../scripts/fuzz/judge.js";
import { mutant } from "../../scripts/fuzz/mutants.js";
import { differenceBetween, executeHere } from "../../scripts/fuzz/observe.js";
import { originals } from "../../scripts/fuzz/originals.js";
import { reduce } from "../../scripts/fuzz/reduce.js";
import { checkWarnings, runsThrough } from "../../scripts/fuzz/warnings.js";
import { filesIn } from "../../scripts/support/programs.js";
import { Front } from "../../src/driver/translate.js";
import { nodesIn } from "../../src/ir/walk.js";
import { LANGUAGE_NAMES } from "../../src/languages/index.js";
import { executeAside } from "../support/aside.js";

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Compiling is what costs time, so each program is compiled in the checking mode and in one of these. */
const OTHER_MODES = ["optimised", "shuffled", "-O0", "gc-stress"];

describe.each(LANGUAGE_NAMES)("generated %s programs", (language) => {
  test("agree in every mode, and mostly run to their end", async () => {
    const count = language === "d" ? 30 : 10;
    let finished = 0;
    for (const seed of seeds(count)) {
      const checks = ["plain", "shrunk", "checked", OTHER_MODES[seed % OTHER_MODES.length]];
      const { ending, fault } = await judge(generate(language, seed), executeAside, checks);
      expect(fault, `npm run fuzz -- --lang ${language} --seed ${seed} --programs 1`).toBeUndefined();
      if (ending === "finished") finished++;
    }
    expect(finished).toBeGreaterThan(count / 2);
  });

  test("never run through a place that was said to fail", async () => {
    let warnings = 0;
    for (const seed of seeds(120)) {
      const { source, options } = generate(language, seed);
      const { drawn, disproved } = await checkWarnings(source, options);
      expect(disproved, source).toEqual([]);
      warnings += drawn;
    }
    expect(warnings).toBeGreaterThan(0);
  });
});

describe("mutants", () => {
  test("are made from every application", async () => {
    const applications = filesIn("examples/benchmarks/applications").filter((file) => file.endsWith(".d"));
    expect((await originals()).map(({ file }) => file)).toEqual(expect.arrayContaining(applications));
  });

  test.each(LANGUAGE_NAMES)(
    "in %s differ from their originals, run to their end and keep all facts",
    async (language) => {
      for (const seed of seeds(language === "d" ? 4 : 1)) {
        const program = await mutant(language, seed);
        expect(program.source).not.toBe(program.original.source);
        const command = `npm run fuzz -- --facts --mutants --lang ${language} --seed ${seed} --programs 1`;
        expect(await judge(program, executeAside, ["checked"], "plain"), command).toEqual({ ending: "finished" });
      }
    },
  );
});

test.each([
  ["print 6 / 3 + 1", true],
  ["print 6 / 3 + none", true],
  ["print 6 / 0 + 1", false],
  ["if false => print 6 / 3", false],
])("the check of warnings sees whether `%s` gets past its division", async (source, passes) => {
  const program = new Front(source, {}).program();
  const { steps } = nodesIn(program.main.body).find(({ kind }) => kind === "chain");
  expect(await runsThrough(program, steps[0].site.span, {})).toBe(passes);
});

test("runs that differ only in their traces do not agree", () => {
  const run = { output: "1\n", error: "a.d:1:1: runtime error: division by zero", trace: ["2:1 in 'f'", "3:1 in 'g'"] };
  expect(differenceBetween(run, { ...run })).toBeUndefined();
  expect(differenceBetween(run, { ...run, trace: run.trace.slice(0, 1) })).toContain("3:1 in 'g'");
  expect(differenceBetween({ ...run, trace: [] }, run)).toContain("2:1 in 'f'");
});

test("the reducer keeps only what a fault needs", async () => {
  const tidy = (source) => indented(source, "d");
  const source = tidy(
    "var a := 5\nvar b := [a]\nfor i in 1..2 loop\nprint b\nif a > 1 then\nprint [2, (a / 0)]\nend\nend",
  );
  const divides = async (code) => (await executeHere({ code, options: {} })).error?.includes("by zero") === true;
  expect(await reduce(source, divides, tidy)).toBe("var a := 5\nprint (a / 0)");
});
