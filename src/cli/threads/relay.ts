// The worker's half of the talk between the threads. A running program cannot wait for the event loop, so the worker
// sends a request and sleeps until the main thread has answered. The other half is thread.ts.

import { loadThreads } from "../system/node.js";

/** Positions in the array of signals that both threads share. */
export const ANSWERED = 0;
export const INTERRUPTED = 1;
export const BUSY = 2;
export const PHASE = 3;
export const SIGNAL_COUNT = 4;

/** The line editor's answer: a line, the start of one that Tab was pressed after, Ctrl-C, or Ctrl-D. */
export type Typed = { readonly line: string } | { readonly toComplete: string } | "cancelled" | "ended";

/** Each kind of request, with what it carries and what it is answered with. */
export interface Requests {
  write: { question: { readonly stream: number; readonly text: string }; answer: undefined };
  read: { question: undefined; answer: string | undefined };
  /** `isCode` is false for a program's own input, which has no history and no completion. */
  prompt: { question: { readonly prompt: string; readonly isCode: boolean }; answer: Typed };
  /** Goes on with the prompt that `toComplete` interrupted. */
  complete: { question: { readonly words: string[]; readonly stem: string }; answer: Typed };
}

export function signals(): Int32Array {
  return loadThreads().workerData.signals;
}

export function tellMainThread(kind: string, content?: unknown): void {
  loadThreads().parentPort?.postMessage({ kind, content });
}

export function askMainThread<Kind extends keyof Requests>(
  kind: Kind,
  question: Requests[Kind]["question"],
): Requests[Kind]["answer"] {
  const { parentPort, receiveMessageOnPort } = loadThreads();
  Atomics.store(signals(), ANSWERED, 0);
  tellMainThread(kind, question);
  // The last answer's wake-up may come late, after that answer was already seen.
  while (Atomics.load(signals(), ANSWERED) === 0) Atomics.wait(signals(), ANSWERED, 0);
  return (parentPort && receiveMessageOnPort(parentPort))?.message;
}
