// D's words and symbols, and those that people bring from other languages.

import type { Lexicon, Mistake } from "../../source/lexer.js";

function instead(written: string, meant: string): [string, Mistake] {
  return [written, { message: `D has no '${written}' operator`, hint: `write '${meant}' instead`, meant }];
}

function update(operator: string): [string, Mistake] {
  return [
    `${operator}=`,
    { message: `D has no '${operator}=' operator`, hint: `write x := x ${operator} y`, meant: ":=" },
  ];
}

const POWER = { message: "D has no power operator", hint: "multiply instead: x * x", meant: "*" };

export const LEXICON: Lexicon = {
  name: /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/uy,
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
    update("+"),
    update("-"),
    update("*"),
    ["%", { message: "D has no '%' operator", hint: "the remainder of a by b is a - a / b * b", meant: "*" }],
    ["^", POWER],
    ["**", POWER],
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
