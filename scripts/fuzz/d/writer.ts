// What the idioms of D are written with: variables, functions and loops that later code may use.

import { lines, Writer } from "../writer.js";

/**
 * "int" stays moderate, and "wide" lies near the edges of the integer representations. "number" is int or real
 * by turns. "ints" has ints at keys 1 to 3 at least; "list" has anything anywhere. A "point" has an int x, a real y and
 * any z. A "func" takes an int and gives one.
 */
export const SORTS = [
  "int",
  "wide",
  "real",
  "number",
  "bool",
  "string",
  "ints",
  "list",
  "point",
  "func",
  "any",
] as const;
export type Sort = (typeof SORTS)[number];

/** Writes a few statements. */
export type Idiom = (writer: DWriter) => string;

export const DEEPEST_BODY = 2;

export abstract class DWriter extends Writer<Sort> {
  protected inLoop = false;
  /** What the function being written gives. */
  protected result: Sort | undefined;

  /** Declares a variable that later code may use. */
  variable(sort: Sort, value = this.of(sort), fixed = false): [name: string, declaration: string] {
    const name = this.declare(this.fresh(sort), sort, fixed);
    return [name, `var ${name} := ${value}`];
  }

  /** A function literal. `body` is given the parameters' names; it writes statements, or `=> EXPRESSION`. */
  func(parameters: readonly Sort[], result: Sort, body: (...names: string[]) => string): string {
    const outer = { inLoop: this.inLoop, result: this.result };
    Object.assign(this, { inLoop: false, result });
    const text = this.scoped(() => {
      const names = parameters.map((sort) => this.declare(this.fresh(sort), sort));
      const code = body(...names);
      return `func(${names.join(", ")}) ${code.startsWith("=>") ? code : lines("is", code, "end")}`;
    });
    Object.assign(this, outer);
    return text;
  }

  /** A literal of the sort "func". Variables of that sort are assigned, so it may come to call itself. */
  functionLiteral(): string {
    if (this.depth >= DEEPEST_BODY) return "func(n) => n - 1";
    return this.func(["int"], "int", () =>
      lines(
        "if fuel <= 0 => return 0",
        "fuel := fuel - 1",
        this.statements(0, 2),
        `return rem(${this.of("int")}, 100003)`,
      ),
    );
  }

  /** A loop from its header on. `body` may use the loop's variable, and declare others. */
  loop(header: string, body: () => string): string {
    const { inLoop } = this;
    this.inLoop = true;
    const text = this.scoped(body);
    this.inLoop = inLoop;
    return lines(header, text, "end");
  }

  /** A loop whose variable goes from 1 to `last`, in one of the ways that people write it. */
  counting(last: string | number, body: (i: string) => string): string {
    const i = this.fresh("i");
    const declared = (): string => body(this.declare(i, "int", true));
    return this.choose.weighted([
      [3, () => this.loop(`for ${i} in 1..${last} loop`, declared)],
      [1, () => this.loop(`var ${i} := 1\nwhile ${i} <= ${last} loop`, () => lines(declared(), `${i} := ${i} + 1`))],
      [1, () => this.loop(`var ${i} := 0\nloop\n${i} := ${i} + 1\nif ${i} > ${last} => exit`, declared)],
    ]);
  }

  /** Often nothing, and otherwise a statement. Idioms put this between their steps. */
  noise(): string {
    return this.choose.oneIn(3) ? this.statement() : "";
  }
}
