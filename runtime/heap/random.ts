// Random integers, from the generator sfc32: three words that mix with each other, and a counter that rules out
// short cycles. It needs only 32-bit arithmetic, so src/interpreter/random.ts can give the same numbers quickly.

import { fail, seed } from "./host";

/** Seeds that are close give states that are close, until this many words have been drawn. */
const DISCARDED_WORDS = 16;

let isSeeded = false;
let a: u32 = 0;
let b: u32 = 0;
let c: u32 = 0;
let counter: u32 = 1;

function nextWord(): u64 {
  const word = a + b + counter++;
  a = b ^ (b >> 9);
  b = c + (c << 3);
  c = rotl<u32>(c, 21) + word;
  return u64(word);
}

function start(): void {
  const given = seed();
  b = u32(given);
  c = u32(given >> 32);
  for (let count = 0; count < DISCARDED_WORDS; count++) nextWord();
  isSeeded = true;
}

/**
 * A random integer from 1 to `highest`. A remainder would favour the low numbers. This draws just enough bits, and
 * again if they are too high.
 */
export function randomUpTo(failure: i32, highest: i64): i64 {
  if (highest < 1) fail(failure, highest, 0);
  if (!isSeeded) start();
  const limit = u64(highest - 1);
  const mask = limit === 0 ? u64(0) : u64.MAX_VALUE >> clz(limit);
  let drawn: u64;
  do {
    drawn = nextWord();
    if (limit >> 32 !== 0) drawn = (drawn << 32) | nextWord();
    drawn &= mask;
  } while (drawn > limit);
  return i64(drawn) + 1;
}
