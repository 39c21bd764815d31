// Idioms for what is hoisted out of loops, guarded before them or kept unboxed in them, and for switches.

import { lines } from "../writer.js";
import { COMPARISONS, EDGES } from "./expressions.js";
import { SPELLINGS } from "./spellings.js";
import type { Idiom } from "./writer.js";

/** A value that works or does not, and a loop-invariant use of it that fails if it does not. */
const INVARIANTS: readonly (readonly [good: string, bad: string, use: (name: string) => string])[] = [
  ["{x := 3}", "none", (name) => `${name}.x`],
  ["{x := 3}", "{y := 3}", (name) => `${name}.x`],
  ["[4, 5]", "none", (name) => `${name}[2]`],
  ["[4, 5]", "[4]", (name) => `${name}[2] * 2`],
  ["[[1.5]]", "[]", (name) => `${name}[1][1]`],
  ["1", "0", (name) => `[6][${name}]`],
  ["7", "0", (name) => `100 / ${name}`],
  ["2.5", '"text"', (name) => `${name} * 2`],
  ["3", "4611686018427387904", (name) => `${name} * 2`],
  ['"abc"', "5", (name) => `len(${name})`],
  ["4", "-4", (name) => `sqrt(${name})`],
];

/** The use must not fail early: its loop may not run, or may print or leave before it gets there. */
const invariantRead: Idiom = (writer) => {
  const { choose } = writer;
  const [good, bad, use] = choose.pick(INVARIANTS);
  const name = writer.fresh("repeat");
  const guard = choose.pick(["", "", "if works => ", "if not works => exit\n", "if not works => return -1\n"]);
  const turnsWithBad = guard !== "" || writer.risks(2) ? 3 : 0;
  const loop = writer.counting("turns", (i) =>
    lines(choose.oneIn(2) ? `print ${i}` : "", `${guard}sum := sum + ${use("value")}`),
  );
  const calls = [`${name}(${good}, true, 3)`, `${name}(${bad}, false, ${turnsWithBad})`];
  return lines(
    `var ${name} := func(value, works, turns) is\nvar sum := 0`,
    loop,
    "return sum\nend",
    choose.oneIn(2)
      ? calls.map((call) => `print ${call}`)
      : `for works in [true, false] loop print ${name}(pick(works, ${good}, ${bad}), works, pick(works, 2, ${turnsWithBad})) end`,
  );
};

/** A loop reads an array that changes under it, directly, through another name or in a call. */
const changingArray: Idiom = (writer) => {
  const { choose } = writer;
  const [a, alias, change, sum] = [
    writer.fresh("array"),
    writer.fresh("alias"),
    writer.fresh("change"),
    writer.fresh("sum"),
  ];
  const size = choose.between(3, 12);
  const target = choose.pick([a, a, alias]);
  const somewhere = choose.between(1, size);
  // The harmless changes leave a number at every key that had one.
  const harmless = [
    `${target} := ${target} + [50]`,
    `for k in 1..40 loop ${target}[len(${target}) + 1] := k end`,
    `${target}[${somewhere}] := ${choose.pick(["0.25", "-1", "9007199254740993"])}`,
    `${target}[1000000] := 1`,
    `${target} := [9] + ${target}`,
  ];
  const harmful = [
    `remove(${target}, ${choose.pick([1, somewhere, size])})`,
    `for k in 2..${size} loop remove(${target}, ${size + 2} - k) end`,
    `${target}[${somewhere}] := ${choose.pick(["none", '"text"', "[1]"])}`,
    `${target} := [1]`,
  ];
  const isCareful = choose.oneIn(2);
  const edit = choose.pick(isCareful || writer.risks(2) ? [...harmless, ...harmful, ...harmful] : harmless);
  const add = (value: string): string =>
    isCareful
      ? `if ${value} is int or ${value} is real then ${sum} := ${sum} + ${value} else print ${value} end`
      : `${sum} := ${sum} + ${value}`;
  const turn = (i: string, value: string): string => {
    const steps = [`if ${i} = ${choose.between(1, size)} then ${choose.pick([edit, `${change}()`])} end`, add(value)];
    return lines(choose.oneIn(2) ? steps : steps.toReversed());
  };
  const overrun = isCareful || writer.risks(2) ? choose.below(3) : 0;
  const element = choose.pick(["k", "k * 1.5", "pick(k > 2, 0.5, 0)"]);
  return lines(
    `var ${a} := [], ${sum} := 0`,
    `for k in 1..${size} loop ${choose.pick([`${a}[k] := ${element}`, `${a} := ${a} + [${element}]`, `${a}[${size + 1} - k] := ${element}`])} end`,
    `var ${alias} := ${a}`,
    `var ${change} := func is ${edit} end`,
    choose.any(
      () => writer.counting(size, (i) => turn(i, `${a}[${i} + ${overrun}]`)),
      () => writer.counting(size, (i) => turn(i, `${a}[${size + 1 - (writer.risks(2) ? 1 : 0)} - ${i}]`)),
      () => writer.counting(`len(${a})${isCareful ? "" : ` - len(${a}) + ${size}`}`, (i) => turn(i, `${a}[${i}]`)),
      () => writer.counting(size + overrun, (i) => lines(turn(i, `${a}[${i}]`), `${alias}[${i}] := ${sum}`)),
      () =>
        writer.loop(`var ${sum}turn := 0\nfor value in ${a} loop\n${sum}turn := ${sum}turn + 1`, () =>
          turn(`${sum}turn`, "value"),
        ),
    ),
    `print ${sum}, ${a}, len(${alias})`,
  );
};

/** Rows and sums that start as 0 and turn real, some of them never. Integer division tells the two apart. */
const matrix: Idiom = (writer) => {
  const { choose } = writer;
  const [m, size] = [writer.fresh("matrix"), choose.between(2, 4)];
  const entry = choose.pick(["0", "r + c", "r / 2.0 + c", "pick(r = c, 1.5, 0)", "pick(c > 2, 0.5, r)"]);
  const divisor = choose.pick(["2", "3", "2.0"]);
  return lines(
    `var ${m} := []`,
    `for r in 1..${size} loop\n${m}[r] := []\nfor c in 1..${size} loop ${m}[r][c] := ${entry} end\nend`,
    choose.pick([
      "",
      "",
      `${m}[2] := ${m}[1]`,
      `${m}[1][${size}] := ${writer.of("number")}`,
      writer.risks(1) ? `remove(${m}[2], ${size})` : "",
    ]),
    writer.counting(size, (i) =>
      writer.counting(size, (j) => {
        const [sum, declaration] = writer.variable("number", "0");
        const step = (k: string): string =>
          choose.pick([
            `${sum} := ${sum} + ${m}[${i}][${k}] * ${m}[${k}][${j}] / 7`,
            `${m}[${i}][${k}] := ${m}[${i}][${k}] - ${m}[${j}][${k}] / ${divisor}`,
            `if ${m}[${k}][${j}] > ${sum} => ${sum} := ${m}[${k}][${j}]`,
            `${m}[${k}] := ${m}[${j}]`,
          ]);
        return lines(
          declaration,
          writer.counting(choose.pick([size, `${j} - 1`]), (k) => lines(step(k), step(k))),
          `${m}[${i}][${j}] := ${sum} / ${divisor}`,
        );
      }),
    ),
    `print ${m}`,
  );
};

/** Variables that are an int on some turns and a real, or none, on others. */
const mixedNumbers: Idiom = (writer) => {
  const { choose } = writer;
  const [a, declareA] = writer.variable("number", "0");
  const [b, declareB] = writer.variable("number", choose.pick(["1", "0.0", "9007199254740993", "562949953421311"]));
  const best = writer.fresh("best");
  const step = (i: string): string =>
    choose.any(
      () => `${a} := ${a} + ${writer.of(choose.pick(["real", "number", "int"] as const))}`,
      () => `if ${i} = ${choose.between(1, 7)} => ${choose.pick([a, b])} := ${choose.pick(["0", "-0.0", "2.0", i])}`,
      () => `if ${a} ${choose.pick(COMPARISONS)} ${b} => ${b} := ${a}`,
      () => `${b} := ${choose.pick([`${b} / 2`, `-${b}`, `abs(${b}) + 1`, `${b} * 0`, `${a} - ${b}`])}`,
      () => `if ${best} is none or ${a} < ${best} => ${best} := ${a}`,
      () => `if ${a} is ${choose.pick(["int", "real"])} => ${best} := ${choose.pick(["none", b])}`,
      () => `print ${a}, ${b} / 2, ${best}`,
      () => writer.noise(),
    );
  return lines(
    declareA,
    declareB,
    `var ${best}`,
    writer.counting(choose.below(8), (i) => lines(choose.several(2, 5, () => step(i)))),
    `print ${a}, ${b}, ${best}`,
  );
};

/** An integer walks over the edge of a representation, and is stored, compared and used as a key on the way. */
const edgeCrossing: Idiom = (writer) => {
  const { choose } = writer;
  const [n, box] = [writer.fresh("edge"), writer.fresh("box")];
  const lastInteger = choose.pick(["9223372036854775807", "-9223372036854775807"]);
  const atTheEnd = choose.oneIn(4);
  const edge = atTheEnd ? lastInteger : choose.pick(EDGES);
  const [towards, away] = edge.startsWith("-") ? ["-", "+"] : ["+", "-"];
  const turns = atTheEnd && !writer.risks(2) ? 3 : 6;
  const use = (): string =>
    choose.pick([
      `print ${n}, ${n} / 2, ${n} * 1.0, ${n} - ${n} / 10 * 10`,
      `print ${n} ${choose.pick(COMPARISONS)} ${edge}${choose.pick(["", ".0"])}`,
      `${box}.value := ${n}`,
      `${box}.all := ${box}.all + [${n}]`,
      `${box}.all[abs(${n})] := ${box}.value`,
      `print ${box}.value = ${n}, -${n}, id(${n}) is int`,
    ]);
  const uses = (): string => lines(choose.several(1, 3, use).filter((text) => !(atTheEnd && text.includes("abs"))));
  return lines(
    `var ${box} := {value := 0, all := []}`,
    choose.any(
      () =>
        lines(
          `var ${n} := ${edge} ${away} 3`,
          writer.counting(turns, () => lines(`${n} := ${n} ${towards} 1`, uses())),
        ),
      () =>
        lines(
          `for ${n} in ${edge} - ${towards === "+" ? 2 : 0}..${edge} + ${towards === "+" ? 0 : 2} loop`,
          uses(),
          "end",
        ),
      () =>
        lines(
          `var ${n} := ${choose.pick(["1", "-1"])}`,
          writer.counting(writer.risks(2) ? 10 : 8, () => lines(`${n} := ${n} * 128`, uses())),
        ),
    ),
    `print ${box}`,
  );
};

/** Constants to compare with, and other values, some of which equal them in less plain ways. */
const TAGS = [
  { cases: "1,2,3,4,5,6,7,8", others: ["0", "9", "-1", "4294967298", "562949953421314"] },
  { cases: "-3,-2,0,1,2,3,5,9", others: ["4", "-4", "-4294967296"] },
  { cases: "-2,0,1,2,3,5,6", others: ["2.0", "2.5", "-0.0"] },
  { cases: "10,1000,-7,0,2147483648,4294967296,9007199254740993", others: ["1", "9007199254740992"] },
  { cases: '"add","sub","a","","mul","jump","a name of rather great length"', others: ['"ad"', '"b"'] },
  {
    cases: '"add","sub","a","","mul","jump","a name of rather great length"',
    others: ['"a" + id("dd")', 'slice("xsub", 2, 4)', 'slice("a", 2, 2)', '"a name of " + id("rather great length")'],
  },
  {
    cases: '"+","-","*","0"," ","(","a"',
    others: ['slice("ё+", 2, 2)', "str(0)", '"" + id("a")', '"++"', '""', '"ж"'],
  },
  { cases: '"+","-","ж","🙂","0"," ","é"', others: ['slice("ёж", 2, 2)', "chr(233)", '"з"'] },
];

/** A chain of comparisons on one tag. Now and then a constant comes twice, or a branch changes the tag. */
const tagChain: Idiom = (writer) => {
  const { choose } = writer;
  const tags = choose.pick(TAGS);
  const cases = tags.cases.split(",");
  const [name, form] = [writer.fresh("classify"), choose.pick(["else", "return", "plain"] as const)];
  const tag = choose.pick(["node.tag", "tag", "tag"]);
  const mixedTests = choose.below(2);
  const unused = choose.shuffled(cases);
  const constant = (): string => (choose.oneIn(15) ? undefined : unused.pop()) ?? choose.pick(cases);
  const test = (): string =>
    choose.weighted([
      [20, () => `${tag} = ${constant()}`],
      [2, () => `${constant()} = ${tag}`],
      [4 * mixedTests, () => `${tag} = ${constant()} or ${tag} = ${constant()}`],
      [mixedTests, () => `${tag} /= ${constant()} and ${writer.of("bool")}`],
    ]);
  const arms = choose.several(5, 7, (index) => {
    const action = choose.weighted([
      [12, () => `total := total * 3 + ${index}`],
      [3, () => "total := total + 0.5"],
      [3, () => `print ${writer.of("any")}`],
      [1, () => `${tag} := ${choose.pick(cases)}`],
      [3, () => "return total"],
    ]);
    if (form === "else") return `if ${test()} then\n${action}\nelse`;
    return `if ${test()} => ${form === "return" ? `return ${index}` : action}`;
  });
  const strangers = writer.risks(3) ? [choose.pick(["none", "1", '"a"'])] : [];
  const values = [...cases, ...(choose.oneIn(4) ? [] : tags.others), ...strangers];
  return lines(
    `var ${name} := func(node) is\nvar tag := node.tag, total := 1`,
    arms,
    form === "else" ? ["total := -1", ...arms.map(() => "end")] : [],
    choose.pick([`return [total, ${tag}]\nend`, `print ${tag}\nreturn total\nend`]),
    `for tag in [${values.join(", ")}] loop print ${name}({tag := tag}) end`,
  );
};

/** A scanner that reads characters, also off both ends of a text that may change as it goes. */
const characters: Idiom = (writer) => {
  const { choose } = writer;
  const [text, word, at] = [writer.fresh("text"), writer.fresh("word"), writer.fresh("charAt")];
  const piece = (): string =>
    choose.pick(['"a b+12"', '"ёж 🙂a"', '"aaa"', '""', `"${"ab ж".repeat(9)}"`, `"${"a b".repeat(12)}"`]);
  const read = (index: string): string =>
    choose.pick([`slice(${text}, ${index}, ${index})`, `${at}(${text}, ${index})`]);
  const step = (i: string): string =>
    choose.any(
      () =>
        `if c ${choose.pick(["=", "/="])} ${choose.pick(['"a"', '" "', '"ж"', '"🙂"', '""', '"ab"'])} => ${word} := ${word} + c`,
      () => `if c = ${read(choose.pick([`len(${text}) + 1 - ${i}`, `${i} + 1`, "1"]))} => print ${i}, len(c)`,
      () => `${word} := ${choose.pick([`c + ${word}`, `${word} + c`, `${word} + slice(${text}, ${i}, ${i} + 1)`])}`,
      () =>
        `if ${i} = ${choose.between(1, 6)} => ${text} := ${choose.pick([`${piece()} + ${text}`, `${text} + "ж"`, `slice(${text}, 3, 99)`])}`,
      () => `if ${word} = "aa" or c = " " => print [c, ${word}], c is string`,
    );
  return lines(
    `var ${at} := func(s, i) => slice(s, i, i)`,
    `var ${text} := ${choose.any(
      piece,
      () => `${piece()} + ${piece()}`,
      () => writer.of("string"),
    )}, ${word} := ""`,
    writer.counting(`len(${text}) + 2`, (i) =>
      lines(
        `var c := ${read(`${i} - ${choose.below(2)}`)}`,
        choose.several(1, 4, () => step(i)),
      ),
    ),
    `print ${word}, len(${word})`,
  );
};

/** Ways to spoil a dense array of numbers with keys 1 to 8, given its name. The first three leave a number at each key. */
const SPOILERS: readonly ((name: string) => string)[] = [
  (name) => `${name}[5] := 2.5`,
  (name) => `${name}[7] := 562949953421312`,
  (name) => `${name}[100000] := 1`,
  (name) => `remove(${name}, 8)`,
  (name) => `remove(${name}, 4)`,
  (name) => `remove(${name}, 1)`,
  (name) => `${name}[6] := none`,
];

/** A tight loop without calls over arrays that are dense on one call and spoilt, shared or outgrown on the next. */
const arrayKernel: Idiom = (writer) => {
  const { choose } = writer;
  const [kernel, first, second] = [writer.fresh("kernel"), writer.fresh("array"), writer.fresh("array")];
  const isCareful = choose.oneIn(3);
  const place = (): string =>
    `${choose.pick(["a", "a", "b", "rows[1]", "rows[k]"])}[${choose.pick(["i", "i", "i", "i + 1", "i - 1", "9 - i", "i + k - 1", "k"])}]`;
  const step = (): string => {
    const [read, written] = [place(), place()];
    const action = choose.pick([
      `sum := sum + ${read}`,
      `sum := sum + ${read} * k / 2`,
      `${written} := ${read}`,
      `${written} := ${read} + ${choose.pick(["1", "0.5", "i", "sum / 4"])}`,
      `if ${read} > sum then sum := ${read} end`,
      `if ${read} = 5 then ${choose.pick(["exit", "return -i", "a := b", "rows[1] := b", "k := 1"])} end`,
    ]);
    const blind = choose.pick([`${written} := i`, `if ${read} is none => sum := sum + 100`]);
    return choose.oneIn(6) ? blind : isCareful ? `if not (${read} is none) => ${action}` : action;
  };
  const body = lines(choose.several(1, 3, step));
  const isRisky = isCareful || writer.risks(1);
  const call = (): string => {
    const [from, to] =
      isRisky && choose.oneIn(2)
        ? [choose.between(isCareful ? 2 : 0, 3), choose.between(1, isCareful ? 8 : 10)]
        : [2, 7];
    const spoil = choose.pick(SPOILERS.slice(0, isRisky ? undefined : 3))(choose.pick([first, second]));
    return lines(
      `print ${kernel}(${first}, ${choose.pick([first, second, second])}, [${second}, ${first}], ${from}, ${to}, ${choose.between(1, 2)})`,
      choose.pick([spoil, spoil, `${second} := ${first} + [9]`, ""]),
    );
  };
  return lines(
    `var ${kernel} := func(a, b, rows, from, to, k) is\nvar sum := ${choose.pick(["0", "0", "0.0"])}`,
    choose.pick([
      `for i in from..to loop\n${body}\nend`,
      `for i in from..to loop\n${body}\nend`,
      `var i := from\nwhile i ${choose.pick(["<", "<="])} to loop\n${body}\ni := i + ${choose.pick([1, 1, 2])}\nend`,
      `var i := to\nwhile i >= from loop\n${body}\ni := i - 1\nend`,
    ]),
    "return sum\nend",
    `var ${first} := [3, 1, 4, 1, 5, 9, 2, 6], ${second} := []`,
    `for k in 1..8 loop ${second}[k] := ${choose.pick(["0", "k", "k / 2.0"])} end`,
    choose.several(2, 5, call),
    // A hole that neither end of the range reveals.
    isRisky ? [`remove(${first}, 5)`, `print ${kernel}(${first}, ${first}, [${first}, ${first}], 2, 7, 1)`] : [],
    `print ${first}, ${second}`,
  );
};

/** A loop fills a new array, which may be looked at or changed before the loop and on the way. */
const filledArray: Idiom = (writer) => {
  const { choose } = writer;
  const fill = writer.fresh("fill");
  const element = choose.pick(["i", "i / 2.0", "[i]", "str(i * 100)", "from[i + 1]", "none", "len(a)", "a[i + 1]"]);
  const step = choose.pick([`a[i] := ${element}`, `a[i + 1] := ${element}`, `a := a + [${element}]`]);
  const meddle = (): string =>
    choose.oneIn(2)
      ? ""
      : choose.pick(["seen := a", "seen := len(a)", "a[3] := 0", "a := a + [0]", "remove(a, 1)", "seen := str(a)"]);
  const turn = choose.shuffled([step, meddle(), choose.pick(["", "", "print seen", "if n = 2 => exit"])]);
  return lines(
    `var ${fill} := func(from, n) is\nvar a := [], seen`,
    meddle(),
    choose.oneIn(4)
      ? ["var i := 1\nloop", ...choose.shuffled([lines(turn), "if i = n + 1 => exit"]), "i := i + 1"]
      : [`for i in ${choose.pick([1, 1, 1, 0, 2])}..n loop`, ...turn],
    "end\nreturn [a, seen]\nend",
    `for n in [0, 2, ${choose.between(3, 30)}] loop print ${fill}([7, "x", 1.5], n) end`,
  );
};

const inAnySpelling: Idiom = (writer) =>
  writer.choose.pick(Object.values(SPELLINGS))(writer.choose, writer.fresh("spelt"), writer.risks(1));

export const LOOP_IDIOMS = [
  inAnySpelling,
  inAnySpelling,
  inAnySpelling,
  filledArray,
  arrayKernel,
  arrayKernel,
  arrayKernel,
  invariantRead,
  changingArray,
  changingArray,
  matrix,
  mixedNumbers,
  edgeCrossing,
  tagChain,
  tagChain,
  characters,
];
