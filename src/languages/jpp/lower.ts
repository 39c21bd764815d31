// A checked JPP program to the IR.
//
// A function takes one IR parameter for each component of its type, so that both ways of declaring and calling it agree.
// With two or more it takes one more, `packed`: the tuple itself if the caller passed one, or none. Without that, a use of
// a tuple parameter would evaluate its argument once for each component.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import { KIND_NAMES, NONE } from "../../ir/kinds.js";
import type { Node, Program, Variable } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import { Code, fold, type Operation, type Use, useOf, usingAll } from "../code.js";
import { countingLoop } from "../counting.js";
import type { Translation } from "../language.js";
import { OVERFLOW } from "../wording.js";
import { evaluateEarly } from "./early.js";
import type { Action, Actions, Binding, Link, Term, TermOf } from "./terms.js";
import { isThunk, Thunks } from "./thunks.js";
import { componentsOf, holdsFunction, type Type, tupleOf } from "./types.js";
import { equalities, piecesOf, stepOf, tupleNode } from "./values.js";

function withoutPacked(operands: readonly Node[]): readonly Node[] {
  return operands.length > 1 ? [...operands, ir.none()] : operands;
}

class Lowering {
  readonly thunks = new Thunks();

  constructor(private readonly unbounded: boolean) {}

  actions(actions: Actions): Node[] {
    return actions.flatMap((action) => this.action(action));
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
        return code.when(this.term(action.condition), this.block(action.consequent), this.block(action.alternative));
      case "while":
        return code.while(this.term(action.condition), this.actions(action.body));
      case "for":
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
        const written = usingAll(
          action.values.map((value) => this.term(value)),
          (uses) => {
            const pieces = action.values.map(({ kind, type }, index) =>
              kind === "type" ? [ir.constant(type.text)] : piecesOf(type, uses[index] ?? ir.none, code),
            );
            return ir.printLine(pieces, span);
          },
        );
        return [written, this.thunks.newEpoch(code)];
      }
    }
  }

  private unpack(
    { bindings, value, span }: TermOf<"declare" | "assign">,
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

  private term(term: Term): Node {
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
        return tupleNode(
          term.items.map((item) => this.term(item)),
          span,
        );
      case "unary":
        return ir.primitive(
          term.operator === "-" ? "negate" : "not",
          [this.term(term.operand)],
          ir.site(span, OVERFLOW, "-"),
        );
      case "chain":
        return fold(
          this.term(term.first),
          term.links.map((link) => this.operation(link)),
        );
      case "function":
        return this.function(term);
      case "call":
        return this.call(term);
      case "construct":
        return usingAll(this.arguments(term.operands, true), (given) =>
          this.functionOf(
            "",
            term.missing.map((type) => ({ type, variable: { name: "component" } })),
            span,
            (rest) => {
              const items = [...given, ...rest].map((argument) => this.thunks.force(argument, code));
              return items.length > 1 ? tupleNode(items, span) : ir.block(items);
            },
          ),
        );
    }
  }

  private operation(link: Link): Operation {
    const { symbol, operand } = link;
    const code = new Code(link.site.span);
    const right = this.term(operand);
    if (operand.type.kind !== "tuple") return stepOf(link, right);
    return (a) =>
      ir.using(right, (b) => {
        const areEqual = code.all(equalities(operand.type, a, b, code));
        return symbol === "==" ? areEqual : code.apply("not", areEqual);
      });
  }

  private function({ name, parameters, body, span }: TermOf<"function">): Node {
    const noResult = ir.raise(
      span,
      `${name ? `'${name}'` : "this function"} ended without 'return'`,
      "every path through a function must return a value",
    );
    return this.functionOf(name, parameters, span, () => ir.block([...this.actions(body), noResult]));
  }

  /** A function of the declared parameters, in the calling convention of its type. */
  private functionOf(
    name: string,
    declared: readonly Pick<Binding, "type" | "variable">[],
    span: Span,
    body: (uses: Use[]) => Node,
  ): Node {
    const code = new Code(span);
    const variables = declared.map(({ variable }) => variable);
    const inner = body(variables.map(useOf));
    const packed = { name: "packed" };
    const [only] = declared;
    if (declared.length > 1) return ir.func(name, [...variables, packed], inner, span);
    if (only?.type.kind !== "tuple") return ir.func(name, variables, inner, span);
    const components = only.type.items.map(() => ({ name: "component" }));
    const areValues = code.all(components.map((component) => code.apply("not", isThunk(ir.get(component)))));
    const gathered = code.when(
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
    const argument = code.when(ir.is(ir.get(packed), NONE), gathered, ir.get(packed));
    return ir.func(name, [...components, packed], ir.block([ir.declare(only.variable, argument), inner]), span);
  }

  private arguments(terms: readonly Term[], outlivesCall: boolean): Node[] {
    return terms.map((term) => {
      const code = new Code(term.span);
      // Making a function does nothing that could be seen, and a parameter can be handed on as it is.
      if (term.kind === "function") return this.term(term);
      if (term.kind === "variable" && !(outlivesCall && term.binding.isAssigned)) return ir.get(term.binding.variable);
      const early = evaluateEarly(term, outlivesCall, this.unbounded, code);
      if (early?.tests.length === 0) return early.value;
      const thunk = this.thunks.defer(this.term(term), code);
      return early ? code.when(code.all(early.tests), early.value, thunk) : thunk;
    });
  }

  /** The operands of a call whose one argument is a tuple of all the components. */
  private spread(tuple: Use, type: Type, code: Code): Node[] {
    const components = componentsOf(type).map((_, index) => {
      const deferred = this.thunks.defer(code.element(this.thunks.force(tuple, code), index + 1), code);
      return code.when(isThunk(tuple()), deferred, code.element(tuple(), index + 1));
    });
    return [...components, tuple()];
  }

  private call({ callee, signature, operands, isPacked, type, span }: TermOf<"call">): Node {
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
      const declared = missing.map((parameter) => ({ type: parameter, variable: { name: "argument" } }));
      return this.functionOf("", declared, span, (rest) =>
        code.call(held(), withoutPacked([...uses, ...rest].map((use) => use()))),
      );
    });
  }
}

export function lower(actions: Actions, { source, bigint }: Translation): Program {
  const lowering = new Lowering(bigint);
  const statements = lowering.actions(actions);
  return {
    integers: bigint ? "unbounded" : "checked",
    reals: "double",
    realStyle: DEFAULT_REAL_STYLE,
    typeNames: [...KIND_NAMES, "thunk"],
    main: ir.definition("", [], ir.block([lowering.thunks.finish(), ...statements]), source.span(0, 0)),
  };
}
