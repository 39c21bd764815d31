// Ctrl-C on a terminal says where the program was. The main thread takes the signal, and the worker has the program.
//
// The interpreter looks at a shared flag at each call and each turn of a loop, and then sends its place. A worker that
// is waiting for input cannot look, so it sends its place before it waits. Compiled code looks at nothing, which keeps
// its loops fast, so of that the main thread can only say what it is doing and how to learn more.

import type { InputSource } from "../../../runtime/host/input.js";
import type { Environment } from "../../interpreter/machine.js";
import { beforeEnding } from "../system/signals.js";
import { STDERR, say, usesColour } from "../system/terminal.js";
import { INTERRUPTED, PHASE, signals, tellMainThread } from "./relay.js";

export type Engine = "interpreter" | "compiled source" | "built module";

// The values of the signal PHASE.
const PREPARING = 0;
const RUNNING = 1;
const READING = 2;

/** One operation on huge values can keep the interpreter from looking. system/signals.ts waits longer than this. */
const PATIENCE_MS = 700;

interface Reportable {
  format(colour: boolean): string;
}

/** The worker's side. */
export class Whereabouts {
  private readonly signals = signals();
  private placeOfRead: (() => Reportable) | undefined;

  constructor() {
    tellMainThread("watched");
  }

  /** Call it when the program is about to start. */
  started(engine: Engine): void {
    tellMainThread("started", engine);
    Atomics.store(this.signals, PHASE, RUNNING);
  }

  readonly hooks: Pick<Environment, "isInterrupted" | "beforeRead"> = {
    // An atomic read would cost more than the rest of a short loop, and this one only has to be seen in the end.
    isInterrupted: () => this.signals[INTERRUPTED] !== 0,
    beforeRead: (place) => {
      this.placeOfRead = place;
    },
  };

  watching(input: InputSource | undefined): InputSource | undefined {
    if (typeof input !== "function") return input;
    return () => {
      if (this.placeOfRead) tellMainThread("place", this.placeOfRead().format(usesColour(STDERR)));
      Atomics.store(this.signals, PHASE, READING);
      try {
        return input();
      } finally {
        Atomics.store(this.signals, PHASE, RUNNING);
      }
    };
  }

  /** If the error is the interpreter's answer to Ctrl-C, this hands it over, and waits for the process to be ended. */
  deliver(error: unknown): void {
    // The interpreter is a part of its own, so its classes are not known here.
    const place = (error as { place?: Reportable } | undefined)?.place;
    if (place === undefined) return;
    tellMainThread("interrupted", place.format(usesColour(STDERR)));
    for (;;) Atomics.wait(this.signals, INTERRUPTED, 1);
  }
}

export interface Sightings {
  /** The worker is about to prepare a program, with a terminal for its errors. */
  watched: undefined;
  started: Engine;
  /** The report for a read that is about to wait. */
  place: string;
  interrupted: string;
}

interface Listening {
  readonly signals: Int32Array;
  on<Kind extends keyof Sightings>(kind: Kind, listener: (content: Sightings[Kind]) => void): void;
}

function generalReport(engine: Engine | undefined, phase: number): string {
  if (engine === undefined || phase === PREPARING) return "dwasm: interrupted before the program began";
  if (engine === "interpreter") return "dwasm: interrupted in the middle of one long operation";
  const doing = phase === READING ? "waiting for input" : "running";
  const how = engine === "built module" ? "run its source with --interpret" : "run it with --interpret";
  return `dwasm: interrupted while the program was ${doing}. Compiled code does not keep track of its line.
  hint: ${how}, and Ctrl-C will show the line and the calls; --locals adds the variables`;
}

/** The main thread's side, which starts when the worker says "watched". */
export function reportInterruption(thread: Listening): void {
  const { signals } = thread;
  let engine: Engine | undefined;
  let placeOfRead: string | undefined;
  const answer = new Promise<string>((resolve) => thread.on("interrupted", resolve));
  thread.on("started", (started) => {
    engine = started;
  });
  thread.on("place", (report) => {
    placeOfRead = report;
  });
  const describe = async (): Promise<string | undefined> => {
    if (engine !== "interpreter") return undefined;
    const isReading = (): boolean => Atomics.load(signals, PHASE) === READING;
    if (isReading()) return placeOfRead;
    Atomics.store(signals, INTERRUPTED, 1);
    const report = await Promise.race([
      answer,
      new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS, undefined)),
    ]);
    return report ?? (isReading() ? placeOfRead : undefined);
  };
  beforeEnding(async (signal) => {
    // The terminal has written ^C, with no line break after it.
    if (signal === "SIGINT") say(`\n${(await describe()) ?? generalReport(engine, Atomics.load(signals, PHASE))}`);
  });
}
