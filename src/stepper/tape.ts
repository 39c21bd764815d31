// A run's input and output, kept so that steps can be taken again: nothing is asked for twice, or written twice.

import { Input, type InputSource } from "../../runtime/host/input.js";
import type { Environment } from "../interpreter/machine.js";

export interface TapeOptions {
  readonly input?: InputSource | undefined;
  /** When `input` runs out, a move stops and asks for more, and does not take it for the end. */
  readonly asksForInput?: boolean | undefined;
  /** Gets each piece of output once, when a step first writes it. */
  readonly write?: ((text: string) => void) | undefined;
}

/** How much a run has read and written by some step. */
export interface TapePosition {
  readonly reads: number;
  readonly written: number;
}

/** Thrown through a program that reads when there is nothing to read yet. */
export class NoInputYet {}

export class Tape implements Pick<Environment, "input" | "output"> {
  reads = 0;
  written = 0;
  /** Set during a call that is no part of the run. Its output is dropped, and it can read nothing. */
  isAside = false;
  private readonly results: unknown[] = [];
  private sent = 0;
  private readonly supplied: (string | undefined)[] = [];
  private readonly reader: Input;

  constructor(private readonly options: TapeOptions) {
    const { input = "", asksForInput } = options;
    const waits = asksForInput && typeof input === "string";
    if (waits) this.supply(input);
    this.reader = new Input(waits ? () => this.nextPiece() : input);
  }

  /** Undefined is the end of the input. */
  supply(text: string | undefined): void {
    this.supplied.push(text);
  }

  private nextPiece(): string | undefined {
    if (this.supplied.length === 0) throw new NoInputYet();
    return this.supplied.shift();
  }

  private read<Result>(next: () => Result): Result {
    if (this.isAside) throw new NoInputYet();
    if (this.reads === this.results.length) this.results.push(next());
    // A run is fixed by its input and its seed, so this is the same kind of read as the one that was recorded.
    return this.results[this.reads++] as Result;
  }

  readonly input: Environment["input"] = {
    readInt: (unbounded) => this.read(() => this.reader.readInt(unbounded)),
    readReal: () => this.read(() => this.reader.readReal()),
    readLine: () => this.read(() => this.reader.readLine()),
  };

  readonly output: Environment["output"] = {
    send: (text) => {
      if (!this.isAside) this.written += text.length;
      if (this.written > this.sent) {
        this.sent = this.written;
        this.options.write?.(text);
      }
      // The machine may hold nothing back, so that each step's output is known at that step.
      return 0;
    },
  };
}
