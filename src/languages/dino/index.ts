import type { Language } from "../language.js";
import type { Tree } from "./ast.js";
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";
import { LIBRARY } from "./library.js";
import { lower } from "./lower.js";
import { parse } from "./parser.js";

export const dino: Language<Tree> = {
  title: "DINO",
  suffixes: [".dino"],
  lexicon: LEXICON,
  habits: HABITS,
  library: LIBRARY,
  parse,
  lower,
};
