// Times the whole of `dwasm conform` for an interpreter that starts at once. A line of awk plays that interpreter:
// it looks each program up in a table of what our own interpreter printed for it, and so passes every test.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { SUITE_TEXTS } from "../generated/suite.js";
import { readSuite } from "../src/conformance/suite.js";
import { interpretWith } from "../src/driver/interpret.js";
import { linesOf, readTests, type TestProgram } from "../src/testing/format.js";
import { observe } from "../src/testing/observe.js";
import { readArguments } from "./arguments.js";

readArguments({
  usage: "node scripts/launch.js scripts/time-conform.ts",
  summary: "Times the built `dwasm conform` on a stand-in for an interpreter that starts at once.",
});

/** Its first file is the program. In the table, a line with a program's lines is followed by a line with its output. */
const REPLAY = 'NR == FNR { program = program $0 "|"; next } found { print; exit } $0 == program "|" { found = 1 }';
const RUNS = 5;

const suite = readSuite(SUITE_TEXTS);
const rows: string[] = [];
for (const { source } of suite) {
  const { output } = await observe(readTests("test.d", source)[0] as TestProgram, interpretWith);
  rows.push(`${linesOf(source).join("|")}||`, linesOf(output).join(" "));
}

const folder = mkdtempSync(join(tmpdir(), "dwasm-timing-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const table = join(folder, "table");
writeFileSync(table, `${rows.join("\n")}\n`);

const seconds = Array.from({ length: RUNS }, () => {
  const started = performance.now();
  // This throws unless all that counts passed, so no run is fast because it skipped tests.
  execFileSync(process.execPath, ["dist/cli/main.cjs", "conform", "--json", "--", "awk", REPLAY, "{}", table]);
  return (performance.now() - started) / 1000;
}).sort((a, b) => a - b);
const median = seconds[Math.floor(RUNS / 2)]?.toFixed(1);
console.log(`${suite.length} tests on ${availableParallelism()} cores: ${median} s, the median of ${RUNS} runs`);
