// Natural numbers as rows of limbs. A limb is a digit in base 2^64, and the lowest comes first. A row is passed as an
// address and a count. Nothing here allocates, and a result may be written over an operand that starts where it does.

export const LIMB_BITS = 64;
export const LOW_HALF: u64 = 0xffffffff;

/** The bytes that `count` limbs take. */
export function span(count: u32): usize {
  return usize(count) << 3;
}

export function limbAt(row: usize, index: u32): u64 {
  return load<u64>(row + span(index));
}

export function setLimb(row: usize, index: u32, limb: u64): void {
  store<u64>(row + span(index), limb);
}

/** The count without the zeros at the top. */
export function trimmed(row: usize, count: u32): u32 {
  let used = count;
  while (used > 0 && limbAt(row, used - 1) === 0) used--;
  return used;
}

/** -1, 0 or 1. Neither row has a zero at the top. */
export function compareLimbs(a: usize, aCount: u32, b: usize, bCount: u32): i32 {
  if (aCount !== bCount) return aCount < bCount ? -1 : 1;
  for (let index = aCount; index-- > 0; ) {
    if (limbAt(a, index) !== limbAt(b, index)) return limbAt(a, index) < limbAt(b, index) ? -1 : 1;
  }
  return 0;
}

// WebAssembly has no carry flag. But a sum has wrapped round just when it is less than what was added.

/** Writes `aCount` limbs of a + b, and gives the carry. `b` is not the longer row. */
export function addLimbs(to: usize, a: usize, aCount: u32, b: usize, bCount: u32): u64 {
  let carry: u64 = 0;
  let at: usize = 0;
  for (; at < span(bCount); at += 8) {
    const addend = load<u64>(b + at);
    const sum = load<u64>(a + at) + addend;
    const total = sum + carry;
    store<u64>(to + at, total);
    carry = u64(u32(sum < addend) | u32(total < sum));
  }
  for (; at < span(aCount); at += 8) {
    const total = load<u64>(a + at) + carry;
    store<u64>(to + at, total);
    carry = u64(total < carry);
  }
  return carry;
}

/** Writes `aCount` limbs of a - b, which is not negative. */
export function subtractLimbs(to: usize, a: usize, aCount: u32, b: usize, bCount: u32): void {
  let borrow: u64 = 0;
  let at: usize = 0;
  for (; at < span(bCount); at += 8) {
    const limb = load<u64>(a + at);
    const difference = limb - load<u64>(b + at);
    store<u64>(to + at, difference - borrow);
    borrow = u64(u32(limb < difference) | u32(difference < borrow));
  }
  for (; at < span(aCount); at += 8) {
    const limb = load<u64>(a + at);
    store<u64>(to + at, limb - borrow);
    borrow = u64(limb < borrow);
  }
}

/** The upper limb of a product. WebAssembly gives only the lower one, so this multiplies halves. */
export function highProduct(a: u64, b: u64): u64 {
  const first = (a >> 32) * (b & LOW_HALF) + (((a & LOW_HALF) * (b & LOW_HALF)) >> 32);
  const second = (a & LOW_HALF) * (b >> 32) + (first & LOW_HALF);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

/** Writes `count` limbs of a × factor + addend, and gives the limb above them. */
export function multiplyByLimb(to: usize, a: usize, count: u32, factor: u64, addend: u64): u64 {
  let carry = addend;
  if ((factor | addend) <= LOW_HALF) {
    // The usual factor is small. Then half a limb times the factor, plus the carry, fits in a limb.
    for (let at: usize = 0; at < span(count); at += 8) {
      const low = u64(load<u32>(a + at)) * factor + carry;
      const high = u64(load<u32>(a + at, 4)) * factor + (low >> 32);
      store<u64>(to + at, (high << 32) | (low & LOW_HALF));
      carry = high >> 32;
    }
    return carry;
  }
  for (let at: usize = 0; at < span(count); at += 8) {
    const limb = load<u64>(a + at);
    const total = limb * factor + carry;
    store<u64>(to + at, total);
    carry = inline.always(highProduct(limb, factor)) + u64(total < carry);
  }
  return carry;
}

/** Adds a × factor to `count` limbs, and gives what is to be added above them. */
export function addProduct(to: usize, a: usize, count: u32, factor: u64): u64 {
  let carry: u64 = 0;
  for (let at: usize = 0; at < span(count); at += 8) {
    const limb = load<u64>(a + at);
    const old = load<u64>(to + at);
    const sum = old + limb * factor;
    const total = sum + carry;
    store<u64>(to + at, total);
    carry = inline.always(highProduct(limb, factor)) + u64(sum < old) + u64(total < sum);
  }
  return carry;
}

/** Takes a × factor from `count` limbs, and gives what is to be taken above them. */
export function subtractProduct(from: usize, a: usize, count: u32, factor: u64): u64 {
  let borrow: u64 = 0;
  for (let at: usize = 0; at < span(count); at += 8) {
    const limb = load<u64>(a + at);
    const old = load<u64>(from + at);
    const difference = old - limb * factor;
    store<u64>(from + at, difference - borrow);
    borrow = inline.always(highProduct(limb, factor)) + u64(old < difference) + u64(difference < borrow);
  }
  return borrow;
}

/** Limb `index` of a row that is shifted up by `shift` bits, which are fewer than 64. */
export function shiftedLimb(row: usize, index: u32, shift: u64): u64 {
  const below = index > 0 ? limbAt(row, index - 1) : 0;
  // A shift by 64 bits would shift by none, so this takes two steps.
  return (limbAt(row, index) << shift) | ((below >> 1) >> (LIMB_BITS - 1 - shift));
}
