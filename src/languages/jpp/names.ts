// Resolves JPP's names, and notes of each variable what passing it by name needs to know.

import type { Advice } from "../../source/diagnostics.js";
import { MAX_ERRORS } from "../../source/limits.js";
import type { EntityKind } from "../../source/recorder.js";
import { Scopes } from "../../source/scopes.js";
import type { Span } from "../../source/source.js";
import type { Name } from "../../source/tree.js";
import { adviceOnWord } from "../habits.js";
import type { Translation } from "../language.js";
import { warnUnread } from "../warnings.js";
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";
import type { Binding } from "./terms.js";
import { INVALID, type Type } from "./types.js";

type Role = Binding["role"];

const FIXED_ROLES: Partial<Record<Role, string>> = { constant: "it is a constant", alias: "it names a type" };

interface Details {
  /** The value of a constant integer. */
  readonly known?: bigint | undefined;
  /** The whole declaration of a function. */
  readonly extent?: Span;
}

export class Names {
  readonly scopes: Scopes<Binding>;
  /** As in a Binding, for the code that is being checked. */
  depth = 0;
  delay = 0;
  /** The name of the function whose signature is being checked. */
  private unfinished: string | undefined;
  private readonly unread = new Map<Binding, Name>();
  /** Each name's first use without a declaration. It is reported at the end, when a later declaration is known. */
  private readonly undeclared = new Map<string, { readonly span: Span; advice: Advice }>();

  constructor(private readonly translation: Translation) {
    this.scopes = new Scopes(translation.recorder);
  }

  /** For a declaration, whose name ought to be read. */
  declare(name: Name, type: Type, role: Role, details?: Details): Binding {
    const binding = this.bind(name, type, role, details);
    const early = this.undeclared.get(name.text);
    if (early !== undefined && early.advice.related === undefined) {
      const hint = details?.extent
        ? "a function sees only itself and those above it; pass a later one to it as an argument"
        : "move its declaration up";
      early.advice = { hint, related: { span: name.span, message: "it is declared here, below its use" } };
    }
    if (!name.text.startsWith("_")) this.unread.set(binding, name);
    return binding;
  }

  bind(name: Name, type: Type, role: Role, { known, extent }: Details = {}): Binding {
    const binding = this.newBinding(name, type, role, known);
    this.scopes.declare(name.text, binding);
    const kind: EntityKind = extent ? "function" : role === "alias" ? "type" : role;
    const text = type === INVALID ? undefined : type.text;
    this.translation.recorder.define(binding.variable, name.span, { kind, type: text, extent });
    return binding;
  }

  private newBinding({ text, span }: Name, type: Type, role: Role, known?: bigint): Binding {
    const { depth, delay } = this;
    return { variable: { name: text, span }, type, role, depth, delay, known, isAssigned: false, isReadLater: false };
  }

  withUnfinished<Result>({ text }: Name, signature: () => Result): Result {
    const outer = this.unfinished;
    this.unfinished = text;
    const result = signature();
    this.unfinished = outer;
    return result;
  }

  read(name: Name): Binding {
    const binding = this.resolve(name, `declare it above: auto ${name.text} = ...;`);
    this.unread.delete(binding);
    return binding;
  }

  /** The variable of an assignment. */
  target(name: Name): Binding {
    const binding = this.resolve(name, `declare it with a type, or with 'auto': auto ${name.text} = ...;`);
    const isOuter = binding.depth < this.depth && binding.type !== INVALID;
    const reason =
      FIXED_ROLES[binding.role] ??
      (isOuter ? "a function may read the variables around it, but not change them" : undefined);
    if (reason === undefined) {
      binding.isAssigned = true;
      return binding;
    }
    const related = binding.variable.span && { span: binding.variable.span, message: "it was declared here" };
    this.translation.reporter.error(name.span, `cannot assign to '${name.text}': ${reason}`, { related });
    return { ...binding, type: INVALID };
  }

  private resolve(name: Name, hint: string): Binding {
    const { text, span } = name;
    const { reporter, recorder } = this.translation;
    const binding = this.scopes.find(text);
    if (text === this.unfinished) {
      reporter.error(span, `'${text}' cannot be used in its own signature`, {
        hint: "its type is not known until the signature ends",
      });
    } else if (binding === undefined && !this.undeclared.has(text) && this.undeclared.size < MAX_ERRORS) {
      const advice = adviceOnWord(name, HABITS, [...this.scopes.names(), ...LEXICON.keywords]);
      this.undeclared.set(text, { span, advice: advice ?? { hint } });
    }
    if (binding === undefined) return this.newBinding(name, INVALID, "variable");
    recorder.refer(binding.variable, span);
    if (binding.delay < this.delay) binding.isReadLater = true;
    return binding;
  }

  /** For the end of the program. */
  report(): void {
    const { reporter } = this.translation;
    for (const [text, { span, advice }] of this.undeclared) reporter.error(span, `'${text}' is not declared`, advice);
    for (const name of this.unread.values()) warnUnread(name, reporter, "remove it, or start its name with '_'");
  }
}
