// `dwasm check`.

import type { Diagnostic } from "../../source/diagnostics.js";
import { BAD_USAGE, type CheckJob, PROGRAM_FAILED, UsageError } from "../jobs.js";
import { optionsFor, sourceText } from "../system/files.js";
import { say, warn, writeOutput } from "../system/terminal.js";

export async function checkCommand(job: CheckJob): Promise<number> {
  const { check } = await import("../../driver/check.js");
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
