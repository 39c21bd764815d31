// An array's header as the MIR sees it. An array is a small header that points to a "store": a separate buffer with the
// elements. Compiled code uses the store directly only for the keys that the header allows, and calls the runtime for
// all others. runtime/heap/layout.ts draws both.

import { ints } from "../analysis/types/lattice.js";
import { INT32 } from "../analysis/types/ranges.js";
import type { Builder } from "./builder.js";
import type { Access, ResultsOf, Value } from "./nodes.js";
import { declare, WORD_TYPE } from "./values.js";

/** The type of the length of an array, a tuple or a string. */
export const LENGTHS = ints({ min: 0n, max: INT32.max });

const WORD = declare(WORD_TYPE, "word");
export const HEADER_RESULTS = [WORD, WORD, WORD, WORD] as const;

export interface Header {
  /** The keys from 1 to this may be read directly from the store. It is 0 for a sparse array. */
  readonly length: Value;
  /** The keys from 1 to this may be written directly. It is `length`, or 0 while another array shares the store. */
  readonly writable: Value;
  /** The address of the buffer with the elements. */
  readonly store: Value;
  /**
   * How many elements the array has. It equals `length` only if the array is dense and has no absent keys below its
   * last.
   */
  readonly count: Value;
}

/** Names the results of an `arrayHeader`. */
export function headerFrom([length, writable, store, count]: ResultsOf<"arrayHeader">): Header {
  return { length, writable, store, count };
}

/**
 * `access` names the memory of the arrays that this may be, so that alias analysis knows which writes can change the
 * header.
 */
export function loadHeader(builder: Builder, array: Value, access: Access): Header {
  return headerFrom(builder.add({ kind: "arrayHeader", access }, [array], HEADER_RESULTS));
}
