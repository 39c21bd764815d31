// Idioms for escape analysis, the reuse of loads, inference over allocation sites, and arrays that share a store.

import { lines } from "../writer.js";
import type { Idiom } from "./writer.js";

/** A tuple that escapes on some turns only, and is written to afterwards. */
const temporaryTuple: Idiom = (writer) => {
  const { choose } = writer;
  const kept = writer.fresh("kept");
  return lines(
    `var ${kept} := [none]`,
    writer.counting(5, (i) => {
      const [t, declaration] = writer.variable(
        "point",
        `{x := ${i}, y := ${writer.of("real")}, z := ${writer.of("any")}}`,
      );
      const use = choose.pick([
        `print ${t}.y`,
        `print ${t}`,
        `${kept}[1] := ${t}`,
        `${kept} := ${kept} + [{inner := ${t}}]`,
        `${kept}[1] := ${t} + {${i}}`,
        `${t} := {x := ${t}.x * 2, y := ${t}.y, z := ${t}}`,
        `${t}.z := ${t}`,
        `${t}.x := 100`,
      ]);
      const twin = writer.fresh("twin");
      return lines(
        declaration,
        `var ${twin} := ${choose.pick([t, `id(${t})`, `{${t}}.1`, `pick(${i} > 2, ${t}, {x := 0})`])}`,
        `if ${choose.oneIn(2) ? `${i} = ${choose.between(1, 6)}` : writer.of("bool")} => ${use}`,
        writer.noise(),
        choose.pick([
          `${t}.x := ${t}.x + 1`,
          `${twin}.x := ${twin}.x - 1`,
          `for 1..2 loop ${t}.y := ${t}.y + ${t}.x end`,
          "",
        ]),
        `print ${t}.x, ${t}.y, ${twin}.x, ${choose.pick([`${t}.z`, `len(${t})`, `${t} is {}`, `${t}.1`])}`,
      );
    }),
    `print ${kept}`,
  );
};

/** Small vectors that helpers take and give, carried round a loop, with the previous one still in use. */
const vectors: Idiom = (writer) => {
  const { choose } = writer;
  const [add, at, before] = [writer.fresh("add"), writer.fresh("at"), writer.fresh("before")];
  const vector = (): string =>
    `{u := ${writer.of("number")}, v := ${writer.of(choose.pick(["real", "int"] as const))}}`;
  return lines(
    `var ${add} := func(a, b) => {u := a.u + b.u, v := ${choose.pick(["a.v + b.v", "a.u - b.v"])}}`,
    `var ${at} := {u := 0, v := 0}, ${before} := ${choose.pick([at, "{u := 1, v := 1}"])}`,
    writer.counting(choose.below(6), (i) =>
      lines(
        choose.pick([`${before} := ${at}`, `if ${i} = 2 => ${before} := ${at}`, ""]),
        `${choose.pick(["", `if ${i} /= 3 => `])}${at} := ${add}(${at}, ${choose.any(vector, () => `${add}(${before}, ${vector()})`)})`,
        choose.pick([`${before}.v := ${i}`, `${at}.u := ${at}.v`, ""]),
        writer.noise(),
      ),
    ),
    `print ${at}.u, ${at}.v, ${choose.pick([before, `${before}.v`])}`,
  );
};

/** A closure over one turn's variable, which is called at once, and on some turns kept for later. */
const temporaryClosure: Idiom = (writer) => {
  const { choose } = writer;
  const kept = writer.fresh("kept");
  return lines(
    `var ${kept} := []`,
    writer.counting(4, (i) => {
      const sort = choose.pick(["int", "number", "string", "point"] as const);
      const [own, declaration] = writer.variable(sort);
      const closure = writer.fresh("closure");
      const code = writer.func(["int"], "any", (n) =>
        choose.oneIn(2) ? `=> [${own}, ${n} + ${i}]` : lines(`${own} := ${writer.of(sort)}`, `return ${n} + ${i}`),
      );
      return lines(
        declaration,
        `var ${closure} := ${code}`,
        choose.oneIn(3) ? "" : `if ${i} > ${choose.below(5)} => ${kept} := ${kept} + [${closure}]`,
        choose.oneIn(2) ? `${own} := ${writer.of(sort)}` : "",
        `print ${own}, ${choose.pick([`${closure}(1)`, `apply(${closure}, 2)`])}, ${own}`,
      );
    }),
    `for closure in ${kept} loop print closure(0), closure(0) end`,
  );
};

/** One element is read twice, and between the reads something is written that may or may not be that element. */
const aliasedReads: Idiom = (writer) => {
  const { choose } = writer;
  const isTuple = choose.oneIn(2);
  const sort = isTuple ? "point" : "ints";
  const made = (): string =>
    choose.pick(isTuple ? ["{x := 1, y := 0.5, z := 2}", "{z := 0, x := 4, y := 1.5}"] : ["[1, 2, 3]"]);
  const maker = writer.fresh("make");
  const definition = `var ${maker} := func => ${made()}`;
  const [first, declaration] = writer.variable(
    sort,
    choose.any(made, () => `${maker}()`),
  );
  const other = choose.any(
    made,
    () => `${maker}()`,
    () => `${first} + ${isTuple ? "{}" : "[]"}`,
  );
  const [holder, store, step] = [writer.fresh("holder"), writer.fresh("store"), writer.fresh("step")];
  const access = (target: string, n: string): string =>
    target + choose.pick(isTuple ? [".x"] : ["[1]", "[2]", `[rem(${n}, 3) + 1]`]);
  const body = (a: string, b: string, n: string): string => {
    const read = access(a, n);
    const write = choose.pick([
      `${access(b, n)} := ${n} * 10`,
      `if ${n} > 2 => ${access(b, n)} := ${read} + 1`,
      `${store}(${b}, ${n})`,
      `${access(`${holder}.inner`, n)} := -${n}`,
      `for k in 1..2 loop ${access(b, "k")} := ${read} + k end`,
      isTuple ? `if ${b}.1 is int => ${b}.1 := ${n} + 50` : `${b}[len(${b}) + 1] := ${n}`,
    ]);
    return lines(
      choose.pick([`print ${read}`, `${read} := ${n}`]),
      write,
      `print ${read}, ${access(`${holder}.inner`, n)}`,
    );
  };
  return lines(
    definition,
    declaration,
    `var ${holder} := {inner := ${other}}`,
    `var ${store} := func(target, n) is ${access("target", "n")} := n + 20 end`,
    `var ${step} := func(a, b, n) is`,
    body("a", "b", "n"),
    "end",
    writer.counting(4, (i) => {
      const second = writer.fresh("second");
      return lines(
        `var ${second} := ${choose.pick([first, `${holder}.inner`, `pick(rem(${i}, 2) = 0, ${first}, ${holder}.inner)`])}`,
        choose.oneIn(2) ? `${step}(${first}, ${second}, ${i})` : body(first, second, i),
        `if ${i} = ${choose.between(1, 5)} => ${holder}.inner := ${first}`,
      );
    }),
  );
};

/** A list or a tree from many literals, which all meet in one recursive field, and a walk that ends at `none`. */
const linkedLiterals: Idiom = (writer) => {
  const { choose } = writer;
  const [head, node, best, walk] = [
    writer.fresh("head"),
    writer.fresh("node"),
    writer.fresh("best"),
    writer.fresh("walk"),
  ];
  const oddOneOut = choose.below(40);
  const link = (index: number): string => {
    const value = index === oddOneOut ? writer.of("number") : index;
    return choose.weighted([
      [8, () => `${head} := {value := ${value}, next := ${head}}`],
      [1, () => `${head} := {next := ${head}, extra := "e", value := ${value} + 0.5}`],
    ]);
  };
  return lines(
    `var ${head}`,
    choose.several(0, choose.pick([3, 12, 70]), link),
    writer.counting(choose.below(4), (i) => `${head} := {value := ${i}, next := ${head}}`),
    `var ${node} := ${head}, ${best}`,
    writer.loop(`while not (${node} is none) loop`, () =>
      lines(
        `if ${best} is none or ${node}.value > ${best}.value => ${best} := ${node}`,
        choose.pick([
          `${node}.value := ${node}.value / 2.0`,
          `if not (${node}.next is none) => ${node}.next := ${node}.next.next`,
          "",
        ]),
        `${node} := ${node}.next`,
      ),
    ),
    `var ${walk} := func(n) is\nif n is none => return none\nreturn {churn(n.value), ${walk}(n.next), n.value + 0.5}\nend`,
    `print ${best} is none${writer.risks(2) ? `, ${best}.value` : ""}, ${walk}(${head})`,
  );
};

/** Versions of an array or a string that are appended to, written and read in any order. */
const oldVersions: Idiom = (writer) => {
  const { choose } = writer;
  const isText = choose.oneIn(4);
  const [holder, grow] = [writer.fresh("holder"), writer.fresh("grow")];
  const names = choose.several(2, 3, () => writer.fresh("version"));
  const place = (): string => choose.pick([...names, ...names, `${holder}.items`, `${holder}.rows[1]`]);
  const start = isText ? choose.pick(['""', `"${"ёж".repeat(20)}"`]) : choose.pick(["[]", "[1, 2, 3]"]);
  const step = (i: string): string => {
    const [a, b] = [place(), place()];
    const piece = isText ? `str(${i})` : `[${choose.pick([i, `${i} + 0.5`, `{${i}}`, `${i}, 0`])}]`;
    const edits = isText
      ? [`${a} := ${piece} + ${b}`, `${a} := slice(${b}, 2, len(${b}))`, `print slice(${a}, ${i}, ${i})`]
      : [
          `${a}[${choose.pick(["1", i, `len(${a}) + 1`, "40"])}] := -${i}`,
          `remove(${a}, ${choose.pick(["1", `len(${a}) + 1 - rem(len(${a}), 2)`])})`,
          `print ${a}[${i}]`,
        ];
    return choose.pick([
      `${a} := ${a} + ${piece}`,
      `${a} := ${a} + ${piece}`,
      `${a} := ${b} + ${piece}`,
      `${a} := ${grow}(${b}, ${piece})`,
      `if ${i} = ${choose.between(1, 6)} => ${a} := ${b}`,
      `print len(${a})`,
      ...edits,
    ]);
  };
  return lines(
    names.map((name) => `var ${name} := ${start}`),
    `var ${holder} := {items := ${names[0]}, rows := [${start}]}`,
    `var ${grow} := func(old, piece) => old + piece`,
    writer.counting(choose.between(2, 12), (i) => lines(choose.several(2, 6, () => step(i)))),
    `print ${names.join(", ")}, ${holder}`,
  );
};

export const MEMORY_IDIOMS = [
  temporaryTuple,
  vectors,
  temporaryClosure,
  aliasedReads,
  aliasedReads,
  linkedLiterals,
  oldVersions,
];
