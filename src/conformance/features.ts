// The features of D that a program's text uses. A feature goes by the name of the conformance test that establishes it,
// so `a < 2.5` uses "literals/real" and "comparisons/int-less-real". What only shows when a program runs, such as that
// a function outlives its scope, is not found here; a test names that in its header.

import { Front } from "../driver/translate.js";
import type { Body, Expression, Statement, Tree } from "../languages/d/ast.js";
import { CompileError } from "../source/diagnostics.js";
import type { Variant } from "../source/tree.js";

/** As much of a type as decides which row of an operator's table is used. Whatever is unknown counts as "int". */
type Operand = "int" | "real" | "string" | "array" | "tuple";

const ARITHMETIC = new Map(Object.entries({ "+": "plus", "-": "minus", "*": "times", "/": "over" }));
const COMPARISONS = new Map(
  Object.entries({ "=": "equal", "/=": "unequal", "<": "less", ">": "greater", "<=": "at-most", ">=": "at-least" }),
);
const TYPE_TESTS = new Map(
  Object.entries({ int: "is-int", real: "is-real", "[]": "spelling-of-array", "{}": "spelling-of-tuple" }),
);

/** For each level of precedence: the tests of a chain of its operators, and of standing inside a looser level. */
const LEVELS = [
  { operators: ["*", "/"], repeated: "precedence/several-factors", inside: "precedence/product-before-sum" },
  { operators: ["+", "-"], repeated: "precedence/several-terms", inside: "precedence/sum-before-comparison" },
  { operators: [...COMPARISONS.keys()], inside: "precedence/comparison-before-logic" },
  { operators: ["and", "or", "xor"], repeated: "precedence/several-conditions" },
];

function levelOf({ links }: Variant<Expression, "chain">): (typeof LEVELS)[number] | undefined {
  return LEVELS.find(({ operators }) => operators.includes(links[0]?.operator.text ?? ""));
}

/** The specification's grammar has `is` only after one of these, and a sign or `not` only before anything else. */
function isReference(expression: Expression): boolean {
  return expression.kind === "name" || accessedBy(expression) !== undefined;
}

function accessedBy(expression: Expression): Expression | undefined {
  if (expression.kind === "call") return expression.callee;
  if (expression.kind === "index") return expression.array;
  return expression.kind === "element" ? expression.tuple : undefined;
}

class FeatureFinder {
  readonly features = new Set<string>();
  /** What each name was last given, whatever its scope. That is exact enough for programs of a few lines. */
  private readonly operands = new Map<string, Operand>();
  /** The kinds of the constructs around the statement in hand, the innermost last. */
  private readonly around: ("if" | "loop" | "function")[] = [];

  private use(...features: (string | false | undefined)[]): void {
    for (const feature of features) if (feature) this.features.add(feature);
  }

  program({ body }: Tree): void {
    this.use(body.slice(1).some(({ kind }) => kind === "var") && "programs/declaration-after-a-statement");
    for (const statement of body) this.statement(statement);
  }

  private body(body: Body, owner: "if" | "loop" | "function"): void {
    this.use(owner === "if" && body.length > 1 && "conditions/several-statements");
    this.around.push(owner);
    for (const statement of body) this.statement(statement);
    this.around.pop();
  }

  private statement(statement: Statement): void {
    const owner = this.around.at(-1);
    switch (statement.kind) {
      case "var":
        this.use(statement.definitions.length > 1 && "variables/two-names");
        this.use(owner && (owner === "function" ? "functions/local-variable" : "scopes/declaration-in-a-body"));
        for (const { name, value } of statement.definitions) {
          this.use(value === undefined && "variables/no-initial-value");
          this.operands.set(name.text, value ? this.expression(value) : "int");
        }
        break;
      case "assign": {
        const { target } = statement;
        const value = this.expression(statement.value);
        this.expression(target);
        this.use("variables/assignment", target.kind === "index" && "arrays/assign-element");
        this.use(owner && owner !== "function" && "scopes/assignment-in-a-body");
        if (target.kind === "name") this.operands.set(target.text, value);
        break;
      }
      case "evaluate":
        this.use("functions/call-as-a-statement");
        this.expression(statement.value);
        break;
      case "if":
        this.conditional(statement);
        break;
      case "while":
        this.use(statement.condition ? "loops/while" : "loops/no-header");
        if (statement.condition) this.expression(statement.condition);
        this.body(statement.body, "loop");
        break;
      case "for":
        this.use(statement.to ? "loops/range" : "loops/over-an-array");
        this.use(statement.variable === undefined && "loops/range-without-a-variable");
        for (const part of [statement.over, statement.to]) if (part) this.expression(part);
        this.body(statement.body, "loop");
        break;
      case "exit":
        this.use("loops/exit");
        break;
      case "return":
        if (statement.value) this.expression(statement.value);
        break;
      case "print":
        this.use(statement.values.length > 1 && "printing/two-operands");
        for (const value of statement.values) this.expression(value);
        break;
    }
  }

  private conditional({ condition, consequent, alternative }: Variant<Statement, "if">): void {
    const { source, end } = condition.span;
    this.use("conditions/if", /^\s*=>/.test(source.text.slice(end)) && "conditions/short-if");
    // The tests of assignment in a body, and so of a false condition, are themselves written with `if true`.
    this.use(!(condition.kind === "literal" && condition.value === true) && "conditions/if-is-skipped");
    this.use(alternative.length > 0 && "conditions/else");
    this.use(condition.kind === "name" && "conditions/variable-as-condition");
    this.expression(condition);
    this.body(consequent, "if");
    this.body(alternative, "if");
  }

  private expression(expression: Expression): Operand {
    // One suffix after another, as in `a[1].b`.
    const inner = accessedBy(expression);
    this.use(inner && accessedBy(inner) && "arrays/nested");
    switch (expression.kind) {
      case "literal":
        return this.literal(expression);
      case "name":
        return this.operands.get(expression.text) ?? "int";
      case "group":
        this.use("precedence/parentheses");
        return this.expression(expression.inner);
      case "chain":
        return this.chain(expression);
      case "unary":
        return this.unary(expression);
      case "is":
        this.use(`types/${TYPE_TESTS.get(expression.type.text) ?? `spelling-of-${expression.type.text}`}`);
        this.use(!isReference(expression.operand) && "types/is-on-any-operand");
        this.expression(expression.operand);
        return "int";
      case "array":
        this.use(expression.elements.length === 0 ? "arrays/empty" : "arrays/literal");
        for (const element of expression.elements) this.expression(element);
        return "array";
      case "tuple":
        for (const { name, value } of expression.elements) {
          this.use(name ? "tuples/named-literal" : "tuples/literal");
          this.expression(value);
        }
        return "tuple";
      case "function":
        this.function(expression);
        return "int";
      case "call":
        this.use("functions/call", expression.operands.length === 0 && "functions/call-without-arguments");
        for (const part of [expression.callee, ...expression.operands]) this.expression(part);
        return "int";
      case "index":
        this.use("arrays/first-element");
        for (const part of [expression.array, expression.key]) this.expression(part);
        return "int";
      case "element":
        this.use(typeof expression.key === "string" ? "tuples/by-name" : "tuples/by-number");
        this.expression(expression.tuple);
        return "int";
      case "error":
        return "int";
    }
  }

  private literal({ value }: Variant<Expression, "literal">): Operand {
    this.use(typeof value === "boolean" && "literals/boolean", value === null && "literals/none");
    this.use(typeof value === "number" && "literals/real", typeof value === "string" && "strings/double-quotes");
    return typeof value === "number" ? "real" : typeof value === "string" ? "string" : "int";
  }

  private function({ parameters, body, span }: Variant<Expression, "function">): void {
    const text = span.source.text.slice(span.start);
    this.use("functions/literal", /^func\s*(\([^)]*\))?\s*=>/.test(text) && "functions/arrow");
    this.use(parameters.length > 1 && "functions/two-parameters");
    this.use(parameters.length === 0 && !/^func\s*\(/.test(text) && "functions/no-parameters");
    this.body(body, "function");
  }

  private unary({ operator, operand }: Variant<Expression, "unary">): Operand {
    const type = this.expression(operand);
    if (operator === "not") {
      this.use("logic/not", isReference(operand) && "logic/not-before-a-name");
    } else {
      const sign = ARITHMETIC.get(operator);
      this.use(`arithmetic/${sign}-int`, type === "real" && `arithmetic/${sign}-real`);
      this.use(isReference(operand) && "arithmetic/sign-before-a-name");
    }
    return type;
  }

  private chain(chain: Variant<Expression, "chain">): Operand {
    this.use(chain.links.length > 1 && levelOf(chain)?.repeated);
    const operand = (part: Expression): Operand => {
      this.use(part.kind === "chain" && levelOf(part)?.inside);
      return this.expression(part);
    };
    return chain.links.reduce(
      (left, link) => this.operation(link.operator.text, left, operand(link.operand)),
      operand(chain.first),
    );
  }

  private operation(operator: string, left: Operand, right: Operand): Operand {
    const areNumbers = [left, right].every((type) => type === "int" || type === "real");
    if (operator === "+" && !areNumbers) {
      this.use(left === right && `${left}s/concatenation`);
      return left;
    }
    const row = (topic: string, word: string): void =>
      this.use(`${topic}/int-${word}-int`, areNumbers && `${topic}/${left}-${word}-${right}`);
    const [arithmetic, comparison] = [ARITHMETIC.get(operator), COMPARISONS.get(operator)];
    if (arithmetic) row("arithmetic", arithmetic);
    else if (comparison) row("comparisons", comparison);
    else this.use(`logic/${operator}`);
    return arithmetic && (left === "real" || right === "real") ? "real" : "int";
  }
}

/** A program with a syntax error uses none. */
export function featuresOf(source: string): Set<string> {
  const finder = new FeatureFinder();
  try {
    finder.program(new Front(source, {}).tree() as Tree);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
  }
  // Every marker is a sum of two integers, so the first test has established that.
  finder.features.delete("arithmetic/int-plus-int");
  return finder.features;
}
