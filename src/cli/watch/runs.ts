// The runs of `run --watch`. Each is a process of its own, because a thread that is waiting for input cannot be stopped.
// They are started ahead of need, so that no save waits for Node to start.

import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type RunJob, STANDBY } from "../jobs.js";
import { tuneEngine } from "../loading/engine.js";
import { endBy } from "../system/signals.js";
import { isTerminal, STDIN } from "../system/terminal.js";
import type { Thread } from "../threads/thread.js";

/** With two, one is ready even when a save comes right after a run has begun. */
const WAITING_PROCESSES = 2;

/** How long a run has the processor to itself, before its replacement starts up. */
const HEAD_START_MS = 100;

/** What each of those processes runs: it waits to be sent a job, and performs it. */
export function standBy(thread: Thread): void {
  // `process.exit` would wait for a worker that is blocked.
  const die = (): unknown => endBy("SIGKILL");
  process.on("disconnect", die);
  if (!process.connected) die();
  const tuned = tuneEngine(thread.ready);
  process.once("message", (job) => tuned.then(() => thread.send(job)));
}

/** Input from a file or a pipe can be read only once, so it is kept, and every run gets it from its start. */
class ReplayedInput {
  private readonly pieces: Buffer[] = [];

  constructor() {
    process.stdin
      .on("data", (piece: Buffer) => this.pieces.push(piece))
      .on("error", () => {})
      .pause();
  }

  feed({ stdin }: ChildProcess): void {
    if (!stdin) return;
    stdin.on("error", () => {});
    for (const piece of this.pieces) stdin.write(piece);
    if (process.stdin.readable) process.stdin.pipe(stdin);
    else stdin.end();
  }
}

export class Runs {
  private readonly input = isTerminal(STDIN) ? undefined : new ReplayedInput();
  private waiting = Array.from({ length: WAITING_PROCESSES }, () => this.startProcess());
  private current: ChildProcess | undefined;

  private startProcess(): ChildProcess {
    return fork(fileURLToPath(import.meta.url), [STANDBY], {
      stdio: [this.input ? "pipe" : "inherit", "inherit", "inherit", "ipc"],
      serialization: "advanced",
    }).on("error", () => {});
  }

  /** `onEnd` is not called for a run that was stopped. */
  start(job: RunJob, onEnd: (succeeded: boolean) => void): void {
    this.waiting = this.waiting.filter(({ connected }) => connected);
    const child = this.waiting.shift() ?? this.startProcess();
    this.current = child;
    this.input?.feed(child);
    child.send(job);
    setTimeout(() => {
      if (this.waiting.length < WAITING_PROCESSES) this.waiting.push(this.startProcess());
    }, HEAD_START_MS);
    child.on("exit", (status) => {
      if (this.current !== child) return;
      this.stop();
      onEnd(status === 0);
    });
  }

  /** Whether there was a run to stop. */
  stop(): boolean {
    const { current } = this;
    this.current = undefined;
    if (current?.stdin) process.stdin.unpipe(current.stdin);
    return current?.kill("SIGKILL") ?? false;
  }
}
