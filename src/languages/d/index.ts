import type { Language } from "../language.js";
import type { Tree } from "./ast.js";
import { BUILTINS } from "./builtins.js";
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";
import { lower } from "./lower.js";
import { parse } from "./parser.js";
import { strictHint } from "./strict-hints.js";
import { typesAfter } from "./type-words.js";

export const d: Language<Tree> = {
  title: "D",
  suffixes: [".d", ".dl", ".pd", ".dlang", ".dy", ".txt"],
  lexicon: LEXICON,
  library: [...BUILTINS.values()],
  habits: HABITS,
  strictHint,
  wordsAfter: typesAfter,
  parse,
  lower,
};
