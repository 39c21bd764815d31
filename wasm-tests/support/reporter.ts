// Ends a run with the names of the tests that were skipped, and leaves the counts for .ci/run.

import { writeFileSync } from "node:fs";

export default class CountingReporter {
  onTestRunEnd(modules, unhandledErrors) {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const inState = (state) => tests.filter((test) => test.result().state === state);
    for (const test of inState("skipped")) console.log(`skipped: ${test.fullName}`);
    // A file that cannot be loaded has no tests to fail.
    const broken = modules.filter((module) => module.errors().length > 0).length + unhandledErrors.length;
    const passed = inState("passed").length;
    if (process.env.COUNTS_FILE)
      writeFileSync(process.env.COUNTS_FILE, `${passed} ${tests.length - passed + broken}\n`);
  }
}
