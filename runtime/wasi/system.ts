// The system calls on the standard streams and the clock, and ending the process.

import { avoidNodeCrash } from "./node-workaround";
import {
  clock_time_get,
  ERROR_AGAIN,
  ERROR_INTERRUPTED,
  fd_fdstat_get,
  fd_read,
  fd_write,
  poll_oneoff,
  proc_exit,
} from "./wasi_snapshot_preview1";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

// The exit statuses, which are those of `dwasm run`.
export const PROGRAM_FAILED = 1;
export const BAD_USAGE = 2;

const CHARACTER_DEVICE = 2;
const APPENDS = 1;
const MONOTONIC_CLOCK = 1;
const NANOSECONDS_PER_MS: u64 = 1000000;

/** The arguments and results of one system call. */
const CALL = memory.data(96, 8);

export function exit(status: u32): void {
  proc_exit(status);
  unreachable();
}

/** Milliseconds from some point in the past, or -1 if the runtime has no clock. */
export function now(): i64 {
  return clock_time_get(MONOTONIC_CLOCK, NANOSECONDS_PER_MS, CALL) === 0 ? load<u64>(CALL) / NANOSECONDS_PER_MS : -1;
}

/** wasmer describes every output as a character device that is open for appending, so that proves nothing. */
export function isSurelyTerminal(stream: u32): bool {
  // The status has the file's type at 0, and its flags at 2.
  return fd_fdstat_get(stream, CALL) === 0 && load<u8>(CALL) === CHARACTER_DEVICE && !(load<u16>(CALL, 2) & APPENDS);
}

function sleepOneMillisecond(): void {
  // A subscription of 48 bytes to a clock: its number at 16, and the time at 24. The event and the count follow.
  memory.fill(CALL, 0, 48);
  store<u32>(CALL, MONOTONIC_CLOCK, 16);
  store<u64>(CALL, NANOSECONDS_PER_MS, 24);
  poll_oneoff(CALL, CALL + 48, 1, CALL + 80);
}

/**
 * Reads if the stream is STDIN, and otherwise writes. Gives the number of bytes, or an error's number negated. A stream
 * that does not block is asked until it is ready.
 */
export function readOrWrite(stream: u32, address: usize, length: u32): i32 {
  avoidNodeCrash();
  while (true) {
    store<u32>(CALL, address);
    store<u32>(CALL, length, 4);
    const error = stream === STDIN ? fd_read(stream, CALL, 1, CALL + 8) : fd_write(stream, CALL, 1, CALL + 8);
    if (error === 0) return load<i32>(CALL, 8);
    if (error !== ERROR_AGAIN && error !== ERROR_INTERRUPTED) return -error;
    sleepOneMillisecond();
  }
}

/** Gives 0, or an error's number. */
export function writeAll(stream: u32, address: usize, length: u32): i32 {
  for (let done: u32 = 0; done < length; ) {
    const written = readOrWrite(stream, address + done, length - done);
    if (written < 0) return -written;
    done += written;
  }
  return 0;
}
