// Moves the program for an editor. A long move runs in short slices, and between them requests are answered: that is
// how an endless loop can be paused, or given a breakpoint.

import { Event, ExitedEvent, OutputEvent, StoppedEvent, TerminatedEvent } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Motion, Reason } from "../stepper/stepper.js";
import { type Arguments, Refusal } from "./arguments.js";
import { Inspection } from "./inspection.js";
import { type Launched, launch } from "./launch.js";

export const THREAD = 1;
/** The event that says that the program wants a line of input. The request of the same name gives it one. */
export const INPUT = "dwasm.input";

const SLICE_MS = 20;

type Outcome = Reason | "entry" | "pause" | "failed" | "terminated";

export class Execution {
  readonly launched: Launched;
  private state: "ready" | "running" | "reading" | "stopped" | "ended" = "ready";
  private inspection: Inspection | undefined;
  private nextSlice: NodeJS.Immediate | undefined;
  private output = "";
  private hasReportedError = false;
  private readonly stopsOnEntry: boolean;
  /** Unset for "run without debugging", which stops nowhere. */
  readonly isDebugging: boolean;

  constructor(
    given: Arguments,
    private readonly send: (event: DebugProtocol.Event) => void,
  ) {
    this.isDebugging = !given.flag("noDebug");
    this.stopsOnEntry = given.flag("stopOnEntry") && this.isDebugging;
    this.launched = launch(given, (text) => {
      this.output += text;
    });
  }

  get isReading(): boolean {
    return this.state === "reading";
  }

  /** Does nothing if the program has begun already. */
  begin(): void {
    const { stepper } = this.launched;
    if (this.state !== "ready") return;
    if (this.stopsOnEntry && !stepper.run.hasEnded) this.soon(() => "entry");
    else this.soon(() => stepper.move(this.isDebugging ? "start" : Number.POSITIVE_INFINITY, SLICE_MS));
  }

  move(motion: Motion): void {
    const { stepper } = this.launched;
    this.requireStop();
    // A failed program stays, to be looked at and stepped back from, until it is told to go on.
    const isPastError = stepper.run.hasEnded && !String(motion).startsWith("back");
    this.soon(() => (isPastError ? "failed" : stepper.move(motion, SLICE_MS)));
  }

  pause(): void {
    if (this.state === "ended") throw new Refusal("the program has ended");
    if (this.state !== "running" && this.state !== "reading") return;
    // A move that has not had its first slice yet is dropped, which leaves the program at a step like any other.
    this.soon(() => "pause");
  }

  /** Undefined ends the input. */
  supply(text: string | undefined): void {
    const { stepper } = this.launched;
    if (!this.isReading) throw new Refusal("the program is not waiting for input");
    stepper.supply(text);
    this.soon(() => stepper.proceed(SLICE_MS));
  }

  terminate(): void {
    if (this.state !== "ended") this.soon(() => "terminated");
  }

  inspect(): Inspection {
    this.requireStop();
    this.inspection ??= new Inspection(this.launched.stepper);
    return this.inspection;
  }

  private requireStop(): void {
    const reasons = {
      ready: "the program has not started",
      running: "the program is running; pause it first",
      reading: "the program is waiting for input",
      ended: "the program has ended",
    };
    if (this.state !== "stopped") throw new Refusal(reasons[this.state]);
  }

  /** The work waits for the next turn of the event loop, so a request's response always comes before its events. */
  private soon(work: () => Outcome): void {
    this.state = "running";
    this.inspection = undefined;
    clearImmediate(this.nextSlice);
    this.nextSlice = setImmediate(() => {
      try {
        this.report(work());
      } catch (error) {
        this.say(`dwasm: internal error: ${(error as Error).message}`, "stderr");
        this.end(1);
      }
    });
  }

  private report(outcome: Outcome): void {
    const { stepper } = this.launched;
    if (this.output !== "") this.send(new OutputEvent(this.output, "stdout"));
    this.output = "";
    switch (outcome) {
      case "unfinished":
        this.soon(() => stepper.proceed(SLICE_MS));
        break;
      case "input":
        this.state = "reading";
        this.say("The program is waiting for a line of input.", "console");
        this.send(new Event(INPUT));
        break;
      case "error":
        this.reportError();
        break;
      case "end":
        this.end(0);
        break;
      case "failed":
      case "terminated":
        this.end(1);
        break;
      default:
        if (stepper.conditionProblem && outcome === "breakpoint")
          this.say(`The breakpoint's condition failed: ${stepper.conditionProblem}`, "console");
        this.stop(outcome);
    }
  }

  private reportError(): void {
    const { error } = this.launched.stepper.run.progress;
    if (error && !this.hasReportedError) this.say(error.format(), "stderr");
    this.hasReportedError = true;
    if (this.isDebugging) this.stop("exception", error?.reason);
    else this.end(1);
  }

  private say(line: string, category: string): void {
    this.send(new OutputEvent(`${line}\n`, category));
  }

  private stop(reason: string, text?: string): void {
    this.state = "stopped";
    const event: DebugProtocol.StoppedEvent = new StoppedEvent(reason, THREAD, text);
    event.body.allThreadsStopped = true;
    this.send(event);
  }

  private end(status: number): void {
    this.state = "ended";
    this.send(new ExitedEvent(status));
    this.send(new TerminatedEvent());
  }
}
