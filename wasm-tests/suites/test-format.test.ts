// The parts of `dwasm test` that need no process: reading directives, judging, updating, coverage and reports.

import { describe, expect, test } from "vitest";
import { readText } from "../../scripts/support/programs.js";
import { interpretWith } from "../../src/driver/interpret.js";
import { coverageByFile, coveringEngine } from "../../src/testing/coverage.js";
import { readTests, textOf } from "../../src/testing/format.js";
import { judgeCommandRun, judgeObservation } from "../../src/testing/judge.js";
import { observe } from "../../src/testing/observe.js";
import { junitText } from "../../src/testing/report.js";
import { runTests, updateFile } from "../../src/testing/session.js";

const INTERPRETER = {
  lanes: 1,
  isolatesRuns: true,
  async run(program) {
    const observation = await observe(program, interpretWith, readText);
    return { ...judgeObservation(program, observation), deeds: observation };
  },
};

const attempt = (text, file = "a.d") => runTests(readTests(file, text), INTERPRETER, () => {});
const verdicts = async (text, file) => [...(await attempt(text, file)).values()];
const updated = async (text, file) => updateFile(text, await attempt(text, file), INTERPRETER);

describe("directives", () => {
  test.each(["expects: 3", "Expect: 3", "expect 3", "expected: 3", "expect error: x", "inputs: 3", "options: fast"])(
    "'// %s' is an error",
    async (comment) => {
      expect(await verdicts(`print 3 // expect: 3\n// ${comment}\n`)).toMatchObject([{ outcome: "wrong", line: 2 }]);
    },
  );

  test("sentences and strings are not taken for them", () => {
    const [program] = readTests("a.d", '// expect the loop to end\n// except: 1\nprint "// expect: 2" // expect: 3\n');
    expect([program.mistakes, textOf(program, "expect")]).toEqual([[], "3\n"]);
  });

  test("input, options and errors work, at the file's own line numbers", async () => {
    const programs = [
      "// input: 4\nprint readInt // expect: 4\n",
      "// options: strict\nprint len([]) // expect compile error\n",
      "print 1 / 0 // expect runtime error: zero  \n",
      "print 1 / 0\n// expect runtime error\n",
      "print 1 +\n",
    ];
    const found = (await verdicts(programs.join("-----\n"))).map(({ outcome, line }) => `${outcome} ${line ?? ""}`);
    expect(found).toEqual(["passed ", "passed ", "passed ", "wrong 9", expect.stringMatching(/^refused 1[23]$/)]);
  });

  test("an error in a loaded file can be expected", async () => {
    const file = "wasm-tests/programs/l4850/load.l4";
    expect((await verdicts(readText(file), file)).filter(({ outcome }) => outcome !== "passed")).toEqual([]);
  });

  test("a difference is shown at its expectation", async () => {
    expect(await verdicts("print 1 // expect: 1\nprint 2 // expect: 5\n")).toMatchObject([
      { outcome: "wrong", line: 2, details: ["   2 | print 2 // expect: 5", "     - 5", "     + 2"] },
    ]);
  });
});

test.each([
  ["1 2\n", false, "passed"],
  ["1 2", false, "wrong"],
  ["12", true, "passed"],
  ["1 2\n3\n", true, "wrong"],
])("a command that prints %j before an error is due, with --loose %s, is %s", (stdout, isLoose, outcome) => {
  const [program] = readTests("a.d", "print 1, 2 // expect: 1 2\nprint 1 / 0 // expect runtime error\nprint 3\n");
  const run = { stdout, stderr: "", ending: { kind: "exit", status: 0 } };
  expect(judgeCommandRun(program, run, isLoose).outcome).toBe(outcome);
});

test("a command whose output differs only in white space is told of --loose", () => {
  const [program] = readTests("a.d", "print 1, 2 // expect: 1 2\n");
  const run = { stdout: "12", stderr: "", ending: { kind: "exit", status: 0 } };
  expect(judgeCommandRun(program, run, false).details.at(-1)).toContain("--loose");
});

describe("updating", () => {
  test.each([
    ["print 1   // expect: 2\r\nprint 2 // expect: 2", "print 1   // expect: 1\r\nprint 2 // expect: 2"],
    ["print 1 // expect: 1\n// expect: 2\n", "print 1 // expect: 1\n"],
    ["print 1\r\nprint 2\r\n", "print 1\r\nprint 2\r\n// expect: 1\r\n// expect: 2\r\n"],
    ["print 1 / 0 // expect: 1\n", "print 1 / 0 // expect runtime error: division by zero\n"],
    ["print 1 // expect: 0\n-----\nprint 2 // expect: 0\n", "print 1 // expect: 1\n-----\nprint 2 // expect: 2\n"],
  ])("%j gives %j", async (before, after) => {
    expect((await updated(before)).text).toBe(after);
  });

  test.each(["var a := 1 // expect: 1\n", 'print "a\\rb" // expect: 1\n', "print 1 // expects: 2\n"])(
    "leaves %j as it is, and failing",
    async (text) => {
      expect(await updated(text)).toMatchObject({ text, results: [{ outcome: "wrong" }] });
    },
  );
});

test.each([
  ["a.d", "print 1\nif false then\n  print 2\nend\n"],
  ["a.lu", "main() print(1)\n  if (false)\n    print(2)\n  end\nend\n"],
  ["a.l4", "if true then 1\nelse\n  2 + 2\nfi\n"],
  ["a.dino", "print 1\ndefine function empty rest() {\n  print 2\n}\n"],
  ["a.jpp", "main { print 1;\n  if false {\n    print 2;\n  }\n}\n"],
])("%s gets expectations in its own comments, and its third line is not reached", async (file, text) => {
  const result = await updated(text, file);
  expect(result.text).toContain("expect: 1");
  expect(await verdicts(result.text, file)).toMatchObject([{ outcome: "passed" }]);
  const coverage = new Map();
  await observe(readTests(file, text)[0], coveringEngine(coverage));
  expect(coverageByFile(coverage)).toMatchObject([{ file, missed: [3] }]);
});

test("JUnit's XML holds a program's text as text", () => {
  const xml = junitText([{ name: "<a>.d", file: "a.d", outcome: "wrong", message: '"&', details: ["</failure>\0"] }]);
  expect(xml).toContain('name="&#60;a&#62;.d"');
  expect(xml).toContain('message="&#34;&#38;"');
  expect([xml.split("</failure>").length, xml.includes("\0")]).toEqual([2, false]);
});
