// The iterators of `for` loops, each of which gives the value for the next turn. The IR has two such loops: `count`
// runs through a range of integers, and `each` through the elements of an array or a tuple.

import type { ArrayValue } from "./arrays.js";
import { type Integer, successor } from "./integers.js";
import { Tuple, type Value } from "./values.js";

/** The values that a `count` loop has yet to visit. */
export class Counting {
  constructor(
    private counter: Integer,
    private readonly last: Integer,
  ) {}

  next(): Value | undefined {
    const { counter } = this;
    if (counter > this.last) return undefined;
    this.counter = successor(counter);
    return counter;
  }

  copy(): Counting {
    return new Counting(this.counter, this.last);
  }
}

const NOTHING = new Tuple({ names: [], typeCode: 0 }, []);

/** The values that an `each` loop has yet to visit. */
export class Visiting {
  private done = 0;
  private readonly count: number;
  private readonly keys: readonly Integer[] | undefined;

  constructor(readonly collection: ArrayValue<Value> | Tuple) {
    const isTuple = collection instanceof Tuple;
    this.count = isTuple ? collection.elements.length : collection.count;
    this.keys = isTuple || collection.isCompact() ? undefined : collection.keys();
  }

  next(): Value | undefined {
    const { collection } = this;
    if (this.done === this.count) return undefined;
    const index = this.done++;
    return collection instanceof Tuple
      ? (collection.elements[index] ?? null)
      : collection.get(this.keys?.[index] ?? index + 1);
  }

  copy(): Visiting {
    return Object.assign(new Visiting(NOTHING), this);
  }
}

export type Turns = Counting | Visiting;
