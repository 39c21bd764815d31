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

// A line has to copy an array if another line, its rival, has appended to that array first. The last two places of a row
// hold the distance in bytes to the row of its main rival, and by how much that rival's copies outweigh those of others.
export const RIVAL = 62;
export const RIVAL_LEAD = 63;

// The rows come after a model of the processor's cache, which has one 32-bit entry for each line that the cache holds.
// Line n of memory can only be in entry n mod CACHE_LINES, which then holds n.
export const LINE_SHIFT = 6;
export const CACHE_LINES = 1 << 14;
export const CACHE_MODEL_BYTES = CACHE_LINES * 4;

// Two things need fixed addresses. They lie inside WASI_DATA, which a module for JavaScript does not use.
/** The row for work that is no line's. */
export const SPARE_ROW = 0x5000;
/** A hash table of the arrays that were lately appended to. An entry is the array's address, and the row that did it. */
export const APPENDS = SPARE_ROW + ROW_BYTES;
export const APPEND_ENTRIES = 1024;
export const APPEND_ENTRY_BYTES = 8;
