// L4850's syntax tree to the IR.

import * as ir from "../../ir/build.js";
import { BOOL, NUMBER } from "../../ir/kinds.js";
import type { Node, Program, Variable } from "../../ir/nodes.js";
import { type Joined, reduceChain } from "../../source/chains.js";
import type { EntityKind } from "../../source/recorder.js";
import { Scopes } from "../../source/scopes.js";
import { cover, quoted, type Span } from "../../source/source.js";
import type { Name, Variant } from "../../source/tree.js";
import { Code, Prelude, usingAll } from "../code.js";
import type { Translation } from "../language.js";
import { operatorOf } from "../symbols.js";
import { warnOfUnreachable, warnUnread } from "../warnings.js";
import { checkLiteral, MAX_INT32 } from "../wording.js";
import type { Definition, Expression, Lambda, Tree } from "./ast.js";
import { expandCall } from "./builtins.js";
import { Globals } from "./globals.js";
import { Lists } from "./lists.js";
import { type Whole, withLoads } from "./loading.js";
import { CALL, EQUALITY, LOGIC, METHOD, NEW, ON_NUMBERS, TEST } from "./messages.js";
import { BRANDS, CONSTRUCTOR, CONVENTIONS, SHOW, unique } from "./values.js";
import { warnOfUnreachableClause } from "./warnings.js";

/** A local variable or a field; or a method, which is an element of the object that `variable` holds. */
interface Binding {
  readonly variable: Variable;
  readonly isMethod: boolean;
}

/** L4850 has only expressions. Those of the top level and of a body, and the branches of `if` and `cond`, count as statements. */
function asStatement({ span }: Expression, code: Node): Node {
  const [marked = code] = ir.statement(span, code);
  return marked;
}

class Lowering {
  private readonly scopes: Scopes<Binding>;
  private readonly prelude = new Prelude();
  private readonly lists: Lists;
  private readonly globals: Globals;
  private readonly unread = new Map<Variable, Name>();

  constructor(
    private readonly whole: Whole,
    private readonly translation: Translation,
  ) {
    this.scopes = new Scopes(translation.recorder);
    this.lists = new Lists(this.prelude, whole.measuresLists);
    this.globals = new Globals(whole, this.prelude, this.lists, translation);
  }

  body(): Node {
    const { globals, prelude } = this;
    const { reporter } = this.translation;
    const { items } = this.whole;
    const lowered = items.map((item, position) => {
      globals.position = position;
      return { item, value: this.item(item) };
    });
    const statements = lowered.map(({ item, value }, position) => {
      const name = item.kind === "defunc" || item.kind === "defclass" ? item.name : undefined;
      const bound = !name
        ? value
        : item.kind === "defunc"
          ? globals.define(name, value)
          : ir.set(globals.variable(name), value);
      const marked = (code: Node[]): Node[] => (name ? code : ir.statement(item.span, code));
      if (position < items.length - 1) return marked([bound]);
      const code = new Code(item.span);
      const shown = prelude.call(SHOW, [name ? ir.block([bound, ir.get(globals.variable(name))]) : value], code);
      return marked([shown, code.apply("write", ir.constant("\n"))]);
    });
    globals.warn();
    for (const name of this.unread.values()) warnUnread(name, reporter);
    warnOfUnreachable(items, statements, reporter);
    return ir.block([...globals.declarations(), ...statements.flat()]);
  }

  private item(item: Expression | Definition): Node {
    if (item.kind !== "defunc" && item.kind !== "defclass") return this.expression(item);
    this.globals.bind(item.name, { kind: item.kind === "defunc" ? "function" : "class", extent: item.extent });
    return item.kind === "defunc" ? this.function(item.name.text, item, item.name.span) : this.class(item);
  }

  private declare(name: Name, kind: EntityKind): Variable {
    const variable = { name: name.text, span: name.span };
    this.scopes.declare(name.text, { variable, isMethod: false });
    this.translation.recorder.define(variable, name.span, { kind });
    if (kind !== "parameter") this.unread.set(variable, name);
    return variable;
  }

  private function(name: string, { parameters, body, extent }: Lambda, span: Span): Node {
    return this.scopes.within(() => {
      const variables = parameters.map((parameter) => this.declare(parameter, "parameter"));
      return ir.func(name, variables, this.sequence(body, true), span);
    }, extent);
  }

  /** A class holds a function that makes the fields, and an object of the methods as closures over them. */
  private class({ name, fields, methods, extent, span }: Variant<Definition, "defclass">): Node {
    const { recorder } = this.translation;
    const self = { name: name.text };
    const body = this.scopes.within(() => {
      for (const { name, extent } of methods) {
        this.scopes.declare(name.text, { variable: self, isMethod: true });
        recorder.define(recorder.member(name.text), name.span, { kind: "method", extent });
      }
      const declarations = fields.map((field) => ir.declare(this.declare(field, "field"), unique("nil", span)));
      // Of two methods with one name, the later stays.
      const closures = new Map(
        methods.map((method) => [method.name.text, this.function(method.name.text, method, method.name.span)]),
      );
      // The last element gives even an object without methods an identity of its own.
      const shape = ir.shape([...closures.keys(), ""], BRANDS.object);
      const object = ir.tuple(shape, [...closures.values(), ir.none()], cover(span, extent));
      return ir.block([...declarations, ir.declare(self, ir.none()), ir.set(self, object), ir.get(self)]);
    }, extent);
    return ir.tuple(ir.shape([CONSTRUCTOR], BRANDS.class), [ir.func(`new ${name.text}`, [], body, name.span)], span);
  }

  private sequence(body: readonly Expression[], isTail: boolean): Node {
    const nodes: Node[] = [];
    for (const expression of body)
      nodes.push(asStatement(expression, this.expression(expression, isTail && nodes.length === body.length - 1)));
    warnOfUnreachable(body, nodes, this.translation.reporter);
    return ir.block(nodes);
  }

  /** Nothing if the name is a global's. */
  private local({ text, span }: Name): Binding | undefined {
    const { recorder } = this.translation;
    const binding = this.scopes.find(text);
    if (binding !== undefined) recorder.refer(binding.isMethod ? recorder.member(text) : binding.variable, span);
    return binding;
  }

  private read(name: Name): Node {
    const binding = this.local(name);
    if (binding === undefined) return this.globals.read(name, () => this.scopes.names());
    const { variable, isMethod } = binding;
    this.unread.delete(variable);
    return isMethod ? new Code(name.span).element(ir.get(variable), name.text) : ir.get(variable);
  }

  private write(name: Name, value: Node): Node {
    const binding = this.local(name);
    if (binding?.isMethod) return new Code(name.span).setElement(ir.get(binding.variable), name.text, value);
    return ir.set(binding?.variable ?? this.globals.bind(name, { kind: "variable" }), value);
  }

  /** `isTail` says that its value is the result of its function. */
  private expression(expression: Expression, isTail = false): Node {
    switch (expression.kind) {
      case "literal":
        if (typeof expression.value === "bigint")
          checkLiteral(expression.value, MAX_INT32, expression.span, this.translation.reporter);
        return ir.constant(expression.value);
      case "list":
        return this.lists.of(expression.elements.map(this.operand), new Code(expression.span));
      case "name":
        return this.read(expression);
      case "method":
        return this.method(expression);
      case "not":
        return ir.primitive("not", [this.expression(expression.operand)], ir.site(expression.span, LOGIC, "!"));
      case "chain":
        return reduceChain(expression, this.operand, chain);
      case "call":
        return this.call(expression, expression.operands.map(this.operand), isTail);
      case "new": {
        const { name, span } = expression;
        return new Code(span).call(ir.element(this.read(name), CONSTRUCTOR, ir.site(span, NEW, name.text)));
      }
      case "if":
        return ir.ifElse(
          this.expression(expression.condition),
          asStatement(expression.consequent, this.expression(expression.consequent, isTail)),
          asStatement(expression.alternative, this.expression(expression.alternative, isTail)),
          ir.site(expression.condition.span, TEST, "if"),
        );
      case "cond":
        return this.cond(expression, isTail);
      case "func":
        return this.function("", expression, expression.span);
      case "assign":
        return ir.using(this.expression(expression.value), (value) =>
          ir.block([this.write(expression.target, value()), value()]),
        );
      case "with":
        return this.with(expression, isTail);
    }
  }

  private readonly operand = (expression: Expression): Node => this.expression(expression);

  private method({ object, name, span }: Variant<Expression, "method">): Node {
    const { recorder } = this.translation;
    recorder.refer(recorder.member(name.text), name.span);
    return ir.element(this.expression(object), name.text, ir.site(span, METHOD, name.text));
  }

  private cond({ clauses, span }: Variant<Expression, "cond">, isTail: boolean): Node {
    warnOfUnreachableClause(clauses, this.translation.reporter);
    const lowered = clauses.map(({ condition, value }) => ({
      test: this.expression(condition),
      value: asStatement(value, this.expression(value, isTail)),
      site: ir.site(condition.span, TEST, "cond"),
    }));
    return lowered.reduceRight(
      (rest, { test, value, site }) => ir.ifElse(test, value, rest, site),
      unique("void", span),
    );
  }

  private with({ bindings, body, extent }: Variant<Expression, "with">, isTail: boolean): Node {
    const values = bindings.map(({ name, value }) => ({ name, value: this.expression(value) }));
    return this.scopes.within(() => {
      const declarations = values.map(({ name, value }) => ir.declare(this.declare(name, "variable"), value));
      return ir.block([...declarations, this.sequence(body, isTail)]);
    }, extent);
  }

  private call({ callee, span }: Variant<Expression, "call">, values: readonly Node[], isTail: boolean): Node {
    const name = callee.kind === "name" ? callee.text : undefined;
    const isGlobal = name !== undefined && this.scopes.find(name) === undefined;
    if (isGlobal && this.globals.isNeverBound(name)) {
      this.globals.record({ text: name, span: callee.span });
      const expanded = expandCall(values, { name, code: new Code(span), prelude: this.prelude, lists: this.lists });
      if (expanded !== undefined) return expanded;
    }
    const target = this.expression(callee);
    const at = ir.site(span, CALL, quoted(callee.span));
    // L4850 evaluates the arguments before the callee, and the IR the callee first. The order shows only if an argument
    // can change the callee, or if reading the callee can fail.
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

function chain(first: Node, links: readonly Joined<Node>[]): Node {
  const steps = links.map(({ operator: { text }, operand, span }) => {
    const operator = operatorOf(text, { "/": "quotient", "&&": "both", "||": "either" });
    const isLogic = operator === "both" || operator === "either";
    const messages = isLogic ? LOGIC : operator === "equal" || operator === "notEqual" ? EQUALITY : ON_NUMBERS;
    return { operator, accepts: isLogic ? BOOL : NUMBER, operand, site: ir.site(span, messages, text) };
  });
  return ir.chain(first, steps);
}

export function lower(tree: Tree, translation: Translation): Program {
  const body = new Lowering(withLoads(tree, translation), translation).body();
  return { ...CONVENTIONS, main: ir.definition("", [], body, translation.source.span(0, 0)) };
}
