// Checks Luna's functions and statements and lowers them to the IR, in one pass.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import type { Conventions, Node, Program } from "../../ir/nodes.js";
import type { Name, Variant } from "../../source/tree.js";
import { Code, Prelude } from "../code.js";
import { type FunctionTable, functionTable } from "../functions.js";
import type { Translation } from "../language.js";
import { warnOfUnreachable } from "../warnings.js";
import type { Body, Definition, Expression, Statement, Tree, TypeName } from "./ast.js";
import { countingLoop, warnOfEmptyRange } from "./counting.js";
import { Expressions } from "./expressions.js";
import { Conversions, type Typed, zeroOf } from "./types.js";
import { type Binding, Variables } from "./variables.js";

const CONVENTIONS: Conventions = {
  integers: "wrapping",
  reals: "double",
  // C's %g.
  realStyle: { ...DEFAULT_REAL_STYLE, digits: 6, plain: [-4, 5], exponent: "padded" },
  typeNames: ["int", "double", "bool", "string", "nothing", "list", "tuple", "function"],
};

class FunctionLowering {
  private readonly variables: Variables;
  private readonly expressions: Expressions;

  constructor(
    private readonly definition: Definition,
    functions: FunctionTable<Definition>,
    private readonly conversions: Conversions,
    private readonly translation: Translation,
  ) {
    this.variables = new Variables(translation);
    this.expressions = new Expressions(this.variables, functions, conversions, translation);
  }

  lower(): Node {
    const { result, extent } = this.definition;
    return this.variables.inFunction(extent, () => (result ? this.function(result) : this.topLevel()));
  }

  private function(result: TypeName): Node {
    const { name, parameters } = this.definition;
    const variables = parameters.map((parameter) => this.variables.parameter(parameter));
    return ir.func(name.text, variables, ir.block([...this.body(), zeroOf(result, name.span)]), name.span);
  }

  /** `main` is the program's top level and no function, so that a list of calls starts with one that the user wrote. */
  private topLevel(): Node {
    const { parameters } = this.definition;
    const wrong = parameters.find(({ type }, index) => type !== ["int", "list"][index]);
    if (wrong) this.translation.reporter.error(wrong.name.span, "'main' takes no parameters, or an int and a list");
    const given = parameters.map((parameter) =>
      ir.declare(this.variables.parameter(parameter), zeroOf(parameter.type, parameter.name.span)),
    );
    return ir.block([...given, ...this.body()]);
  }

  private body(): Node[] {
    const block = this.block(this.definition.body);
    this.variables.warnOfUnread();
    return [...this.variables.declarations, block];
  }

  private block(body: Body): Node {
    const nodes: Node[] = [];
    this.variables.blocks.within(() => {
      for (const statement of body) {
        const code = this.statement(statement);
        nodes.push(...(statement.kind === "do" ? [code] : ir.statement(statement.extent, code)));
      }
    });
    warnOfUnreachable(body, nodes, this.translation.reporter);
    return ir.block(nodes);
  }

  private statement(statement: Statement): Node {
    const { span } = statement;
    const code = new Code(span);
    switch (statement.kind) {
      case "declare": {
        const { type, name } = statement;
        const value = statement.value
          ? this.expressions.lower(statement.value)
          : { type, node: zeroOf(type, span), span };
        return this.assign(this.variables.declare(statement), value, name);
      }
      case "assign":
        return this.assign(
          this.variables.resolve(statement.target),
          this.expressions.lower(statement.value),
          statement.target,
        );
      case "evaluate":
        return this.expressions.lower(statement.value).node;
      case "do":
        return this.block(statement.body);
      case "if":
        return code.ifElse(
          this.condition(statement.condition),
          this.block(statement.consequent),
          this.block(statement.alternative),
        );
      case "while":
        return code.while(this.condition(statement.condition), [this.block(statement.body)]);
      case "count":
        return this.count(statement);
      case "each": {
        const list = this.conversions.require(this.expressions.lower(statement.list), "list", "what 'for … in' visits");
        return this.variables.withElement(statement.variable, statement.extent, (element) =>
          ir.each(element, list, this.block(statement.body), ir.site(span)),
        );
      }
      case "return":
        return this.return(statement);
      case "print": {
        const values = statement.values.map((value) =>
          value.kind === "string" ? ir.constant(value.value) : this.expressions.lower(value).node,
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

  private return({ value, span }: Variant<Statement, "return">): Node {
    const { name, result } = this.definition;
    const typed = value && this.expressions.lower(value);
    if (result === undefined) return ir.block([typed?.node ?? ir.none(), new Code(span).apply("halt")]);
    if (typed) return ir.returnValue(this.conversions.convert(typed, result, `the result of '${name.text}'`));
    this.translation.reporter.error(span, `'${name.text}' must return ${result}`);
    return ir.none();
  }

  private condition(condition: Expression): Node {
    if (condition.kind === "literal" && (condition.value === 0n || condition.value === 1n))
      return ir.constant(condition.value === 1n);
    return this.conversions.require(
      this.expressions.lower(condition),
      "bool",
      "a condition",
      "write a comparison, such as x != 0",
    );
  }

  private count(statement: Variant<Statement, "count">): Node {
    const { variable: name, from, until, step } = statement;
    const int = (value: Typed, what: string): Node => this.conversions.require(value, "int", `the ${what} of a 'for'`);
    const { lower } = this.expressions;
    const range = [int(lower(from), "start"), int(lower(until), "limit"), int(lower(step), "step")] as const;
    warnOfEmptyRange(statement, this.translation.reporter);
    const { type, variable } = this.variables.counter(name);
    const check = int({ type, node: ir.get(variable), span: name.span }, "variable");
    return countingLoop(statement, variable, range, check, this.block(statement.body));
  }
}

function signatureOf({ name, result, parameters }: Definition): string {
  return `${result} function ${name.text}(${parameters.map(({ type, name }) => `${type} ${name.text}`).join(", ")})`;
}

export function lower(tree: Tree, translation: Translation): Program {
  const { source, reporter, recorder } = translation;
  const functions = functionTable(
    tree.functions.filter(({ result }) => result !== undefined),
    reporter,
  );
  const prelude = new Prelude();
  const conversions = new Conversions(reporter, prelude);
  const lowerDefinition = (definition: Definition): Node =>
    new FunctionLowering(definition, functions, conversions, translation).lower();
  const declarations = [...functions.values()].map(({ definition, variable }) => {
    const { name, extent } = definition;
    recorder.define(variable, name.span, {
      kind: "function",
      type: signatureOf(definition),
      extent,
      sight: "everywhere",
    });
    return ir.declare(variable, lowerDefinition(definition));
  });
  const main = tree.functions.find(({ result }) => result === undefined);
  const start = main ? lowerDefinition(main) : ir.none();
  const body = ir.block([...prelude.declarations, ...declarations, start]);
  return { ...CONVENTIONS, main: ir.definition("main", [], body, source.span(0, 0)) };
}
