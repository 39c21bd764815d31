// Checks DINO's statements and definitions and lowers them to the IR.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import type { Node, Program } from "../../ir/nodes.js";
import type { Reporter } from "../../source/diagnostics.js";
import { cover, quoted, type Span } from "../../source/source.js";
import type { Variant, WithExtent } from "../../source/tree.js";
import { Code, usingAll } from "../code.js";
import { functionTable } from "../functions.js";
import type { Translation } from "../language.js";
import { warnEmptyRange, warnOfUnreachable } from "../warnings.js";
import type { Body, Statement, Tree } from "./ast.js";
import { Expressions, type Functions } from "./expressions.js";
import { type Binding, defaultOf, Names } from "./names.js";
import { Objects, TYPE_NAMES } from "./objects.js";
import { elementOf, inWords, isObject } from "./types.js";

function warnOfEmptyCount({ count }: Variant<Statement, "times">, reporter: Reporter): void {
  if (count.kind === "literal" && typeof count.value === "bigint" && count.value < 1n)
    warnEmptyRange(count.span, "'do' needs a number of times that is 1 or more", reporter);
}

/** Braces only group statements, and are no step of their own. */
function marked({ kind, extent }: WithExtent<Statement>, code: Node | Node[]): Node | Node[] {
  return kind === "block" ? code : ir.statement(extent, code);
}

class Lowering {
  private readonly names: Names;
  private readonly objects: Objects;
  private readonly functions: Functions;
  private readonly expressions: Expressions;
  private readonly definitions: Node[] = [];
  private readonly reporter: Reporter;
  private current: Variant<Statement, "defineFunction"> | undefined;

  constructor(
    private readonly tree: Tree,
    private readonly translation: Translation,
  ) {
    const { reporter } = translation;
    this.reporter = reporter;
    this.names = new Names(translation);
    this.objects = new Objects(tree, translation);
    this.functions = functionTable(
      tree.body.filter((statement) => statement.kind === "defineFunction"),
      reporter,
    );
    this.expressions = new Expressions(this.names, this.objects, this.functions, translation);
  }

  body(): Node {
    const { names, objects, expressions } = this;
    const lowered = this.tree.body.map((statement) => ({
      statement,
      item:
        statement.kind === "declare" || statement.kind === "create"
          ? this.variable(statement, true)
          : this.statement(statement),
    }));
    const statements = lowered.map(({ statement, item }) =>
      marked(statement, "binding" in item ? names.initialise(item.binding, item.value) : item),
    );
    names.warnOfUnread();
    // A function can be called above its definition, so a definition is never out of reach.
    const runs = (_: unknown, index: number): boolean => this.tree.body[index]?.kind !== "defineFunction";
    warnOfUnreachable(this.tree.body.filter(runs), statements.filter(runs), this.reporter);
    return ir.block([
      ...objects.declarations,
      ...names.declarations,
      ...expressions.prelude.declarations,
      ...this.definitions,
      ...statements.flat(),
    ]);
  }

  private block(body: Body, extent?: Span): Node {
    const lowered: (Node | Node[])[] = [];
    this.names.scopes.within(() => {
      for (const statement of body) lowered.push(marked(statement, this.statement(statement)));
    }, extent);
    // The `return` that has to end a function cannot be removed, even if no run gets there.
    const endsFunction = body === this.current?.body && this.current.result !== "empty";
    const isRequired = endsFunction && body.at(-2)?.kind !== "return";
    warnOfUnreachable(isRequired ? body.slice(0, -1) : body, lowered, this.reporter);
    return ir.block(lowered.flat());
  }

  private variable(
    statement: Variant<Statement, "declare" | "create">,
    isGlobal: boolean,
  ): { binding: Binding; value: Node } {
    const { type, name } = statement;
    let value: Node;
    if (statement.kind === "create") value = this.objects.create(statement.type, name);
    else if (statement.value) value = this.expressions.require(statement.value, type, `the value of '${name.text}'`);
    else value = defaultOf(type, name);
    if (statement.kind === "declare" && !statement.value && isObject(type)) {
      this.reporter.error(name.span, `'${name.text}' needs ${inWords(type)} to start with`, {
        hint: `to make a new one, write create ${type} named ${name.text}`,
      });
    }
    return { binding: this.names.declare(name, type, isGlobal ? "global" : "local"), value };
  }

  private statement(statement: Statement): Node | Node[] {
    const { expressions, objects } = this;
    const { span } = statement;
    const code = new Code(span);
    switch (statement.kind) {
      case "declare":
      case "create": {
        const { binding, value } = this.variable(statement, false);
        return this.names.initialise(binding, value);
      }
      case "assign":
        return this.assignment(statement);
      case "evaluate":
        return expressions.lower(statement.value).node;
      case "block":
        return this.block(statement.body, statement.extent);
      case "if": {
        const { condition, consequent, alternative } = statement;
        return code.ifElse(
          expressions.condition(condition, "if"),
          this.block([consequent]),
          this.block(alternative ? [alternative] : []),
        );
      }
      case "times":
        warnOfEmptyCount(statement, this.reporter);
        return code.count(ir.constant(1n), expressions.require(statement.count, "int", "the number of times"), () => [
          this.block([statement.body]),
        ]);
      case "while":
        return code.while(expressions.condition(statement.condition, "while"), [this.block([statement.body])]);
      case "return":
        return ir.returnValue(this.result(statement));
      case "print":
        return this.print(statement);
      case "zap":
        return objects.zap(expressions.object(statement.object, "what you zap").node, span);
      case "defineProperty":
        return objects.define(
          statement,
          expressions.require(statement.value, statement.type, `the value of '${statement.name.text}'`),
        );
      case "defineFunction":
        this.define(statement);
        return [];
    }
  }

  private assignment({ target, value }: Variant<Statement, "assign">): Node {
    const { expressions, names } = this;
    const { span } = target;
    const what = `the value of '${quoted(span)}'`;
    if (target.kind === "name") {
      const binding = names.resolve(target);
      return ir.using(expressions.require(value, binding.type, what), (use) =>
        names.guarded(binding, target, ir.set(binding.variable, use())),
      );
    }
    if (target.kind === "index") {
      const { type, operands } = expressions.element(target);
      return usingAll([...operands, expressions.require(value, type, what)], ([list, position, element]) =>
        expressions.inRange(list, position, 1n, new Code(span).apply("store", list(), position(), element()), span),
      );
    }
    if (target.kind !== "property") return ir.none();
    const owner = expressions.lower(target.object);
    if (target.name.text === "length" && (owner.type === "string" || elementOf(owner.type))) {
      this.reporter.error(span, `you cannot change the length of ${inWords(owner.type)} like this`, {
        hint: "it only tells you how long it is",
      });
      return ir.none();
    }
    const property = expressions.property(owner, target);
    const given = expressions.require(value, property.type, what);
    return usingAll([owner.node, given], ([object, use]) => this.objects.write(object, property, use, span));
  }

  private print({ values, span }: Variant<Statement, "print">): Node {
    const typed = values.map((value) => this.expressions.lower(value));
    for (const value of typed) if (value.type === "empty") this.expressions.refuse(value, "what you print", "a value");
    return usingAll(
      typed.map(({ node }) => node),
      (uses) =>
        ir.printLine(
          typed.map((value, index) => this.objects.printable(uses[index] ?? ir.none, value.type, value.span)),
          span,
        ),
    );
  }

  private result({ value, span }: Variant<Statement, "return">): Node {
    const { current, reporter } = this;
    if (current === undefined) {
      reporter.error(span, "'return' can only be used inside a function");
    } else if (current.result === "empty") {
      if (value)
        reporter.error(span, `'${current.name.text}' is an empty function, so it gives nothing back`, {
          hint: "write 'return' alone, or give the function a type",
        });
    } else if (value === undefined) {
      reporter.error(span, `'${current.name.text}' must give back ${inWords(current.result)}`, {
        hint: "write the value after 'return'",
      });
    } else {
      return this.expressions.require(value, current.result, `what '${current.name.text}' gives back`);
    }
    return ir.none();
  }

  private define(definition: Variant<Statement, "defineFunction">): void {
    const { names } = this;
    const { name, result, parameters, body } = definition;
    const variable = this.functions.get(name.text)?.variable ?? { name: name.text };
    const extent = cover(definition.span, definition.extent);
    const type = `${result} ${name.text}(${parameters.map(({ type, name }) => `${type} ${name.text}`).join(", ")})`;
    this.translation.recorder.define(variable, name.span, { kind: "function", type, extent, sight: "everywhere" });
    if (result !== "empty" && body.at(-1)?.kind !== "return") {
      this.reporter.error(name.span, `the last statement of '${name.text}' must be 'return'`, {
        hint: `it has to give back ${inWords(result)}, whatever happens before`,
      });
    }
    this.current = definition;
    const node = names.scopes.within(() => {
      names.receiver = names.bind({ text: "dino", span: name.span }, "dinosaur");
      const bindings = [
        names.receiver,
        ...parameters.map((parameter) => names.declare(parameter.name, parameter.type, "parameter")),
      ];
      return ir.func(
        name.text,
        bindings.map(({ variable }) => variable),
        this.block(body),
        name.span,
      );
    }, extent);
    names.receiver = undefined;
    this.current = undefined;
    this.definitions.push(ir.declare(variable, node));
  }
}

export function lower(tree: Tree, translation: Translation): Program {
  const main = ir.definition("", [], new Lowering(tree, translation).body(), translation.source.span(0, 0));
  return { integers: "wrapping", reals: "double", realStyle: DEFAULT_REAL_STYLE, typeNames: TYPE_NAMES, main };
}
