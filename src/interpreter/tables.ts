// The elements of an array whose keys are scattered.

import type { Integer } from "./integers.js";
import { TooLarge } from "./meter.js";

/** V8 refuses a larger Map. Other engines get the same limit, and with it our own error. */
const MOST_ENTRIES = 2 ** 24 - 1;

export class Table<Element> {
  /** Unset while it would have to be searched for. */
  private highest: Integer | undefined;
  /** At this size the array checks whether its keys have come close enough together for a row. */
  reviewAt: number;

  constructor(readonly entries: Map<Integer, Element>) {
    this.reviewAt = 2 * entries.size + 2;
  }

  /** Sets an element, or deletes it if `value` is undefined. */
  put(key: Integer, value: Element | undefined): void {
    const { entries, highest } = this;
    if (value === undefined) {
      entries.delete(key);
      // Where appending and removing take turns, the key below is there.
      if (key === highest) this.highest = typeof key === "number" && entries.has(key - 1) ? key - 1 : undefined;
      return;
    }
    if (entries.size === MOST_ENTRIES && !entries.has(key)) throw new TooLarge();
    entries.set(key, value);
    if (highest !== undefined && key > highest) this.highest = key;
  }

  highestKey(): Integer {
    if (this.highest !== undefined) return this.highest;
    let highest: Integer = 0;
    for (const key of this.entries.keys()) if (key > highest) highest = key;
    this.highest = highest;
    return highest;
  }

  lowestWith(other: Integer): Integer {
    let lowest = other;
    for (const key of this.entries.keys()) if (key < lowest) lowest = key;
    return lowest;
  }
}
