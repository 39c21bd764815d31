// What the compiler tells a WASI module about its program: the style of its reals, and its errors. A JavaScript
// host reads the same from custom sections, which a module cannot. This file is both AssemblyScript and TypeScript.
//
// It is a tree of 32-bit words.   A list:  | count | word | word | …      A text:  | length | bytes …
// A record is a list too. These constants are the positions of its fields.

export const PROGRAM_REALS = 0;
/** Lists of the records below. */
export const PROGRAM_PLACES = 1;
export const PROGRAM_FAILURES = 2;
/** The lists of messages for the failures -1, -2 and -3. */
export const PROGRAM_GENERAL_FAILURES = 3;

/** A number of significant digits, or one of the two below. */
export const REALS_DIGITS = 0;
export const REALS_LEAST_PLAIN = 1;
export const REALS_GREATEST_PLAIN = 2;
export const REALS_EXPONENT = 3;
export const REALS_INFINITY = 4;
export const REALS_NAN = 5;
export const SHORTEST_DOUBLE = 0;
export const SHORTEST_SINGLE = -1;
export const EXPONENT_SHORT = 0;
export const EXPONENT_PADDED = 1;
export const EXPONENT_POINTED = 2;

/** Lists of texts: what a report has before its message, and between that and its hint. */
export const PLACE_HEADING = 0;
export const PLACE_EXCERPT = 1;
/** The name of the function that the place is in. */
export const PLACE_WITHIN = 2;
/** 1 inside a predeclared function that was taken as a value: the blame then goes to its caller. */
export const PLACE_BLAMES_CALLER = 3;

/** An index into the places. */
export const FAILURE_PLACE = 0;
export const FAILURE_MESSAGES = 1;
export const FAILURE_SUBJECT = 2;

/** The detail that the message is for, as a list of one; an empty list if it is for any. */
export const MESSAGE_A = 0;
export const MESSAGE_B = 1;
/** Lists of pieces. The hint's make its whole line, or there are none. */
export const MESSAGE_TEXT = 2;
export const MESSAGE_HINT = 3;
/** 1 if the hint is left out when there are no notes. */
export const MESSAGE_HINT_NEEDS_NOTES = 4;

// A piece is a `Piece` of runtime/host/messages.ts. It has only the fields that its kind needs.
export const PIECE_KIND = 0;
/** For a number or a choice: 0 for `a`, 1 for `b`. */
export const PIECE_DETAIL = 1;
export const CHOICE_TEXTS = 2;
export const CHOICE_OTHER = 3;
export const LITERAL_TEXT = 1;
export const LITERAL = 0;
export const SUBJECT = 1;
export const NOTES = 2;
export const WHOLE_NOTES = 3;
export const NUMBER = 4;
export const CHOICE = 5;
