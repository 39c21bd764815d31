// Generates D programs that end: loops are short, and calls draw on one supply of fuel.

import fc from "fast-check";
import { Choices } from "./choices.js";
import { Expressions, HELPERS, type Scope, SORTS, type Sort } from "./expressions.js";

export interface GeneratedProgram {
  readonly source: string;
  readonly bigint: boolean;
  readonly input: string;
}

const DEEPEST = 3;
/** What to do with a value that turns out to be of each type. */
const USES: readonly (readonly [string, (name: string) => string])[] = [
  ["int", (name) => `${name} := ${name} / 2 + 0.5`],
  ["real", (name) => `${name} := ${name} < 1`],
  ["bool", (name) => `${name} := [not ${name}]`],
  ["string", (name) => `${name} := len(${name} + "!")`],
  ["[]", (name) => `${name} := ${name}[1]`],
  ["{}", (name) => `${name} := ${name}.1`],
  ["func", (name) => `${name} := ${name}(3)`],
  ["none", (name) => `${name} := "was none"`],
];

class Generator implements Scope {
  private readonly expressions: Expressions;
  private declared: { name: string; sort: Sort }[] = [];
  private names = 0;
  private depth = 0;
  private inLoop = false;
  private inFunction = false;

  constructor(private readonly choose: Choices) {
    this.expressions = new Expressions(choose, this);
  }

  program(): string {
    const statements: string[] = [];
    while (!this.choose.spent) statements.push(this.statement());
    const state = this.declared.map(({ name }) => `print ${name}`);
    return `${HELPERS}var fuel := 40\n${[...statements, ...state].join("\n")}\n`;
  }

  variables(sort: Sort): string[] {
    return this.declared.filter((variable) => variable.sort === sort).map(({ name }) => name);
  }

  functionLiteral(): string {
    const { inLoop, inFunction } = this;
    if (this.depth >= DEEPEST) return "func(n) => n - 1";
    Object.assign(this, { inLoop: false, inFunction: true });
    const parameter = this.fresh("int");
    const body = this.body([{ name: parameter, sort: "int" }], () => `return rem(${this.of("int")}, 100003)`);
    Object.assign(this, { inLoop, inFunction });
    return `func(${parameter}) is\nif fuel <= 0 => return 0\nfuel := fuel - 1\n${body}\nend`;
  }

  private of(sort: Sort): string {
    return this.expressions.of(sort);
  }

  private fresh(sort: Sort): string {
    return `${sort}${this.names++}`;
  }

  private body(variables: readonly { name: string; sort: Sort }[] = [], last?: () => string): string {
    const outer = this.declared;
    this.declared = [...outer, ...variables];
    this.depth++;
    const statements = [this.statement(), ...this.choose.some(3, () => this.statement()), last?.() ?? ""];
    this.depth--;
    this.declared = outer;
    return statements.join("\n").trimEnd();
  }

  private declaration(sort = this.choose.pick(SORTS)): string {
    const name = this.fresh(sort);
    const isRecursive = sort === "func" && this.choose.oneIn(2);
    if (isRecursive) this.declared.push({ name, sort });
    const text = `var ${name} := ${isRecursive ? this.functionLiteral() : this.of(sort)}`;
    if (!isRecursive) this.declared.push({ name, sort });
    return text;
  }

  /** A statement about a variable of one of these sorts; a declaration of one if there is none yet. */
  private about(sorts: readonly Sort[], make: (name: string, sort: Sort) => string): () => string {
    return () => {
      const sort = this.choose.pick(sorts);
      const names = this.variables(sort);
      return names.length === 0 ? this.declaration(sort) : make(this.choose.pick(names), sort);
    };
  }

  private loop(): string {
    const { choose } = this;
    const { inLoop } = this;
    const turn = (sort: Sort, header: (name: string) => string): string => {
      const name = this.fresh(sort);
      const head = header(name);
      this.inLoop = true;
      const body = this.body([{ name, sort }]);
      this.inLoop = inLoop;
      return `${head}\n${body}\nend`;
    };
    const counter = `turns${this.names++}`;
    const bound = `bound${this.names++}`;
    return choose.pick([
      () =>
        turn(
          "int",
          (name) =>
            `for ${name} in ${choose.below(3)}..${choose.oneIn(3) ? `rem(${this.of("int")}, 4)` : choose.below(5)} loop`,
        ),
      () => turn("wide", (name) => `var ${bound} := ${this.of("wide")}\nfor ${name} in ${bound} - 2..${bound} loop`),
      () =>
        turn(
          "int",
          (name) =>
            `var ${counter} := 0\nwhile ${counter} < ${2 + choose.below(9)} loop\n${counter} := ${counter} + 1\nvar ${name} := ${counter}`,
        ),
      () =>
        turn(
          "int",
          (name) =>
            `var ${counter} := 4\nloop\nvar ${name} := ${counter}\nif ${counter} <= 0 => exit\n${counter} := ${counter} - 1`,
        ),
      () =>
        turn(
          "any",
          (name) =>
            `var ${counter} := 0\nfor ${name} in ${this.of(choose.pick(["list", "ints", "point"] as const))} loop\n${counter} := ${counter} + 1\nif ${counter} > 5 => exit`,
        ),
    ])();
  }

  private statement(): string {
    const { choose, expressions } = this;
    const nests = this.depth < DEEPEST ? 1 : 0;
    const elementOf = (sort: Sort): string => this.of(sort === "ints" ? "int" : "any");
    return choose.weighted([
      [3, () => `print ${this.of(choose.pick(SORTS))}, ${this.of("int")}`],
      [5, () => this.declaration()],
      [6, this.about(SORTS, (name, sort) => `${name} := ${this.of(sort)}`)],
      [
        2,
        this.about(
          ["int", "wide", "number"],
          (name, sort) =>
            `${name} := ${name} ${choose.pick(["+", "-"])} ${this.of(sort === "number" ? "real" : "int")}`,
        ),
      ],
      [3, this.about(["ints", "list"], (name, sort) => `${name}[${expressions.key()}] := ${elementOf(sort)}`)],
      [3, this.about(["ints", "list"], (name, sort) => `${name} := ${name} + [${elementOf(sort)}]`)],
      [
        1,
        this.about(
          ["ints", "list"],
          (name) =>
            `for k in 1..${choose.pick([3, 12, 90])} loop ${choose.pick([`${name} := ${name} + [k]`, `${name}[91 - k] := k`, `${name}[k * 1000] := k`])} end`,
        ),
      ],
      [
        1,
        this.about(
          ["list"],
          (name) =>
            `for k in 1..${choose.pick([2, 20])} loop remove(${name}, ${choose.pick(["k", "k * 1000", `len(${name}) + 1`])}) end`,
        ),
      ],
      [
        2,
        this.about(["point"], (name) =>
          choose.pick([
            () => `${name}.x := ${this.of("int")}`,
            () => `${name}.y := ${this.of("real")}`,
            () => `${name}.z := ${this.of("any")}`,
          ])(),
        ),
      ],
      [
        2,
        this.about(["any"], (name) =>
          [choose.pick(USES), choose.pick(USES), choose.pick(USES)]
            .map(([type, use]) => `if ${name} is ${type} => ${use(name)}`)
            .join("\n"),
        ),
      ],
      [1, this.about(["func"], (name) => `${name}(${this.of("int")})`)],
      [
        3 * nests,
        () => `if ${this.of("bool")} then\n${this.body()}\n${choose.oneIn(2) ? `else\n${this.body()}\n` : ""}end`,
      ],
      [4 * nests, () => this.loop()],
      [Number(this.inLoop), () => `if ${this.of("bool")} => exit`],
      [Number(this.inFunction), () => `if ${this.of("bool")} => return rem(${this.of("int")}, 1009)`],
    ]);
  }
}

const INPUT = "12 -7\n9007199254740993\n42\n";

export const programs: fc.Arbitrary<GeneratedProgram> = fc
  .tuple(fc.noBias(fc.array(fc.nat(), { maxLength: 700, size: "max" })), fc.noBias(fc.nat(4)))
  .map(([numbers, mode]) => ({
    source: new Generator(new Choices(numbers)).program(),
    bigint: mode === 4,
    input: INPUT,
  }));
