// Old versions of arrays. The result of `+` takes over an operand's elements, and the operand, now an "old version",
// finds its own through a log of what has changed since. runtime/heap/versions.ts explains the scheme.
//
// Prepending changes every key, so the log knows an element by an *id* that stays the same: its key less `shift`.
//
// The elements are in a hash table, or in a "row": a JavaScript array with key k at index k - base.

import { mostLoggedChanges } from "../../runtime/heap/thresholds.js";
import { recordCoverage } from "./forms.js";
import type { Integer } from "./integers.js";
import type { Table } from "./tables.js";

/** What a history needs to know of the array that now has the elements. */
export interface Newest<Element> {
  readonly row: (Element | undefined)[];
  readonly base: number;
  readonly table: Table<Element> | undefined;
  readonly count: number;
  find(key: Integer): Element | undefined;
}

/** What the arrays that have shared some elements have in common. */
export class History<Element> {
  /** How far prepending has moved the keys up. */
  shift = 0;
  /** The highest id that any old version has. */
  highestId: Integer = 0;
  /** The log: the ids of the elements changed, and what each held before. */
  readonly ids: Integer[] = [];
  readonly oldValues: (Element | undefined)[] = [];

  /** The last count of live memory that visited this object; see census.ts. */
  censusMark = 0;

  constructor(public newest: Newest<Element>) {}

  /** Prepares a change to one element of the newest array. False if that array must move to a copy instead. */
  logChange(key: Integer): boolean {
    const { newest, ids } = this;
    const id = moved(key, -this.shift);
    // A row is cut to an old version's length when that is rebuilt. A table can only have its changes undone.
    if (id > this.highestId && newest.table === undefined) return true;
    const isFull = ids.length + 1 > mostLoggedChanges(newest.count);
    recordCoverage(isFull ? "log full" : "change logged");
    if (isFull) return false;
    ids.push(id);
    this.oldValues.push(newest.find(key));
    return true;
  }
}

export class Version<Element> {
  readonly shift: number;
  /** How long the log was when this became old. */
  readonly seen: number;
  /** How many entries of the log reads have searched. When that is too many, the array is rebuilt. */
  entriesSearched = 0;

  constructor(
    readonly history: History<Element>,
    readonly highest: Integer,
  ) {
    this.shift = history.shift;
    this.seen = history.ids.length;
    const id = moved(highest, -this.shift);
    if (id > history.highestId) history.highestId = id;
  }

  find(key: Integer): Element | undefined {
    if (key > this.highest) return undefined;
    const { ids, oldValues, newest, shift } = this.history;
    const id = moved(key, -this.shift);
    const index = ids.indexOf(id, this.seen);
    this.entriesSearched += (index < 0 ? ids.length : index + 1) - this.seen;
    recordCoverage(index < 0 ? "version read from newest" : "version read from log");
    return index < 0 ? newest.find(moved(id, shift)) : oldValues[index];
  }

  /** The later changes, last first, as keys of this version and the values to put back. */
  *undoing(): Iterable<[Integer, Element | undefined]> {
    const { ids, oldValues } = this.history;
    for (let index = ids.length - 1; index >= this.seen; index--)
      yield [moved(ids[index] ?? 0, this.shift), oldValues[index]];
  }
}

/** Only rows are prepended to, and their keys are all numbers. */
function moved(key: Integer, distance: number): Integer {
  return typeof key === "number" ? key + distance : key;
}
