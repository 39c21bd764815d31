// The numbers that cross between a module and its host; docs/module-format.md explains them.
// Built modules depend on every one, so none may change. This file is AssemblyScript too.

export const TYPE_INT = 0;
export const TYPE_REAL = 1;
export const TYPE_BOOL = 2;
export const TYPE_STRING = 3;
export const TYPE_NONE = 4;
export const TYPE_ARRAY = 5;
export const TYPE_TUPLE = 6;
export const TYPE_FUNC = 7;

// A failure is an index into the module's error table, or one of these.
/** Where free memory is only too fragmented, its `a` is the live megabytes and its `b` the bytes wanted; else both are 0. */
export const FAILURE_OUT_OF_MEMORY = -1;
export const FAILURE_STACK_OVERFLOW = -2;
export const FAILURE_CORRUPT_HEAP = -3;

export const READ_INT = 0;
export const READ_REAL = 1;
export const READ_LINE = 2;

// `read`, `parse` and `bigint` reply with the length of some bytes that `take` fetches, or with one of these.
export const REPLY_NUMBER = -1;
export const REPLY_END = -2;
export const REPLY_INVALID = -3;
/** Only from `parse`, whose other numbers are integers. */
export const REPLY_REAL = -4;
/** Only from the host inside a WASI module: the start and the end of a big integer's decimal numeral are stored. */
export const REPLY_NUMERAL = -5;

// What a word of input was, if not the number asked for. `read` stores this where the number would have gone.
export const WORD_NO_NUMBER = 0;
export const WORD_REAL = 1;
export const WORD_TOO_LARGE = 2;

export const BIG_ADD = 0;
export const BIG_SUBTRACT = 1;
export const BIG_MULTIPLY = 2;
export const BIG_DIVIDE = 3;
export const BIG_MODULO = 4;
export const BIG_QUOTIENT = 5;
export const BIG_COMPARE = 6;
export const BIG_TO_REAL = 7;
export const BIG_FROM_REAL = 8;
export const BIG_TO_TEXT = 9;

// Policies that the JavaScript host and the host inside a WASI module share. Unlike the above, they may change.

export const DEFAULT_MAX_HEAP_MB = 2048;
export const HIGHEST_MAX_HEAP_MB = 3072;

/** Up to this many writes in quick succession go out one by one. After that the program is a heavy printer. */
export const PROMPT_WRITES = 500;
export const BATCH_SIZE = 8192;
/** A batch that took this long to fill was kept waiting for no gain. */
export const SLOW_BATCH_MS = 100;

/** How much of its notes a message shows, in UTF-16 units. */
export const LONGEST_NOTES = 200;
