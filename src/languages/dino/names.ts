// DINO's variables. A function can be called before the globals that it uses have been declared,
// so those are made at the very start, each with a flag that its declaration sets.

import * as ir from "../../ir/build.js";
import type { Node, Variable } from "../../ir/nodes.js";
import { Scopes } from "../../source/scopes.js";
import type { Suggestion } from "../../source/suggest.js";
import type { Name } from "../../source/tree.js";
import { Code } from "../code.js";
import { adviceOnWord } from "../habits.js";
import type { Translation } from "../language.js";
import { warnUnread } from "../warnings.js";
import { HABITS } from "./habits.js";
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
  readonly scopes: Scopes<Binding>;
  /** The `dino` of the function that is being lowered, if one is. */
  receiver: Binding | undefined;
  private readonly unread = new Map<Binding, Name>();
  /** Each is reported once. */
  private readonly undeclared = new Set<string>();

  constructor(private readonly translation: Translation) {
    this.scopes = new Scopes(translation.recorder);
  }

  /** Hides any other variable of the name. */
  bind({ text, span }: Name, type: Type, isGlobal = false): Binding {
    const binding = { type, variable: { name: text, span }, isGlobal };
    this.scopes.declare(text, binding);
    return binding;
  }

  declare(name: Name, type: Type, role: "global" | "local" | "parameter"): Binding {
    const earlier = this.scopes.find(name.text);
    if (earlier?.variable.span !== undefined) {
      this.translation.reporter.error(name.span, `the name '${name.text}' is already taken`, {
        hint: "choose another name; capital letters make no difference",
        related: { span: earlier.variable.span, message: "it was taken here" },
      });
    }
    const binding = this.bind(name, type, role === "global");
    const kind = role === "parameter" ? role : "variable";
    this.translation.recorder.define(binding.variable, name.span, { kind, type });
    if (role !== "parameter") this.unread.set(binding, name);
    return binding;
  }

  /** Call it for a global only when all functions have been lowered. */
  initialise({ variable, flag }: Binding, value: Node): Node[] {
    return flag ? [ir.set(variable, value), ir.set(flag, ir.constant(true))] : [ir.declare(variable, value)];
  }

  read(name: Name): Binding {
    const binding = this.resolve(name);
    this.unread.delete(binding);
    return binding;
  }

  resolve(name: Name): Binding {
    const { text, span } = name;
    const { reporter, recorder } = this.translation;
    const binding = this.scopes.find(text);
    if (binding === undefined) {
      if (!this.undeclared.has(text))
        reporter.error(span, `there is nothing named '${text}' here`, this.adviceOn(name));
      this.undeclared.add(text);
      return { type: "invalid", variable: { name: text }, isGlobal: false };
    }
    if (binding === this.receiver) recorder.referToLibrary(text, span);
    else recorder.refer(binding.variable, span);
    return binding;
  }

  private adviceOn(name: Name): Suggestion {
    const { text } = name;
    if (text === "dino") return { hint: "'dino' is the dinosaur that does a function, and exists only inside one" };
    const hint = `make it further up: int ${text} = 0, or create dinosaur named ${text}; text goes in quotes: "${text}"`;
    return adviceOnWord(name, HABITS, [...this.scopes.names(), ...LEXICON.keywords]) ?? { hint };
  }

  /** For the end of the program. */
  warnOfUnread(): void {
    for (const name of this.unread.values()) warnUnread(name, this.translation.reporter);
  }

  /** `access` reads or writes the variable. */
  guarded(binding: Binding, name: Name, access: Node): Node {
    if (!binding.isGlobal || this.receiver === undefined) return access;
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
    return new Code(name.span).ifElse(ir.get(binding.flag), access, failure);
  }
}
