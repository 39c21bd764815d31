// What only a module that was built for a profile uses. src/profile/metering.ts makes the rest of the runtime add the
// work that it does to the current account, and accounts.ts draws the accounts.

import { ACCOUNT_BYTES, COLLECTOR, COPYING, ROW_BYTES } from "./accounts";

// AssemblyScript names the import module after this file. src/profile/recorder.ts has these two functions.
/** Tells the host where the rows of accounts start. */
export declare function profileStart(rows: usize): void;
/** Gives the host a turn, in which it can look at the counts. */
export declare function profileTick(): void;

/**
 * The address of the current account. Until the program chooses one, it is a spare row inside WASI_DATA, which a
 * module for JavaScript does not use. A global must start as a literal.
 */
// biome-ignore lint/style/useConst: compiled code sets it
export let profileAccount: usize = 0x5000;

/** A copy of this many bytes takes long enough for the host to be due a turn. */
const LONG_COPY_BYTES: usize = 1 << 15;

/** Charges a `memory.copy` to the current line. `cost` is what its bytes cost, in the units of src/profile/costs.ts. */
export function profileCopy(bytes: usize, cost: u64): void {
  const cause = profileAccount & (ROW_BYTES - 1);
  // What the collector copies is its own work.
  const account =
    cause === COLLECTOR * ACCOUNT_BYTES ? profileAccount : profileAccount - cause + COPYING * ACCOUNT_BYTES;
  store<u64>(account, load<u64>(account) + cost);
  if (bytes >= LONG_COPY_BYTES) profileTick();
}
