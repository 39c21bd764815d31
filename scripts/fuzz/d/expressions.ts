// The ways to write a D expression of each sort.

import type { Forms } from "../writer.js";
import { type DWriter, SORTS, type Sort } from "./writer.js";

const SMALL = ["0", "1", "2", "3", "7", "10", "-1", "-5", "100", "255", "1000003"];
const DIVISORS = ["2", "3", "8", "10", "-1", "-4", "-7", "1000", "65536", "2147483647", "4294967296", "1000000000000"];
export const EDGES = [31n, 32n, 47n, 49n, 53n, 62n].flatMap((bits) =>
  [2n ** bits, 2n ** bits - 1n, -(2n ** bits), -(2n ** bits) - 1n].map(String),
);
export const BRINKS = ["9223372036854775807", "(-9223372036854775807 - 1)", "9223372036854775806", "3037000500"];
const REALS = ["0.5", "0.0", "-0.0", "1.0", "2.75", "-3.25", "0.1", "100000000000000000000.0", "0.0000001"];
const STRINGS = ['"a"', '""', '"text"', '"ёж🙂"', '"ж"', `"${"long ".repeat(11)}"`];
const KEYS = ["1", "2", "3", "4", "5", "9", "70", "500", "4294967297", "1000000000000", "562949953421312"];
const TYPES = ["int", "real", "bool", "string", "none", "[]", "{}", "func"];
export const COMPARISONS = ["<", "<=", ">", ">=", "=", "/="];

/** `id`, `churn` and `pick` put calls, and allocating ones, in every operand position. */
export const HELPERS: Record<string, string> = {
  id: "func(x) => x",
  churn: 'func(x) is var junk := [{x}, "a" + str(len([x]))]; return junk[1].1 end',
  pick: "func(c, a, b) is if c then return a else return b end end",
  rem: "func(a, b) => a - a / b * b",
  apply: "func(f, x) => f(x)",
};

export function key(writer: DWriter): string {
  return writer.choose.oneIn(4) ? `(rem(${writer.of("int")}, 12) + 1)` : writer.choose.pick(KEYS);
}

export function formsOf(writer: DWriter, sort: Sort): Forms {
  const { choose } = writer;
  const of = (wanted: Sort): string => writer.of(wanted);
  const from = writer.from.bind(writer);
  const infix = writer.infix.bind(writer);
  const remainder = (wanted: Sort) => (): string => {
    const [a, b] = [choose.pick([...writer.namesOf(wanted), ...EDGES.slice(0, 3)]), choose.pick(DIVISORS)];
    return choose.pick([
      `(${a} - ${a} / ${b} * ${b})`,
      `(${a} - ${b} * (${a} / ${b}))`,
      `((${a} + 1) - (${a} + 1) / ${b} * ${b})`,
    ]);
  };
  switch (sort) {
    case "int":
      return [
        from(SMALL),
        infix("int", ["+", "-"], "int"),
        infix("int", ["+", "-"], "int"),
        remainder("int"),
        () => `rem(${of("int")} * ${choose.pick(SMALL)}, 10007)`,
        () => `rem(${of("wide")}, 1000)`,
        () => `(${of("int")} / ${choose.oneIn(3) ? `(abs(${of("int")}) + 1)` : choose.pick(DIVISORS)})`,
        () => `${choose.pick(["-", "abs", "floor"])}(${of("int")})`,
        () => `len(${of(choose.pick(["string", "ints", "list", "point"] as const))})`,
        () => `${of("ints")}[${1 + choose.below(3)}]`,
        () => `${of("point")}.x`,
        () => (choose.oneIn(3) ? `apply(${of("func")}, ${of("int")})` : `${of("func")}(${of("int")})`),
      ];
    case "wide":
      return [
        from(EDGES),
        () => of("int"),
        infix("wide", ["+", "-"], "int"),
        remainder("wide"),
        () => `(${of("wide")} / ${choose.pick(DIVISORS)})`,
        () => `(${of("wide")} / 4 ${choose.pick(["+", "-"])} ${of("wide")} / 4)`,
        () => `(rem(${of("wide")}, 2147483648) * rem(${of("wide")}, -4294967296))`,
        () => `(${of("wide")} / (${of("int")} * 2 + 1))`,
        () => (choose.oneIn(6) ? infix("wide", ["+", "-", "*"], "wide")() : `(-${of("wide")})`),
      ];
    case "real":
      return [
        from(REALS),
        infix("real", ["+", "-", "*"], "number"),
        infix("wide", ["+", "*"], "real"),
        () => `(${of("number")} / ${choose.pick(["2.0", "-0.3"])})`,
        () => `sqrt(abs(${of("number")}))`,
        () => `${of("point")}.y`,
      ];
    case "number":
      return [
        from(SMALL),
        () => of("int"),
        () => of("real"),
        infix("number", ["+", "-"], "number"),
        () => `(-${of("number")})`,
        () => `(${of("number")} / 3)`,
      ];
    case "bool":
      return [
        from(["true", "false"]),
        infix("int", COMPARISONS, "int"),
        infix("int", COMPARISONS, "int"),
        infix("wide", COMPARISONS, "wide"),
        infix("number", COMPARISONS, "wide"),
        infix("number", COMPARISONS, "number"),
        infix("string", ["=", "/="], "string"),
        infix("bool", ["and", "or", "xor", "="], "bool"),
        () => `(not ${of("bool")})`,
        () => `(${of("any")} is ${choose.pick(TYPES)})`,
      ];
    case "string":
      return [
        from(STRINGS),
        () => `(${of("string")} + ${choose.pick(STRINGS)})`,
        () => `slice(${of("string")} + ${of("string")}, ${choose.below(4)}, ${choose.pick(["2", "5", "60"])})`,
        () => `(${choose.pick(STRINGS)} + ${of("string")})`,
        () => `slice(${of("string")}, ${choose.pick(["1, 1", "2, 2", "3, 3", "0, 0"])})`,
        () => `slice(str(${of("any")}), 1, 70)`,
      ];
    case "ints":
      return [
        from(["[1, 2, 3]", "[5, -6, 7, 8, 9, 10, 11, 12, 13]"]),
        () => `[${[...choose.several(0, 3, () => of("int")), of("int"), "0", "4"].join(", ")}]`,
        () => `(${of("ints")} + [${choose.several(0, 2, () => of("int")).join(", ")}])`,
      ];
    case "list":
      return [
        from(["[]", "[none, 1.5]"]),
        () => `[${choose.several(0, 3, () => of("any")).join(", ")}]`,
        () => `[${of("any")}${", 0".repeat(17)}]`,
        () => `(${of("list")} + ${choose.oneIn(2) ? `[${of("any")}]` : of("ints")})`,
        () => `keys(${of("list")})`,
      ];
    case "point":
      return [
        () => "{x := 1, y := 0.5, z := none}",
        () => `{x := ${of("int")}, y := ${of("real")}, z := ${of("any")}}`,
        () => `{z := ${of("wide")}, 0, y := ${of("real")}, x := ${of("int")}}`,
        () => `({y := ${of("real")}} + {x := ${of("int")}, z := ${of("any")}})`,
        () => `(${of("point")} + {${of("int")}})`,
      ];
    case "func":
      return [from(["abs", "id", "(func(n) => n + 1)"]), () => `(${writer.functionLiteral()})`];
    case "any":
      return [
        from(["none", "1", "2.5"]),
        ...SORTS.filter((other) => other !== "any").map((other) => () => of(other)),
        () => `${of("list")}[${key(writer)}]`,
        () => `${of("point")}.z`,
        () => `remove(${of("list")}, ${key(writer)})`,
        from(["readInt", "readString", "readReal()"]),
      ];
  }
}
