// Conformance programs as files of their own, in the format of `dwasm test`.

import { interpretWith } from "../driver/interpret.js";
import { readTests, type TestProgram } from "../testing/format.js";
import { observe } from "../testing/observe.js";
import { withExpectations } from "../testing/update.js";
import { FIRST_MARKER } from "./markers.js";
import type { ConformanceTest } from "./suite.js";

/** The program under some lines of comment, and with what dwasm makes of it as its expectations. */
export async function asTestFile(source: string, remarks: readonly string[]): Promise<string> {
  // The expectations of output gather where this first one is, which leaves the program's own lines as they are.
  const header = [...remarks, `expect: ${FIRST_MARKER}`].map((remark) => `// ${remark}`);
  const text = [...header, source].join(source.includes("\r\n") ? "\r\n" : "\n");
  const tests = readTests("test.d", text);
  const test = tests[0] as TestProgram;
  return withExpectations(text, tests, new Map([[test, await observe(test, interpretWith)]]));
}

/** The text of each file, by its path: a program for each test, and an index of them for other harnesses. */
export async function exportedFiles(tests: readonly ConformanceTest[]): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const { name, basis, rule, source } of tests) {
    const heading = basis === "choice" ? "dwasm chose" : "The specification requires";
    files.set(`${name}.d`, await asTestFile(source, [`${heading}: ${rule}`]));
  }
  const index = tests.map(({ name, topic, basis, rule, needs, source, readings, finishes }) => {
    return { name, topic, basis, rule, needs, source, prints: readings.map(({ text }) => text), finishes };
  });
  return files.set("suite.json", `${JSON.stringify({ tests: index }, null, 2)}\n`);
}
