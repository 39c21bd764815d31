// Where a module that was built for a profile keeps count of its work. This file is both AssemblyScript and TypeScript.
//
// Each line of the program has a row of accounts, one for each cause of work. An account is a 64-bit sum.
//
//   | the line's own code | collector | copying | output | … | sort | split | … | rival | lead |
//
// A row starts on a multiple of its size, so the low bits of an account's address say which cause it is for.

export const ACCOUNT_BYTES = 8;
export const ROW_BYTES = 512;

// The causes that every profile has, as positions in a row.
export const OWN_CODE = 0;
export const COLLECTOR = 1;
export const COPYING = 2;
export const CACHE_MISSES = 3;

// `a + [x]` reuses the memory of `a` (versions.ts), but only the first append to `a` can do so, and a later one must
// copy. The source line that appended first is the "rival" of the line that copies, and the profile names the rival
// that caused the most copying. The last two slots of a row hold the state of a majority vote for it (profile.ts): the
// distance in bytes to the row of the leading rival, and the size of its lead.
export const RIVAL = 62;
export const RIVAL_LEAD = 63;

// In memory, the rows are preceded by a model of a direct-mapped processor cache, with a 32-bit entry for each cache
// line. Cache line n of memory can only be in entry n mod CACHE_LINES, which then holds n.
/** Shifting an address right by this gives the number of its 64-byte cache line. */
export const CACHE_LINE_SHIFT = 6;
export const CACHE_LINES = 1 << 14;
export const CACHE_MODEL_BYTES = CACHE_LINES * 4;

// Two things need fixed addresses. They lie inside WASI_DATA, an area of memory (layout.ts) which a module for
// JavaScript does not use.
/** The row for work that no source line is charged for. */
export const SPARE_ROW = 0x5000;
/**
 * A hash table of the arrays that were lately appended to. An entry is the array's address, and the row of the source
 * line that appended first.
 */
export const APPENDS = SPARE_ROW + ROW_BYTES;
export const APPEND_ENTRIES = 1024;
export const APPEND_ENTRY_BYTES = 8;
