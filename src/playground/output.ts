// The program's output. Only its end is kept, and it is drawn a few times a second, so that no program can freeze the page.

import { MOST_OUTPUT_CHARACTERS } from "./messages.js";
import { byId } from "./page.js";

const MOST_LINES = 3000;
const REDRAW_MS = 100;

export class OutputView {
  private text = "";
  private isCut = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  clear(): void {
    this.text = "";
    this.isCut = false;
    byId("warnings").textContent = "";
    this.finish("");
  }

  append(text: string, isCut: boolean): void {
    this.isCut ||= isCut || this.text.length + text.length > MOST_OUTPUT_CHARACTERS;
    this.text = (this.text + text).slice(-MOST_OUTPUT_CHARACTERS);
    this.timer ??= setTimeout(() => this.draw(), REDRAW_MS);
  }

  finish(error: string): void {
    byId("error").textContent = error;
    this.draw();
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const lines = this.text.split("\n");
    const isCut = this.isCut || lines.length > MOST_LINES;
    byId("output").textContent = (isCut ? "[earlier output is not shown]\n" : "") + lines.slice(-MOST_LINES).join("\n");
    const panel = byId("output-panel");
    panel.scrollTop = panel.scrollHeight;
  }
}
