// Generates DINO programs. They end because loops are short, and calls draw on one supply of fuel.

import { type Callable, type Forms, lines, Writer } from "./writer.js";

/** Every list has at least one element. */
const TYPES = {
  int: "int",
  string: "string",
  dinosaur: "dinosaur",
  thing: "thing",
  ints: "listof int",
  herd: "listof dinosaur",
};
type Sort = keyof typeof TYPES;
const SORTS = Object.keys(TYPES) as Sort[];
const ELEMENTS = { ints: "int", herd: "dinosaur" } as const;

const INTS = ["0", "1", "2", "3", "7", "(-1)", "(-5)", "100", "46341", "2147483647", "(-2147483647 - 1)"];
const STRINGS = ['"fern"', '""', '"12"', '"-7"', '"ёж🙂"', '"99999999999"', '"1x"'];
const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="];

const PRELUDE = lines(
  "int fuel = 25",
  "create dinosaur named rex",
  "create thing named fern",
  "create listof int named numbers",
  "numbers[1] = 4",
  "create listof dinosaur named pack",
  "pack[1] = rex",
);

export class DinoWriter extends Writer<Sort> {
  private readonly properties: { owner: Sort; name: string; sort: Sort }[] = ["position", "height", "length"].flatMap(
    (name) => [
      { owner: "dinosaur", name, sort: "int" },
      { owner: "thing", name, sort: "int" },
    ],
  );
  private inIf = false;
  private inLoop = false;
  private result: Sort | undefined;

  program(): string {
    const items = this.choose.several(6, 14, () =>
      this.choose.weighted([
        [7, () => this.statement()],
        [1, () => this.propertyDefinition()],
        [2, () => this.functionDefinition()],
      ]),
    );
    return lines(
      PRELUDE,
      items,
      ["numbers", "pack", ...this.variables.map(({ name }) => name)].map((name) => `print ${name}`),
    );
  }

  private propertyDefinition(): string {
    const [owner, sort] = [this.choose.pick(["dinosaur", "thing"] as const), this.choose.pick(SORTS)];
    const name = this.fresh("trait");
    const text = `define property ${TYPES[sort]} ${owner}.${name} ${this.forms(sort)[0]()}`;
    this.properties.push({ owner, name, sort });
    return text;
  }

  private functionDefinition(): string {
    const { choose } = this;
    const name = this.fresh("act");
    const [parameters, result] = [choose.several(0, 3, () => choose.pick(SORTS)), choose.pick(SORTS)];
    const callable: Callable<Sort> = { callee: () => `${this.named("dinosaur")} ${name}`, parameters, result };
    this.offer(callable);
    this.result = result;
    const text = this.scoped(() => {
      this.declare("dino", "dinosaur", true);
      const declared = parameters.map((sort) => `${TYPES[sort]} ${this.declare(this.fresh("p"), sort)}`);
      return lines(
        `define function ${TYPES[result]} ${name}(${declared.join(", ")}) {`,
        `if (fuel < 1) return ${this.forms(result)[0]()}`,
        "fuel = fuel - 1",
        this.statements(1, 3),
        `return ${this.of(result)}`,
        "}",
      );
    });
    this.result = undefined;
    return lines(text, `print ${this.call(callable)}`);
  }

  override call(callable: Callable<Sort>): string {
    return `(${super.call(callable)})`;
  }

  private named(sort: Sort): string {
    return this.choose.pick([this.forms(sort)[0](), ...this.namesOf(sort)]);
  }

  /** A property or an element, to read or to assign. */
  private place(sort: Sort): string | undefined {
    const { choose } = this;
    const places = this.properties
      .filter((property) => property.sort === sort)
      .map(
        ({ owner, name }) =>
          (): string =>
            `${this.named(owner)}.${name}`,
      );
    for (const list of (["ints", "herd"] as const).filter((list) => ELEMENTS[list] === sort)) {
      const name = this.named(list);
      places.push(() => `${name}[${this.risks(6) ? this.of("int") : choose.pick(["1", `${name}.length`])}]`);
    }
    return places.length > 0 ? choose.any(...places) : undefined;
  }

  protected forms(sort: Sort): Forms {
    const { choose } = this;
    const place = (): string => this.place(sort) ?? this.named(sort);
    switch (sort) {
      case "int":
        return [
          this.from(INTS),
          place,
          place,
          this.infix("int", ["+", "-", "*"], "int"),
          this.infix("int", ["+", "-", "*"], "int"),
          () =>
            `(${this.of("int")} / ${this.risks(3) ? this.of("int") : choose.pick(["2", "4", "(-2)", "(-1)", "2147483647"])})`,
          () => `(-${this.of("int")})`,
          () => `(toint ${this.of("string")})`,
          () =>
            `${choose.pick(["numbers", ...(["string", "ints", "herd"] as const).flatMap((type) => this.namesOf(type))])}.length`,
        ];
      case "string":
        return [this.from(STRINGS), place, () => `(tostring ${this.of("int")})`];
      default:
        return [() => ({ dinosaur: "rex", thing: "fern", ints: "numbers", herd: "pack" })[sort], place];
    }
  }

  private declaration(): string {
    const sort = this.choose.pick([...SORTS, "int"] as const);
    const name = this.fresh("v");
    let text = `create ${TYPES[sort]} named ${name}`;
    if (sort === "int" || sort === "string" || this.choose.oneIn(3)) text = `${TYPES[sort]} ${name} = ${this.of(sort)}`;
    else if (sort === "ints" || sort === "herd") text += `\n${name}[1] = ${this.of(ELEMENTS[sort])}`;
    this.declare(name, sort);
    return text;
  }

  private body(flag: "inIf" | "inLoop"): string {
    this[flag] = true;
    const text = this.scoped(() => this.statements(1, 3));
    this[flag] = false;
    return text;
  }

  private condition(): string {
    return this.choose.any(
      () => `${this.of("int")} ${this.choose.pick(COMPARISONS)} ${this.of("int")}`,
      () => `${this.of("string")} ${this.choose.pick(["=", "!="])} ${this.of("string")}`,
      () => this.of("int"),
    );
  }

  private action(): string {
    const { choose } = this;
    const object = this.named(choose.pick(["dinosaur", "thing"] as const));
    const actions = [
      "sleep",
      "wakeup",
      "hide",
      "eat",
      "run",
      `drink ${object}`,
      `attack ${object}`,
      `run(${this.of("int")})`,
    ];
    return this.risks(5) ? `zap ${object}` : `${this.named("dinosaur")} ${choose.pick(actions)}`;
  }

  statement(): string {
    const { choose, result } = this;
    const declaration = (): string => this.declaration();
    const sort = choose.pick(SORTS);
    const place = this.place(sort);
    const list = choose.pick(["ints", "herd"] as const);
    const name = this.named(list);
    const turns = this.fresh("turns");
    return choose.weighted([
      [3, () => `print ${this.of(sort)}, ${this.of("int")}`],
      [4, declaration],
      [3, () => this.about(SORTS, (variable, type) => `${variable} = ${this.of(type)}`, declaration)],
      [place === undefined ? 0 : 5, () => `${place} = ${this.of(sort)}`],
      [2, () => `${name}[${name}.length + 1] = ${this.of(ELEMENTS[list])}`],
      [2, () => this.action()],
      [
        3 * Number(!this.inIf),
        () =>
          lines(
            `if (${this.condition()}) {`,
            this.body("inIf"),
            choose.oneIn(2) ? ["} else {", this.body("inIf")] : [],
            "}",
          ),
      ],
      [
        2 * Number(!this.inLoop),
        () => lines(`do ${choose.pick(["0", "3", "5", "(-2)"])} times {`, this.body("inLoop"), "}"),
      ],
      [
        Number(!this.inLoop),
        () => lines(`int ${turns} = 3`, `while (${turns}) {`, `${turns} = ${turns} - 1`, this.body("inLoop"), "}"),
      ],
      [Number(result !== undefined && !this.inIf), () => `if (${this.condition()}) return ${this.of(result ?? "int")}`],
    ]);
  }
}
