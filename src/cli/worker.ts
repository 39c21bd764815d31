// Performs the jobs that the main thread sends. Each command loads only what it needs, so that running a built module
// never touches the compiler.

import { parentPort } from "node:worker_threads";
import { checkCommand } from "./check.js";
import { dumpCommand } from "./dump.js";
import type { PrepareJob, WorkerJob } from "./jobs.js";
import { statusAfter } from "./outcome.js";
import { tellMainThread } from "./relay.js";
import { runCommand } from "./run.js";

async function perform(job: WorkerJob): Promise<number> {
  switch (job.command) {
    case "run":
      return job.profile ? (await import("./profile.js")).profileCommand(job) : runCommand(job);
    case "check":
      return checkCommand(job);
    case "dump":
      return dumpCommand(job);
    default:
      return (await import("./tools.js")).toolCommand(job);
  }
}

parentPort?.on("message", async (job: WorkerJob | PrepareJob) => {
  if (job.command === "prepare") tellMainThread("prepared", await (await import("./prepare.js")).prepare(job.run));
  else tellMainThread("done", await perform(job).catch(statusAfter));
});
tellMainThread("ready");
