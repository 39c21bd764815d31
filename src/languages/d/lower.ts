// D's syntax tree to the IR.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import { KIND_NAMES, MAX_INT, NONE, NUMBER } from "../../ir/kinds.js";
import type { Conventions, Messages, Node, Program, Site, Variable } from "../../ir/nodes.js";
import { isRuntimePrimitive } from "../../ir/runtime-primitives.js";
import { type Joined, reduceChain } from "../../source/chains.js";
import type { Chain } from "../../source/cursor.js";
import { GiveUp, Reporter } from "../../source/diagnostics.js";
import { NO_RECORDER } from "../../source/recorder.js";
import { cover, quoted, type Span } from "../../source/source.js";
import { countingLoop } from "../counting.js";
import { write } from "../habits.js";
import type { Translation } from "../language.js";
import { checkLiteral } from "../wording.js";
import type { Body, Expression, FunctionLiteral, Statement, Syntax, Tree } from "./ast.js";
import type { Builtin } from "./builtins.js";
import { Directives } from "./directives.js";
import { type Blame, blamedFunction, Linker } from "./linker.js";
import * as messages from "./messages.js";
import { type Binding, Names } from "./names.js";
import { explainNone, NONE_GIVERS, READERS } from "./none-hints.js";
import { OPERATORS, TYPE_ALIASES, TYPES } from "./operators.js";
import { HELPERS } from "./prelude.js";
import {
  warnOfDivisionComment,
  warnOfEmptyRange,
  warnOfIdleComparison,
  warnOfMixedLogic,
  warnOfUnreachable,
  warnOfUnread,
  warnOfUnusedResult,
} from "./warnings.js";

export function conventionsOf(bigint: boolean): Conventions {
  return {
    integers: bigint ? "unbounded" : "checked",
    reals: "double",
    realStyle: DEFAULT_REAL_STYLE,
    typeNames: KIND_NAMES,
  };
}

interface Setting {
  readonly skippedNames?: ReadonlySet<string> | undefined;
  /** In the REPL: the variables so far, which gains the new ones. */
  readonly kept?: Map<string, Variable> | undefined;
  /** In the REPL: the function that shows a value, in place of `print`. */
  readonly show?: Variable | undefined;
  /** For a function of the prelude: the use of it that all its code answers to. */
  readonly blame?: Blame;
}

class Lowering {
  private readonly names: Names;
  private readonly declared: Binding[] = [];
  private readonly readsInput: boolean;
  private directives: Directives | undefined;
  private inLoop = false;

  constructor(
    private readonly translation: Translation,
    private readonly linker: Linker,
    private readonly setting: Setting,
  ) {
    this.names = new Names(translation, setting.skippedNames);
    this.readsInput = !setting.blame && READERS.some((reader) => translation.source.text.includes(reader));
  }

  program(body: Body): Program {
    const { source, reporter, bigint } = this.translation;
    for (const variable of this.setting.kept?.values() ?? []) this.names.bind(variable);
    if (!this.setting.kept) this.directives = new Directives(body, this.translation);
    const statements = this.statements(body, true);
    this.names.reportUndeclared();
    for (const binding of this.declared)
      if (!this.directives?.isExported(binding.variable)) warnOfUnread(binding, reporter);
    const block = ir.block([...this.linker.declarations, ...statements, ...(this.directives?.exports() ?? [])]);
    return { ...conventionsOf(bigint), main: ir.definition("", [], block, source.span(0, 0)) };
  }

  /** The source of `operands` may show why one of them is none. */
  private site(span: Span, wording: Messages, subject = "", operands: readonly (Expression | undefined)[] = []): Site {
    if (this.setting.blame) return { ...this.setting.blame.site };
    const origins = operands.map((operand) => this.noneOrigin(operand));
    return ir.site(span, explainNone(wording, origins, this.readsInput), subject);
  }

  private place(span: Span): Span {
    return this.setting.blame?.site.span ?? span;
  }

  private noneOrigin(expression: Expression | undefined): string | undefined {
    if (expression?.kind === "group") return this.noneOrigin(expression.inner);
    const name = expression?.kind === "call" ? expression.callee : expression;
    if (name?.kind !== "name") return undefined;
    const binding = this.names.find(name.text);
    return binding ? binding.noneOrigin : NONE_GIVERS.get(name.text);
  }

  private statements(body: Body, isTopLevel = false): Node[] {
    warnOfUnreachable(body, this.translation.reporter);
    const lowered = [];
    for (const statement of body) lowered.push(this.statement(statement, isTopLevel));
    return lowered.flat();
  }

  /** A body has no value of its own: a function that runs off its end gives none. */
  private block(body: Body): Node {
    const nodes = this.statements(body);
    return nodes.at(-1)?.kind === "return" ? ir.block(nodes) : ir.block([...nodes, ir.none()]);
  }

  private scoped(body: Body): Node {
    if (body.length === 0) return ir.none();
    this.names.openScope(body.extent);
    const block = this.block(body);
    this.names.closeScope();
    return block;
  }

  private loopBody(body: Body, variable?: Syntax<"for">["variable"]): [Variable, Node] {
    const wasInLoop = this.inLoop;
    this.inLoop = true;
    this.names.openScope(body.extent);
    const each = variable ? this.names.declare(variable, { kind: "variable" }).variable : { name: "turn" };
    const block = this.block(body);
    this.names.closeScope();
    this.inLoop = wasInLoop;
    return [each, block];
  }

  private statement(statement: Statement, isTopLevel: boolean): Node | Node[] {
    const { reporter } = this.translation;
    const { span } = statement;
    switch (statement.kind) {
      case "var":
        return statement.definitions.flatMap((definition) =>
          this.definition(definition, isTopLevel ? this.setting.kept : undefined),
        );
      case "assign":
        return this.assignment(statement);
      case "evaluate":
        return this.evaluation(statement, isTopLevel);
      case "if": {
        const { condition, consequent, alternative } = statement;
        const at = this.site(cover(span, condition.span), messages.CONDITION, "if", [condition]);
        return ir.ifElse(this.expression(condition), this.scoped(consequent), this.scoped(alternative), at);
      }
      case "while": {
        const { condition } = statement;
        const at = this.site(cover(span, condition?.span ?? span), messages.CONDITION, "while", [condition]);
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
              : 'a program ends at its last line; fail("message") ends it with an error';
          reporter.error(span, "'exit' is outside a loop", { hint });
        }
        return ir.breakLoop();
      case "return":
        if (this.names.functionDepth === 0)
          reporter.error(span, "'return' is outside a function", {
            hint: this.inLoop ? "'exit' leaves a loop" : "a program ends at its last line; put the rest in an 'else'",
          });
        return ir.returnValue(statement.value ? this.expression(statement.value) : ir.none());
      case "print":
        return ir.printLine(this.expressions(statement.values), span);
    }
  }

  private evaluation({ value, span }: Syntax<"evaluate">, isTopLevel: boolean): Node {
    const { kept, show } = this.setting;
    warnOfIdleComparison(value, isTopLevel, this.translation.reporter);
    const node = this.expression(value);
    if (kept === undefined || !isTopLevel) {
      if (value.kind === "call" && value.callee.kind === "name" && this.names.findBuiltin(value.callee.text))
        warnOfUnusedResult(value.callee, this.translation.reporter);
      return node;
    }
    if (show) return ir.call(ir.get(show), [node], ir.site(span));
    return ir.using(node, (shown) =>
      ir.ifElse(ir.is(shown(), NONE), ir.none(), ir.printLine([shown()], span), ir.site(span)),
    );
  }

  private definition(
    { name, value }: Syntax<"var">["definitions"][number],
    kept: Map<string, Variable> | undefined,
  ): Node[] {
    // Declaring a name again in the REPL changes its variable, so that earlier functions see the new value.
    const redeclared = kept?.get(name.text);
    if (redeclared !== undefined) return [ir.set(redeclared, value ? this.expression(value, name.text) : ir.none())];
    if (value) warnOfDivisionComment(value, undefined, this.translation.reporter);
    const noneOrigin = this.noneOrigin(value);
    const binding = this.names.declare(
      name,
      value?.kind === "function" ? { kind: "function", extent: cover(name.span, value.span) } : { kind: "variable" },
    );
    const { variable } = binding;
    // A later entry in the REPL may yet read it.
    if (kept) kept.set(name.text, variable);
    else this.declared.push(binding);
    binding.noneOrigin = noneOrigin;
    binding.initialisingAt = this.names.functionDepth;
    const node = value ? this.expression(value, name.text) : ir.none();
    binding.initialisingAt = undefined;
    const isSetLater = binding.seenByInitialValue && node.kind !== "function";
    const nodes = isSetLater ? [ir.declare(variable, ir.none()), ir.set(variable, node)] : [ir.declare(variable, node)];
    return this.directives?.declare(variable, nodes) ?? nodes;
  }

  private assignment({ target, value, span }: Syntax<"assign">): Node {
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
    if (this.names.useBuiltin(target)) {
      const hint = `declare a variable of your own over it: var ${target.text} := ...`;
      this.translation.reporter.error(target.span, `cannot assign to the predeclared name '${target.text}'`, { hint });
      const node = this.expression(value);
      // The uses that follow mean the variable that was intended, and are no further mistakes.
      this.names.bind({ name: target.text });
      return node;
    }
    const binding = this.names.find(target.text);
    // `x = 1` for `var x := 1` is one mistake, and that the name is not declared says more than the parser could.
    if (binding === undefined && this.names.isUnheardOf(target.text))
      this.translation.reporter.revise((errors) => errors.filter((error) => error.span.at !== span.at));
    warnOfDivisionComment(value, target.text, this.translation.reporter);
    const node = ir.set(this.names.resolve(target, "assign"), this.expression(value, target.text));
    if (binding) binding.noneOrigin ??= this.noneOrigin(value);
    return node;
  }

  private forLoop({ variable, over, to, body, span }: Syntax<"for">): Node {
    const header = cover(span, (to ?? over).span);
    const first = this.expression(over);
    const last = to && this.expression(to);
    const range = this.site(header, messages.RANGE, "", [over, to]);
    const [each, turn] = this.loopBody(body, variable);
    if (to === undefined || last === undefined)
      return ir.each(each, first, turn, this.site(header, messages.COLLECTION));
    warnOfEmptyRange(over, to, this.translation.reporter);
    return countingLoop(this.translation.bigint, each, first, last, turn, range);
  }

  private indexSite({ span, array, key }: Syntax<"index">): Site {
    return this.site(span, messages.INDEX, quoted(array.span), [array, key]);
  }

  private elementSite({ span, tuple, key }: Syntax<"element">): Site {
    if (typeof key === "number") return this.site(span, messages.NUMBERED_ELEMENT, String(key));
    const { recorder } = this.translation;
    recorder.refer(recorder.member(key), span.source.span(span.end - key.length, span.end));
    const owner = tuple.kind === "name" || tuple.kind === "element" ? quoted(tuple.span) : "a";
    return this.site(span, messages.namedElement(key, owner), key);
  }

  private expressions(list: readonly Expression[]): Node[] {
    const nodes = [];
    for (const expression of list) nodes.push(this.expression(expression));
    return nodes;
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
        const builtin = this.names.useBuiltin(expression);
        return builtin ? this.linker.value(builtin, span, "value") : ir.get(this.names.resolve(expression, "read"));
      }
      case "group":
        return this.expression(expression.inner, name);
      case "chain":
        return reduceChain(expression, this.operand, this.chain);
      case "unary":
        return this.unary(expression);
      case "is": {
        const { text } = expression.type;
        const alias = TYPE_ALIASES[text];
        if (alias !== undefined)
          this.names.extension(expression.type, `'is ${text}'`, write(alias, `write 'is ${alias}'`));
        return ir.is(this.expression(expression.operand), TYPES[alias ?? text] ?? 0);
      }
      case "call":
        return this.call(expression);
      case "index":
        return ir.primitive("index", this.expressions([expression.array, expression.key]), this.indexSite(expression));
      case "element":
        return ir.element(this.expression(expression.tuple), expression.key, this.elementSite(expression));
      case "array":
        return ir.array(this.expressions(expression.elements), this.place(span));
      case "tuple":
        return this.tuple(expression);
      case "function":
        return this.function(expression, name);
    }
  }

  private readonly operand = this.expression.bind(this);

  private readonly chain = (first: Node, links: Joined<Node>[], chain: Chain<Expression>): Node => {
    warnOfMixedLogic(chain, this.translation.reporter);
    const steps = links.flatMap(({ operator: { text }, operand, span }, index) => {
      const entry = OPERATORS[text];
      if (entry === undefined) return [];
      const [operator, accepts, wording] = entry;
      const isNarrowed = this.translation.strict && wording === messages.EQUALITY;
      const operands = [index === 0 ? chain.first : undefined, chain.links[index]?.operand];
      const site = this.site(span, isNarrowed ? messages.STRICT_EQUALITY : wording, text, operands);
      return { operator, accepts: isNarrowed ? NUMBER : accepts, operand, site };
    });
    return ir.chain(first, steps);
  };

  private unary({ operator, operand, span }: Syntax<"unary">): Node {
    const node = this.expression(operand);
    if (operator === "not") return ir.primitive("not", [node], this.site(span, messages.NOT));
    // So that a literal array of negative numbers is static data too.
    const literal = operand.kind === "literal" ? operand.value : undefined;
    if (operator === "-" && (typeof literal === "bigint" || typeof literal === "number")) return ir.constant(-literal);
    return ir.primitive(
      operator === "-" ? "negate" : "plus",
      [node],
      this.site(span, messages.SIGN, operator, [operand]),
    );
  }

  private call({ callee, operands, span }: Syntax<"call">): Node {
    if (this.setting.blame && callee.kind === "name") {
      const { text } = callee;
      const at = this.site(span, {});
      if (isRuntimePrimitive(text)) return ir.primitive(text, this.expressions(operands), at);
      const helper = HELPERS.get(text);
      if (helper)
        return ir.call(ir.get(this.linker.share(helper, ir.site(at.span, {}, text))), this.expressions(operands), at);
    }
    const builtin = callee.kind === "name" ? this.names.useBuiltin(callee) : undefined;
    if (builtin?.arity !== undefined) return this.builtinCall(builtin, operands, span);
    const site = this.site(span, messages.CALL, quoted(callee.span));
    return ir.call(this.expression(callee), this.expressions(operands), site);
  }

  private builtinCall(builtin: Builtin, operands: readonly Expression[], span: Span): Node {
    const { linker, names } = this;
    const nodes = [];
    for (const operand of operands) {
      // In `sort(a, compare)`, no other call can reach this `compare`, so it answers to this one too.
      const passed = operand.kind === "name" && names.findBuiltin(operand.text)?.arity && names.useBuiltin(operand);
      nodes.push(passed ? linker.value(passed, span, "call") : this.expression(operand));
    }
    if (builtin.arity !== operands.length) return linker.miscounted(builtin, nodes, span);
    const site = this.site(span, builtin.messages, builtin.name, operands);
    return linker.call(builtin, nodes, { site, predeclared: this.setting.blame?.predeclared ?? "call" });
  }

  private tuple({ elements, span }: Syntax<"tuple">): Node {
    const { reporter, recorder } = this.translation;
    const seen = new Set<string>();
    const values = elements.map(({ name, value }) => {
      if (name) {
        if (seen.has(name.text)) reporter.error(name.span, `this tuple already has an element '${name.text}'`);
        seen.add(name.text);
        recorder.define(recorder.member(name.text), name.span, { kind: "field", sight: "after a dot" });
      } else if (value.kind === "chain" && value.first.kind === "name" && !this.names.findBuiltin(value.first.text)) {
        const { text } = value.first;
        const operator = value.links[0]?.operator;
        const advice = { hint: `to name an element, write ${text} := ...`, fix: { text: ":=", span: operator?.span } };
        if (operator?.text === "=") this.names.resolve(value.first, "read", advice);
      }
      return this.expression(value, name?.text);
    });
    return ir.tuple(ir.shape(elements.map(({ name }) => name?.text ?? "")), values, this.place(span));
  }

  function({ parameters, body, span }: FunctionLiteral, name: string): Node {
    const { names } = this;
    const wasInLoop = this.inLoop;
    this.inLoop = false;
    names.functionDepth++;
    names.openScope(cover(span, body.extent));
    const variables = parameters.map((parameter) => names.declare(parameter, { kind: "parameter" }).variable);
    const definition = ir.definition(name, variables, this.block(body), span);
    names.closeScope();
    names.functionDepth--;
    this.inLoop = wasInLoop;
    return this.setting.blame ? blamedFunction(definition, this.setting.blame) : { kind: "function", definition };
  }
}

/** The last two parameters are the REPL's; `Setting` describes them. */
export function lower(tree: Tree, translation: Translation, kept?: Map<string, Variable>, show?: Variable): Program {
  if (tree.unbalanced) throw new GiveUp();
  // Nothing about the prelude's text is the user's concern.
  const quiet = { ...translation, reporter: new Reporter(), recorder: NO_RECORDER, strict: false };
  const linker: Linker = new Linker(translation.bigint, (literal, name, blame) =>
    new Lowering(quiet, linker, { blame }).function(literal, name),
  );
  return new Lowering(translation, linker, { skippedNames: tree.skippedNames, kept, show }).program(tree.body);
}
