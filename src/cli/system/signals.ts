// How the process ends when it is told to, on the main thread. Signals keep their usual effect, and whoever started the
// process sees which one ended it. They only wait a moment for the tasks that `beforeEnding` was given.
//
// The REPL is the exception: there Ctrl-C ends one entry, and repl/line-editor.ts takes it.

import { loadOs } from "./node.js";

type Task = (signal: NodeJS.Signals | undefined) => Promise<void>;

/** Windows cannot send itself SIGHUP. */
const ENDING_SIGNALS: readonly NodeJS.Signals[] =
  process.platform === "win32" ? ["SIGINT", "SIGTERM"] : ["SIGINT", "SIGTERM", "SIGHUP"];

/** A task may be stuck, as when nobody reads the output. It must not keep the process from ending. */
const GRACE_MS = 1000;

const tasks: Task[] = [];

/** The task runs if the process is about to end in the middle of its work. Tasks run in the order in which they came. */
export function beforeEnding(task: Task): void {
  if (tasks.length === 0) for (const signal of ENDING_SIGNALS) process.on(signal, endBy);
  tasks.push(task);
}

/** Runs the tasks. From here on, another signal ends the process at once. */
export function windUp(signal?: NodeJS.Signals): Promise<void> {
  for (const other of ENDING_SIGNALS) process.off(other, endBy);
  const runTasks = async (): Promise<void> => {
    for (const task of tasks.splice(0)) await task(signal);
  };
  return Promise.race([runTasks(), new Promise<void>((resolve) => setTimeout(resolve, GRACE_MS))]);
}

export async function endBy(signal: NodeJS.Signals): Promise<never> {
  await windUp(signal);
  process.kill(process.pid, signal);
  // The first process of a container survives its own signals. It gives the status that a shell would.
  return process.exit(128 + loadOs().constants.signals[signal]);
}
