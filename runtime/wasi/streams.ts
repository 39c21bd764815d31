// The standard streams, and ending the process.

import { OUTPUT, OUTPUT_BYTES } from "../heap/layout";
import { BATCH_SIZE, PROMPT_WRITES, SLOW_BATCH_MS } from "../protocol";
import { clock_time_get, fd_fdstat_get, fd_read, fd_write, poll_oneoff, proc_exit } from "./wasi_snapshot_preview1";

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

// The exit statuses, which are those of `dwasm run`.
export const PROGRAM_FAILED = 1;
export const BAD_USAGE = 2;

const ERROR_AGAIN = 6;
const ERROR_BAD_STREAM = 8;
const ERROR_INTERRUPTED = 27;
const ERROR_BROKEN_PIPE = 64;
const CHARACTER_DEVICE = 2;
const MONOTONIC_CLOCK = 1;
const NANOSECONDS_PER_MS: u64 = 1000000;

/** The arguments and results of one system call. */
const CALL = memory.data(96, 8);

export function exit(status: u32): void {
  proc_exit(status);
  unreachable();
}

export function halt(): void {
  exit(0);
}

function sleepOneMillisecond(): void {
  // A subscription of 48 bytes to a clock: its number at 16, and the time at 24. The event and the count follow.
  memory.fill(CALL, 0, 48);
  store<u32>(CALL, MONOTONIC_CLOCK, 16);
  store<u64>(CALL, NANOSECONDS_PER_MS, 24);
  poll_oneoff(CALL, CALL + 48, 1, CALL + 80);
}

const SMALL_MEMORY_PAGES = 896;
const HUGE_MEMORY_PAGES = 34816;
let hasReserved = false;

/**
 * Works around a crash of Node 20's `node:wasi`. Once memory nears 64 MB, Node starts a collection of its own
 * heap, and may finish it in the middle of a system call, where that is not safe. Growing past 2 GB makes it
 * collect at once, and then rest. The pages cost nothing until they are touched, and a refusal does no harm.
 */
function reserveIfLarge(): void {
  if (hasReserved || memory.size() < SMALL_MEMORY_PAGES) return;
  hasReserved = true;
  memory.grow(max(HUGE_MEMORY_PAGES - memory.size(), 0));
}

/** Gives the number of bytes, or an error's number negated. A stream that does not block is asked until it is ready. */
function transfer(stream: u32, address: usize, length: u32): i32 {
  reserveIfLarge();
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
function writeAll(stream: u32, address: usize, length: u32): i32 {
  for (let done: u32 = 0; done < length; ) {
    const written = transfer(stream, address + done, length - done);
    if (written < 0) return -written;
    done += written;
  }
  return 0;
}

// A message is collected in the program's output buffer, which has been flushed by then.
let said: u32 = 0;

function flushMessage(): void {
  writeAll(STDERR, OUTPUT, said);
  said = 0;
}

export function sayByte(byte: u32): void {
  if (said === OUTPUT_BYTES) flushMessage();
  store<u8>(said++, byte, OUTPUT);
}

export function sayBytes(address: usize, length: u32): void {
  for (let offset: u32 = 0; offset < length; offset++) sayByte(load<u8>(address + offset));
}

export function say(ascii: string): void {
  for (let index = 0; index < ascii.length; index++) sayByte(ascii.charCodeAt(index));
}

/** Ends the message and the process. */
export function exitSaying(ascii: string, status: u32): void {
  say(ascii);
  say("\n");
  flushMessage();
  exit(status);
}

/** Gives 0 at the end of input. */
export function readSome(address: usize, length: u32): u32 {
  const count = transfer(STDIN, address, length);
  if (count < 0 && count !== -ERROR_BAD_STREAM) exitSaying("dwasm: cannot read standard input", BAD_USAGE);
  return max(count, 0);
}

let isTerminal = false;
let writes: u32 = 0;
let lastWrite: u64 = 0;

export function startStreams(): void {
  isTerminal = fd_fdstat_get(STDOUT, CALL) === 0 && load<u8>(CALL) === CHARACTER_DEVICE;
}

/** Batches the output of a heavy printer, as runtime/host/output.ts does. */
export function write(address: usize, length: u32): u32 {
  const error = writeAll(STDOUT, address, length);
  // The reader has gone, as `head` does.
  if (error === ERROR_BROKEN_PIPE) exit(0);
  if (error !== 0) exitSaying("dwasm: cannot write the output", BAD_USAGE);
  if (isTerminal || clock_time_get(MONOTONIC_CLOCK, NANOSECONDS_PER_MS, CALL) !== 0) return 0;
  const now = load<u64>(CALL) / NANOSECONDS_PER_MS;
  writes = now - lastWrite > u64(SLOW_BATCH_MS) ? 0 : writes + 1;
  lastWrite = now;
  return writes < u32(PROMPT_WRITES) ? 0 : BATCH_SIZE;
}
