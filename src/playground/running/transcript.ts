// What a program wrote and what was typed to it, of which only the end is kept.

import { MOST_OUTPUT_CHARACTERS } from "../workers/output-limit.js";

const MOST_LINES = 3000;

/** A stretch of what the program wrote, or a line that the user typed. */
export interface Passage {
  text: string;
  readonly isTyped: boolean;
}

export class Transcript {
  passages: Passage[] = [];
  /** Whether its start has been dropped. */
  isCut = false;

  add(text: string, isTyped: boolean): void {
    const last = this.passages.at(-1);
    if (last?.isTyped === isTyped) last.text += text;
    else this.passages.push({ text, isTyped });
    // A tab in the background gets few turns to draw, and must not fill up meanwhile.
    if (last && last.text.length > 2 * MOST_OUTPUT_CHARACTERS) this.keepEnd();
  }

  keepEnd(): void {
    const kept: Passage[] = [];
    let characters = MOST_OUTPUT_CHARACTERS;
    let lines = MOST_LINES;
    for (const { text, isTyped } of this.passages.toReversed()) {
      // After its last line break comes one more piece, which is seldom a line.
      const endLines = text.slice(Math.max(0, text.length - characters)).split("\n");
      const end = endLines.slice(-lines - 1).join("\n");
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
}
