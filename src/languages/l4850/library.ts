// L4850's predeclared names, as editors show them.

import type { LibraryEntry } from "../language.js";

function builtin(name: string, parameters: string, summary: string): LibraryEntry {
  return { name, usage: `${name}->(${parameters})`, summary };
}

/** A predicate has two spellings. */
function predicate(stem: string, parameters: string, summary: string): LibraryEntry[] {
  return [builtin(`${stem}?`, parameters, summary), builtin(`${stem}p`, parameters, summary)];
}

export const LIBRARY: readonly LibraryEntry[] = [
  builtin("first", "xs", "The first element of a list. It fails on `[]`."),
  builtin("rest", "xs", "A list without its first element. It fails on `[]`."),
  builtin("insert", "x, xs", "A new list of `x` and then the elements of `xs`, which stays as it is."),
  builtin("list", "x, …", "A list of one or more values. The empty list is written `[]`."),
  builtin("length", "xs", "How many elements a list has, in constant time."),
  builtin("exit", "", "Prints `Exit.` and ends the program."),
  ...predicate("empty", "xs", "Whether a list has no elements. It fails on anything but a list."),
  ...predicate("pair", "xs", "Whether a list has an element. It fails on anything but a list."),
  ...predicate("list", "x", "Whether a value is a list."),
  ...predicate("number", "x", "Whether a value is an integer or a float."),
  ...predicate(
    "equal",
    "a, b",
    "Whether two values are the same: lists by structure, objects and functions by identity.",
  ),
  { name: "nil", usage: "nil", summary: "The value that an object's fields start with. It is not a list." },
];
