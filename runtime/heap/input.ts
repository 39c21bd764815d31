// Reading. The host finds and converts the text; this turns its reply into a value.

import { READ_INT, READ_LINE, READ_REAL, REPLY_END, REPLY_INVALID } from "../protocol";
import { takeInteger } from "./big/exchange";
import { fail, read, take } from "./host";
import { SCRATCH } from "./layout";
import { flush } from "./output";
import { bytesOf, finishString, stringNew } from "./strings";
import { NONE } from "./values";

/** The output goes first, because it may be a prompt. */
function request(what: i32, failure: i32): i32 {
  flush();
  const reply = read(what, SCRATCH);
  if (reply === REPLY_INVALID) fail(failure, load<i32>(SCRATCH), 0);
  return reply;
}

export function readInt(failure: i32): u64 {
  const reply = request(READ_INT, failure);
  return reply === REPLY_END ? NONE : takeInteger(reply);
}

export function readReal(failure: i32): u64 {
  return request(READ_REAL, failure) === REPLY_END ? NONE : load<u64>(SCRATCH);
}

export function readLine(): u64 {
  const reply = request(READ_LINE, 0);
  if (reply === REPLY_END) return NONE;
  const line = stringNew(reply, 0);
  take(bytesOf(line));
  return finishString(line);
}
