// `dwasm check` and `dwasm dump`: the commands that read a program without running it.

import { check } from "../driver/check.js";
import { dump } from "../driver/dump.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { optionsFor, sourceText } from "./files.js";
import { BAD_USAGE, type CheckJob, type DumpJob, PROGRAM_FAILED, UsageError } from "./jobs.js";
import { say, warn, writeOutput } from "./terminal.js";

export function checkCommand(job: CheckJob): number {
  const all: Diagnostic[][] = [];
  let unreadable = false;
  for (const file of job.files) {
    try {
      const diagnostics = check(sourceText(file), optionsFor(file, job));
      all.push(diagnostics);
      if (!job.json) warn(diagnostics);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      say(`dwasm: ${error.message}`);
      unreadable = true;
    }
  }
  if (job.json) writeOutput(`${JSON.stringify(all.flat(), null, 2)}\n`);
  if (unreadable) return BAD_USAGE;
  return all.flat().some(({ severity }) => severity === "error") ? PROGRAM_FAILED : 0;
}

export function dumpCommand(job: DumpJob): number {
  writeOutput(dump(job.stage, sourceText(job.file), optionsFor(job.file, job)));
  return 0;
}
