// What the collector starts from: the program's global variables, and the shadow stack, where
// compiled functions keep the references that they still need after an allocation.

import { TAG_INTERNAL, WORD } from "./layout";
import { tagged } from "./values";

export let globalRootsEnd: usize = 0;
export let stackBase: usize = 0;
export let stackTop: usize = 0;
export let stackLimit: usize = 0;

export function startRoots(globalsEnd: usize, base: usize, limit: usize): void {
  globalRootsEnd = globalsEnd;
  stackBase = base;
  stackTop = base;
  stackLimit = limit;
}

export function pushRoot(value: u64): void {
  store<u64>(stackTop, value);
  stackTop += WORD;
}

/** Roots an object by its bare address. The collector passes over any below the heap. */
export function pushPointer(address: usize): void {
  pushRoot(tagged(TAG_INTERNAL, address));
}

export function popRoots(count: u32): void {
  stackTop -= count * WORD;
}
