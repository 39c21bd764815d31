// An array's header as the MIR sees it. runtime/heap/layout.ts says what its four words mean.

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
  /** The keys from 1 to this may be read straight from the store. */
  readonly length: Value;
  /** The keys from 1 to this may be written there. */
  readonly writable: Value;
  readonly store: Value;
  /** How many elements the array has. */
  readonly count: Value;
}

/** Names the results of an `arrayHeader`. */
export function headerFrom([length, writable, store, count]: ResultsOf<"arrayHeader">): Header {
  return { length, writable, store, count };
}

export function loadHeader(builder: Builder, array: Value, access: Access): Header {
  return headerFrom(builder.add({ kind: "arrayHeader", access }, [array], HEADER_RESULTS));
}
