// The page's side of its workers.

import type { Answer, CompilerMessage, Loading, Question, Request, RunnerMessage, Task, Wanted } from "./messages.js";
import { siteUrl } from "./site.js";

const NO_WORKER = "The compiler could not be started. Reload the page to try again.";

export class Compiler {
  isReady = false;
  private isBroken = false;
  private readonly worker = new Worker(siteUrl("compiler"), { type: "module" });
  private readonly waiting = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(onLoading: (state: Loading) => void) {
    this.worker.onerror = () => {
      this.isBroken = true;
      for (const { reject } of this.waiting.values()) reject(new Error(NO_WORKER));
      onLoading("failed");
    };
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
  ask<Wants extends Wanted>(wants: Wants, request: Request<Wants>): Promise<Answer<Wants>> {
    if (this.isBroken) return Promise.reject(new Error(NO_WORKER));
    const question: Question<Wants> = { id: ++this.lastId, wants, request };
    this.worker.postMessage(question);
    return new Promise((resolve, reject) => this.waiting.set(question.id, { resolve, reject }));
  }
}

/** Gives a function that says whether the relay of typed lines is up. Its scope takes in no address but the runner's. */
export function startRelay(): () => boolean {
  let registration: ServiceWorkerRegistration | undefined;
  const register = async (): Promise<void> => {
    registration = await navigator.serviceWorker.register(siteUrl("relay"), { scope: "runner-" });
  };
  // Programs can read without it, only more slowly.
  register().catch(() => {});
  return () => Boolean(registration?.active);
}

/** Runs a task in workers of its own, until it ends or `signal` stops it. */
export function perform(task: Task, signal: AbortSignal, onMessage: (message: RunnerMessage) => void): void {
  if (signal.aborted) return;
  const start = (name: "runner" | "gatherer", message: Task | undefined, port: MessagePort): Worker => {
    const worker = new Worker(siteUrl(name), { type: "module" });
    signal.addEventListener("abort", () => worker.terminate());
    worker.onerror = () =>
      onMessage({ kind: "failed", report: "The program's worker could not be started, or ran out of memory." });
    worker.postMessage(message, [port]);
    return worker;
  };
  const { port1, port2 } = new MessageChannel();
  start("runner", undefined, port1);
  start("gatherer", task, port2).onmessage = ({ data }: MessageEvent<RunnerMessage>) => {
    if (!signal.aborted) onMessage(data);
  };
}
