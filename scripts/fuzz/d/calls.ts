// Idioms for inlining and direct dispatch: helpers, methods, calls with a few targets, tail calls, and errors inside them.

import { type Callable, lines } from "../writer.js";
import { type DWriter, type Idiom, SORTS, type Sort } from "./writer.js";

type Signature = Omit<Callable<Sort>, "callee">;

/** A helper uses no fuel, so it must not become a "func", which any variable of that sort may hold. */
function signature({ choose }: DWriter): Signature {
  const sort = (): Sort => choose.pick([...SORTS, "int", "number", "point"] as const);
  return { parameters: choose.several(0, 3, sort), result: sort() };
}

function literal(writer: DWriter, { parameters, result }: Signature): string {
  return writer.func(parameters, result, () =>
    writer.choose.any(
      () => `=> ${writer.of(result)}`,
      () => lines(writer.statements(1, 2), `return ${writer.of(result)}`),
      () => lines(`if ${writer.of("bool")} => return ${writer.of(result)}`, `return ${writer.of(result)}`),
      () =>
        lines(
          writer.counting(3, () => `if ${writer.of("bool")} => return ${writer.of(result)}`),
          result === "any" ? "" : `return ${writer.of(result)}`,
        ),
    ),
  );
}

/** Offers a function to later code, and makes sure that it is called. */
function exercise(writer: DWriter, callable: Callable<Sort>): string {
  writer.offer(callable);
  return writer.counting(writer.choose.between(1, 5), () => lines(`print ${writer.call(callable)}`, writer.noise()));
}

/** Each may call those before it. */
const helpers: Idiom = (writer) =>
  lines(
    writer.choose.several(1, 3, () => {
      const [name, type] = [writer.fresh("helper"), signature(writer)];
      return lines(`var ${name} := ${literal(writer, type)}`, exercise(writer, { ...type, callee: () => name }));
    }),
  );

const fewTargets: Idiom = (writer) => {
  const { choose } = writer;
  const [table, current, type] = [writer.fresh("table"), writer.fresh("current"), signature(writer)];
  // Past a handful of targets, a call is indirect.
  const [fewest, most] = choose.oneIn(3) ? [7, 9] : [2, 4];
  const targets = choose.several(fewest, most, () => literal(writer, type));
  if (writer.risks(4)) targets.push(choose.pick(["none", "func(a, b, c, d) => a", "len"]));
  const index = (): string => `rem(${choose.pick(["0", ...writer.namesOf("int")])}, ${targets.length}) + 1`;
  return lines(
    `var ${table} := [${targets.join(", ")}]`,
    `var ${current} := ${table}[1]`,
    writer.counting(targets.length, (i) =>
      lines(`print ${writer.call({ ...type, callee: () => current })}`, `${current} := ${table}[${i}]`),
    ),
    exercise(writer, { ...type, callee: () => `${table}[${index()}]` }),
  );
};

/** Tuples of closures over private variables, from several makers whose layouts differ. */
const objects: Idiom = (writer) => {
  const { choose } = writer;
  const [all, type] = [writer.fresh("objects"), signature(writer)];
  const makers = choose.several(1, 3, () => writer.fresh("make"));
  const definitions = makers.map((maker) => {
    const code = writer.func(["int"], "any", (seed) => {
      const [state, declaration] = writer.variable(choose.pick(["int", "number", "point", "ints"] as const));
      const methods = [
        `step := ${literal(writer, type)}`,
        `bump := func is ${seed} := ${seed} + 1 end`,
        `state := func => [${seed}, ${state}]`,
      ];
      return lines(declaration, `return {${(choose.oneIn(2) ? methods : methods.toReversed()).join(", ")}}`);
    });
    return `var ${maker} := ${code}`;
  });
  const made = [...makers, makers[0]].map((maker, index) => `${maker}(${index})`);
  return lines(
    definitions,
    `var ${all} := [${made.join(", ")}]`,
    writer.counting(made.length, (i) =>
      lines(
        `${all}[${i}].bump()`,
        `print ${writer.call({ ...type, callee: () => `${all}[${i}].step` })}, ${all}[${i}].state()`,
      ),
    ),
    exercise(writer, { ...type, callee: () => `${all}[${choose.between(1, made.length)}].step` }),
  );
};

/** Recursion by one function or two, in tail position or not, with arguments that trade places. */
const recursion: Idiom = (writer) => {
  const { choose } = writer;
  const sort = choose.pick(["int", "number", "point", "string", "any"] as const);
  const [first, second] = [writer.fresh("down"), writer.fresh("down")];
  const step = (callee: string): string =>
    writer
      .func([sort, sort], sort, (a, b) => {
        const call = `${callee}(left - 1, ${b}, ${choose.oneIn(2) ? a : writer.of(sort)})`;
        const last = choose.pick([`return ${call}`, `return ${call}`, `var got := ${call}\nprint ${a}\nreturn got`]);
        return lines(`if left <= 0 => return ${a}`, writer.noise(), last);
      })
      .replace("func(", "func(left, ");
  const definitions = choose.oneIn(2)
    ? [`var ${first} := ${step(first)}`]
    : [`var ${second}`, `var ${first} := ${step(second)}`, `${second} := ${step(first)}`];
  return lines(definitions, `print ${first}(${choose.below(7)}, ${writer.of(sort)}, ${writer.of(sort)})`);
};

/** A variable that a loop reads is changed by a call in that loop, perhaps between two operands. */
const changedByCalls: Idiom = (writer) => {
  const { choose } = writer;
  const sort = choose.pick(["int", "number", "wide", "point", "ints"] as const);
  const [name, declaration] = writer.variable(sort);
  const [change, relay] = [writer.fresh("change"), writer.fresh("relay")];
  const read = { point: `${name}.x`, ints: `${name}[2]`, int: name, number: name, wide: name }[sort];
  const write = choose.oneIn(2) ? `${read} := ${read} + 1` : `${name} := ${writer.of(sort)}`;
  const call = (): string => choose.pick([`${change}()`, `${relay}()`, `{run := ${change}}.run()`, `id(${change})()`]);
  return lines(
    declaration,
    `var ${change} := func is\n${write}\nreturn 1\nend`,
    `var ${relay} := func => ${change}()`,
    writer.counting(5, (i) =>
      lines(
        `print ${read}`,
        choose.any(
          () => `if ${i} = ${choose.between(1, 4)} => print ${call()}`,
          () => `print ${read} + ${call()} - ${read}`,
        ),
        writer.noise(),
        `print ${read}`,
      ),
    ),
  );
};

export const CALL_IDIOMS = [helpers, helpers, fewTargets, objects, recursion, changedByCalls];

/** Each fails when `n` is 0, and only then. */
const FAILURES = [
  "10 / n",
  "2.5 / n",
  "[7, 8, 9][n]",
  "[none, 1, 2, 3][n + 1] + 1",
  "9223372036854775807 - n + 1",
  "[{y := 1}, {x := 1}, {x := 2}, {y := 0, x := 3}][n + 1].x",
  "[func => 0, abs, floor, func(k) => k][n + 1](n)",
  "floor(sqrt(n - 1))",
  'len([5, "a", "bc", [1]][n + 1])',
];

/** An error at the end of a chain of small calls, on a loop's last turn. Its trace must survive inlining. */
export function failingCalls(writer: DWriter): string {
  const { choose } = writer;
  let callee = writer.fresh("inner");
  const definitions = [`var ${callee} := func(n) => ${choose.pick(FAILURES)}`];
  for (let left = choose.below(5); left > 0; left--) {
    const name = writer.fresh("outer");
    const code = choose.pick([
      `func(n) => ${callee}(n)`,
      `func(n) => 0 * ${callee}(n)`,
      `func(n) is\nprint "in", n\nvar got := ${callee}(n)\nreturn got\nend`,
      `func(n) is\nif n > 1 => return ${callee}(n)\nreturn {${callee}(n)}.1\nend`,
      `func(n) => [apply(${callee}, n)][1]`,
      `func(n) => 0 * (func => ${callee}(n))()`,
      `func(n) => 0 * [${callee}, id][rem(n, 2) + 1](n)`,
      `func(n) is\nif n > 0 => return 0 * ${name}(n - 1)\nreturn ${callee}(n)\nend`,
    ]);
    const isMethod = !code.includes(name) && choose.oneIn(3);
    definitions.push(`var ${name} := ${isMethod ? `{method := ${code}}` : code}`);
    callee = isMethod ? `${name}.method` : name;
  }
  return lines(
    definitions,
    writer.counting(4, (i) => `print ${callee}(4 - ${i})`),
  );
}
