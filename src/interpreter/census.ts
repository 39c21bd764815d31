// The census: measures the memory that a program can still reach, for hosts that will not say how full their heap is.
// It is a collector's mark phase that frees nothing. The sizes are about those of V8 in Node, in words.

import { ArrayValue } from "./arrays.js";
import type { Frame } from "./frames.js";
import { Rope, View } from "./strings.js";
import { Visiting } from "./turns.js";
import { Cell, Closure, Real, Tuple, type Value } from "./values.js";
import { History, Version } from "./versions.js";

const OBJECT_WORDS = 6;
/** The size of a JavaScript array, without its elements. */
const LIST_WORDS = 6;
const TABLE_ENTRY_WORDS = 6;

let lastCensus = 0;

/** The words that some values, and the frames of the calls under way, keep alive. */
export function measureLive(roots: readonly unknown[], innermost: Frame): number {
  const census = ++lastCensus;
  const pending: Iterable<unknown>[] = [roots, innermost];
  let words = 0;
  const isNew = (object: { censusMark: number }): boolean => {
    const isFirstVisit = object.censusMark !== census;
    object.censusMark = census;
    if (isFirstVisit) words += OBJECT_WORDS;
    return isFirstVisit;
  };
  const visitArray = ({ row, table, sharing }: ArrayValue<Value>): void => {
    words += OBJECT_WORDS + LIST_WORDS + (table?.entries.size ?? 0) * TABLE_ENTRY_WORDS;
    pending.push(table?.entries.values() ?? row);
    // After `+`, arrays may share elements. They then keep alive a History, which leads to those elements
    // (versions.ts).
    if (sharing instanceof Version) pending.push([sharing.history]);
    else if (sharing !== undefined) pending.push([sharing]);
  };
  const visit = (value: unknown): void => {
    if (typeof value === "string") words += 3 + (value.length >> 2);
    else if (typeof value === "bigint") words += 2 + (value.toString(16).length >> 4);
    else if (value instanceof Real) words += OBJECT_WORDS;
    else if (value instanceof Tuple && isNew(value)) pending.push(value.elements);
    else if (value instanceof Closure && isNew(value)) pending.push(value.captured);
    else if (value instanceof Cell && isNew(value)) pending.push([value.value]);
    else if (value instanceof ArrayValue && isNew(value)) visitArray(value);
    else if (value instanceof History && isNew(value)) pending.push([value.newest], value.oldValues);
    else if (value instanceof Rope && isNew(value)) pending.push([value.head, value.body, value.tail]);
    // A JavaScript array here is a caller's frame. Only its callee's frame refers to it, so it needs no mark.
    else if (Array.isArray(value)) pending.push(value);
    else if (value instanceof Visiting) pending.push([value.collection]);
    else if (value instanceof View) words += OBJECT_WORDS + (isNew(value.source) ? value.source.length >> 2 : 0);
  };
  for (let list = pending.pop(); list !== undefined; list = pending.pop()) {
    words += LIST_WORDS;
    let previous: unknown;
    for (const value of list) {
      words++;
      // Strings and big integers cannot be marked, so an array that is filled with one would count it for each element.
      if (typeof value !== "number" && value !== previous) visit(value);
      previous = value;
    }
  }
  return words;
}
