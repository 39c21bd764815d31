import type { Language } from "../language.js";
import type { Tree } from "./ast.js";
import { checkProgram } from "./checker.js";
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";
import { LIBRARY } from "./library.js";
import { lower } from "./lower.js";
import { parse } from "./parser.js";

export const jpp: Language<Tree> = {
  title: "JPP",
  suffixes: [".jpp"],
  lexicon: LEXICON,
  habits: HABITS,
  library: LIBRARY,
  parse,
  lower: (tree, translation) => lower(checkProgram(tree, translation), translation),
};
