// What people who know other languages write in L4850, and what they need instead.

import type { Suggestion } from "../../source/suggest.js";
import { type Habits, write } from "../habits.js";
import { asOperand } from "../snippets.js";

const DERAILS = { derails: true };
const RECURSE = "write a function that calls itself; a call in last place takes no stack";
const CONDITIONAL = "write if test then a else b fi";
const PRINTING = "a program prints the value of its last expression; list->(a, b) shows several";

function update(name: string, operator: string, value: string): Suggestion {
  const text = `assign ${name} ${operator} ${asOperand(value.trim(), operator)} to ${name}`;
  return { hint: `write ${text}`, fix: { text: text + value.slice(value.trimEnd().length) } };
}

export const HABITS: Habits = {
  words: {
    "print println printf display write puts console": PRINTING,
    return: "a body has the value of its last expression; remove 'return'",
    "car head": write("first"),
    "cdr tail": write("rest"),
    cons: write("insert"),
    "len size": write("length"),
    "null? isEmpty": write("empty?"),
    "eq? eqv? equals": write("equal?"),
    "null None NULL undefined": write("nil", "write 'nil', or [] for the empty list"),
    "this self": "a method sees its object's fields and methods by their names alone",
    and: write("&&"),
    or: write("||"),
    not: write("!"),
    "mod remainder": "the remainder of a by b is a - a / b * b",
    "while for loop repeat do": RECURSE,
    "var let local const set define": "write assign 1 to x, or with ([x 1]) { ... }",
    "lambda function": "write func (x) { ... }",
    "begin end": "a body goes in braces, and an 'if' ends with 'fi'",
    "append push": "a list cannot change; insert->(x, xs) gives a new one with x in front",
    "map filter reduce reverse abs min max sqrt range": "it is not built in; define it with defunc",
    "input read": "L4850 has no input; put the values in the program",
  },
  phrases: [
    [
      /^\s*\(?(def|defun|define|function|fn|procedure) \(?(\w+)/,
      "L4850 has no '$1'",
      "write defunc $2(x) { ... }",
      DERAILS,
    ],
    [/^\s*func (\w+)/, "a 'func' has no name", "write defunc $1(x) { ... }", { fix: "defunc $1" }],
    [/^\s*(int|float|void) (\w+)\(/, "L4850 has no type declarations", "write defunc $2(x) { ... }", DERAILS],
    [/^\s*class (\w+)/, "L4850 has no 'class'", "write defclass $1 { vars x  method m() { ... } }", DERAILS],
    [
      /\b(var|let|local|const|int) (\w+) :?= ([^;]+)/,
      "L4850 has no '$1'",
      "write assign $3 to $2",
      { fix: "assign $3 to $2" },
    ],
    [/^\s*(\w+) :?= ([^;{}]+)/, "'=' does not assign", "write assign $2 to $1", { fix: "assign $2 to $1" }],
    [
      /\bassign (\w+) :?= ([^;{}]+)/,
      "'assign' takes the value first",
      "write assign $2 to $1",
      { fix: "assign $2 to $1" },
    ],
    [/\b(\w+) ?([-+*/])= ([^;{}]+)/, "L4850 has no '$2='", update],
    [
      /\bassign (\w+) to (\d[\d.]*|'_*')/,
      "'assign' takes the value first",
      "write assign $2 to $1",
      { fix: "assign $2 to $1" },
    ],
    [/\bwith ?\((?!\s*[[)])/, "each variable of a 'with' goes in square brackets", "write with ([x 1] [y 2]) { ... }"],
    [/\b(\w+)\+\+/, "L4850 has no '++'", "write assign $1 + 1 to $1", { fix: "assign $1 + 1 to $1" }],
    [/(?<!(?:defunc|method) +)\b(while|for|repeat)( \w| ?\()/, "L4850 has no '$1'", RECURSE, DERAILS],
    [/\b(elif|elsif|elseif)\b/, "L4850 has no '$1'", "write cond {test value} {test value} {true value}", DERAILS],
    [/\bif\b(?!.*\b(then|func|with|cond)\b).*[{:]/, "an 'if' takes 'then', 'else' and 'fi'", CONDITIONAL, DERAILS],
    [/\b(endif|end)(?=[\s}]*$)/, "an 'if' ends with 'fi'", "write fi", { fix: "fi" }],
    [
      /\b(then|else) return\b/,
      "L4850 has no 'return'",
      "an 'if' has the value of its branch; remove 'return'",
      { fix: "$1" },
    ],
    [/(?<=[\w)\]] )and\b/, "L4850 has no 'and'", "write &&", { fix: "&&" }],
    [/(?<=[\w)\]] )or\b/, "L4850 has no 'or'", "write ||", { fix: "||" }],
    [/\bnot (?=[\w(])/, "L4850 has no 'not'", "write !", { fix: "!" }],
    [/(\blambda\b.*:|(\(\w*\)|\w+) ?=>)/, "L4850 has no such function", "write func (x) { x + 1 }"],
    [/(?<!(?:defunc|method) +)\b(print|println|printf|display|console\.log) ?\(/, "L4850 has no '$1'", PRINTING],
    [/\b(this|self)\.(\w+)/, "L4850 has no '$1'", "a method sees $2 by its name alone; assign 1 to $2 changes it"],
    [
      /\bnew (\w+) ?\(.*?\)/,
      "'new' takes no arguments",
      "write new $1, and set its fields with a method",
      { fix: "new $1" },
    ],
    [/\b\w+\[.+\]/, "a list cannot be indexed", "take it apart with first->(xs) and rest->(xs)"],
    [
      /(?<![\w.?])(?!(?:if|then|else|func|with|assign)\()(?<!(?:defunc|method) +)([\w.]+\??)\(/,
      "a call needs an arrow",
      "a call is written with an arrow: $1->(...)",
      { fix: "$1->(" },
    ],
    [/\*\*|\^/, "L4850 has no operator for powers", "multiply: x * x"],
    [/(?<=^|\s)(#|-- |;;|\/\*)/, "a comment starts with '//'", "write // instead, on each of its lines"],
  ],
};
