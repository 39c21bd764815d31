import type { Language } from "../language.js";
import type { Tree } from "./ast.js";
import { LEXICON } from "./lexicon.js";
import { lower } from "./lower.js";
import { parse } from "./parser.js";

export const l4850: Language<Tree> = { title: "L4850", suffixes: [".l4"], lexicon: LEXICON, parse, lower };
