// Copies all that a program can change, with its sharing and its cycles, so that a run can later go on from the copy.
// Numbers, strings and code never change, so they are shared with the original.
//
// It works as a copying collector does. An object's `census` field serves as its forwarding address: a negative number
// there gives the place of its copy in a list. The census itself uses only positive ones.

import { ArrayValue } from "../interpreter/arrays.js";
import { Table } from "../interpreter/tables.js";
import { Counting, Visiting } from "../interpreter/turns.js";
import { Cell, Closure, Real, Tuple, type Value } from "../interpreter/values.js";
import { History, Version } from "../interpreter/versions.js";
import { giveSerial, serialOf } from "./serials.js";

type Mutable = Tuple | Closure | Cell | ArrayValue<Value> | History<Value>;

const OBJECT_WORDS = 12;
const TABLE_ENTRY_WORDS = 6;

export class TooMuchToCopy {}

export class Copier {
  /** About how much memory the copies take. */
  words = 0;
  private readonly originals: Mutable[] = [];
  private readonly copies: Mutable[] = [];
  private finished = 0;

  constructor(private readonly mostWords = Number.POSITIVE_INFINITY) {}

  /** A copy of a frame, or of any list of values. The objects in it are only complete after `finish`. */
  list<Items extends unknown[]>(items: Items): Items {
    this.spend(items.length);
    return this.forwardAll(items.slice() as Items);
  }

  finish(): void {
    while (this.finished < this.copies.length) this.fill(this.copies[this.finished++] as Mutable);
  }

  private spend(words: number): void {
    this.words += words;
    if (this.words > this.mostWords) throw new TooMuchToCopy();
  }

  private forwardAll<Items extends unknown[]>(items: Items): Items {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item === "object" && item !== null && !(item instanceof Real)) items[index] = this.forward(item);
    }
    return items;
  }

  /** The copy of a value, which is of the same class. */
  private forward<Item>(item: Item): Item;
  private forward(item: unknown): unknown {
    // A tuple without elements may be the one value of its kind, such as L4850's nil.
    if (item instanceof Tuple) return item.elements.length === 0 ? item : this.copyOf(item);
    if (item instanceof ArrayValue || item instanceof Closure || item instanceof Cell) return this.copyOf(item);
    if (item instanceof History) return this.copyOf(item);
    if (item instanceof Version)
      return Object.assign(new Version(new History(item.history.newest), 0), item, {
        history: this.forward(item.history),
      });
    if (item instanceof Counting) return item.copy();
    return item instanceof Visiting ? item.copyOver(this.forward(item.collection)) : item;
  }

  private copyOf(original: Mutable): Mutable {
    // The address may be one that an earlier copier left behind, so it is checked.
    const index = ~original.census;
    if (index >= 0 && this.originals[index] === original) return this.copies[index] as Mutable;
    this.spend(OBJECT_WORDS);
    const copy = this.shallowCopy(original);
    giveSerial(copy, serialOf(original));
    original.census = ~this.copies.length;
    this.originals.push(original);
    this.copies.push(copy);
    return copy;
  }

  /** The copy has lists of its own, whose items `fill` forwards later. */
  private shallowCopy(original: Mutable): Mutable {
    const own = <Item>(items: Item[]): Item[] => {
      this.spend(items.length);
      return items.slice();
    };
    if (original instanceof Tuple) return new Tuple(original.shape, own(original.elements));
    if (original instanceof Closure) return new Closure(original.routine, own(original.captured));
    if (original instanceof Cell) return new Cell(original.value);
    if (original instanceof History) {
      const { names, oldValues, newest, shift, reach } = original;
      return Object.assign(new History(newest), { shift, reach, names: own(names), oldValues: own(oldValues) });
    }
    const copy = new ArrayValue<Value>(own(original.row));
    copy.base = original.base;
    copy.length = original.length;
    copy.writable = original.writable;
    copy.count = original.count;
    copy.table = original.table;
    copy.sharing = original.sharing;
    return copy;
  }

  private fill(copy: Mutable): void {
    if (copy instanceof Tuple) {
      this.forwardAll(copy.elements);
    } else if (copy instanceof ArrayValue) {
      this.forwardAll(copy.row);
      copy.table &&= this.table(copy.table);
      copy.sharing &&= this.forward(copy.sharing);
    } else if (copy instanceof Closure) {
      this.forwardAll(copy.captured);
    } else if (copy instanceof Cell) {
      copy.value = this.forward(copy.value);
    } else {
      copy.newest = this.forward(copy.newest);
      this.forwardAll(copy.oldValues);
    }
  }

  private table({ entries, size, reviewAt }: Table<Value>): Table<Value> {
    this.spend(entries.size * TABLE_ENTRY_WORDS);
    const copy = new Table(new Map(entries), size);
    copy.reviewAt = reviewAt;
    entries.forEach((value, key) => {
      if (typeof value === "object") copy.entries.set(key, this.forward(value));
    });
    return copy;
  }
}
