// Checks the types of Luna's expressions and lowers them to the IR.

import * as ir from "../../ir/build.js";
import { NUMBER } from "../../ir/kinds.js";
import { type Joined, reduceChain } from "../../source/chains.js";
import type { Advice } from "../../source/diagnostics.js";
import type { Span } from "../../source/source.js";
import type { Variant } from "../../source/tree.js";
import { Code, fold } from "../code.js";
import type { FunctionTable } from "../functions.js";
import { adviceOnWord } from "../habits.js";
import type { Translation } from "../language.js";
import { checkLiteral, MAX_INT32, wrongCount } from "../wording.js";
import type { Definition, Expression } from "./ast.js";
import { HABITS } from "./habits.js";
import { binary } from "./operators.js";
import { type Conversions, isNumeric, type Typed } from "./types.js";
import type { Variables } from "./variables.js";

const NEGATION = { operand: [{ text: "cannot apply '-' to {a:type}" }] };

export class Expressions {
  constructor(
    private readonly variables: Variables,
    private readonly functions: FunctionTable<Definition>,
    private readonly conversions: Conversions,
    private readonly translation: Translation,
  ) {}

  readonly lower = (expression: Expression): Typed => {
    const { span } = expression;
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        if (typeof value === "bigint") checkLiteral(value, MAX_INT32, span, this.translation.reporter);
        const type = typeof value === "bigint" ? "int" : typeof value === "number" ? "double" : "bool";
        return { type, node: ir.constant(value), span };
      }
      case "string":
        return this.invalid(span, "a string can only be a whole argument of 'print'", {
          hint: 'write print("text", x)',
        });
      case "name": {
        const { type, variable } = this.variables.read(expression);
        return { type, node: ir.get(variable), span };
      }
      case "negate": {
        const { type, node } = this.lower(expression.operand);
        if (!isNumeric(type)) return this.invalid(span, `cannot apply '-' to ${type}`);
        return { type, node: ir.primitive("negate", [node], ir.site(span, NEGATION)), span };
      }
      case "step":
        return this.step(expression);
      case "call":
        return this.call(expression, expression.operands.map(this.lower));
      case "list":
        return this.list(expression.elements.map(this.lower), span);
      case "chain":
        return reduceChain(expression, this.lower, this.chain);
    }
  };

  private invalid(span: Span, message: string, advice?: Advice): Typed {
    this.translation.reporter.error(span, message, advice);
    return { type: "invalid", node: ir.none(), span };
  }

  private step({ target, operator, span }: Variant<Expression, "step">): Typed {
    const { type, variable } = this.variables.read(target);
    const old = this.conversions.require(
      { type, node: ir.get(variable), span },
      "int",
      `the variable of '${operator}'`,
    );
    const stepped = ir.binary(operator === "++" ? "add" : "subtract", NUMBER, old, ir.constant(1n), ir.site(span));
    return { type: "int", node: ir.block([ir.set(variable, stepped), ir.get(variable)]), span };
  }

  private list(elements: readonly Typed[], span: Span): Typed {
    for (const element of elements) {
      if (element.type === "list")
        this.invalid(element.span, "a list cannot hold a list", { hint: "its elements are bool, int or double" });
    }
    const nodes = elements.map(({ node }) => node);
    return { type: "list", node: ir.array(nodes, span), span };
  }

  private readonly chain = (first: Typed, links: readonly Joined<Typed>[], { span }: Expression): Typed => {
    let { type } = first;
    const operations = links.map((link) => {
      const [result, operation] = binary(link.operator.text, type, link.operand, link.span, this.translation.reporter);
      type = result;
      return operation;
    });
    return { type, node: fold(first.node, operations), span };
  };

  private call({ callee: name, span }: Variant<Expression, "call">, operands: readonly Typed[]): Typed {
    const { text } = name;
    const callee = this.functions.get(text);
    if (callee === undefined) {
      const advice = adviceOnWord(name, HABITS, [...this.functions.keys(), "print"]);
      return this.invalid(name.span, `there is no function '${text}'`, advice);
    }
    this.translation.recorder.refer(callee.variable, name.span);
    const { parameters, result = "int" } = callee.definition;
    if (operands.length !== parameters.length)
      return this.invalid(span, wrongCount(text, parameters.length, operands.length));
    const converted = operands.map((operand, index) =>
      this.conversions.convert(operand, parameters[index]?.type ?? "int", `argument ${index + 1} of '${text}'`),
    );
    return { type: result, node: new Code(span).call(ir.get(callee.variable), converted), span };
  }
}
