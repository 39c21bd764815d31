// D's predeclared functions: the small ones against the same written in place, and the others against JavaScript's.

import { built, type Command, DWASM, fastest, race, scratchFile, table, timesText } from "./tools.js";

const RUNS = 3;

type Pair = readonly [name: string, withLibrary: string, other: string];

// Both languages make the same data: 100,000 numbers in no order, and a word for each.
const DATA = `var numbers := [], words := [], state := 1
for i in 1..100000 loop
  state := state * 48271 - state * 48271 / 2147483647 * 2147483647
  numbers[i] := state
  words[i] := "w" + str(state / 1000)
end
var total := 0
`;
const JAVASCRIPT_DATA = `const numbers = [], words = [];
for (let i = 0, state = 1; i < 100000; i++) {
  state = (state * 48271) % 2147483647;
  numbers.push(state);
  words.push("w" + Math.floor(state / 1000));
}
let total = 0;
`;

const overNumbers = (body: string): string => `for k in 1..1000 loop for n in numbers loop ${body} end end`;
const overDigits = (body: string): string =>
  `var text := str(numbers) for 1..60 loop for i in 1..len(text) loop var c := slice(text, i, i) ${body} end end`;

const IN_PLACE: readonly Pair[] = [
  ["`mod`", overNumbers("total := total + mod(n, k)"), overNumbers("total := total + (n - n / k * k)")],
  [
    "`min` and `max`",
    overNumbers("total := total + max(min(n, 2000000000), k * 1000)"),
    overNumbers("var m := n if 2000000000 < m => m := 2000000000 if k * 1000 > m => m := k * 1000 total := total + m"),
  ],
  // D has no other way to a code point, so the nearest thing is to test for one character.
  ["`ord`", overDigits("if ord(c) = 55 => total := total + 1"), overDigits('if c = "7" => total := total + 1')],
];

function twins(name: string, times: number, [setUp, step]: [string, string], javaScript: [string, string]): Pair {
  return [
    name,
    `${setUp}\nfor 1..${times} loop total := total + ${step} end`,
    `${javaScript[0]}\nfor (let turn = 0; turn < ${times}; turn++) total += ${javaScript[1]};`,
  ];
}

const TEXT: [string, string] = ['var text := join(words, " ")', 'let text = words.join(" ");'];

const AGAINST_JAVASCRIPT: readonly Pair[] = [
  twins("`sort`, numbers", 15, ["", "sort(numbers, compare)[9]"], ["", "numbers.toSorted((a, b) => a - b)[8]"]),
  twins(
    "`sort`, numbers in order",
    200,
    ["var sorted := sort(numbers, compare)", "sort(sorted, compare)[9]"],
    ["const sorted = numbers.toSorted((a, b) => a - b);", "sorted.toSorted((a, b) => a - b)[8]"],
  ),
  twins("`sort`, strings", 10, ["", "len(sort(words, compare)[9])"], ["", "words.toSorted()[8].length"]),
  twins(
    "`sort`, tuples",
    10,
    [
      "var rows := [] for n in numbers loop rows := rows + [{key := n}] end",
      "sort(rows, func(a, b) => a.key - b.key)[9].key",
    ],
    ["const rows = numbers.map((key) => ({ key }));", "rows.toSorted((a, b) => a.key - b.key)[8].key"],
  ),
  twins("`split`, words", 100, [TEXT[0], 'len(split(text, " "))'], [TEXT[1], 'text.split(" ").length']),
  twins("`split`, characters", 50, [TEXT[0], 'len(split(text, ""))'], [TEXT[1], 'text.split("").length']),
  twins("`join`, strings", 200, ["", 'len(join(words, ", "))'], ["", 'words.join(", ").length']),
  twins("`join`, numbers", 50, ["", 'len(join(numbers, ", "))'], ["", 'numbers.join(", ").length']),
  twins(
    "`find`, a word",
    1000,
    [TEXT[0], "find(text, words[100000 - mod(total, 1000)])"],
    [TEXT[1], "text.indexOf(words[99999 - (total % 1000)]) + 1"],
  ),
  twins(
    "`find`, a rare character",
    10000,
    [`${TEXT[0]} + "!?"`, 'find(text, slice("!?", mod(total, 2) + 1, 2))'],
    [`${TEXT[1]} text += "!?";`, 'text.indexOf("!?".slice(total % 2)) + 1'],
  ),
];

/** Inputs on which a naive version is quadratic. `n` is their size. */
const AWKWARD: readonly (readonly [name: string, program: string])[] = [
  [
    "`find`, a…aba…a in a…a",
    'var part := repeat(n / 4) + "b" + repeat(n / 4) for 1..20 loop print find(text, part) end',
  ],
  [
    "`split`, at such a separator",
    'var part := repeat(n / 4) + "b" + repeat(n / 4) for 1..20 loop print len(split(text, part)) end',
  ],
  ["`split` and `join`, not ASCII", 'print len(join(split(join(split(text, ""), "я,"), ","), "😀"))'],
  ["`sort`, two values by turns", "var a := [] for i in 1..n loop a[i] := mod(i, 2) end print sort(a, compare)[n]"],
];
const AWKWARD_SIZE = 500_000;

let count = 0;

async function compiled(source: string): Promise<Command> {
  return [...DWASM, "run", await built(scratchFile(`predeclared-${count++}.d`, source))];
}

function ratioRow(name: string, against: string, commands: readonly Command[]): string[] {
  const [ours = 0, other = 1] = race(commands, RUNS, fastest);
  return [name, against, timesText(ours / other)];
}

export async function predeclaredTable(): Promise<string> {
  const onData = (body: string): Promise<Command> => compiled(`${DATA}${body}\nprint total`);
  const rows: string[][] = [];
  for (const [name, withLibrary, inPlace] of IN_PLACE)
    rows.push(ratioRow(name, "written in place", [await onData(withLibrary), await onData(inPlace)]));
  for (const [name, d, javaScript] of AGAINST_JAVASCRIPT) {
    const twin = scratchFile(
      `predeclared-${count++}.js`,
      `${JAVASCRIPT_DATA}${javaScript}\nconsole.log(String(total));`,
    );
    rows.push(ratioRow(name, "JavaScript", [await onData(d), [process.execPath, twin]]));
  }
  for (const [name, program] of AWKWARD) {
    const timeAt = async (size: number): Promise<number> => {
      const repeat = 'var repeat := func(n) is var s := "" for 1..n loop s := s + "a" end return s end';
      const command = await compiled(`${repeat} var n := ${size}, text := repeat(n) ${program}`);
      return race([command], RUNS, fastest)[0] ?? 0;
    };
    rows.push([
      name,
      "a quarter of the input",
      timesText((await timeAt(4 * AWKWARD_SIZE)) / (await timeAt(AWKWARD_SIZE))),
    ]);
  }
  return table(["Function", "Against", "Time"], rows);
}
