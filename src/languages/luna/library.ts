// Luna's predeclared names, as editors show them.

import type { LibraryEntry } from "../language.js";

export const LIBRARY: readonly LibraryEntry[] = [
  {
    name: "print",
    usage: "print(value, …)",
    summary: "Writes the values with spaces between them, then ends the line. A string can stand only here.",
  },
  {
    name: "main",
    usage: "main() … end",
    summary: "Where the program starts. It comes after all the functions, and `return` in it ends the program.",
  },
];
