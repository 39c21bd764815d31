// Resolves JPP's names and checks its types.

import * as ir from "../../ir/build.js";
import { MAX_INT } from "../../ir/kinds.js";
import { linkSpan, type Name } from "../../source/cursor.js";
import { Scopes } from "../../source/scopes.js";
import { didYouMean } from "../../source/suggest.js";
import type { Translation } from "../language.js";
import { checkLiteral, OVERFLOW, plural, ZERO_DIVISOR } from "../wording.js";
import type { Body, Expression, Statement, Tree } from "./ast.js";
import { LEXICON } from "./lexicon.js";
import { knownValue, Rules } from "./rules.js";
import type { Action, Actions, Binding, Link, Term } from "./terms.js";
import { BOOL_TYPE, functionOf, INT_TYPE, INVALID, simple, type Type, tupleOf } from "./types.js";

type Of<Kind> = Extract<Expression | Statement, { kind: Kind }>;

const ARITHMETIC = { ...OVERFLOW, ...ZERO_DIVISOR };
const FIXED_ROLES: Partial<Record<Binding["role"], string>> = {
  constant: "it is a constant",
  alias: "it names a type",
};

class Checker {
  private readonly scopes = new Scopes<Binding>();
  private readonly rules: Rules;
  /** The result types of the functions around the current statement. */
  private readonly results: Type[] = [];
  private delay = 0;
  /** The name of the function whose signature is being checked. */
  private unfinished: string | undefined;

  constructor(private readonly translation: Translation) {
    this.rules = new Rules(translation.reporter);
  }

  block(body: Body): Actions {
    return this.scopes.within(() => body.flatMap((statement) => this.statement(statement) ?? []));
  }

  private bind({ text, span }: Name, type: Type, role: Binding["role"], known?: bigint): Binding {
    const binding = {
      variable: { name: text, span },
      type,
      role,
      depth: this.results.length,
      delay: this.delay,
      known,
      isAssigned: false,
      isReadLater: false,
    };
    this.scopes.declare(text, binding);
    return binding;
  }

  private resolve(name: Name): Binding {
    const { text, span } = name;
    const binding = this.scopes.find(text);
    if (text === this.unfinished) {
      this.rules.invalid(
        span,
        `'${text}' cannot be used in its own signature`,
        "its type is not known until the signature ends",
      );
    } else if (binding === undefined) {
      const hint =
        didYouMean(text, [...this.scopes.names(), ...LEXICON.keywords]) ?? `declare it above: auto ${text} = ...;`;
      this.rules.invalid(span, `'${text}' is not declared`, hint);
    }
    if (binding !== undefined && binding.delay < this.delay) binding.isReadLater = true;
    return binding ?? this.bind(name, INVALID, "variable");
  }

  private delayed<Result>(check: () => Result): Result {
    this.delay++;
    const result = check();
    this.delay--;
    return result;
  }

  private statement(statement: Statement): Action | undefined {
    const { rules } = this;
    const { span } = statement;
    const condition = (expression: Expression): Term => rules.require(this.term(expression), BOOL_TYPE, "a condition");
    switch (statement.kind) {
      case "declare":
        return this.declaration(statement);
      case "assign": {
        const bindings = statement.targets.map((target) => this.target(target));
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
          alternative: this.block(statement.alternative),
          span,
        };
      case "while":
        return { kind: "while", condition: condition(statement.condition), body: this.block(statement.body), span };
      case "for": {
        const end = (expression: Expression): Term =>
          rules.require(this.term(expression), INT_TYPE, "the end of a range");
        const [from, to] = [end(statement.from), end(statement.to)];
        return this.scopes.within(() => ({
          kind: "for",
          binding: this.bind(statement.variable, INT_TYPE, "constant"),
          from,
          to,
          body: this.block(statement.body),
          span,
        }));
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
        return { kind: "print", values: statement.values.map((value) => this.term(value)), span };
    }
  }

  private target(name: Name): Binding {
    const binding = this.resolve(name);
    const isOuter = binding.depth < this.results.length && binding.type !== INVALID;
    const reason =
      FIXED_ROLES[binding.role] ??
      (isOuter ? "a function may read the variables around it, but not change them" : undefined);
    if (reason === undefined) {
      binding.isAssigned = true;
      return binding;
    }
    const related = binding.variable.span && { span: binding.variable.span, message: "it was declared here" };
    this.translation.reporter.error(name.span, `cannot assign to '${name.text}': ${reason}`, { related });
    return { ...binding, type: INVALID };
  }

  private declaration({ isConstant, type, names, value, span }: Of<"declare">): Action | undefined {
    const declared = type && this.type(type);
    const role = isConstant ? "constant" : "variable";
    const what = `the value of '${names.map(({ text }) => text).join(", ")}'`;
    const fitted = (term: Term): Term =>
      declared ? this.rules.require(term, tupleOf(names.map(() => declared)), what) : term;
    const [only] = names;
    if (only !== undefined && names.length === 1 && value.kind === "function") {
      const bindings: Binding[] = [];
      const term = this.function(value, only.text, (signature) =>
        bindings.push(this.bind(only, declared ?? signature, role)),
      );
      return { kind: "declare", bindings, value: fitted(term), span };
    }
    const term = fitted(this.term(value));
    const types = names.length === 1 ? [term.type] : term.type.kind === "tuple" ? term.type.items : [];
    if (types.length !== names.length && term.type !== INVALID) {
      this.rules.invalid(value.span, `cannot unpack ${term.type.text} into ${plural(names.length, "name")}`);
    }
    const known = isConstant ? knownValue(term) : undefined;
    const bindings = names.map((name, index) =>
      this.bind(name, declared ?? types[index] ?? INVALID, term.kind === "type" ? "alias" : role, known),
    );
    return term.kind === "type" ? undefined : { kind: "declare", bindings, value: term, span };
  }

  /** `announce` declares the function's own name, between its signature and its body. */
  private function(
    { parameters, result, body, span }: Of<"function">,
    name = "",
    announce?: (type: Type) => void,
  ): Term {
    const outer = this.unfinished;
    this.unfinished = announce ? name : outer;
    const declared = parameters.map((parameter) => ({ name: parameter.name, type: this.type(parameter.type) }));
    const type = functionOf(
      declared.map((parameter) => parameter.type),
      this.type(result),
    );
    this.unfinished = outer;
    const bounded = this.rules.bounded({ kind: "type", type, span }).type;
    announce?.(bounded);
    this.results.push(type.result);
    const term = this.delayed(() =>
      this.scopes.within((): Term => {
        const bindings = declared.map((parameter) => this.bind(parameter.name, parameter.type, "parameter"));
        return { kind: "function", name, parameters: bindings, body: this.block(body), type: bounded, span };
      }),
    );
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

  private term(expression: Expression): Term {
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
        const binding = this.resolve(expression);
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
        const items = expression.items.map((item) => this.term(item));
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
      case "chain": {
        const links: Link[] = [];
        return expression.links.reduce(
          (left, link) =>
            rules.binary(
              left,
              {
                symbol: link.operator.text,
                operand: this.term(link.operand),
                site: ir.site(linkSpan(expression, link), ARITHMETIC, link.operator.text),
              },
              links,
            ),
          this.term(expression.first),
        );
      }
      case "call":
        return rules.call(
          this.term(expression.callee),
          this.delayed(() => expression.operands.map((operand) => this.term(operand))),
          span,
        );
      case "function":
        return this.function(expression);
    }
  }
}

export function checkProgram(tree: Tree, translation: Translation): Actions {
  const actions = new Checker(translation).block(tree.body);
  translation.reporter.stopIfErrors();
  return actions;
}
