// A module from `--emit js` runs its program only if the file that was started still begins and ends with these.

export const FIRST_LINE = "// Built by dwasm.";
export const LAST_LINE = "// Importing this module runs nothing.";
