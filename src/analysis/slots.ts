// The places that inference keeps types in: a variable that functions share, a parameter, a result, an element.

import type { Instance } from "./instances.js";
import { NEVER, type Type } from "./types.js";

/** Its type only grows. Each growth sends its readers back to be analysed, and passes on to its successors. */
export class Slot {
  type: Type = NEVER;
  rangeGrowths = 0;
  readonly readers = new Set<Instance>();
  readonly successors = new Set<Slot>();
}
