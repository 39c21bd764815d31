// Checks JPP's types, and turns its syntax tree into terms and actions.

import * as ir from "../../ir/build.js";
import { MAX_INT } from "../../ir/kinds.js";
import { type Joined, reduceChain } from "../../source/chains.js";
import { cover } from "../../source/source.js";
import type { Name, Variant } from "../../source/tree.js";
import type { Translation } from "../language.js";
import { checkLiteral, OVERFLOW, plural, ZERO_DIVISOR } from "../wording.js";
import type { Body, Expression, Statement, Tree } from "./ast.js";
import { Names } from "./names.js";
import { knownValue, Rules } from "./rules.js";
import type { Action, Actions, Link, Term } from "./terms.js";
import { BOOL_TYPE, functionOf, INT_TYPE, INVALID, simple, type Type, tupleOf } from "./types.js";

const ARITHMETIC = { ...OVERFLOW, ...ZERO_DIVISOR };

interface Signature {
  readonly parameters: readonly { readonly name: Name; readonly type: Type }[];
  readonly result: Type;
  /** The type of the function as a whole, such as `int -> bool`. */
  readonly type: Type;
}

class Checker {
  readonly names: Names;
  private readonly rules: Rules;
  /** The result types of the functions around the current statement. */
  private readonly results: Type[] = [];

  constructor(private readonly translation: Translation) {
    this.names = new Names(translation);
    this.rules = new Rules(translation.reporter);
  }

  block({ statements, span }: Body): Actions {
    return this.names.scopes.within(() => this.statements(statements), span);
  }

  private statements(statements: Body["statements"]): Actions {
    const actions = [];
    for (const statement of statements) {
      const action = this.statement(statement);
      if (action) actions.push({ ...action, extent: statement.extent });
    }
    return actions;
  }

  private statement(statement: Statement): Action | undefined {
    const { rules } = this;
    const { span } = statement;
    const condition = (expression: Expression): Term => rules.require(this.term(expression), BOOL_TYPE, "a condition");
    switch (statement.kind) {
      case "declare":
        return this.declaration(statement);
      case "assign": {
        const bindings = statement.targets.map((target) => this.names.target(target));
        const names = statement.targets.map(({ text }) => text).join(", ");
        const value = rules.require(
          this.term(statement.value),
          tupleOf(bindings.map(({ type }) => type)),
          `the value of '${names}'`,
        );
        return { kind: "assign", bindings, value, span };
      }
      case "evaluate":
        return { kind: "evaluate", value: this.term(statement.value), span };
      case "block":
        return { kind: "block", body: this.block(statement.body), span };
      case "if":
        return {
          kind: "if",
          condition: condition(statement.condition),
          consequent: this.block(statement.consequent),
          alternative: statement.alternative ? this.block(statement.alternative) : [],
          span,
        };
      case "while":
        return { kind: "while", condition: condition(statement.condition), body: this.block(statement.body), span };
      case "for": {
        const end = (expression: Expression): Term =>
          rules.require(this.term(expression), INT_TYPE, "the end of a range");
        const [from, to] = [end(statement.from), end(statement.to)];
        const { variable, body } = statement;
        return this.names.scopes.within(
          () => {
            const binding = this.names.bind(variable, INT_TYPE, "constant");
            return { kind: "for", binding, from, to, body: this.statements(body.statements), span };
          },
          cover(variable.span, body.span),
        );
      }
      case "return": {
        const result = this.results.at(-1);
        if (result === undefined) rules.invalid(span, "'return' is outside a function");
        return {
          kind: "return",
          value: rules.require(this.term(statement.value), result ?? INVALID, "the result"),
          span,
        };
      }
      case "print":
        return { kind: "print", values: statement.values.map(this.term), span };
    }
  }

  private declaration(statement: Variant<Statement, "declare">): Action | undefined {
    const { isConstant, type, names, value, span } = statement;
    const declared = type && this.type(type);
    const role = isConstant ? "constant" : "variable";
    const [only] = names;
    if (only !== undefined && names.length === 1 && value.kind === "function") {
      // The name is declared between the function's signature and its body, which may call it.
      const signature = this.names.withUnfinished(only, () => this.signature(value));
      const binding = this.names.declare(only, declared ?? signature.type, role, {
        extent: cover(span, value.body.span),
      });
      const term = this.function(value, signature, only.text);
      return { kind: "declare", bindings: [binding], value: this.fitted(term, declared, names), span };
    }
    return this.bind(statement, declared, this.fitted(this.term(value), declared, names));
  }

  private fitted(value: Term, declared: Type | undefined, names: readonly Name[]): Term {
    if (declared === undefined) return value;
    const what = `the value of '${names.map(({ text }) => text).join(", ")}'`;
    return this.rules.require(value, tupleOf(names.map(() => declared)), what);
  }

  private bind(
    { isConstant, names, span }: Variant<Statement, "declare">,
    declared: Type | undefined,
    value: Term,
  ): Action | undefined {
    const types = names.length === 1 ? [value.type] : value.type.kind === "tuple" ? value.type.items : [];
    if (types.length !== names.length && value.type !== INVALID) {
      this.rules.invalid(value.span, `cannot unpack ${value.type.text} into ${plural(names.length, "name")}`);
    }
    const role = value.kind === "type" ? "alias" : isConstant ? "constant" : "variable";
    const known = isConstant ? knownValue(value) : undefined;
    const bindings = names.map((name, index) =>
      this.names.declare(name, declared ?? types[index] ?? INVALID, role, { known }),
    );
    return value.kind === "type" ? undefined : { kind: "declare", bindings, value, span };
  }

  private signature({ parameters, result, span }: Variant<Expression, "function">): Signature {
    const declared = parameters.map(({ name, type }) => ({ name, type: this.type(type) }));
    const type = functionOf(
      declared.map((parameter) => parameter.type),
      this.type(result),
    );
    return { parameters: declared, result: type.result, type: this.rules.bounded({ kind: "type", type, span }).type };
  }

  private function(
    { body, span }: Variant<Expression, "function">,
    { parameters, result, type }: Signature,
    name = "",
  ): Term {
    const { names } = this;
    this.results.push(result);
    names.depth++;
    names.delay++;
    const term = names.scopes.within(
      (): Term => {
        const bindings = parameters.map((parameter) => names.bind(parameter.name, parameter.type, "parameter"));
        return { kind: "function", name, parameters: bindings, body: this.statements(body.statements), type, span };
      },
      cover(span, body.span),
    );
    names.delay--;
    names.depth--;
    this.results.pop();
    return term;
  }

  private type(expression: Expression): Type {
    const { kind, type } = this.term(expression);
    if (kind === "type" || type === INVALID) return type;
    return this.rules.invalid(
      expression.span,
      `expected a type, but this is a value of type ${type.text}`,
      "type_of(x) gives the type of x",
    ).type;
  }

  private readonly term = (expression: Expression): Term => {
    const { rules } = this;
    const { span } = expression;
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        if (typeof value === "bigint" && !this.translation.bigint)
          checkLiteral(value, MAX_INT, span, this.translation.reporter);
        return {
          kind: "constant",
          value,
          type: typeof value === "bigint" ? INT_TYPE : typeof value === "boolean" ? BOOL_TYPE : simple("string"),
          span,
        };
      }
      case "name": {
        const binding = this.names.read(expression);
        return binding.role === "alias"
          ? { kind: "type", type: binding.type, span }
          : { kind: "variable", binding, type: binding.type, span };
      }
      case "simpleType":
        return { kind: "type", type: simple(expression.name), span };
      case "typeOf":
        return { kind: "type", type: this.term(expression.operand).type, span };
      case "arrow": {
        const type = functionOf(expression.from ? [this.type(expression.from)] : [], this.type(expression.result));
        return rules.bounded({ kind: "type", type, span });
      }
      case "tuple": {
        const items = expression.items.map(this.term);
        const type = tupleOf(items.map((item) => item.type));
        const typeCount = items.filter(({ kind }) => kind === "type").length;
        if (typeCount === 0 || type === INVALID) return rules.bounded({ kind: "tuple", items, type, span });
        return typeCount === items.length
          ? rules.bounded({ kind: "type", type, span })
          : rules.invalid(span, "a tuple holds values or types, not both");
      }
      case "unary": {
        const { operator } = expression;
        const type = operator === "-" ? INT_TYPE : BOOL_TYPE;
        const operand = rules.require(this.term(expression.operand), type, `the operand of '${operator}'`);
        if (operand.kind === "constant" && typeof operand.value === "bigint")
          return { ...operand, value: -operand.value, span };
        return { kind: "unary", operator, operand, type, span };
      }
      case "chain":
        return reduceChain(expression, this.term, this.chain);
      case "call":
        return this.call(expression);
      case "function":
        return this.function(expression, this.signature(expression));
    }
  };

  private readonly chain = (first: Term, joined: readonly Joined<Term>[]): Term => {
    const links: Link[] = [];
    return joined.reduce(
      (left, { operator: { text }, operand, span }) =>
        this.rules.binary(left, { symbol: text, operand, site: ir.site(span, ARITHMETIC, text) }, links),
      first,
    );
  };

  private call({ callee, operands, span }: Variant<Expression, "call">): Term {
    const target = this.term(callee);
    this.names.delay++;
    const values = operands.map(this.term);
    this.names.delay--;
    return this.rules.call(target, values, span);
  }
}

export function checkProgram(tree: Tree, translation: Translation): Actions {
  const checker = new Checker(translation);
  const actions = checker.block(tree.body);
  checker.names.report();
  translation.reporter.stopIfErrors();
  return actions;
}
