// JPP's words and symbols, and those that people bring from other languages.

import type { Lexicon } from "../../source/lexer.js";
import { mistakesOf } from "../mistakes.js";

const { instead, lacks, updates } = mistakesOf("JPP");

export const LEXICON: Lexicon = {
  name: String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`,
  keywords:
    "auto bool const elif else false False for func if in int print return string true True type_of while".split(" "),
  symbols: "==== === !== == != <= >= && || -> ... .. < > = + - * / % ! ( ) { } , ;".split(" "),
  number: /\d+(?<real>\.\d+)?/y,
  lineComments: ["#"],
  blockComment: ["#/", "/#"],
  quotes: '"',
  multilineStrings: false,
  escapes: { n: "\n", t: "\t", '"': '"', "\\": "\\" },
  mistakes: Object.fromEntries([
    instead(":=", "="),
    instead("&", "&&"),
    instead("|", "||"),
    instead("=>", "->"),
    instead("<>", "!="),
    instead("~=", "!="),
    ...updates("+-*/%", "="),
    lacks("++", "write x = x + 1"),
    ["//", { message: "'//' does not start a comment in JPP", hint: "write '#' instead", replacement: "#" }],
  ]),
};
