#!/usr/bin/env node

// The `dwasm` command. The main thread reads the command line and waits for events; a worker does the work.

import { STANDBY } from "./jobs.js";
import { tuneEngine } from "./loading/engine.js";
import { Thread } from "./threads/thread.js";

const startThread = (): Thread => new Thread(new URL("./worker.cjs", import.meta.url));

async function main(): Promise<unknown> {
  const [, , first = ""] = process.argv;
  // It starts up while the arguments are parsed.
  const started = ["playground", "lsp", "dap", "test", "conform"].includes(first) ? undefined : startThread();
  if (first === STANDBY && started && process.send) return (await import("./watch/runs.js")).standBy(started);

  const job = (await import("./arguments.js")).parseArguments(process.argv);
  if (job.command === "playground") return (await import("./commands/playground.js")).servePlayground(job.port);
  if (job.command === "lsp") return import("../lsp/main.js");
  if (job.command === "dap") return import("../dap/main.js");
  if (job.command === "test" || job.command === "conform")
    return (await import("./testing/index.js")).testingCommand(job);

  const thread = started ?? startThread();
  const compiles = job.command === "build" || job.command === "bench" || (job.command === "run" && !job.interpret);
  if (compiles) await tuneEngine(thread.ready);
  if (job.command === "run" && job.watch) return (await import("./watch/watch.js")).watch(job, thread);
  if (job.command === "repl") (await import("./repl/line-editor.js")).startLineEditor(thread);
  return thread.send(job);
}

void main();
