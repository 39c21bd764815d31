// What only a module that was built for a profile uses. src/profile/metering.ts makes the rest of the runtime add the
// work that it does to the current account, and accounts.ts draws the accounts.

import {
  ACCOUNT_BYTES,
  APPEND_ENTRIES,
  APPEND_ENTRY_BYTES,
  APPENDS,
  CACHE_LINES,
  CACHE_MISSES,
  COLLECTOR,
  COPYING,
  RIVAL,
  RIVAL_LEAD,
  ROW_BYTES,
  SPARE_ROW,
} from "./accounts";
import { heapSize } from "./space";

// AssemblyScript names the import module after this file. src/profile/recorder.ts has these two functions.
/** Tells the host where the rows of accounts start. */
export declare function profileStart(rows: usize): void;
/** Gives the host a turn, in which it can look at the counts. */
export declare function profileTick(): void;

/** The address of the current account. It starts as SPARE_ROW, but a global must start as a literal. */
export let profileAccount: usize = 0x5000;

/** Changes to the current line's account for the collector. Setting the heap up is not the fault of whoever is first. */
export function profileCollector(): void {
  const row: usize = heapSize() === 0 ? SPARE_ROW : profileAccount & -ROW_BYTES;
  profileAccount = row + COLLECTOR * ACCOUNT_BYTES;
}

/** The row that is now working on an array, and the one that appended to that array before, or 0. */
let rowAtWork: usize = 0;
let rivalRow: usize = 0;

/** Called when the current line appends to an array, or needs an old version of one to have its own store. */
export function profileArray(array: usize, appends: bool): void {
  const entry = APPENDS + ((array >> 3) & (APPEND_ENTRIES - 1)) * APPEND_ENTRY_BYTES;
  const isKnown = load<u32>(entry) === array;
  rowAtWork = profileAccount & -ROW_BYTES;
  rivalRow = isKnown ? load<u32>(entry, 4) : 0;
  if (isKnown || !appends) return;
  store<u32>(entry, array);
  store<u32>(entry, rowAtWork, 4);
}

/** A running vote for the majority: a rival's copies add to its lead if it is in the lead, and else take from that. */
function voteForRival(row: usize, cost: i64): void {
  const distance = i32(rivalRow - row);
  const isLeading = load<i32>(row + RIVAL * ACCOUNT_BYTES) === distance;
  const lead = load<i64>(row + RIVAL_LEAD * ACCOUNT_BYTES) + (isLeading ? cost : -cost);
  if (lead < 0) store<i32>(row + RIVAL * ACCOUNT_BYTES, distance);
  store<i64>(row + RIVAL_LEAD * ACCOUNT_BYTES, abs(lead));
}

/** A copy of this many bytes takes long enough for the host to be due a turn. */
const LONG_COPY_BYTES: usize = 1 << 15;

/** Charges a `memory.copy` to the current line. `cost` is what its bytes cost, in the units of src/profile/costs.ts. */
export function profileCopy(bytes: usize, cost: u64): void {
  const cause = profileAccount & (ROW_BYTES - 1);
  // What the collector copies is its own work.
  const account =
    cause === COLLECTOR * ACCOUNT_BYTES ? profileAccount : profileAccount - cause + COPYING * ACCOUNT_BYTES;
  store<u64>(account, load<u64>(account) + cost);
  if (rivalRow !== 0 && account === rowAtWork + COPYING * ACCOUNT_BYTES) voteForRival(rowAtWork, i64(cost));
  if (bytes >= LONG_COPY_BYTES) profileTick();
}

// These costs are in the units of src/profile/costs.ts.
/** A line of memory comes from the processor's last cache while the heap fits in that, and else from far away. */
const NEAR_MISS: u64 = 1600;
const FAR_MISS: u64 = 3000;
const LAST_CACHE_BYTES: usize = 24 << 20;
/** The system must find and clear each page of the heap when it is first used. This is the cost of a byte. */
const FRESH_BYTE: u64 = 8;

function entryOf(model: usize, line: u32): usize {
  return model + ((line & (CACHE_LINES - 1)) << 2);
}

/** Brings a line into the model of the cache, and charges for the wait. */
export function profileMiss(model: usize, line: u32, account: usize): void {
  store<u32>(entryOf(model, line), line);
  // A processor fetches ahead of code that goes through memory in order.
  if (load<u32>(entryOf(model, line - 1)) === line - 1 && load<u32>(entryOf(model, line - 2)) === line - 2) return;
  if (load<u32>(entryOf(model, line + 1)) === line + 1 && load<u32>(entryOf(model, line + 2)) === line + 2) return;
  const charged = (account & (ROW_BYTES - 1)) === 0 ? account + CACHE_MISSES * ACCOUNT_BYTES : account;
  store<u64>(charged, load<u64>(charged) + (heapSize() > LAST_CACHE_BYTES ? FAR_MISS : NEAR_MISS));
}

/** The size of the heap that has been paid for. A program's first megabyte is free, as most use little of it. */
let paidBytes: usize = 0x100000;

/** Charges the current line for any growth of the heap, as work of the collector. */
export function profileGrowth(): void {
  if (heapSize() <= paidBytes) return;
  const account = (profileAccount & -ROW_BYTES) + COLLECTOR * ACCOUNT_BYTES;
  store<u64>(account, load<u64>(account) + u64(heapSize() - paidBytes) * FRESH_BYTE);
  paidBytes = heapSize();
}
