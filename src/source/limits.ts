// What a source file may not exceed. docs/limits.md lists these with the limits of a running program.

export const MAX_SOURCE_BYTES = 8 * 1024 * 1024;
export const SOURCE_TOO_LARGE = "the source is larger than the limit of 8 MB";

/** Every pass recurses on nesting, and this much fits the default stack of Node and of browsers. */
export const MAX_NESTING = 256;

/** WebAssembly engines allow a function 1,000 parameters, and a closure takes one of them. */
export const MAX_PARAMETERS = 999;

/** More than this many errors are noise; the rest are not reported. */
export const MAX_ERRORS = 50;
