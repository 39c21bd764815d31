// Writes random expressions of a given type, in the plainest syntax of the specification's grammar.

import type { Choices } from "../../support/choices.js";
import { expression, Level, type Part, type Piece, slot, text, type ValueType } from "./pieces.js";
import type { Production, Repertoire } from "./repertoire.js";
import { type Scope, visible } from "./scope.js";

const WORDS = ["ice", "seal", "tusk", "floe", "krill", "fjord"];
/** These are exact in binary, so that oracle.ts can tell when two results are tied. */
const REALS = ["0.25", "0.5", "1.5", "2.0", "2.75", "4.0"];
const COMPARISONS = Object.entries({
  "=": "equal",
  "/=": "unequal",
  "<": "less",
  ">": "greater",
  "<=": "at-most",
  ">=": "at-least",
});

/** The tests that each type of value needs. */
export const TYPE_NEEDS: Readonly<Record<ValueType, readonly string[]>> = {
  int: [],
  real: ["literals/real", "arithmetic/real-", "comparisons/real-"],
  bool: ["literals/boolean", "conditions/variable-as-condition", "comparisons/result-is-a-value"],
  string: ["strings/double-quotes", "strings/in-a-variable"],
};

export function commaSeparated(items: readonly (readonly Part[])[]): Part[] {
  return items.flatMap((item, index) => (index === 0 ? item : [text(", "), ...item]));
}

function binary(type: ValueType, level: number, left: Piece, operator: string, right: Piece, standIn?: string): Piece {
  // Comparisons do not chain, and the other operators group to the left.
  const leftLevel = level === Level.comparison ? level + 1 : level;
  // A slot of the loosest level is never put in parentheses, which a logical operand must be able to get.
  const parts = [slot(left, Math.max(leftLevel, Level.comparison)), text(` ${operator} `), slot(right, level + 1)];
  return { type, level, parts, standIn };
}

export class ExpressionWriter {
  constructor(
    private readonly choices: Choices,
    private readonly repertoire: Repertoire,
  ) {}

  of(type: ValueType, scope: Scope, depth = 2): Piece {
    const variables = visible(scope, type);
    return this.repertoire.choose(this.choices, [
      { weight: 2, make: () => this.literal(type) },
      { weight: variables.length > 0 ? 5 : 0, make: () => expression(type)`${this.choices.pick(variables).name}` },
      ...(depth > 0 ? this.operations(type, scope, (inner) => this.of(inner, scope, depth - 1)) : []),
    ]);
  }

  /** A call of a function of integers. */
  call(name: string, operands: readonly Piece[]): Piece {
    const parts = [text(`${name}(`), ...commaSeparated(operands.map((operand) => [slot(operand)])), text(")")];
    return { type: "int", level: Level.primary, parts };
  }

  private literal(type: ValueType): Piece {
    const { choices } = this;
    const written = {
      int: () => choices.below(10),
      real: () => choices.pick(REALS),
      bool: () => choices.pick(["true", "false"]),
      string: () => `"${choices.pick(WORDS)}"`,
    };
    return expression(type)`${written[type]()}`;
  }

  private operations(type: ValueType, scope: Scope, operand: (type: ValueType) => Piece): Production<Piece>[] {
    switch (type) {
      case "int":
        return [...this.integerOperations(operand), ...this.references(scope, operand)];
      case "real":
        return this.realOperations(operand);
      case "bool":
        return [...this.comparisons(scope, operand), ...this.logicalOperations(operand)];
      case "string": {
        const make = (): Piece => binary(type, Level.sum, operand(type), "+", operand(type));
        return [{ weight: 5, needs: ["strings/concatenation"], make }];
      }
    }
  }

  private integerOperations(operand: (type: ValueType) => Piece): Production<Piece>[] {
    const operation = (level: number, operator: string) => (): Piece =>
      binary("int", level, operand("int"), operator, operand("int"));
    const roundsDown = this.repertoire.has("arithmetic/division-", "arithmetic/exact-negative-quotient");
    const quotient = (): Piece => {
      // An interpreter may refuse a division by zero that it foresees, even one that is never reached.
      const divisor = expression("int")`${this.choices.between(1, 7)}`;
      return binary("int", Level.product, operand("int"), "/", divisor, roundsDown ? undefined : "positive_quotient");
    };
    return [
      { weight: 4, needs: ["arithmetic/int-plus-int"], make: operation(Level.sum, "+") },
      { weight: 3, needs: ["arithmetic/int-minus-int", "arithmetic/negative-"], make: operation(Level.sum, "-") },
      {
        weight: 2,
        needs: ["arithmetic/int-times-int", "arithmetic/product-of-negatives"],
        make: operation(Level.product, "*"),
      },
      { weight: 2, needs: ["arithmetic/division-drops"], make: quotient },
      {
        weight: 1,
        needs: ["arithmetic/minus-int", "arithmetic/minus-before", "precedence/sign-"],
        make: () => expression("int", Level.unary)`-(${operand("int")})`,
      },
    ];
  }

  private references(scope: Scope, operand: (type: ValueType) => Piece): Production<Piece>[] {
    const { choices } = this;
    const from = <Item>(items: readonly Item[], make: (item: Item) => Piece): Production<Piece> => ({
      weight: items.length > 0 ? 3 : 0,
      make: () => make(choices.pick(items)),
    });
    const operands = (count: number): Piece[] => Array.from({ length: count }, () => operand("int"));
    return [
      from(visible(scope, "array"), ({ name, length }) => expression("int")`${name}[${choices.between(1, length)}]`),
      from(visible(scope, "tuple"), ({ name, names }) => {
        const position = choices.below(names.length);
        return expression("int")`${name}.${(choices.oneIn(2) && names[position]) || position + 1}`;
      }),
      from(visible(scope, "function"), ({ name, arity }) => this.call(name, operands(arity))),
      from(visible(scope, "recursion"), ({ name }) => expression("int")`${name}(${choices.below(5)})`),
    ];
  }

  private realOperations(operand: (type: ValueType) => Piece): Production<Piece>[] {
    const rows: [ValueType, ValueType][] = [
      ["real", "real"],
      ["int", "real"],
      ["real", "int"],
    ];
    return rows.flatMap(([left, right]) => {
      const row = (
        word: string,
        level: number,
        operator: string,
        second = () => operand(right),
      ): Production<Piece> => ({
        weight: 1,
        needs: [`arithmetic/${left}-${word}-${right}`, "arithmetic/sum-with-a-real"],
        make: () => binary("real", level, operand(left), operator, second()),
      });
      return [
        row("plus", Level.sum, "+"),
        row("minus", Level.sum, "-"),
        row("times", Level.product, "*"),
        row("over", Level.product, "/", () => expression(right)`${right === "int" ? "2" : "4.0"}`),
      ];
    });
  }

  private comparisons(scope: Scope, operand: (type: ValueType) => Piece): Production<Piece>[] {
    const { choices } = this;
    const comparison = (left: ValueType, right: ValueType, weight: number): Production<Piece> => {
      const allowed = COMPARISONS.filter(([, word]) => this.repertoire.has(`comparisons/${left}-${word}-${right}`));
      return {
        weight: allowed.length > 0 ? weight : 0,
        needs: [...TYPE_NEEDS[left], ...TYPE_NEEDS[right], "comparisons/negative", "comparisons/large"],
        make: () => {
          const [operator] = choices.pick(allowed);
          const standIn = left === "real" || right === "real" ? `untied(func(a, b) => a ${operator} b)` : undefined;
          return binary("bool", Level.comparison, operand(left), operator, operand(right), standIn);
        },
      };
    };
    const numbers = [...visible(scope, "int"), ...visible(scope, "real")];
    const typeTest = (): Piece =>
      expression("bool", Level.unary)`${choices.pick(numbers).name} is ${choices.pick(["int", "real"])}`;
    const resultTypes = ["sum", "difference", "product", "quotient"].flatMap((result) => [
      `arithmetic/${result}-of-integers`,
      `arithmetic/${result}-with-a-real`,
    ]);
    return [
      comparison("int", "int", 12),
      comparison("real", "real", 2),
      comparison("int", "real", 1),
      comparison("real", "int", 1),
      {
        weight: numbers.length > 0 ? 1 : 0,
        needs: ["types/whole-real", "types/is-gives-a-value", "arithmetic/sign-keeps", ...resultTypes],
        make: typeTest,
      },
    ];
  }

  private logicalOperations(operand: (type: ValueType) => Piece): Production<Piece>[] {
    const operation = (operator: string, standIn?: string): Production<Piece> => ({
      weight: 2,
      needs: [`logic/${operator}`, "logic/result-is-a-value"],
      make: () => binary("bool", Level.logic, operand("bool"), operator, operand("bool"), standIn),
    });
    const negation = (): Piece => expression("bool", Level.unary)`not (${operand("bool")})`;
    return [
      operation("and", "both"),
      operation("or", "either"),
      operation("xor"),
      { weight: 2, needs: ["logic/not", "precedence/not-"], make: negation },
    ];
  }
}
