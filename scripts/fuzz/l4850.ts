// Generates L4850 programs. A program prints only its last value, so they gather what they see in the list `seen`.
// They end because any function that could call itself draws on one supply of fuel.

import { type Callable, type Forms, lines, Writer } from "./writer.js";

/** "ints" is a list of at least one integer, and a "func" takes an integer and gives one. */
const SORTS = ["int", "number", "bool", "ints", "list", "func", "any"] as const;
type Sort = (typeof SORTS)[number];

const INTS = ["0", "1", "2", "3", "7", "100", "46341", "2147483647", "1073741824", "(0 - 5)", "(0 - 2147483647 - 1)"];
const FLOATS = ["0.5", "0.0", "1.0", "0.1", "16777217.0", "1.0e30", "1.0e-5"];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

const PRELUDE = lines(
  "assign [] to seen",
  "assign 30 to fuel",
  "defunc see(x) { assign insert->(x, seen) to seen x }",
  "defunc map(f, xs) { if empty?->(xs) then [] else insert->(f->(first->(xs)), map->(f, rest->(xs))) fi }",
  "defunc sum(xs, total) { if empty?->(xs) then total else sum->(rest->(xs), total + first->(xs)) fi }",
);

export class L4850Writer extends Writer<Sort> {
  program(): string {
    const { choose } = this;
    const items = choose.several(4, 10, () =>
      choose.weighted([
        [3, () => this.global()],
        [3, () => this.statement()],
        [2, () => this.definition()],
        [1, () => this.classWithObjects()],
        [1, () => this.inspector()],
      ]),
    );
    return lines(PRELUDE, items, `list->(${["seen", ...this.variables.map(({ name }) => name)].join(", ")})`);
  }

  private global(): string {
    const sort = this.choose.pick(SORTS);
    return `assign ${this.of(sort)} to ${this.declare(this.fresh("g"), sort)}`;
  }

  private signature(name: string): Callable<Sort> {
    const { choose } = this;
    return {
      callee: () => name,
      parameters: choose.several(0, 3, () => choose.pick(SORTS)),
      result: choose.pick(SORTS),
    };
  }

  /** The parameters and the body. Its last expression is in tail position, and often a call. */
  private code({ parameters, result }: Omit<Callable<Sort>, "callee">): string {
    return this.scoped(() => {
      const names = parameters.map((sort) => this.declare(this.fresh("p"), sort));
      const guarded = `if (assign fuel - 1 to fuel) < 0 then ${this.forms(result)[0]()} else with ([unused 0]) {`;
      return lines(`(${names.join(", ")}) { ${guarded}`, this.statements(0, 2), this.of(result), "} fi }");
    });
  }

  private definition(): string {
    const callable = this.signature(this.fresh("f"));
    this.offer(callable);
    return lines(`defunc ${callable.callee()}${this.code(callable)}`, `see->(${this.call(callable)})`);
  }

  private classWithObjects(): string {
    const { choose } = this;
    const name = this.fresh("class");
    const methods = choose.several(1, 2, () => this.signature(this.fresh("m")));
    const definition = this.scoped(() => {
      const fields = choose.several(1, 3, () => ({ name: this.fresh("field"), sort: choose.pick(SORTS) }));
      const start = fields.map((field) => `(assign ${this.forms(field.sort)[0]()} to ${field.name})`);
      this.variables.push(...fields);
      this.callables.push(...methods);
      return lines(
        `defclass ${name} {`,
        `vars ${fields.map((field) => field.name).join(", ")}`,
        `method start() { ${start.join(" ")} }`,
        methods.map((method) => `method ${method.callee()}${this.code(method)}`),
        "}",
      );
    });
    const objects = choose.several(1, 2, () => this.fresh("object"));
    for (const method of methods) this.offer({ ...method, callee: () => `${choose.pick(objects)}.${method.callee()}` });
    return lines(
      definition,
      objects.map((object) => `assign new ${name} to ${object}\n${object}.start->()`),
    );
  }

  /** A function whose operations are safe only thanks to a test, which is where a false warning would come from. */
  private inspector(): string {
    const name = this.fresh("inspect");
    const values = this.choose.several(1, 3, () => `${name}->(${this.forms(this.choose.pick(SORTS))[0]()})`);
    return lines(`defunc ${name}(x) { ${this.inspection("x")} }`, `see->(list->(${values.join(", ")}))`);
  }

  private inspection(x: string): string {
    return this.choose.pick([
      `if list?->(${x}) then length->(${x}) else 0 fi`,
      `if number?->(${x}) then ${x} + 1 else ${x} fi`,
      `if !listp->(${x}) then 0 else if pair?->(${x}) then first->(${x}) else nil fi fi`,
      `(cond {numberp->(${x}) ${x} * 2} {list?->(${x}) insert->(1, ${x})})`,
      `if equal?->(${x}, true) then !${x} else false fi`,
    ]);
  }

  override call({ callee, parameters }: Callable<Sort>): string {
    const extra = this.risks(40) ? ["0"] : [];
    return `${callee()}->(${[...parameters.map((sort) => this.of(sort)), ...extra].join(", ")})`;
  }

  override of(sort: Sort): string {
    return super.of(this.risks(60) ? this.choose.pick(SORTS) : sort);
  }

  private binding(sort: Sort, use: (name: string) => string): string {
    const value = this.of(sort);
    return this.scoped(() => {
      const name = this.declare(this.fresh("w"), sort);
      return `(with ([${name} ${value}]) { ${use(name)} })`;
    });
  }

  protected forms(sort: Sort): Forms {
    const { choose } = this;
    const [literal, ...compound] = this.ownForms(sort);
    const control = (): string =>
      choose.any(
        () => `if ${this.of("bool")} then ${this.of(sort)} else ${this.of(sort)} fi`,
        () => `(cond {${this.of("bool")} ${this.of(sort)}} {true ${this.of(sort)}})`,
        () => this.binding(choose.pick(SORTS), () => this.of(sort)),
        () => this.about([sort], (name) => `(assign ${this.of(sort)} to ${name})`, literal),
        () => `see->(${this.of(sort)})`,
      );
    return [literal, ...compound, control, control];
  }

  private ownForms(sort: Sort): Forms {
    const { choose } = this;
    const of = (wanted: Sort): string => this.of(wanted);
    switch (sort) {
      case "int":
        return [
          this.from(INTS),
          this.infix("int", ["+", "-", "*"], "int"),
          () => `(${of("int")} / ${this.risks(3) ? of("int") : choose.pick(["2", "7", "(0 - 1)"])})`,
          () => `length->(${of("list")})`,
          () => `first->(${of("ints")})`,
          () => `sum->(${of("ints")}, 0)`,
          () => `(${of("func")})->(${of("int")})`,
        ];
      case "number":
        return [
          this.from(FLOATS),
          () => of("int"),
          this.infix("number", ["+", "-", "*"], "number"),
          () => `(${of("number")} / ${choose.pick(["3", ...FLOATS])})`,
          () => `sum->(${of("ints")}, ${of("number")})`,
        ];
      case "bool":
        return [
          this.from(["true", "false"]),
          this.infix("int", COMPARISONS, "int"),
          this.infix("number", COMPARISONS, "number"),
          this.infix("bool", ["&&", "||"], "bool"),
          () => `(!${of("bool")})`,
          () => `${choose.pick(["list?", "number?"])}->(${of("any")})`,
          () => `${choose.pick(["empty?", "pairp"])}->(${of("list")})`,
          () => `equal?->(${of("any")}, ${of("any")})`,
        ];
      case "ints":
        return [
          this.from(["[1]", "[3, 1, 2]"]),
          () => `insert->(${of("int")}, ${choose.oneIn(2) ? of("ints") : `rest->(${of("ints")})`})`,
          () => `list->(${choose.several(1, 3, () => of("int")).join(", ")})`,
          () => `map->(${of("func")}, ${of("ints")})`,
        ];
      case "list":
        return [
          this.from(["[]", "[1.5, 'a', [true]]"]),
          () => `rest->(${of("ints")})`,
          () => `insert->(${of("any")}, ${of("list")})`,
          () => `map->(${choose.pick(["list", "number?", "see"])}, ${of("list")})`,
        ];
      case "func":
        return [
          this.from(["see", "(func (n) { n + 1 })"]),
          () => `(func ${this.code({ parameters: ["int"], result: "int" })})`,
        ];
      case "any":
        return [
          this.from(["nil", "'text'", "2", "first"]),
          () => of(choose.pick(SORTS)),
          () => of(choose.pick(SORTS)),
          () => this.binding(choose.pick(SORTS), (name) => this.inspection(name)),
        ];
    }
  }

  statement(): string {
    const seen = (): string => `see->(${this.of(this.choose.pick(SORTS))})`;
    return this.choose.any(seen, () => this.about(SORTS, (name, sort) => `assign ${this.of(sort)} to ${name}`, seen));
  }
}
