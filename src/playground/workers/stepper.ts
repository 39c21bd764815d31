// The worker that steps through one program. Stop ends it.
//
// A long move is made in slices, and between them the worker takes new orders. So an endless loop can be paused, and of
// all the places that a dragged slider passes, only the latest is gone to.

import { startStepping } from "../../driver/step.js";
import type { Reason, Stepper } from "../../stepper/stepper.js";
import { type Work, waitsForTyping } from "../programs/work.js";
import type { Order, StepperMessage } from "../stepping/messages.js";
import { optionsOf } from "./messages.js";
import { reportForPage, reportOf } from "./wording.js";

const SLICE_MS = 100;
/** The run is first tried for so long, to find how far the slider goes. */
const SCOUTING_MS = 300;
const PICTURE_LIMITS = { mostCalls: 8, mostBoxes: 24, mostFields: 10 };
const MOST_SHOWN_CHARACTERS = 5000;
const MOST_KEPT_CHARACTERS = 5_000_000;

function send(message: StepperMessage): void {
  postMessage(message);
}

class Walk {
  reason: Reason = "step";
  private readonly stepper: Stepper;
  private readonly unfolded: number[] = [];
  /** What the run has printed up to its furthest step, without its first `dropped` characters. */
  private output = "";
  private dropped = 0;

  constructor(work: Work) {
    const asksForInput = waitsForTyping(work);
    const input = asksForInput ? work.input.replace(/(?<=[^\n])$/, "\n") : work.input;
    this.stepper = startStepping(work.source, { ...optionsOf(work), input, asksForInput, write: this.write });
    this.stepper.move(Number.POSITIVE_INFINITY, SCOUTING_MS);
    this.stepper.move(0);
  }

  obey(order: Exclude<Order, { kind: "load" }>): void {
    const { stepper } = this;
    switch (order.kind) {
      case "move":
        this.reason = stepper.move(order.motion, SLICE_MS);
        break;
      case "pause":
        if (this.reason === "unfinished") this.reason = "step";
        break;
      case "supply":
        stepper.supply(order.line ?? undefined);
        this.proceed();
        break;
      case "breakpoints": {
        const places = stepper.setBreakpoints(order.lines.map((line) => ({ line })));
        send({ kind: "breakpoints", asked: order.lines, landed: places.map((at) => ("line" in at ? at.line : 0)) });
        break;
      }
      case "unfold":
        this.unfolded.push(order.box);
    }
  }

  proceed(): void {
    this.reason = this.stepper.proceed(SLICE_MS);
  }

  report(orders: number): void {
    const seen = this.stepper.snapshot({ ...PICTURE_LIMITS, unfolded: this.unfolded });
    const snapshot = seen.error
      ? { ...seen, error: { ...seen.error, report: reportForPage(seen.error.report) } }
      : seen;
    const end = Math.max(0, snapshot.outputLength - this.dropped);
    const text = this.output.slice(Math.max(0, end - MOST_SHOWN_CHARACTERS), end);
    const output = text.length < snapshot.outputLength ? `[earlier output is not shown]\n${text}` : text;
    send({ kind: "position", snapshot, reason: this.reason, output, orders });
  }

  private readonly write = (text: string): void => {
    this.output += text;
    if (this.output.length <= 2 * MOST_KEPT_CHARACTERS) return;
    this.dropped += this.output.length - MOST_KEPT_CHARACTERS;
    this.output = this.output.slice(-MOST_KEPT_CHARACTERS);
  };
}

let walk: Walk | undefined;
const waiting: Order[] = [];
let received = 0;
let isTurnDue = false;

const isJump = (order: Order | undefined): boolean => order?.kind === "move" && typeof order.motion === "number";

function askForTurn(): void {
  if (!isTurnDue) setTimeout(takeTurn);
  isTurnDue = true;
}

function takeTurn(): void {
  isTurnDue = false;
  const orders = waiting.splice(0);
  try {
    if (orders.length === 0) walk?.proceed();
    for (const [index, order] of orders.entries()) {
      if (order.kind === "load") walk = new Walk(order.work);
      else if (!(isJump(order) && isJump(orders[index + 1]))) walk?.obey(order);
    }
    walk?.report(received);
    if (walk?.reason === "unfinished") askForTurn();
  } catch (error) {
    walk = undefined;
    send({ kind: "failed", report: reportOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Order>) => {
  received++;
  waiting.push(data);
  askForTurn();
});
