// What an embedder may ask of a run, and the checks on it.

import { DEFAULT_MAX_HEAP_MB, HIGHEST_MAX_HEAP_MB } from "./errors.js";
import type { InputSource } from "./input.js";
import type { ModuleMemory } from "./memory.js";
import type { Write } from "./output.js";
import { wrongType } from "./wrong-type.js";

export interface RunOptions {
  /** Receives the program's output, in pieces. The default writes whole lines to the console. */
  readonly write?: Write | undefined;
  /** The program's standard input: all of it, or a function that gives its next piece and `undefined` at the end. */
  readonly input?: InputSource | undefined;
  readonly maxHeapMb?: number | undefined;
  /** An integer that fixes the numbers that `random` gives. */
  readonly seed?: number | bigint | undefined;
  /** The values of the variables that are marked `//dwasm:import`. */
  readonly imports?: object | undefined;
}

/** The heap's size in bytes each time it grows, and after each collection with the bytes that were live. */
export type HeapObserver = (size: number, live: number | undefined) => void;

/** What the command line and the playground add to the public options. */
export interface Surroundings extends RunOptions {
  /** Write at the end of every output statement, so that the module or the interpreter buffers nothing. */
  readonly unbuffered?: boolean | undefined;
  /** If given, a module's output goes here in place of `write`: at the end of every statement, and without being decoded. */
  readonly writeBytes?: ((memory: ModuleMemory, address: number, length: number) => void) | undefined;
  /** Set if the thread has room for deep recursion, so that a stack overflow is the program's fault alone. */
  readonly largeStack?: boolean | undefined;
  readonly onHeap?: HeapObserver | undefined;
  /** Gives what a module imports besides "host", as one that was built for a profile does. */
  readonly moreImports?: ((memory: ModuleMemory) => WebAssembly.Imports) | undefined;
}

/** Copies only the public options, so that a stray property cannot set one of the internal ones in `Surroundings`. */
export function publicOptions(options: RunOptions): RunOptions {
  if (options === null) throw wrongType("options", "an object", options);
  const { write, input, maxHeapMb, seed, imports } = options;
  return { write, input, maxHeapMb, seed, imports };
}

export function heapLimitOf(maxHeapMb = DEFAULT_MAX_HEAP_MB): number {
  if (typeof maxHeapMb === "bigint") throw wrongType("maxHeapMb", "a number", maxHeapMb);
  if (!(maxHeapMb > 0)) throw new RangeError("maxHeapMb must be a positive number");
  return Math.floor(Math.min(maxHeapMb, HIGHEST_MAX_HEAP_MB) * 2 ** 20);
}

/** The 64 bits that the generator starts from; random ones if no seed is given. */
export function seedOf(seed: number | bigint | undefined): bigint {
  const integer = seed ?? Math.floor(Math.random() * 2 ** 53);
  if (typeof integer !== "bigint" && !Number.isInteger(integer)) throw wrongType("seed", "an integer", seed);
  return BigInt.asIntN(64, BigInt(integer));
}
