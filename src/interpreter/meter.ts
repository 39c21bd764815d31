// What arrays and strings tell the machine about memory. They know no place in the source, so the operation
// that uses them settles the account and takes the blame.

/** The words copied since the machine last looked. */
export const copied = { words: 0 };

/** A value would outgrow what JavaScript engines can hold, whatever memory is free. */
export class TooLarge {}
