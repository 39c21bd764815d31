// Runs modules in a thread of their own. V8 collects a thread's whole heap for every 64 MB of wasm memory that it
// sets aside, which is every run or two, and in a thread that holds the compiler that takes most of a test's time.

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { buildSync } from "esbuild";
import { executeHere } from "../../scripts/fuzz/observe.js";
import { ROOT } from "../../scripts/support/programs.js";

let worker: Worker | undefined;

function startWorker() {
  const options = { absWorkingDir: ROOT, bundle: true, platform: "node", format: "cjs", write: false };
  const [bundle] = buildSync({ entryPoints: ["scripts/fuzz/worker.ts"], ...options }).outputFiles;
  // As small a stack as the main thread has.
  return new Worker(bundle.text, { eval: true, resourceLimits: { stackSizeMb: 1.2 } });
}

export async function executeAside(job) {
  const { code, options } = job;
  const { readFile: _, ...plain } = options;
  if (typeof code === "string" || plain.imports || typeof plain.input === "function") return executeHere(job);
  const thread = worker ?? startWorker();
  // If this run fails or never ends, the next gets a new thread.
  worker = undefined;
  thread.ref();
  thread.postMessage({ code, options: plain });
  const [observation] = await once(thread, "message");
  thread.unref();
  worker = thread;
  return observation;
}
