// The forms that arrays and strings take in the interpreter, and the changes between them, for test coverage. Tests
// shrink the sizes at which forms change (runtime/heap/thresholds.ts), so that small programs reach them all. Only then
// is each event counted, so that a test can tell that none was missed.

import { thresholdsAreShrunk } from "../../runtime/heap/thresholds.js";

/** How an array keeps its elements: a list from key 1, a list that leaves out the low keys, or a hash table. */
export type StoreKind = "row" | "window" | "table";

const STORE_KINDS: readonly StoreKind[] = ["row", "window", "table"];

export const FORMS = [
  ...STORE_KINDS.flatMap((from) => STORE_KINDS.map((to) => `${from} to ${to}` as const)),
  // A removal found its list too sparse, or too long a run of holes before the last element, and moved the elements.
  "mostly empty row left",
  "costly gap left",
  // A table's upkeep: purging removed entries, and the binary heap that finds its highest key.
  "removed keys dropped",
  "heap of keys made",
  "heap of keys dropped",
  "removed key popped",

  // The result of `+` took over an operand's elements. For prepending, it made or reused spare room before key 1.
  ...STORE_KINDS.map((kind) => `${kind} taken over` as const),
  "front room made",
  "front room taken over",
  // That operand is now an old version, which is read through a log of changes until it is rebuilt.
  "change logged",
  "log full",
  "version read from log",
  "version read from newest",
  "version rebuilt for reads",
  ...STORE_KINDS.map((kind) => `${kind} rebuilt` as const),

  // Strings. A join copies its operands or makes a rope, which has a long body between a short head and tail.
  "joined flat",
  "source indexed",
  "head added to",
  "tail added to",
  "end moved to body",
  "rope over rope",
  "rope sliced",
  "rope flattened",
  "rope flattened for reads",
  // A search copied only the start of a rope.
  "start copied",
  // A slice is a view: it points into its source, or into an excerpt that was copied from that, perhaps with a margin.
  "slice viewed",
  "excerpt copied",
  "excerpt widened",
  "excerpt viewed",
] as const;

export type Form = (typeof FORMS)[number];

export const formCounts = new Map<Form, number>();

export function recordCoverage(form: Form): void {
  if (thresholdsAreShrunk()) formCounts.set(form, (formCounts.get(form) ?? 0) + 1);
}
