// Natural numbers of a few thousand bits, for converting reals exactly. Each lives in a fixed buffer:
//
//   | count | lowest 32 bits | next 32 bits | …      The highest word is never 0, so zero has none.

/**
 * Room for 4096 bits. The largest number is about 10^1093, or 3631 bits: the denominator when decimal.ts reads a
 * numeral near 10^-324, the smallest real, and keeps the most digits that it ever does, 769.
 */
export const NATURAL_BYTES = 4 + 128 * 4;

function countOf(natural: usize): u32 {
  return load<u32>(natural);
}

function wordAt(natural: usize, index: u32): u64 {
  return index < countOf(natural) ? load<u32>(natural + index * 4, 4) : 0;
}

function setWord(natural: usize, index: u32, word: u64): void {
  store<u32>(natural + index * 4, u32(word), 4);
}

/** Sets the count to `most`, less the words at the top that are 0. */
function trim(natural: usize, most: u32): void {
  let count = most;
  while (count > 0 && load<u32>(natural + count * 4) === 0) count--;
  store<u32>(natural, count);
}

export function assign(natural: usize, value: u64): void {
  store<u64>(natural, value, 4);
  trim(natural, 2);
}

export function bitLength(natural: usize): i32 {
  return countOf(natural) * 32 - clz(u32(wordAt(natural, countOf(natural) - 1)));
}

export function multiplyAdd(natural: usize, factor: u32, addend: u32): void {
  const count = countOf(natural);
  let carry = u64(addend);
  for (let index: u32 = 0; index <= count; index++) {
    carry += wordAt(natural, index) * factor;
    setWord(natural, index, carry);
    carry >>= 32;
  }
  trim(natural, count + 1);
}

export function multiplyByPowerOfTwo(natural: usize, power: i32): void {
  const words = u32(power) >> 5;
  multiplyAdd(natural, 1 << (power & 31), 0);
  if (words === 0) return;
  memory.copy(natural + 4 + words * 4, natural + 4, countOf(natural) * 4);
  memory.fill(natural + 4, 0, words * 4);
  trim(natural, countOf(natural) + words);
}

export function multiplyByPowerOfTen(natural: usize, power: i32): void {
  let left = power;
  for (; left >= 9; left -= 9) multiplyAdd(natural, 1000000000, 0);
  for (; left > 0; left--) multiplyAdd(natural, 10, 0);
}

export function add(sum: usize, left: usize, right: usize): void {
  const count = max(countOf(left), countOf(right));
  let carry: u64 = 0;
  for (let index: u32 = 0; index <= count; index++) {
    carry += wordAt(left, index) + wordAt(right, index);
    setWord(sum, index, carry);
    carry >>= 32;
  }
  trim(sum, count + 1);
}

/** Negative, zero or positive. */
export function compare(left: usize, right: usize): i32 {
  for (let index = max(countOf(left), countOf(right)); index > 0; index--) {
    const difference = i64(wordAt(left, index - 1) - wordAt(right, index - 1));
    if (difference !== 0) return difference < 0 ? -1 : 1;
  }
  return 0;
}

/** Leaves the remainder in `dividend`, and gives the quotient, which must be small: this subtracts. */
export function divide(dividend: usize, divisor: usize): u32 {
  let quotient: u32 = 0;
  for (; compare(dividend, divisor) >= 0; quotient++) {
    let borrow: i64 = 0;
    for (let index: u32 = 0; index < countOf(dividend); index++) {
      borrow += wordAt(dividend, index) - wordAt(divisor, index);
      setWord(dividend, index, borrow);
      borrow >>= 32;
    }
    trim(dividend, countOf(dividend));
  }
  return quotient;
}
