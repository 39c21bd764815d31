// `dwasm repl`, in the worker. From a pipe it shows no prompts, and the program reads the lines that follow its own.

import { receiveMessageOnPort } from "node:worker_threads";
import { DEFAULT_MAX_HEAP_MB } from "../../runtime/host/errors.js";
import { Input } from "../../runtime/host/input.js";
import { Output } from "../../runtime/host/output.js";
import { Repl } from "../driver/repl.js";
import { Interrupt } from "../interpreter/machine.js";
import { heapWatcher } from "./engine.js";
import { BUSY, type EditorLink, INTERRUPTED, LINE_READY, type ReplJob, type Reply, UsageError } from "./jobs.js";
import { type Reportable, report, say, standardInput, writeOutput } from "./terminal.js";

function askEditor({ port, signals }: EditorLink, prompt: string): Reply {
  Atomics.store(signals, LINE_READY, 0);
  port.postMessage(prompt);
  Atomics.wait(signals, LINE_READY, 0);
  return receiveMessageOnPort(port)?.message ?? "closed";
}

export function replCommand(job: ReplJob, link: EditorLink): number {
  if ((job.lang ?? "d") !== "d") throw new UsageError("the REPL runs D only");
  const { signals, isTerminal } = link;
  const typedInput = (): string | undefined => {
    const reply = askEditor(link, "");
    if (reply === "cancelled") throw new Interrupt();
    return reply === "closed" ? undefined : `${reply.line}\n`;
  };
  const input = new Input(isTerminal ? typedInput : standardInput());
  const ask = (prompt: string): Reply => {
    if (isTerminal) return askEditor(link, prompt);
    const line = input.readLine();
    return line === undefined ? "closed" : { line };
  };
  const repl = new Repl(job, {
    input,
    output: new Output(writeOutput, isTerminal),
    isHeapFull: heapWatcher(DEFAULT_MAX_HEAP_MB),
    isInterrupted: () => Atomics.load(signals, INTERRUPTED) !== 0,
  });

  if (isTerminal) say("D, interpreted. Ctrl-C stops a program; Ctrl-D leaves.");
  let unfinished: { text: string; error: Reportable } | undefined;
  for (let reply = ask("> "); reply !== "closed"; reply = ask(unfinished ? "... " : "> ")) {
    const text = reply === "cancelled" ? "" : `${unfinished?.text ?? ""}${reply.line}\n`;
    Atomics.store(signals, INTERRUPTED, 0);
    Atomics.store(signals, BUSY, 1);
    const verdict = repl.enter(text);
    Atomics.store(signals, BUSY, 0);
    unfinished = verdict.kind === "unfinished" ? { text, error: verdict.error } : undefined;
    if (verdict.kind === "failed") report(verdict.error);
    if (verdict.kind === "interrupted") say("interrupted");
  }
  if (unfinished) report(unfinished.error);
  return 0;
}
