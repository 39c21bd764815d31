// Old versions of arrays. The result of `+` takes over an operand's elements, and the operand finds its own
// through a log of what has changed since. runtime/heap/versions.ts explains the scheme.

import { mostLoggedChanges } from "../../runtime/heap/thresholds.js";
import { reach } from "./forms.js";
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
  /** How far prepending has moved the keys up. The log names an element by its key less this. */
  shift = 0;
  /** The highest name that any old version has. */
  reach: Integer = 0;
  /** The log: the elements changed, and what each held before. */
  readonly names: Integer[] = [];
  readonly oldValues: (Element | undefined)[] = [];

  census = 0;

  constructor(public newest: Newest<Element>) {}

  /** Prepares a change to one element of the newest array. False if that array must move to a copy instead. */
  logChange(key: Integer): boolean {
    const { newest, names } = this;
    const name = moved(key, -this.shift);
    // A row is cut to an old version's length when that is rebuilt. A table can only have its changes undone.
    if (name > this.reach && newest.table === undefined) return true;
    const isFull = names.length + 1 > mostLoggedChanges(newest.count);
    reach(isFull ? "log full" : "change logged");
    if (isFull) return false;
    names.push(name);
    this.oldValues.push(newest.find(key));
    return true;
  }
}

export class Version<Element> {
  readonly shift: number;
  /** How long the log was when this became old. */
  readonly seen: number;
  /** The entries of the log that reads have looked through. */
  work = 0;

  constructor(
    readonly history: History<Element>,
    readonly highest: Integer,
  ) {
    this.shift = history.shift;
    this.seen = history.names.length;
    const name = moved(highest, -this.shift);
    if (name > history.reach) history.reach = name;
  }

  find(key: Integer): Element | undefined {
    if (key > this.highest) return undefined;
    const { names, oldValues, newest, shift } = this.history;
    const name = moved(key, -this.shift);
    const index = names.indexOf(name, this.seen);
    this.work += (index < 0 ? names.length : index + 1) - this.seen;
    reach(index < 0 ? "version read from newest" : "version read from log");
    return index < 0 ? newest.find(moved(name, shift)) : oldValues[index];
  }

  /** The later changes, last first, as keys of this version and the values to put back. */
  *undoing(): Iterable<[Integer, Element | undefined]> {
    const { names, oldValues } = this.history;
    for (let index = names.length - 1; index >= this.seen; index--)
      yield [moved(names[index] ?? 0, this.shift), oldValues[index]];
  }
}

/** Only rows are prepended to, and their keys are all numbers. */
function moved(key: Integer, distance: number): Integer {
  return typeof key === "number" ? key + distance : key;
}
