// The page's side of its workers.

import type { Answers, CompilerMessage, Loading, Question, RunnerMessage, Task } from "./messages.js";
import type { Work } from "./work.js";

function startWorker(name: string): Worker {
  return new Worker(new URL(name, import.meta.url), { type: "module" });
}

export class Compiler {
  isReady = false;
  private readonly worker = startWorker("compiler.js");
  private readonly waiting = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(onLoading: (state: Loading) => void) {
    this.worker.onerror = () => onLoading("failed");
    this.worker.onmessage = ({ data }: MessageEvent<CompilerMessage>) => {
      if (data.kind === "loading") {
        this.isReady = data.state === "ready";
        onLoading(data.state);
        return;
      }
      if (data.kind === "answer") this.waiting.get(data.id)?.resolve(data.answer);
      else this.waiting.get(data.id)?.reject(new Error(data.report));
      this.waiting.delete(data.id);
    };
  }

  /** Rejects with an error whose message is the whole report. */
  ask<Wants extends keyof Answers>(wants: Wants, work: Work): Promise<Answers[Wants]> {
    const question: Question = { id: ++this.lastId, wants, work };
    this.worker.postMessage(question);
    return new Promise((resolve, reject) => this.waiting.set(question.id, { resolve, reject }));
  }
}

/** Runs a task in a worker of its own, until it ends or `signal` stops it. */
export function perform(task: Task, signal: AbortSignal, onMessage: (message: RunnerMessage) => void): void {
  if (signal.aborted) return;
  const worker = startWorker("runner.js");
  signal.addEventListener("abort", () => worker.terminate());
  worker.onerror = () =>
    onMessage({ kind: "failed", report: "The program's worker could not be started, or ran out of memory." });
  worker.onmessage = ({ data }: MessageEvent<RunnerMessage>) => {
    if (!signal.aborted) onMessage(data);
  };
  worker.postMessage(task);
}
