// A checked JPP program to the IR.
//
// A function takes one IR parameter for each component of its type, so that both ways of declaring and calling it agree.
// With two or more it takes one more, `packed`: the tuple itself if the caller passed one, or none. Without that, a use of
// a tuple parameter would evaluate its argument once for each component.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import { NONE } from "../../ir/kinds.js";
import type { FunctionDefinition, Node, Program, Variable } from "../../ir/nodes.js";
import { reduceOperands } from "../../source/chains.js";
import type { Reporter } from "../../source/diagnostics.js";
import { cover, type Span } from "../../source/source.js";
import type { Variant } from "../../source/tree.js";
import { type ChainLink, Code, fold, type Use, useOf, usingAll } from "../code.js";
import { countingLoop } from "../counting.js";
import type { Translation } from "../language.js";
import { neverFinishes, warnEmptyRange, warnOfUnreachable } from "../warnings.js";
import { OVERFLOW } from "../wording.js";
import { evaluateEarly } from "./early.js";
import type { Action, Actions, Binding, Link, Term } from "./terms.js";
import { isThunk, Thunks, TYPE_NAMES } from "./thunks.js";
import { componentsOf, holdsFunction, type Type, tupleOf } from "./types.js";
import { equalities, piecesOf, stepOf, tupleNode } from "./values.js";

function withoutPacked(operands: readonly Node[]): readonly Node[] {
  return operands.length > 1 ? [...operands, ir.none()] : operands;
}

function warnOfEmptyRange({ from, to }: Variant<Action, "for">, reporter: Reporter): void {
  if (from.kind === "constant" && to.kind === "constant" && from.value > to.value)
    warnEmptyRange(cover(from.span, to.span), "ranges never count down; use 'while' for that", reporter);
}

class Lowering {
  readonly thunks = new Thunks();

  constructor(
    private readonly unbounded: boolean,
    private readonly reporter: Reporter,
  ) {}

  actions(actions: Actions): Node[] {
    const lowered = [];
    for (const action of actions) {
      const code = this.action(action);
      lowered.push(action.kind === "block" ? code : ir.statement(action.extent, code));
    }
    warnOfUnreachable(actions, lowered, this.reporter);
    return lowered.flat();
  }

  private block(actions: Actions): Node {
    return ir.block(this.actions(actions));
  }

  private action(action: Action): Node | Node[] {
    const { span } = action;
    const code = new Code(span);
    switch (action.kind) {
      case "declare":
        return this.unpack(action, ir.declare);
      case "assign": {
        const stores = this.unpack(action, ir.set);
        return action.bindings.some(({ isReadLater }) => isReadLater)
          ? [...stores, this.thunks.newEpoch(code)]
          : stores;
      }
      case "evaluate":
        return this.term(action.value);
      case "block":
        return this.block(action.body);
      case "if":
        return code.ifElse(this.term(action.condition), this.block(action.consequent), this.block(action.alternative));
      case "while":
        return code.while(this.term(action.condition), this.actions(action.body));
      case "for":
        warnOfEmptyRange(action, this.reporter);
        return countingLoop(
          this.unbounded,
          action.binding.variable,
          this.term(action.from),
          this.term(action.to),
          this.block(action.body),
          ir.site(span),
        );
      case "return":
        return ir.returnValue(this.term(action.value));
      case "print": {
        const written = usingAll(action.values.map(this.term), (uses) => {
          const pieces = action.values.map(({ kind, type }, index) =>
            kind === "type" ? [ir.constant(type.text)] : piecesOf(type, uses[index] ?? ir.none, code),
          );
          return ir.printLine(pieces, span);
        });
        return [written, this.thunks.newEpoch(code)];
      }
    }
  }

  private unpack(
    { bindings, value, span }: Variant<Action, "declare" | "assign">,
    store: (variable: Variable, value: Node) => Node,
  ): Node[] {
    if (bindings.length === 1) return bindings.map(({ variable }) => store(variable, this.term(value)));
    // A tuple that is written out, as in a swap, is never made.
    const items = value.kind === "tuple" ? value.items : undefined;
    const whole = { name: "tuple" };
    const parts = bindings.map(({ variable }, index) => {
      const item = items?.[index];
      return {
        variable,
        held: { name: "part" },
        node: item ? this.term(item) : new Code(span).element(ir.get(whole), index + 1),
      };
    });
    return [
      ...(items ? [] : [ir.declare(whole, this.term(value))]),
      ...parts.map(({ held, node }) => ir.declare(held, node)),
      ...parts.map(({ variable, held }) => store(variable, ir.get(held))),
    ];
  }

  private readonly term = (term: Term): Node => {
    const { span } = term;
    const code = new Code(span);
    switch (term.kind) {
      case "constant":
        return ir.constant(term.value);
      case "type":
        return ir.none();
      case "variable": {
        const { variable, role } = term.binding;
        return role === "parameter" ? this.thunks.force(useOf(variable), code) : ir.get(variable);
      }
      case "tuple":
        return tupleNode(term.items.map(this.term), span);
      case "unary":
        return ir.primitive(
          term.operator === "-" ? "negate" : "not",
          [this.term(term.operand)],
          ir.site(span, OVERFLOW, "-"),
        );
      case "chain":
        return reduceOperands(term, this.term, this.chain);
      case "function":
        return this.function(term);
      case "call":
        return this.call(term);
      case "construct":
        return usingAll(this.arguments(term.operands, true), (given) =>
          this.adapter(term.missing, span, (rest) => {
            const items = [...given, ...rest].map((argument) => this.thunks.force(argument, code));
            return items.length > 1 ? tupleNode(items, span) : ir.block(items);
          }),
        );
    }
  };

  private readonly chain = (first: Node, rest: readonly Node[], { links }: Variant<Term, "chain">): Node =>
    fold(
      first,
      links.map((link, index) => this.operation(link, rest[index] ?? ir.none())),
    );

  private operation(link: Link, right: Node): ChainLink {
    const { symbol, operand } = link;
    const code = new Code(link.site.span);
    if (operand.type.kind !== "tuple") return stepOf(link, right);
    return (a) =>
      ir.using(right, (b) => {
        const areEqual = code.all(equalities(operand.type, a, b, code));
        return symbol === "==" ? areEqual : code.apply("not", areEqual);
      });
  }

  private function({ name, parameters, body, span }: Variant<Term, "function">): Node {
    const statements = this.actions(body);
    const subject = name ? `'${name}'` : "this function";
    const hint = "every path through a function must return a value";
    if (!statements.some(neverFinishes)) this.reporter.warning(span, `${subject} can end without 'return'`, { hint });
    const inner = ir.block([...statements, ir.raise(span, `${subject} ended without 'return'`, hint)]);
    return { kind: "function", definition: this.definition(name, parameters, inner, span) };
  }

  /** A function that takes the arguments that a call left out. The user did not write it, so errors do not show it. */
  private adapter(missing: readonly Type[], span: Span, body: (uses: Use[]) => Node): Node {
    const declared = missing.map((type) => ({ type, variable: { name: "argument" } }));
    const inner = body(declared.map(({ variable }) => useOf(variable)));
    return { kind: "function", definition: { ...this.definition("", declared, inner, span), predeclared: "value" } };
  }

  /** A function of the declared parameters, in the calling convention of its type. */
  private definition(
    name: string,
    declared: readonly Pick<Binding, "type" | "variable">[],
    inner: Node,
    span: Span,
  ): FunctionDefinition {
    const code = new Code(span);
    const variables = declared.map(({ variable }) => variable);
    const packed = { name: "packed" };
    const [only] = declared;
    if (declared.length > 1) return ir.definition(name, [...variables, packed], inner, span);
    if (only?.type.kind !== "tuple") return ir.definition(name, variables, inner, span);
    const components = only.type.items.map((_, index) => ({
      ...only.variable,
      name: `${only.variable.name}.${index + 1}`,
    }));
    const areValues = code.all(components.map((component) => code.apply("not", isThunk(ir.get(component)))));
    const gathered = code.ifElse(
      areValues,
      tupleNode(components.map(ir.get), span),
      this.thunks.defer(
        tupleNode(
          components.map((component) => this.thunks.force(useOf(component), code)),
          span,
        ),
        code,
      ),
    );
    const argument = code.ifElse(ir.is(ir.get(packed), NONE), gathered, ir.get(packed));
    return ir.definition(name, [...components, packed], ir.block([ir.declare(only.variable, argument), inner]), span);
  }

  private arguments(terms: readonly Term[], outlivesCall: boolean): Node[] {
    const nodes = [];
    for (const term of terms) nodes.push(this.argument(term, outlivesCall));
    return nodes;
  }

  private argument(term: Term, outlivesCall: boolean): Node {
    const code = new Code(term.span);
    // Making a function does nothing that could be seen, and a parameter can be handed on as it is.
    if (term.kind === "function") return this.term(term);
    if (term.kind === "variable" && !(outlivesCall && term.binding.isAssigned)) return ir.get(term.binding.variable);
    const early = evaluateEarly(term, outlivesCall, this.unbounded, code);
    if (early?.tests.length === 0) return early.value;
    const thunk = this.thunks.defer(this.term(term), code);
    return early ? code.ifElse(code.all(early.tests), early.value, thunk) : thunk;
  }

  /** The operands of a call whose one argument is a tuple of all the components. */
  private spread(tuple: Use, type: Type, code: Code): Node[] {
    const components = componentsOf(type).map((_, index) => {
      const deferred = this.thunks.defer(code.element(this.thunks.force(tuple, code), index + 1), code);
      return code.ifElse(isThunk(tuple()), deferred, code.element(tuple(), index + 1));
    });
    return [...components, tuple()];
  }

  private call({ callee, signature, operands, isPacked, type, span }: Variant<Term, "call">): Node {
    const code = new Code(span);
    const target = this.term(callee);
    // A function changes nothing outside itself, so only its result can carry an argument away.
    const given = this.arguments(operands, holdsFunction(type));
    const missing = signature.parameters.slice(operands.length);
    if (!isPacked && missing.length === 0) return code.call(target, withoutPacked(given));
    return usingAll([target, ...given], ([held, ...uses]) => {
      if (isPacked)
        return code.call(
          held(),
          uses.flatMap((tuple) => this.spread(tuple, tupleOf(signature.parameters), code)),
        );
      return this.adapter(missing, span, (rest) =>
        code.call(held(), withoutPacked([...uses, ...rest].map((use) => use()))),
      );
    });
  }
}

export function lower(actions: Actions, { source, bigint, reporter }: Translation): Program {
  const lowering = new Lowering(bigint, reporter);
  const statements = lowering.actions(actions);
  return {
    integers: bigint ? "unbounded" : "checked",
    reals: "double",
    realStyle: DEFAULT_REAL_STYLE,
    typeNames: TYPE_NAMES,
    main: ir.definition("", [], ir.block([lowering.thunks.finish(), ...statements]), source.span(0, 0)),
  };
}
