// Works around a crash of Node 20's `node:wasi`.
//
// When a module's memory grows, Node may start a collection of its own heap. It may finish that in the middle of a
// system call, which is not safe where wasm calls the system directly. Growing past 2 GB makes it collect at once, and
// then rest. Node never touches those pages, but some runtimes fill them, so no other runtime may be treated so.

import { PAGE_BYTES, SCRATCH } from "../heap/layout";
import { ERROR_BAD_STREAM, ERROR_OVERFLOW, fd_fdstat_get, random_get } from "./wasi_snapshot_preview1";

const HUGE_MEMORY_PAGES = 34816;

let firstSize = 0;
let isDecided = false;

/** Two harmless calls tell. */
function isCallingNodeDirectly(): bool {
  // An empty buffer at the very end of memory is in bounds, but Node says that it overflows.
  const isNode = random_get(usize(memory.size()) * PAGE_BYTES, 0) === ERROR_OVERFLOW;
  // By way of JavaScript this stream's number would arrive as -1, which is refused as an invalid argument.
  return isNode && fd_fdstat_get(u32.MAX_VALUE, SCRATCH) === ERROR_BAD_STREAM;
}

/** To be called before each read or write, and once at the start. */
export function reserveForNode(): void {
  if (firstSize === 0) firstSize = memory.size();
  if (isDecided || memory.size() === firstSize) return;
  isDecided = true;
  if (isCallingNodeDirectly()) memory.grow(max(HUGE_MEMORY_PAGES - memory.size(), 0));
}
