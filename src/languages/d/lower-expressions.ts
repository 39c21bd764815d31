// D's expressions to the IR. lower.ts adds the statements.

import * as ir from "../../ir/build.js";
import { MAX_INT, NUMBER } from "../../ir/kinds.js";
import type { Messages, Node, Site } from "../../ir/nodes.js";
import { isRuntimePrimitive } from "../../ir/runtime-primitives.js";
import { type Joined, reduceChain } from "../../source/chains.js";
import { quoted, type Span } from "../../source/source.js";
import type { Chain, Variant } from "../../source/tree.js";
import { write } from "../habits.js";
import type { Translation } from "../language.js";
import { checkLiteral } from "../wording.js";
import type { Expression, FunctionLiteral } from "./ast.js";
import type { Builtin } from "./builtins.js";
import type { Blame, Linker } from "./linker.js";
import * as messages from "./messages.js";
import type { Names } from "./names.js";
import { explainNone, NONE_GIVERS, READERS } from "./none-hints.js";
import { OPERATORS, TYPE_ALIASES, TYPES } from "./operators.js";
import { HELPERS } from "./prelude.js";
import { withStrictHints } from "./strict-hints.js";
import { warnOfMixedLogic } from "./warnings.js";

export abstract class ExpressionLowering {
  private readonly readsInput: boolean;

  constructor(
    protected readonly translation: Translation,
    protected readonly names: Names,
    protected readonly linker: Linker,
    /** Set while a function of the prelude is lowered. All its errors are reported at this use of it. */
    protected readonly blame: Blame | undefined,
  ) {
    this.readsInput = !blame && READERS.some((reader) => translation.source.text.includes(reader));
  }

  abstract function(literal: FunctionLiteral, name: string): Node;

  /**
   * The site for an operation. If one of its `operands` comes from `readInt` or the like, a hint says why it may be
   * none.
   */
  protected site(
    span: Span,
    wording: Messages,
    subject = "",
    operands: readonly (Expression | undefined)[] = [],
  ): Site {
    if (this.blame) return { ...this.blame.site };
    const origins = operands.map((operand) => this.noneOrigin(operand));
    const explained = explainNone(wording, origins, this.readsInput);
    return ir.site(span, this.translation.strict ? withStrictHints(explained) : explained, subject);
  }

  private place(span: Span): Span {
    return this.blame?.site.span ?? span;
  }

  protected noneOrigin(expression: Expression | undefined): string | undefined {
    if (expression?.kind === "group") return this.noneOrigin(expression.inner);
    const name = expression?.kind === "call" ? expression.callee : expression;
    if (name?.kind !== "name") return undefined;
    const binding = this.names.find(name.text);
    return binding ? binding.noneOrigin : NONE_GIVERS.get(name.text);
  }

  protected indexSite({ span, array, key }: Variant<Expression, "index">, wording = messages.INDEX): Site {
    return this.site(span, wording, quoted(array.span), [array, key]);
  }

  protected elementSite({ span, tuple, key }: Variant<Expression, "element">): Site {
    if (typeof key === "number") return this.site(span, messages.NUMBERED_ELEMENT, String(key));
    const { recorder } = this.translation;
    recorder.refer(recorder.member(key), span.source.span(span.end - key.length, span.end));
    const owner = tuple.kind === "name" || tuple.kind === "element" ? quoted(tuple.span) : "a";
    return this.site(span, messages.namedElement(key, owner), key);
  }

  protected expressions(list: readonly Expression[]): Node[] {
    const nodes = [];
    for (const expression of list) nodes.push(this.expression(expression));
    return nodes;
  }

  /** `name` is what a function literal here would be called. */
  protected expression(expression: Expression, name = ""): Node {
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

  private unary({ operator, operand, span }: Variant<Expression, "unary">): Node {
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

  private call({ callee, operands, span }: Variant<Expression, "call">): Node {
    if (this.blame && callee.kind === "name") {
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
      // In `sort(a, compare)`, only this call can reach the `compare`, so its errors are reported here too.
      const passed = operand.kind === "name" && names.findBuiltin(operand.text)?.arity && names.useBuiltin(operand);
      nodes.push(passed ? linker.value(passed, span, "call") : this.expression(operand));
    }
    if (builtin.arity !== operands.length) return linker.miscounted(builtin, nodes, span);
    const site = this.site(span, builtin.messages, builtin.name, operands);
    return linker.call(builtin, nodes, { site, predeclared: this.blame?.predeclared ?? "call" });
  }

  private tuple({ elements, span }: Variant<Expression, "tuple">): Node {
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
}
