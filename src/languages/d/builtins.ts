// D's predeclared names: how each is written, its line in the manual, and what a call of it becomes.

import * as ir from "../../ir/build.js";
import { INT, NUMBER, STRING } from "../../ir/kinds.js";
import type { Messages, Node } from "../../ir/nodes.js";
import type { Comparison, Primitive } from "../../ir/operations.js";
import { Code, usingAll } from "../code.js";
import type { LibraryEntry } from "../language.js";
import { BUILTIN_MESSAGES } from "./builtin-messages.js";
import { dictionary } from "./dictionary.js";
import { READERS } from "./none-hints.js";
import * as prelude from "./prelude.js";

/** Makes the code that stands in place of a call. */
type Expansion = (code: Code, ...operands: Node[]) => Node;

/** A name is a primitive of the IR, a few nodes in place of the call, or a function of the prelude. */
export type Meaning = Primitive | Expansion | prelude.PreludeFunction;

export interface Builtin extends LibraryEntry {
  /** A constant has none. */
  readonly arity: number | undefined;
  /** Whether the bare name is a function value. A constant's is not, nor is a reader's, which reads without its `()`. */
  readonly isFunction: boolean;
  readonly meaning: Meaning;
  /** What it means where integers are unbounded, if that differs. */
  readonly unbounded: Meaning | undefined;
  readonly messages: Messages;
}

function secondIf(comparison: Comparison): Expansion {
  return (code, first, second) =>
    usingAll([first, second], ([a, b]) => code.ifElse(code.op(a(), comparison, b(), NUMBER), b(), a()));
}

/**
 * `<` and `>` would do for strings too, but would go through them twice. For numbers both are tested and the outcomes
 * added, which needs no branch that a sort would mispredict. Once `<` has passed, the rest cannot fail.
 */
const compare: Expansion = (code, first, second) =>
  usingAll([first, second], ([a, b]) => {
    const unfailing = new Code(code.span);
    const ifBefore = code.ifElse(code.op(a(), "less", b()), ir.constant(-1n), ir.constant(0n));
    const ifAfter = code.ifElse(unfailing.op(a(), "greater", b()), ir.constant(1n), ir.constant(0n));
    return code.ifElse(
      code.all([ir.is(a(), STRING), ir.is(b(), STRING)]),
      code.apply("compareStrings", a(), b()),
      unfailing.op(ifBefore, "add", ifAfter),
    );
  });

const find: Expansion = (code, text, part) =>
  ir.using(code.apply("find", text, part), (position) =>
    code.ifElse(code.op(position(), "greater", ir.constant(0n)), position()),
  );

const TABLE: readonly (readonly [usage: string, summary: string, meaning: Meaning, unbounded?: Meaning])[] = [
  ["empty", "Another name for `none`.", () => ir.none()],
  ["readInt()", "The next word of the input as an int, or `none` at the end of input.", "readInt"],
  ["readReal()", "The next word of the input as a real, or `none` at the end of input.", "readReal"],
  ["readString()", "What is left of the input line, or `none` at the end of input.", "readLine"],
  ["write(x)", "Writes `str(x)` without a line break.", "write"],
  ["fail(message)", "Ends the program with a run-time error that has this text.", "fail"],

  ["abs(x)", "The size of a number, as a number of the same type.", "abs"],
  ["floor(x)", "The greatest int that is not above `x`.", "floor"],
  ["round(x)", "The nearest int. Halves go away from zero.", prelude.round],
  ["mod(a, b)", "The remainder of two ints, with the sign of `b`.", (code, a, b) => code.op(a, "modulo", b, INT)],
  ["min(a, b)", "The lesser of two numbers: `a`, unless `b` is less.", secondIf("greater")],
  ["max(a, b)", "The greater of two numbers: `a`, unless `b` is greater.", secondIf("less")],
  ["pow(a, b)", "`a` to the power `b`: an int if both are and `b` is not negative, otherwise a real.", prelude.pow],
  ["sqrt(x)", "The square root, as a real.", "sqrt"],
  ["exp(x)", "e to the power `x`.", "exp"],
  ["log(x)", "The natural logarithm of a number above 0.", "log"],
  ["sin(x)", "The sine of an angle in radians.", "sin"],
  ["cos(x)", "The cosine of an angle in radians.", "cos"],
  ["atan2(y, x)", "The angle of the point (`x`, `y`), from `-pi` to `pi`.", "atan2"],
  ["pi", "The real 3.141592653589793.", () => ir.constant(Math.PI)],
  ["random(n)", "An int from 1 to `n`, each as likely as the others.", "random", prelude.unboundedRandom],
  [
    "compare(a, b)",
    "-1, 0 or 1 as `a` is before, equal to or after `b`. It takes two numbers or two strings.",
    compare,
  ],

  ["str(x)", "The text that `print` would write.", "text"],
  ["show(x)", "`str(x)`, but with each string in double quotes and escaped as in a literal.", "quotedText"],
  ["fixed(x, n)", "A number as text with `n` decimals, from 0 to 20.", prelude.fixed],
  ["number(s)", "The int, or else the real, that a string spells; `none` if it is neither.", "parseNumber"],
  ["ord(c)", "The code point of a string of one character.", "ord"],
  ["chr(n)", "The string of the one character whose code point is `n`.", "chr"],
  ["slice(s, i, j)", "Characters `i` through `j` of a string, counted from 1 and clipped to its ends.", "slice"],
  ["trim(s)", "A string without the spaces, tabs and line breaks at its ends.", prelude.trim],
  ["find(s, part)", "The position where `part` first starts in `s`, or `none`.", find],
  [
    "split(s, separator)",
    'An array of the pieces between separators. With `""`, it has the characters.',
    prelude.split,
  ],
  ["join(a, separator)", "The `str` of an array's elements, with the separator between them.", prelude.join],

  ["len(x)", "The number of elements of an array or a tuple, or of characters in a string.", "length"],
  ["keys(a)", "A new array of an array's keys, ascending.", "keys"],
  ["remove(a, k)", "Deletes key `k`, and gives its value or `none`. No other key moves.", "remove"],
  [
    "sort(a, order)",
    "A new array of `a`'s values, stably sorted. `order(x, y)` is negative if `x` goes first, as `compare` is.",
    prelude.sort,
  ],
  [
    "dictionary()",
    "A new map from strings, ints and bools, with `put(k, v)`, `get(k)`, `has(k)`, `remove(k)`, `keys()` and `size()`.",
    dictionary,
  ],
];

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  TABLE.map(([usage, summary, meaning, unbounded]) => {
    const [name = "", ...parameters] = usage.match(/\w+/g) ?? [];
    const arity = usage === name ? undefined : parameters.length;
    const isFunction = arity !== undefined && !READERS.includes(name);
    const messages = BUILTIN_MESSAGES[name] ?? {};
    return [name, { name, usage, summary, arity, isFunction, meaning, unbounded, messages }];
  }),
);
