// Runs tests, and works out what --update makes of a file. What runs the programs is the caller's affair.

import { mapConcurrently } from "../support/concurrency.js";
import { isTest, readTests, type TestProgram } from "./format.js";
import { judgeMistakes, type TestVerdict } from "./judge.js";
import type { TestResult } from "./report.js";
import { runSideBySide } from "./side-by-side.js";
import { type Deeds, withExpectations } from "./update.js";

export interface Attempt extends TestVerdict {
  /** Unset if the program was not run, or if what it did is not known. */
  readonly deeds?: Deeds;
}

export interface Runner {
  /** How many tests may be under way at once. */
  readonly lanes: number;
  /** Set if runs that are under way at once are known not to disturb each other. */
  readonly isolatesRuns: boolean;
  run(test: TestProgram): Promise<Attempt>;
}

export async function runTests(
  tests: readonly TestProgram[],
  runner: Runner,
  onProgress: (verdict: TestVerdict) => void,
): Promise<Map<TestProgram, Attempt>> {
  const run = async (test: TestProgram): Promise<Attempt> =>
    test.mistakes.length > 0 ? judgeMistakes(test) : runner.run(test);
  const attempts = runner.isolatesRuns
    ? await mapConcurrently(tests, runner.lanes, run, onProgress)
    : (await runSideBySide(tests, runner.lanes, run, onProgress)).results;
  return new Map(tests.map((test, index) => [test, attempts[index] as Attempt]));
}

export function resultOf({ name, file }: TestProgram, { outcome, line, message, details }: Attempt): TestResult {
  return { name, outcome, file, line, message, details };
}

/**
 * Gives a file's new text, and its results as they then are. Each program that is rewritten is run again, and keeps its
 * old expectations unless it passes the new ones. One that hung or crashed keeps them too.
 */
export async function updateFile(
  text: string,
  attempts: ReadonlyMap<TestProgram, Attempt>,
  runner: Runner,
): Promise<{ text: string; results: TestResult[] }> {
  const tests = [...attempts.keys()];
  const updates = new Map<TestProgram, Deeds>();
  const results: TestResult[] = [];
  for (const [test, attempt] of attempts) {
    const result = resultOf(test, attempt);
    if (attempt.deeds === undefined || (result.outcome !== "wrong" && result.outcome !== "refused")) {
      results.push(result);
      continue;
    }
    const draft = withExpectations(text, tests, new Map([[test, attempt.deeds]]));
    const rewritten = readTests(test.file, draft).find(({ name }) => name === test.name);
    const isSound = rewritten?.mistakes.length === 0 && (await runner.run(rewritten)).outcome === "passed";
    if (isSound) updates.set(test, attempt.deeds);
    const note = "not updated: comments cannot say what it did, or it does not do the same each time";
    results.push(
      isSound
        ? { name: test.name, file: test.file, outcome: "passed", updated: true }
        : { ...result, details: [...(result.details ?? []), note] },
    );
  }
  const updated = withExpectations(text, tests, updates);
  const [first] = tests;
  if (first === undefined || readTests(first.file, updated).some(isTest)) return { text: updated, results };
  // Without any expectation, the file would silently stop being a test.
  const message = "it prints nothing and has no error, so there is nothing to expect";
  const refuse = ({ name, file }: TestResult): TestResult => ({ name, file, outcome: "wrong", message });
  return { text, results: results.map((result) => (result.outcome === "passed" ? refuse(result) : result)) };
}
