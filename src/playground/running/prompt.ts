// The field under a program's output, where the user types its input. As in a terminal, lines may be typed ahead.

import { byId, say } from "../page/elements.js";
import { keyOf } from "../page/keys.js";
import { type TypedLine, TypedLines } from "../workers/typing.js";
import type { OutputView } from "./output.js";

/** It serves one run. */
export class Prompt {
  private readonly lines = new TypedLines();
  private readonly field = byId<HTMLTextAreaElement>("typed");
  private readonly typedAhead: TypedLine[] = [];
  private isWaiting = false;

  constructor(private readonly output: OutputView) {
    byId("end-input").onclick = () => this.endInput();
    // Enter, a phone's key for it and pasted lines all come as line breaks in the text.
    this.field.oninput = () => {
      const lines = this.field.value.split("\n");
      if (lines.length === 1) return;
      this.field.value = lines.pop() ?? "";
      for (const line of lines) this.enter(`${line}\n`);
    };
    this.field.onkeydown = (event) => {
      // Enter sends the whole line, wherever the cursor is in it.
      if (event.key === "Enter" && !event.isComposing) this.field.selectionStart = this.field.value.length;
      if (keyOf(event) !== "d" || !event.ctrlKey) return;
      event.preventDefault();
      this.endInput();
    };
  }

  get channelName(): string {
    return this.lines.channelName;
  }

  /** The program has asked for a line. */
  wait(): void {
    this.isWaiting = true;
    if (this.typedAhead.length > 0) {
      this.deliver();
      return;
    }
    const isFirst = byId("prompt").hidden;
    byId("prompt").hidden = false;
    this.output.follow();
    if (isFirst) this.field.focus();
    say("The program is waiting for you to type.");
  }

  close(): void {
    this.lines.close();
    this.field.value = "";
    this.hide();
  }

  private hide(): void {
    if (byId("prompt").contains(document.activeElement)) byId("output-panel").focus();
    byId("prompt").hidden = true;
  }

  private endInput(): void {
    if (this.field.value !== "") this.enter(`${this.field.value}\n`);
    this.enter(null);
    this.hide();
  }

  private enter(line: TypedLine): void {
    this.typedAhead.push(line);
    if (this.isWaiting) this.deliver();
  }

  private deliver(): void {
    const line = this.typedAhead.shift() ?? null;
    this.isWaiting = false;
    this.output.echo(line);
    this.lines.add(line);
    say("Running…");
  }
}
