// The sizes at which arrays and strings change their form, for the runtime and the interpreter alike. This file is
// both AssemblyScript and TypeScript, which is why its numbers are all of the type `number`.
//
// An array keeps its elements in a "row", which has a slot for every key in some range, or else in a hash table.
//
// At their usual values, small programs never reach most forms. So the thresholds can be shrunk: the runtime of
// --gc-stress always does that, and tests do it to the interpreter. The plain runtime never calls `shrinkThresholds`,
// and so is compiled with the usual values as constants.

let areShrunk = false;

/** Call it only while no program is running. */
export function shrinkThresholds(shrunk: boolean): void {
  areShrunk = shrunk;
}

export function thresholdsAreShrunk(): boolean {
  return areShrunk;
}

/** Chooses between a threshold's usual value and the small one for tests. */
export function threshold(usual: number, shrunk: number): number {
  return areShrunk ? shrunk : usual;
}

/**
 * With fewer elements than this, `+` copies an array: that is cheaper than the bookkeeping of sharing its row or table.
 */
export function minCountToShare(): number {
  return threshold(16, 2);
}

/** Whether adding `extra` elements to `count` looks like a step in growing an array. */
export function isSmallStep(count: number, extra: number): boolean {
  return count >= minCountToShare() && extra > 0 && extra * threshold(4, 2) <= count;
}

/**
 * After `b := a + [x]`, b shares a's row or table, and logs each value that it overwrites so that a can still read it.
 * This is how many changes the log holds for `count` elements. When it is full, b moves to a copy.
 */
export function mostLoggedChanges(count: number): number {
  return count * threshold(0.25, 1);
}

/** Whether `count` elements are dense enough for a row of `slots` slots: a few slots each, and some to start with. */
export function isDenseEnough(slots: number, count: number): boolean {
  return slots <= (count + threshold(8, 1)) * threshold(8, 2);
}

/** Whether a table with room for `entries` entries should be made smaller, now that it has `count`. */
export function isTableMostlyEmpty(entries: number, count: number): boolean {
  return entries > (count + threshold(8, 0)) * threshold(16, 8);
}

/**
 * The holes (empty slots) that removals have scanned in all rows, less the cost of each conversion to a table that they
 * have caused.
 */
let slotsCrossed = 0.0;

/**
 * Whether a row of `slots` slots should become a table, given that its last element is about to be removed and `gap`
 * holes come before that.
 *
 * A row ends with its last element, so setting a key far above the others and removing it again crosses the gap twice.
 * Once such scans have cost several times as much as converting the row, it is converted. A row has no room for a
 * counter of its own, so all share one. A small row may therefore be converted because of a large row's scans. But that
 * subtracts only the small row's cost, so the counter still grows until the large row is converted too.
 */
export function gapCostsTooMuch(gap: number, slots: number): boolean {
  if (gap <= threshold(32, 1)) return false;
  slotsCrossed += gap;
  const price = slots * threshold(4, 1);
  if (slotsCrossed <= price) return false;
  slotsCrossed -= price;
  return true;
}

/**
 * Whether a slice of this size may be a view of a text of that size, which points into it in place of a copy. It then
 * never keeps much more than itself alive.
 */
export function suitsView(sliceSize: number, textSize: number): boolean {
  return sliceSize * threshold(8, 2) >= textSize;
}

/**
 * What one read of a rope (a string in several pieces) costs, as the length of text that could have been copied to
 * flatten it.
 */
export const ROPE_READ_WORK = 32;

/**
 * The length of the first prefix of a long string that `find` and `number` examine. Each further one is 4 times as
 * long.
 */
export function firstPrefixLength(): number {
  return threshold(64, 4);
}
