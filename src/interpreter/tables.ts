// The hash table for the elements of an array whose keys are far apart.
//
// `threshold(usual, inTests)` is a size that tests shrink, and `recordCoverage` lets them see which paths have run.

import { threshold } from "../../runtime/heap/thresholds.js";
import { recordCoverage } from "./forms.js";
import type { Integer } from "./integers.js";
import { KeyHeap } from "./key-heap.js";
import { TooLarge } from "./meter.js";

/** V8 refuses a larger Map. Other engines get the same limit, and with it our own error. */
const MOST_ENTRIES = 2 ** 24 - 1;

export class Table<Element> {
  /** At this size the array checks whether its keys have come close enough together for a plain list. */
  reviewAt: number;
  /**
   * A binary heap of the keys, made when the highest key is first asked for. It has every key, and perhaps some that
   * have been removed.
   */
  private heap: KeyHeap | undefined = undefined;

  /**
   * A removed key keeps its entry, with the value undefined, until there are many such. V8 leaves a deleted entry in
   * its chain until the whole Map is rebuilt, so setting and deleting one key over and over would take ever longer.
   */
  constructor(
    public entries: Map<Integer, Element | undefined>,
    public size = entries.size,
  ) {
    this.reviewAt = 2 * size + 2;
  }

  /** Sets an element, or removes one that is there if `value` is undefined. */
  put(key: Integer, value: Element | undefined): void {
    if (value === undefined) {
      this.entries.set(key, undefined);
      this.size--;
      if (this.entries.size > 2 * this.size + threshold(64, 0)) this.dropRemoved();
      return;
    }
    if (this.entries.size === MOST_ENTRIES && this.size < MOST_ENTRIES) this.dropRemoved();
    const { entries } = this;
    if (entries.size === MOST_ENTRIES && !entries.has(key)) throw new TooLarge();
    // While no key has been removed, the Map's own size tells whether this one is new.
    const isNew = entries.size === this.size ? undefined : entries.get(key) === undefined;
    entries.set(key, value);
    if (isNew ?? entries.size > this.size) this.noteAdded(key);
  }

  /** The keys, in no particular order. */
  keys(): Integer[] {
    const keys: Integer[] = [];
    this.entries.forEach((value, key) => {
      if (value !== undefined) keys.push(key);
    });
    return keys;
  }

  /** The copy takes the heap along, as it is the one that will be changed and asked. */
  copy(): Table<Element> {
    const copy = new Table(new Map(this.entries), this.size);
    copy.reviewAt = this.reviewAt;
    copy.heap = this.heap;
    this.heap = undefined;
    return copy;
  }

  /** The highest key, or 0 if the table is empty. */
  highestKey(): Integer {
    if (this.heap === undefined) {
      recordCoverage("heap of keys made");
      this.heap = new KeyHeap(this.keys());
    }
    const { heap } = this;
    while (heap.size > 0 && this.entries.get(heap.highest) === undefined) {
      recordCoverage("removed key popped");
      heap.pop();
    }
    return heap.highest;
  }

  /** The lowest and the highest of the keys and `other`. */
  extremesWith(other: Integer): [Integer, Integer] {
    if (this.entries.size > this.size) this.dropRemoved();
    let lowest = other;
    let highest = other;
    for (const key of this.entries.keys()) {
      if (key < lowest) lowest = key;
      if (key > highest) highest = key;
    }
    return [lowest, highest];
  }

  private noteAdded(key: Integer): void {
    this.size++;
    if (this.heap === undefined) return;
    this.heap.push(key);
    if (this.heap.size <= 2 * this.size) return;
    recordCoverage("heap of keys dropped");
    this.heap = undefined;
  }

  private dropRemoved(): void {
    recordCoverage("removed keys dropped");
    const present = new Map<Integer, Element | undefined>();
    this.entries.forEach((value, key) => {
      if (value !== undefined) present.set(key, value);
    });
    this.entries = present;
  }
}
