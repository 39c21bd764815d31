// The two things that can run the programs of `dwasm test`: our own engines, and someone's interpreter.

import type { Coverage } from "../../testing/coverage.js";
import { type TestProgram, textOf } from "../../testing/format.js";
import { judgeCommandRun, judgeObservation } from "../../testing/judge.js";
import type { Runner } from "../../testing/session.js";
import type { TestJob } from "../jobs.js";
import { loadOs, path } from "../system/node.js";
import { Command } from "./command.js";
import { Engines } from "./engines.js";

/** Each thread loads the compiler for itself, which takes as long as compiling this many small programs. */
const TESTS_WORTH_A_THREAD = 10;

export function engineRunner(job: TestJob, testCount: number): Runner & { readonly coverage: Coverage } {
  const engines = new Engines(job.coverage ? "coverage" : job.interpret ? "interpreter" : "compiler", job.timeout);
  return {
    coverage: engines.coverage,
    isolatesRuns: true,
    lanes: Math.min(loadOs().availableParallelism(), Math.ceil(testCount / TESTS_WORTH_A_THREAD)),
    async run(test) {
      const observation = await engines.observe(test);
      return { ...judgeObservation(test, observation), deeds: observation };
    },
  };
}

export function commandRunner(job: TestJob): Runner {
  const command = new Command(job);
  return {
    isolatesRuns: false,
    lanes: command.lanes,
    async run(test: TestProgram) {
      if (Object.keys(test.options).length > 0)
        return { outcome: "skipped", message: "a command cannot be given 'options:'" };
      const suffix = path.extname(test.file) || ".d";
      const run = await command.runProgram({ source: test.source, suffix, input: textOf(test, "input") });
      // Windows writes every line break of a text stream in this way, whatever the program asked for.
      const output = process.platform === "win32" ? run.stdout.replaceAll("\r\n", "\n") : run.stdout;
      const verdict = judgeCommandRun(test, { ...run, stdout: output }, job.loose ?? false);
      // The silence of an interpreter that refused the program is nothing that --update should write down.
      return verdict.outcome === "refused" ? verdict : { ...verdict, deeds: { output } };
    },
  };
}
