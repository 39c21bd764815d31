// The thread in which `supervisor.ts` runs programs.

import { parentPort } from "node:worker_threads";
import { executeHere, type Job } from "./observe.js";

parentPort?.on("message", async (job: Job) => parentPort?.postMessage(await executeHere(job)));
