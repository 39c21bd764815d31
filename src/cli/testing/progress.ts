// Shows on standard error how far a run of tests has got: a line that is rewritten on a terminal, and dots elsewhere.

import { isFailure, type Verdict } from "../../testing/verdict.js";
import { isTerminal, STDERR, say } from "../system/terminal.js";

const DOTS_PER_LINE = 80;
const CLEAR_LINE = "\r\x1b[K";

export class Progress {
  private readonly rewrites = isTerminal(STDERR) && process.env.TERM !== "dumb";
  private done = 0;
  private failed = 0;

  /** With `isQuiet`, nothing is written but to a terminal. */
  constructor(
    private readonly noun: string,
    private readonly total: number,
    private readonly isQuiet = false,
  ) {}

  readonly advance = (verdict: Verdict): void => {
    this.done++;
    if (isFailure(verdict)) this.failed++;
    if (this.rewrites) {
      say(`${CLEAR_LINE}${this.done} of ${this.total} ${this.noun}, ${this.failed} not passed`, "");
    } else if (!this.isQuiet) {
      const dot = isFailure(verdict) ? "x" : verdict.outcome === "skipped" ? "-" : ".";
      say(dot, this.done % DOTS_PER_LINE === 0 ? ` ${this.done} of ${this.total}\n` : "");
    }
  };

  finish(): void {
    if (this.rewrites) say(CLEAR_LINE, "");
    else if (!this.isQuiet && this.done % DOTS_PER_LINE !== 0) say(` ${this.done} of ${this.total}`);
  }
}
