// DINO's variables. A function can be called before the globals that it uses have been declared,
// so those are made at the very start, each with a flag that its declaration sets.

import * as ir from "../../ir/build.js";
import type { Node, Variable } from "../../ir/nodes.js";
import type { Name } from "../../source/cursor.js";
import type { Reporter } from "../../source/diagnostics.js";
import { Scopes } from "../../source/scopes.js";
import { didYouMean } from "../../source/suggest.js";
import { Code } from "../code.js";
import { LEXICON } from "./lexicon.js";
import { elementOf, type Type } from "./types.js";

export interface Binding {
  readonly type: Type;
  readonly variable: Variable;
  readonly isGlobal: boolean;
  /** Set once a function uses it. */
  flag?: Variable;
}

export function defaultOf(type: Type, { span }: Name): Node {
  return elementOf(type) ? ir.array([], span) : ir.constant(type === "int" ? 0n : type === "string" ? "" : null);
}

export class Names {
  readonly declarations: Node[] = [];
  readonly scopes = new Scopes<Binding>();
  inFunction = false;

  constructor(private readonly reporter: Reporter) {}

  /** Hides any other variable of the name. */
  bind({ text, span }: Name, type: Type, isGlobal = false): Binding {
    const binding = { type, variable: { name: text, span }, isGlobal };
    this.scopes.declare(text, binding);
    return binding;
  }

  declare(name: Name, type: Type, isGlobal = false): Binding {
    const earlier = this.scopes.find(name.text);
    if (earlier?.variable.span !== undefined && earlier.type !== "invalid") {
      this.reporter.error(name.span, `the name '${name.text}' is already taken`, {
        hint: "choose another name; capital letters make no difference",
        related: { span: earlier.variable.span, message: "it was taken here" },
      });
    }
    return this.bind(name, type, isGlobal);
  }

  /** Call it for a global only when all functions have been lowered. */
  initialise({ variable, flag }: Binding, value: Node): Node[] {
    return flag ? [ir.set(variable, value), ir.set(flag, ir.constant(true))] : [ir.declare(variable, value)];
  }

  resolve(name: Name): Binding {
    const { text, span } = name;
    const binding = this.scopes.find(text);
    if (binding !== undefined) return binding;
    const hint =
      text === "dino"
        ? "'dino' is the dinosaur that does a function, and exists only inside one"
        : (didYouMean(text, [...this.scopes.names(), ...LEXICON.keywords]) ??
          `make it further up: int ${text} = 0, or create dinosaur named ${text}`);
    this.reporter.error(span, `there is nothing named '${text}' here`, { hint });
    return this.bind(name, "invalid");
  }

  /** `access` reads or writes the variable. */
  guarded(binding: Binding, name: Name, access: Node): Node {
    if (!binding.isGlobal || !this.inFunction) return access;
    if (binding.flag === undefined) {
      binding.flag = { name: `${name.text} exists` };
      this.declarations.push(
        ir.declare(binding.variable, defaultOf(binding.type, name)),
        ir.declare(binding.flag, ir.constant(false)),
      );
    }
    const failure = ir.raise(
      name.span,
      `'${name.text}' is used before it has been made`,
      "make it before you call this function",
    );
    return new Code(name.span).when(ir.get(binding.flag), access, failure);
  }
}
