// JPP's predeclared names, as editors show them.

import type { LibraryEntry } from "../language.js";

export const LIBRARY: readonly LibraryEntry[] = [
  {
    name: "print",
    usage: "print value, …;",
    summary: "Writes the values with spaces between them, then ends the line. A function prints as its type.",
  },
  {
    name: "type_of",
    usage: "type_of(x)",
    summary: "The type of `x`, which is not evaluated. Of a name for a type, it is that type.",
  },
];
