// Run, Profile, Compare and Stop: one task at a time, and the panes that show its results.

import { millisecondsText } from "../../driver/measure.js";
import { ComparisonPane } from "../comparison/comparison-pane.js";
import type { Editor } from "../editor/editor.js";
import { byId, say } from "../page/elements.js";
import type { GoTo } from "../page/report-view.js";
import type { Tabs } from "../page/tabs.js";
import { isSameWork, plainWork, type Work, waitsForTyping } from "../programs/work.js";
import { type Compiler, perform, startRelay } from "../workers/clients.js";
import type { RunnerMessage, Task, WayOfRunning } from "../workers/messages.js";
import { reportOf } from "../workers/wording.js";
import { OutputView } from "./output.js";
import { Prompt } from "./prompt.js";

const PANES = { run: "output", compare: "comparison" } as const;

const WAYS: Readonly<Record<WayOfRunning, string>> = {
  compiled: "compiled",
  "no compiler": "interpreted, as the compiler has not arrived",
  "too deep": "interpreted, as it recurses too deeply for compiled code in this browser",
};

export class Session {
  private readonly output: OutputView;
  private readonly comparison: ComparisonPane;
  private running: { readonly kind: Task["kind"]; readonly controller: AbortController } | undefined;
  private prompt: Prompt | undefined;
  /** The latest report of the run that is being profiled. It is shown when the run ends, however that comes about. */
  private profile: string | undefined;
  /** What the contents of each task's pane came from. */
  private readonly shown = new Map<Task["kind"], Work>();
  private readonly hasRelay = startRelay();

  constructor(
    private readonly compiler: Compiler,
    private readonly editor: Editor,
    private readonly tabs: Tabs,
    private readonly work: () => Work,
    goTo: GoTo,
  ) {
    this.output = new OutputView(goTo);
    this.comparison = new ComparisonPane(goTo);
  }

  async start(command: Task["kind"] | "profile"): Promise<void> {
    const kind = command === "profile" ? "run" : command;
    this.stop(command === "run" || this.compiler.isReady ? "Compiling…" : "Waiting for the compiler…");
    this.running = { kind, controller: new AbortController() };
    const { signal } = this.running.controller;
    const work = this.work();
    byId<HTMLButtonElement>("stop").disabled = false;
    if (kind === "run") {
      this.output.clear();
      this.editor.showHeat([]);
    } else this.comparison.showProgress();
    this.shown.set(kind, work);
    this.markStale();
    this.tabs.reveal(PANES[kind]);
    try {
      const { hasErrors, report } = await this.compiler.ask("check", { work });
      if (hasErrors) throw new Error(report);
      if (kind === "run") await this.run(work, command === "profile", report, signal);
      else await this.compare(work, signal);
    } catch (error) {
      if (!signal.aborted) this.fail("Nothing was run.", reportOf(error));
    }
  }

  stop(status: string): void {
    if (this.running?.kind === "compare") this.comparison.showStopped();
    this.running?.controller.abort();
    this.running = undefined;
    this.prompt?.close();
    this.prompt = undefined;
    // A disabled button would drop the keyboard's focus.
    if (document.activeElement === byId("stop")) byId("run").focus();
    byId<HTMLButtonElement>("stop").disabled = true;
    if (this.profile !== undefined) this.output.showProfile(this.profile);
    this.profile = undefined;
    this.output.draw();
    say(status);
  }

  /** Another program has been opened. */
  reset(): void {
    this.stop("Ctrl-Enter runs the program.");
    this.output.clear();
    this.comparison.clear();
    this.shown.clear();
    this.markStale();
    this.tabs.rest();
  }

  /** Marks each pane whose contents are not from the program as it is now. */
  markStale(): void {
    for (const kind of ["run", "compare"] as const)
      byId(`${PANES[kind]}-panel`).classList.toggle("stale", this.isStale(kind));
    // The gutter has no room to call its figures stale. The editor may be in the middle of the update that led here.
    if (this.isStale("run")) queueMicrotask(() => this.editor.showHeat([]));
  }

  private isStale(kind: Task["kind"]): boolean {
    const shown = this.shown.get(kind);
    return shown !== undefined && !isSameWork(shown, this.work());
  }

  private fail(status: string, report: string): void {
    const kind = this.running?.kind ?? "run";
    this.stop(status);
    this.tabs.select(PANES[kind]);
    if (kind === "run") this.output.fail(report);
    else this.comparison.showFailure(report);
  }

  private async run(work: Work, isProfiled: boolean, warnings: string, signal: AbortSignal): Promise<void> {
    // Only compiled code has a profile, so that waits for the compiler.
    const compiles = isProfiled || this.compiler.isReady;
    const wasm = compiles ? await this.compiler.ask(isProfiled ? "profiled" : "wasm", { work }) : undefined;
    if (signal.aborted) return;
    this.output.warn(warnings);
    this.prompt = waitsForTyping(work) ? new Prompt(this.output) : undefined;
    say("Running…");
    const typingChannel = this.prompt?.channelName;
    const task: Task = { kind: "run", work, wasm, isProfiled, typingChannel, hasRelay: this.hasRelay() };
    perform(task, signal, (message) => this.receive(message, work));
  }

  private async compare(work: Work, signal: AbortSignal): Promise<void> {
    const wasm = await this.compiler.ask("wasm", { work });
    const emptyWasm = await this.compiler.ask("wasm", { work: { ...plainWork("d", ""), optimize: work.optimize } });
    perform({ kind: "compare", work, wasm, emptyWasm }, signal, (message) => this.receive(message, work));
  }

  private receive(message: RunnerMessage, work: Work): void {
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
        const flag = message.way === "compiled" && !work.optimize ? " with -O0" : "";
        const extent = message.way === "compiled" ? "" : " up to the call that was too deep";
        const profiled = this.profile === undefined ? "" : `, and profiled${extent}`;
        this.stop(`Finished in ${millisecondsText(message.ms)}, ${WAYS[message.way]}${flag}${profiled}.`);
        this.output.finish();
        break;
      }
      case "profile":
        this.profile = message.report;
        if (!this.isStale("run")) this.editor.showHeat(message.lines);
        break;
      case "timing":
        say(`Timing the ${message.engine} program…`);
        break;
      case "input ended":
        this.comparison.noteEndOfInput(work);
        break;
      case "compared":
        this.stop("Compared.");
        this.comparison.showResult(message.comparison, work);
        this.tabs.select("comparison");
        break;
      case "failed":
        this.fail("The program failed.", message.report);
    }
  }
}
