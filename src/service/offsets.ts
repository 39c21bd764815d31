// A Source drops the byte-order mark and the "\r" of each "\r\n", so its offsets differ from the editor's.

import { countBelow } from "../support/search.js";
import type { Range } from "./types.js";

/** Converts between offsets in a text as it was given and offsets in its Source. */
export class Offsets {
  /** Where the dropped characters are in the given text. */
  private readonly dropped: readonly number[];
  /** For each of them, the last offset of the Source that comes before it. */
  private readonly thresholds: readonly number[];

  constructor(text: string) {
    this.dropped = Array.from(text.matchAll(/^\ufeff|\r(?=\n)/g), (match) => match.index);
    // The end of a line stays before its "\r", but the start of the text comes after the mark.
    this.thresholds = this.dropped.map((offset, index) => (text[offset] === "\r" ? offset - index : -1));
  }

  toSource(offset: number): number {
    return offset - countBelow(this.dropped, offset);
  }

  toEditor(offset: number): number {
    return offset + countBelow(this.thresholds, offset);
  }

  range({ start, end }: { readonly start: number; readonly end: number }): Range {
    return { from: this.toEditor(start), to: this.toEditor(end) };
  }
}
