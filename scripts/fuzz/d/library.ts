// Expressions that call D's library, by the sort of their result.

import type { DWriter, Sort } from "./writer.js";

export function libraryFormsOf(writer: DWriter, sort: Sort): (() => string)[] {
  const { choose } = writer;
  const of = (wanted: Sort): string => writer.of(wanted);
  const extreme = (): string => `${choose.pick(["min", "max"])}(${of(sort)}, ${of(sort)})`;
  /** Between -9 and 9, even if the number is infinite. */
  const tame = (): string => `max(-9, min(9, ${of("number")}))`;
  const separator = writer.from(['""', '" "', '"t"', '"ж"']);
  switch (sort) {
    case "int":
      return [
        extreme,
        () => `mod(${of("wide")}, ${choose.pick(["7", "-7", "-1", "1024"])})`,
        () => `round(${tame()})`,
        () => `pow(mod(${of("int")}, 7) - 3, ${choose.below(6)})`,
        () => `random(${choose.pick(["1", "6", "1000000"])})`,
        () => `ord(slice(${of("string")} + "z", 1, 1))`,
        () => `compare(${choose.oneIn(2) ? `${of("string")}, ${of("string")}` : `${of("wide")}, ${tame()}`})`,
      ];
    case "wide":
      return [extreme, () => `pow(${choose.pick(["2", "-2"])}, ${choose.pick(["31", "49", "53", "62"])})`];
    case "real":
      return [
        () => `${choose.pick(["exp", "sin", "cos"])}(${tame()})`,
        () => `log(abs(${tame()}) + 1)`,
        () => `atan2(${tame()}, pi)`,
        () => `pow(abs(${tame()}) + 0.5, ${tame()})`,
      ];
    case "number":
      return [extreme, () => `pow(2, mod(${of("int")}, 5) - 2)`];
    case "string":
      return [
        () => `chr(mod(${of("int")}, 26) + ${choose.pick(["97", "1072", "128512"])})`,
        () => `fixed(${tame()}, ${choose.below(4)})`,
        () => `slice(join(${of("list")}, ${separator()}), 1, 70)`,
      ];
    case "ints":
      return [
        () =>
          `sort(${of("ints")}, ${choose.any(
            () => "compare",
            () => `func(a, b) => apply(${of("func")}, b) - a`,
          )})`,
      ];
    case "list":
      return [() => `split(${of("string")}, ${separator()})`];
    case "any":
      return [
        () => `find(${of("string")}, ${of("string")})`,
        () =>
          `number(${choose.any(
            () => of("string"),
            () => `str(${of("number")})`,
          )})`,
      ];
    default:
      return [];
  }
}
