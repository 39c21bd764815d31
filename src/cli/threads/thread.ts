// The worker, as the main thread sees it. It has a large stack, so that programs can recurse deeply.

import type { ResourceLimits, Worker } from "node:worker_threads";
import { PROGRAM_FAILED, type Prepared } from "../jobs.js";
import { readConsole, writeConsole } from "../system/console.js";
import { errorCode, fs, loadThreads } from "../system/node.js";
import { windUp } from "../system/signals.js";
import type { Sightings } from "./interruption.js";
import type { SharedProfile } from "./profile-ending.js";
import { ANSWERED, type Requests, SIGNAL_COUNT } from "./relay.js";
import { sweepOutput } from "./shared-output.js";

const STACK_MB = 512;
/** The interpreter enforces --max-heap itself. This only has to be well above the highest. */
const JAVASCRIPT_HEAP_MB = 8192;

/** Node itself takes more than a gigabyte of address space. Where that is limited, the worker makes do with these. */
const STACK_SHARE = 1 / 32;
const LEAST_CODE_MB = 32;

/** What `ulimit -v` allows, where Linux says. */
function addressSpaceMb(): number | undefined {
  try {
    const [, bytes] = /^Max address space +(\d+)/m.exec(fs.readFileSync("/proc/self/limits", "latin1")) ?? [];
    return bytes === undefined ? undefined : Number(bytes) / 2 ** 20;
  } catch {
    return undefined;
  }
}

/** A worker reserves its stack and its room for code at once, and V8 aborts the process if it cannot. */
export function workerLimits(): ResourceLimits {
  const spaceMb = addressSpaceMb();
  const limits = { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: JAVASCRIPT_HEAP_MB };
  if (spaceMb === undefined) return limits;
  const stackSizeMb = Math.min(STACK_MB, Math.floor(spaceMb * STACK_SHARE));
  return { ...limits, stackSizeMb, codeRangeSizeMb: LEAST_CODE_MB };
}

function giveUp(error: unknown): never {
  const isFull = errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" || errorCode(error) === "ERR_WORKER_INIT_FAILED";
  const cause = addressSpaceMb()
    ? "; ulimit -v limits the address space, of which WebAssembly needs far more than --interpret"
    : "";
  console.error(isFull ? `dwasm: out of memory${cause}` : `dwasm: internal error: ${(error as Error).message}`);
  process.exit(PROGRAM_FAILED);
}

function startWorker(script: URL, signals: Int32Array): Worker {
  const threads = loadThreads();
  try {
    return new threads.Worker(script, {
      // It writes to the file descriptors itself, so Node need not set up streams to forward its output.
      stdout: true,
      stderr: true,
      env: threads.SHARE_ENV,
      workerData: { signals, script: script.href },
      resourceLimits: workerLimits(),
    }).on("error", (error) => windUp().then(() => giveUp(error)));
  } catch (error) {
    return giveUp(error);
  }
}

/** What the worker says without waiting for an answer. */
interface Reports extends Sightings {
  ready: undefined;
  /** The exit status. */
  done: number;
  prepared: Prepared;
  /** The buffer of a program that is about to run. */
  output: SharedArrayBuffer;
  profile: SharedProfile;
}

type Messages = Reports & { [Kind in keyof Requests]: Requests[Kind]["question"] };

export class Thread {
  readonly signals = new Int32Array(new SharedArrayBuffer(SIGNAL_COUNT * Int32Array.BYTES_PER_ELEMENT));
  readonly ready: Promise<void>;
  private readonly worker: Worker;

  /** When the worker is done, the process exits at once. The worker has written all its output by then. */
  constructor(script: URL) {
    this.worker = startWorker(script, this.signals);
    this.ready = new Promise((resolve) => this.on("ready", resolve));
    this.on("done", (status) => process.exit(status));
    this.on("watched", async () => (await import("./interruption.js")).reportInterruption(this));
    this.on("output", sweepOutput);
    this.on("profile", async (shared) => (await import("./profile-ending.js")).reportOnSignal(shared));
    this.on("write", ({ stream, text }) => writeConsole(stream, text, () => this.answer(undefined)));
    this.on("read", () => readConsole((text) => this.answer(text)));
  }

  on<Kind extends keyof Messages>(kind: Kind, listener: (content: Messages[Kind]) => void): void {
    this.worker.on("message", (message) => message.kind === kind && listener(message.content));
  }

  send(job: unknown): void {
    this.worker.postMessage(job);
  }

  /** Wakes the worker from `askMainThread`. */
  answer(answer: Requests[keyof Requests]["answer"]): void {
    this.worker.postMessage(answer);
    Atomics.store(this.signals, ANSWERED, 1);
    Atomics.notify(this.signals, ANSWERED);
  }
}
