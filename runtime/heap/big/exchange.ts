// Big integers on their way to and from the host. They cross as hexadecimal text, with `-` if negative, because that is
// the one form that JavaScript's integers take and give in linear time. In memory they are rows of limbs, which are
// digits in base 2^64.

import { REPLY_NUMBER, REPLY_NUMERAL } from "../../protocol";
import { allocate, allocateWithoutCollecting } from "../allocator";
import { bigint, take } from "../host";
import { boxInt } from "../integers";
import { LAYOUT_RAW, SCRATCH, STORE_DATA } from "../layout";
import { outOfMemory } from "../space";
import { LOW_HALF, limbAt, multiplyByLimb, setLimb, span } from "./limbs";
import { finishInteger, isNegative, limbCount, limbsOf, newLimbs } from "./objects";

const MINUS: u8 = 0x2d;
const ZERO: u8 = 0x30;
const DIGITS_IN_A_LIMB = 16;

// Eight digits are handled at once, one in each byte of a word. The first and highest is in the lowest byte.
const EACH_BYTE: u64 = (u64(0x01010101) << 32) | 0x01010101;
const LOW_BYTES: u64 = (u64(0x00ff00ff) << 32) | 0x00ff00ff;
const LOW_PAIRS: u64 = (u64(0x0000ffff) << 32) | 0x0000ffff;

/** The text of 32 bits. Each step cuts every group of digits in two, and moves the lower part to the later bytes. */
function spellHalf(half: u64): u64 {
  const fours = ((half >> 16) | (half << 32)) & LOW_PAIRS;
  const twos = ((fours >> 8) | (fours << 16)) & LOW_BYTES;
  const digits = ((twos >> 4) | (twos << 8)) & (EACH_BYTE * 0xf);
  const isLetter = ((digits + EACH_BYTE * 6) >> 4) & EACH_BYTE;
  return digits + EACH_BYTE * ZERO + isLetter * (0x61 - 10 - ZERO);
}

/**
 * Undoes `spellHalf`. A digit's value is its low four bits, plus 9 for a letter ("a" is 0x61). Only letters have bit
 * 0x40.
 */
function readHalf(text: u64): u64 {
  const digits = (text & (EACH_BYTE * 0xf)) + ((text >> 6) & EACH_BYTE) * 9;
  const twos = ((digits << 4) | (digits >> 8)) & LOW_BYTES;
  const fours = ((twos << 8) | (twos >> 16)) & LOW_PAIRS;
  return ((fours << 16) | (fours >> 32)) & LOW_HALF;
}

export function hexadecimalLength(big: u64): u32 {
  const count = limbCount(big);
  const leadingZeros = u32(clz(limbAt(limbsOf(big, SCRATCH), count - 1))) / 4;
  return count * DIGITS_IN_A_LIMB - leadingZeros + u32(isNegative(big));
}

/** The bytes that `spell` writes: whole limbs, and a sign. */
function roomToSpell(big: u64): u64 {
  return u64(limbCount(big)) * DIGITS_IN_A_LIMB + 1;
}

/** Writes a big integer's hexadecimal text at the end of `room`, and gives the address where it starts. */
function spell(big: u64, room: usize): usize {
  const limbs = limbsOf(big, SCRATCH);
  const end = room + usize(roomToSpell(big));
  for (let limb = limbs, at = end - DIGITS_IN_A_LIMB; at > room; limb += 8, at -= DIGITS_IN_A_LIMB) {
    store<u64>(at, inline.always(spellHalf(load<u32>(limb, 4))));
    store<u64>(at, inline.always(spellHalf(load<u32>(limb))), 8);
  }
  const start = end - hexadecimalLength(big);
  if (isNegative(big)) store<u8>(start, MINUS);
  return start;
}

/** The address of a big integer's text, which lasts until the next allocation. Making it does not collect. */
export function hexadecimalText(big: u64): usize {
  const room = allocateWithoutCollecting(LAYOUT_RAW, STORE_DATA + roomToSpell(big));
  if (room === 0) outOfMemory();
  return spell(big, room + STORE_DATA);
}

/**
 * Has the host calculate on two big integers, and gives its reply: a REPLY_ code, or the length of the result's text.
 */
export function askHost(operation: i32, left: u64, right: u64): i32 {
  const isOneNumber = left === right;
  const room = allocate(LAYOUT_RAW, STORE_DATA + roomToSpell(left) + (isOneNumber ? 0 : roomToSpell(right)));
  const a = spell(left, room + STORE_DATA);
  const b = isOneNumber ? a : spell(right, room + STORE_DATA + usize(roomToSpell(left)));
  return bigint(operation, a, hexadecimalLength(left), b, hexadecimalLength(right), SCRATCH);
}

/** So many decimal digits always fit in a limb. */
const DECIMALS_IN_A_LIMB = 19;

/** The integer of a decimal numeral, which may have a sign. Its text must outlive an allocation. */
function readDecimal(start: usize, end: usize): u64 {
  const limbs = newLimbs((end - start) / DECIMALS_IN_A_LIMB + 1);
  let count: u32 = 0;
  for (let at = start + usize(load<u8>(start) < ZERO); at < end; count++) {
    let group: u64 = 0;
    let scale: u64 = 1;
    for (const until = min(at + DECIMALS_IN_A_LIMB, end); at < until; at++) {
      group = group * 10 + (load<u8>(at) - ZERO);
      scale *= 10;
    }
    setLimb(limbs, count, multiplyByLimb(limbs, limbs, count, scale, group));
  }
  return finishInteger(limbs, count, load<u8>(start) === MINUS);
}

/**
 * The big integer that the host has just replied with. `reply` is REPLY_NUMERAL, or the length of a hexadecimal text,
 * which the import `take` copies into memory.
 */
export function takeBig(reply: i32): u64 {
  if (reply === REPLY_NUMERAL) return readDecimal(load<u32>(SCRATCH), load<u32>(SCRATCH, 4));
  const length = u32(reply);
  const count = (length + DIGITS_IN_A_LIMB - 1) / DIGITS_IN_A_LIMB;
  // One allocation holds the limbs and then the text, which takes 16 bytes for each 8-byte limb. The text is aligned to
  // the end, and padded on the left with "0" to a whole number of limbs.
  const limbs = newLimbs(3 * u64(count));
  const end = limbs + span(3 * count);
  memory.fill(limbs + span(count), ZERO, DIGITS_IN_A_LIMB);
  take(end - length);
  const negative = load<u8>(end - length) === MINUS;
  if (negative) store<u8>(end - length, ZERO);
  for (let index: u32 = 0; index < count; index++) {
    const at = end - (index + 1) * DIGITS_IN_A_LIMB;
    setLimb(limbs, index, (inline.always(readHalf(load<u64>(at))) << 32) | inline.always(readHalf(load<u64>(at, 8))));
  }
  return finishInteger(limbs, count, negative);
}

/** The integer that the host has just replied with. */
export function takeInteger(reply: i32): u64 {
  return reply === REPLY_NUMBER ? boxInt(load<i64>(SCRATCH)) : takeBig(reply);
}
