// Run, Compare and Stop: one task at a time, and the panes that show its results.

import { millisecondsText } from "../../driver/measure.js";
import { comparisonView } from "../comparison/comparison-view.js";
import { byId, make, say } from "../page/elements.js";
import type { Tabs } from "../page/tabs.js";
import { isSameWork, plainWork, type Work, waitsForTyping } from "../programs/work.js";
import { type Compiler, perform, startRelay } from "../workers/clients.js";
import { type Comparison, type RunnerMessage, reportOf, type Task, type WayOfRunning } from "../workers/messages.js";
import type { OutputView } from "./output.js";
import { Prompt } from "./prompt.js";

/** All that a result depends on. */
export interface Subject {
  readonly work: Work;
  readonly optimize: boolean;
}

type Pane = "output" | "comparison";

const WAYS: Readonly<Record<WayOfRunning, string>> = {
  compiled: "compiled",
  "no compiler": "interpreted, as the compiler has not arrived",
  "too deep": "interpreted, as it recurses too deeply for compiled code in this browser",
};

const INVITATION = "Press Compare to time the compiled program against the interpreter, and to plot its heap.";

export class Session {
  private running: AbortController | undefined;
  private prompt: Prompt | undefined;
  private isComparing = false;
  private lastComparison: Comparison | undefined;
  /** What each pane's contents came from. */
  private readonly shown = new Map<Pane, Subject | undefined>();
  private readonly hasRelay = startRelay();

  constructor(
    private readonly compiler: Compiler,
    private readonly output: OutputView,
    private readonly tabs: Tabs,
    private readonly subject: () => Subject,
  ) {}

  async start(kind: Task["kind"]): Promise<void> {
    this.stop(kind === "run" || this.compiler.isReady ? "Compiling…" : "Waiting for the compiler…");
    this.running = new AbortController();
    const { signal } = this.running;
    const subject = this.subject();
    byId<HTMLButtonElement>("stop").disabled = false;
    if (kind === "run") this.clearOutput(subject);
    else this.showComparison(undefined, [make("p", "note", "Timing both engines…")]);
    this.isComparing = kind === "compare";
    this.tabs.reveal(kind === "run" ? "output" : "comparison");
    try {
      const { hasErrors, report } = await this.compiler.ask("check", subject);
      if (hasErrors) throw new Error(report);
      if (kind === "run") await this.run(subject, report, signal);
      else await this.compare(subject, signal);
    } catch (error) {
      if (!signal.aborted) this.fail("Nothing was run.", reportOf(error), subject);
    }
  }

  stop(status: string): void {
    this.running?.abort();
    this.running = undefined;
    this.prompt?.close();
    this.prompt = undefined;
    if (this.isComparing) this.showComparison(undefined);
    this.isComparing = false;
    // A disabled button would drop the keyboard's focus.
    if (document.activeElement === byId("stop")) byId("run").focus();
    byId<HTMLButtonElement>("stop").disabled = true;
    this.output.draw();
    say(status);
  }

  /** Another program has been opened. */
  reset(): void {
    this.stop("Ctrl-Enter runs the program.");
    this.lastComparison = undefined;
    this.clearOutput(undefined);
    this.showComparison(undefined);
  }

  /** Marks each pane whose contents are not from the program as it is now. */
  markStale(): void {
    const now = this.subject();
    for (const pane of ["output", "comparison"] as const) {
      const then = this.shown.get(pane) ?? now;
      const isStale = !isSameWork(then.work, now.work) || then.optimize !== now.optimize;
      byId(`${pane}-panel`).classList.toggle("stale", isStale);
    }
  }

  /** Shows, in place of the output, a report that does not come from running the program. */
  fail(status: string, report: string, subject: Subject): void {
    this.stop(status);
    this.clearOutput(subject);
    this.output.finish(report);
    this.tabs.reveal("output");
  }

  private async run(subject: Subject, warnings: string, signal: AbortSignal): Promise<void> {
    const { work } = subject;
    const wasm = this.compiler.isReady ? await this.compiler.ask("wasm", subject) : undefined;
    if (signal.aborted) return;
    this.output.warn(warnings);
    this.prompt = waitsForTyping(work) ? new Prompt(this.output) : undefined;
    say("Running…");
    const task: Task = { kind: "run", work, wasm, typingChannel: this.prompt?.channelName, hasRelay: this.hasRelay() };
    perform(task, signal, (message) => this.receive(message, subject));
  }

  private async compare(subject: Subject, signal: AbortSignal): Promise<void> {
    const wasm = await this.compiler.ask("wasm", subject);
    const emptyWasm = await this.compiler.ask("wasm", { ...subject, work: plainWork("d", "") });
    const task: Task = { kind: "compare", work: subject.work, wasm, emptyWasm };
    perform(task, signal, (message) => this.receive(message, subject));
  }

  private receive(message: RunnerMessage, subject: Subject): void {
    if (typeof message === "string") {
      this.output.append(message);
      return;
    }
    switch (message.kind) {
      case "waiting":
        this.tabs.select("output");
        this.prompt?.wait();
        break;
      case "finished": {
        const flag = message.way === "compiled" && !subject.optimize ? " with -O0" : "";
        this.stop(`Finished in ${millisecondsText(message.ms)}, ${WAYS[message.way]}${flag}.`);
        break;
      }
      case "timing":
        say(`Timing the ${message.engine} program…`);
        break;
      case "compared":
        this.stop("Compared.");
        this.showComparison(subject, comparisonView(message.comparison, subject.optimize, this.lastComparison));
        this.lastComparison = message.comparison;
        this.tabs.select("comparison");
        break;
      case "failed":
        if (this.isComparing) {
          this.fail("The program failed, so nothing was compared.", message.report, subject);
        } else {
          this.stop("The program failed.");
          this.output.finish(message.report);
          this.tabs.select("output");
        }
    }
  }

  private clearOutput(subject: Subject | undefined): void {
    this.output.clear();
    this.shown.set("output", subject);
    this.markStale();
  }

  private showComparison(subject: Subject | undefined, parts = [make("p", "note", INVITATION)]): void {
    byId("comparison").replaceChildren(...parts);
    this.shown.set("comparison", subject);
    this.markStale();
  }
}
