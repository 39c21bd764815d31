// The forms that arrays and strings take in the runtime, and the changes between them. The runtime of --gc-stress
// counts how often each is reached, so that tests can tell that they cover them all. This file is both AssemblyScript
// and TypeScript.

import { CHARACTER_BYTES, CHARACTERS } from "./layout";

export enum Form {
  // An array moves to a new store. These nine are in the order that `storeKind` gives.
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
  MostlyEmptyStoreLeft,
  CostlyGapLeft,
  TableScrambled,
  BoundsMade,
  BoundTightened,

  // The result of `+` takes over a store. These three are in that order too.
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
  FrozenStoreLeft,
  StartOfFrozenStoreCopied,
  VersionRebuiltForReads,
  // An old version gets a store of its own. Again, in that order.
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
  RopeOverRope,
  RopeSliced,
  RopeFlattened,
  RopeFlattenedForReads,
  StartCopied,
  SliceViewed,
  ExcerptCopied,
  ExcerptWidened,
  ExcerptViewed,
}

/** The counts are 32 bits each. They lie in the table of characters, where the surrogates leave a stretch unused. */
export const FORM_COUNTS = CHARACTERS + 0xd800 * CHARACTER_BYTES;
