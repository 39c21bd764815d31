// A program is generated from a list of numbers, each of which makes one choice. Zero always picks the
// simplest way, and so does running out, so shrinking the list shrinks the program.

export type Weighted<Item> = readonly [weight: number, make: () => Item];

export class Choices {
  private index = 0;

  constructor(private readonly numbers: readonly number[]) {}

  get spent(): boolean {
    return this.index >= this.numbers.length;
  }

  below(bound: number): number {
    return (this.numbers[this.index++] ?? 0) % bound;
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === odds - 1;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  weighted<Item>(options: readonly Weighted<Item>[]): Item {
    return this.pick(options.flatMap(([weight, make]) => Array.from({ length: weight }, () => make)))();
  }

  some<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }
}
