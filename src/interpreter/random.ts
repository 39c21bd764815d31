// The random numbers of runtime/heap/random.ts, which explains them. One seed must give the same numbers in both.

import { type Integer, integer } from "./integers.js";

const DISCARDED_WORDS = 16;

export class Random {
  private a = 0;
  private b: number;
  private c: number;
  private counter = 1;

  constructor(seed: bigint) {
    this.b = Number(BigInt.asIntN(32, seed));
    this.c = Number(BigInt.asIntN(32, seed >> 32n));
    for (let count = 0; count < DISCARDED_WORDS; count++) this.nextWord();
  }

  private nextWord(): number {
    const { a, b, c, counter } = this;
    const word = (a + b + counter) | 0;
    this.counter = (counter + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  }

  upTo(highest: Integer): Integer {
    if (highest <= 2 ** 32) {
      const limit = Number(highest) - 1;
      const mask = limit === 0 ? 0 : -1 >>> Math.clz32(limit);
      for (;;) {
        const drawn = (this.nextWord() & mask) >>> 0;
        if (drawn <= limit) return drawn + 1;
      }
    }
    const limit = BigInt(highest) - 1n;
    const bits = limit.toString(2).length;
    for (;;) {
      const drawn = BigInt.asUintN(bits, (BigInt(this.nextWord()) << 32n) | BigInt(this.nextWord()));
      if (drawn <= limit) return integer(drawn + 1n);
    }
  }
}
