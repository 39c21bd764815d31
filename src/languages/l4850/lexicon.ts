// L4850's words and symbols, and those that people bring from other languages.

import type { Lexicon } from "../../source/lexer.js";
import { mistakesOf } from "../mistakes.js";

const { instead, lacks } = mistakesOf("L4850");

export const LEXICON: Lexicon = {
  name: String.raw`\p{L}[\p{L}\p{M}\p{Nd}]*\??`,
  keywords: "assign cond defclass defunc else false fi func if load method new then to true vars with".split(" "),
  symbols: "&& || == != <= >= -> < > + - * / ! ( ) [ ] { } , .".split(" "),
  number: /\d+(?<real>(\.\d+)?[eE][-+]?\d+|\.\d+)?/y,
  lineComments: ["//"],
  quotes: "'",
  multilineStrings: true,
  escapes: {},
  mistakes: Object.fromEntries([
    instead("&", "&&"),
    instead("|", "||"),
    instead("===", "=="),
    instead("<>", "!="),
    instead("~=", "!="),
    lacks("=", "'==' compares; to change a variable, write assign 1 to x", "=="),
    lacks(":=", "write assign 1 to x", "=="),
    lacks("%", "the remainder of a by b is a - a / b * b", "*"),
    [";", { message: "unexpected ';'", hint: "expressions need nothing between them", replacement: "" }],
  ]),
};
