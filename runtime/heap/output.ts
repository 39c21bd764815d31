// Buffered output. Each time the host is sent the buffer, it says how many bytes may be buffered before the next time.

import { halt, write } from "./host";
import { OUTPUT, OUTPUT_BYTES, SCRATCH_END, TAG_STRING } from "./layout";
import { spellInt, spellScalar } from "./scalars";
import { byteLength, pieceAt, pieceLength } from "./strings";
import { addressOf, copyBytes, tagOf } from "./values";

let used: u32 = 0;
let flushThreshold: u32 = 0;

export function flush(): void {
  const length = used;
  // Cleared first, so that text is not sent again if the host throws.
  used = 0;
  if (length > 0) flushThreshold = write(OUTPUT, length);
}

/** Ends one output statement. */
export function endWrite(): void {
  if (used > flushThreshold) flush();
}

function writeBytes(bytes: usize, length: u32): void {
  if (length > u32(OUTPUT_BYTES) - used) flush();
  if (length > u32(OUTPUT_BYTES)) {
    write(bytes, length);
    return;
  }
  copyBytes(OUTPUT + used, bytes, length);
  used += length;
}

export function writeByte(byte: u32): void {
  if (used === OUTPUT_BYTES) flush();
  store<u8>(used++, byte, OUTPUT);
}

export function writeString(string: usize): void {
  // A string's bytes may lie in several pieces. `pieceAt` finds one, and leaves its length in `pieceLength`.
  for (let done: u32 = 0; done < byteLength(string); done += pieceLength) {
    const bytes = pieceAt(string, done);
    writeBytes(bytes, pieceLength);
  }
}

export function writeInt(integer: i64): void {
  // The `spell…` functions write their text in the scratch area so that it ends at SCRATCH_END, and give its start.
  const start = spellInt(integer);
  writeBytes(start, SCRATCH_END - start);
}

/** Writes a value that is no array, tuple or big integer. */
export function writeScalar(value: u64): void {
  if (tagOf(value) === TAG_STRING) {
    writeString(addressOf(value));
    return;
  }
  const start = spellScalar(value);
  writeBytes(start, SCRATCH_END - start);
}

export function stop(): void {
  flush();
  halt();
}
