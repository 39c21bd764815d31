// The worker, as the main thread sees it. It has a large stack, so that programs can recurse deeply.

import type { Worker } from "node:worker_threads";
import { readConsole, writeConsole } from "./console.js";
import { PROGRAM_FAILED, type Prepared } from "./jobs.js";
import { errorCode, loadThreads } from "./node.js";
import { ANSWERED, type Requests, SIGNAL_COUNT } from "./relay.js";

const STACK_MB = 512;
/** The interpreter enforces --max-heap itself. This only has to be well above the highest. */
const JAVASCRIPT_HEAP_MB = 8192;

/** What the worker says without waiting for an answer. */
interface Reports {
  ready: undefined;
  /** The exit status. */
  done: number;
  prepared: Prepared;
}

type Messages = Reports & { [Kind in keyof Requests]: Requests[Kind]["question"] };

export class Thread {
  readonly signals = new Int32Array(new SharedArrayBuffer(SIGNAL_COUNT * Int32Array.BYTES_PER_ELEMENT));
  readonly ready: Promise<void>;
  private readonly worker: Worker;

  /** The worker's end is the process's. It writes synchronously, so nothing is lost by exiting at once. */
  constructor(script: URL) {
    const threads = loadThreads();
    this.worker = new threads.Worker(script, {
      // It writes to the file descriptors itself, so Node need not set up streams to forward its output.
      stdout: true,
      stderr: true,
      env: threads.SHARE_ENV,
      workerData: { signals: this.signals, script: script.href },
      resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: JAVASCRIPT_HEAP_MB },
    });
    this.worker.on("error", (error: Error) => {
      const isFull = errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY";
      console.error(isFull ? "dwasm: out of memory" : `dwasm: internal error: ${error.message}`);
      process.exit(PROGRAM_FAILED);
    });
    this.ready = new Promise((resolve) => this.on("ready", resolve));
    this.on("done", (status) => process.exit(status));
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
