// Where a program's text goes, and how long it may wait on the way.

import { BATCH_SIZE, SLOW_BATCH_MS, UNBATCHED_WRITES } from "../protocol.js";
import { wrongType } from "./wrong-type.js";

export type Write = (text: string) => void;

export class Output {
  readonly #write: Write;
  readonly #unbuffered: boolean;
  #writes = 0;
  #lastWrite = 0;
  #unfinishedLine = "";

  constructor(write: Write | undefined, unbuffered = false) {
    this.#unbuffered = unbuffered;
    this.#write = write ?? ((text) => this.#log(text));
  }

  #log(text: string): void {
    const pending = this.#unfinishedLine + text;
    const end = pending.lastIndexOf("\n");
    if (end >= 0) console.log("%s", pending.slice(0, end));
    // When an exported function leaves a line unfinished, no end of the program follows to show it. So it is shown as
    // soon as the JavaScript that is running has finished.
    if (this.#unfinishedLine === "" && end + 1 < pending.length) queueMicrotask(() => this.finish());
    this.#unfinishedLine = pending.slice(end + 1);
  }

  /** The console takes only whole lines, so the last one may still be waiting when a program ends. */
  finish(): void {
    if (this.#unfinishedLine !== "") this.#log("\n");
  }

  /** Writes text, and gives how many bytes the module or the interpreter may buffer before it sends again. */
  send(text: string): number {
    if (typeof this.#write !== "function") throw wrongType("write", "a function", this.#write);
    this.#write(text);
    if (this.#unbuffered) return 0;
    const now = Date.now();
    this.#writes = now - this.#lastWrite > SLOW_BATCH_MS ? 0 : this.#writes + 1;
    this.#lastWrite = now;
    return this.#writes < UNBATCHED_WRITES ? 0 : BATCH_SIZE;
  }
}
