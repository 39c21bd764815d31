// The worker that runs, profiles or compares one program. Stop ends it.
//
// A program's behaviour depends only on its input and its seed. So it can be run again from its start without the user
// seeing a difference, which is the way out of two corners: a read that cannot block, and a stack that is too small.

import { PacedOutput } from "../../../runtime/host/pacing.js";
import { execute, type Surroundings } from "../../../runtime/host/run.js";
import { interpretWith } from "../../driver/interpret.js";
import { Recorder } from "../../profile/recorder.js";
import { describeLine, formatProfile } from "../../profile/report.js";
import { compare } from "../comparison/compare.js";
import { givenInput } from "../programs/work.js";
import { isTooDeep, optionsOf, type RunnerMessage, type RunTask, type Task, type WayOfRunning } from "./messages.js";
import { endOfOutput } from "./output-limit.js";
import { askPage, askRelay, type TypedLine } from "./typing.js";
import { reportOf } from "./wording.js";

type Send = (message: RunnerMessage) => void;

/** Thrown through a program that wants a line, where the worker cannot block until it comes. */
class CannotBlock {
  constructor(readonly channelName: string) {}
}

class Run {
  private readonly output = new PacedOutput((text) => this.send(endOfOutput(text)));
  /** How many characters the page has been sent, and how many of those this run from the start has yet to repeat. */
  private written = 0;
  private toSkip = 0;
  private readonly seed = Math.floor(Math.random() * 2 ** 32);
  private readonly typed: TypedLine[] = [];
  private blockedMs = 0;
  /** Set while a profiled module is running. */
  private recorder: Recorder | undefined;

  constructor(
    private readonly task: RunTask,
    private readonly send: Send,
  ) {}

  async toEnd(): Promise<RunnerMessage> {
    let way: WayOfRunning = this.task.wasm ? "compiled" : "no compiler";
    for (;;) {
      try {
        return { kind: "finished", way, ms: await this.fromStart(way === "compiled" ? this.task.wasm : undefined) };
      } catch (error) {
        if (error instanceof CannotBlock) await this.awaitLine(error.channelName);
        // A browser's stack is small, and the interpreter keeps deep calls on the heap.
        else if (way === "compiled" && isTooDeep(error)) way = "too deep";
        else throw error;
      }
    }
  }

  /** Gives the time that the program took, without its waiting. */
  private async fromStart(wasm: Uint8Array | undefined): Promise<number> {
    const { work } = this.task;
    const surroundings = { write: this.write, input: this.inputSource(), unbuffered: true, seed: this.seed };
    this.toSkip = this.written;
    this.blockedMs = this.output.spentMs = 0;
    const start = performance.now();
    if (wasm) await (this.task.isProfiled ? this.profile(wasm, surroundings) : execute(wasm, surroundings));
    else interpretWith(work.source, optionsOf(work), surroundings);
    return performance.now() - start - this.blockedMs - this.output.spentMs;
  }

  /** Stop ends this worker without warning, so the page gets the profile as it grows, and not only at the end. */
  private async profile(wasm: Uint8Array, surroundings: Surroundings): Promise<void> {
    this.recorder = new Recorder(wasm, () => this.sendProfile());
    try {
      await execute(wasm, { ...surroundings, moreImports: this.recorder.imports });
    } finally {
      this.sendProfile();
      this.recorder = undefined;
    }
  }

  private sendProfile(): void {
    const profile = this.recorder?.profile();
    if (profile === undefined) return;
    const lines = profile.lines.map((each) => ({
      line: each.line,
      share: each.share,
      description: describeLine(each),
    }));
    this.send({ kind: "profile", report: formatProfile(profile), lines });
  }

  private readonly write = (piece: string): void => {
    const text = piece.slice(this.toSkip);
    this.toSkip -= piece.length - text.length;
    this.written += text.length;
    if (text !== "") this.output.write(text);
    this.recorder?.tick();
  };

  /** The given input, then the lines that have been typed, and then new ones. */
  private inputSource(): string | (() => string | undefined) {
    const { work, typingChannel } = this.task;
    if (typingChannel === undefined) return work.input;
    const given = givenInput(work);
    let next = 0;
    return () => {
      if (given.length > 0) return given.pop();
      if (next === this.typed.length) this.blockForLine(typingChannel);
      return this.typed[next++] ?? undefined;
    };
  }

  private blockForLine(channelName: string): void {
    // The recorder reports only while the program works, and the user may press Stop instead of typing.
    this.sendProfile();
    this.send({ kind: "waiting" });
    const start = performance.now();
    const line = this.task.hasRelay ? askRelay(channelName, this.typed.length) : undefined;
    if (line === undefined) throw new CannotBlock(channelName);
    this.typed.push(line);
    this.blockedMs += performance.now() - start;
  }

  private async awaitLine(channelName: string): Promise<void> {
    let line: TypedLine | undefined;
    while (line === undefined) line = await askPage(channelName, this.typed.length);
    this.typed.push(line);
  }
}

async function carryOut(task: Task, send: Send): Promise<void> {
  try {
    if (task.kind === "run") send(await new Run(task, send).toEnd());
    else send({ kind: "compared", comparison: await compare(task, send) });
  } catch (error) {
    send({ kind: "failed", report: reportOf(error) });
  }
}

// The page sends only a port. The task comes through that from the gatherer, and all answers go back the same way.
addEventListener("message", ({ ports: [gatherer] }) => {
  if (gatherer) gatherer.onmessage = ({ data }) => carryOut(data, (message) => gatherer.postMessage(message));
});
