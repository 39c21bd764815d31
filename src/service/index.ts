// The language service: all that an editor asks about a program. It does no I/O and never loads Binaryen.

export type * from "./types.js";
