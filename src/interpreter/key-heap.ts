// A binary heap of array keys, with the highest at its root. The hash table of a sparse array (tables.ts) finds its
// highest key with it.

import type { Integer } from "./integers.js";

export class KeyHeap {
  /** The key at index n is at least those at 2n + 1 and 2n + 2. */
  private readonly keys: Integer[] = [];

  constructor(keys: readonly Integer[]) {
    for (const key of keys) this.push(key);
  }

  get size(): number {
    return this.keys.length;
  }

  /** 0 if the heap is empty. */
  get highest(): Integer {
    return this.at(0);
  }

  push(key: Integer): void {
    let index = this.size;
    for (; index > 0 && this.at((index - 1) >> 1) < key; index = (index - 1) >> 1) {
      this.keys[index] = this.at((index - 1) >> 1);
    }
    this.keys[index] = key;
  }

  pop(): void {
    const key = this.keys.pop() ?? 0;
    if (this.size === 0) return;
    let index = 0;
    for (;;) {
      const left = 2 * index + 1;
      const child = this.at(left + 1) > this.at(left) ? left + 1 : left;
      if (this.at(child) <= key) break;
      this.keys[index] = this.at(child);
      index = child;
    }
    this.keys[index] = key;
  }

  /** Past the end it gives 0, which is below every key. */
  private at(index: number): Integer {
    return index < this.size ? (this.keys[index] ?? 0) : 0;
  }
}
