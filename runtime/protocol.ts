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

// A module reports a run-time error by calling `fail(failure, a, b)`. `failure` is an index into the module's error
// table, or one of these. `a` and `b` are two numbers that the message may mention, such as the types of two operands.
/**
 * If enough memory is free but it is too fragmented, `a` is the live megabytes and `b` the bytes wanted. Otherwise both
 * are 0.
 */
export const FAILURE_OUT_OF_MEMORY = -1;
export const FAILURE_STACK_OVERFLOW = -2;
export const FAILURE_CORRUPT_HEAP = -3;

export const READ_INT = 0;
export const READ_REAL = 1;
export const READ_LINE = 2;

// The imports `read`, `parse` and `bigint` each return a reply. A reply of 0 or more is the length of a text, which the
// module then fetches by calling `take`. The negative replies follow.
/** A number is stored at the address `result`: an f64 if a real was asked for, and otherwise an i64. */
export const REPLY_NUMBER = -1;
/** The input has ended. */
export const REPLY_END = -2;
/** The text is not a number of the kind that was asked for. */
export const REPLY_INVALID = -3;
/** `parse` found a real, and stored it at `result` as an f64. For an integer it replies REPLY_NUMBER. */
export const REPLY_REAL = -4;
/**
 * Only the host inside a WASI module gives this. It found a big integer, and stored at `result` the addresses where the
 * decimal numeral starts and ends.
 */
export const REPLY_NUMERAL = -5;

// What a word of input was, if not the number asked for. `read` stores this where the number would have gone.
export const WORD_NO_NUMBER = 0;
export const WORD_REAL = 1;
export const WORD_TOO_LARGE = 2;

// The operations on big integers.
export const BIG_ADD = 0;
export const BIG_SUBTRACT = 1;
export const BIG_MULTIPLY = 2;
/** Floor division: -7 by 2 is -4. */
export const BIG_DIVIDE = 3;
/** The remainder of floor division, which has the divisor's sign. */
export const BIG_MODULO = 4;
/** Truncating division: -7 by 2 is -3. */
export const BIG_QUOTIENT = 5;
export const BIG_COMPARE = 6;
export const BIG_TO_REAL = 7;
export const BIG_FROM_REAL = 8;
export const BIG_TO_TEXT = 9;

// Policies that the JavaScript host and the host inside a WASI module share. Unlike the above, they may change.

export const DEFAULT_MAX_HEAP_MB = 2048;
export const HIGHEST_MAX_HEAP_MB = 3072;

/**
 * Up to this many writes in quick succession are sent one by one. After that, output is buffered and sent in batches.
 */
export const UNBATCHED_WRITES = 500;
export const BATCH_SIZE = 8192;
/** If this long passes between two writes, the program prints too slowly to gain from batches, so batching stops. */
export const SLOW_BATCH_MS = 100;

/**
 * Notes are texts from the running program that an error message quotes, such as a word of input that is no number. A
 * message shows at most this many UTF-16 units of them.
 */
export const LONGEST_NOTES = 200;
