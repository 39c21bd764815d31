#!/usr/bin/env node
// The `dwasm` command. The main thread reads the command line; a worker with a large stack does the work,
// so that programs can recurse deeply.

import { once } from "node:events";
import { SHARE_ENV, Worker } from "node:worker_threads";
import { tuneEngine } from "./engine.js";

const STACK_MB = 512;
/** The interpreter enforces --max-heap itself. This only has to be well above the highest. */
const JAVASCRIPT_HEAP_MB = 8192;

// It starts up while the arguments are parsed.
const worker = new Worker(new URL("./worker.cjs", import.meta.url), {
  // It writes to the file descriptors itself, so Node need not set up streams to forward its output.
  stdout: true,
  stderr: true,
  env: SHARE_ENV,
  resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: JAVASCRIPT_HEAP_MB },
});
worker.on("error", (error: Error & { code?: string }) => {
  console.error(
    error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "dwasm: out of memory" : `dwasm: internal error: ${error.message}`,
  );
  process.exit(1);
});
const isReady = once(worker, "message");

async function main(): Promise<void> {
  const job = (await import("./arguments.js")).parseArguments(process.argv);
  if (job.command === "playground") {
    await worker.terminate();
    return (await import("./serve.js")).servePlayground(job.port);
  }
  if (job.command === "bench" || (job.command === "run" && !job.interpret)) await tuneEngine(isReady);
  // The worker writes synchronously, so nothing is lost by exiting at once.
  worker.on("message", (status: number | "ready") => status !== "ready" && process.exit(status));
  if (job.command !== "repl") return worker.postMessage(job);
  const link = (await import("./line-editor.js")).startLineEditor();
  worker.postMessage({ ...job, link }, [link.port]);
}

void main();
