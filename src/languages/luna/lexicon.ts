// Luna's words and symbols, and those that people bring from other languages.

import type { Lexicon } from "../../source/lexer.js";
import { mistakesOf } from "../mistakes.js";

const { instead, lacks, updates } = mistakesOf("Luna");

export const LEXICON: Lexicon = {
  name: String.raw`\p{L}[\p{L}\p{M}\p{Nd}]*`,
  keywords: "bool int double list function main if then else end while for in do return print true false".split(" "),
  symbols: "++ -- == != <= >= < > = + - * / ( ) [ ] , ; ...".split(" "),
  number: /\d+(?<real>\.\d+)?/y,
  lineComments: ["//", "\\\\"],
  blockComment: ["/*", "*/"],
  quotes: '"',
  multilineStrings: false,
  escapes: {},
  mistakes: Object.fromEntries([
    instead(":=", "="),
    instead("~=", "!="),
    instead("<>", "!="),
    instead("===", "=="),
    instead("!==", "!="),
    ...updates("+-*/", "="),
    lacks("&&", "put one 'if' inside another", "=="),
    lacks("||", "test each condition with an 'if' of its own", "=="),
    lacks("!", "compare with false instead: x == false", "-"),
    lacks("%", "with int q = a / b, the remainder is a - q * b", "*"),
    [".", { message: "unexpected '.'", hint: "a block closes with 'end' alone, and a double is written as 0.5" }],
  ]),
};
