// D's words and symbols, and the symbols that people bring from other languages.

import type { Lexicon, Mistake } from "../../source/lexer.js";
import { mistakesOf } from "../mistakes.js";

const { instead, lacks, updates } = mistakesOf("D");

export const COMPARISONS = ["<", "<=", ">", ">=", "=", "/="];

export const LEXICON: Lexicon = {
  name: String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`,
  keywords: "var if then else end while for in loop exit return print func is and or xor not true false none".split(
    " ",
  ),
  symbols: ":= => .. <= >= /= < > = + - * / ( ) [ ] { } , ; .".split(" "),
  number: /\d+(?<real>\.\d+)?/y,
  numberedElements: true,
  lineComments: ["//"],
  blockComment: ["/*", "*/"],
  quotes: "'\"",
  multilineStrings: true,
  escapes: { n: "\n", t: "\t", r: "\r", "\\": "\\", '"': '"', "'": "'" },
  mistakes: Object.fromEntries<Mistake>([
    instead("==", "="),
    instead("!=", "/="),
    instead("<>", "/="),
    instead("≠", "/="),
    instead("~=", "/="),
    instead("===", "="),
    instead("!==", "/="),
    instead("&&", "and"),
    instead("||", "or"),
    instead("&", "and"),
    instead("|", "or"),
    instead("!", "not"),
    instead("~", "not"),
    instead("≔", ":="),
    instead("->", "=>"),
    instead("...", ".."),
    ...updates("+-*", ":="),
    lacks("%", "write mod(a, b), or a - a / b * b", "*"),
    lacks("%=", "write x := mod(x, y), or x := x - x / y * y", ":="),
    lacks("<<", "multiply by a power of two: x * pow(2, n)", "*"),
    lacks(">>", "divide by a power of two: x / pow(2, n)", "*"),
    lacks("^", "write pow(x, n), or x * x", "*"),
    lacks("**", "write pow(x, n), or x * x", "*"),
    ["#", { message: "'#' does not start a comment in D", hint: "write '//' instead", replacement: "//" }],
    [":", { message: "unexpected ':'", hint: "':=' assigns, and names an element in a tuple: {x := 1}" }],
  ]),
};
