// Standard output. A system call for each line would be slow, so in a long burst of writes the text goes out in batches.
//
// WASI has no timer, so the last batch of a burst waits for the next write, read or exit. This file must see that next
// write when it happens. So the program is told to buffer nothing itself, and the clock is read at each write.

import { SLOW_BATCH_MS, UNBATCHED_WRITES } from "../protocol";
import { exitSaying } from "./saying";
import { BAD_USAGE, exit, isSurelyTerminal, now, STDOUT, writeAll } from "./system";
import { ERROR_BROKEN_PIPE } from "./wasi_snapshot_preview1";

/** A write that comes this long after the last batch was sent sends the next, full or not. */
const BATCH_MS = 10;
const BATCH_BYTES: u32 = 4096;
const BATCH = memory.data(BATCH_BYTES);

let isTerminal = false;
let batched: u32 = 0;
/** How many writes have come in quick succession. */
let burstLength: u32 = 0;
let lastWrite: i64 = 0;
let lastBatch: i64 = 0;

export function startOutput(): void {
  isTerminal = isSurelyTerminal(STDOUT);
}

function send(address: usize, length: u32): void {
  const error = writeAll(STDOUT, address, length);
  // The reader has gone, as `head` does.
  if (error === ERROR_BROKEN_PIPE) exit(0);
  if (error !== 0) exitSaying("dwasm: cannot write the output", BAD_USAGE);
}

export function sendBatch(): void {
  send(BATCH, batched);
  batched = 0;
  lastBatch = lastWrite;
}

/** Notes the time of a write, and gives whether it is part of a long burst. */
function isInLongBurst(): bool {
  const time = isTerminal ? -1 : now();
  burstLength = time < 0 || time - lastWrite > SLOW_BATCH_MS ? 0 : min(burstLength + 1, UNBATCHED_WRITES);
  lastWrite = time;
  return burstLength === UNBATCHED_WRITES;
}

/**
 * The result is how many bytes the caller may buffer. It is always 0, so each output statement's text arrives at once.
 */
export function write(address: usize, length: u32): u32 {
  const mayWait = isInLongBurst() && lastWrite - lastBatch < BATCH_MS;
  if (length > BATCH_BYTES - batched) sendBatch();
  if (length > BATCH_BYTES) {
    send(address, length);
    return 0;
  }
  memory.copy(BATCH + batched, address, length);
  batched += length;
  if (!mayWait) sendBatch();
  return 0;
}

export function halt(): void {
  sendBatch();
  exit(0);
}
