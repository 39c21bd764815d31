// Runs one command, and turns whatever ends it into a message and an exit status. Each command loads only
// what it needs, so that running a built module never touches the compiler.

import { parentPort } from "node:worker_threads";
import { BAD_USAGE, PROGRAM_FAILED, UsageError, type WorkerJob } from "./jobs.js";
import { runCommand } from "./run.js";
import { BrokenPipe, isReportable, report, say } from "./terminal.js";

async function perform(job: WorkerJob): Promise<number> {
  switch (job.command) {
    case "run":
      return runCommand(job);
    case "build":
      return (await import("./build.js")).buildCommand(job);
    case "check":
      return (await import("./inspect.js")).checkCommand(job);
    case "dump":
      return (await import("./inspect.js")).dumpCommand(job);
    case "bench":
      return (await import("./bench.js")).benchCommand(job);
    case "repl":
      return (await import("./repl.js")).replCommand(job, job.link);
  }
}

function statusAfter(error: unknown): number {
  if (error instanceof BrokenPipe) return 0;
  if (isReportable(error)) report(error);
  else if (error instanceof UsageError) say(`dwasm: ${error.message}`);
  else say(`dwasm: internal error: ${error instanceof Error ? error.message : error}`);
  return error instanceof UsageError ? BAD_USAGE : PROGRAM_FAILED;
}

parentPort?.once("message", async (job: WorkerJob) => {
  parentPort?.postMessage(await perform(job).catch(statusAfter));
});
parentPort?.postMessage("ready");
