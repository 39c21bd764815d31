// Comparing strings. The order of UTF-8 bytes is the order of code points. Nothing here allocates. A rope is a string
// whose bytes lie in several pieces.

import { STRING_INLINE } from "./layout";
import { byteLength, flatBytes, isRope, pieceAt, pieceLength } from "./strings";
import { addressOf } from "./values";

function compareBytes(left: usize, right: usize, length: u32): i32 {
  if (left === right) return 0;
  for (let done: u32 = 0; done < length; done += 8) {
    const difference = load<u64>(left + done) ^ load<u64>(right + done);
    if (difference === 0) continue;
    const first = done + u32(ctz(difference) >> 3);
    return first < length ? i32(load<u8>(left + first)) - i32(load<u8>(right + first)) : 0;
  }
  return 0;
}

export function compareRopes(left: usize, right: usize, length: u32): i32 {
  let order = 0;
  for (let done: u32 = 0; done < length && order === 0; ) {
    // Each `pieceAt` also sets `pieceLength`, to the number of contiguous bytes at the address that it gives.
    const leftBytes = pieceAt(left, done);
    const leftPiece = pieceLength;
    const rightBytes = pieceAt(right, done);
    const step = min(leftPiece, pieceLength);
    order = compareBytes(leftBytes, rightBytes, step);
    done += step;
  }
  return order;
}

/** Negative, zero or positive. */
export function stringCompare(boxedLeft: u64, boxedRight: u64): i32 {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  const common = min(byteLength(left), byteLength(right));
  const order =
    isRope(left) || isRope(right)
      ? compareRopes(left, right, common)
      : compareBytes(flatBytes(left), flatBytes(right), common);
  return order !== 0 ? order : i32(byteLength(left) - byteLength(right));
}

export function stringEquals(boxedLeft: u64, boxedRight: u64): bool {
  const left = addressOf(boxedLeft);
  const right = addressOf(boxedRight);
  if (left === right) return true;
  const length = byteLength(left);
  if (length !== byteLength(right)) return false;
  if (length > 8) return stringCompare(boxedLeft, boxedRight) === 0;
  // Shift out the bytes past the end. A length of 0 would need a shift by 64, which wasm takes as 0. It cannot occur:
  // there is only one empty string, and equal addresses returned above.
  return (load<u64>(left, STRING_INLINE) ^ load<u64>(right, STRING_INLINE)) << (64 - length * 8) === 0;
}
