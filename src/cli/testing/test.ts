// `dwasm test`.

import { printable } from "../../../runtime/host/report.js";
import { looksLikeSource } from "../../driver/suffixes.js";
import { coverageByFile } from "../../testing/coverage.js";
import type { TestProgram } from "../../testing/format.js";
import { junitText, reportText, type TestResult } from "../../testing/report.js";
import { type Attempt, type Runner, resultOf, runTests, updateFile } from "../../testing/session.js";
import { counted, painter } from "../../testing/text.js";
import { isFailure } from "../../testing/verdict.js";
import { PROGRAM_FAILED, type TestJob, UsageError } from "../jobs.js";
import { tuneEngine } from "../loading/engine.js";
import { fileError } from "../system/files.js";
import { fs, path, reasonOf } from "../system/node.js";
import { STDOUT, usesColour } from "../system/terminal.js";
import { writeResult } from "../system/writing.js";
import { writeJson, writeReport } from "./output.js";
import { Progress } from "./progress.js";
import { commandRunner, engineRunner } from "./runners.js";
import { findTestFiles, saveTestFile, type TestFile } from "./test-files.js";

function checkUsage(job: TestJob): void {
  const hasCommand = job.words.length > 0;
  if (hasCommand && job.coverage) throw new UsageError("--coverage cannot see inside a command; leave one of them out");
  if (hasCommand && job.interpret)
    throw new UsageError("--interpret means dwasm's interpreter, so it takes no command");
  if (!hasCommand && (job.name !== undefined || job.loose))
    throw new UsageError(
      `${job.loose ? "--loose" : "--name"} is for a command, as in: dwasm test tests -- ./my-interpreter {}`,
    );
  if (job.update && job.files.includes("-")) throw new UsageError("--update needs a file, not standard input");
  if (job.junit !== undefined && looksLikeSource(job.junit))
    throw fileError(job.junit, "--junit would write its report over this source; name a file such as results.xml");
}

function noTestsError(names: readonly string[], sourceCount: number): UsageError {
  const reason =
    sourceCount > 0 ? `no 'expect:' comment is in the ${counted(sourceCount, "source")} there` : "no source is there";
  return new UsageError(`found no test in ${printable(names.join(", "))}: ${reason}`);
}

async function resultsOf(
  testFile: TestFile,
  attempts: ReadonlyMap<TestProgram, Attempt>,
  updater: Runner | undefined,
): Promise<TestResult[]> {
  const { file, text, tests } = testFile;
  if (tests.length === 0) return [{ name: file, file, outcome: "skipped", message: "no expectations" }];
  const own = new Map(tests.map((test) => [test, attempts.get(test) as Attempt]));
  const asRun = Array.from(own, ([test, attempt]) => resultOf(test, attempt));
  if (updater === undefined) return asRun;
  const updated = await updateFile(text, own, updater);
  try {
    if (updated.text !== text) saveTestFile(testFile, updated.text);
    return updated.results;
  } catch (error) {
    // One file that cannot be written does not stop the others.
    if (!(error instanceof UsageError)) throw error;
    return asRun.map((result) =>
      isFailure(result) ? { ...result, details: [...(result.details ?? []), error.message] } : result,
    );
  }
}

function writeJunit(file: string, results: readonly TestResult[]): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    writeResult(file, junitText(results));
  } catch (error) {
    throw fileError(file, `cannot be written: ${reasonOf(error)}`);
  }
}

export async function testCommand(job: TestJob): Promise<number> {
  checkUsage(job);
  const names = job.files.length > 0 ? job.files : ["."];
  const files = findTestFiles(names, job.update ?? false);
  const tests = files.flatMap((file) => file.tests);
  if (tests.length === 0) throw noTestsError(names, files.length);

  const engines = job.words.length === 0 ? engineRunner(job, tests.length) : undefined;
  if (engines) await tuneEngine(Promise.resolve());
  const runner = engines ?? commandRunner(job);
  const progress = new Progress("tests", tests.length, true);
  const attempts = await runTests(tests, runner, progress.advance).finally(() => progress.finish());
  // This is taken before --update runs programs again, whose lines have moved.
  const coverage = job.coverage && engines ? coverageByFile(engines.coverage) : undefined;
  const results: TestResult[] = [];
  for (const file of files) results.push(...(await resultsOf(file, attempts, job.update ? runner : undefined)));

  if (job.json) writeJson({ results, coverage });
  else writeReport(reportText(results, coverage, painter(usesColour(STDOUT))));
  if (job.junit !== undefined) writeJunit(job.junit, results);
  return results.some(isFailure) ? PROGRAM_FAILED : 0;
}
