// DINO's predeclared names, as editors show them.

import type { LibraryEntry } from "../language.js";

const ENTRIES: readonly (readonly [name: string, usage: string, summary: string])[] = [
  ["eat", "rex eat [fern]", "Prints `rex eats`, and the name of what it eats if there is one."],
  ["drink", "rex drink [pond]", "Prints `rex drinks`, and the name of what it drinks if there is one."],
  ["attack", "rex attack fern", "Prints `rex attacks fern`."],
  ["sleep", "rex sleep", "Prints `rex sleeps`."],
  ["wakeup", "rex wakeup", "Prints `rex wakes up`."],
  ["hide", "rex hide", "Prints `rex hides`."],
  [
    "run",
    "rex run [steps]",
    "Adds the steps, or 1, to the dinosaur's `position`, and prints `rex runs to` and the new one.",
  ],
  ["dino", "dino", "Inside a function, the dinosaur that is doing it."],
  ["print", "print value, …", "Writes the values on one line, with a space between each and the next."],
  ["zap", "zap rex", "Destroys a dinosaur or a thing. Any later use of it fails."],
  ["tostring", "tostring n", "The digits of an int, as a string."],
  ["toint", "toint text", "The int that a string spells, or 0 if it spells none."],
];

const PROPERTIES = {
  position: "An int that every dinosaur and thing has. It starts at 0, and `run` changes it.",
  height: "An int that every dinosaur and thing has. It starts at 0.",
  length: "How long a list or a string is. Dinosaurs and things have one too: an int that starts at 0.",
};

export const LIBRARY: readonly LibraryEntry[] = [
  ...ENTRIES.map(([name, usage, summary]) => ({ name, usage, summary })),
  ...Object.entries(PROPERTIES).map(([name, summary]) => ({ name, usage: `x.${name}`, summary, isProperty: true })),
];
