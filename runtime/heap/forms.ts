// The events in which an array or a string takes, changes or uses one of its forms (layout.ts draws those). The runtime
// of --gc-stress counts each event, so that tests can tell that they cover them all. This file is both AssemblyScript
// and TypeScript.
//
// An array keeps its elements in a "store": "items" with a slot for each key from 1, a "window" of slots that starts at
// a higher key, or a hash table. After `b := a + [x]`, b has taken over a's store. a is then an "old version", which
// reads that store through a log of b's changes. A "frozen" store is read-only.
//
// A long string is a "view" of part of a buffer, or a rope: a short head, a body and a short tail, end to end.

import { CHARACTER_BYTES, CHARACTERS } from "./layout";

export enum FormEvent {
  // An array moves to a new store. The order of these nine matters: an event's number is 3 * from + to, where
  // `storeKind` gives 0 for items, 1 for a window and 2 for a table.
  ItemsToItems,
  ItemsToWindow,
  ItemsToTable,
  WindowToItems,
  WindowToWindow,
  WindowToTable,
  TableToItems,
  TableToWindow,
  TableToTable,
  ItemsGrownInPlace,
  /** An array moves to a smaller store. */
  StoreCompacted,
  /** An array moves to a table, because removing its last element keeps scanning a long run of holes. */
  MovedToTableForGap,
  /** A table is rehashed with a stronger hash, because its keys crowd together. */
  TableScrambled,
  /** A table builds the tree of upper bounds with which it finds its highest key. */
  KeyBoundsBuilt,
  KeyBoundTightened,

  // The result of `+` takes over the store of its longer operand. The next three are indexed by `storeKind`.
  ItemsTakenOver,
  WindowTakenOver,
  TableTakenOver,
  /** An array is copied with free slots before its first element, so that the next `[x] + a` need not copy it. */
  FrontRoomMade,
  FrontRoomTakenOver,
  ChangeLogged,
  LogFull,
  VersionReadFromLog,
  VersionReadFromStore,
  VersionSharesFrozenStore,
  /** A write moves an array out of a store that has become read-only. */
  FrozenStoreAbandoned,
  PrefixOfFrozenStoreCopied,
  VersionRebuiltForReads,
  // An old version gets a store of its own. The next three are indexed by `storeKind`.
  ItemsRebuilt,
  WindowRebuilt,
  TableRebuilt,

  JoinedFlat,
  AppendedInBuffer,
  BufferOutgrown,
  BufferIndexed,
  HeadAddedTo,
  TailAddedTo,
  EndMovedToBody,
  /** A rope's head or tail outgrows its limit and is added to the body, which is then itself a rope. */
  RopeNested,
  RopeSliced,
  RopeFlattened,
  RopeFlattenedForReads,
  /** A prefix of a string is copied, so that a rope need not be flattened. */
  PrefixCopied,
  /** A slice is made as a view, with no copy. */
  SliceViewed,
  // The excerpt is the cached copy of the last long slice that was copied (slices.ts).
  ExcerptCopied,
  ExcerptWidened,
  ExcerptViewed,
}

/**
 * Where the counts are, at 32 bits each. They borrow the surrogates' unused entries in the table that has a string for
 * each code point (characters.ts).
 */
export const FORM_EVENT_COUNTS = CHARACTERS + 0xd800 * CHARACTER_BYTES;
