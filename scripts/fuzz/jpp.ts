// Generates JPP programs, aimed at passing by name: arguments that print, fail or read variables which change later.
// They end because loops are short, and a function calls only earlier ones, or itself with a smaller count.

import { type Callable, type Forms, lines, Writer } from "./writer.js";

const TYPES = { int: "int", bool: "bool", string: "string", pair: "(int, string)", unary: "int -> int" };
type Sort = keyof typeof TYPES;
const SORTS = Object.keys(TYPES) as Sort[];
/** A function that is assigned later could come to call itself, and a lone pair as a parameter stands for two. */
const PLAIN: readonly Sort[] = ["int", "int", "bool", "string"];

const INTS = ["0", "1", "2", "3", "7", "(-1)", "(-5)", "100", "1000003"];
const WIDE = ["2147483648", "562949953421311", "562949953421312", "9007199254740993", "(-562949953421313)"];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

const PRELUDE = lines(
  'auto noisy = func(int n) -> int { int once = n; print "noisy", once; return once; };',
  "auto add = func(int a, int b) -> int { return a + b; };",
  "auto choose = func(bool test, int yes, int no) -> int { if test { return yes; } return no; };",
  "auto couple = int + string;",
);

export class JppWriter extends Writer<Sort> {
  private result: Sort | undefined;

  program(): string {
    const body = lines(
      PRELUDE,
      this.statements(6, 13),
      this.variables.map(({ name, sort }) => `print ${name}${sort === "unary" ? "(2)" : ""};`),
    );
    return this.choose.oneIn(2) ? lines("main {", body, "}") : body;
  }

  /** `end` writes the last statements, given the names of the parameters, which are then never assigned. */
  private literal({ parameters, result }: Omit<Callable<Sort>, "callee">, end?: (names: string[]) => string): string {
    const outerResult = this.result;
    this.result = result;
    const text = this.scoped(() => {
      this.variables = this.variables.map((variable) => ({ ...variable, fixed: true }));
      const names = parameters.map((sort) => this.declare(this.fresh("p"), sort, end !== undefined));
      const header = parameters.map((sort, index) => `${TYPES[sort]} ${names[index]}`).join(", ");
      const body = this.depth > 2 ? "" : this.statements(0, 3);
      const last = this.risks(15)
        ? `if ${this.of("bool")} { return ${this.of(result)}; }`
        : `return ${this.of(result)};`;
      return lines(`func(${header}) -> ${TYPES[result]} {`, body, end?.(names) ?? last, "}");
    });
    this.result = outerResult;
    return text;
  }

  private definition(): string {
    const { choose } = this;
    const name = this.fresh("f");
    const parameters = choose.several(0, 3, () => choose.pick([...PLAIN, "unary"] as const));
    const callable = { callee: () => name, parameters, result: choose.pick(SORTS) };
    const text = `auto ${name} = ${this.literal(callable)};`;
    this.offer(callable);
    return lines(text, `print ${this.call(callable)};`);
  }

  private recursion(): string {
    const name = this.fresh("f");
    const literal = this.literal({ parameters: ["int", "int"], result: "int" }, ([count, total]) =>
      lines(
        `if ${count} < 1 { return ${total}; }`,
        `return ${this.choose.pick(["", `${count} + `])}${name}(${count} - 1, ${total} + ${this.of("int")});`,
      ),
    );
    return lines(`auto ${name} = ${literal};`, `print ${name}(${this.choose.below(4)}, ${this.of("int")});`);
  }

  /** With several arguments, the first may be given apart from the rest. */
  override call({ callee, parameters }: Callable<Sort>): string {
    const [first, ...rest] = parameters.map((sort) => this.of(sort));
    if (rest.length > 0 && this.choose.oneIn(4)) return `${callee()}(${first})(${rest.join(", ")})`;
    return `${callee()}(${[first, ...rest].join(", ")})`;
  }

  protected forms(sort: Sort): Forms {
    const { choose } = this;
    const of = (wanted: Sort): string => this.of(wanted);
    const divisor = (): string =>
      this.risks(2)
        ? choose.any(
            () => "0",
            () => of("int"),
          )
        : choose.pick(["2", "7", "(-3)", "(-1)", "4294967296"]);
    switch (sort) {
      case "int":
        return [
          () => (this.risks(30) ? "9223372036854775807" : choose.pick(choose.oneIn(6) ? WIDE : INTS)),
          this.infix("int", ["+", "-"], "int"),
          () => `(${of("int")} % 10007 * ${choose.pick(INTS)})`,
          () => `(${of("int")} ${choose.pick(["/", "%"])} ${divisor()})`,
          () => `(-${of("int")})`,
          () => `noisy(${of("int")})`,
          () => `choose(${of("bool")}, ${of("int")}, ${of("int")})`,
          () => `choose(true, ${of("int")}, ${choose.pick(["1 / 0", `${of("int")} % 0`, "9223372036854775807 + 1"])})`,
          () => `${of("unary")}(${of("int")})`,
          () => `int(${of("int")})()`,
        ];
      case "bool":
        return [
          this.from(["true", "false", "True"]),
          this.infix("int", COMPARISONS, "int"),
          this.infix("int", COMPARISONS, "int"),
          this.infix("string", COMPARISONS, "string"),
          this.infix("pair", ["==", "!="], "pair"),
          this.infix("bool", ["&&", "||", "=="], "bool"),
          () => `(!${of("bool")})`,
          () => `(${of(choose.pick(SORTS))} ${choose.pick(["===", "!=="])} ${TYPES[choose.pick(SORTS)]})`,
        ];
      case "string": {
        const literal = this.from(['"a"', '""', '"ёж🙂"', '"a longer piece of text"']);
        return [literal, () => `(${of("string")} + ${literal()})`, () => `(${literal()} + ${of("string")})`];
      }
      case "pair":
        return [
          () => '(1, "one")',
          () => `(${of("int")}, ${of("string")})`,
          () => `couple(${of("int")})(${of("string")})`,
          () => `couple(${of("int")}, ${of("string")})()`,
        ];
      case "unary":
        return [
          this.from(["noisy", "add(1)"]),
          () => `add(${of("int")})`,
          () => `choose(${of("bool")}, ${of("int")})`,
          () => `(${this.literal({ parameters: ["int"], result: "int" })})`,
        ];
    }
  }

  private declaration(): string {
    const { choose } = this;
    const sort = choose.pick([...SORTS, "int"] as const);
    const value = this.of(sort);
    if (sort === "pair" && choose.oneIn(2)) {
      return `auto ${this.declare(this.fresh("v"), "int")}, ${this.declare(this.fresh("v"), "string")} = ${value};`;
    }
    const isConstant = choose.oneIn(6);
    const name = this.declare(this.fresh("v"), sort, isConstant);
    return `${isConstant ? "const " : ""}${choose.pick(["auto", TYPES[sort]])} ${name} = ${value};`;
  }

  private body(counter?: string): string {
    return this.scoped(() => {
      if (counter !== undefined) this.declare(counter, "int", true);
      return this.statements(1, 3);
    });
  }

  statement(): string {
    const { choose, result } = this;
    const nests = Number(this.depth < 2);
    const declaration = (): string => this.declaration();
    const branch = (header: string): string => lines(header, this.body());
    const i = this.fresh("i");
    return choose.weighted([
      [3, () => `print ${this.of(choose.pick(SORTS))}, ${this.of("int")};`],
      [4, declaration],
      [5, () => this.about([...PLAIN, "pair"], (name, sort) => `${name} = ${this.of(sort)};`, declaration)],
      [
        1,
        () =>
          this.about(
            ["int"],
            (a) => this.about(["int"], (b) => (a === b ? `${a} = -${a};` : `${a}, ${b} = ${b}, ${a};`), declaration),
            declaration,
          ),
      ],
      [
        1,
        () =>
          this.about(["unary"], (name) => `${name} = add(${choose.pick(["3", ...this.namesOf("int")])});`, declaration),
      ],
      [2 * nests, () => this.definition()],
      [nests, () => this.recursion()],
      [
        2 * nests,
        () =>
          lines(
            branch(`if ${this.of("bool")} {`),
            choose.several(0, 1, () => branch(`} elif ${this.of("bool")} {`)),
            choose.several(0, 1, () => branch("} else {")),
            "}",
          ),
      ],
      [2 * nests, () => lines(`for ${i} in ${choose.below(2)}..(${this.of("int")} % 4) {`, this.body(i), "}")],
      [nests, () => lines(`int ${i} = 0;`, `while ${i} < 3 {`, `${i} = ${i} + 1;`, this.body(i), "}")],
      [Number(result !== undefined), () => `if ${this.of("bool")} { return ${this.of(result ?? "int")}; }`],
    ]);
  }
}
