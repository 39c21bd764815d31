// Generates Luna programs. They end because loops are short, and every call passes on a smaller depth.

import { type Callable, type Forms, lines, Writer } from "./writer.js";

const TYPES = ["int", "double", "bool", "list"] as const;
/** An "element" is the variable of a loop over a list: a number whose type is known only at run time. */
type Sort = (typeof TYPES)[number] | "element";

const INTS = ["0", "1", "2", "3", "7", "-1", "-5", "100", "46341", "2147483647", "-2147483648", "1073741824"];
const DOUBLES = ["0.5", "0.0", "1.0", "-2.75", "0.1", "1000000.0", "0.00001", "3000000000.5", "-2147483648.5"];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const RANGES = ["0, 3, 1", "3, 0, -1", "1, 8, 3", "2, 2, 1", "0, 2, -1", "2147483645, 2147483647, 1"];
/** The next step of these would wrap. */
const WRAPPING_RANGES = ["0, 2100000000, 2000000000", "-2147483640, -2147483648, -5"];

export class LunaWriter extends Writer<Sort> {
  /** The first argument of every call. */
  private callDepth = "2";
  private result: Sort | undefined;

  program(): string {
    const { choose } = this;
    this.callables = choose.several(0, 3, () => {
      const name = this.fresh("f");
      return {
        callee: () => name,
        parameters: choose.several(0, 3, () => choose.pick(TYPES)),
        result: choose.pick(TYPES),
      };
    });
    const functions = this.callables.map((callable) => this.definition(callable));
    [this.variables, this.callDepth, this.result] = [[], "2", undefined];
    const header = choose.oneIn(4)
      ? `main(int ${this.declare("n", "int")}, list ${this.declare("xs", "list")})`
      : "main()";
    return lines(
      functions,
      header,
      this.statements(5, 12),
      this.variables.map(({ name }) => `print(${name})`),
      "end",
    );
  }

  private definition({ callee, parameters, result }: Callable<Sort>): string {
    [this.variables, this.callDepth, this.result] = [[], "depth - 1", result];
    const declared = parameters.map((sort) => `${sort} ${this.declare(this.fresh("p"), sort)}`);
    return lines(
      `${this.choose.pick([`${result} function`, `function ${result}`])} ${callee()}(${["int depth", ...declared].join(", ")})`,
      `if (depth < 1) return ${this.forms(result)[0]()} end`,
      this.statements(1, 3),
      this.choose.oneIn(8) ? "" : `return ${this.converted(result)}`,
      "end",
    );
  }

  override call({ callee, parameters }: Callable<Sort>): string {
    return `${callee()}(${[this.callDepth, ...parameters.map((sort) => this.converted(sort))].join(", ")})`;
  }

  /** A value for a place of this type, where ints and doubles convert. */
  private converted(sort: Sort): string {
    const isNumber = sort === "int" || sort === "double";
    return this.of(isNumber && this.choose.oneIn(3) ? this.choose.pick(["int", "double", "element"] as const) : sort);
  }

  protected forms(sort: Sort): Forms {
    const { choose } = this;
    const arithmetic = ["+", "-", "*"];
    const divisor = (): string => (this.risks(3) ? this.of("int") : choose.pick(["2", "-3", "0.25"]));
    switch (sort) {
      case "int":
        return [
          this.from(INTS),
          this.infix("int", arithmetic, "int"),
          this.infix("int", arithmetic, "int"),
          () => `(-(${this.of("int")}))`,
          () => this.about(["int"], (name) => `(${name}${choose.pick(["++", "--"])})`, this.from(INTS)),
        ];
      case "double":
        return [
          this.from(DOUBLES),
          this.infix("double", arithmetic, "double"),
          this.infix("int", arithmetic, "double"),
          () => `(${this.of(choose.pick(["int", "double"] as const))} / ${divisor()})`,
          () => `(-(${this.of("double")}))`,
        ];
      case "element":
        return [this.from(INTS), this.infix("element", arithmetic, "element"), this.infix("element", ["*"], "double")];
      case "bool":
        return [
          this.from(["true", "false"]),
          ...(["int", "double", "bool"] as const).map((type) => this.infix(type, COMPARISONS, type)),
          () => this.elementTest(),
        ];
      case "list":
        return [
          this.from(["[]", "[1, 2.5, -3]", "[4]"]),
          () => `[${choose.several(1, 3, () => (this.risks(8) ? this.of("bool") : this.converted("int"))).join(", ")}]`,
        ];
    }
  }

  /** Only an int may be compared with an int, and for an element that is checked at run time. */
  private elementTest(): string {
    const names = this.namesOf("element");
    return names.length > 0 && this.risks(2)
      ? `(${this.choose.pick(names)} < 2)`
      : `(${this.of("element")} * 1.0 < 2.5)`;
  }

  private declaration(): string {
    const sort = this.choose.pick(TYPES);
    const value = this.choose.oneIn(6) ? "" : ` = ${this.converted(sort)}`;
    return `${sort} ${this.declare(this.fresh("v"), sort)}${value};`;
  }

  /** Variables outlive their block, so they stay in scope, whether or not their declaration runs. */
  private body(): string {
    this.depth++;
    const text = this.statements(1, 3);
    this.depth--;
    return text;
  }

  private loop(): string {
    const { choose } = this;
    const name = this.fresh("i");
    return choose.any(
      () => {
        const range = this.risks(10) ? "0, 3, 0" : choose.pick(choose.oneIn(6) ? WRAPPING_RANGES : RANGES);
        return lines(`for ${this.declare(name, "int", true)} = ${range} do`, this.body(), "end");
      },
      () => lines(`for ${this.declare(name, "int", true)} = 0, 7, 1 do`, this.body(), `${name} = ${name} + 2;`, "end"),
      () => lines(`int ${this.declare(name, "int", true)} = 0;`, `while (${name}++ < 3) do`, this.body(), "end"),
      () => {
        const header = `for ${name} in ${this.of("list")} do`;
        this.declare(name, "element", true);
        const body = this.body();
        this.variables = this.variables.filter((variable) => variable.name !== name);
        return lines(header, `print(${name})`, body, "end");
      },
    );
  }

  statement(): string {
    const { choose, result } = this;
    const nests = Number(this.depth < 2);
    const declaration = (): string => this.declaration();
    return choose.weighted([
      [3, () => `print("at", ${this.of(choose.pick(TYPES))}, ${this.of("element")})`],
      [4, declaration],
      [4, () => this.about(TYPES, (name, sort) => `${name} = ${this.converted(sort)};`, declaration)],
      [1, () => this.about(["int"], (name) => `${name}${choose.pick(["++", "--"])};`, declaration)],
      [Math.min(this.callables.length, 2), () => `${this.call(choose.pick(this.callables))};`],
      [
        2 * nests,
        () => lines(`if (${this.of("bool")})`, this.body(), choose.oneIn(2) ? ["else", this.body()] : [], "end"),
      ],
      [3 * nests, () => this.loop()],
      [Number(result !== undefined), () => `if (${this.of("bool")}) return ${this.converted(result ?? "int")} end`],
    ]);
  }
}
