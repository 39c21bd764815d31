// Carries a program's output from its worker to the page, at a rate that the page can bear.

import { MOST_OUTPUT_CHARACTERS } from "./messages.js";

/** A running program leaves no turn for a timer, so output goes at once while that does not flood the page. */
const BURST_OF_MESSAGES = 2000;
const MS_PER_MESSAGE = 20;

export class OutputStream {
  private pending = "";
  private isCut = false;
  /** The time from which the next message may go. Each message that is sent moves it later. */
  private nextSend = 0;
  private written = 0;
  private toSkip = 0;

  constructor(private readonly send: (text: string, isCut: boolean) => void) {}

  /** The program starts again, and what it has written once must not be shown twice. */
  rewind(): void {
    this.toSkip = this.written;
  }

  readonly write = (piece: string): void => {
    const text = piece.slice(this.toSkip);
    this.toSkip -= piece.length - text.length;
    if (text === "") return;
    this.written += text.length;
    this.pending += text;
    if (this.pending.length > 2 * MOST_OUTPUT_CHARACTERS) {
      this.pending = this.pending.slice(-MOST_OUTPUT_CHARACTERS);
      this.isCut = true;
    }
    const now = performance.now() + BURST_OF_MESSAGES * MS_PER_MESSAGE;
    if (now < this.nextSend) return;
    this.nextSend = Math.max(this.nextSend, performance.now()) + MS_PER_MESSAGE;
    this.flush();
  };

  flush(): void {
    this.send(this.pending, this.isCut);
    this.pending = "";
  }
}
