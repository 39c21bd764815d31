// The output pane. Only the output's end is kept, and it is drawn a few times a second, so that no program can freeze the page.

import { byId, make } from "../page/elements.js";
import { MOST_OUTPUT_CHARACTERS } from "../workers/messages.js";
import type { TypedLine } from "../workers/typing.js";

const MOST_LINES = 3000;
const REDRAW_MS = 100;
/** As in `program.d:3:14`. */
const POSITION = /(\bprogram\.\w+:\d+:\d+)/;

/** A stretch of what the program wrote, or a line that the user typed. */
interface Passage {
  text: string;
  readonly isTyped: boolean;
}

export class OutputView {
  private passages: Passage[] = [];
  private isCut = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onPosition: (line: number, column: number) => void) {}

  clear(): void {
    this.passages = [];
    this.isCut = false;
    this.warn("");
    this.finish("");
  }

  append(text: string): void {
    const last = this.passages.at(-1);
    if (last?.isTyped === false) last.text += text;
    else this.passages.push({ text, isTyped: false });
    this.timer ??= setTimeout(() => this.draw(), REDRAW_MS);
  }

  /** The end of the input shows only by ending a prompt's line. */
  echo(line: TypedLine): void {
    const isMidLine = /[^\n]$/.test(this.passages.at(-1)?.text.slice(-1) ?? "");
    this.passages.push({ text: line ?? (isMidLine ? "\n" : ""), isTyped: true });
    this.draw();
  }

  warn(report: string): void {
    byId("warnings").replaceChildren(...this.withLinks(report));
  }

  finish(report: string): void {
    byId("error").replaceChildren(...this.withLinks(report));
    this.draw();
  }

  draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.keepEnd();
    byId("output").replaceChildren(
      this.isCut ? "[earlier output is not shown]\n" : "",
      ...this.passages.map(({ text, isTyped }) => (isTyped ? make("kbd", "", text) : text)),
    );
    const panel = byId("output-panel");
    panel.scrollTop = panel.scrollHeight;
  }

  private keepEnd(): void {
    const kept: Passage[] = [];
    let characters = MOST_OUTPUT_CHARACTERS;
    let lines = MOST_LINES;
    for (const { text, isTyped } of this.passages.toReversed()) {
      const endLines = text.slice(Math.max(0, text.length - characters)).split("\n");
      const end = endLines.slice(-lines).join("\n");
      kept.push({ text: end, isTyped });
      if (end.length < text.length) {
        this.isCut = true;
        break;
      }
      characters -= end.length;
      lines -= endLines.length - 1;
    }
    this.passages = kept.reverse();
  }

  /** Each position in a report becomes a button that goes there. */
  private withLinks(report: string): (Node | string)[] {
    return report.split(POSITION).map((part, index) => {
      if (index % 2 === 0) return part;
      const [, line, column] = part.split(":");
      const button = make("button", "position", part);
      button.onclick = () => this.onPosition(Number(line), Number(column));
      return button;
    });
  }
}
