// The variables of one Luna function. Each lasts from its declaration to the function's end, whatever its block.

import * as ir from "../../ir/build.js";
import type { Node, Variable } from "../../ir/nodes.js";
import type { Name } from "../../source/cursor.js";
import type { Reporter } from "../../source/diagnostics.js";
import { Scopes } from "../../source/scopes.js";
import { didYouMean } from "../../source/suggest.js";
import type { Declared } from "./ast.js";
import { type Type, zeroOf } from "./types.js";

export interface Binding {
  readonly type: Type;
  readonly variable: Variable;
}

export class Variables {
  /** These go first in the function, so that a variable whose declaration is skipped holds zero. */
  readonly declarations: Node[] = [];
  private readonly lasting = new Map<string, Binding>();
  /** The variables of `for … in` loops, which hide the others. */
  private readonly elements = new Scopes<Binding>();
  /** The names that each open block has declared. */
  private readonly blocks = new Scopes<Name>();

  constructor(private readonly reporter: Reporter) {}

  inBlock<Result>(body: () => Result): Result {
    return this.blocks.within(body);
  }

  withElement<Result>({ text, span }: Name, body: (element: Variable) => Result): Result {
    return this.elements.within(() => {
      const variable = { name: text, span };
      this.elements.declare(text, { type: "element", variable });
      return body(variable);
    });
  }

  parameter({ type, name }: Declared): Variable {
    this.claim(name, "parameter list");
    const variable = { name: name.text, span: name.span };
    this.lasting.set(name.text, { type, variable });
    return variable;
  }

  declare(declared: Declared): Binding {
    this.claim(declared.name, "block");
    const binding = this.findOrAdd(declared);
    const { type, name } = declared;
    if (binding.type === type || binding.type === "invalid") return binding;
    const what = binding.type === "element" ? "the variable of this loop" : binding.type;
    this.reporter.error(name.span, `'${name.text}' is already ${what}, and cannot become ${type}`, {
      hint: "a variable keeps its type to the end of its function; choose another name",
      related: binding.variable.span && { span: binding.variable.span, message: "it was declared here" },
    });
    return { ...binding, type };
  }

  findOrAdd({ type, name }: Declared): Binding {
    const known = this.find(name.text);
    if (known !== undefined) return known;
    const binding = { type, variable: { name: name.text, span: name.span } };
    this.lasting.set(name.text, binding);
    this.declarations.push(ir.declare(binding.variable, zeroOf(type, name.span)));
    return binding;
  }

  resolve({ text, span }: Name): Binding {
    const known = this.find(text);
    if (known !== undefined) return known;
    const hint = didYouMean(text, [...this.lasting.keys(), ...this.elements.names()]);
    this.reporter.error(span, `'${text}' is not declared`, {
      hint: hint ?? `declare it with its type: int ${text} = 0`,
    });
    const binding: Binding = { type: "invalid", variable: { name: text } };
    this.lasting.set(text, binding);
    return binding;
  }

  private find(text: string): Binding | undefined {
    return this.elements.find(text) ?? this.lasting.get(text);
  }

  private claim(name: Name, where: string): void {
    const earlier = this.blocks.findHere(name.text);
    if (earlier !== undefined) {
      this.reporter.error(name.span, `'${name.text}' is already declared in this ${where}`, {
        related: { span: earlier.span, message: "it was declared here" },
      });
    }
    this.blocks.declare(name.text, name);
  }
}
