// Entries for a lexicon's table of the operators that people bring from other languages.

import type { Mistake } from "../source/lexer.js";

type Entry = [written: string, mistake: Mistake];

interface Mistakes {
  /** `meant` is a symbol that parses in its place, so that the rest of the statement is still checked. */
  lacks(written: string, hint: string, meant?: string): Entry;
  instead(written: string, meant: string): Entry;
  /** `+=` and its like, for each character of `operators`. updates.ts rewords the hint if the statement can be parsed. */
  updates(operators: string, assignment: string): Entry[];
}

export function mistakesOf(language: string): Mistakes {
  const lacks: Mistakes["lacks"] = (written, hint, meant) => [
    written,
    { message: `${language} has no '${written}' operator`, hint, ...(meant !== undefined && { meant }) },
  ];
  return {
    lacks,
    instead(written, meant) {
      const [, mistake] = lacks(written, `write '${meant}' instead`, meant);
      return [written, { ...mistake, replacement: meant }];
    },
    updates: (operators, assignment) =>
      [...operators].map((operator) => lacks(`${operator}=`, `write x ${assignment} x ${operator} y`, assignment)),
  };
}
