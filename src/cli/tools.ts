// The commands that have much code of their own. The worker's file leaves them out, so that the others start sooner.

import type { CheckJob, DumpJob, RunJob, WorkerJob } from "./jobs.js";
import { statusAfter } from "./outcome.js";

type ToolJob = Exclude<WorkerJob, RunJob | CheckJob | DumpJob>;

async function perform(job: ToolJob): Promise<number> {
  switch (job.command) {
    case "build":
      return (await import("./commands/build.js")).buildCommand(job);
    case "fmt":
      return (await import("./commands/format.js")).formatCommand(job);
    case "bench":
      return (await import("./commands/bench.js")).benchCommand(job);
    case "repl":
      return (await import("./repl/repl.js")).replCommand(job);
  }
}

/** This is a part of its own, with its own classes of errors, so they are caught here. */
export function toolCommand(job: ToolJob): Promise<number> {
  return perform(job).catch(statusAfter);
}
