// Works around a crash of Node 20's `node:wasi`.
//
// When a module's memory grows, Node may start a collection of its own heap. It may finish that in the middle of a
// system call, which is not safe where wasm calls the system directly. Growing past 2 GB in one step makes Node collect
// at once, and a heap of the default limit then fits with no more growth. Node never touches the unused pages, but some
// runtimes fill them, so this is done only on Node.

import { PAGE_BYTES, SCRATCH } from "../heap/layout";
import { ERROR_BAD_STREAM, ERROR_OVERFLOW, fd_fdstat_get, random_get } from "./wasi_snapshot_preview1";

const HUGE_MEMORY_PAGES = 34816;

/** The memory's size at the start, in pages. A program that never grows it needs no workaround. */
let initialPages = 0;
let isDecided = false;

/**
 * Whether the runtime is Node, and wasm calls its WASI functions directly. The errors of two harmless calls show that.
 */
function isCallingNodeDirectly(): bool {
  // An empty buffer at the very end of memory is in bounds, but Node says that it overflows.
  const isNode = random_get(usize(memory.size()) * PAGE_BYTES, 0) === ERROR_OVERFLOW;
  // A direct call passes this stream number unsigned, and gets "bad stream". A call that goes through JavaScript passes
  // it as -1, and gets "invalid argument".
  return isNode && fd_fdstat_get(u32.MAX_VALUE, SCRATCH) === ERROR_BAD_STREAM;
}

/** To be called before each read or write, and once at the start. */
export function avoidNodeCrash(): void {
  if (initialPages === 0) initialPages = memory.size();
  if (isDecided || memory.size() === initialPages) return;
  isDecided = true;
  if (isCallingNodeDirectly()) memory.grow(max(HUGE_MEMORY_PAGES - memory.size(), 0));
}
