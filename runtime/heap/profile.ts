// What only a module that was built for a profile uses. src/profile/metering.ts makes the rest of the runtime add the
// work that it does to the current account. Each source line has a row of accounts, which accounts.ts draws.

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

/**
 * Makes the current line's account for the collector the current account. The first allocation of a run also sets the
 * heap up, so that work goes to SPARE_ROW, not to the line that happens to allocate first.
 */
export function profileCollector(): void {
  const row: usize = heapSize() === 0 ? SPARE_ROW : profileAccount & -ROW_BYTES;
  profileAccount = row + COLLECTOR * ACCOUNT_BYTES;
}

/**
 * The row of the source line that last called `profileArray`, and the row of its "rival": the line that first appended
 * to the same array, and so took over the memory that holds its elements. The second is 0 if there is no rival.
 */
let rowAtWork: usize = 0;
let rivalRow: usize = 0;

/**
 * Records that the current line is about to append to an array, or to copy the elements of one whose memory an earlier
 * append took over.
 */
export function profileArray(array: usize, appends: bool): void {
  const entry = APPENDS + ((array >> 3) & (APPEND_ENTRIES - 1)) * APPEND_ENTRY_BYTES;
  const isKnown = load<u32>(entry) === array;
  rowAtWork = profileAccount & -ROW_BYTES;
  rivalRow = isKnown ? load<u32>(entry, 4) : 0;
  if (isKnown || !appends) return;
  store<u32>(entry, array);
  store<u32>(entry, rowAtWork, 4);
}

/**
 * One step of the Boyer-Moore majority vote for the rival that causes most of a line's copying. The `cost` of a copy
 * adds to the lead if its rival is the leading one, and else takes from it. Below 0, its rival takes the lead.
 */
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
/** A cache miss is served by the processor's last-level cache while the heap fits in that, and else by main memory. */
const NEAR_MISS: u64 = 1600;
const FAR_MISS: u64 = 3000;
const LAST_CACHE_BYTES: usize = 24 << 20;
/** The system must find and clear each page of the heap when it is first used. This is the cost of a byte. */
const FRESH_BYTE: u64 = 8;

function entryOf(model: usize, line: u32): usize {
  return model + ((line & (CACHE_LINES - 1)) << 2);
}

/**
 * Simulates a miss on the cache line numbered `line`. `model` is a table of the cache lines that the processor is
 * assumed to hold (accounts.ts). This enters it there, and charges for the wait unless it would have been prefetched.
 */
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
