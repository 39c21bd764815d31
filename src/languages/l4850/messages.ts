// The words of L4850's run-time errors.

import type { Messages } from "../../ir/nodes.js";
import { ARITY, ZERO_DIVISOR } from "../wording.js";
import { BRANDS } from "./values.js";

const MISMATCH = "cannot apply '{subject}' to {a:type} and {b:type}";
export const ON_NUMBERS: Messages = { ...ZERO_DIVISOR, operands: [{ text: MISMATCH, hint: "it takes two numbers" }] };
export const EQUALITY: Messages = {
  operands: [{ text: MISMATCH, hint: "it takes two numbers; equal?->(a, b) compares any values" }],
};
export const LOGIC: Messages = {
  operands: [{ text: MISMATCH, hint: "it takes two booleans" }],
  operand: [{ text: "'{subject}' needs a boolean, not {a:type}" }],
};
export const TEST: Messages = {
  operand: [
    { text: "the test of '{subject}' must be a boolean, not {a:type}", hint: "write a comparison, such as x != 0" },
  ],
};
export const CALL: Messages = {
  operand: [{ text: "cannot call '{subject}': it is {a:type}, not a function" }],
  arity: ARITY,
};
const NOT_A_CLASS = [{ text: "'new' needs a class, but '{subject}' is {a:type}" }];
export const NEW: Messages = { operand: NOT_A_CLASS, element: NOT_A_CLASS };
const NOT_AN_OBJECT = { text: "'.{subject}' needs an object, not {a:type}" };
export const METHOD: Messages = {
  operand: [NOT_AN_OBJECT],
  element: [
    {
      a: BRANDS.object,
      text: "this object has no method '{subject}'",
      hint: "fields are private; its methods are: {notes}",
    },
    NOT_AN_OBJECT,
  ],
};
