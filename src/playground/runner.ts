// The worker that runs one program. Stop ends it.

import { execute } from "../../runtime/host/run.js";
import { interpretWith } from "../driver/interpret.js";
import { summarise, type Timing, timeCompiled, timed } from "../driver/measure.js";
import {
  type Comparison,
  MOST_OUTPUT_CHARACTERS,
  optionsOf,
  type RunnerMessage,
  reportOf,
  type Task,
} from "./messages.js";
import type { Work } from "./work.js";

function send(message: RunnerMessage): void {
  postMessage(message);
}

/** A running program leaves no turn for a timer, so output goes at once while that does not flood the page. */
const BURST_OF_MESSAGES = 2000;
const MS_PER_MESSAGE = 20;

class Stream {
  private pending = "";
  private isCut = false;
  /** Each message puts this later; one may go whenever it is in the past. */
  private nextSend = 0;

  readonly write = (text: string): void => {
    this.pending += text;
    if (this.pending.length > 2 * MOST_OUTPUT_CHARACTERS) {
      this.pending = this.pending.slice(-MOST_OUTPUT_CHARACTERS);
      this.isCut = true;
    }
    const now = performance.now() + BURST_OF_MESSAGES * MS_PER_MESSAGE;
    if (now < this.nextSend) return;
    this.nextSend = Math.max(this.nextSend, performance.now()) + MS_PER_MESSAGE;
    this.flush();
  };

  flush(): void {
    send({ kind: "output", text: this.pending, isCut: this.isCut });
    this.pending = "";
  }
}

async function run(work: Work, wasm: Uint8Array | undefined): Promise<number> {
  const stream = new Stream();
  const surroundings = { write: stream.write, input: work.input, unbuffered: true };
  const start = performance.now();
  try {
    if (wasm) await execute(wasm, surroundings);
    else interpretWith(work.source, optionsOf(work), surroundings);
    return performance.now() - start;
  } finally {
    stream.flush();
  }
}

const MOST_RUNS = 5;
const PATIENCE_MS = 1000;

/** The last run, with the median time of as many as are quick to make. */
async function repeated<Result extends Timing>(once: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const times: number[] = [];
  for (;;) {
    const result = await once();
    if (times.push(result.ms) === MOST_RUNS || performance.now() - start > PATIENCE_MS)
      return { ...result, ms: summarise(times).medianMs };
  }
}

async function compare(work: Work, wasm: Uint8Array): Promise<Comparison> {
  const { source, input } = work;
  const compiled = await repeated(() => timeCompiled(wasm, input));
  const interpreted = await repeated(() => timed((write) => interpretWith(source, optionsOf(work), { write, input })));
  return {
    compiledMs: compiled.ms,
    interpretedMs: interpreted.ms,
    outputsAgree: compiled.fingerprint === interpreted.fingerprint,
    moduleBytes: wasm.length,
    heap: compiled.heap,
  };
}

addEventListener("message", async ({ data: task }: MessageEvent<Task>) => {
  try {
    if (task.kind === "run") send({ kind: "finished", ms: await run(task.work, task.wasm) });
    else send({ kind: "compared", comparison: await compare(task.work, task.wasm) });
  } catch (error) {
    send({ kind: "failed", report: reportOf(error) });
  }
});
