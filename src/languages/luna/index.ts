import type { Language } from "../language.js";
import type { Tree } from "./ast.js";
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";
import { LIBRARY } from "./library.js";
import { lower } from "./lower.js";
import { parse } from "./parser.js";

export const luna: Language<Tree> = {
  title: "Luna",
  suffixes: [".lu", ".luna"],
  lexicon: LEXICON,
  habits: HABITS,
  library: LIBRARY,
  parse,
  lower,
};
