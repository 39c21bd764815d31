// D's syntax tree to the IR.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import {
  ARRAY,
  BOOL,
  FUNC,
  INT,
  KIND_NAMES,
  type Kinds,
  MAX_INT,
  NONE,
  NUMBER,
  REAL,
  STRING,
  TUPLE,
} from "../../ir/kinds.js";
import type { Conventions, Messages, Node, Program, Site, Variable } from "../../ir/nodes.js";
import type { Operator } from "../../ir/operations.js";
import { type Chain, linkSpan } from "../../source/cursor.js";
import { GiveUp } from "../../source/diagnostics.js";
import { cover, quoted } from "../../source/source.js";
import { countingLoop } from "../counting.js";
import type { Translation } from "../language.js";
import { checkLiteral } from "../wording.js";
import type { Body, Expression, Statement, Tree } from "./ast.js";
import { applyBuiltin, arityOf, builtinValue } from "./builtins.js";
import * as messages from "./messages.js";
import { type Binding, Names } from "./names.js";
import { warnOfEmptyRange, warnOfMixedLogic, warnOfUnreachable } from "./warnings.js";

type Of<Kind> = Extract<Expression | Statement, { kind: Kind }>;

const OPERATORS: Readonly<Record<string, readonly [Operator, Kinds, Messages]>> = {
  "+": ["add", NUMBER | STRING | ARRAY | TUPLE, messages.ADDITION],
  "-": ["subtract", NUMBER, messages.ARITHMETIC],
  "*": ["multiply", NUMBER, messages.ARITHMETIC],
  "/": ["divide", NUMBER, messages.ARITHMETIC],
  "<": ["less", NUMBER, messages.ORDERING],
  "<=": ["lessOrEqual", NUMBER, messages.ORDERING],
  ">": ["greater", NUMBER, messages.ORDERING],
  ">=": ["greaterOrEqual", NUMBER, messages.ORDERING],
  "=": ["equal", NUMBER | STRING | BOOL, messages.EQUALITY],
  "/=": ["notEqual", NUMBER | STRING | BOOL, messages.EQUALITY],
  and: ["and", BOOL, messages.LOGIC],
  or: ["or", BOOL, messages.LOGIC],
  xor: ["xor", BOOL, messages.LOGIC],
};

const TYPES: Readonly<Record<string, Kinds>> = {
  int: INT,
  real: REAL,
  bool: BOOL,
  string: STRING,
  none: NONE,
  "[]": ARRAY,
  "{}": TUPLE,
  func: FUNC,
};
const TYPE_ALIASES: Readonly<Record<string, string>> = { array: "[]", tuple: "{}", empty: "none" };

export function conventionsOf(bigint: boolean): Conventions {
  return {
    integers: bigint ? "unbounded" : "checked",
    reals: "double",
    realStyle: DEFAULT_REAL_STYLE,
    typeNames: KIND_NAMES,
  };
}

class Lowering {
  private readonly names: Names;
  private readonly declared: Binding[] = [];
  private inLoop = false;

  constructor(
    private readonly tree: Tree,
    private readonly translation: Translation,
    private readonly kept: Map<string, Variable> | undefined,
  ) {
    this.names = new Names(translation, tree.skippedNames);
  }

  program(): Program {
    const { source, reporter, bigint } = this.translation;
    for (const variable of this.kept?.values() ?? []) this.names.bind(variable);
    const body = ir.block(this.statements(this.tree.body, true));
    this.names.reportUndeclared();
    for (const { variable, isRead } of this.declared) {
      if (isRead || variable.name.startsWith("_") || variable.span === undefined) continue;
      reporter.warning(variable.span, `'${variable.name}' is never read`, {
        hint: "remove it, or start its name with '_'",
      });
    }
    return { ...conventionsOf(bigint), main: ir.definition("", [], body, source.span(0, 0)) };
  }

  private statements(body: Body, isTopLevel = false): Node[] {
    warnOfUnreachable(body, this.translation.reporter);
    return body.flatMap((statement) => this.statement(statement, isTopLevel));
  }

  /** A body has no value of its own: a function that runs off its end gives none. */
  private block(body: Body): Node {
    const nodes = this.statements(body);
    return nodes.at(-1)?.kind === "return" ? ir.block(nodes) : ir.block([...nodes, ir.none()]);
  }

  private scoped(body: Body): Node {
    return body.length === 0 ? ir.none() : this.names.scopes.within(() => this.block(body));
  }

  private loopBody(body: Body, variable?: Of<"for">["variable"]): [Variable, Node] {
    const wasInLoop = this.inLoop;
    this.inLoop = true;
    const result = this.names.scopes.within((): [Variable, Node] => [
      variable ? this.names.declare(variable).variable : { name: "turn" },
      this.block(body),
    ]);
    this.inLoop = wasInLoop;
    return result;
  }

  private statement(statement: Statement, isTopLevel: boolean): Node | Node[] {
    const { reporter } = this.translation;
    const { span } = statement;
    switch (statement.kind) {
      case "var":
        return statement.definitions.flatMap((definition) =>
          this.definition(definition, isTopLevel ? this.kept : undefined),
        );
      case "assign":
        return this.assignment(statement);
      case "evaluate": {
        const value = this.expression(statement.value);
        if (this.kept === undefined || !isTopLevel) return value;
        return ir.using(value, (shown) =>
          ir.ifElse(ir.is(shown(), NONE), ir.none(), ir.printLine([shown()], span), ir.site(span)),
        );
      }
      case "if": {
        const { condition, consequent, alternative } = statement;
        const at = ir.site(cover(span, condition.span), messages.CONDITION, "if");
        return ir.ifElse(this.expression(condition), this.scoped(consequent), this.scoped(alternative), at);
      }
      case "while": {
        const { condition } = statement;
        const at = ir.site(cover(span, condition?.span ?? span), messages.CONDITION, "while");
        return ir.loopWhile(
          condition ? this.expression(condition) : ir.constant(true),
          this.loopBody(statement.body)[1],
          at,
        );
      }
      case "for":
        return this.forLoop(statement);
      case "exit":
        if (!this.inLoop) {
          const hint =
            this.names.functionDepth > 0
              ? "it cannot leave a loop of another function; 'return' leaves this one"
              : undefined;
          reporter.error(span, "'exit' is outside a loop", { hint });
        }
        return ir.breakLoop();
      case "return":
        if (this.names.functionDepth === 0)
          reporter.error(span, "'return' is outside a function", {
            hint: this.inLoop ? "'exit' leaves a loop" : undefined,
          });
        return ir.returnValue(statement.value ? this.expression(statement.value) : ir.none());
      case "print":
        return ir.printLine(this.expressions(statement.values), span);
    }
  }

  private definition(
    { name, value }: Of<"var">["definitions"][number],
    kept: Map<string, Variable> | undefined,
  ): Node[] {
    const initial = (): Node => (value ? this.expression(value, name.text) : ir.none());
    // Declaring a name again in the REPL changes its variable, so that earlier functions see the new value.
    const redeclared = kept?.get(name.text);
    if (redeclared !== undefined) return [ir.set(redeclared, initial())];
    const binding = this.names.declare(name);
    const { variable } = binding;
    this.declared.push(binding);
    kept?.set(name.text, variable);
    binding.initialisingAt = this.names.functionDepth;
    const node = initial();
    binding.initialisingAt = undefined;
    if (!binding.seenByInitialValue || node.kind === "function") return [ir.declare(variable, node)];
    return [ir.declare(variable, ir.none()), ir.set(variable, node)];
  }

  private assignment({ target, value }: Of<"assign">): Node {
    if (target.kind === "index") {
      return ir.primitive("store", this.expressions([target.array, target.key, value]), this.indexSite(target));
    }
    if (target.kind === "element") {
      return ir.setElement(
        this.expression(target.tuple),
        target.key,
        this.expression(value, String(target.key)),
        this.elementSite(target),
      );
    }
    if (target.kind !== "name") return ir.none();
    if (this.names.builtin(target)) {
      const hint = `declare a variable of your own over it: var ${target.text} := ...`;
      this.translation.reporter.error(target.span, `cannot assign to the predeclared name '${target.text}'`, { hint });
      return this.expression(value);
    }
    return ir.set(this.names.resolve(target, "assign"), this.expression(value, target.text));
  }

  private forLoop({ variable, over, to, body, span }: Of<"for">): Node {
    const header = cover(span, (to ?? over).span);
    const first = this.expression(over);
    const last = to && this.expression(to);
    const [each, turn] = this.loopBody(body, variable);
    if (to === undefined || last === undefined) return ir.each(each, first, turn, ir.site(header, messages.COLLECTION));
    warnOfEmptyRange(over, to, this.translation.reporter);
    return countingLoop(this.translation.bigint, each, first, last, turn, ir.site(header, messages.RANGE));
  }

  private indexSite({ span, array }: Of<"index">): Site {
    return ir.site(span, messages.INDEX, quoted(array.span));
  }

  private elementSite({ span, key }: Of<"element">): Site {
    return ir.site(span, typeof key === "number" ? messages.NUMBERED_ELEMENT : messages.ELEMENT, String(key));
  }

  private expressions(list: readonly Expression[]): Node[] {
    return list.map((expression) => this.expression(expression));
  }

  /** `name` is what a function literal here would be called. */
  private expression(expression: Expression, name = ""): Node {
    const { span } = expression;
    switch (expression.kind) {
      case "error":
        return ir.none();
      case "literal":
        if (typeof expression.value === "bigint" && !this.translation.bigint)
          checkLiteral(expression.value, MAX_INT, span, this.translation.reporter);
        return ir.constant(expression.value);
      case "name": {
        const builtin = this.names.builtin(expression);
        return builtin ? builtinValue(builtin, span) : ir.get(this.names.resolve(expression, "read"));
      }
      case "group":
        return this.expression(expression.inner, name);
      case "chain":
        return this.chain(expression);
      case "unary":
        return this.unary(expression);
      case "is": {
        const { text } = expression.type;
        const alias = TYPE_ALIASES[text];
        if (alias !== undefined) this.names.extension(expression.type, `'is ${text}'`, `write 'is ${alias}'`);
        return ir.is(this.expression(expression.operand), TYPES[alias ?? text] ?? 0);
      }
      case "call":
        return this.call(expression);
      case "index":
        return ir.primitive("index", this.expressions([expression.array, expression.key]), this.indexSite(expression));
      case "element":
        return ir.element(this.expression(expression.tuple), expression.key, this.elementSite(expression));
      case "array":
        return ir.array(this.expressions(expression.elements), span);
      case "tuple":
        return this.tuple(expression);
      case "function":
        return this.function(expression, name);
    }
  }

  private chain(chain: Chain<Expression>): Node {
    warnOfMixedLogic(chain, this.translation.reporter);
    const first = this.expression(chain.first);
    const steps = chain.links.flatMap((link) => {
      const { text } = link.operator;
      const entry = OPERATORS[text];
      if (entry === undefined) return [];
      const [operator, accepts, wording] = entry;
      const isNarrowed = this.translation.strict && wording === messages.EQUALITY;
      const site = ir.site(linkSpan(chain, link), isNarrowed ? messages.STRICT_EQUALITY : wording, text);
      return { operator, accepts: isNarrowed ? NUMBER : accepts, operand: this.expression(link.operand), site };
    });
    return ir.chain(first, steps);
  }

  private unary({ operator, operand, span }: Of<"unary">): Node {
    const node = this.expression(operand);
    if (operator === "not") return ir.primitive("not", [node], ir.site(span, messages.NOT));
    // So that a literal array of negative numbers is static data too.
    const literal = operand.kind === "literal" ? operand.value : undefined;
    if (operator === "-" && (typeof literal === "bigint" || typeof literal === "number")) return ir.constant(-literal);
    return ir.primitive(operator === "-" ? "negate" : "plus", [node], ir.site(span, messages.SIGN, operator));
  }

  private call({ callee, operands, span }: Of<"call">): Node {
    const builtin = callee.kind === "name" ? this.names.builtin(callee) : undefined;
    if (builtin && arityOf(builtin) === operands.length) return applyBuiltin(builtin, this.expressions(operands), span);
    // A reader given arguments fails as a function of none would.
    const target =
      builtin && arityOf(builtin) === 0 ? ir.func(builtin.name, [], ir.none(), span) : this.expression(callee);
    return ir.call(target, this.expressions(operands), ir.site(span, messages.CALL, quoted(callee.span)));
  }

  private tuple({ elements, span }: Of<"tuple">): Node {
    const seen = new Set<string>();
    const values = elements.map(({ name, value }) => {
      if (name && seen.has(name.text))
        this.translation.reporter.error(name.span, `this tuple already has an element '${name.text}'`);
      if (name) seen.add(name.text);
      const compared = value.kind === "chain" && value.links[0]?.operator.text === "=" ? value.first : undefined;
      if (!name && compared?.kind === "name" && !this.names.builtin(compared)) {
        this.names.resolve(compared, "read", `to name an element, write ${compared.text} := ...`);
      }
      return this.expression(value, name?.text);
    });
    return ir.tuple(ir.shape(elements.map(({ name }) => name?.text ?? "")), values, span);
  }

  private function({ parameters, body, span }: Of<"function">, name: string): Node {
    const { names } = this;
    const wasInLoop = this.inLoop;
    this.inLoop = false;
    names.functionDepth++;
    const node = names.scopes.within(() =>
      ir.func(
        name,
        parameters.map((parameter) => names.declare(parameter).variable),
        this.block(body),
        span,
      ),
    );
    names.functionDepth--;
    this.inLoop = wasInLoop;
    return node;
  }
}

/** In the REPL, `kept` has the variables so far, and gains the new ones. */
export function lower(tree: Tree, translation: Translation, kept?: Map<string, Variable>): Program {
  if (tree.unbalanced) throw new GiveUp();
  return new Lowering(tree, translation, kept).program();
}
