// DINO's words and symbols, and those that people bring from other languages.

import type { Lexicon } from "../../source/lexer.js";
import { mistakesOf } from "../mistakes.js";

/** What each action prints, and whether it is done to an object. */
export const ACTIONS: ReadonlyMap<string, { readonly verb: string; readonly object?: "optional" | "needed" }> = new Map(
  [
    ["eat", { verb: "eats", object: "optional" }],
    ["drink", { verb: "drinks", object: "optional" }],
    ["attack", { verb: "attacks", object: "needed" }],
    ["sleep", { verb: "sleeps" }],
    ["wakeup", { verb: "wakes up" }],
    ["hide", { verb: "hides" }],
    ["run", { verb: "runs to" }],
  ],
);

export const BUILT_IN_PROPERTIES = ["position", "height", "length"];

const WORDS =
  "dinosaur thing define create zap named listof int string while empty do times if then else return function property tostring toint print";

const { instead, lacks, updates } = mistakesOf("DINO");

export const LEXICON: Lexicon = {
  name: String.raw`\p{L}[\p{L}\p{M}\p{Nd}]*`,
  ignoresCase: true,
  keywords: [...WORDS.split(" "), ...ACTIONS.keys(), ...BUILT_IN_PROPERTIES],
  symbols: "!= <= >= < > = + - * / ( ) [ ] { } , ; .".split(" "),
  number: /\d+(?<real>\.\d+)?/y,
  lineComments: [],
  blockComment: ["**", "**"],
  quotes: '"',
  multilineStrings: false,
  escapes: {},
  mistakes: Object.fromEntries([
    instead("==", "="),
    instead("===", "="),
    instead(":=", "="),
    instead("<>", "!="),
    instead("~=", "!="),
    ...updates("+-*/", "="),
    lacks("&&", "multiply the two comparisons: (a < b) * (b < c)", "*"),
    lacks("||", "add the two comparisons: (a < b) + (b < c)", "+"),
    lacks("++", "write x = x + 1"),
    lacks("%", "DINO can add, subtract, multiply and divide", "*"),
    ["//", { message: "'//' does not start a comment in DINO", hint: "a comment goes between ** and **" }],
  ]),
};
