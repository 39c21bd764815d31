// Step: turns the buttons, the slider and the breakpoints into orders for the stepper's worker, and shows its answers.

import type { Motion } from "../../stepper/stepper.js";
import type { Editor } from "../editor/editor.js";
import { byId, say } from "../page/elements.js";
import type { GoTo } from "../page/report-view.js";
import type { Tabs } from "../page/tabs.js";
import { isSameWork, type Work } from "../programs/work.js";
import { siteUrl } from "../workers/site.js";
import type { Order, StepperMessage } from "./messages.js";
import { StepsPane } from "./steps-pane.js";

const MOTIONS: Readonly<Record<string, Motion>> = {
  "step-rewind": "backContinue",
  "step-back": "back",
  "step-into": "into",
  "step-over": "over",
  "step-out": "out",
  "step-continue": "continue",
};
const ARROW_KEYS: Readonly<Record<string, string>> = { ArrowLeft: "step-back", ArrowRight: "step-into" };
const NO_STEPPER = "The stepper could not be loaded, or ran out of memory.";

/** A run that is being stepped through. */
interface Run {
  readonly worker: Worker;
  readonly work: Work;
  ordersSent: number;
  isMoving: boolean;
}

export class Stepping {
  /** Called before a run starts, to end whatever else is running. */
  onStart: () => void = () => {};
  private readonly pane: StepsPane;
  private run: Run | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly tabs: Tabs,
    private readonly work: () => Work,
    goTo: GoTo,
  ) {
    this.pane = new StepsPane(goTo, (box) => this.send({ kind: "unfold", box }));
    editor.onBreakpoints = () => this.send({ kind: "breakpoints", lines: editor.breakpoints });
    for (const [id, motion] of Object.entries(MOTIONS))
      byId(id).onclick = () => byId(id).ariaDisabled === "true" || this.move(motion);
    byId("step").onclick = () => {
      this.move("into");
      byId("step-into").focus();
    };
    byId("step-buttons").onkeydown = (event) => {
      const id = ARROW_KEYS[event.key];
      if (id === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      byId(id).click();
    };
    const slider = byId<HTMLInputElement>("step-slider");
    slider.oninput = () => this.move(slider.valueAsNumber);
    const typed = byId<HTMLInputElement>("step-typed");
    byId("step-input").onsubmit = (event) => {
      event.preventDefault();
      this.send({ kind: "supply", line: `${typed.value}\n` });
      typed.value = "";
    };
    byId("step-end-input").onclick = () => this.send({ kind: "supply", line: null });
  }

  /** Ends the run, if there is one, and empties the pane. */
  stop(): void {
    this.end();
    this.pane.clear();
    byId("steps-panel").classList.remove("stale");
  }

  /** An edit ends the run, whose lines are no longer the editor's. Its last picture stays, to be looked at. */
  noticeEdit(): void {
    if (this.run === undefined || isSameWork(this.run.work, this.work())) return;
    this.end();
    this.pane.rest();
    byId("steps-panel").classList.add("stale");
    say("Stepping has ended, as the program has changed.");
  }

  private end(): void {
    if (this.run === undefined) return;
    this.run.worker.onmessage = this.run.worker.onerror = null;
    this.run.worker.terminate();
    this.run = undefined;
    byId<HTMLButtonElement>("stop").disabled = true;
    // The editor may be in the middle of the update that led here.
    queueMicrotask(() => this.editor.showStep(undefined));
  }

  private move(motion: Motion): void {
    this.tabs.reveal("steps");
    if (this.run === undefined) this.start(motion === "continue" || this.editor.breakpoints.length > 0);
    else this.send(motion === "continue" && this.run.isMoving ? { kind: "pause" } : { kind: "move", motion });
  }

  private start(runsToBreakpoint: boolean): void {
    this.stop();
    this.onStart();
    const worker = new Worker(siteUrl("stepper"), { type: "module" });
    const run = { worker, work: this.work(), ordersSent: 0, isMoving: false };
    this.run = run;
    worker.onerror = () => this.fail(NO_STEPPER);
    worker.onmessage = ({ data }: MessageEvent<StepperMessage>) => this.receive(data, run);
    this.pane.prepare().catch(() => this.fail(NO_STEPPER));
    this.send({ kind: "load", work: run.work });
    this.send({ kind: "breakpoints", lines: this.editor.breakpoints });
    if (runsToBreakpoint) this.send({ kind: "move", motion: "start" });
    byId<HTMLButtonElement>("stop").disabled = false;
    say("Click the gutter for a breakpoint.");
  }

  private send(order: Order): void {
    if (this.run === undefined) return;
    this.run.ordersSent++;
    this.run.worker.postMessage(order);
    byId("steps-panel").ariaBusy = "true";
  }

  private fail(report: string): void {
    this.end();
    this.pane.fail(report);
    byId("steps-panel").ariaBusy = "false";
    say("The program cannot be stepped through.");
  }

  private receive(message: StepperMessage, run: Run): void {
    switch (message.kind) {
      case "position": {
        const { snapshot, reason, orders } = message;
        run.isMoving = reason === "unfinished";
        this.pane.show(message, orders === run.ordersSent);
        const place = run.isMoving ? undefined : snapshot.calls[0]?.place;
        this.editor.showStep(place && { from: place.start, to: place.end, hasFailed: snapshot.kind === "error" });
        byId("steps-panel").ariaBusy = String(run.isMoving || orders < run.ordersSent);
        break;
      }
      case "breakpoints":
        // The user may have set another meanwhile, and then another answer follows.
        if (String(message.asked) !== String(this.editor.breakpoints)) break;
        this.editor.breakpoints = message.landed.filter((line) => line > 0);
        if (message.landed.includes(0)) say("A breakpoint was removed, as there is no statement for it to stop at.");
        break;
      case "failed":
        this.fail(message.report);
    }
  }
}
