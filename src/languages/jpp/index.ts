import type { Language } from "../language.js";
import type { Tree } from "./ast.js";
import { checkProgram } from "./checker.js";
import { LEXICON } from "./lexicon.js";
import { lower } from "./lower.js";
import { parse } from "./parser.js";

export const jpp: Language<Tree> = {
  title: "JPP",
  suffixes: [".jpp"],
  lexicon: LEXICON,
  parse,
  lower: (tree, translation) => lower(checkProgram(tree, translation), translation),
};
