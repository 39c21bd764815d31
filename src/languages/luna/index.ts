import type { Language } from "../language.js";
import type { Tree } from "./ast.js";
import { LEXICON } from "./lexicon.js";
import { lower } from "./lower.js";
import { parse } from "./parser.js";

export const luna: Language<Tree> = { title: "Luna", suffixes: [".lu"], lexicon: LEXICON, parse, lower };
