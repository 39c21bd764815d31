// Random choices that depend only on a seed, so that a program can be made again from its number.

export type Weighted<Item> = readonly [weight: number, make: () => Item];

export class Choices {
  constructor(private state: number) {}

  /** A counter with an odd step, scrambled by MurmurHash3's finaliser. Neighbouring seeds give unrelated choices. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % bound;
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.below(left.length), 1));
  }

  /** Like `pick`, but only the chosen item is made. */
  any<Item>(...makers: (() => Item)[]): Item {
    return this.pick(makers)();
  }

  weighted<Item>(options: readonly Weighted<Item>[]): Item {
    return this.pick(options.flatMap(([weight, make]) => Array.from({ length: weight }, () => make)))();
  }

  several<Item>(fewest: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(fewest, most) }, (_, index) => make(index));
  }
}
