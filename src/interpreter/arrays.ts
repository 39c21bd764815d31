// The interpreter's arrays. Like compiled code's, they keep their elements in a *row*, a JavaScript array, while the
// keys are close together, and in a hash table otherwise. A row that leaves out the low keys is a *window*.
//
// The result of `+` takes over the elements of a much longer operand, so that `a := a + [x]` copies nothing. That
// operand becomes an *old version*, which finds its elements through a *history* of the changes since (versions.ts).
//
// `threshold(usual, inTests)` is a size that tests shrink, and `recordCoverage` lets them see which paths have run.

import {
  gapCostsTooMuch,
  isDenseEnough,
  isSmallStep,
  minCountToShare,
  threshold,
  thresholdsAreShrunk,
} from "../../runtime/heap/thresholds.js";
import { recordCoverage, type StoreKind } from "./forms.js";
import type { Integer } from "./integers.js";
import { copied, TooLarge } from "./meter.js";
import { Table } from "./tables.js";
import { History, Version } from "./versions.js";

/** V8 ends the whole process when an array outgrows about 2^27 elements. */
const LONGEST_ROW = 80_000_000;

/** A row starts with an unused null, which also keeps V8 to one representation of rows. A hole is undefined. */
type Row<Element> = (Element | null | undefined)[];

const NO_ROW: Row<never> = [null];

// How many times emptier than a new row an existing one may get before its elements are moved: when a key is added, and
// when one is removed. The slack keeps an array near the limit from moving back and forth.
const SLACK_TO_GROW = 1.5;
const SLACK_TO_STAY = 2;

function lengthen(row: Row<unknown>, length: number): void {
  if (length > LONGEST_ROW) throw new TooLarge();
  while (row.length < length) row.push(undefined);
}

export class ArrayValue<Element> {
  /** Key k is at index k - base. The last element is never a hole. */
  row: Row<Element>;
  /** Above 0 in a row that leaves out the low keys, such as a queue's. Below 0 in one with room to prepend. */
  base = 0;
  /** The keys from 1 to this may be read straight from the row. It is 0 for a table, a window or an old version. */
  length: number;
  /** The keys from 1 to this may be overwritten in the row. It is `length`, or 0 while old versions share the row. */
  writable: number;
  /** How many elements the array has, not counting holes. */
  count: number;
  /** If there is a table, it holds the elements, and the row is unused. */
  table: Table<Element | null> | undefined = undefined;
  /**
   * A History if old versions depend on this array's elements; a Version if it is itself old, with no elements of its
   * own.
   */
  sharing: History<Element | null> | Version<Element | null> | undefined = undefined;
  /** The last count of live memory that visited this object; see census.ts. */
  censusMark = 0;

  constructor(row: Row<Element>) {
    this.row = row;
    this.length = this.writable = this.count = row.length - 1;
  }

  /** An element, or undefined. */
  find(key: Integer): Element | null | undefined {
    const { sharing, row } = this;
    if (sharing instanceof Version) {
      const value = sharing.find(key);
      if (sharing.entriesSearched > threshold(8, 1) * this.count) {
        recordCoverage("version rebuilt for reads");
        this.materialise();
      }
      return value;
    }
    if (this.table !== undefined) return this.table.entries.get(key);
    const index = typeof key === "number" ? key - this.base : 0;
    return index > 0 && index < row.length ? row[index] : undefined;
  }

  get(key: Integer): Element | null {
    return this.find(key) ?? null;
  }

  set(key: Integer, value: Element | null): void {
    if (key === this.length + 1 && this.length > 0 && this.logChange(key)) {
      this.push(value);
      return;
    }
    this.materialise();
    if (!this.fits(key)) this.relocate(key);
    else if (!this.logChange(key)) this.unshare(key);
    this.put(key, value);
  }

  remove(key: Integer): Element | null {
    const value = this.find(key);
    if (value === undefined) return null;
    this.materialise();
    if (this.endsAfterCostlyGap(key)) {
      recordCoverage("costly gap left");
      this.leaveHistory();
      this.moveToTable();
    } else if (!isDenseEnough(this.row.length / SLACK_TO_STAY, this.count)) {
      recordCoverage("mostly empty row left");
      this.relocate(key);
    } else if (!this.logChange(key)) {
      this.unshare(key);
    }
    this.put(key, undefined);
    return value;
  }

  /** The keys, in ascending order. */
  keys(): Integer[] {
    if (this.isCompact()) return Array.from({ length: this.count }, (_, index) => index + 1);
    this.materialise();
    const { row, base, table } = this;
    if (table) return table.keys().sort((a, b) => (a < b ? -1 : 1));
    const keys: number[] = [];
    for (let index = 1; index < row.length; index++) if (row[index] !== undefined) keys.push(base + index);
    return keys;
  }

  /** Whether the keys are simply 1 to the count. */
  isCompact(): boolean {
    return this.count === this.highestKey();
  }

  highestKey(): Integer {
    if (this.sharing instanceof Version) return this.sharing.highest;
    return this.table?.highestKey() ?? (this.count === 0 ? 0 : this.base + this.row.length - 1);
  }

  /** `this + right`. `shifted` gives the key that one of `right`'s becomes. */
  join(right: ArrayValue<Element>, shifted: (key: Integer) => Integer): ArrayValue<Element> {
    this.materialise();
    right.materialise();
    // Appending a few elements to many looks like a step in growing an array, so the result takes over the many.
    const isAppending = isSmallStep(this.count, right.count);
    if (!isAppending && this.isDense() && right.isDense()) {
      return isSmallStep(right.count, this.length) ? right.prepended(this) : this.denseJoin(right);
    }
    const result = isAppending ? this.makeSuccessor() : this.copy();
    if (right.count !== right.length) for (const key of right.keys()) result.set(shifted(key), right.get(key));
    else for (let key = 1; key <= right.count; key++) result.set(shifted(key), right.get(key));
    return result;
  }

  /** `this + [value]`, for a dense array. */
  appended(value: Element | null): ArrayValue<Element> {
    // Below this count, copying is cheaper than sharing.
    if (this.count < minCountToShare()) return this.denseJoin(new ArrayValue([null, value]));
    const result = this.makeSuccessor();
    result.set(result.length + 1, value);
    return result;
  }

  private push(value: Element | null): void {
    if (this.row.length === LONGEST_ROW) throw new TooLarge();
    this.row.push(value);
    this.count++;
    this.length++;
    if (this.sharing === undefined) this.writable++;
  }

  private kind(): StoreKind {
    return this.table !== undefined ? "table" : this.base > 0 ? "window" : "row";
  }

  private isDense(): boolean {
    return this.length > 0 || this.count === 0;
  }

  private denseJoin(right: ArrayValue<Element>): ArrayValue<Element> {
    if (this.length + right.length > LONGEST_ROW) throw new TooLarge();
    const row: Row<Element> = new Array(1 + this.length + right.length);
    row[0] = null;
    for (let key = 1; key <= this.length; key++) row[key] = this.row[key - this.base];
    for (let key = 1; key <= right.length; key++) row[this.length + key] = right.row[key - right.base];
    copied.words += row.length;
    const result = new ArrayValue(row);
    result.count = this.count + right.count;
    return result;
  }

  private prepended(left: ArrayValue<Element>): ArrayValue<Element> {
    const hasRoom = this.base + left.length <= 0;
    recordCoverage(hasRoom ? "front room taken over" : "front room made");
    const result = hasRoom ? this.makeSuccessor() : this.sameElements();
    if (!hasRoom) result.moveToRow(-left.length - (this.length >> 1));
    if (result.sharing instanceof History) result.sharing.shift += left.length;
    result.base += left.length;
    for (let key = 1; key <= left.length; key++) result.row[key - result.base] = left.row[key - left.base];
    result.count += left.count;
    result.updateLengths();
    return result;
  }

  /** Another array over the same row or table, so only one of the two may go on using it. */
  private sameElements(): ArrayValue<Element> {
    const other = new ArrayValue(this.row);
    other.base = this.base;
    other.count = this.count;
    other.table = this.table;
    other.updateLengths();
    return other;
  }

  private copy(): ArrayValue<Element> {
    const copy = this.sameElements();
    copy.takeCopies();
    return copy;
  }

  private takeCopies(): void {
    if (this.table) this.table = this.table.copy();
    else this.row = this.row.slice();
    copied.words += this.table ? 8 * this.count : this.row.length;
  }

  /** A new array with the same elements, which takes them over. This one becomes an old version. */
  private makeSuccessor(): ArrayValue<Element> {
    if (thresholdsAreShrunk()) recordCoverage(`${this.kind()} taken over`);
    const successor = this.sameElements();
    const history = this.sharing instanceof History ? this.sharing : new History(successor);
    history.newest = successor;
    successor.sharing = history;
    successor.writable = 0;
    this.sharing = new Version(history, this.highestKey());
    this.row = NO_ROW;
    this.table = undefined;
    this.length = this.writable = 0;
    return successor;
  }

  /** If this is an old version, rebuilds it with elements of its own. */
  private materialise(): void {
    const version = this.sharing;
    if (!(version instanceof Version)) return;
    const { count } = this;
    const { newest, shift } = version.history;
    this.sharing = undefined;
    this.table = newest.table;
    if (this.table) {
      this.takeCopies();
      for (const [key, value] of version.undoing()) this.table.put(key, value);
    } else {
      // The shared row, cut to this version's keys.
      const highest = Number(version.highest);
      const sharedBase = newest.base - (shift - version.shift);
      this.base = Math.max(sharedBase, 0);
      this.row = newest.row.slice(this.base - sharedBase, highest - sharedBase + 1);
      lengthen(this.row, highest - this.base + 1);
      this.row[0] = null;
      copied.words += this.row.length;
      for (const [key, value] of version.undoing()) {
        if (key >= 1 && key <= highest) this.row[Number(key) - this.base] = value;
      }
    }
    this.count = count;
    this.updateLengths();
    if (thresholdsAreShrunk()) recordCoverage(`${this.kind()} rebuilt`);
  }

  private updateLengths(): void {
    this.length = this.table === undefined && this.base <= 0 && this.count > 0 ? this.base + this.row.length - 1 : 0;
    this.writable = this.sharing === undefined ? this.length : 0;
  }

  /**
   * Logs a coming change for the old versions, if there are any. False if the log is full, so that sharing must end.
   */
  private logChange(key: Integer): boolean {
    return !(this.sharing instanceof History) || this.sharing.logChange(key);
  }

  /** Whether the row or table can take `key` without much waste. */
  private fits(key: Integer): boolean {
    const { row, base, count, table } = this;
    if (table !== undefined) return count < table.reviewAt;
    if (typeof key !== "number" || key <= base) return false;
    // A row that starts at key 1 is faster, so it is preferred as soon as it would do.
    if (base > 0 && isDenseEnough(Math.max(key, base + row.length), count)) return false;
    return key - base <= row.length || isDenseEnough((key - base) / SLACK_TO_GROW, count);
  }

  /**
   * Whether the row should become a table before the element at `key` is removed. Removing the last element trims all
   * the holes before it, which is slow if a program keeps adding and removing a key far above the others.
   */
  private endsAfterCostlyGap(key: Integer): boolean {
    const { row } = this;
    const last = row.length - 1;
    if (this.table !== undefined || key !== this.base + last) return false;
    let gap = 0;
    while (row[last - 1 - gap] === undefined) gap++;
    return gapCostsTooMuch(gap, last);
  }

  /** Sets or deletes an element, in a row or table that is ready for it. */
  private put(key: Integer, value: Element | null | undefined): void {
    const { row, table } = this;
    if (table !== undefined) {
      table.put(key, value);
      this.count = table.size;
      return;
    }
    const index = Number(key) - this.base;
    lengthen(row, index + 1);
    this.count += Number(row[index] === undefined) - Number(value === undefined);
    row[index] = value;
    while (row[row.length - 1] === undefined) row.pop();
    this.updateLengths();
  }

  /** Gives the array elements of its own, in the form that suits its keys and `key`. */
  private relocate(key: Integer): void {
    const { count, table } = this;
    const from = this.kind();
    const [lowest, highest] = this.extremesWith(key);
    const wasShared = this.leaveHistory();
    const span = Number(highest) - Number(lowest);
    if (typeof highest === "number" && isDenseEnough(span, count)) {
      // A row that leaves out the low keys may have to grow downwards too.
      this.moveToRow(isDenseEnough(highest + 1, count) ? 0 : Math.max(highest - span - (span >> 2) - 4, 0));
    } else if (table === undefined) {
      this.moveToTable();
    } else {
      table.reviewAt = 2 * count + 2;
      if (wasShared) this.takeCopies();
    }
    this.updateLengths();
    if (thresholdsAreShrunk()) recordCoverage(`${from} to ${this.kind()}`);
  }

  /**
   * Gives the array its own copy of the elements that it shares with old versions. A table stays a table, even if its
   * keys would suit a row: `endsAfterCostlyGap` may be why it became one.
   */
  private unshare(key: Integer): void {
    if (this.table === undefined) this.relocate(key);
    else if (this.leaveHistory()) this.takeCopies();
  }

  /** The lowest and the highest of the keys and `key`. */
  private extremesWith(key: Integer): [Integer, Integer] {
    const { row, base, table } = this;
    if (table !== undefined) return table.extremesWith(key);
    if (this.count === 0) return [key, key];
    const lowest = base + row.findIndex((value, index) => index > 0 && value !== undefined);
    const highest = this.highestKey();
    return [lowest < key ? lowest : key, highest > key ? highest : key];
  }

  /** Leaves the row or table to the old versions, if there are any. The array must then move to another. */
  private leaveHistory(): boolean {
    const { sharing } = this;
    if (!(sharing instanceof History)) return false;
    sharing.newest = this.sameElements();
    this.sharing = undefined;
    return true;
  }

  private moveToTable(): void {
    const { row, base, count } = this;
    const entries = new Map<Integer, Element | null | undefined>();
    for (let index = 1; index < row.length; index++)
      if (row[index] !== undefined) entries.set(base + index, row[index]);
    this.table = new Table(entries);
    this.row = NO_ROW;
    copied.words += 8 * count;
    this.updateLengths();
  }

  private moveToRow(base: number): void {
    // A slice is allocated once. A row that is lengthened step by step is copied several times on the way.
    const isSlice = this.table === undefined && base >= this.base;
    this.row = isSlice ? this.row.slice(base - this.base) : this.rebuiltRow(base);
    this.row[0] = null;
    this.base = base;
    this.table = undefined;
    copied.words += this.row.length;
  }

  private rebuiltRow(base: number): Row<Element> {
    const row: Row<Element> = [null];
    if (this.count > 0) lengthen(row, Number(this.highestKey()) - base + 1);
    for (const key of this.table?.keys() ?? []) row[Number(key) - base] = this.get(key);
    const old = this.row;
    for (let index = 1; index < old.length; index++) {
      if (old[index] !== undefined) row[index + this.base - base] = old[index];
    }
    return row;
  }
}
