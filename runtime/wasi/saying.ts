// The `say…` functions build a last message for standard error. It is gathered in the program's output buffer, which
// has been flushed by then.

import { OUTPUT, OUTPUT_BYTES, SCRATCH_END } from "../heap/layout";
import { spellInt } from "../heap/scalars";
import { exit, STDERR, writeAll } from "./system";

let buffered: u32 = 0;

function flushMessage(): void {
  writeAll(STDERR, OUTPUT, buffered);
  buffered = 0;
}

function sayByte(byte: u32): void {
  if (buffered === OUTPUT_BYTES) flushMessage();
  store<u8>(buffered++, byte, OUTPUT);
}

export function sayBytes(address: usize, length: u32): void {
  for (let offset: u32 = 0; offset < length; offset++) sayByte(load<u8>(address + offset));
}

export function say(ascii: string): void {
  for (let index = 0; index < ascii.length; index++) sayByte(ascii.charCodeAt(index));
}

export function sayNumber(number: i64): void {
  const start = spellInt(number);
  sayBytes(start, SCRATCH_END - start);
}

/** Ends the message and the process. */
export function exitSaying(ascii: string, status: u32): void {
  say(ascii);
  say("\n");
  flushMessage();
  exit(status);
}
