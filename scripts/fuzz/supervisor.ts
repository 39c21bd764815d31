// Runs programs in a worker, which can be stopped: a miscompiled or half-reduced program may never end.

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Job, Observation } from "./observe.js";

/** Collecting at every allocation is far slower than interpreting, and the interpreter has the last word on what ends. */
const PATIENCE_MS = { source: 1500, module: 15_000 };

export class Timeout extends Error {}

let worker: Worker | undefined;

export async function executeSupervised(job: Job): Promise<Observation> {
  if (worker === undefined) {
    worker = new Worker(new URL("worker.js", import.meta.url));
    await once(worker, "online");
  }
  const signal = AbortSignal.timeout(typeof job.code === "string" ? PATIENCE_MS.source : PATIENCE_MS.module);
  try {
    worker.postMessage(job);
    const [observation] = await once(worker, "message", { signal });
    return observation;
  } catch (error) {
    const late = signal.aborted;
    await stopWorker();
    throw late ? new Timeout("the program did not end") : error;
  }
}

export async function stopWorker(): Promise<void> {
  await worker?.terminate();
  worker = undefined;
}
