// Takes an interpreter through the suite. A test runs only after those that it relies on have passed, so one missing
// feature is one failure, and the tests that would only repeat it are skipped.

import { isFailure, type Verdict } from "../testing/verdict.js";
import type { Examiner, Trial } from "./examiner.js";
import { type ConformanceTest, FIRST_TEST } from "./suite.js";

export interface ConformanceResult extends Verdict {
  readonly test: ConformanceTest;
  /** Unset if the test was skipped. */
  readonly trial?: Trial;
  /** For a skipped test, the one whose failure is the cause. */
  readonly blockedBy?: string | undefined;
}

function predecessorsOf({ needs, resembles }: ConformanceTest): string[] {
  return [...needs, ...resembles];
}

/** The chosen tests and all that must run before them, in the suite's order. */
export function withPrerequisites(
  suite: readonly ConformanceTest[],
  chosen: readonly ConformanceTest[],
): ConformanceTest[] {
  const byName = new Map(suite.map((test) => [test.name, test]));
  // A set is iterated to its end even as it grows.
  const tests = new Set(chosen);
  for (const test of tests) for (const name of predecessorsOf(test)) tests.add(byName.get(name) as ConformanceTest);
  return suite.filter((test) => tests.has(test));
}

function resultOf(test: ConformanceTest, trial: Trial): ConformanceResult {
  return { test, trial, outcome: trial.outcome, message: trial.message };
}

/** `tests` must include their prerequisites. The results are in the same order. */
export async function runSuite(
  tests: readonly ConformanceTest[],
  examiner: Examiner,
  onProgress: (verdict: Verdict) => void = () => {},
): Promise<ConformanceResult[]> {
  const results = new Map<string, ConformanceResult>();
  /** The test's result as a skipped one, if any of the others did not pass. */
  const skippedFor = (test: ConformanceTest, others: readonly string[]): ConformanceResult | undefined => {
    const obstacle = others.map((name) => results.get(name)).find((result) => result?.outcome !== "passed");
    const blockedBy = obstacle?.blockedBy ?? obstacle?.test.name;
    return obstacle && { test, outcome: "skipped", blockedBy, message: `${blockedBy} must pass first` };
  };

  const first = tests.find(({ name }) => name === FIRST_TEST) as ConformanceTest;
  const calibration = resultOf(first, await examiner.calibrate(first));
  results.set(FIRST_TEST, calibration);
  if (isFailure(calibration))
    return tests.map((test) => skippedFor(test, test === first ? [] : [FIRST_TEST]) ?? calibration);
  onProgress(calibration);

  while (results.size < tests.length) {
    const ready = tests.filter(
      (test) => !results.has(test.name) && predecessorsOf(test).every((name) => results.has(name)),
    );
    if (ready.length === 0) throw new Error("some tests of the suite rely on each other, or on one that is not there");
    for (const skipped of ready.flatMap((test) => skippedFor(test, test.needs) ?? [])) {
      results.set(skipped.test.name, skipped);
      onProgress(skipped);
    }
    const runnable = ready.filter(({ name }) => !results.has(name));
    for (const [index, trial] of (await examiner.examineAll(runnable, onProgress)).entries()) {
      const test = runnable[index] as ConformanceTest;
      results.set(test.name, (isFailure(trial) && skippedFor(test, test.resembles)) || resultOf(test, trial));
    }
  }
  return tests.map(({ name }) => results.get(name) as ConformanceResult);
}
