// D's words and symbols, and those that people bring from other languages.

import type { Lexicon, Mistake } from "../../source/lexer.js";
import { mistakesOf } from "../mistakes.js";

const { instead, lacks, updates } = mistakesOf("D");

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
    instead("&&", "and"),
    instead("||", "or"),
    instead("&", "and"),
    instead("|", "or"),
    instead("!", "not"),
    instead("->", "=>"),
    instead("...", ".."),
    ...updates("+-*", ":="),
    lacks("%", "the remainder of a by b is a - a / b * b", "*"),
    lacks("^", "multiply instead: x * x", "*"),
    lacks("**", "multiply instead: x * x", "*"),
    ["#", { message: "'#' does not start a comment in D", hint: "write '//' instead" }],
    [":", { message: "unexpected ':'", hint: "':=' assigns, and names an element in a tuple: {x := 1}" }],
  ]),
};

/** What to write instead of a word that means something in other languages. */
export const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map([
  ["break", "write 'exit' to leave a loop"],
  ["continue", "D has no 'continue'; put the rest of the loop's body in an 'if'"],
  ...["elif", "elsif", "elseif"].map(
    (word) => [word, "write 'else if', and give that 'if' an 'end' of its own"] as const,
  ),
  ...["function", "def", "fn", "fun", "procedure"].map(
    (word) => [word, "write var name := func(x) is ... end"] as const,
  ),
  ...["let", "const", "local", "int", "real", "bool", "string"].map(
    (word) => [word, "declare a variable with 'var': var x := 1"] as const,
  ),
  ...["null", "nil", "undefined"].map((word) => [word, "write 'none'"] as const),
  ...["println", "printf", "echo", "puts", "write"].map((word) => [word, "write 'print'"] as const),
  ...["endif", "endfor", "endwhile", "endloop", "fi", "done"].map(
    (word) => [word, "every block closes with 'end'"] as const,
  ),
  ["mod", "the remainder of a by b is a - a / b * b"],
  ["do", "a loop's body goes between 'loop' and 'end'"],
  ["to", "write a range with two dots: for i in 1..10"],
]);
