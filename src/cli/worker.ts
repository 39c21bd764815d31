// Performs the jobs that the main thread sends. Each command loads only what it needs, so that running a built module
// never touches the compiler.

import { parentPort } from "node:worker_threads";
import type { PrepareJob, WorkerJob } from "./jobs.js";
import { statusAfter } from "./outcome.js";
import { tellMainThread } from "./relay.js";
import { runCommand } from "./run.js";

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
    case "fmt":
      return (await import("./format.js")).formatCommand(job);
    case "bench":
      return (await import("./bench.js")).benchCommand(job);
    case "repl":
      return (await import("./repl.js")).replCommand(job);
  }
}

parentPort?.on("message", async (job: WorkerJob | PrepareJob) => {
  if (job.command === "prepare") tellMainThread("prepared", await (await import("./prepare.js")).prepare(job.run));
  else tellMainThread("done", await perform(job).catch(statusAfter));
});
tellMainThread("ready");
