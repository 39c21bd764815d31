// Loops in every spelling, and runs of mixed arithmetic: what induction variables, versioning, reserving and the
// guessing of reals must get right. Each idiom is a function and some calls of it, and can be a program by itself.

import type { Choices } from "../../../src/support/choices.js";

/** `name` is free for the idiom's function. Unless it `mayFail`, its calls are meant to run to their end. */
export type Spelling = (choose: Choices, name: string, mayFail: boolean) => string;

/** A loop in which `i` goes from `low` to `high` or back, more or less. */
function spelt(
  choose: Choices,
  body: string,
  [low, high]: readonly [string, string],
  steps: readonly string[],
): string {
  const isUp = !choose.oneIn(3);
  const [from, to, sign, within, beyond] = isUp ? [low, high, "+", "<", ">"] : [high, low, "-", ">", "<"];
  const step = choose.pick(steps);
  const advance = `i := i ${sign} ${step}`;
  const orEqual = choose.pick(["", "="]);
  const goesOn = choose.pick([
    `i ${within}${orEqual} ${to}`,
    `${to} ${beyond}${orEqual} i`,
    `i ${sign} 1 ${within}= ${to}`,
  ]);
  const stops = choose.pick([`i ${beyond}${orEqual} ${to}`, `not (${goesOn})`]);
  const start = `var i := ${from}`;
  // Only a step of one is sure to meet the limit.
  const unequal =
    step === "1" ? [`${start}\nif ${goesOn} then\nwhile i /= ${to} loop\n${body}\n${advance}\nend\nend`] : [];
  return choose.pick([
    `for i in ${low}..${high} loop\n${body}\nend`,
    `${start}\nwhile ${goesOn} loop\n${body}\n${advance}\nend`,
    `${start}\nwhile ${goesOn} loop\n${body}\n${advance}\nend`,
    `${start}\nwhile ${goesOn} loop\n${advance}\n${body}\nend`,
    `${start}\nloop\n${body}\n${advance}\nif ${stops} => exit\nend`,
    `${start}\nloop\n${body}\nif ${stops} => exit\n${advance}\nend`,
    `${start}\nloop\nif ${stops} => exit\n${body}\n${advance}\nend`,
    `${start}\nwhile ${goesOn} loop\n${body}\nif mod(i, 3) = 0 => i := i ${sign} 1\n${advance}\nend`,
    `${start}, j := ${to}\nwhile i ${within}${orEqual} j loop\n${body}\n${advance}\nj := j ${isUp ? "-" : "+"} 1\nend`,
    ...unequal,
  ]);
}

const KEYS = [
  "i",
  "i",
  "i + 1",
  "i - 1",
  "i + k",
  "i - k",
  "2 * i",
  "i * k",
  "i / 2 + 1",
  "to + 5 - i",
  "mod(i, k + 5) + 1",
];
/** The last two have a part that may be negative, so the whole step is longer than its constant. */
const STEPS = ["1", "1", "1", "1", "2", "3", "k", "4 - (mod(i * 3, 7) - 3)", "4 - (6 * k - 9)"];
const GUARDS = [
  "i > k",
  "i < to",
  "i /= from",
  "i - k >= 1",
  "i + k <= len(a)",
  "i > 5 and i < 9",
  "i < 6 or i > 8",
  "sum < 40",
];

/** Reads and writes at keys that are worked out from the counter, in arrays that may be too short or have holes. */
const boundedKeys: Spelling = (choose, name, mayFail) => {
  const access = (): string => {
    const place = `${choose.pick(["a", "a", "b"])}[${choose.pick(KEYS)}]`;
    const action = choose.pick([
      `if ${place} is int then sum := sum + ${place} else sum := sum - 1 end`,
      `${place} := i`,
      `if ${place} is int and ${place} > 6 => sum := sum + i`,
    ]);
    return choose.oneIn(3) ? `if ${choose.pick(GUARDS)} then\n${action}\nend` : action;
  };
  const body = choose.several(1, 3, access).join("\n");
  // A loop that adds to the array whose length ends it might never end.
  const last = /^b\[/m.test(body) ? "to" : choose.pick(["to", "len(b) - 4"]);
  const loop = spelt(choose, body, ["from", last], STEPS);
  const array = (): string =>
    `${name}Array(${choose.pick([8, 11, 12, 13, 14, 24, 30, 30])}, ${choose.pick([0, 0, 0, 0, 7])})`;
  const call = (): string =>
    `print ${name}(${array()}, ${array()}, ${choose.between(mayFail ? 0 : 6, 8)}, ${choose.between(mayFail ? 3 : 8, 13)}, ${choose.between(1, 2)})`;
  return [
    `var ${name}Array := func(n, hole) is\nvar a := []\nfor i in 1..n loop if i /= hole => a[i] := i\nend\nreturn a\nend`,
    `var ${name} := func(a, b, from, to, k) is\nvar sum := 0\n${loop}\nreturn [sum, a, b]\nend`,
    ...choose.several(6, 8, call),
  ].join("\n");
};

/** Arithmetic that does not change in a loop, behind a test that it relies on and that some calls fail. */
const guardedInvariant: Spelling = (choose, name) => {
  const near = choose.pick(["k - 1", "k + 1", "2 * k", "k - 2", "mod(k, 4) + k", "3 - k"]);
  const term = choose.pick([
    `(${near}) / 3`,
    `mod(${near}, 4)`,
    `(${near}) * 2 + 1`,
    `abs(${near})`,
    `min(${near}, 0)`,
  ]);
  const test = `k ${choose.pick([">", ">=", "<"])} ${choose.between(-1, 3)}`;
  const add = `sum := sum + a[i] * (${term})`;
  const body = choose.pick([
    `if not (${test}) => exit\n${add}`,
    `if ${test} then ${add} else sum := sum - (${term}) end`,
    `if ${test} and ${near} /= 0 => sum := sum + 100 / (${near})`,
  ]);
  return [
    `var ${name} := func(a, k) is\nvar sum := 0\nfor i in 1..len(a) loop\n${body}\nend\nreturn [sum, ${term}]\nend`,
    `for k in [5, 3, 2, 1, 0, -1, -20] loop print ${name}([1, 2, 3, 4, 5], k) end`,
  ].join("\n");
};

const ADDITIONS = [
  "a[i] :=",
  "a[i] :=",
  "a[i + 1] :=",
  "a[i + 2] :=",
  "a[len(a) + 1] :=",
  "a[n + 3 - i] :=",
  "a[mod(i * 7, 31) + 1] :=",
];
const ELEMENTS = ["i", "n", "0.5", "[i]", "[a[i + 1]]", "a[i + 2]", "a[i + 3]", "len(a)"];

/** Fills a new array, forwards or backwards, whose keys may or may not come out as 1 to its length. */
const filled: Spelling = (choose, name) => {
  const element = choose.pick(ELEMENTS);
  const addition = choose.oneIn(4) ? `a := a + [${element}]` : `${choose.pick(ADDITIONS)} ${element}`;
  const first = choose.pick(addition.startsWith("a[i]") ? ["1", "2", "3"] : ["0", "1"]);
  const loop = spelt(choose, addition, [first, "n"], ["1", "1", "1", "2"]);
  // Where the counter may run past its limit, a key could fall below 1.
  const isSafe = !/i := i - .*\na/.test(loop);
  return [
    `var ${name} := func(n) is\nvar a := ${choose.pick(["[]", "[]", "[7]", "[]\na[1] := 7", "[7, 8]"])}`,
    isSafe ? loop : `for i in 1..n loop\n${addition}\nend`,
    "return a\nend",
    `for n in [3, 4, ${choose.between(5, 14)}] loop print ${name}(n) end`,
  ].join("\n");
};

const NUMBERS = ["0", "1", "-3", "7", "0.0", "0.5", "-2.25", "1000000.0"];
const EDGES = ["562949953421311", "562949953421312", "-9007199254740993", "9223372036854775807", "none"];

/** Expressions and comparisons on values that are integers in one turn and reals in another. */
const mixedArithmetic: Spelling = (choose, name, mayFail) => {
  const operators = mayFail ? ["+", "-", "*", "/"] : ["+", "-", "*"];
  const leaf = (): string => choose.pick(["p", "p", "q", "q", "t.x", "all[i]", "i", "2", "0.5"]);
  const expression = (depth: number): string =>
    depth === 0 || choose.oneIn(4)
      ? leaf()
      : `(${expression(depth - 1)} ${choose.pick(operators)} ${expression(depth - 1)})`;
  const statement = (): string =>
    choose.any(
      () => `print ${expression(2)}, ${expression(2)}`,
      () => `print [${expression(2)}, ${expression(1)} / 2]`,
      () => `print ${expression(1)} ${choose.pick(["<", "<=", "=", "/=", ">"])} ${expression(1)}`,
      () =>
        `${choose.pick(["", "if q > 0 => ", "if i > 9 => "])}sum := ${choose.pick(["sum", "last"])} * 0.5 + ${leaf()}`,
      () => `last := ${choose.pick(["sum", "0.25", "last + 0.5", "i"])}`,
      () => `t.x := ${expression(2)} / 1000`,
    );
  const numbers = choose.several(4, 6, () => choose.pick(mayFail && choose.oneIn(4) ? EDGES : NUMBERS));
  return [
    `var ${name} := func(all) is\nvar t := {x := 0}, sum := 0, last := all[1]\nfor i in 1..len(all) loop\nvar p := all[i]\nfor q in all loop`,
    ...choose.several(2, 4, statement),
    `end\nend\nreturn [t, sum, last]\nend\nprint ${name}([3, 1.5, ${numbers.join(", ")}])`,
  ].join("\n");
};

export const SPELLINGS = { boundedKeys, guardedInvariant, filled, mixedArithmetic } as const;
