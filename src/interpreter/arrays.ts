// The interpreter's arrays. Like compiled code's, they are dense until that is wasteful, and the result of
// `+` shares its left operand's elements until one of the two is written to.

import type { Integer, Value } from "./values.js";

/** V8 ends the whole process when an array outgrows about 2^27 elements. */
const LONGEST_DENSE = 80_000_000;
const SHARED_FROM = 8;

type Items = (Value | undefined)[];

function suitsDense(highest: Integer, count: number): highest is number {
  return highest <= count * 8 + 64;
}

function checkLength(length: number): void {
  if (length > LONGEST_DENSE) throw new RangeError("Invalid array length");
}

export class ArrayValue {
  /** Key k is at index k, up to `length`; a hole is undefined. The last element is never a hole. */
  items: Items;
  length: number;
  /** `length`, or 0 while `items` is shared. */
  writable: number;
  count: number;
  /** If set, this holds the elements instead. */
  table: Map<Integer, Value> | undefined = undefined;

  /** `items` starts with an unused null, which also keeps V8 to one representation of them. */
  constructor(items: Items) {
    this.items = items;
    this.length = this.writable = this.count = items.length - 1;
  }

  get(key: Integer): Value {
    return (this.table ? this.table.get(key) : key <= this.length ? this.items[Number(key)] : null) ?? null;
  }

  set(key: Integer, value: Value): void {
    if (this.table === undefined && key > this.length && !suitsDense(key, this.count)) this.makeSparse();
    const { table } = this;
    if (table !== undefined) {
      const grows = table.set(key, value).size > this.count;
      this.count = table.size;
      if (grows && (this.count & (this.count - 1)) === 0) this.makeDenseIfSuited();
      return;
    }
    const index = Number(key);
    const items = this.ownItems();
    if (index > this.length) {
      checkLength(index);
      while (items.length < index) items.push(undefined);
      items.push(value);
      this.length = this.writable = index;
      this.count++;
    } else {
      if (items[index] === undefined) this.count++;
      items[index] = value;
    }
  }

  remove(key: Integer): Value {
    const value = this.get(key);
    if (this.table !== undefined) {
      this.table.delete(key);
      this.count = this.table.size;
    } else if (key <= this.length && this.items[Number(key)] !== undefined) {
      const items = this.ownItems();
      items[Number(key)] = undefined;
      while (items[items.length - 1] === undefined) items.pop();
      this.length = this.writable = items.length - 1;
      this.count--;
    }
    return value;
  }

  /** Ascending. */
  keys(): Integer[] {
    if (this.table) return [...this.table.keys()].sort((a, b) => (a < b ? -1 : 1));
    const keys: number[] = [];
    for (let key = 1; key <= this.length; key++) if (this.items[key] !== undefined) keys.push(key);
    return keys;
  }

  highestKey(): Integer {
    let highest: Integer = this.length;
    for (const key of this.table?.keys() ?? []) if (key > highest) highest = key;
    return highest;
  }

  /** `this + right`, for two dense arrays. */
  joinDense(right: ArrayValue): ArrayValue {
    checkLength(this.length + right.length);
    const shares = this.length >= SHARED_FROM && right.length > 0 && this.items.length === this.length + 1;
    const items = shares ? this.items : this.items.slice(0, this.length + 1);
    for (let key = 1; key <= right.length; key++) items.push(right.items[key]);
    const result = new ArrayValue(items);
    result.count = this.count + right.count;
    if (shares) this.writable = result.writable = 0;
    return result;
  }

  private ownItems(): Items {
    if (this.writable !== this.length) this.items = this.items.slice(0, this.length + 1);
    this.writable = this.length;
    return this.items;
  }

  private makeSparse(): void {
    const table = new Map(this.keys().map((key) => [key, this.get(key)]));
    this.items = [null];
    this.length = this.writable = 0;
    this.table = table;
  }

  private makeDenseIfSuited(): void {
    const highest = this.highestKey();
    if (!suitsDense(highest, this.count)) return;
    checkLength(highest);
    for (let key = 1; key <= highest; key++) this.items.push(this.table?.get(key));
    this.length = this.writable = highest;
    this.table = undefined;
  }
}
