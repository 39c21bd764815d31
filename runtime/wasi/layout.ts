// What the compiler tells a WASI module about its program: how to print its reals, and its errors. A JavaScript host
// reads the same from custom sections, which a module cannot. This file is both AssemblyScript and TypeScript.
//
// It is a tree of 32-bit words.   A list:  | count | word | word | …      A text:  | length | bytes …
// A record is a list too. These constants are the positions of its fields.

export const PROGRAM_REALS = 0;
/** A list of PLACE_ records, one for each source position that an error can have. */
export const PROGRAM_PLACES = 1;
/** A list of FAILURE_ records, one for each way in which an operation can fail. */
export const PROGRAM_FAILURES = 2;
/** Three lists of MESSAGE_ records: for out of memory, stack overflow and a corrupt heap (failures -1, -2 and -3). */
export const PROGRAM_GENERAL_FAILURES = 3;

/** A number of significant digits, or SHORTEST_DOUBLE or SHORTEST_SINGLE. */
export const REALS_DIGITS = 0;
/** The least and greatest power of ten that is written without an exponent. */
export const REALS_LEAST_PLAIN = 1;
export const REALS_GREATEST_PLAIN = 2;
export const REALS_EXPONENT = 3;
export const REALS_INFINITY = 4;
export const REALS_NAN = 5;
export const SHORTEST_DOUBLE = 0;
export const SHORTEST_SINGLE = -1;
/** As in 1e+21. */
export const EXPONENT_SHORT = 0;
/** As in 1e+06. */
export const EXPONENT_PADDED = 1;
/** As in 1.0E7. */
export const EXPONENT_POINTED = 2;

/** Lists of texts: what a report has before its message, and between that and its hint. */
export const PLACE_HEADING = 0;
export const PLACE_EXCERPT = 1;
/** The name of the function that the place is in. */
export const PLACE_WITHIN = 2;
/**
 * 1 inside a built-in function that was used as a value, as in `f := pow`. An error there is reported at its caller.
 */
export const PLACE_BLAMES_CALLER = 3;

/** An index into the places. */
export const FAILURE_PLACE = 0;
export const FAILURE_MESSAGES = 1;
export const FAILURE_SUBJECT = 2;

/**
 * A failure comes with two numbers, its "details" `a` and `b`. Each of these fields is a list of the one value that the
 * detail must have for this message to be chosen, or an empty list if any will do.
 */
export const MESSAGE_A = 0;
export const MESSAGE_B = 1;
/**
 * Lists of PIECE_ records. The hint's pieces include its line break and "hint:", and there are none if it has no hint.
 */
export const MESSAGE_TEXT = 2;
export const MESSAGE_HINT = 3;
/** 1 if the hint is left out when the failure has no notes, which are texts from the running program to quote. */
export const MESSAGE_HINT_NEEDS_NOTES = 4;

// A piece is a `Piece` of runtime/host/messages.ts. It has only the fields that its kind needs.
export const PIECE_KIND = 0;
/** For a number or a choice: 0 for `a`, 1 for `b`. */
export const PIECE_DETAIL = 1;
export const CHOICE_TEXTS = 2;
export const CHOICE_OTHER = 3;
export const LITERAL_TEXT = 1;
export const LITERAL = 0;
/** The name of the thing at fault: an operator, a function, an element. */
export const SUBJECT = 1;
/** The texts from the running program that the message quotes (notes.ts), cut to one short line. */
export const NOTES = 2;
/** The same texts in full. */
export const WHOLE_NOTES = 3;
export const NUMBER = 4;
export const CHOICE = 5;
