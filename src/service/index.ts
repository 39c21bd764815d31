// The language service: all that an editor asks about a program. It does no I/O and never loads Binaryen.

export { openDocument } from "./document.js";
export { applyEdits } from "./edits.js";
export { format, formatBytes } from "./format/index.js";
export type * from "./types.js";
