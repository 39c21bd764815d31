// Runs tests in our own engines, on worker threads. Ending its thread is the only way to stop an endless program.

import type { Worker } from "node:worker_threads";
import { addCoverage, type Coverage } from "../../testing/coverage.js";
import type { TestProgram } from "../../testing/format.js";
import { NOTHING_OBSERVED, type Observation } from "../../testing/observe.js";
import type { Ending } from "../../testing/verdict.js";
import { loadThreads, reasonOf } from "../system/node.js";
import { workerLimits } from "../threads/thread.js";

/** "coverage" is the interpreter, noting the statements that it reaches. */
export type EngineName = "compiler" | "interpreter" | "coverage";

export interface Assignment {
  readonly test: TestProgram;
  readonly engine: EngineName;
}

export type Reply =
  | { readonly kind: "started" }
  | { readonly kind: "finished"; readonly observation: Observation; readonly coverage: Coverage };

export class Engines {
  /** Of all the tests so far. */
  readonly coverage: Coverage = new Map();
  private readonly idle: Worker[] = [];

  constructor(
    private readonly engine: EngineName,
    private readonly seconds: number,
  ) {}

  /** A new thread is started whenever none is idle, so the caller decides how many there are. */
  observe(test: TestProgram): Promise<Observation> {
    const worker = this.idle.pop() ?? this.startWorker();
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const finish = (observation: Observation): void => {
        clearTimeout(timer);
        worker.off("message", onReply).off("error", onError);
        resolve(observation);
      };
      const abandon = (ending: Ending): void => {
        void worker.terminate();
        finish({ ...NOTHING_OBSERVED, ending });
      };
      const onError = (error: unknown): void => abandon({ kind: "crash", cause: reasonOf(error) });
      const onReply = (reply: Reply): void => {
        if (reply.kind === "started") {
          timer = setTimeout(() => abandon({ kind: "timeout", seconds: this.seconds }), this.seconds * 1000);
          return;
        }
        addCoverage(this.coverage, reply.coverage);
        this.idle.push(worker);
        finish(reply.observation);
      };
      worker.on("message", onReply).on("error", onError);
      worker.postMessage({ test, engine: this.engine } satisfies Assignment);
    });
  }

  private startWorker(): Worker {
    const script = new URL("./test-worker.cjs", import.meta.url);
    // A thread that has been given up may still fail, which is no longer any test's concern.
    return new (loadThreads().Worker)(script, { resourceLimits: workerLimits() }).on("error", () => {});
  }
}
