// Checks the types of DINO's expressions and lowers them to the IR.

import * as ir from "../../ir/build.js";
import { INT } from "../../ir/kinds.js";
import type { Node } from "../../ir/nodes.js";
import { isComparison } from "../../ir/operations.js";
import { type Joined, reduceChain } from "../../source/chains.js";
import type { Advice } from "../../source/diagnostics.js";
import { quoted, type Span } from "../../source/source.js";
import { suggestSpelling } from "../../source/suggest.js";
import type { Variant } from "../../source/tree.js";
import { type ChainLink, Code, fold, Prelude, type Use, usingAll } from "../code.js";
import type { FunctionTable } from "../functions.js";
import { adviceOnWord } from "../habits.js";
import type { Translation } from "../language.js";
import { operatorOf } from "../symbols.js";
import { checkLiteral, MAX_INT32, plural } from "../wording.js";
import type { Expression, Statement } from "./ast.js";
import { COMPARING } from "./expression-parser.js";
import { HABITS } from "./habits.js";
import { ROUND, TO_INT } from "./helpers.js";
import { ACTIONS } from "./lexicon.js";
import type { Names } from "./names.js";
import type { Objects, Property } from "./objects.js";
import { conversionHint, elementOf, inWords, isObject, type Type, type Typed } from "./types.js";

export type Functions = FunctionTable<Variant<Statement, "defineFunction">>;

const BY_ZERO = { zeroDivisor: [{ text: "division by zero", hint: "check the number after '/' with an 'if' first" }] };

export class Expressions {
  readonly prelude = new Prelude();

  constructor(
    private readonly names: Names,
    private readonly objects: Objects,
    private readonly functions: Functions,
    private readonly translation: Translation,
  ) {}

  private invalid(span: Span, message: string | undefined, advice?: Advice): Typed {
    if (message !== undefined) this.translation.reporter.error(span, message, advice);
    return { type: "invalid", node: ir.none(), span };
  }

  /** Reports that `what` is not `wanted`, both in words. */
  refuse({ type, span }: Typed, what: string, wanted: string, hint?: string): Typed {
    return this.invalid(
      span,
      type === "invalid" ? undefined : `${what} must be ${wanted}, but this is ${inWords(type)}`,
      { hint },
    );
  }

  require(expression: Expression, wanted: Type, what: string): Node {
    return this.checked(this.lower(expression), wanted, what);
  }

  private checked(value: Typed, wanted: Type, what: string): Node {
    if (value.type !== wanted && wanted !== "invalid")
      this.refuse(value, what, inWords(wanted), conversionHint(value.type, wanted));
    return value.node;
  }

  object(expression: Expression, what: string): Typed {
    const value = this.lower(expression);
    return isObject(value.type) ? value : this.refuse(value, what, "a dinosaur or a thing");
  }

  /** True unless the int is 0. */
  condition(expression: Expression, keyword: string): Node {
    // A lone comparison needs no int in between, and inference then learns from it.
    const isLone = expression.kind === "chain" && expression.links.length === 1;
    if (isLone && COMPARING.includes(expression.links[0]?.operator.text ?? ""))
      return reduceChain(expression, this.lower, (first, links, chain) =>
        this.chain(first, links, chain, chain === expression),
      ).node;
    if (expression.kind === "literal" && expression.value === 1n) return ir.constant(true);
    const node = this.require(expression, "int", `what '${keyword}' tests`);
    return new Code(expression.span).op(node, "notEqual", ir.constant(0n));
  }

  readonly lower = (expression: Expression): Typed => {
    const { span } = expression;
    const code = new Code(span);
    const typed = (type: Type, node: Node): Typed => ({
      type,
      node: isObject(type) ? this.objects.existing(node, span) : node,
      span,
    });
    switch (expression.kind) {
      case "literal":
        if (typeof expression.value === "bigint")
          checkLiteral(expression.value, MAX_INT32, span, this.translation.reporter);
        return typed(typeof expression.value === "bigint" ? "int" : "string", ir.constant(expression.value));
      case "name": {
        const binding = this.names.read(expression);
        return typed(binding.type, this.names.guarded(binding, expression, ir.get(binding.variable)));
      }
      case "newList":
        return typed(expression.type, ir.array([], span));
      case "unary": {
        const { operator } = expression;
        const operand = this.require(
          expression.operand,
          operator === "toint" ? "string" : "int",
          `what follows '${operator}'`,
        );
        if (operator === "tostring") return typed("string", code.apply("text", operand));
        return typed(
          "int",
          operator === "-" ? code.apply("negate", operand) : this.prelude.call(TO_INT, [operand], code),
        );
      }
      case "property": {
        const owner = this.lower(expression.object);
        const isSequence = owner.type === "string" || elementOf(owner.type) !== undefined;
        if (isSequence && expression.name.text === "length") return typed("int", code.apply("length", owner.node));
        const property = this.property(owner, expression);
        return typed(property.type, this.objects.read(owner.node, property, span));
      }
      case "index": {
        const { type, operands } = this.element(expression);
        const read = ([list, position]: [Use, Use]): Node =>
          this.inRange(list, position, 0n, code.apply("index", list(), position()), span);
        return typed(type, usingAll(operands, read));
      }
      case "call":
        return ACTIONS.has(expression.name.text) ? typed("empty", this.action(expression)) : this.call(expression);
      case "chain":
        return reduceChain(expression, this.lower, this.chain);
    }
  };

  property(owner: Typed, { name }: Variant<Expression, "property">): Property {
    const properties = isObject(owner.type) ? this.objects.properties[owner.type] : new Map<string, Property>();
    const property = properties.get(name.text);
    if (property?.fallback !== undefined) this.translation.recorder.refer(property, name.span);
    if (property !== undefined) return property;
    if (owner.type !== "invalid") {
      const advice = this.adviceOnProperty(owner, name.text, properties.keys());
      this.invalid(name.span, `${inWords(owner.type)} has no property '${name.text}'`, advice);
    }
    return { name: name.text, type: "invalid" };
  }

  private adviceOnProperty({ type, span }: Typed, name: string, known: Iterable<string>): Advice {
    if (this.functions.has(name)) return { hint: `a function takes no dot: ${quoted(span)} ${name}` };
    if (isObject(type))
      return suggestSpelling(name, known) ?? { hint: `add it with: define property int ${type}.${name} 0` };
    return type === "string" || elementOf(type) ? { hint: "its only property is 'length'" } : {};
  }

  /** The type of an element, and the list and the position. */
  element({ list, position, span }: Variant<Expression, "index">): { type: Type; operands: [Node, Node] } {
    const value = this.lower(list);
    const type = elementOf(value.type) ?? this.refuse(value, "what comes before '['", "a list").type;
    if (position.kind === "literal" && typeof position.value === "bigint" && position.value < 1n) {
      const message = `this will fail when it runs: there is no position ${position.value} in a list`;
      this.translation.reporter.warning(span, message, { hint: "the first position is 1" });
    }
    return { type, operands: [value.node, this.require(position, "int", "a position in a list")] };
  }

  /** Does `access` if the position is in the list, or at most `beyond` past its end. */
  inRange(list: Use, position: Use, beyond: bigint, access: Node, span: Span): Node {
    const code = new Code(span);
    const length = (): Node => code.apply("length", list());
    const fits = code.all([
      code.op(position(), "greater", ir.constant(0n)),
      code.op(position(), "lessOrEqual", code.op(length(), "add", ir.constant(beyond))),
    ]);
    const details = ir.chain(code.apply("text", position()), [
      code.step("add", ir.constant(" in this list, whose length is ")),
      code.step("add", code.apply("text", length())),
    ]);
    const hint = "the first position is 1; to add an element, give a value to position length + 1";
    return code.ifElse(fits, access, ir.raise(span, "there is no position {notes}", hint, [details]));
  }

  private readonly chain = (first: Typed, links: Joined<Typed>[], chain: Expression, givesBool = false): Typed => {
    let { type } = first;
    const operations = links.map(({ operator: { text }, operand: right, span }): ChainLink => {
      const code = new Code(span);
      const operator = operatorOf(text, { "=": "equal", "/": "quotient" });
      const isEquality = operator === "equal" || operator === "notEqual";
      const sides = [type, right.type];
      if (
        !sides.includes("invalid") &&
        (type !== right.type || !(type === "int" || (isEquality && type === "string")))
      ) {
        const hint =
          text === "+" && sides.includes("string") ? "to show things side by side, write print a, b" : undefined;
        this.invalid(
          span,
          `'${text}' needs two ints${isEquality ? " or two strings" : ""}, but has ${sides.map(inWords).join(" and ")}`,
          { hint },
        );
      }
      type = sides.every((side) => side === "int") || isComparison(operator) ? "int" : "invalid";
      if (isComparison(operator) && !givesBool)
        return (left) => code.ifElse(code.op(left(), operator, right.node), ir.constant(1n), ir.constant(0n));
      if (operator !== "quotient") return code.step(operator, right.node);
      return (dividend) =>
        ir.using(right.node, (divisor) => {
          const quotient = ir.binary(operator, INT, dividend(), divisor(), ir.site(span, BY_ZERO));
          return this.prelude.call(ROUND, [quotient, dividend(), divisor()], code);
        });
    });
    return { type, node: fold(first.node, operations), span: chain.span };
  };

  private receiver({ receiver, name }: Variant<Expression, "call">): Node {
    return this.require(receiver, "dinosaur", `who does '${name.text}'`);
  }

  private wrongCount({ name, operands, span }: Variant<Expression, "call">, wanted: string): Typed {
    return this.invalid(span, `'${name.text}' needs ${wanted}, but was given ${operands.length}`, {
      hint: "a negative number or a sum needs parentheses: rex run (-1)",
    });
  }

  private call(call: Variant<Expression, "call">): Typed {
    const { name, operands, span } = call;
    const receiver = this.receiver(call);
    const callee = this.functions.get(name.text);
    if (callee === undefined) return this.unknownFunction(call);
    this.translation.recorder.refer(callee.variable, name.span);
    const { parameters, result } = callee.definition;
    if (operands.length !== parameters.length) return this.wrongCount(call, plural(parameters.length, "value"));
    const values = operands
      .map(this.lower)
      .map((operand, index) =>
        this.checked(
          operand,
          parameters[index]?.type ?? "invalid",
          `'${parameters[index]?.name.text}' of '${name.text}'`,
        ),
      );
    return { type: result, node: new Code(span).call(ir.get(callee.variable), [receiver, ...values]), span };
  }

  private unknownFunction({ receiver, name, span }: Variant<Expression, "call">): Typed {
    // If both words are unknown, the first is more likely a misspelt keyword, and has been reported.
    if (receiver.kind === "name" && this.names.resolve(receiver).type === "invalid")
      return this.invalid(span, undefined);
    const hint = `teach it with: define function empty ${name.text}() { }`;
    const advice = adviceOnWord(name, HABITS, [...this.functions.keys(), ...ACTIONS.keys()]);
    return this.invalid(name.span, `dinosaurs do not know how to '${name.text}'`, advice ?? { hint });
  }

  private action(call: Variant<Expression, "call">): Node {
    const { name, operands, span } = call;
    const code = new Code(span);
    const { verb = "", object } = ACTIONS.get(name.text) ?? {};
    const receiver = this.receiver(call);
    const most = object !== undefined || name.text === "run" ? 1 : 0;
    if (operands.length > most || (object === "needed" && operands.length === 0)) {
      return this.wrongCount(call, object === "needed" ? "1 value" : most === 1 ? "at most 1 value" : "no values").node;
    }
    const nameOf = (use: Use): Node => this.objects.printable(use, "dinosaur", span);
    const values = operands.map((operand) =>
      object
        ? this.object(operand, `what a dinosaur ${verb}`).node
        : this.require(operand, "int", "how far a dinosaur runs"),
    );
    return usingAll([receiver, ...values], ([dino, ...rest]) => {
      if (name.text !== "run") return ir.printLine([nameOf(dino), ir.constant(verb), ...rest.map(nameOf)], span);
      const position = (): Node => code.element(dino(), "position");
      const moved = code.setElement(dino(), "position", code.op(position(), "add", rest[0]?.() ?? ir.constant(1n)));
      return ir.block([moved, ir.printLine([nameOf(dino), ir.constant(verb), position()], span)]);
    });
  }
}
