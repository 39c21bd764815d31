// The events in which an array or a string takes, changes or uses one of its forms (layout.ts draws those). The runtime
// of --gc-stress counts each event, so that tests can tell that they cover them all. This file is both AssemblyScript
// and TypeScript.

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
  TableScrambled,
  /** A table builds the tree of upper bounds with which it finds its highest key. */
  KeyBoundsBuilt,
  KeyBoundTightened,

  // The result of `+` takes over a store. The next three are indexed by `storeKind`.
  ItemsTakenOver,
  WindowTakenOver,
  TableTakenOver,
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
  /** An end of a rope is added to its body, which is then itself a rope. */
  RopeNested,
  RopeSliced,
  RopeFlattened,
  RopeFlattenedForReads,
  /** A prefix of a string is copied, so that a rope need not be flattened. */
  PrefixCopied,
  SliceViewed,
  // The excerpt is the cached copy of the last long slice that was copied (slices.ts).
  ExcerptCopied,
  ExcerptWidened,
  ExcerptViewed,
}

/** The counts are 32 bits each. They lie in the table of characters, where the surrogates leave a stretch unused. */
export const FORM_EVENT_COUNTS = CHARACTERS + 0xd800 * CHARACTER_BYTES;
