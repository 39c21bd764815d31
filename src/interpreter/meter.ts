// How arrays and strings report their use of memory. They know no place in the source, so they only add to a counter or
// throw. The operation that called them then has the Machine (machine.ts) read the counter or word the exception, so
// any error points at that operation.

/**
 * The 8-byte words that arrays and strings have copied, and so allocated, since the Machine last checked whether the
 * heap is full.
 */
export const copied = { words: 0 };

/** A value would outgrow what JavaScript engines can hold, whatever memory is free. */
export class TooLarge {}
