// Checks Luna's types and lowers it to the IR, in one pass.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import { NUMBER } from "../../ir/kinds.js";
import type { Conventions, Node, Program, Variable } from "../../ir/nodes.js";
import { linkSpan, type Name } from "../../source/cursor.js";
import type { Reporter } from "../../source/diagnostics.js";
import { didYouMean } from "../../source/suggest.js";
import { Code, fold, Prelude } from "../code.js";
import { type FunctionTable, functionTable } from "../functions.js";
import type { Translation } from "../language.js";
import { checkLiteral, MAX_INT32, wrongCount } from "../wording.js";
import type { Body, Definition, Expression, Statement, Tree } from "./ast.js";
import { binary } from "./operators.js";
import { Conversions, isNumeric, type Type, type Typed, zeroOf } from "./types.js";
import { type Binding, Variables } from "./variables.js";

type Of<Kind> = Extract<Expression | Statement, { kind: Kind }>;

const CONVENTIONS: Conventions = {
  integers: "wrapping",
  reals: "double",
  // C's %g.
  realStyle: { ...DEFAULT_REAL_STYLE, digits: 6, plain: [-4, 5], exponent: "padded" },
  typeNames: ["int", "double", "bool", "string", "nothing", "list", "tuple", "function"],
};

class FunctionLowering {
  private readonly variables: Variables;

  constructor(
    private readonly definition: Definition,
    private readonly functions: FunctionTable<Definition>,
    private readonly conversions: Conversions,
    private readonly reporter: Reporter,
  ) {
    this.variables = new Variables(reporter);
  }

  function(): Node {
    const { name, result, parameters, body } = this.definition;
    const variables = parameters.map((parameter) => this.variables.parameter(parameter));
    const block = this.block(body);
    const fallback = result ? zeroOf(result, name.span) : ir.none();
    return ir.func(name.text, variables, ir.block([...this.variables.declarations, block, fallback]), name.span);
  }

  private block(body: Body): Node {
    return this.variables.inBlock(() => ir.block(body.map((statement) => this.statement(statement))));
  }

  private statement(statement: Statement): Node {
    const { span } = statement;
    const code = new Code(span);
    switch (statement.kind) {
      case "declare": {
        const { type, name } = statement;
        const value = statement.value ? this.expression(statement.value) : { type, node: zeroOf(type, span), span };
        return this.assign(this.variables.declare(statement), value, name);
      }
      case "assign":
        return this.assign(
          this.variables.resolve(statement.target),
          this.expression(statement.value),
          statement.target,
        );
      case "evaluate":
        return this.expression(statement.value).node;
      case "do":
        return this.block(statement.body);
      case "if":
        return code.when(
          this.condition(statement.condition),
          this.block(statement.consequent),
          this.block(statement.alternative),
        );
      case "while":
        return code.while(this.condition(statement.condition), [this.block(statement.body)]);
      case "count":
        return this.count(statement);
      case "each": {
        const list = this.conversions.require(this.expression(statement.list), "list", "what 'for … in' visits");
        return this.variables.withElement(statement.variable, (element) =>
          ir.each(element, list, this.block(statement.body), ir.site(span)),
        );
      }
      case "return":
        return ir.returnValue(this.result(statement));
      case "print": {
        const values = statement.values.map((value) =>
          value.kind === "string" ? ir.constant(value.value) : this.expression(value).node,
        );
        return ir.printLine(values, span);
      }
    }
  }

  private assign({ type, variable }: Binding, value: Typed, target: Name): Node {
    if (type === "invalid") return ir.none();
    const what = `the value of '${target.text}'`;
    const { conversions } = this;
    return ir.set(
      variable,
      type === "element"
        ? conversions.convertLike(value, () => ir.get(variable), what)
        : conversions.convert(value, type, what),
    );
  }

  private result({ value, span }: Of<"return">): Node {
    const { name, result } = this.definition;
    if (value === undefined && result) this.reporter.error(span, `'${name.text}' must return ${result}`);
    if (value === undefined) return ir.none();
    const typed = this.expression(value);
    return result ? this.conversions.convert(typed, result, `the result of '${name.text}'`) : typed.node;
  }

  private condition(condition: Expression): Node {
    if (condition.kind === "literal" && (condition.value === 0n || condition.value === 1n))
      return ir.constant(condition.value === 1n);
    return this.conversions.require(
      this.expression(condition),
      "bool",
      "a condition",
      "write a comparison, such as x != 0",
    );
  }

  private count({ variable: name, from, until, step, body, span }: Of<"count">): Node {
    const code = new Code(span);
    const hold = (expression: Expression, what: string): [Variable, Node] => {
      const held = { name: what };
      return [
        held,
        ir.declare(held, this.conversions.require(this.expression(expression), "int", `the ${what} of a 'for'`)),
      ];
    };
    const held = [hold(from, "start"), hold(until, "limit"), hold(step, "step")] as const;
    const [[start], [limit], [stride]] = held;
    const { type, variable } = this.variables.findOrAdd({ type: "int", name });
    const check = this.conversions.require(
      { type, node: ir.get(variable), span: name.span },
      "int",
      "the variable of a 'for'",
    );
    const isBefore = (operator: "less" | "greater"): Node => code.op(ir.get(variable), operator, ir.get(limit));
    return ir.block([
      ...held.map(([, declaration]) => declaration),
      check,
      code.when(
        code.op(ir.get(stride), "equal", ir.constant(0n)),
        ir.raise(step.span, "the step of a 'for' is zero", "the loop would never end"),
      ),
      ir.set(variable, ir.get(start)),
      code.while(
        code.when(code.op(ir.get(stride), "greater", ir.constant(0n)), isBefore("less"), isBefore("greater")),
        [this.block(body), ir.set(variable, code.op(ir.get(variable), "add", ir.get(stride)))],
      ),
    ]);
  }

  private expression(expression: Expression): Typed {
    const [type, node] = this.typeAndNode(expression);
    return { type, node, span: expression.span };
  }

  private invalid({ span }: Expression | Name | Typed, message: string, hint?: string): [Type, Node] {
    this.reporter.error(span, message, { hint });
    return ["invalid", ir.none()];
  }

  private typeAndNode(expression: Expression): [Type, Node] {
    const { span } = expression;
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        if (typeof value === "bigint") checkLiteral(value, MAX_INT32, span, this.reporter);
        return [typeof value === "bigint" ? "int" : typeof value === "number" ? "double" : "bool", ir.constant(value)];
      }
      case "string":
        return this.invalid(expression, "a string can only be a whole argument of 'print'", 'write print("text", x)');
      case "name": {
        const { type, variable } = this.variables.resolve(expression);
        return [type, ir.get(variable)];
      }
      case "negate": {
        const { type, node } = this.expression(expression.operand);
        if (!isNumeric(type)) return this.invalid(expression, `cannot apply '-' to ${type}`);
        return [
          type,
          ir.primitive("negate", [node], ir.site(span, { operand: [{ text: "cannot apply '-' to {a:type}" }] })),
        ];
      }
      case "step": {
        const { target, operator } = expression;
        const { type, variable } = this.variables.resolve(target);
        const old = this.conversions.require(
          { type, node: ir.get(variable), span },
          "int",
          `the variable of '${operator}'`,
        );
        const stepped = ir.binary(operator === "++" ? "add" : "subtract", NUMBER, old, ir.constant(1n), ir.site(span));
        return ["int", ir.block([ir.set(variable, stepped), ir.get(variable)])];
      }
      case "call":
        return this.call(expression);
      case "list": {
        const elements = expression.elements.map((element) => this.expression(element));
        for (const element of elements) {
          if (element.type === "list")
            this.invalid(element, "a list cannot hold a list", "its elements are bool, int or double");
        }
        return [
          "list",
          ir.array(
            elements.map(({ node }) => node),
            span,
          ),
        ];
      }
      case "chain": {
        const first = this.expression(expression.first);
        let { type } = first;
        const operations = expression.links.map((link) => {
          const right = this.expression(link.operand);
          const [result, operation] = binary(
            link.operator.text,
            type,
            right,
            linkSpan(expression, link),
            this.reporter,
          );
          type = result;
          return operation;
        });
        return [type, fold(first.node, operations)];
      }
    }
  }

  private call(call: Of<"call">): [Type, Node] {
    const { text } = call.callee;
    const operands = call.operands.map((operand) => this.expression(operand));
    const callee = this.functions.get(text);
    if (callee === undefined) {
      return this.invalid(
        call.callee,
        `there is no function '${text}'`,
        didYouMean(text, [...this.functions.keys(), "print"]),
      );
    }
    const { parameters, result = "int" } = callee.definition;
    if (operands.length !== parameters.length)
      return this.invalid(call, wrongCount(text, parameters.length, operands.length));
    const converted = operands.map((operand, index) =>
      this.conversions.convert(operand, parameters[index]?.type ?? "int", `argument ${index + 1} of '${text}'`),
    );
    return [result, new Code(call.span).call(ir.get(callee.variable), converted)];
  }
}

function startOf({ name, parameters }: Definition, variable: Variable, reporter: Reporter): Node {
  const wrong = parameters.find(({ type }, index) => type !== ["int", "list"][index]);
  if (wrong) reporter.error(wrong.name.span, "'main' takes no parameters, or an int and a list");
  return new Code(name.span).call(
    ir.get(variable),
    parameters.map(({ type }) => zeroOf(type, name.span)),
  );
}

export function lower(tree: Tree, { source, reporter }: Translation): Program {
  const functions = functionTable(tree.functions, reporter);
  const entries = [...functions.values()];
  const prelude = new Prelude();
  const conversions = new Conversions(reporter, prelude);
  const declarations = entries.map(({ definition, variable }) =>
    ir.declare(variable, new FunctionLowering(definition, functions, conversions, reporter).function()),
  );
  const start = entries.slice(-1).map(({ definition, variable }) => startOf(definition, variable, reporter));
  const body = ir.block([...prelude.declarations, ...declarations, ...start]);
  return { ...CONVENTIONS, main: ir.definition("", [], body, source.span(0, 0)) };
}
