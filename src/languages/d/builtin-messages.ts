// What D's predeclared functions say when they fail. The subject of each is the function's name.

import type { Message } from "../../../runtime/host/messages.js";
import {
  TYPE_ARRAY,
  TYPE_BOOL,
  TYPE_INT,
  TYPE_NONE,
  TYPE_REAL,
  TYPE_STRING,
  TYPE_TUPLE,
  WORD_REAL,
  WORD_TOO_LARGE,
} from "../../../runtime/protocol.js";
import type { Messages } from "../../ir/nodes.js";
import type { LibraryEntry } from "../language.js";
import { ARITY, OVERFLOW } from "../wording.js";
import { eitherSide, hinted, KEY_TYPE, KEYS, NONE_SOURCES, NUMBER_FROM_TEXT, SIGN } from "./messages.js";
import { READERS } from "./none-hints.js";

type Case = Omit<Message, "text">;

const TO_INT = { a: TYPE_REAL, hint: "floor(x) and round(x) give an int" };
const TO_NUMBER = { a: TYPE_STRING, hint: NUMBER_FROM_TEXT };
const TO_STRING = [TYPE_INT, TYPE_REAL].map((a) => ({ a, hint: "str(x) gives the text of a number" }));

function needs(what: string, ...cases: Case[]): Message[] {
  return hinted(`'{subject}' needs ${what}, not {a:type}`, [{ a: TYPE_NONE, hint: NONE_SOURCES }, ...cases]);
}

function second(messages: readonly Message[]): Message[] {
  return messages.map((message) => ({ ...message, b: 1 }));
}

function needsBoth(what: string, ...cases: Case[]): Messages {
  return {
    operands: hinted(`'{subject}' needs ${what}, not {a:type} and {b:type}`, [
      ...eitherSide(TYPE_NONE, NONE_SOURCES),
      ...cases,
    ]),
  };
}

const EXTREME = needsBoth(
  "two numbers",
  ...eitherSide(TYPE_STRING, "compare(a, b) < 0 says whether a string is first"),
);
const TOO_LARGE = { a: 1, text: "the result of '{subject}' is too large for a real" };
const ANGLE: Messages = { ...SIGN, domain: [{ text: "'{subject}' needs a finite number" }] };
const ORDER = "order(x, y) gives a negative number if x goes first: pass compare, or func(x, y) => x.age - y.age";

export const BUILTIN_MESSAGES: Readonly<Record<string, Messages>> = {
  readInt: {
    input: hinted(
      "'readInt' found '{notes}' in the input, which is not an int",
      [
        { a: WORD_REAL, hint: "readReal reads fractions" },
        { a: WORD_TOO_LARGE, hint: "--bigint allows more than 64 bits" },
      ],
      "readString reads text, and number(s) says whether that is a number",
    ),
  },
  readReal: {
    input: hinted(
      "'readReal' found '{notes}' in the input, which is not a number",
      [],
      "a real is written as 2.5; readString reads text, and number(s) says whether that is a number",
    ),
  },
  fail: { raised: [{ text: "{text}" }] },

  abs: SIGN,
  floor: { ...SIGN, domain: [{ text: "an infinite or undefined real has no floor" }] },
  round: { ...SIGN, domain: [{ text: "an infinite or undefined real has no nearest int" }] },
  mod: {
    ...needsBoth("two ints", ...eitherSide(TYPE_REAL, "the remainder of reals is a - floor(a / b) * b")),
    zeroDivisor: [{ text: "division by zero in 'mod'" }],
  },
  min: EXTREME,
  max: EXTREME,
  pow: {
    ...OVERFLOW,
    operand: needs("two numbers", TO_NUMBER),
    domain: [
      TOO_LARGE,
      { text: "this power does not exist", hint: "0 has no negative power, and a negative number no fractional one" },
    ],
  },
  sqrt: { ...SIGN, domain: [{ text: "a negative number has no square root" }] },
  exp: { ...SIGN, domain: [TOO_LARGE] },
  log: { ...SIGN, domain: [{ text: "'log' needs a number above 0" }] },
  sin: ANGLE,
  cos: ANGLE,
  atan2: { operand: needs("two numbers", TO_NUMBER) },
  random: {
    operand: needs("an int", TO_INT),
    domain: [{ text: "'random' needs an int of 1 or more, not {a}", hint: "random(n) gives an int from 1 to n" }],
  },
  compare: needsBoth(
    "two numbers or two strings",
    ...eitherSide(TYPE_TUPLE, "compare an element of each: func(x, y) => compare(x.name, y.name)"),
    ...eitherSide(TYPE_ARRAY, "compare an element of each: func(x, y) => compare(x[1], y[1])"),
  ),

  fixed: {
    operand: [...second(needs("an int for its count of decimals")), ...needs("a number", TO_NUMBER)],
    raised: [{ text: "'fixed' takes from 0 to 20 decimals, not {notes}" }],
    domain: [{ text: "an infinite or undefined real has no decimals" }],
  },
  number: { operand: needs("a string", TO_INT) },
  ord: {
    operand: needs("a string", { a: TYPE_INT, hint: "chr(n) goes from a code point to a string" }),
    domain: hinted(
      "'ord' needs a string of one character, but this one has {a}",
      [{ a: 0, hint: 'slice gives "" beyond the ends of a string, whose first character is slice(s, 1, 1)' }],
      "slice(s, i, i) gives one character",
    ),
  },
  chr: {
    operand: needs("an int", { a: TYPE_STRING, hint: "ord(c) goes from a string to a code point" }, TO_INT),
    domain: [
      { b: 1, text: "{a} is a surrogate, which is no character", hint: "the surrogates are 55296 to 57343" },
      { text: "'chr' needs a code point from 0 to 1114111, not {a}" },
    ],
  },
  slice: {
    operand: [
      ...needs("a string", { a: TYPE_ARRAY, hint: "copy part of an array in a loop: b := b + [a[i]]" }).map(
        (message) => ({ ...message, b: 0 }),
      ),
      ...hinted("the ends of a slice must be int, not {a:type}", [TO_INT]),
    ],
  },
  find: {
    operand: needs("two strings", { a: TYPE_ARRAY, hint: "search an array in a loop: for x in a loop" }, ...TO_STRING),
  },
  trim: { operand: needs("a string", ...TO_STRING) },
  split: { operand: needs("two strings", ...TO_STRING) },
  join: {
    operand: [
      ...second(needs("a string as its separator")),
      ...needs("an array", { a: TYPE_STRING, hint: "the array comes first: join(a, separator)" }),
    ],
  },

  len: { operand: needs("an array, a tuple or a string", ...TO_STRING) },
  keys: {
    operand: needs("an array", {
      a: TYPE_TUPLE,
      hint: "a tuple's names are fixed; for x in t visits its values; a dictionary() has m.keys()",
    }),
  },
  remove: {
    ...KEYS,
    operand: [
      ...KEY_TYPE,
      ...needs("an array", { a: TYPE_TUPLE, hint: "a tuple's names are fixed; a dictionary() has m.remove(k)" }),
    ],
  },
  sort: {
    operand: [
      { b: 1, text: "'sort' needs a function as its order, not {a:type}", hint: ORDER },
      ...needs("an array", { a: TYPE_STRING, hint: 'split(s, "") gives the characters of a string' }),
    ],
    arity: [{ text: "the order that 'sort' was given takes {a:argument}, but must take 2", hint: ORDER }],
    operands: hinted(
      "the order that 'sort' was given must give a number, not {a:type}",
      [{ a: TYPE_BOOL, hint: "write compare(x, y) in place of x < y, or compare(y, x) for the reverse" }],
      ORDER,
    ),
  },
  dictionary: {
    operand: hinted("a dictionary's key must be a string, an int or a bool, not {a:type}", [
      { a: TYPE_NONE, hint: NONE_SOURCES },
      TO_INT,
      ...[TYPE_ARRAY, TYPE_TUPLE].map((a) => ({ a, hint: "show(x) gives a string that can stand for it" })),
    ]),
  },
};

/** For the calls that other languages' functions of the same name would take. */
const COUNT_HINTS: Readonly<Record<string, string>> = {
  min: "write min(a, min(b, c)) for three numbers, and a loop for an array",
  max: "write max(a, max(b, c)) for three numbers, and a loop for an array",
  round: "round(x) gives an int, and fixed(x, n) gives text with n decimals",
  log: "log(x) is the natural logarithm; for another base, write log(x) / log(base)",
  random: "random(n) gives an int from 1 to n; for one from a to b, write a - 1 + random(b - a + 1)",
  split: 'say what to split at: split(s, " ")',
  join: 'say what goes between: join(a, " ")',
  sort: "write a := sort(a, compare), or pass an order of your own",
  dictionary: "dictionary() starts empty; fill it with put(k, v)",
  write: "write(x) takes one value; 'print' takes several",
  ...Object.fromEntries(
    READERS.map((name) => [name, `show a prompt with write("..."), and take the value with var x := ${name}`]),
  ),
};

export function wrongCountOf({ name, usage }: LibraryEntry): Messages {
  return { arity: ARITY.map((message) => ({ ...message, hint: COUNT_HINTS[name] ?? `write ${usage}` })) };
}
