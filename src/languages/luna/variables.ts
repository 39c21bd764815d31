// The variables of one Luna function. Each lasts from its declaration to the function's end, whatever its block.

import * as ir from "../../ir/build.js";
import type { Node, Variable } from "../../ir/nodes.js";
import { Scopes } from "../../source/scopes.js";
import type { Span } from "../../source/source.js";
import type { Name } from "../../source/tree.js";
import { adviceOnWord } from "../habits.js";
import type { Translation } from "../language.js";
import { warnUnread } from "../warnings.js";
import type { Declared } from "./ast.js";
import { HABITS } from "./habits.js";
import { type Type, zeroOf } from "./types.js";

export interface Binding {
  readonly type: Type;
  readonly variable: Variable;
}

export class Variables {
  /** These go first in the function, so that a variable whose declaration is skipped holds zero. */
  readonly declarations: Node[] = [];
  /** The names that each open block has declared. */
  readonly blocks = new Scopes<Name>();
  private readonly lasting = new Map<string, Binding>();
  /** The variables of `for … in` loops, which hide the others. */
  private readonly elements: Scopes<Binding>;
  private readonly unread = new Map<Variable, Name>();

  constructor(private readonly translation: Translation) {
    this.elements = new Scopes(translation.recorder);
  }

  /** To an editor the whole function is one scope. */
  inFunction<Result>(extent: Span, body: () => Result): Result {
    return this.elements.within(body, extent);
  }

  withElement<Result>({ text, span }: Name, extent: Span, body: (element: Variable) => Result): Result {
    return this.elements.within(() => {
      const variable = { name: text, span };
      this.elements.declare(text, { type: "element", variable });
      this.translation.recorder.define(variable, span, { kind: "variable" });
      return body(variable);
    }, extent);
  }

  parameter({ type, name }: Declared): Variable {
    this.claim(name, "parameter list");
    const variable = { name: name.text, span: name.span };
    this.lasting.set(name.text, { type, variable });
    this.translation.recorder.define(variable, name.span, { kind: "parameter", type });
    return variable;
  }

  declare({ type, name }: Declared): Binding {
    this.claim(name, "block");
    const known = this.find(name.text);
    const binding = known ?? this.add({ type, name });
    if (known === undefined) this.unread.set(binding.variable, name);
    this.translation.recorder.define(binding.variable, name.span, { kind: "variable", type });
    if (binding.type === type || binding.type === "invalid") return binding;
    const what = binding.type === "element" ? "the variable of this loop" : binding.type;
    this.translation.reporter.error(name.span, `'${name.text}' is already ${what}, and cannot become ${type}`, {
      hint: "a variable keeps its type to the end of its function; choose another name",
      related: binding.variable.span && { span: binding.variable.span, message: "it was declared here" },
    });
    return { ...binding, type };
  }

  /** The variable of a counting loop, which declares it if need be. */
  counter(name: Name): Binding {
    if (this.find(name.text) !== undefined) return this.read(name);
    const binding = this.add({ type: "int", name });
    this.translation.recorder.define(binding.variable, name.span, { kind: "variable", type: "int" });
    return binding;
  }

  read(name: Name): Binding {
    const binding = this.resolve(name);
    this.unread.delete(binding.variable);
    return binding;
  }

  resolve(name: Name): Binding {
    const { text, span } = name;
    const { reporter, recorder } = this.translation;
    const known = this.find(text);
    if (known !== undefined) {
      if (known.type !== "invalid") recorder.refer(known.variable, span);
      return known;
    }
    const advice = adviceOnWord(name, HABITS, [...this.lasting.keys(), ...this.elements.names(), "true", "false"]);
    reporter.error(span, `'${text}' is not declared`, advice ?? { hint: `declare it with its type: int ${text} = 0` });
    const binding: Binding = { type: "invalid", variable: { name: text } };
    this.lasting.set(text, binding);
    return binding;
  }

  /** For the end of the function. */
  warnOfUnread(): void {
    for (const name of this.unread.values()) warnUnread(name, this.translation.reporter);
  }

  private add({ type, name }: Declared): Binding {
    const binding = { type, variable: { name: name.text, span: name.span } };
    this.lasting.set(name.text, binding);
    this.declarations.push(ir.declare(binding.variable, zeroOf(type, name.span)));
    return binding;
  }

  private find(text: string): Binding | undefined {
    return this.elements.find(text) ?? this.lasting.get(text);
  }

  private claim(name: Name, where: string): void {
    const earlier = this.blocks.findHere(name.text);
    if (earlier !== undefined) {
      this.translation.reporter.error(name.span, `'${name.text}' is already declared in this ${where}`, {
        hint: where === "block" ? `to change it, leave out the type: ${name.text} = ...` : undefined,
        related: { span: earlier.span, message: "it was declared here" },
      });
    }
    this.blocks.declare(name.text, name);
  }
}
