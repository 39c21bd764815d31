// The conformance suite for D: our engines and correct interpreters pass it, and planted mistakes do not.

import { describe, expect, test } from "vitest";
import { SUITE_TEXTS } from "../../generated/suite.js";
import { Examiner } from "../../src/conformance/examiner.js";
import { exportedFiles } from "../../src/conformance/export.js";
import { Repertoire } from "../../src/conformance/generator/repertoire.js";
import { generate, searchForDifferences } from "../../src/conformance/generator/search.js";
import { judgeExperiment } from "../../src/conformance/markers.js";
import { runSuite, withPrerequisites } from "../../src/conformance/run.js";
import { readSuite, TOPICS } from "../../src/conformance/suite.js";
import { CompileError, compile, interpret, RuntimeError, run } from "../../src/index.js";
import { readTests, textOf } from "../../src/testing/format.js";
import { isFailure } from "../../src/testing/verdict.js";
import { student } from "../support/student/index.js";
import { HABITS, MISTAKES, OMISSIONS, PUNCTUATIONS, SUBTLE_MISTAKE } from "../support/student/traits.js";

const SUITE = readSuite(SUITE_TEXTS);
const REQUIRED = SUITE.filter(({ basis }) => basis === "specification");
const EXITED = { kind: "exit", status: 0 };

const namesOf = (results) => results.map(({ test }) => test.name);
const required = (results) => results.filter(({ test }) => test.basis === "specification");
const notPassed = (results) => namesOf(results.filter(({ outcome }) => outcome !== "passed"));
const examine = (traits, tests = SUITE) => runSuite(tests, new Examiner(student(...traits)));

describe("the suite", () => {
  test("has a file for each topic, enough tests, and no name twice", () => {
    expect(Object.keys(SUITE_TEXTS).sort()).toEqual(TOPICS.toSorted());
    expect(REQUIRED.length).toBeGreaterThanOrEqual(200);
    expect(new Set(SUITE.map(({ name }) => name)).size).toBe(SUITE.length);
  });

  test("never lets a requirement wait for a choice", () => {
    const names = new Set(REQUIRED.map(({ name }) => name));
    const others = REQUIRED.flatMap(({ needs, resembles }) => [...needs, ...resembles]);
    expect(others.filter((name) => !names.has(name))).toEqual([]);
  });

  test("is exported in the format of dwasm test, with an index", async () => {
    const name = "arithmetic/division-rounds-down";
    const files = await exportedFiles(SUITE.filter((test) => test.name === name));
    expect(textOf(readTests("a.d", files.get(`${name}.d`))[0], "expect")).toBe("709001\n699996\n709009\n");
    expect(JSON.parse(files.get("suite.json")).tests).toMatchObject([{ name, prints: ["699996"], finishes: "always" }]);
  });

  // Compiling every program takes as long as several other suites, so outside CI a sample of them is compiled.
  const toCompile = SUITE.filter((_, index) => process.env.CI || index % 15 === 0);
  test.each([
    ["the interpreter", interpret, SUITE],
    ["compiled code", async (source, options) => run((await compile(source, options)).wasm, options), toCompile],
  ])(
    "is passed by %s under --strict, with nothing refused that may be",
    { timeout: 600_000 },
    async (_, engine, chosen) => {
      const runProgram = async (source) => {
        let stdout = "";
        const write = (text) => {
          stdout += text;
        };
        try {
          await engine(source, { strict: true, write });
        } catch (error) {
          if (!(error instanceof CompileError || error instanceof RuntimeError)) throw error;
        }
        return { stdout, stderr: "", ending: EXITED };
      };
      const tests = chosen.map((test) => (test.finishes === "perhaps" ? { ...test, finishes: "always" } : test));
      const trials = await new Examiner({ lanes: 1, run: runProgram }).examineAll(tests);
      expect(trials.filter(isFailure)).toEqual([]);
    },
  );
});

describe("a marker", () => {
  const experiment = { source: "", readings: [{ text: "700003" }], finishes: "always" };
  test.each([
    ["709001700003709009", "passed"],
    ["709001.0700003.0709009.0", "passed"],
    ["> 709,001\r\n> 700,003\r\n> 709,009\r\n", "passed"],
    ["709001 700003.5 709009", "wrong"],
    ["700003 709001 709009", "wrong"],
    ["709001 700003", "wrong"],
    ["syntax error", "refused"],
  ])("in %j is %s", (stdout, outcome) => {
    expect(judgeExperiment(experiment, { stdout, stderr: "", ending: EXITED }).outcome).toBe(outcome);
  });
});

describe("a student's interpreter", () => {
  test.each(HABITS.map((traits) => [traits]))("passes with the habits %j", async (traits) => {
    expect(notPassed(required(await examine(traits)))).toEqual([]);
  });

  test.each([
    ...Object.entries(OMISSIONS).map(([trait, name]) => [[trait], name]),
    ...PUNCTUATIONS.map((traits) => [traits, "programs/line-breaks"]),
  ])("with %j fails %s, and no other test of the suite", async (traits, name) => {
    const results = required(await examine(traits));
    expect(namesOf(results.filter(isFailure))).toEqual([name]);
    for (const { outcome, blockedBy } of results) if (outcome === "skipped") expect(blockedBy).toBe(name);
  });

  test.each(Object.entries(MISTAKES))("in which %s fails %s, and no other test of that topic", async (trait, name) => {
    const topic = REQUIRED.filter((test) => name.startsWith(`${test.topic}/`));
    const results = await examine([trait], withPrerequisites(SUITE, topic));
    expect(namesOf(results.filter(isFailure))).toEqual([name]);
  });

  test("that cannot run beside itself is run one test at a time", async () => {
    const correct = student();
    let fixedFile = "";
    const runThroughFile = async (source) => {
      fixedFile = source;
      await Promise.resolve();
      return correct.run(fixedFile);
    };
    expect(notPassed(required(await runSuite(SUITE, new Examiner({ lanes: 4, run: runThroughFile }))))).toEqual([]);
  });
});

describe("generated programs", () => {
  const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

  async function prepare(...traits) {
    const examiner = new Examiner(student(...traits));
    const results = await runSuite(SUITE, examiner);
    const passed = new Set(namesOf(results.filter(({ outcome }) => outcome === "passed")));
    return { results, examiner, repertoire: new Repertoire(SUITE, passed) };
  }

  test.each([
    [["prints no separators", "short circuits", "reals have 32 bits", "assignment copies arrays"]],
    [["integer division truncates", "no for", "dynamic scope", "no precedence in arithmetic", "no tuples"]],
  ])("avoid whatever failed or is left open, for %j", async (traits) => {
    const { examiner, repertoire } = await prepare(...traits);
    const results = await searchForDifferences(seeds(8), examiner, repertoire);
    expect(results.filter(({ outcome }) => outcome !== "passed")).toEqual([]);
  });

  test("find a mistake that the suite misses, and shrink it to a few lines", async () => {
    const { results, examiner, repertoire } = await prepare(SUBTLE_MISTAKE);
    expect(notPassed(required(results))).toEqual([]);
    const firstFrom = async (seed) => {
      const [result] = await searchForDifferences([seed], examiner, repertoire);
      return isFailure(result) || seed === 200 ? result : firstFrom(seed + 1);
    };
    const found = await firstFrom(1);
    const { source } = found.difference.trial;
    expect(source).toContain(" loop\n");
    expect(source).toContain("else\n");
    expect(source.split("\n").length).toBeLessThanOrEqual(20);
    expect(source.length).toBeLessThan(generate(found.seed, repertoire).source.length / 2);
  });
});
