// What D says when a program fails.

import type { Message } from "../../../runtime/host/messages.js";
import {
  TYPE_ARRAY,
  TYPE_BOOL,
  TYPE_FUNC,
  TYPE_INT,
  TYPE_NONE,
  TYPE_REAL,
  TYPE_STRING,
  TYPE_TUPLE,
} from "../../../runtime/protocol.js";
import type { Messages } from "../../ir/nodes.js";
import { ARITY, OVERFLOW, ZERO_DIVISOR } from "../wording.js";
import { hintForMember, INTEGER_KEYS } from "./habits.js";

export const NUMBER_FROM_TEXT = "number(s) gives the number that a string spells";
const NOT_CALLED = "to get a function's result, call it: f(x)";
export const NONE_SOURCES =
  "none is the value of a variable not yet set, an absent key, or a call that returns nothing";

/** One text, with the hint of the first case that fits. */
export function hinted(text: string, cases: readonly Omit<Message, "text">[], otherwise?: string): Message[] {
  return [
    ...cases.map((details) => ({ ...details, text })),
    otherwise === undefined ? { text } : { text, hint: otherwise },
  ];
}

export function eitherSide(type: number, hint: string): Omit<Message, "text">[] {
  return [
    { a: type, hint },
    { b: type, hint },
  ];
}

const MISMATCH = "cannot apply '{subject}' to {a:type} and {b:type}";
const HUGE_KEY = [{ text: "an array key must be from 1 to 9223372036854775807" }];

export const ADDITION: Messages = {
  ...OVERFLOW,
  operands: hinted(MISMATCH, [
    ...eitherSide(TYPE_NONE, NONE_SOURCES),
    ...eitherSide(TYPE_FUNC, NOT_CALLED),
    { a: TYPE_ARRAY, hint: "to add an element, write a + [x]" },
    ...eitherSide(TYPE_STRING, 'nothing converts to a string by itself; write "n: " + str(n), or print "n:", n'),
    ...eitherSide(TYPE_BOOL, "a bool is no number; write if c => n := n + 1"),
  ]),
  hugeKey: HUGE_KEY,
  repeatedName: [
    { text: "both tuples have an element '{notes}'", hint: "to change an element, assign it: t.{notes} := ..." },
  ],
};

export const ARITHMETIC: Messages = {
  ...OVERFLOW,
  ...ZERO_DIVISOR,
  operands: hinted(MISMATCH, [
    ...eitherSide(TYPE_NONE, NONE_SOURCES),
    ...eitherSide(TYPE_FUNC, NOT_CALLED),
    {
      a: TYPE_ARRAY,
      hint: "arithmetic does not reach into an array; loop over its elements; remove(a, k) deletes one",
    },
    { a: TYPE_STRING, b: TYPE_STRING, hint: `ord(c) gives a character's code point, and ${NUMBER_FROM_TEXT}` },
    ...eitherSide(TYPE_STRING, NUMBER_FROM_TEXT),
  ]),
};

export const MULTIPLICATION: Messages = {
  ...ARITHMETIC,
  operands: hinted(MISMATCH, [
    ...eitherSide(TYPE_NONE, NONE_SOURCES),
    ...eitherSide(TYPE_FUNC, NOT_CALLED),
    ...eitherSide(TYPE_ARRAY, "fill an array in a loop: for i in 1..n loop a[i] := 0 end"),
    ...eitherSide(TYPE_STRING, `repeat a string in a loop, for 1..n loop s := s + "-" end; ${NUMBER_FROM_TEXT}`),
  ]),
};

export const ORDERING: Messages = {
  operands: hinted(
    MISMATCH,
    [
      ...eitherSide(TYPE_NONE, NONE_SOURCES),
      { a: TYPE_STRING, b: TYPE_STRING, hint: "only numbers have an order; write compare(a, b) {subject} 0" },
      ...eitherSide(TYPE_STRING, NUMBER_FROM_TEXT),
      ...eitherSide(TYPE_FUNC, NOT_CALLED),
    ],
    "only numbers have an order",
  ),
};

const NONE_TEST = eitherSide(TYPE_NONE, "to test for none, write x is none");

export const EQUALITY: Messages = {
  operands: hinted(
    MISMATCH,
    [
      ...NONE_TEST,
      { a: TYPE_ARRAY, b: TYPE_ARRAY, hint: "compare the elements in a loop; len(a) = 0 tests for an empty array" },
      { a: TYPE_STRING, b: TYPE_INT, hint: NUMBER_FROM_TEXT },
      { a: TYPE_INT, b: TYPE_STRING, hint: NUMBER_FROM_TEXT },
    ],
    "it compares two numbers, two strings or two booleans",
  ),
};

export const STRICT_EQUALITY: Messages = {
  operands: [
    ...[TYPE_STRING, TYPE_BOOL].map((type) => ({
      a: type,
      b: type,
      text: "'{subject}' on two {a:type} values is an extension, which --strict forbids",
    })),
    ...hinted(MISMATCH, NONE_TEST, "it compares two numbers"),
  ],
};

const NO_CONVERSION = "nothing converts to a bool by itself; write a comparison, such as x /= 0";

export const LOGIC: Messages = {
  operand: hinted("'{subject}' needs a bool, not {a:type}", [{ a: TYPE_NONE, hint: NONE_SOURCES }], NO_CONVERSION),
  operands: hinted(MISMATCH, [], NO_CONVERSION),
};

export const NOT: Messages = {
  operand: hinted(
    "'not' needs a bool, not {a:type}",
    [{ a: TYPE_NONE, hint: NONE_SOURCES }],
    "'not' binds tightly; write not (a = b)",
  ),
};

export const SIGN: Messages = {
  ...OVERFLOW,
  operand: hinted("'{subject}' needs a number, not {a:type}", [
    { a: TYPE_NONE, hint: NONE_SOURCES },
    { a: TYPE_STRING, hint: NUMBER_FROM_TEXT },
  ]),
};

export const CONDITION: Messages = {
  operand: hinted(
    "the condition of '{subject}' must be a bool, not {a:type}",
    [
      { a: TYPE_NONE, hint: "to test for none, write x is none" },
      ...[TYPE_ARRAY, TYPE_STRING].map((a) => ({ a, hint: "to test that it is not empty, write len(x) > 0" })),
      { a: TYPE_FUNC, hint: NOT_CALLED },
    ],
    NO_CONVERSION,
  ),
};

export const RANGE: Messages = {
  operand: hinted("the ends of a range must be int, not {a:type}", [
    { a: TYPE_REAL, hint: "floor(x) gives an int" },
    { a: TYPE_NONE, hint: NONE_SOURCES },
    { a: TYPE_STRING, hint: `${NUMBER_FROM_TEXT}, and ord(c) a character's code point` },
    { a: TYPE_ARRAY, hint: "len(a) gives the number of elements" },
  ]),
};

export const COLLECTION: Messages = {
  operand: hinted("'for' needs a range, an array or a tuple, not {a:type}", [
    { a: TYPE_INT, hint: "to repeat n times, write for 1..n" },
    { a: TYPE_STRING, hint: `walk a string with len(s) and slice(s, i, i), or write for c in split(s, "")` },
    { a: TYPE_NONE, hint: NONE_SOURCES },
  ]),
};

export const CALL: Messages = {
  operand: hinted("cannot call '{subject}': it is {a:type}, not func", [
    { a: TYPE_NONE, hint: NONE_SOURCES },
    { a: TYPE_ARRAY, hint: "an element is read with square brackets: a[i]" },
    ...[TYPE_INT, TYPE_REAL].map((a) => ({
      a,
      hint: "to multiply, write '*'; a variable hides a function of its name",
    })),
  ]),
  arity: ARITY,
};

export const KEYS: Messages = {
  key: hinted("array keys start at 1, but this one is {a}", [
    { a: 0, hint: "the first element is a[1]" },
    { a: -1, hint: "the last element is a[len(a)]" },
  ]),
  hugeKey: HUGE_KEY,
};

export const KEY_TYPE = hinted("an array key must be int, not {a:type}", [
  { a: TYPE_STRING, hint: INTEGER_KEYS },
  { a: TYPE_BOOL, hint: INTEGER_KEYS },
  { a: TYPE_REAL, hint: "floor(x) gives an int" },
  { a: TYPE_NONE, hint: NONE_SOURCES },
]).map((message) => ({ ...message, b: 1 }));

const NO_ARRAY = "cannot index '{subject}': it is {a:type}, not array";

export const INDEX: Messages = {
  ...KEYS,
  operand: [
    ...KEY_TYPE,
    ...hinted(NO_ARRAY, [
      { a: TYPE_NONE, hint: NONE_SOURCES },
      {
        a: TYPE_TUPLE,
        hint: "a tuple's elements are read with a dot: t.1 or t.name; an array is written [], and its keys are integers; a dictionary() takes strings too, with {subject}.put(k, v) and {subject}.get(k)",
      },
      { a: TYPE_STRING, hint: "slice(s, i, i) gives one character" },
      { a: TYPE_FUNC, hint: "a function is called with parentheses: f(x)" },
    ]),
  ],
};

export const STORE: Messages = {
  ...INDEX,
  operand: [
    { a: TYPE_NONE, b: 0, text: NO_ARRAY, hint: "make the array first: {subject} := []" },
    {
      a: TYPE_STRING,
      b: 0,
      text: NO_ARRAY,
      hint: "a string cannot be changed; build a new one with slice(s, i, j) and '+'",
    },
    ...(INDEX.operand ?? []),
  ],
};

/** `name` chooses the hint, as `a.push` needs another than `s.length`. */
export function namedElement(name: string, owner: string): Messages {
  const hint = hintForMember(name, owner);
  const cases = [
    { a: TYPE_NONE, hint: NONE_SOURCES },
    { a: TYPE_ARRAY, hint: hint ?? "an array's elements are a[i]; their number is len(a)" },
    { a: TYPE_FUNC, hint: hint ?? "call the function first: f().{subject}" },
  ];
  return {
    operand: hinted("'.{subject}' needs a tuple, not {a:type}", cases, hint),
    element: hinted(
      "this tuple has no element '{subject}'",
      [
        {
          b: 0,
          hint: "{} is a tuple, which cannot gain elements; name them all when you make it, or use an array: []",
        },
      ],
      "its names are: {notes}",
    ),
  };
}

export const NUMBERED_ELEMENT: Messages = {
  ...namedElement("", ""),
  element: [{ text: "this tuple has no element {subject}", hint: "it has {b:element}, numbered from 1" }],
};
