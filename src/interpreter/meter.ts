// How arrays and strings report their use of memory. They know no place in the source, so they only add to a counter or
// throw. The operation that called them passes that on to the machine, and any error points at that operation.

/** The words copied since the machine last looked. */
export const copied = { words: 0 };

/** A value would outgrow what JavaScript engines can hold, whatever memory is free. */
export class TooLarge {}
