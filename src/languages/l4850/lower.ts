// L4850's syntax tree to the IR.

import * as ir from "../../ir/build.js";
import { BOOL, NUMBER } from "../../ir/kinds.js";
import type { Messages, Node, Program, Site, Variable } from "../../ir/nodes.js";
import { type Chain, linkSpan, type Name } from "../../source/cursor.js";
import type { Reporter } from "../../source/diagnostics.js";
import { Scopes } from "../../source/scopes.js";
import { quoted, type Span } from "../../source/source.js";
import { Code, Prelude, usingAll } from "../code.js";
import type { Translation } from "../language.js";
import { operatorOf } from "../symbols.js";
import { ARITY, checkLiteral, MAX_INT32, ZERO_DIVISOR } from "../wording.js";
import type { Definition, Expression, Routine, Tree } from "./ast.js";
import { expandCall, listOf } from "./builtins.js";
import { Globals } from "./globals.js";
import { type Whole, withLoads } from "./loading.js";
import { BRANDS, CONSTRUCTOR, CONVENTIONS, SHOW, unique } from "./values.js";

type Of<Kind> = Extract<Expression | Definition, { kind: Kind }>;

const MISMATCH = "cannot apply '{subject}' to {a:type} and {b:type}";
const ON_NUMBERS: Messages = { ...ZERO_DIVISOR, operands: [{ text: MISMATCH, hint: "it takes two numbers" }] };
const EQUALITY: Messages = {
  operands: [{ text: MISMATCH, hint: "it takes two numbers; equal?->(a, b) compares any values" }],
};
const LOGIC: Messages = {
  operands: [{ text: MISMATCH, hint: "it takes two booleans" }],
  operand: [{ text: "'{subject}' needs a boolean, not {a:type}" }],
};
const TEST: Messages = {
  operand: [
    { text: "the test of '{subject}' must be a boolean, not {a:type}", hint: "write a comparison, such as x != 0" },
  ],
};
const CALL: Messages = { operand: [{ text: "cannot call '{subject}': it is {a:type}, not a function" }], arity: ARITY };
const NOT_A_CLASS = [{ text: "'new' needs a class, but '{subject}' is {a:type}" }];
const NOT_AN_OBJECT = { text: "'.{subject}' needs an object, not {a:type}" };
const METHOD: Messages = {
  operand: [NOT_AN_OBJECT],
  element: [
    {
      a: BRANDS.object,
      text: "this object has no method '{subject}'",
      hint: "fields are private; its methods are: {notes}",
    },
    NOT_AN_OBJECT,
  ],
};

/** A local variable or a field; or a method, which is an element of the object that `variable` holds. */
interface Binding {
  readonly variable: Variable;
  readonly isMethod: boolean;
}

class Lowering {
  private readonly scopes = new Scopes<Binding>();
  private readonly prelude = new Prelude();
  private readonly globals: Globals;

  constructor(
    private readonly whole: Whole,
    private readonly reporter: Reporter,
  ) {
    this.globals = new Globals(whole, this.prelude);
  }

  body(): Node {
    const { globals, prelude } = this;
    const { items } = this.whole;
    const lowered = items.map((item, position) => {
      globals.position = position;
      if (item.kind === "defunc") return { item, value: this.function(item.name.text, item, item.name.span) };
      return { item, value: item.kind === "defclass" ? this.class(item) : this.expression(item) };
    });
    const statements = lowered.flatMap(({ item, value }, position) => {
      const name = item.kind === "defunc" || item.kind === "defclass" ? item.name : undefined;
      const bound = !name
        ? value
        : item.kind === "defunc"
          ? globals.define(name, value)
          : ir.set(globals.variable(name), value);
      if (position < items.length - 1) return bound;
      const code = new Code(item.span);
      const shown = prelude.call(SHOW, [name ? ir.block([bound, ir.get(globals.variable(name))]) : value], code);
      return [shown, code.apply("write", ir.constant("\n"))];
    });
    return ir.block([...globals.declarations(), ...statements]);
  }

  private declare({ text, span }: Name): Variable {
    const variable = { name: text, span };
    this.scopes.declare(text, { variable, isMethod: false });
    return variable;
  }

  private function(name: string, { parameters, body }: Routine, span: Span): Node {
    return this.scopes.within(() =>
      ir.func(
        name,
        parameters.map((parameter) => this.declare(parameter)),
        this.sequence(body, true),
        span,
      ),
    );
  }

  /** A class holds a function that makes the fields, and an object of the methods as closures over them. */
  private class({ name, fields, methods, span }: Of<"defclass">): Node {
    const self = { name: name.text };
    const byName = new Map(methods.map((method) => [method.name.text, method]));
    const body = this.scopes.within(() => {
      for (const text of byName.keys()) this.scopes.declare(text, { variable: self, isMethod: true });
      const declarations = fields.map((field) => ir.declare(this.declare(field), unique("nil", span)));
      const closures = [...byName].map(([text, method]) => this.function(text, method, method.name.span));
      // The last element gives even an object without methods an identity of its own.
      const object = ir.tuple(ir.shape([...byName.keys(), ""], BRANDS.object), [...closures, ir.none()], span);
      return ir.block([...declarations, ir.declare(self, ir.none()), ir.set(self, object), ir.get(self)]);
    });
    return ir.tuple(ir.shape([CONSTRUCTOR], BRANDS.class), [ir.func(`new ${name.text}`, [], body, name.span)], span);
  }

  private sequence(body: readonly Expression[], isTail: boolean): Node {
    return ir.block(body.map((expression, index) => this.expression(expression, isTail && index === body.length - 1)));
  }

  private read(name: Name): Node {
    const binding = this.scopes.find(name.text);
    if (binding === undefined) return this.globals.read(name, () => this.scopes.names());
    return binding.isMethod
      ? new Code(name.span).element(ir.get(binding.variable), name.text)
      : ir.get(binding.variable);
  }

  private write(name: Name, value: Node): Node {
    const binding = this.scopes.find(name.text);
    if (binding?.isMethod) return new Code(name.span).setElement(ir.get(binding.variable), name.text, value);
    return ir.set(binding?.variable ?? this.globals.variable(name), value);
  }

  private test(condition: Expression, keyword: string): [Node, Site] {
    return [this.expression(condition), ir.site(condition.span, TEST, keyword)];
  }

  /** `isTail` says that its value is the result of its function. */
  private expression(expression: Expression, isTail = false): Node {
    const { span } = expression;
    switch (expression.kind) {
      case "literal":
        if (typeof expression.value === "bigint") checkLiteral(expression.value, MAX_INT32, span, this.reporter);
        return ir.constant(expression.value);
      case "list":
        return listOf(
          expression.elements.map((element) => this.expression(element)),
          new Code(span),
          this.prelude,
        );
      case "name":
        return this.read(expression);
      case "method":
        return ir.element(
          this.expression(expression.object),
          expression.name.text,
          ir.site(span, METHOD, expression.name.text),
        );
      case "not":
        return ir.primitive("not", [this.expression(expression.operand)], ir.site(span, LOGIC, "!"));
      case "chain":
        return this.chain(expression);
      case "call":
        return this.call(expression, isTail);
      case "new": {
        const at = ir.site(span, { operand: NOT_A_CLASS, element: NOT_A_CLASS }, expression.name.text);
        return new Code(span).call(ir.element(this.read(expression.name), CONSTRUCTOR, at));
      }
      case "if": {
        const [condition, at] = this.test(expression.condition, "if");
        return ir.ifElse(
          condition,
          this.expression(expression.consequent, isTail),
          this.expression(expression.alternative, isTail),
          at,
        );
      }
      case "cond":
        return expression.clauses.reduceRight(
          (rest, clause) => {
            const [condition, at] = this.test(clause.condition, "cond");
            return ir.ifElse(condition, this.expression(clause.value, isTail), rest, at);
          },
          unique("void", span),
        );
      case "func":
        return this.function("", expression, span);
      case "assign":
        return ir.using(this.expression(expression.value), (value) =>
          ir.block([this.write(expression.target, value()), value()]),
        );
      case "with": {
        const values = expression.bindings.map(({ name, value }) => ({ name, value: this.expression(value) }));
        return this.scopes.within(() =>
          ir.block([
            ...values.map(({ name, value }) => ir.declare(this.declare(name), value)),
            this.sequence(expression.body, isTail),
          ]),
        );
      }
    }
  }

  private chain(chain: Chain<Expression>): Node {
    const first = this.expression(chain.first);
    const steps = chain.links.map((link) => {
      const { text } = link.operator;
      const operator = operatorOf(text, { "/": "quotient", "&&": "both", "||": "either" });
      const isLogic = operator === "both" || operator === "either";
      const messages = isLogic ? LOGIC : operator === "equal" || operator === "notEqual" ? EQUALITY : ON_NUMBERS;
      const site = ir.site(linkSpan(chain, link), messages, text);
      return { operator, accepts: isLogic ? BOOL : NUMBER, operand: this.expression(link.operand), site };
    });
    return ir.chain(first, steps);
  }

  private call({ callee, operands, span }: Of<"call">, isTail: boolean): Node {
    const values = operands.map((operand) => this.expression(operand));
    const name = callee.kind === "name" ? callee.text : undefined;
    const isGlobal = name !== undefined && this.scopes.find(name) === undefined;
    if (isGlobal && this.globals.isNeverBound(name)) {
      const expanded = expandCall(values, { name, code: new Code(span), prelude: this.prelude });
      if (expanded !== undefined) return expanded;
    }
    const target = this.expression(callee);
    const at = ir.site(span, CALL, quoted(callee.span));
    // The arguments come before the callee, the IR's other way round. That shows only if reading the callee can change or fail.
    const isSteady =
      name !== undefined && !this.whole.assigned.has(name) && !(isGlobal && this.globals.mayBeUnbound(name));
    if (isSteady) return ir.call(target, values, at, isTail);
    return usingAll(values, (uses) =>
      ir.call(
        target,
        uses.map((use) => use()),
        at,
        isTail,
      ),
    );
  }
}

export function lower(tree: Tree, translation: Translation): Program {
  const body = new Lowering(withLoads(tree, translation), translation.reporter).body();
  return { ...CONVENTIONS, main: ir.definition("", [], body, translation.source.span(0, 0)) };
}
