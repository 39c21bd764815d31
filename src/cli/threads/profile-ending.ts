// Lets the main thread print a profile when a signal ends the run. It cannot see the module's memory, so the worker
// copies the counts to a buffer that both share: now and then while the program runs, and before it waits for input.

import { setTimeout as pause } from "node:timers/promises";
import type { ProfileMap } from "../../profile/map.js";
import { beforeEnding } from "../system/signals.js";
import { say } from "../system/terminal.js";

export interface SharedProfile {
  readonly map: ProfileMap;
  readonly counts: Uint8Array;
  /** Its one number is the state of the run. */
  readonly state: Int32Array;
}

const RUNNING = 0;
/** The main thread has had a signal. */
const TOLD_TO_STOP = 1;
/** The worker has copied the counts for the last time, and will do no more. */
const STOPPED = 2;
/** The worker is printing the profile itself. */
const FINISHED = 3;

/** A worker that has not stopped by now is waiting for input, or for its output to be read. */
const PATIENCE_MS = 200;
/** A second Ctrl-C ends the process at once. But npm and `timeout` pass one on, so it may arrive twice within this time. */
const ECHO_MS = 500;

export function newSharedProfile(map: ProfileMap, bytes: number): SharedProfile {
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  return { map, counts: new Uint8Array(new SharedArrayBuffer(bytes)), state };
}

/** For the worker. If the process is ending, this never returns, so that the program prints nothing into the report. */
export function publish({ counts, state }: SharedProfile, latest: Uint8Array, isLast = false): void {
  counts.set(latest);
  if (Atomics.compareExchange(state, 0, RUNNING, isLast ? FINISHED : RUNNING) === RUNNING) return;
  Atomics.store(state, 0, STOPPED);
  Atomics.wait(state, 0, STOPPED);
}

async function report({ map, counts, state }: SharedProfile): Promise<void> {
  if (Atomics.compareExchange(state, 0, RUNNING, TOLD_TO_STOP) !== RUNNING) return;
  const deadline = performance.now() + PATIENCE_MS;
  const { formatProfile, profileOf } = await import("../../profile/index.js");
  while (Atomics.load(state, 0) !== STOPPED && performance.now() < deadline) await pause(1);
  say(`\n${formatProfile(profileOf(map, counts.slice()))}`);
}

/** For the main thread. */
export function reportOnSignal(shared: SharedProfile): void {
  const stopListening = (): unknown => process.off("SIGINT", ignoreEcho);
  const ignoreEcho = (): unknown => setTimeout(stopListening, ECHO_MS);
  process.on("SIGINT", ignoreEcho);
  beforeEnding(() => report(shared).finally(stopListening));
}
