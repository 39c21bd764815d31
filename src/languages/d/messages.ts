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

const NONE_SOURCES = "none is the value of a variable not yet set, an absent key, or a call that returns nothing";

/** One text, with the hint of the first case that fits. */
function hinted(text: string, cases: readonly Omit<Message, "text">[], otherwise?: string): Message[] {
  return [
    ...cases.map((details) => ({ ...details, text })),
    otherwise === undefined ? { text } : { text, hint: otherwise },
  ];
}

function eitherSide(type: number, hint: string): Omit<Message, "text">[] {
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
    { a: TYPE_ARRAY, hint: "to add an element, write a + [x]" },
    ...eitherSide(TYPE_STRING, 'nothing converts to a string by itself; write "n: " + str(n), or print "n:", n'),
  ]),
  hugeKey: HUGE_KEY,
  repeatedName: [
    { text: "both tuples have an element '{notes}'", hint: "to change an element, assign it: t.{notes} := ..." },
  ],
};

export const ARITHMETIC: Messages = {
  ...OVERFLOW,
  ...ZERO_DIVISOR,
  operands: hinted(MISMATCH, eitherSide(TYPE_NONE, NONE_SOURCES)),
};

export const ORDERING: Messages = {
  operands: hinted(MISMATCH, eitherSide(TYPE_NONE, NONE_SOURCES), "only numbers have an order"),
};

const NONE_TEST = eitherSide(TYPE_NONE, "to test for none, write x is none");

export const EQUALITY: Messages = {
  operands: hinted(MISMATCH, NONE_TEST, "it compares two numbers, two strings or two booleans"),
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
  operand: hinted("'{subject}' needs a number, not {a:type}", [{ a: TYPE_NONE, hint: NONE_SOURCES }]),
};

export const CONDITION: Messages = {
  operand: hinted(
    "the condition of '{subject}' must be a bool, not {a:type}",
    [{ a: TYPE_NONE, hint: "to test for none, write x is none" }],
    NO_CONVERSION,
  ),
};

export const RANGE: Messages = {
  operand: hinted("the ends of a range must be int, not {a:type}", [{ a: TYPE_REAL, hint: "floor(x) gives an int" }]),
};

export const COLLECTION: Messages = {
  operand: hinted("'for' needs a range, an array or a tuple, not {a:type}", [
    { a: TYPE_INT, hint: "to repeat n times, write for 1..n" },
    { a: TYPE_STRING, hint: "walk a string with len and slice" },
  ]),
};

export const CALL: Messages = {
  operand: hinted("cannot call '{subject}': it is {a:type}, not func", [
    { a: TYPE_NONE, hint: NONE_SOURCES },
    { a: TYPE_ARRAY, hint: "an element is read with square brackets: a[i]" },
  ]),
  arity: ARITY,
};

const KEYS: Messages = {
  key: hinted("array keys start at 1, but this one is {a}", [{ a: 0, hint: "the first element is a[1]" }]),
  hugeKey: HUGE_KEY,
};
const KEY_TYPE = { b: 1, text: "an array key must be int, not {a:type}" };

export const INDEX: Messages = {
  ...KEYS,
  operand: [
    KEY_TYPE,
    ...hinted("cannot index '{subject}': it is {a:type}, not array", [
      { a: TYPE_NONE, hint: NONE_SOURCES },
      { a: TYPE_TUPLE, hint: "a tuple's elements are read with a dot: t.1 or t.name" },
      { a: TYPE_STRING, hint: "slice(s, i, i) gives one character" },
      { a: TYPE_FUNC, hint: "a function is called with parentheses: f(x)" },
    ]),
  ],
};

export const ELEMENT: Messages = {
  operand: hinted("'.{subject}' needs a tuple, not {a:type}", [
    { a: TYPE_NONE, hint: NONE_SOURCES },
    { a: TYPE_ARRAY, hint: "an array's elements are a[i], and their number is len(a)" },
  ]),
  element: [{ text: "this tuple has no element '{subject}'", hint: "its names are: {notes}" }],
};

export const NUMBERED_ELEMENT: Messages = {
  ...ELEMENT,
  element: [{ text: "this tuple has no element {subject}", hint: "it has {b:element}, numbered from 1" }],
};

export const BUILTINS = {
  len: { operand: [{ text: "'len' needs an array, a tuple or a string, not {a:type}" }] },
  keys: { operand: [{ text: "'keys' needs an array, not {a:type}" }] },
  remove: { ...KEYS, operand: [KEY_TYPE, { text: "'remove' needs an array, not {a:type}" }] },
  slice: {
    operand: [
      { b: 0, text: "'slice' needs a string, not {a:type}" },
      { text: "the ends of a slice must be int, not {a:type}" },
    ],
  },
  floor: { ...SIGN, domain: [{ text: "an infinite or undefined real has no floor" }] },
  sqrt: { ...SIGN, domain: [{ text: "a negative number has no square root" }] },
  readInt: {
    input: [
      {
        text: "'readInt' found '{notes}' in the input, which is not an int",
        hint: "readReal reads fractions, and --bigint allows more than 64 bits",
      },
    ],
  },
  readReal: { input: [{ text: "'readReal' found '{notes}' in the input, which is not a number" }] },
} satisfies Record<string, Messages>;
