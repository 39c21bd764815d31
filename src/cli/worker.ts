// Performs the jobs that the main thread sends. Each command loads only what it needs, so that running a built module
// never touches the compiler.

import { parentPort } from "node:worker_threads";
import { checkCommand } from "./commands/check.js";
import { dumpCommand } from "./commands/dump.js";
import { runCommand } from "./commands/run.js";
import type { PrepareJob, WorkerJob } from "./jobs.js";
import { statusAfter } from "./outcome.js";
import { tellMainThread } from "./threads/relay.js";

async function perform(job: WorkerJob): Promise<number> {
  switch (job.command) {
    case "run":
      return job.profile ? (await import("./commands/profile.js")).profileCommand(job) : runCommand(job);
    case "check":
      return checkCommand(job);
    case "dump":
      return dumpCommand(job);
    default:
      return (await import("./tools.js")).toolCommand(job);
  }
}

parentPort?.on("message", async (job: WorkerJob | PrepareJob) => {
  if (job.command === "prepare")
    tellMainThread("prepared", await (await import("./watch/prepare.js")).prepare(job.run));
  else tellMainThread("done", await perform(job).catch(statusAfter));
});
tellMainThread("ready");
