// Generates D programs that end: loops are short, and the functions that could recurse draw on one supply of fuel.
//
// A program mixes plain statements with idioms, each aimed at what one optimisation must get right. It draws on only a few
// of the idioms, so that those come often and nest in each other.

import type { Choices } from "../../../src/support/choices.js";
import { type Forms, lines } from "../writer.js";
import { CALL_IDIOMS, failingCalls } from "./calls.js";
import { BRINKS, formsOf, HELPERS, key } from "./expressions.js";
import { libraryFormsOf } from "./library.js";
import { LOOP_IDIOMS } from "./loops.js";
import { MEMORY_IDIOMS } from "./memory.js";
import { DEEPEST_BODY, DWriter, type Idiom, SORTS, type Sort } from "./writer.js";

const IDIOMS = [...CALL_IDIOMS, ...MEMORY_IDIOMS, ...LOOP_IDIOMS];
const MOST_IDIOMS = 4;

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

export class DProgramWriter extends DWriter {
  private readonly idioms: readonly Idiom[];
  private readonly usesLibrary: boolean;
  private idiomsLeft = MOST_IDIOMS;

  constructor(choose: Choices) {
    super(choose);
    this.idioms = choose.several(1, 3, () => choose.pick(IDIOMS));
    this.usesLibrary = choose.oneIn(4);
  }

  program(): string {
    const { choose } = this;
    const start = [this.statements(1, 3), ...this.idioms.flatMap((idiom) => [idiom(this), this.statements(0, 1)])];
    const long = choose.oneIn(60) ? choose.several(450, 650, () => this.plainStatement()) : [];
    const state = this.variables.map(({ name }) => `print ${name}`);
    let body = lines(start, long, state, choose.oneIn(8) ? failingCalls(this) : "");
    // Variables of the top level are compiled differently from a function's, and a long one is split sooner.
    if (long.length === 0 && choose.oneIn(2)) body = lines("var main := func is", body, "end", "main()");
    const helpers = Object.entries({ ...HELPERS, fuel: "40" }).filter(([name]) =>
      new RegExp(`\\b${name}\\b`).test(body),
    );
    return lines(
      helpers.map(([name, value]) => `var ${name} := ${value}`),
      body,
    );
  }

  override of(sort: Sort): string {
    if (!this.risks(200)) return super.of(sort);
    return this.choose.oneIn(2) ? this.choose.pick(BRINKS) : super.of(this.choose.pick(SORTS));
  }

  protected forms(sort: Sort): Forms {
    const same = (): string => this.of(sort);
    return [
      ...formsOf(this, sort),
      ...(this.usesLibrary ? libraryFormsOf(this, sort) : []),
      () =>
        this.choose.any(
          () => `${this.choose.pick(["id", "churn"])}(${same()})`,
          () => `pick(${this.of("bool")}, ${same()}, ${same()})`,
          () =>
            this.choose.any(
              () => `{${same()}}.1`,
              () => `[${same()}][1]`,
            ),
        ),
    ];
  }

  private anyLoop(): string {
    const { choose } = this;
    const [name, other] = [this.fresh("each"), this.fresh("limit")];
    const body = (sort: Sort) => (): string => {
      this.declare(name, sort);
      return this.statements(1, 3);
    };
    return choose.any(
      () => this.counting(choose.below(9), () => this.statements(1, 3)),
      () => this.loop(`for ${name} in ${choose.below(3)}..rem(${this.of("int")}, 4) loop`, body("int")),
      () => this.loop(`var ${other} := ${this.of("wide")}\nfor ${name} in ${other} - 2..${other} loop`, body("wide")),
      () => {
        const header = `for ${name} in ${this.of(choose.pick(["list", "ints", "point"] as const))} loop`;
        return this.loop(
          lines(`var ${other} := 0`, header, `${other} := ${other} + 1`, `if ${other} > 5 => exit`),
          body("any"),
        );
      },
    );
  }

  private plainStatement(): string {
    const { choose } = this;
    const elementOf = (sort: Sort): string => this.of(sort === "ints" ? "int" : "any");
    const about = (sorts: readonly Sort[], make: (name: string, sort: Sort) => string) => (): string =>
      this.about(sorts, make, () => this.variable(choose.pick(sorts))[1]);
    const fill = (name: string): string =>
      choose.pick([`${name} := ${name} + [k]`, `${name}[91 - k] := k`, `${name}[k * 1000] := k`]);
    const drain = (name: string): string => `remove(${name}, ${choose.pick(["k", "k * 1000", `len(${name}) + 1`])})`;
    const dispatch = (name: string): string =>
      lines(
        [USES, USES, USES]
          .map((uses) => choose.pick(uses))
          .map(([type, use]) => `if ${name} is ${type} => ${use(name)}`),
      );
    const field = choose.pick([
      ["x", "int"],
      ["y", "real"],
      ["z", "any"],
    ] as const);
    return choose.weighted([
      [3, () => `print ${this.of(choose.pick(SORTS))}, ${this.of("int")}`],
      [5, () => this.variable(choose.pick(SORTS))[1]],
      [6, about(SORTS, (name, sort) => `${name} := ${this.of(sort)}`)],
      [
        2,
        about(
          ["int", "wide", "number"],
          (name, sort) => `${name} := ${name} + ${this.of(sort === "number" ? "real" : "int")}`,
        ),
      ],
      [3, about(["ints", "list"], (name, sort) => `${name}[${key(this)}] := ${elementOf(sort)}`)],
      [3, about(["ints", "list"], (name, sort) => `${name} := ${name} + [${elementOf(sort)}]`)],
      [1, about(["ints", "list"], (name) => `for k in 1..${choose.pick([3, 12, 90])} loop ${fill(name)} end`)],
      [1, about(["list"], (name) => `for k in 1..${choose.pick([2, 20])} loop ${drain(name)} end`)],
      [2, about(["point"], (name) => `${name}.${field[0]} := ${this.of(field[1])}`)],
      [2, about(["any"], dispatch)],
      [1, about(["func"], (name) => `${name}(${this.of("int")})`)],
      [Number(this.usesLibrary), () => `write(${this.of("any")})`],
    ]);
  }

  statement(): string {
    const { choose, result } = this;
    const nests = Number(this.depth < DEEPEST_BODY);
    const branch = (): string => this.scoped(() => this.statements(1, 2));
    const idiom = (): string => {
      this.idiomsLeft--;
      return choose.pick(this.idioms)(this);
    };
    return choose.weighted([
      [20, () => this.plainStatement()],
      [
        2 * nests,
        () => lines(`if ${this.of("bool")} then`, branch(), choose.oneIn(2) ? ["else", branch()] : [], "end"),
      ],
      [3 * nests, () => this.anyLoop()],
      [2 * nests * Number(this.idiomsLeft > 0), idiom],
      [Number(this.inLoop), () => `if ${this.of("bool")} => exit`],
      [2 * Number(result !== undefined), () => `if ${this.of("bool")} => return ${this.of(result ?? "any")}`],
    ]);
  }
}
